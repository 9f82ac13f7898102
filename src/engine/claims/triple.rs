//! Puts the finding on a Hoare triple into words.

use super::conditions::{self, Source, listing_order, status_of};
use super::{check_provable, in_words, refusal, report_of};
use crate::engine::prepared::Prepared;
use crate::engine::protocol::{ClaimReport, Refusal, Status};
use crate::logic::prover::to_smtlib;
use crate::logic::triple::Verification;
use crate::logic::{Fate, Finding};
use crate::notation::words::counted;
use crate::syntax::{Span, Statement};

pub const NO_CLAIM: &str = "There is no claim to check. Write `{P}` before the program and `{Q}` after it, or `[P]` and `[Q]` to claim also that it ends.";

pub fn verify(prepared: &Prepared) -> Result<ClaimReport, Refusal> {
    check_provable(prepared)?;
    let (source, end) = (Source::new(prepared.source()), prepared.source().trim_end().len());
    let verification = prepared.verification().ok_or_else(|| refusal(NO_CLAIM, Span::new(end, end)))?;
    let describe = |index: usize| conditions::report(&verification.conditions[index], &source);
    let summary = triple_summary(verification, prepared);
    let mut report = report_of(&verification.finding, summary, &prepared.variables, prepared);
    report.conditions = Some(listing_order(verification).into_iter().map(describe).collect());
    Ok(report)
}

/// The script for the condition that is listed under `number`.
pub fn smtlib(prepared: &Prepared, number: usize) -> String {
    let script = prepared.verification().and_then(|verification| {
        let index = *listing_order(verification).get(number.checked_sub(1)?)?;
        Some(to_smtlib(&verification.conditions[index].0.formula))
    });
    script.unwrap_or_default()
}

pub fn triple_summary(verification: &Verification, prepared: &Prepared) -> String {
    match &verification.finding {
        Finding::Proved if prepared.program.annotations.is_total => {
            "Proved: from every state that meets the precondition, the program ends in one that meets the postcondition.".to_owned()
        }
        Finding::Proved => {
            "Proved: if the program starts in a state that meets the precondition and ends, the postcondition holds.".to_owned()
        }
        Finding::Refuted((_, fate)) => {
            let what =
                if let Fate::Ends(_) = fate { "ends with the postcondition false" } else { in_words(fate) };
            format!("Refuted: this state meets the precondition, and from it the program {what}.")
        }
        Finding::Unknown { states_tried } => format!(
            "Unknown: {}. No run broke the claim, in {} tried.",
            why_unproved(verification, prepared.source()),
            counted(*states_tried, "starting state")
        ),
    }
}

fn why_unproved(verification: &Verification, source: &str) -> String {
    let line = |whole: &Statement| whole.span().line_and_column(source).0;
    let order = listing_order(verification);
    let first =
        |status| order.iter().position(|&index| status_of(&verification.conditions[index].1) == status);
    if verification.is_too_large {
        "the conditions grow too large to work with. Midconditions would cut them short".to_owned()
    } else if let Some(whole) = verification.loops_without_invariant.first() {
        format!("the loop on line {} needs an invariant", line(whole))
    } else if let Some(whole) = verification.loops_without_variant.first() {
        format!("the loop on line {} needs a variant", line(whole))
    } else if let Some(index) = first(Status::Fails) {
        format!("condition {} fails, so these annotations do not prove the claim", index + 1)
    } else {
        let index = first(Status::Open).unwrap_or_default();
        format!("condition {} is open, as the prover could neither prove nor refute it", index + 1)
    }
}
