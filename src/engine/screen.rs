//! Answers a query of the page: finds the step that it asks for, and has the view draw it.

use super::agreement;
use super::ending::Ending;
use super::prepared::{Prepared, diagnose};
use super::protocol::{Body, Culprit, Query, Refusal, Scene, Screen, Target, VariableRow, ViewQuery};
use super::run::Timeline;
use super::session::{Runs, Session};
use super::views::{self, Context, Drawing};
use crate::notation::{Style, Writer, is_shortened, value};
use crate::semantics::{RuleSet, Semantics, State};
use crate::syntax::{Variables, parse_program};

/// The effort of one answer: some tens of milliseconds.
const SLICE: u64 = 2_000_000;
/// A run is taken this far unasked, so that a short one's length and ending are known at once.
const LOOKAHEAD: u64 = 100_000;
const MOST_VARIABLES: usize = 200;

pub fn show(session: &mut Session, query: &Query) -> Screen {
    session.with_runs(|runs| {
        let prepared = runs.prepared;
        let (body, states) = match prepared.check_coverage(semantics_of(&query.view)) {
            Ok(()) => compose(runs, query),
            Err(refusal) => (Body::Refused(refusal), None),
        };
        screen(prepared, body, states)
    })
}

/// The screen for a job that could not be read.
pub fn unprepared(query: &Query, refusal: Refusal) -> Screen {
    let mut variables = Variables::default();
    // A mistake in a starting value is mended in the table, so the table stays.
    if matches!(refusal.culprit, Culprit::State(_)) {
        let _ = parse_program(&query.job.code, &mut variables);
    }
    let row = |it: crate::syntax::Variable| VariableRow {
        name: it.name().to_owned(),
        now: None,
        is_shortened: false,
        has_changed: false,
    };
    Screen {
        diagnostics: diagnose(&query.job.code),
        variables: variables.iter().take(MOST_VARIABLES).map(row).collect(),
        unlisted_variables: variables.count().saturating_sub(MOST_VARIABLES),
        body: Body::Refused(refusal),
    }
}

pub fn whole_value(session: &mut Session, query: &Query, name: &str) -> String {
    session.with_runs(|runs| {
        let prepared = runs.prepared;
        let is_covered = prepared.check_coverage(semantics_of(&query.view)).is_ok();
        let state = loop {
            match is_covered.then(|| compose(runs, query)) {
                Some((Body::Working { .. }, _)) => {}
                Some((_, Some(states))) => break states.now,
                _ => break prepared.initial.clone(),
            }
        };
        prepared
            .variables
            .find(name)
            .and_then(|it| state.get(&it).map(ToString::to_string))
            .unwrap_or_default()
    })
}

/// The state at the current step, and the version that it had a step earlier.
pub struct States {
    pub now: State,
    pub earlier_version: u64,
}

fn screen(prepared: &Prepared, body: Body, states: Option<States>) -> Screen {
    let States { now, earlier_version } =
        states.unwrap_or(States { now: prepared.initial.clone(), earlier_version: 0 });
    let variables = &prepared.vocabulary().variables;
    let row = |variable| {
        let shown = now.get(variable).map(value);
        let has_changed = now.is_written_since(variable, earlier_version);
        VariableRow {
            name: variable.name().to_owned(),
            is_shortened: shown.as_ref().is_some_and(is_shortened),
            now: shown,
            has_changed,
        }
    };
    Screen {
        diagnostics: prepared.diagnostics.clone(),
        variables: variables.iter().take(MOST_VARIABLES).map(row).collect(),
        unlisted_variables: variables.len().saturating_sub(MOST_VARIABLES),
        body,
    }
}

