//! States: a value for each variable.

use std::hash::{Hash, Hasher};

use super::{Cause, Unset, Value};
use crate::number::Number::Small;
use crate::syntax::Variable;

#[derive(Clone, Debug)]
pub struct State {
    /// A variable's slot is its index here. Those past the end are unset.
    values: Vec<Option<Value>>,
    unset: Unset,
}

impl State {
    pub fn new(unset: Unset, values: impl IntoIterator<Item = (Variable, Value)>) -> State {
        let mut state = State { values: Vec::new(), unset };
        for (variable, value) in values {
            state.write(&variable, value);
        }
        state
    }

    /// s x
    pub fn read(&self, variable: &Variable) -> Result<&Value, Cause> {
        match (self.get(variable), self.unset) {
            (Some(value), _) => Ok(value),
            (None, Unset::Zero) => Ok(&Value::ZERO),
            (None, Unset::Stuck) => Err(Cause::UnsetVariable),
        }
    }

    /// The value that the variable was given, if any.
    pub fn get(&self, variable: &Variable) -> Option<&Value> {
        self.value_in(variable.slot())
    }

    /// Makes s into s[x ↦ v].
    pub fn write(&mut self, variable: &Variable, value: Value) {
        self.replace(variable, Some(value));
    }

    /// Sets or unsets the variable, and returns what it held.
    pub(super) fn replace(&mut self, variable: &Variable, value: Option<Value>) -> Option<Value> {
        if variable.slot() >= self.values.len() {
            self.values.resize(variable.slot() + 1, None);
        }
        std::mem::replace(&mut self.values[variable.slot()], value)
    }

    pub(super) fn value_in(&self, slot: usize) -> Option<&Value> {
        self.values.get(slot)?.as_ref()
    }

    /// The value in a slot, if it is an integer that fits a word.
    #[inline(always)]
    pub(super) fn word_in(&self, slot: usize) -> Option<i64> {
        match self.values.get(slot) {
            Some(&Some(Value::Number(Small(word)))) => Some(word),
            _ => None,
        }
    }

    pub(super) fn word_in_mut(&mut self, slot: usize) -> Option<&mut i64> {
        match self.values.get_mut(slot) {
            Some(Some(Value::Number(Small(word)))) => Some(word),
            _ => None,
        }
    }

    /// All the values that are integers and fit a word, in the order of their slots.
    pub(super) fn words_mut(&mut self) -> impl Iterator<Item = &mut i64> {
        self.values.iter_mut().filter_map(|value| match value {
            Some(Value::Number(Small(word))) => Some(word),
            _ => None,
        })
    }

    /// The first slot in which the two hold different values.
    pub(super) fn first_difference(&self, other: &State) -> Option<usize> {
        let slots = self.values.len().max(other.values.len());
        (0..slots).find(|&slot| self.value_in(slot) != other.value_in(slot))
    }

    /// What a copy takes, since it shares the large values.
    pub(super) fn own_weight(&self) -> usize {
        size_of_val(&self.values[..])
    }

    /// Roughly the memory that it takes, in bytes.
    pub fn weight(&self) -> usize {
        let cells = size_of_val(&self.values[..]);
        self.values.iter().flatten().map(Value::weight).fold(cells, usize::saturating_add)
    }
}

/// Functions are left out, since they are seldom all that tells two states apart.
impl Hash for State {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        for (slot, value) in self.values.iter().enumerate() {
            if let Some(Value::Number(number)) = value {
                (slot, number).hash(hasher);
            }
        }
    }
}

impl PartialEq for State {
    fn eq(&self, other: &State) -> bool {
        self.unset == other.unset && self.first_difference(other).is_none()
    }
}
