//! States: a value for each variable.

use std::cell::Cell;

use super::{Cause, Unset, Value};
use crate::number::Number::Small;
use crate::syntax::Variable;

#[derive(Clone, Debug)]
pub struct State {
    slots: Vec<Slot>,
    unset: Unset,
    version: u64,
    /// No part of the meaning. It lives here because all that is costly has a state in hand.
    charged: Cell<u64>,
}

/// What a state holds for one variable.
#[derive(Clone, Debug, Default)]
pub struct Slot {
    pub value: Option<Value>,
    /// The version of the state in which it was last written.
    written: u64,
}

impl State {
    pub fn new(unset: Unset, values: impl IntoIterator<Item = (Variable, Value)>) -> State {
        let mut state = State { slots: Vec::new(), unset, version: 0, charged: Cell::new(0) };
        for (variable, value) in values {
            state.slot_mut(&variable).value = Some(value);
        }
        state
    }

    /// s x
    #[inline(always)]
    pub fn read(&self, variable: &Variable) -> Result<&Value, Cause> {
        match (self.get(variable), self.unset) {
            (Some(value), _) => Ok(value),
            (None, Unset::Zero) => Ok(&Value::ZERO),
            (None, Unset::Stuck) => Err(Cause::UnsetVariable),
        }
    }

    /// The value that the variable was given, if any.
    #[inline(always)]
    pub fn get(&self, variable: &Variable) -> Option<&Value> {
        self.slots.get(variable.slot())?.value.as_ref()
    }

    /// The value in a slot, if it is an integer that fits a word.
    #[inline(always)]
    pub fn word_in(&self, slot: usize) -> Option<i64> {
        match self.slots.get(slot) {
            Some(&Slot { value: Some(Value::Number(Small(word))), .. }) => Some(word),
            _ => None,
        }
    }

    /// s[x ↦ v]
    #[inline(never)]
    pub fn write(&mut self, variable: &Variable, value: Value) {
        self.version += 1;
        let written = self.version;
        *self.slot_mut(variable) = Slot { value: Some(value), written };
    }

    /// The same for an integer that fits a word. Mostly it replaces another, and nothing need be dropped.
    #[inline(always)]
    pub fn write_small(&mut self, variable: &Variable, small: i64) {
        match self.slots.get_mut(variable.slot()) {
            Some(Slot { value: Some(Value::Number(Small(old))), written }) => {
                self.version += 1;
                (*old, *written) = (small, self.version);
            }
            _ => self.write(variable, Value::Number(Small(small))),
        }
    }

    /// Gives the variable a local value, and returns what [`State::restore`] needs to undo that.
    pub fn shadow(&mut self, variable: &Variable, value: Value) -> Slot {
        let outer = self.slot_mut(variable).clone();
        self.write(variable, value);
        outer
    }

    /// Ends the scope of a local value.
    pub fn restore(&mut self, variable: &Variable, outer: Slot) {
        self.version += 1;
        let written = self.version;
        *self.slot_mut(variable) = Slot { written, ..outer };
    }

    /// Swaps a variable's slot and leaves the version alone: a change of view, not a step.
    pub fn exchange(&mut self, variable: &Variable, slot: Slot) -> Slot {
        std::mem::replace(self.slot_mut(variable), slot)
    }

    /// This state with the given outer values, innermost last, in place of the local ones.
    pub fn outside(&self, outer: &[(&Variable, Slot)]) -> State {
        let mut state = self.clone();
        for (variable, slot) in outer.iter().rev() {
            state.exchange(variable, slot.clone());
        }
        state
    }

    /// How many writes led to this state. It is the subscript of the state's name.
    pub fn version(&self) -> u64 {
        self.version
    }

    pub fn is_written_since(&self, variable: &Variable, version: u64) -> bool {
        self.slots.get(variable.slot()).is_some_and(|slot| slot.written > version)
    }

    /// Whether the two give each variable the same value.
    ///
    /// `suspect` is a slot in which they probably differ. It is kept from call to call, so that
    /// a run which compares states in every round of a loop mostly looks at one slot.
    pub fn has_same_values(&self, other: &State, suspect: &mut usize) -> bool {
        let differs = |slot: usize| self.value_in(slot) != other.value_in(slot);
        if differs(*suspect) {
            return false;
        }
        let found = (0..self.slots.len().max(other.slots.len())).find(|&slot| differs(slot));
        *suspect = found.unwrap_or(0);
        found.is_none()
    }

    /// Records work beyond that of an ordinary step, in units of about one step.
    pub fn charge(&self, work: usize) {
        self.charged.set(self.charged.get() + work as u64);
    }

    #[inline(always)]
    pub fn charged(&self) -> u64 {
        self.charged.get()
    }

    /// Roughly the memory that it takes, in bytes.
    pub fn weight(&self) -> usize {
        self.slots.iter().map(Slot::weight).fold(0, usize::saturating_add)
    }

    #[inline(always)]
    fn value_in(&self, slot: usize) -> Option<&Value> {
        self.slots.get(slot)?.value.as_ref()
    }

    #[inline(always)]
    fn slot_mut(&mut self, variable: &Variable) -> &mut Slot {
        if variable.slot() >= self.slots.len() {
            self.grow(variable.slot());
        }
        &mut self.slots[variable.slot()]
    }

    #[cold]
    fn grow(&mut self, slot: usize) {
        self.slots.resize(slot + 1, Slot::default());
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
