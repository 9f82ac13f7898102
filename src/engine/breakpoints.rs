//! Finds where a run next comes to a line that has a breakpoint.

use super::protocol::{Breakpoints, Query};
use super::scene::SLICE;
use super::session::Runs;
use crate::semantics::Semantics;
use crate::syntax::Span;

/// The step to stop at, if there is one up to `wanted`. If the fuel runs out first, the error is
/// the step that the search has reached.
pub fn first_stop(
    runs: &mut Runs,
    semantics: Semantics,
    query: &Query,
    wanted: u64,
    fuel: &mut u64,
) -> Result<Option<u64>, u64> {
    let (Breakpoints { lines, after }, budget) = (&query.breakpoints, query.job.steps);
    if lines.is_empty() || runs.prepared.own_code.is_some() {
        return Ok(None);
    }
    let marked = line_spans(runs.prepared.source(), lines);
    let line_of = |span: Span| {
        let index = marked.partition_point(|line| line.end <= span.start);
        marked.get(index).is_some_and(|line| line.start <= span.start).then_some(index)
    };
    let is_stop = |before: Option<Span>, now: Span, is_loop_head: bool| {
        line_of(now)
            .is_some_and(|line| !now.is_empty() && (is_loop_head || before.and_then(line_of) != Some(line)))
    };

    let key = (semantics, query.breakpoints.clone());
    let from = runs.search.take().filter(|(own, _)| *own == key).map_or(*after, |(_, searched)| searched);
    let timeline = runs.advance(semantics, wanted, budget, fuel);
    let end = timeline.ending(budget).map_or(wanted, |(last, _)| last.min(wanted));
    // The run may be known far ahead, and then this search is the work that must be cut into slices.
    let steps_a_slice =
        (u128::from(SLICE) * u128::from(timeline.length() + 1) / u128::from(timeline.effort() + 1)) as u64;
    let to = end.min(timeline.length()).min(from.saturating_add(steps_a_slice + 1));
    let stop = timeline.find_stop(from, to, &is_stop);
    runs.search = Some((key, stop.map_or(to.max(from), |step| step - 1)));
    if stop.is_some() || to >= end { Ok(stop) } else { Err(to.max(*after)) }
}

/// In source order, each with its line end.
fn line_spans(source: &str, lines: &[u32]) -> Vec<Span> {
    let mut start = 0;
    let all = source.split_inclusive('\n').map(|line| {
        start += line.len();
        Span::new(start - line.len(), start)
    });
    all.zip(1..).filter(|(_, number)| lines.contains(number)).map(|(span, _)| span).collect()
}
