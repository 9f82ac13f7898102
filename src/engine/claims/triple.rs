//! Puts the finding on a Hoare triple into words.

use super::conditions::{self, Source, failing_state, listing_order, status_of};
use super::verdict::{check_provable, in_words, refusal, report_of};
use crate::engine::protocol::{ClaimReport, Refusal, Status};
use crate::engine::runs::prepared::Prepared;
use crate::logic::conventions::{Convention, Use, used_by};
use crate::logic::hoare::Aim;
use crate::logic::prover::to_smtlib;
use crate::logic::triple::Verification;
use crate::logic::{Breach, Choices, Fate, Finding, Obstacle};
use crate::notation;
use crate::notation::words::{counted, quote_text};
use crate::syntax::{Annotations, BuiltIn, Span, Statement};

pub const NO_CLAIM: &str = "There is no claim to check. Write `{P}` before the program and `{Q}` after it, or `[P]` and `[Q]` to claim also that it ends.";

pub fn verify(prepared: &Prepared) -> Result<ClaimReport, Refusal> {
    check_provable(prepared)?;
    let (source, end) = (Source::new(prepared.source()), prepared.source().trim_end().len());
    let verification = prepared.verification().ok_or_else(|| refusal(NO_CLAIM, Span::new(end, end)))?;
    let describe = |index: usize| conditions::report(&verification.conditions[index], &source);
    let summary = triple_summary(verification, prepared);
    let mut report = report_of(&verification.finding, summary, &prepared.variables, prepared);
    report.conditions = Some(listing_order(verification).into_iter().map(describe).collect());
    if let Finding::Refuted((_, Breach { choices, .. })) = &verification.finding {
        report.choices = Some(choices.options.clone()).filter(|it| !it.is_empty());
        report.range = choices.typed_range();
    }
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
        Finding::Proved => proved(prepared),
        Finding::Refuted((start, Breach { choices, fate })) => {
            let Annotations { precondition, postcondition, .. } = &prepared.program.annotations;
            let mut uses: Vec<_> = precondition.iter().flat_map(|it| used_by(it, start)).collect();
            let what = match fate {
                Fate::Ends(end) => {
                    uses.extend(postcondition.iter().flat_map(|it| used_by(it, end)));
                    "ends with the postcondition false".to_owned()
                }
                Fate::Stuck(Obstacle::Assertion(span)) => {
                    format!("fails the `assert` on line {}", span.line_and_column(prepared.source()).0)
                }
                _ => in_words(fate).to_owned(),
            };
            format!(
                "Refuted: this state meets the precondition, and from it the program {what}{}.{}",
                path(choices),
                remarks(&uses)
            )
        }
        Finding::Unknown { states_tried } => format!(
            "Unknown: {} No run broke the claim, in {} tried.",
            why_unproved(verification, prepared.source()),
            counted(*states_tried, "starting state")
        ),
    }
}

/// What a proof has shown.
fn proved(prepared: &Prepared) -> String {
    let (annotations, has) = (&prepared.program.annotations, |built_in| prepared.rules.has(built_in));
    let subject = if prepared.rules.can_choose() { "every run" } else { "the program" };
    let unless = if has(BuiltIn::Assume) { ", unless an `assume` stops it" } else { "" };
    let asserts = if has(BuiltIn::Assert) { " No `assert` fails on the way." } else { "" };
    match (annotations.is_total, annotations.postcondition.is_some()) {
        (true, true) => format!(
            "Proved: from every state that meets the precondition, {subject} ends in one that meets the postcondition{unless}.{asserts}"
        ),
        (true, false) => {
            format!("Proved: from every state that meets the precondition, {subject} ends{unless}.{asserts}")
        }
        (false, true) => format!(
            "Proved: if the program starts in a state that meets the precondition and ends, the postcondition holds.{asserts}"
        ),
        (false, false) if annotations.precondition.is_none() => "Proved: no `assert` ever fails.".to_owned(),
        (false, false) => {
            "Proved: if the program starts in a state that meets the precondition, no `assert` fails."
                .to_owned()
        }
    }
}

/// How a run chooses, with a comma before it. Nothing for one that does not.
fn path(choices: &Choices) -> String {
    let options: Vec<_> = choices.options.iter().map(u32::to_string).collect();
    let options = (!options.is_empty()).then(|| format!("the choices {}", quote_text(&options.join(","))));
    let parts: Vec<_> =
        options.into_iter().chain(choices.typed_range().map(|it| format!("the range `{it}`"))).collect();
    if parts.is_empty() { String::new() } else { format!(", given {}", parts.join(" and ")) }
}

/// One sentence or more.
fn why_unproved(verification: &Verification, source: &str) -> String {
    if verification.is_too_large {
        return "the conditions grow too large to work with. Midconditions would cut them short.".to_owned();
    }
    let needs = |whole: &Statement, what: &str| {
        format!("the loop on line {} needs {what}.", whole.span().line_and_column(source).0)
    };
    let listed: Vec<_> =
        listing_order(verification).into_iter().map(|index| &verification.conditions[index]).collect();
    let first = |status| listed.iter().position(|(_, answer)| status_of(answer) == status);
    let Some(index) = first(Status::Fails) else {
        return match verification.loops_without_variant.first() {
            Some(whole) => needs(whole, "a variant"),
            None => {
                let number = first(Status::Open).unwrap_or_default() + 1;
                format!("condition {number} is open, as the prover could neither prove nor refute it.")
            }
        };
    };
    let (condition, answer) = listed[index];
    let is_its_loop = |whole: &&Statement| condition.origin.own_loop() == Some(whole.span());
    let lacks_variant = verification.loops_without_variant.iter().any(|whole| is_its_loop(&whole));
    let is_about_variant = matches!(condition.aim, Aim::VariantIsNatural(_) | Aim::VariantIsLowered(_));
    match verification.loops_needing_invariant.iter().find(is_its_loop) {
        Some(whole) if lacks_variant => needs(whole, "an invariant and a variant"),
        Some(whole) if is_about_variant => {
            format!("condition {} fails, so {}", index + 1, needs(whole, "another variant, or an invariant"))
        }
        Some(whole) => needs(whole, "an invariant"),
        None => {
            let uses = failing_state(answer).map(|state| used_by(&condition.formula, &state));
            let remarks = remarks(&uses.unwrap_or_default());
            format!("condition {} fails, so these annotations do not prove the claim.{remarks}", index + 1)
        }
    }
}

/// A sentence on each convention that is used, with a space before it.
fn remarks(uses: &[Use]) -> String {
    let mut text = String::new();
    for (index, Use { convention, written, applied, value }) in uses.iter().enumerate() {
        if uses[..index].iter().any(|earlier| earlier.convention == *convention) {
            continue;
        }
        let rule = match convention {
            Convention::Power => "a power counts as 1 unless its exponent is positive",
            Convention::Factorial => "the factorial of a negative number counts as 1",
            Convention::Rounding => "`/` rounds toward zero, and `%` has the sign of the dividend",
            Convention::DivisionByZero => "an assertion that divides by zero is false",
        };
        let [written, applied] = [written, applied].map(|it| quote_text(&it.to_string()));
        let subject = if written == applied { written } else { format!("{written} is {applied}, which") };
        let result =
            value.as_ref().map_or("has no value".to_owned(), |it| format!("is {}", notation::value(it)));
        text += &format!(" Here {subject} {result}: {rule}.");
    }
    text
}
