//! A state as the places that hold its values: global variables, and under static scope locations.

use std::fmt;

use crate::semantics::{NumberedState, Slot, Unset, Value};
use crate::syntax::Variable;

#[derive(Clone)]
pub enum Place {
    Global(Variable),
    Location(usize),
}

/// The program's variables, and the locations that are in use in `state`.
pub fn places(variables: &[Variable], state: &NumberedState) -> Vec<Place> {
    let last = state.surroundings().map_or(0, |it| it.store.last_location());
    let locations = (1..=last).filter(|it| state.at_location(*it).is_some());
    variables.iter().cloned().map(Place::Global).chain(locations.map(Place::Location)).collect()
}

impl Place {
    pub fn value(&self, state: &NumberedState) -> Option<Value> {
        match self {
            Place::Global(variable) => state.global(variable).value,
            Place::Location(location) => state.at_location(*location)?.value.clone(),
        }
    }

    /// A variable that has no value counts as 0 where it reads as 0.
    pub fn reading(&self, state: &NumberedState, unset: Unset) -> Option<Value> {
        let is_zero = unset == Unset::Zero && matches!(self, Place::Global(_));
        self.value(state).or(is_zero.then_some(Value::ZERO))
    }

    pub fn set(&self, state: &mut NumberedState, value: Option<Value>) {
        let slot = Slot { value, written: state.version() };
        match self {
            Place::Location(location) => state.set_location(*location, Some(slot)),
            Place::Global(variable) if state.location(variable).is_none() => {
                _ = state.exchange(variable, slot)
            }
            Place::Global(hidden) => {
                let environment = state.environment();
                state.leave_all_scopes();
                state.exchange(hidden, slot);
                state.enter(environment);
            }
        }
    }

    /// What a student calls it in `state`: a variable's name where one means it, and otherwise its location.
    pub fn name(&self, state: &NumberedState) -> String {
        let environment = state.environment().variables;
        let meant = match self {
            Place::Global(variable) => Some(variable).filter(|it| environment.location(it).is_none()),
            Place::Location(own) => environment.locals().iter().find(|it| it.1 == *own).map(|it| &it.0),
        };
        meant.map_or_else(|| self.to_string(), Variable::to_string)
    }
}

/// As a location.
impl fmt::Display for Place {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Place::Global(variable) => write!(out, "ℓ{variable}"),
            Place::Location(location) => write!(out, "ℓ{location}"),
        }
    }
}
