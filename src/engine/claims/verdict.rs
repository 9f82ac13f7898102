//! What the reports on triples and on pairs of programs share.

use std::collections::BTreeMap;

use crate::engine::protocol::{ClaimReport, Culprit, Refusal, Verdict};
use crate::engine::runs::coverage;
use crate::engine::runs::prepared::Prepared;
use crate::logic::{Fate, Finding};
use crate::semantics::State;
use crate::syntax::{Span, Variables};

/// Refuses a program that the logic has no rules for.
pub fn check_provable(prepared: &Prepared) -> Result<(), Refusal> {
    coverage::check_provable(&prepared.program.body, &prepared.extensions)
}

/// Refuses a program that cannot be compared with another.
pub fn check_comparable(prepared: &Prepared) -> Result<(), Refusal> {
    coverage::check_comparable(&prepared.program.body, &prepared.extensions)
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
    ClaimReport {
        verdict,
        reason,
        counterexample,
        instance: None,
        choices: None,
        range: None,
        conditions: None,
        laws: None,
        states_tried,
        warnings,
    }
}

pub fn refusal(message: &str, span: Span) -> Refusal {
    Refusal { message: message.to_owned(), culprit: Culprit::Program(span), switch: None }
}

pub fn in_words(fate: &Fate) -> &'static str {
    match fate {
        Fate::Ends(_) => "ends",
        Fate::Stuck(_) => "gets stuck",
        Fate::Raised => "raises an exception that nothing handles",
        Fate::Loops => "provably never ends",
        Fate::Returns => "comes back to a configuration and can go round so for ever",
        Fate::Unknown => "runs on",
    }
}
