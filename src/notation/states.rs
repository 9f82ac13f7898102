//! States as formulas: by name, in full, or as updates of another.

use super::{Definition, Face, Formula, Mark, Writer, math, value, variable};
use crate::semantics::State;
use crate::syntax::Variable;

const MOST_VARIABLES: usize = 16;

impl Writer<'_> {
    /// The state's name if names are in use, and otherwise its contents.
    pub fn state(&mut self, state: &State) -> Formula {
        if !self.has_names {
            return self.contents(state);
        }
        let name = self.state_name(state.version());
        match self.remember(state.version(), state) {
            // A local value makes a state differ from the one whose version it has.
            Some(index) => {
                let named = &self.states[index].1;
                name.then(self.updates(state, &|it| state.get(it) != named.get(it), Mark::None))
            }
            None => name,
        }
    }

    /// The name and the contents together, for the state that a run ends in.
    pub fn final_state(&mut self, state: &State) -> Formula {
        match self.has_names {
            true => math("$ = $", [self.state(state), self.contents(state)]),
            false => self.contents(state),
        }
    }

    /// The state as its lecture writes one that has no name.
    pub fn contents(&mut self, state: &State) -> Formula {
        if !self.style.writes_updates {
            return self.in_full(state, &self.vocabulary.variables);
        }
        let initial = &self.vocabulary.initial;
        self.remember(0, initial);
        let is_updated = |it: &Variable| state.is_written_since(it, 0) || state.get(it) != initial.get(it);
        self.state_name(0).then(self.updates(state, &is_updated, Mark::None))
    }

    /// [x ↦ 1, y ↦ 2], for those of `variables` that are set.
    pub fn in_full(&self, state: &State, variables: &[Variable]) -> Formula {
        let [open, close] = self.style.state_brackets;
        let bindings = bindings(state, variables, &|it| state.get(it).is_some(), Mark::None);
        let inside = if bindings.is_empty() { Formula::of(" ", Face::Plain) } else { bindings };
        Formula::of(open, Face::Plain).then(inside).then(Formula::of(close, Face::Plain))
    }

    pub(super) fn state_definitions(&self) -> Vec<Definition> {
        let latest = self.states.last().map(|(version, _)| *version);
        let (mut definitions, mut previous) = (Vec::new(), None::<&State>);
        for &(version, ref state) in &self.states {
            let value = match previous.replace(state) {
                None => self.in_full(state, &self.vocabulary.variables),
                Some(earlier) => {
                    let is_updated = |it: &Variable| {
                        state.is_written_since(it, earlier.version()) || state.get(it) != earlier.get(it)
                    };
                    let mark = if Some(version) == latest { Mark::Changed } else { Mark::None };
                    self.state_name(earlier.version()).then(self.updates(state, &is_updated, mark))
                }
            };
            definitions.push(Definition { name: self.state_name(version), value });
        }
        definitions
    }

    /// Keeps the state for the legend, or else gives the index of the one that has its version already.
    fn remember(&mut self, version: u64, state: &State) -> Option<usize> {
        let place = self.states.binary_search_by_key(&version, |(own, _)| *own);
        place.inspect_err(|&index| self.states.insert(index, (version, state.clone()))).ok()
    }

    fn state_name(&self, version: u64) -> Formula {
        match version {
            0 if self.style.writes_updates => self.style.math("s", []),
            _ => self.style.math("s_$", [Formula::of(&version.to_string(), Face::Plain)]),
        }
    }

    /// [y ↦ 2, x ↦ 1] for the variables that are updated, or nothing if none is.
    fn updates(&self, state: &State, is_updated: &dyn Fn(&Variable) -> bool, mark: Mark) -> Formula {
        let updated = bindings(state, &self.vocabulary.in_assignment_order, is_updated, mark);
        if updated.is_empty() { updated } else { math("[$]", [updated]) }
    }
}

fn bindings(
    state: &State,
    variables: &[Variable],
    is_shown: &dyn Fn(&Variable) -> bool,
    mark: Mark,
) -> Formula {
    let binding = |(index, it): (usize, &Variable)| match index {
        MOST_VARIABLES => math("⋯", []),
        _ => {
            let shown = state.get(it).map_or(Formula::prose("unset"), value);
            math("$ ↦ $", [variable(it.name()), shown]).marked(mark)
        }
    };
    Formula::join(
        variables.iter().filter(|it| is_shown(it)).take(MOST_VARIABLES + 1).enumerate().map(binding),
        ", ",
    )
}