fn compose(runs: &mut Runs, query: &Query) -> (Body, Option<States>) {
    let (prepared, semantics, budget) = (runs.prepared, semantics_of(&query.view), query.job.steps);
    let mut fuel = SLICE;
    // The timeline of Meaning is not that of a run: the run is needed at its end, and only there.
    let approximations = match &query.view {
        ViewQuery::Meaning(options) => Some(views::meaning::Approximations::new(prepared, options)),
        _ => None,
    };
    let target = match (&approximations, query.target) {
        (Some(table), Target::Step(n)) if n < table.length() => Target::Step(0),
        (Some(_), _) => Target::End,
        (None, target) => target,
    };
    let timeline = runs.timeline(semantics);
    let Some(step) = reach(timeline, target, budget, &mut fuel) else {
        let reached = approximations.map_or(timeline.length(), |table| table.length() - 1);
        return (
            Body::Working { reached },
            Some(States { now: timeline.outer_state_at(timeline.length()), earlier_version: u64::MAX }),
        );
    };
    let end = timeline.ending(budget);
    let ending = end
        .filter(|(last, _)| *last == step && (approximations.is_none() || target == Target::End))
        .map(|(_, it)| it);
    let (length, is_length_final) = approximations.as_ref().map_or_else(
        || (end.map_or(timeline.length(), |(last, _)| last), end.is_some()),
        |table| (table.length(), true),
    );
    let position = match query.target {
        _ if approximations.is_none() => step,
        Target::Step(n) => n.min(length),
        Target::End => length,
    };
    let rules =
        if matches!(semantics, Semantics::Small | Semantics::Big) { query.job.rules } else { RuleSet::Book };
    let writer = Writer::new(prepared.vocabulary(), Style::of(rules), query.names);
    let mut context = Context { prepared, step, ending, writer, wants_schemata: query.schemata };
    let Drawing { view, narration, next, states, schemata } = match (&query.view, approximations) {
        (_, Some(table)) => table.draw(runs.denotational(), position, &mut context),
        (ViewQuery::Steps(rows), _) => views::steps::draw(runs.small(), rows, &mut context),
        (ViewQuery::Tree(options), _) => views::tree::draw(runs.big(), options, &mut context),
        (ViewQuery::Machine(options), _) => views::machine::draw(runs.machine(), &options.rows, &mut context),
        (ViewQuery::Syntax(options), _) => views::syntax::draw(runs.small(), options, &mut context),
        (ViewQuery::Continuation | ViewQuery::Meaning(_), _) => {
            views::continuation::draw(runs.continuation(), &mut context)
        }
    };
    let scene = Scene {
        position,
        length,
        is_length_final,
        ending: ending.map(|it| it.conclusion(step, prepared.source())),
        agreement: ending
            .filter(|_| prepared.own_code.is_none())
            .map(|_| agreement::check(runs, semantics, budget, &mut fuel)),
        narration,
        next: ending
            .and_then(Ending::span)
            .or(next)
            .filter(|span| !span.is_empty() && prepared.own_code.is_none()),
        view,
        legend: context.writer.legend(),
        schemata,
    };
    (Body::Ready(Box::new(scene)), Some(states))
}

/// The step that the target comes to, or `None` if the fuel runs out before it.
fn reach(timeline: &mut dyn Timeline, target: Target, budget: u64, fuel: &mut u64) -> Option<u64> {
    let wanted = match target {
        Target::Step(step) => step.min(budget),
        Target::End => budget,
    };
    timeline.advance(budget, &mut LOOKAHEAD.saturating_sub(timeline.effort()));
    timeline.advance(wanted, fuel);
    match timeline.ending(budget) {
        Some((last, _)) => Some(wanted.min(last)),
        None => (timeline.length() >= wanted).then_some(wanted),
    }
}

fn semantics_of(view: &ViewQuery) -> Semantics {
    match view {
        ViewQuery::Steps(_) | ViewQuery::Syntax(_) => Semantics::Small,
        ViewQuery::Tree(_) => Semantics::Big,
        ViewQuery::Meaning(_) => Semantics::Denotational,
        ViewQuery::Continuation => Semantics::Continuation,
        ViewQuery::Machine(_) => Semantics::Machine,
    }
}
