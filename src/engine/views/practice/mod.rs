//! Sets the next step as an exercise, and marks an attempt at it by what it means. `tree` does so for a whole derivation.

mod around;
mod bindings;
mod brackets;
mod difference;
mod machine;
mod names;
mod places;
mod printed;
mod reader;
mod rule;
mod state;
mod statement;
mod steps;
mod store;
mod transition;
pub mod tree;

use crate::engine::protocol::{Attempt, Exercise, Feedback, ViewQuery};
use crate::engine::runs::Runs;
use crate::rules::Arrow;

/// `None` in a view that has no exercises, and where there is no next step.
pub fn exercise(runs: &mut Runs, view: &ViewQuery, step: u64) -> Option<Exercise> {
    let prepared = runs.prepared;
    match view {
        ViewQuery::Steps(_) => {
            steps::Task::new(runs.sequence(Arrow::Small), step, prepared).map(|task| task.exercise())
        }
        ViewQuery::Machine(_) => {
            machine::Task::new(runs.sequence(Arrow::Machine), step, prepared).map(|task| task.exercise())
        }
        _ => None,
    }
}

pub fn mark(runs: &mut Runs, view: &ViewQuery, step: u64, attempt: &Attempt) -> Option<Feedback> {
    let prepared = runs.prepared;
    match view {
        ViewQuery::Steps(_) => steps::mark(runs.sequence(Arrow::Small), step, prepared, attempt),
        ViewQuery::Machine(_) => machine::Task::new(runs.sequence(Arrow::Machine), step, prepared)
            .map(|mut task| task.mark(attempt)),
        _ => None,
    }
}
