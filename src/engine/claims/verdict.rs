//! What the reports on triples and on pairs of programs share.

use std::collections::BTreeMap;

use crate::engine::protocol::{ClaimReport, Culprit, Refusal, Verdict};
use crate::engine::runs::prepared::Prepared;
use crate::logic::{Fate, Finding};
use crate::semantics::{Extension, Extensions, State};
use crate::syntax::{Span, Variables};

pub const NO_FUNCTIONS: &str =
    "Proofs are about numbers alone, and do not cover functions or `let` in expressions.";
pub const NO_FORMS: &str = "Proofs do not cover this statement, which is defined by operational rules alone.";

/// Refuses a program that the logic has no rules for.
pub fn check_provable(prepared: &Prepared) -> Result<(), Refusal> {
    beyond_logic(&prepared.extensions).map_or(Ok(()), |(message, span)| Err(refusal(message, span)))
}

/// A construct that proofs have no rules for, with the words that refuse it.
pub fn beyond_logic(extensions: &Extensions) -> Option<(&'static str, Span)> {
    [(Extension::Functions, NO_FUNCTIONS), (Extension::Form, NO_FORMS)]
        .into_iter()
        .find_map(|(extension, message)| Some((message, extensions.first_use(extension)?)))
}

pub fn verdict_of<T>(finding: &Finding<T>) -> Verdict {
    match finding {
        Finding::Proved => Verdict::Proved,
        Finding::Refuted(_) => Verdict::Refuted,
        Finding::Unknown { .. } => Verdict::Unknown,
    }
}

pub fn whole_state(state: &State, variables: &Variables) -> BTreeMap<String, String> {
    variables.iter().filter_map(|it| Some((it.name().to_owned(), state.get(&it)?.to_string()))).collect()
}

pub fn report_of<T>(
    finding: &Finding<(State, T)>,
    reason: String,
    variables: &Variables,
    prepared: &Prepared,
) -> ClaimReport {
    let (counterexample, states_tried) = match finding {
        Finding::Proved => (None, None),
        Finding::Refuted((state, _)) => (Some(whole_state(state, variables)), None),
        Finding::Unknown { states_tried } => (None, Some(*states_tried)),
    };
    let (verdict, warnings) = (verdict_of(finding), prepared.warnings());
    ClaimReport { verdict, reason, counterexample, conditions: None, laws: None, states_tried, warnings }
}

pub fn refusal(message: &str, span: Span) -> Refusal {
    Refusal { message: message.to_owned(), culprit: Culprit::Program(span), switch: None }
}

pub fn in_words(fate: &Fate) -> &'static str {
    match fate {
        Fate::Ends(_) => "ends",
        Fate::Stuck => "gets stuck",
        Fate::Raised => "raises an exception that nothing handles",
        Fate::Loops => "provably never ends",
        Fate::Unknown => "runs on",
    }
}
