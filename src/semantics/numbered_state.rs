//! The states of a run, which are named s₀, s₁, … by the number of writes that led to them.

use std::ops::Deref;
use std::rc::Rc;

use super::surroundings::Surroundings;
use super::{State, Value};
use crate::number::Number::Small;
use crate::syntax::Variable;

/// Large values are mostly shared, so they count for no more than this in one state among many.
const MOST_OWN_BYTES: usize = 1 << 12;

/// A state, with its number and a record of when each variable was last written.
#[derive(Clone, Debug)]
pub struct NumberedState {
    state: State,
    version: u64,
    /// For each slot, this has the version in which it was last written. Those past the end never were.
    written: Vec<u64>,
    pub(super) surroundings: Option<Rc<Surroundings>>,
}

/// What a numbered state holds for one variable.
#[derive(Clone, Debug, Default)]
pub struct Slot {
    pub value: Option<Value>,
    /// The version of the state in which it was last written.
    pub written: u64,
}

impl NumberedState {
    /// Makes `state` the s₀ of a run.
    pub fn new(state: State) -> NumberedState {
        NumberedState { state, version: 0, written: Vec::new(), surroundings: None }
    }

    /// Another s₀ for the same run, with the same input.
    pub fn with_values(&self, state: State) -> NumberedState {
        NumberedState { surroundings: self.surroundings.clone(), ..NumberedState::new(state) }
    }

    /// How many writes led to this state. It is the subscript of the state's name.
    pub fn version(&self) -> u64 {
        self.version
    }

    pub fn is_written_since(&self, variable: &Variable, version: u64) -> bool {
        self.last_written(variable) > version
    }

    pub fn slot(&self, variable: &Variable) -> Slot {
        Slot { value: self.get(variable).cloned(), written: self.last_written(variable) }
    }

    /// Makes sₙ into sₙ₊₁ = sₙ[x ↦ v].
    pub fn write(&mut self, variable: &Variable, value: Value) {
        self.restore(variable, Slot::holding(value));
    }

    /// Writes an integer that fits a word. It mostly replaces another, and then nothing has to be dropped.
    #[inline(always)]
    pub(super) fn write_word(&mut self, variable: &Variable, word: i64) {
        match (self.state.word_in_mut(variable.slot()), self.written.get_mut(variable.slot())) {
            (Some(old), Some(written)) => {
                self.version += 1;
                (*old, *written) = (word, self.version);
            }
            _ => self.write(variable, Value::Number(Small(word))),
        }
    }

    /// The integers in sight that fit a word, for taking a state apart and putting it together again.
    pub fn words_mut(&mut self) -> impl Iterator<Item = &mut i64> {
        self.state.words_mut()
    }

    /// Gives the variable a local value, and returns what [`Self::restore`] needs to undo that.
    pub fn shadow(&mut self, variable: &Variable, value: Value) -> Slot {
        let outer = self.slot(variable);
        self.write(variable, value);
        outer
    }

    /// Ends the scope of a local value. That counts as a write.
    pub fn restore(&mut self, variable: &Variable, outer: Slot) {
        self.count_write();
        self.exchange(variable, Slot { written: self.version, ..outer });
    }

    /// Gives the state its next number.
    pub fn count_write(&mut self) {
        self.version += 1;
    }

    /// Swaps a variable's slot. That is a change of view and no write, so the version stays as it is.
    pub fn exchange(&mut self, variable: &Variable, slot: Slot) -> Slot {
        if let Some(location) = self.location(variable) {
            self.surroundings_mut().store.set(location, Some(slot.clone()));
        }
        self.put_in_sight(variable, slot)
    }

    /// The same, but the store is left as it is.
    pub(super) fn put_in_sight(&mut self, variable: &Variable, slot: Slot) -> Slot {
        if variable.slot() >= self.written.len() {
            self.written.resize(variable.slot() + 1, 0);
        }
        Slot {
            value: self.state.replace(variable, slot.value),
            written: std::mem::replace(&mut self.written[variable.slot()], slot.written),
        }
    }

    /// This state with the given outer values, innermost last, in place of the local ones.
    pub fn outside(&self, outer: &[(&Variable, Slot)]) -> NumberedState {
        let mut state = self.clone();
        for (variable, slot) in outer.iter().rev() {
            state.exchange(variable, slot.clone());
        }
        state
    }

    /// Roughly the memory that it takes, in bytes.
    pub fn weight(&self) -> usize {
        self.state.weight().saturating_add(size_of_val(&self.written[..]))
    }

    /// Roughly what it takes beyond the state that it was made from, which has most of its values and its store.
    pub fn own_weight(&self) -> usize {
        let surroundings =
            self.surroundings().map_or(0, |it| size_of::<Surroundings>() + it.store.own_weight());
        let values = self.state.weight().min(self.state.own_weight() + MOST_OWN_BYTES);
        size_of::<NumberedState>() + values + size_of_val(&self.written[..]) + surroundings
    }

    fn last_written(&self, variable: &Variable) -> u64 {
        self.written.get(variable.slot()).copied().unwrap_or(0)
    }
}

impl Deref for NumberedState {
    type Target = State;

    fn deref(&self) -> &State {
        &self.state
    }
}

impl Slot {
    pub fn holding(value: Value) -> Slot {
        Slot { value: Some(value), written: 0 }
    }

    pub fn weight(&self) -> usize {
        size_of::<Slot>() + self.value.as_ref().map_or(0, Value::weight)
    }
}

impl PartialEq for Slot {
    fn eq(&self, other: &Slot) -> bool {
        self.value == other.value
    }
}
