//! Finds where a run is to stop short of its target: at a breakpoint, or after a loop.

use super::Runs;
use super::SLICE;
use super::cursor::Cursor;
use super::outline::{Entry, Outline};
use crate::engine::protocol::{Breakpoints, Query, Stop};
use crate::semantics::Semantics;
use crate::syntax::Span;

/// A search that may take many slices.
pub struct Search<'p> {
    semantics: Semantics,
    breakpoints: Breakpoints,
    /// No step before this one is a stop.
    cursor: Cursor<'p>,
    condition: Condition,
}

enum Condition {
    /// The run comes to one of these lines. `before` is the statement that it was last at.
    ComesTo { lines: Vec<u32>, before: Option<Entry> },
    /// What runs next is no part of this loop. A loop cannot be entered afresh without such a step,
    /// since the way back to it leads through the test of a loop around it.
    Leaves(Span),
    /// There is no loop to step over.
    AtOnce,
}

/// The lines on which the breakpoints stand, in order and each once.
pub fn placed(runs: &mut Runs, lines: &[u32]) -> Vec<u32> {
    // The editor then holds a program that is not being run.
    if runs.prepared.own_code.is_some() {
        return lines.to_vec();
    }
    let outline = runs.outline();
    let mut placed: Vec<_> = lines.iter().map(|&line| outline.statement_line(line).unwrap_or(line)).collect();
    placed.sort();
    placed.dedup();
    placed
}

/// The innermost loop whose test or body the run is at.
pub fn loop_at(runs: &mut Runs, semantics: Semantics, step: u64) -> Option<Span> {
    let site = runs.latest_site(semantics, step, Some)?;
    runs.outline().around(site).find(|it| it.is_loop).map(|it| it.span)
}

/// The step to stop at, if there is one up to `wanted`. If the fuel runs out first, the error is
/// the step that the search has reached, and `latest` keeps the search for the next slice.
pub fn first_stop<'p>(
    runs: &mut Runs<'p>,
    latest: &mut Option<Search<'p>>,
    semantics: Semantics,
    query: &Query,
    wanted: u64,
    fuel: &mut u64,
) -> Result<Option<u64>, u64> {
    let (breakpoints, budget) = (&query.breakpoints, query.job.steps);
    let from = match breakpoints.stop {
        None => return Ok(None),
        Some(Stop::AtLine { .. }) if breakpoints.lines.is_empty() || runs.prepared.own_code.is_some() => {
            return Ok(None);
        }
        Some(Stop::AtLine { from } | Stop::AfterLoop { from }) => from,
    };
    let timeline = runs.advance(semantics, wanted, budget, fuel);
    let end = timeline.ending(budget).map_or(wanted, |(last, _)| last.min(wanted));
    let known = end.min(timeline.length());
    if known < from {
        return if known == end { Ok(None) } else { Err(known) };
    }

    let kept = latest.take().filter(|it| it.semantics == semantics && it.breakpoints == *breakpoints);
    let mut search = kept.unwrap_or_else(|| Search::new(runs, semantics, breakpoints, from));
    let is_found = search.go_on(known, &runs.outline());
    let reached = latest.insert(search).cursor.step();
    if is_found && reached <= end {
        Ok(Some(reached))
    } else if reached >= end {
        Ok(None)
    } else {
        Err(reached)
    }
}

impl<'p> Search<'p> {
    fn new(runs: &mut Runs<'p>, semantics: Semantics, breakpoints: &Breakpoints, from: u64) -> Self {
        let condition = if let Some(Stop::AfterLoop { .. }) = breakpoints.stop {
            loop_at(runs, semantics, from).map_or(Condition::AtOnce, Condition::Leaves)
        } else {
            let outline = runs.outline();
            let before =
                from.checked_sub(1).and_then(|step| runs.latest_site(semantics, step, |it| outline.at(it)));
            Condition::ComesTo { lines: placed(runs, &breakpoints.lines), before }
        };
        Search {
            semantics,
            breakpoints: breakpoints.clone(),
            cursor: runs.cursor(semantics, from),
            condition,
        }
    }

    /// Moves on to a stop, to step `last` or to the end of a slice. Tells whether it is at a stop.
    fn go_on(&mut self, last: u64, outline: &Outline) -> bool {
        // The run may be known far ahead, and then this search is the work that must be cut into slices.
        let limit = self.cursor.fuel_spent() + SLICE / 2;
        while !self.condition.is_met(&self.cursor, outline) {
            if self.cursor.step() >= last || self.cursor.fuel_spent() >= limit {
                return false;
            }
            self.cursor.advance(1);
        }
        true
    }
}

impl Condition {
    /// Asked twice about the same step, it answers the same.
    fn is_met(&mut self, cursor: &Cursor, outline: &Outline) -> bool {
        match self {
            Condition::AtOnce => true,
            Condition::Leaves(whole) => cursor.site().is_some_and(|site| !whole.contains(site)),
            Condition::ComesTo { lines, before } => {
                let Some(now) = cursor.site().and_then(|site| outline.at(site)) else { return false };
                let is_marked = |statement: &Entry| lines.binary_search(&statement.line).is_ok();
                // A `begin` or a `let` may have no step of its own, and is entered with its first statement.
                let comes_to_line = outline
                    .around(now.span)
                    .take_while(|entered| before.is_none_or(|it| !entered.span.contains(it.span)))
                    .any(|entered| is_marked(&entered) && before.is_none_or(|it| it.line != entered.line));
                let is_met = comes_to_line || (cursor.is_at_loop_head() && is_marked(&now));
                if !is_met {
                    *before = Some(now);
                }
                is_met
            }
        }
    }
}
