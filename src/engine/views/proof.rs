//! The verdict on a Hoare triple, its conditions, and the proof in two forms.

use super::{Context, Drawing, States};
use crate::engine::claims::conditions::{Source, description, failing_state, listing_order, status_of};
use crate::engine::claims::{NO_CLAIM, triple_summary, verdict_of, whole_state};
use crate::engine::protocol::{ConditionRow, Counterexample, ProofView, Status, View};
use crate::engine::runs::prepared::Prepared;
use crate::logic::Finding;
use crate::logic::hoare::{Condition, Rule};
use crate::logic::prover::Answer;
use crate::logic::triple::Verification;
use crate::notation::proofs::ProofWriter;
use crate::notation::rules::hoare::{PARTIAL, TOTAL};
use crate::notation::rules::{Entry, Rulebook};
use crate::notation::{Schema, Writer};
use crate::semantics::State;
use crate::syntax::{Edit, Fix, Forms, Span, Statement, TokenClass, Variables, highlight};

const MOST_CONDITIONS: usize = 100;
const MOST_REQUESTS: usize = 5;

/// The last position of the view's timeline.
pub fn length(prepared: &Prepared) -> u64 {
    prepared.verification().map_or(0, |it| it.conditions.len().min(MOST_CONDITIONS) as u64)
}

pub fn draw(context: &mut Context) -> Drawing {
    let prepared = context.prepared;
    let rules = if prepared.program.annotations.is_total { TOTAL } else { PARTIAL };
    let view = match prepared.verification() {
        None => ProofView {
            summary: NO_CLAIM.to_owned(),
            requests: vec![add_claim(prepared)],
            ..ProofView::default()
        },
        Some(verification) => checked(verification, context.rulebook(rules), prepared, &mut context.writer),
    };
    let current = (context.step as usize).checked_sub(1).and_then(|index| view.conditions.get(index));
    let narration = current.map_or(view.summary.clone(), |condition| {
        let status = match condition.status {
            Status::Holds => "It holds",
            Status::Fails => "It fails",
            Status::Open => "It is open",
        };
        format!("Condition {}: {}. {status}.", context.step, condition.description)
    });
    Drawing {
        narration,
        next: current.map(|condition| condition.span),
        view: View::Proof(view),
        states: States::unchanged(prepared.initial.clone()),
        schemata: schemata(rules, context),
    }
}

/// A variation of a rule, such as one that allows for division by zero, is listed only if the proof uses it.
fn schemata(rules: &'static [Entry<Rule>], context: &mut Context) -> Vec<Schema> {
    let prepared = context.prepared;
    let proof = prepared.verification().and_then(|verification| verification.proof.as_ref());
    let is_wanted = |rule: Rule| {
        !rule.is_variation() || proof.is_some_and(|proof| proof.descendants().any(|it| it.rule == rule))
    };
    let (rulebook, schemata) = (context.rulebook(rules), context.schemata(rules, |_| Vec::new()));
    let listed = rulebook.listed(&prepared.program.body, &prepared.extensions).zip(schemata);
    listed.filter(|(entry, _)| is_wanted(entry.rule)).map(|(_, schema)| schema).collect()
}

pub fn counterexample(state: &State, variables: &Variables, writer: &Writer) -> Counterexample {
    let bindings: Vec<_> =
        whole_state(state, variables).into_iter().map(|(name, value)| format!("{name}={value}")).collect();
    Counterexample {
        shown: writer.in_full(state, &variables.iter().collect::<Vec<_>>()),
        state: bindings.join(", "),
        choices: Vec::new(),
        range: String::new(),
    }
}

