//! What goes along with a state in programs that have procedures, input or output.

use std::rc::Rc;

use super::{Environment, NumberedState, Slot, Store, Streams, VariableEnvironment};
use crate::syntax::Variable;

/// Rules that do not mention these pass them on with the state, so the core's rules hold unchanged.
#[derive(Clone, Debug, Default)]
pub struct Surroundings {
    pub environment: Environment,
    pub store: Store,
    pub streams: Streams,
}

impl NumberedState {
    pub fn surroundings(&self) -> Option<&Surroundings> {
        self.surroundings.as_deref()
    }

    pub fn environment(&self) -> Environment {
        self.surroundings().map(|it| it.environment.clone()).unwrap_or_default()
    }

    pub fn streams(&self) -> Option<&Streams> {
        self.surroundings().map(|it| &it.streams)
    }

    pub fn streams_mut(&mut self) -> &mut Streams {
        &mut self.surroundings_mut().streams
    }

    pub fn output_digest(&self) -> u64 {
        self.streams().map_or(0, Streams::output_digest)
    }

    /// Whether a run goes on in the same way from both, if their values are equal. The output has no say in that.
    pub fn has_same_surroundings(&self, other: &NumberedState) -> bool {
        match (&self.surroundings, &other.surroundings) {
            (Some(one), Some(other)) if !Rc::ptr_eq(one, other) => {
                one.streams.numbers_read() == other.streams.numbers_read()
                    && one.environment == other.environment
                    && one.store == other.store
            }
            (one, other) => one.is_some() == other.is_some(),
        }
    }

    /// `None` if the name means a global variable, as it always does unless scope is static.
    pub fn location(&self, variable: &Variable) -> Option<usize> {
        self.surroundings()?.environment.variables.location(variable)
    }

    pub fn at_location(&self, location: usize) -> Option<&Slot> {
        self.surroundings()?.store.get(location)
    }

    /// The global variable of this name, even if a local one hides it.
    pub fn global(&self, variable: &Variable) -> Slot {
        let hidden = self.surroundings().and_then(|it| it.store.hidden(variable));
        hidden.cloned().unwrap_or_else(|| self.slot(variable))
    }

    /// Makes sto into sto[ℓ ↦ v], or with `None` frees the location.
    pub fn set_location(&mut self, location: usize, slot: Option<Slot>) {
        for (variable, _) in self.environment().variables.locals().iter().filter(|it| it.1 == location) {
            self.put_in_sight(variable, slot.clone().unwrap_or_default());
        }
        self.surroundings_mut().store.set(location, slot);
    }

    /// Looks at the same store through another environment. That is no write.
    pub fn enter(&mut self, environment: Environment) {
        let before = self.environment().variables;
        if before != environment.variables {
            self.change_variables(&before, &environment.variables);
        }
        self.surroundings_mut().environment = environment;
    }

    /// Every name then means its global variable.
    pub fn leave_all_scopes(&mut self) {
        if self.surroundings.is_some() {
            self.enter(Environment::default());
        }
    }

    fn change_variables(&mut self, before: &VariableEnvironment, after: &VariableEnvironment) {
        let hidden = after.locals().iter().map(|(it, _)| (it.clone(), self.global(it))).collect();
        for (variable, _) in before.locals() {
            self.put_in_sight(variable, self.global(variable));
        }
        for (variable, location) in after.locals() {
            self.put_in_sight(variable, self.at_location(*location).cloned().unwrap_or_default());
        }
        self.surroundings_mut().store.set_hidden(hidden);
    }

    pub(super) fn surroundings_mut(&mut self) -> &mut Surroundings {
        Rc::make_mut(self.surroundings.get_or_insert_default())
    }
}
