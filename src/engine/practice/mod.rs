//! Sets the next step as an exercise, and marks an attempt at it by what it means.

mod machine;
mod state;
mod statement;
mod steps;

use super::protocol::{Attempt, Exercise, Feedback, ViewQuery};
use super::session::Runs;
use crate::notation::without_subscripts;

/// `None` in a view that has no exercises, and where there is no next step.
pub fn exercise(runs: &mut Runs, view: &ViewQuery, step: u64) -> Option<Exercise> {
    let prepared = runs.prepared;
    match view {
        ViewQuery::Steps(_) => steps::Task::new(runs.small().at(step), prepared).map(|task| task.exercise()),
        ViewQuery::Machine(_) => {
            machine::Task::new(runs.machine().at(step), prepared).map(|task| task.exercise())
        }
        _ => None,
    }
}

pub fn mark(runs: &mut Runs, view: &ViewQuery, step: u64, attempt: &Attempt) -> Option<Feedback> {
    let prepared = runs.prepared;
    match view {
        ViewQuery::Steps(_) => {
            steps::Task::new(runs.small().at(step), prepared).map(|task| task.mark(attempt))
        }
        ViewQuery::Machine(_) => {
            machine::Task::new(runs.machine().at(step), prepared).map(|task| task.mark(attempt))
        }
        _ => None,
    }
}

const NO_RULE: &str = "Choose a rule.";
