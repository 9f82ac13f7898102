//! The history of a variable. It is read off the run by replay, with bounded work however long that is.

mod plot;
mod samples;
mod table;

use super::caches::Caches;
use super::stepped_semantics;
use crate::engine::protocol::{History, HistoryQuery, Plot, Query};
use crate::engine::runs::{Runs, SLICE};
use crate::notation::Block;
use crate::syntax::Variable;

/// The page's table has at most so many rows on either side of the current step.
const ROWS_A_SIDE: u64 = 60;

/// `None` if none is asked for, the view's steps are not those of a run, or there is no variable.
pub fn history(runs: &mut Runs, caches: &mut Caches, query: &Query, position: u64) -> Option<History> {
    let (HistoryQuery { reach: wanted, .. }, budget) = (query.history.as_ref()?, query.job.steps);
    let (semantics, variable) = (stepped_semantics(&query.view)?, chosen(runs, query)?);
    // Only a worker that has taken over from another has not been there yet.
    let timeline = runs.advance(semantics, *wanted, budget, &mut { SLICE });
    let end = timeline.ending(budget).map(|(last, _)| last);
    let reach = end.unwrap_or(timeline.length()).min(*wanted).max(position);
    let make_plot = || plot::plot(&samples::samples(runs, semantics, &variable, reach), reach);
    let plot = Plot::clone(&caches.plot(&(semantics, variable.clone(), reach), make_plot));
    Some(History {
        variable: variable.name().to_owned(),
        reach,
        is_growing: end.is_none() && reach < *wanted,
        table: table::trace_table(runs, semantics, &variable, [position, reach], ROWS_A_SIDE),
        plot,
    })
}

/// The trace table up to the step `position`, as a document.
pub fn blocks(runs: &mut Runs, query: &Query, position: u64, most_rows: u64) -> Vec<Block> {
    let Some((semantics, variable)) = stepped_semantics(&query.view).zip(chosen(runs, query)) else {
        return vec![Block::Paragraph("There is no trace table without steps and variables.".to_owned())];
    };
    table::blocks(table::trace_table(runs, semantics, &variable, [position, position], most_rows))
}

fn chosen(runs: &Runs, query: &Query) -> Option<Variable> {
    let variables = &runs.prepared.vocabulary().variables;
    let named =
        query.history.as_ref().and_then(|asked| variables.iter().find(|it| it.name() == asked.variable));
    named.or(variables.first()).cloned()
}
