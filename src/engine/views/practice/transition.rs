//! The states that an answer may speak of: those around one step, and the earlier ones by their numbers.

use super::around::Numbering;
use crate::engine::runs::operational::Sequence;
use crate::engine::runs::run::Timeline;
use crate::rules::{Arrow, CALLS_IN_A_ROW, Configuration, NextStep, Rules};
use crate::semantics::NumberedState;
use crate::syntax::Statement;

pub struct Transition<'r> {
    pub(super) run: &'r dyn Timeline,
    pub(super) step: u64,
    pub before: NumberedState,
    /// The same with the values of local variables, which is what the step's expression reads.
    pub inside: NumberedState,
    pub after: NumberedState,
    /// The state of each line of the step, outermost first. Each has its own environment.
    pub lines: Vec<NumberedState>,
    /// What the axiom has made of its statement.
    pub made: Option<Statement>,
}

impl<'r> Transition<'r> {
    /// With its derivation. `None` if the run takes no step from there.
    pub fn at<'p>(
        run: &'r dyn Sequence<'p>,
        rules: &'p Rules,
        arrow: Arrow,
        step: u64,
    ) -> Option<(Self, NextStep<'p>)> {
        let next = run.by_rules_at(step, rules, arrow).next_step(CALLS_IN_A_ROW);
        Some((Transition::of(run, step, &next)?, next))
    }

    /// `next` is one of the steps that the run could take from there.
    pub fn of(run: &'r dyn Timeline, step: u64, next: &NextStep) -> Option<Self> {
        let state = |configuration: &Configuration| NumberedState::clone(configuration.state());
        let (before, inside, after) = (state(&next.from), state(next.path.last()?), state(next.result()?));
        let made = next.spine().last().and_then(|axiom| axiom.result.statement().cloned());
        Some(Transition {
            run,
            step,
            before,
            inside,
            after,
            lines: next.path.iter().map(state).collect(),
            made,
        })
    }
}

impl Numbering for Transition<'_> {
    /// The run must have come to the state by the end of the step.
    fn numbered(&self, version: u64) -> Option<NumberedState> {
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
