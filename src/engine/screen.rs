//! Answers a query of the page: a scene, with the editor's marks and the variable table around it.

use super::protocol::{Body, Culprit, Job, Output, Query, Refusal, Screen, Uses, VariableRow};
use super::runs::cursor::Cursor;
use super::runs::prepared::{Prepared, diagnose};
use super::runs::{Runs, breakpoints};
use super::scene::{check, slice};
use super::session::Session;
use super::views::history::history;
use super::views::locals::locals;
use super::views::{States, stepped_semantics};
use crate::notation::{is_shortened, value};
use crate::rules::{Operation, Scopes};
use crate::semantics::{NumberedState, Streams};
use crate::syntax::{BuiltIn, Variable, Variables};

const MOST_VARIABLES: usize = 200;
const MOST_OUTPUT_ITEMS: usize = 200;
const LONGEST_OUTPUT_ITEM: usize = 200;

pub fn show(session: &mut Session, query: &Query) -> Screen {
    session.with_progress(|progress| {
        let prepared = progress.runs.prepared;
        let (body, states) = match check(prepared, &query.view) {
            Ok(()) => slice(progress, query),
            Err(refusal) => (Body::Refused(refusal), None),
        };
        let mut states = states.unwrap_or_else(|| States::unchanged(prepared.initial.clone()));
        let runs = &mut progress.runs;
        let uses = Uses { choice: runs.can_choose(), ..uses(prepared) };
        let has_locals = uses.procedures || prepared.rules.has(BuiltIn::Var);
        let (mut now, mut before, mut scopes) = (None, None, Vec::new());
        if let (Body::Ready(scene), Some(semantics)) = (&body, stepped_semantics(&query.view))
            && (has_locals || uses.output)
        {
            now = Some(runs.cursor(semantics, scene.position));
            before = scene.position.checked_sub(1).map(|step| runs.cursor(semantics, step));
            if uses.procedures && scene.ending.is_some() {
                scopes = progress.caches.scope_results(runs, &(semantics, query.job.steps)).to_vec();
            }
        }
        let output = output(&states.now, before.as_ref().map(Cursor::state));
        let [inside, earlier] = [now, before].map(|it| it.filter(|_| has_locals).and_then(|it| it.scopes()));
        if let Some(inside) = &inside {
            states.now = inside.globals();
        }
        Screen {
            diagnostics: prepared.diagnostics.clone(),
            variables: variable_rows(runs, states, inside.as_ref()),
            unlisted_variables: prepared.vocabulary().globals.len().saturating_sub(MOST_VARIABLES),
            uses,
            locals: inside.map(|it| locals(&it, earlier.as_ref(), prepared)).unwrap_or_default(),
            output,
            scopes,
            breakpoints: breakpoints::placed(runs, &query.breakpoints.lines),
            history: match &body {
                Body::Ready(scene) => history(runs, &mut progress.caches, query, scene.position),
                Body::Refused(_) | Body::Working { .. } => None,
            },
            body,
        }
    })
}

/// The screen for a job that could not be read.
pub fn unprepared(query: &Query, refusal: Refusal) -> Screen {
    let mut variables = Variables::default();
    let diagnostics = diagnose(&query.job, query.view.takes_letters(), &mut variables);
    // The table does not come and go with every key that is typed in the rules.
    if !matches!(refusal.culprit, Culprit::Rules(_)) {
        variables = Variables::default();
    }
    // A mistake in a starting value is mended in the table, so the table stays.
    let mut uses = Uses::default();
    if matches!(refusal.culprit, Culprit::State(_) | Culprit::Input(_) | Culprit::Range(_)) {
        let (state, input, range) = Default::default();
        if let Ok(prepared) = Prepared::read(
            &Job { state, input, range, ..query.job.clone() },
            None,
            query.view.takes_letters(),
        ) {
            (uses, variables) = (self::uses(&prepared), prepared.variables);
        }
    }
    // A field that is wrong must be in sight, whatever the program is.
    uses.input |= matches!(refusal.culprit, Culprit::Input(_));
    uses.range |= matches!(refusal.culprit, Culprit::Range(_));
    let row = |it: Variable| VariableRow {
        name: it.name().to_owned(),
        now: None,
        is_shortened: false,
        has_changed: false,
        is_hidden: false,
    };
    Screen {
        diagnostics,
        variables: variables.iter().take(MOST_VARIABLES).map(row).collect(),
        unlisted_variables: variables.count().saturating_sub(MOST_VARIABLES),
        uses,
        locals: Default::default(),
        output: Default::default(),
        scopes: Vec::new(),
        breakpoints: query.breakpoints.lines.clone(),
        history: None,
        body: Body::Refused(refusal),
    }
}

fn uses(prepared: &Prepared) -> Uses {
    let rules = &prepared.rules;
    Uses {
        choice: rules.can_choose(),
        range: rules.offers_any(),
        input: rules.has_operation(Operation::Read),
        output: rules.has_operation(Operation::Print),
        procedures: rules.scope().is_some(),
        own_machine: prepared.has_own_machine(),
    }
}

fn output(now: &NumberedState, before: Option<&NumberedState>) -> Output {
    let Some(streams) = now.streams() else { return Output::default() };
    let (printed, mut items) = (streams.items_printed(), streams.latest_items(MOST_OUTPUT_ITEMS));
    for item in &mut items {
        if let Some((cut, _)) = item.char_indices().nth(LONGEST_OUTPUT_ITEM) {
            item.replace_range(cut.., "…");
        }
    }
    let earlier = before.and_then(NumberedState::streams).map_or(printed, Streams::items_printed);
    Output {
        items_before: printed - items.len(),
        new_items: printed.saturating_sub(earlier).min(items.len()),
        items,
    }
}

fn variable_rows(
    runs: &Runs,
    States { now, earlier_version }: States,
    scopes: Option<&Scopes>,
) -> Vec<VariableRow> {
    let now = runs.with_logical_values(now);
    let row = |variable| {
        let shown = now.get(variable).map(|it| runs.prepared.vocabulary().alphabet.respell(value(it)));
        let has_changed = now.is_written_since(variable, earlier_version);
        VariableRow {
            name: variable.name().to_owned(),
            is_shortened: shown.as_ref().is_some_and(is_shortened),
            now: shown,
            has_changed,
            is_hidden: scopes.is_some_and(|it| it.hides(variable)),
        }
    };
    runs.prepared.vocabulary().globals.iter().take(MOST_VARIABLES).map(row).collect()
}
