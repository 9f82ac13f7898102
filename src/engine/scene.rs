//! Finds the place on a view's timeline that a query asks for, and has the view draw it.

use super::claims;
use super::protocol::{
    Accord, Agreement, Body, Conclusion, Query, Refusal, Scene, Stop, Target, View, ViewQuery, WINDOW_ROWS,
};
use super::runs::ending::Ending;
use super::runs::prepared::Prepared;
use super::runs::{Runs, SLICE, agreement, breakpoints, explorations, own_agreement};
use super::session::Progress;
use super::views::conclusion::conclude;
use super::views::{self, Context, Drawing, States, practice, semantics_of, stepped_semantics};
use crate::notation::{Style, Writer};
use crate::rules::Arrow;
use crate::rules::exploration::Exploration;
use crate::semantics::{NumberedState, Semantics};

/// A place on a view's timeline.
struct Place {
    position: u64,
    length: u64,
    is_length_final: bool,
    /// The step of the view's run. It differs from the position only in Meaning.
    step: u64,
    ending: Option<Ending>,
    is_at_breakpoint: bool,
}

/// Refuses a view that has no rules for some construct of the program.
pub fn check(prepared: &Prepared, view: &ViewQuery) -> Result<(), Refusal> {
    match view {
        ViewQuery::Compare(_) => claims::check_comparable(prepared),
        ViewQuery::Check => Ok(()),
        _ => {
            rules_of(view).map_or_else(|| claims::check_provable(prepared), |it| prepared.check_coverage(it))
        }
    }
}

/// The semantics that a view shows, in one run or in all.
fn rules_of(view: &ViewQuery) -> Option<Semantics> {
    match view {
        ViewQuery::Outcomes => Some(Semantics::Small),
        ViewQuery::Work(_) => Some(Semantics::Big),
        _ => semantics_of(view),
    }
}

/// The scene and its state, however long it takes to get there.
pub fn whole(progress: &mut Progress, query: &Query, rows: u64) -> Result<(Scene, NumberedState), Refusal> {
    check(progress.runs.prepared, &query.view)?;
    if query.view == ViewQuery::Outcomes {
        progress.caches.paths(explorations::IN_THE_PAGE).advance(&mut { u64::MAX });
    }
    loop {
        if let (Body::Ready(scene), Some(states)) = compose(progress, query, rows, &mut { SLICE }) {
            return Ok((*scene, states.now));
        }
    }
}

/// Does one slice of work: towards the scene, and at the end of a run towards its agreement line.
pub fn slice(progress: &mut Progress, query: &Query) -> (Body, Option<States>) {
    let mut fuel = SLICE;
    let (mut scene, states) = match progress.awaiting_agreement.take().filter(|(own, ..)| own == query) {
        Some((_, scene, states)) => (scene, states),
        None => match compose(progress, query, WINDOW_ROWS, &mut fuel) {
            (Body::Ready(scene), Some(states)) => (scene, states),
            unfinished => return unfinished,
        },
    };
    if scene.ending.is_some() {
        scene.agreement = compare_semantics(progress, query, &mut fuel);
    }
    if scene.agreement.as_ref().is_some_and(|it| it.verdict == Accord::Checking) {
        progress.awaiting_agreement = Some((query.clone(), scene.clone(), states.clone()));
    }
    (Body::Ready(scene), Some(states))
}

fn compare_semantics(progress: &mut Progress, query: &Query, fuel: &mut u64) -> Option<Agreement> {
    let prepared = progress.runs.prepared;
    // Own code need not agree with anything.
    let own = rules_of(&query.view).filter(|_| prepared.own_code.is_none())?;
    if query.job.rule_file.is_some() {
        return own_agreement::check(
            &mut progress.runs,
            progress.caches.outcome_sets(),
            own,
            query.job.steps,
            fuel,
        );
    }
    Some(match prepared.rules.can_choose() {
        true => progress.caches.outcome_sets().compare(fuel),
        false => agreement::check(&mut progress.runs, own, query.job.steps, fuel),
    })
}

/// `rows` is the most that a sequence shows.
fn compose(progress: &mut Progress, query: &Query, rows: u64, fuel: &mut u64) -> (Body, Option<States>) {
    let (prepared, semantics) = (progress.runs.prepared, semantics_of(&query.view));
    let Place { position, mut length, is_length_final, step, ending, is_at_breakpoint } =
        match locate(progress, query, fuel) {
            Ok(place) => place,
            Err(reached) => {
                let timeline = semantics.map(|it| progress.runs.timeline(it));
                return (
                    Body::Working { reached },
                    timeline.map(|it| States::unchanged(it.outer_state_at(it.length()))),
                );
            }
        };
    let has_rule_sets = matches!(rules_of(&query.view), Some(Semantics::Small | Semantics::Big));
    let writer = Writer::new(
        prepared.vocabulary(),
        if has_rule_sets { Style::of(prepared.rules.file.notation) } else { Style::default() },
        query.names,
    );
    let mut context = Context { prepared, step, ending, rows, writer, wants_schemata: query.schemata };
    let Drawing { mut view, narration, next, states, schemata } =
        draw(progress, &query.view, position, &mut context);
    let runs = &mut progress.runs;
    if let View::Compare(compare) = &view {
        length = compare.runs.iter().map(|run| run.rows.len() as u64 - 1).max().unwrap_or(0);
    }
    let conclusion = match &view {
        View::Outcomes(outcomes) if !outcomes.is_growing => {
            Some(Conclusion { sentence: narration.clone(), ..Conclusion::default() })
        }
        _ => semantics.and_then(|it| conclude(runs, it, &mut view, &mut context)),
    };
    let is_steps = matches!(query.view, ViewQuery::Steps(_));
    let fork = is_steps.then(|| views::fork::fork(runs.sequence(Arrow::Small), &mut context)).flatten();
    let is_compiled = prepared.own_code.is_none();
    let scene = Scene {
        position: position.min(length),
        length,
        is_length_final,
        is_at_breakpoint,
        is_in_loop: ending.is_none()
            && stepped_semantics(&query.view).and_then(|it| breakpoints::loop_at(runs, it, step)).is_some(),
        ending: conclusion,
        agreement: None,
        narration,
        next: ending.and_then(Ending::span).or(next).filter(|span| !span.is_empty() && is_compiled),
        view,
        legend: context.writer.legend(),
        schemata,
        exercise: (query.practice && ending.is_none())
            .then(|| practice::exercise(runs, &query.view, step))
            .flatten(),
        fork,
    };
    (Body::Ready(Box::new(scene)), Some(states))
}