fn checked(
    verification: &Verification,
    rulebook: Rulebook<Rule>,
    prepared: &Prepared,
    writer: &mut Writer,
) -> ProofView {
    let (order, source) = (listing_order(verification), Source::new(prepared.source()));
    let mut numbers = vec![0; order.len()];
    order.iter().enumerate().for_each(|(place, index)| numbers[*index] = place + 1);
    let row = |index: &usize| condition_row(&verification.conditions[*index], &source, writer);
    let mut view = ProofView {
        verdict: Some(verdict_of(&verification.finding)),
        summary: triple_summary(verification, prepared),
        requests: requests(verification, prepared),
        conditions: order.iter().take(MOST_CONDITIONS).map(row).collect(),
        ..ProofView::default()
    };
    if let Finding::Refuted((state, breach)) = &verification.finding {
        view.counterexample = Some(Counterexample {
            choices: breach.choices.options.clone(),
            range: breach.choices.typed_range().unwrap_or_default(),
            ..counterexample(state, &prepared.variables, writer)
        });
    }
    if let Some(proof) = &verification.proof {
        let is_total = prepared.program.annotations.is_total;
        let mut writer = ProofWriter {
            writer,
            rulebook,
            is_total,
            numbers: &numbers,
            arbitrary: &verification.arbitrary,
            named: Vec::new(),
        };
        view.annotated = writer.annotated_program(proof);
        view.tree = Some(writer.tree(proof));
    }
    view
}

fn condition_row(
    (condition, answer): &(Condition, Answer),
    source: &Source,
    writer: &mut Writer,
) -> ConditionRow {
    let state =
        failing_state(answer).map(|state| writer.in_full(&state, &condition.formula.free_variables()));
    let span = condition.place();
    ConditionRow {
        description: description(condition, source),
        span,
        line: source.line(span),
        formula: writer.expression(&condition.formula),
        status: status_of(answer),
        state: state.unwrap_or_default(),
    }
}

fn add_claim(prepared: &Prepared) -> Fix {
    let annotations = &prepared.program.annotations;
    let assertion = if annotations.is_total { "[true]" } else { "{true}" };
    let end = prepared.source().trim_end().len();
    let pre = annotations
        .precondition
        .is_none()
        .then(|| Edit { span: Span::default(), replacement: format!("{assertion}\n") });
    let post = Edit { span: Span::new(end, end), replacement: format!("\n{assertion}") };
    Fix { title: "Add a claim to fill in".to_owned(), edits: pre.into_iter().chain([post]).collect() }
}

fn requests(verification: &Verification, prepared: &Prepared) -> Vec<Fix> {
    if matches!(verification.finding, Finding::Proved) {
        return Vec::new();
    }
    let source = prepared.source();
    let ask = |whole: &Statement, what: &str, start: &str| {
        let span = end_of_test(source, whole);
        let title = format!("Give the loop on line {} {what}", whole.span().line_and_column(source).0);
        Fix { title, edits: vec![Edit { span, replacement: start.to_owned() }] }
    };
    let invariants = verification
        .loops_needing_invariant
        .iter()
        .map(|whole| ask(whole, "an invariant", " invariant true"));
    let variants =
        verification.loops_without_variant.iter().map(|whole| ask(whole, "a variant", " variant 0"));
    invariants.chain(variants).take(MOST_REQUESTS).collect()
}

/// The place after a loop's test or its last bound, and after the brackets and the label around that.
fn end_of_test(source: &str, whole: &Statement) -> Span {
    let tokens = highlight(source, &Forms::default());
    let is_star = |(span, class): &&(Span, TokenClass)| {
        span.start > whole.span().start && *class == TokenClass::Operator
    };
    let test = match whole.kind().expressions().last() {
        Some(test) => test.span(),
        None => tokens.iter().find(is_star).map_or(whole.span(), |(span, _)| *span),
    };
    let closes = |(span, class): &(Span, TokenClass)| {
        whole.span().contains(*span)
            && (*class == TokenClass::Label || source[span.start as usize..].starts_with([')', ']']))
    };
    let after = tokens.into_iter().filter(|(span, _)| span.start >= test.end);
    let end = after.take_while(closes).last().map_or(test.end, |(span, _)| span.end);
    Span { start: end, end }
}
