//! States as formulas: by name, in full, or as updates of another.

use super::{Definition, Face, Formula, Mark, Writer, math, variable};
use crate::semantics::{NumberedState, State};
use crate::syntax::Variable;

const MOST_VARIABLES: usize = 16;

impl Writer<'_> {
    /// The state's name if names are in use, and otherwise its contents.
    pub fn state(&mut self, state: &NumberedState) -> Formula {
        if !self.has_names {
            return self.contents(state);
        }
        let name = self.state_name(state.version());
        match self.remember(state.version(), state) {
            // A local value makes a state differ from the one whose version it has.
            Some(index) => name.then(self.changes(state, &self.states[index].1, u64::MAX, Mark::None)),
            None => name,
        }
    }

    /// The state that the name with this number has been given to.
    pub fn named_state(&self, version: u64) -> Option<&NumberedState> {
        self.states.iter().find(|(own, _)| *own == version).map(|(_, state)| state)
    }

    /// The state as an update of an earlier one if names are in use, and otherwise its contents.
    pub fn state_after(&mut self, state: &NumberedState, earlier: &NumberedState) -> Formula {
        if !self.has_names {
            return self.contents(state);
        }
        self.state(earlier).then(self.changes(state, earlier, earlier.version(), Mark::None))
    }

    /// All of its variables, or under static scope all of its locations.
    pub fn whole_state(&self, state: &NumberedState) -> Formula {
        if self.has_store() {
            self.whole_store(state)
        } else {
            self.in_full(state, &self.vocabulary.variables)
        }
    }

    /// The name and the contents together, for the state that a run ends in.
    pub fn final_state(&mut self, state: &NumberedState) -> Formula {
        match self.has_names {
            true => math("$ = $", [self.state(state), self.contents(state)]),
            false => self.contents(state),
        }
    }

    /// The state as its lecture writes one that has no name.
    pub fn contents(&mut self, state: &NumberedState) -> Formula {
        if !self.style.notation.has_states_as_updates || self.has_store() {
            return self.whole_state(state);
        }
        let initial = &self.vocabulary.initial;
        self.remember(0, initial);
        let is_updated = |it: &Variable| state.is_written_since(it, 0) || state.get(it) != initial.get(it);
        self.state_name(0).then(self.updates(state, &is_updated, Mark::None))
    }

    /// [x ↦ 1, y ↦ 2], for those of `variables` that are set.
    pub fn in_full(&self, state: &State, variables: &[Variable]) -> Formula {
        self.in_part(state, variables, MOST_VARIABLES)
    }

    /// [x ↦ 1, ⋯] for at `most` so many of `variables`. The dots stand for the rest of them.
    pub fn in_part(&self, state: &State, variables: &[Variable], most: usize) -> Formula {
        let bindings = self.bindings(state, variables, &|it| state.get(it).is_some(), Mark::None, most);
        let inside = if bindings.is_empty() { Formula::of(" ", Face::Plain) } else { bindings };
        let [open, close] = self.style.state_brackets().map(|bracket| Formula::of(bracket, Face::Plain));
        open.then(inside).then(close)
    }

    /// s[x ↦ 1], for a state that has come from `start`, which is called s. At `most` so many are written.
    pub fn as_update(&self, state: &State, start: &State, variables: &[Variable], most: usize) -> Formula {
        let differs = |it: &Variable| state.get(it) != start.get(it);
        let updates = self.bindings(state, variables, &differs, Mark::None, most);
        if updates.is_empty() { self.style.math("s", []) } else { self.style.math("s[$]", [updates]) }
    }

    pub(super) fn state_definitions(&self) -> Vec<Definition> {
        let latest = self.states.last().map(|(version, _)| *version);
        let (mut definitions, mut previous) = (Vec::new(), None::<&NumberedState>);
        for &(version, ref state) in &self.states {
            let value = match previous.replace(state) {
                None => self.whole_state(state),
                Some(earlier) => {
                    let mark = if Some(version) == latest { Mark::Changed } else { Mark::None };
                    self.state_name(earlier.version()).then(self.changes(
                        state,
                        earlier,
                        earlier.version(),
                        mark,
                    ))
                }
            };
            definitions.push(Definition { name: self.state_name(version), value });
        }
        definitions
    }

    /// Keeps the state for the legend, or else gives the index of the one that has its version already.
    fn remember(&mut self, version: u64, state: &NumberedState) -> Option<usize> {
        let place = self.states.binary_search_by_key(&version, |(own, _)| *own);
        place.inspect_err(|&index| self.states.insert(index, (version, state.clone()))).ok()
    }

    fn state_name(&self, version: u64) -> Formula {
        match version {
            0 if self.style.notation.has_states_as_updates && !self.has_store() => self.style.math("s", []),
            _ => self.style.math("s_$", [Formula::of(&version.to_string(), Face::Plain)]),
        }
    }

    /// The updates that make `earlier` into `state`. A write since `version` counts even if it has changed nothing.
    fn changes(&self, state: &NumberedState, earlier: &NumberedState, version: u64, mark: Mark) -> Formula {
        if self.has_store() {
            return self.store_updates(state, earlier, version, mark);
        }
        self.updates(
            state,
            &|it| state.is_written_since(it, version) || state.get(it) != earlier.get(it),
            mark,
        )
    }

    /// [y ↦ 2, x ↦ 1] for the variables that are updated, or nothing if none is.
    fn updates(&self, state: &State, is_updated: &dyn Fn(&Variable) -> bool, mark: Mark) -> Formula {
        let updated =
            self.bindings(state, &self.vocabulary.in_assignment_order, is_updated, mark, MOST_VARIABLES);
        if updated.is_empty() { updated } else { math("[$]", [updated]) }
    }

    fn bindings(
        &self,
        state: &State,
        variables: &[Variable],
        is_shown: &dyn Fn(&Variable) -> bool,
        mark: Mark,
        most: usize,
    ) -> Formula {
        let binding = |(index, it): (usize, &Variable)| {
            if index == most {
                return math("⋯", []);
            }
            let shown = state.get(it).map_or(Formula::prose("unset"), |it| self.value(it));
            math("$ ↦ $", [variable(it.name()), shown]).marked(mark)
        };
        Formula::join(
            variables.iter().filter(|it| is_shown(it)).take(most + 1).enumerate().map(binding),
            ", ",
        )
    }
}