fn draw<'p>(
    progress: &mut Progress<'p>,
    view: &ViewQuery,
    position: u64,
    context: &mut Context<'p>,
) -> Drawing {
    let Progress { runs, caches, .. } = progress;
    match view {
        ViewQuery::Steps(rows) => views::steps::draw(runs.sequence(Arrow::Small), rows, context),
        ViewQuery::Tree(options) => views::tree::draw(runs.big(), options, context),
        ViewQuery::Work(work) => practice::tree::draw(work, context),
        ViewQuery::Meaning(options) => {
            caches.approximations(options).draw(runs.denotational(), position, context)
        }
        ViewQuery::Continuation => views::continuation::draw(runs.continuation(), context),
        ViewQuery::Machine(options) => {
            views::machine::draw(runs.sequence(Arrow::Machine), &options.rows, context)
        }
        ViewQuery::Syntax(options) => {
            let state = runs.timeline(Semantics::Small).outer_state_at(context.step);
            let state = runs.with_logical_values(state);
            views::syntax::draw(runs.sequence(Arrow::Small), &state, options, context)
        }
        ViewQuery::Outcomes => views::outcomes::draw(caches.paths(explorations::IN_THE_PAGE), context),
        ViewQuery::Proof => views::proof::draw(context),
        ViewQuery::Check => views::check::backdrop(context),
        ViewQuery::Compare(other) => {
            let comparison = (!other.trim().is_empty()).then(|| caches.comparison(other));
            views::compare::draw(comparison.as_deref(), other, context)
        }
    }
}

/// If the fuel runs out first, the error is the furthest position that can be shown.
fn locate(progress: &mut Progress, query: &Query, fuel: &mut u64) -> Result<Place, u64> {
    let Progress { runs, caches, search, .. } = progress;
    let wanted = match query.target {
        Target::Step(step) => step,
        Target::End => u64::MAX,
    };
    let fixed = |length: u64| Place {
        position: wanted.min(length),
        length,
        is_length_final: true,
        step: wanted.min(length),
        ending: None,
        is_at_breakpoint: false,
    };
    match (&query.view, semantics_of(&query.view)) {
        // Its timeline is the n of Fⁿ(⊥), and the program's own run comes at the end of that.
        (ViewQuery::Meaning(options), Some(semantics)) => match caches.approximations(options).length() {
            length if wanted < length => Ok(Place { step: 0, ..fixed(length) }),
            length => {
                let Place { step, ending, .. } =
                    along_run(runs, semantics, u64::MAX, query.job.steps, fuel).or(Err(length - 1))?;
                Ok(Place { step, ending, ..fixed(length) })
            }
        },
        (_, Some(semantics)) => {
            let stop = breakpoints::first_stop(runs, search, semantics, query, wanted, fuel)?;
            let place = along_run(runs, semantics, stop.unwrap_or(wanted), query.job.steps, fuel)?;
            let seeks_line = matches!(query.breakpoints.stop, Some(Stop::AtLine { .. }));
            Ok(Place { is_at_breakpoint: seeks_line && stop.is_some() && place.ending.is_none(), ..place })
        }
        // What has been found is shown at every slice, so the search is never waited for.
        (ViewQuery::Outcomes, None) => {
            caches.paths(explorations::IN_THE_PAGE).advance(fuel);
            Ok(fixed(0))
        }
        (ViewQuery::Work(_), None) => Ok(fixed(0)),
        (ViewQuery::Proof, None) => Ok(fixed(views::proof::length(runs.prepared))),
        // How long the timeline of Compare is shows once its runs are drawn.
        (_, None) => Ok(fixed(u64::MAX)),
    }
}

fn along_run(
    runs: &mut Runs,
    semantics: Semantics,
    wanted: u64,
    budget: u64,
    fuel: &mut u64,
) -> Result<Place, u64> {
    runs.look_ahead(semantics, budget);
    let timeline = runs.advance(semantics, wanted, budget, fuel);
    let end = timeline.ending(budget);
    let length = end.map_or(timeline.length(), |(last, _)| last);
    if end.is_none() && (length < wanted || (length == wanted && timeline.is_searching())) {
        return Err(length);
    }
    let step = wanted.min(length);
    Ok(Place {
        position: step,
        length,
        is_length_final: end.is_some(),
        step,
        ending: end.filter(|_| step == length).map(|(_, it)| it),
        is_at_breakpoint: false,
    })
}
