//! The states that an answer may speak of: those around one step, and the earlier ones by their numbers.

use crate::engine::runs::operational::Sequence;
use crate::engine::runs::run::Timeline;
use crate::rules::{Arrow, Configuration, NextStep, Rules};
use crate::semantics::NumberedState;

pub struct Transition<'r> {
    run: &'r dyn Timeline,
    step: u64,
    pub before: NumberedState,
    /// The same with the values of local variables, which is what the step's expression reads.
    pub inside: NumberedState,
    pub after: NumberedState,
}

impl<'r> Transition<'r> {
    /// With its derivation. `None` if the run takes no step from there.
    pub fn at<'p>(
        run: &'r dyn Sequence<'p>,
        rules: &'p Rules,
        arrow: Arrow,
        step: u64,
    ) -> Option<(Self, NextStep<'p>)> {
        let next = NextStep::of(rules, arrow, run.configuration_at(step));
        let state = |configuration: &Configuration| NumberedState::clone(configuration.state());
        let (before, inside, after) = (state(&next.from), state(next.path.last()?), state(next.result()?));
        Some((Transition { run, step, before, inside, after }, next))
    }

    /// The state whose name has this subscript, if the run has come to it by the end of the step.
    pub fn numbered(&self, version: u64) -> Option<NumberedState> {
        if let Some(state) = [&self.before, &self.after].into_iter().find(|it| it.version() == version) {
            return Some(state.clone());
        }
        // Versions grow along a run, so bisection finds the first step that has this one.
        let (mut low, mut high) = (0, self.step);
        while low < high {
            let middle = low + (high - low) / 2;
            if self.run.outer_state_at(middle).version() < version {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        Some(self.run.outer_state_at(low)).filter(|state| state.version() == version)
    }
}
