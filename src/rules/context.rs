//! Keeps a run of small steps at the place where it is working, so that a step deep in a recursion costs no more than any other.
//!
//! The derivation of a step has a line for each statement around the one that runs, and one step's lines are much the
//! same as the next one's. So those goals are left open, and each is concluded only when its part has finished.
//! That is right for the built-in rules, where a step of the part changes nothing else of the whole.

use super::branch::Frame;
use super::frames::Frames;
use super::{Arrow, Configuration, Goal, Need, Rules};
use crate::semantics::Fuel;
use crate::syntax::StatementKind;

/// An excerpt has no more levels than this, so that it can be printed.
const MOST_LEVELS: usize = 700;

#[derive(Clone, Default)]
pub struct Context<'p> {
    /// Each waits for a step of the next, and the last for one of the focus.
    pub(super) frames: Frames<'p>,
}

impl<'p> Context<'p> {
    /// Takes in the result of a step of the focus, and gives the new focus.
    pub fn refocus(
        &mut self,
        mut focus: Configuration<'p>,
        rules: &'p Rules,
        fuel: &mut Fuel,
    ) -> Configuration<'p> {
        while rules.is_final(&focus)
            && let Some(frame) = self.frames.pop()
        {
            focus = conclude(&frame.goal.input, &focus, rules, fuel);
        }
        while let Some(part) = running_part(&focus, rules, fuel) {
            self.frames.push(Frame::unopened(Arrow::Small, std::mem::replace(&mut focus, part)));
        }
        focus
    }

    /// The focus inside the latest so many calls, and how many calls are around that. `None` for those if it is the whole.
    pub fn excerpt(
        &self,
        focus: &Configuration<'p>,
        calls: usize,
        rules: &'p Rules,
    ) -> (Configuration<'p>, Option<usize>) {
        let (mut excerpt, left_out) = (focus.clone(), self.frames.calls().saturating_sub(calls));
        for (levels, frame) in self.frames.iter().rev().enumerate() {
            let calls_around = frame.calls_below + usize::from(frame.goal.input.is_call());
            if levels == MOST_LEVELS || (left_out > 0 && calls_around == left_out) {
                return (excerpt, Some(calls_around));
            }
            excerpt = conclude(&frame.goal.input, &excerpt, rules, &mut Fuel::default());
        }
        (excerpt, None)
    }

    /// Forgets the goals of the widest excerpt, when a step of all of that has been taken.
    pub fn leave_excerpt(&mut self) {
        (0..MOST_LEVELS).for_each(|_| drop(self.frames.pop()));
    }
}

/// The unfinished statement of which a step is all that the rules need, if there is one.
fn running_part<'p>(
    whole: &Configuration<'p>,
    rules: &'p Rules,
    fuel: &mut Fuel,
) -> Option<Configuration<'p>> {
    use StatementKind::{Form, Handle, Let, Sequence};
    if !matches!(whole.statement()?.kind(), Sequence(..) | Let(..) | Handle(..) | Form(..)) {
        return None;
    }
    let mut goal = Goal::new(Arrow::Small, whole.clone());
    goal.open(rules, fuel).ok()?;
    match goal.need()?.clone() {
        Need::Premise(Arrow::Small, part)
            if !goal.is_choice() && part.statement().is_some() && !rules.is_final(&part) =>
        {
            Some(part)
        }
        _ => None,
    }
}

/// The rules are tried on the whole afresh, since keeping their bindings would take most of a recursion's memory.
fn conclude<'p>(
    whole: &Configuration<'p>,
    part: &Configuration<'p>,
    rules: &'p Rules,
    fuel: &mut Fuel,
) -> Configuration<'p> {
    let mut goal = Goal::new(Arrow::Small, whole.clone());
    let outcome = goal.open(rules, fuel).and_then(|()| goal.receive(part, fuel));
    debug_assert!(
        outcome.is_ok() && matches!(goal.need(), Some(Need::Nothing(_))),
        "the built-in rules pass on any step of a running part"
    );
    goal.need().map_or(part, Need::configuration).clone()
}
