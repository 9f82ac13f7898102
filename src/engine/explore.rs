//! The answer of `explore`, slice by slice.

use super::claims::whole_state;
use super::protocol::{Culprit, ExploreReport, ExploreSlice, Job, Refusal, Semantics};
use super::runs::SLICE;
use super::runs::explorations::{MOST_BYTES, why_incomplete};
use super::runs::prepared::Prepared;
use super::session::Progress;
use super::views::outcomes::list;
use crate::notation::words::counted;
use crate::rules::exploration::{Bounds, Exploration, Findings, Paths};
use crate::syntax::Span;

/// Roughly how much memory the final states of one answer take.
const WINDOW_BYTES: usize = 1 << 20;

/// `first` is the number of final states that the caller has already.
pub fn slice(
    progress: &mut Progress,
    job: &Job,
    configurations: u64,
    first: usize,
) -> Result<ExploreSlice, Refusal> {
    let prepared = progress.runs.prepared;
    let bounds = Bounds { configurations, steps: job.steps, bytes: MOST_BYTES };
    match job.semantics {
        Semantics::Small => {
            prepared.check_coverage(Semantics::Small)?;
            let paths = progress.caches.paths(bounds);
            let mut slice = advance(paths, prepared, first);
            slice.report = slice.report.map(|report| with_paths(report, paths, prepared));
            Ok(slice)
        }
        Semantics::Big => {
            prepared.check_coverage(Semantics::Big)?;
            Ok(advance(progress.caches.trees(bounds), prepared, first))
        }
        _ => Err(Refusal {
            message: "Only the `small` and `big` semantics can choose, and so have paths to explore."
                .to_owned(),
            culprit: Culprit::Program(Span::default()),
            switch: None,
        }),
    }
}

fn advance(exploration: &mut dyn Exploration, prepared: &Prepared, first: usize) -> ExploreSlice {
    if first == exploration.findings().final_count() {
        exploration.advance(&mut { SLICE });
    }
    let (findings, mut finals, mut bytes) = (exploration.findings(), Vec::new(), 0);
    while first + finals.len() < findings.final_count() && bytes < WINDOW_BYTES {
        let state = findings.final_state(first + finals.len());
        bytes += state.weight();
        finals.push(whole_state(&state, &prepared.variables));
    }
    let is_last = findings.is_finished && first + finals.len() == findings.final_count();
    ExploreSlice { finals, visited: findings.visited, report: is_last.then(|| report(findings, prepared)) }
}

/// As far as big steps can tell.
fn report(findings: &Findings, prepared: &Prepared) -> ExploreReport {
    let reason = why_incomplete(findings, prepared);
    let finals = counted(findings.final_count() as u64, "final state");
    let raising = if findings.can_raise { " Some tree ends in an exception." } else { "" };
    ExploreReport {
        can_stick: None,
        can_loop: None,
        can_raise: findings.can_raise,
        complete: reason.is_none(),
        reason,
        visited: findings.visited,
        warnings: prepared.warnings(),
        summary: format!(
            "{finals}.{raising} A branch that gets stuck or loops has no tree, and does not show."
        ),
        others: Vec::new(),
    }
}

fn with_paths(report: ExploreReport, paths: &Paths, prepared: &Prepared) -> ExploreReport {
    ExploreReport {
        can_stick: Some(paths.can_stick),
        can_loop: Some(paths.cycle.is_some()),
        summary: list::summary(paths),
        others: list::others(paths, prepared.source()),
        ..report
    }
}
