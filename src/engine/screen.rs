//! Answers a query of the page: a scene, with the editor's marks and the variable table around it.

use super::protocol::{Body, Culprit, Query, Refusal, Screen, VariableRow};
use super::runs::prepared::diagnose;
use super::runs::{Runs, breakpoints};
use super::scene::{check, slice};
use super::session::Session;
use super::views::States;
use super::views::history::history;
use crate::notation::{is_shortened, value};
use crate::rules::built_in_forms;
use crate::syntax::{Variable, Variables, parse_program};

const MOST_VARIABLES: usize = 200;

pub fn show(session: &mut Session, query: &Query) -> Screen {
    session.with_progress(|progress| {
        let prepared = progress.runs.prepared;
        let (body, states) = match check(prepared, &query.view) {
            Ok(()) => slice(progress, query),
            Err(refusal) => (Body::Refused(refusal), None),
        };
        let states = states.unwrap_or_else(|| States::unchanged(prepared.initial.clone()));
        let runs = &mut progress.runs;
        Screen {
            diagnostics: prepared.diagnostics.clone(),
            variables: variable_rows(runs, states),
            unlisted_variables: prepared.vocabulary().variables.len().saturating_sub(MOST_VARIABLES),
            uses: Default::default(),
            locals: Default::default(),
            output: Default::default(),
            scopes: Vec::new(),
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
    // A mistake in a starting value is mended in the table, so the table stays.
    if matches!(refusal.culprit, Culprit::State(_)) {
        let _ = parse_program(&query.job.code, &built_in_forms(), &mut variables);
    }
    let row = |it: Variable| VariableRow {
        name: it.name().to_owned(),
        now: None,
        is_shortened: false,
        has_changed: false,
        is_hidden: false,
    };
    Screen {
        diagnostics: diagnose(&query.job.code),
        variables: variables.iter().take(MOST_VARIABLES).map(row).collect(),
        unlisted_variables: variables.count().saturating_sub(MOST_VARIABLES),
        uses: Default::default(),
        locals: Default::default(),
        output: Default::default(),
        scopes: Vec::new(),
        breakpoints: query.breakpoints.lines.clone(),
        history: None,
        body: Body::Refused(refusal),
    }
}

fn variable_rows(runs: &Runs, States { now, earlier_version }: States) -> Vec<VariableRow> {
    let now = runs.with_logical_values(now);
    let row = |variable| {
        let shown = now.get(variable).map(|it| runs.prepared.vocabulary().alphabet.respell(value(it)));
        let has_changed = now.is_written_since(variable, earlier_version);
        VariableRow {
            name: variable.name().to_owned(),
            is_shortened: shown.as_ref().is_some_and(is_shortened),
            now: shown,
            has_changed,
            is_hidden: false,
        }
    };
    runs.prepared.vocabulary().variables.iter().take(MOST_VARIABLES).map(row).collect()
}
