//! A stack of open goals that is cheap to copy however high it is, since a run is copied at every checkpoint.

use std::rc::Rc;

use super::branch::Frame;
use crate::semantics::{MAX_CALL_BYTES, MAX_CALLS, SharedWeight};

/// How many frames are set aside at a time.
const CHUNK: usize = 64;

#[derive(Clone, Default)]
pub struct Frames<'p> {
    /// The lower frames, which copies share. Each chunk has the weight of itself and of all below it.
    shared: Vec<(Rc<[Frame<'p>]>, usize)>,
    /// It is empty only if the stack is.
    own: Vec<Frame<'p>>,
    /// The weight of all the chunks that have ever been set aside.
    weight_ever: u64,
}

impl<'p> Frames<'p> {
    pub fn len(&self) -> usize {
        self.shared.len() * CHUNK + self.own.len()
    }

    pub fn is_empty(&self) -> bool {
        self.own.is_empty()
    }

    pub fn clear(&mut self) {
        self.shared.clear();
        self.own.clear();
    }

    pub fn last(&self) -> Option<&Frame<'p>> {
        self.own.last()
    }

    pub fn last_mut(&mut self) -> Option<&mut Frame<'p>> {
        self.own.last_mut()
    }

    /// The root has place 0.
    pub fn get(&self, place: usize) -> Option<&Frame<'p>> {
        match self.shared.get(place / CHUNK) {
            Some((chunk, _)) => chunk.get(place % CHUNK),
            None => self.own.get(place - self.shared.len() * CHUNK),
        }
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = &Frame<'p>> {
        self.shared.iter().flat_map(|(chunk, _)| chunk.iter()).chain(&self.own)
    }

    pub fn push(&mut self, mut frame: Frame<'p>) {
        frame.calls_below = self.calls();
        self.own.push(frame);
        if self.own.len() == 2 * CHUNK {
            self.set_aside();
        }
    }

    pub fn pop(&mut self) -> Option<Frame<'p>> {
        let top = self.own.pop();
        if self.own.is_empty()
            && let Some((chunk, _)) = self.shared.pop()
        {
            self.own.extend_from_slice(&chunk);
        }
        top
    }

    /// How many of the goals are calls.
    pub fn calls(&self) -> usize {
        self.last().map_or(0, |top| top.calls_below + usize::from(top.goal.input.is_call()))
    }

    pub fn is_past_limit_on_calls(&self) -> bool {
        self.calls() > MAX_CALLS || self.shared_weight().now > MAX_CALL_BYTES
    }

    /// Roughly the memory that a copy takes, in bytes.
    pub fn own_weight(&self) -> usize {
        weight(&self.own).saturating_add(size_of_val(&self.shared[..]))
    }

    pub fn shared_weight(&self) -> SharedWeight {
        SharedWeight { now: self.shared.last().map_or(0, |(_, weight)| *weight), ever: self.weight_ever }
    }

    pub fn is_same(&self, other: &Frames<'p>) -> bool {
        let is_shared = |(one, other): &(&(Rc<_>, _), &(Rc<_>, _))| Rc::ptr_eq(&one.0, &other.0);
        self.len() == other.len() && {
            let common = self.shared.iter().zip(&other.shared).take_while(is_shared).count() * CHUNK;
            let mut pairs = self.iter().rev().zip(other.iter().rev()).take(self.len() - common);
            pairs.all(|(one, other)| one.is_same(other))
        }
    }

    #[cold]
    fn set_aside(&mut self) {
        // A copy has none of the spare room that its original has grown.
        let chunk: Rc<[Frame]> = self.own[..CHUNK].into();
        self.own.drain(..CHUNK);
        let own = weight(&chunk);
        self.weight_ever += own as u64;
        self.shared.push((chunk, self.shared_weight().now.saturating_add(own)));
    }
}

/// Each goal may hold a state of its own.
fn weight(frames: &[Frame]) -> usize {
    let (mut total, mut below) = (0_usize, None);
    for frame in frames {
        let state = frame.goal.input.state();
        let is_own = below.replace(state).is_none_or(|below| !Rc::ptr_eq(below, state));
        let state_weight = if is_own { state.own_weight() } else { 0 };
        total = total.saturating_add(size_of::<Frame>() + frame.goal.weight() + state_weight);
    }
    total
}
