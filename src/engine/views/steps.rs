//! The derivation sequence, and the tree that justifies each step.

use super::assertions::Assertions;
use super::{Context, Drawing, Moment, becomes};
use crate::engine::protocol::{RowsQuery, View};
use crate::engine::runs::run::Run;
use crate::notation::rules::small_step::RULES;
use crate::notation::rules::{Letters, Rulebook};
use crate::notation::words::counted;
use crate::notation::{Calculation, Derivation, Formula, Justification, Row, Support, Writer};
use crate::number::with_commas;
use crate::semantics::Stepper;
use crate::semantics::small_step::{Inference, Phrase, Rule, SmallStep};
use crate::syntax::StatementKind;

/// A justification shows this many lines at its top and at its bottom, and leaves out the rest.
const END_LINES: usize = 8;
const MOST_RULE_NAMES: usize = 6;

pub fn draw<'p>(run: &Run<SmallStep<'p>>, query: &RowsQuery, context: &mut Context<'p>) -> Drawing {
    let rulebook = context.rulebook(RULES);
    let (current, most, writer) = (context.step, context.rows, &mut context.writer);
    let marks_every_redex = writer.style.rules.traits().expressions_have_rules;
    let (mut opened, assertions) = (Vec::new(), Assertions::of(context.prepared));
    let mut rows = Moment::rows(run, query, [current, most], |number, moment| {
        opened.push(moment.before.as_ref().filter(|_| query.opened.contains(&number)).cloned());
        let row = row(number, moment, number == current || marks_every_redex, &rulebook, writer);
        Row { checks: assertions.as_ref().map(|it| it.passed(moment, writer)).unwrap_or_default(), ..row }
    });
    // After the rows, so that a state's name stands for it as a row has it, with no local values.
    for (row, before) in rows.iter_mut().zip(opened) {
        row.justification = before.and_then(|before| justify(&before, &rulebook, writer));
    }
    describe(run, View::Steps(rows), context)
}

pub fn row(
    number: u64,
    moment: &Moment<SmallStep>,
    marks_redex: bool,
    rulebook: &Rulebook<Rule>,
    writer: &mut Writer,
) -> Row {
    let configuration = moment.now.configuration();
    Row {
        number,
        arrow: writer.style.math(if number == 0 { "" } else { "⇒" }, []),
        configuration: match configuration.phrase {
            None => writer.final_state(&configuration.state),
            Some(_) => writer.configuration(&configuration, marks_redex),
        },
        rules: moment
            .before
            .as_ref()
            .map(|before| rule_names(&before.next_rules(), rulebook))
            .unwrap_or_default(),
        ..Row::default()
    }
}

/// All that goes with a view of the small-step run at its current step.
pub fn describe(run: &Run<SmallStep>, view: View, context: &mut Context) -> Drawing {
    let moment = Moment::at(run, context.step);
    let rulebook = context.rulebook(RULES);
    let inferences = moment.before.as_ref().map(shown_inferences).unwrap_or_default();
    let clause = inferences.first().map(|axiom| match (axiom.rule, &axiom.before.phrase) {
        (Rule::Assign, Some(Phrase::Statement(statement)))
            if let StatementKind::Assign(variable, _) = statement.kind() =>
        {
            becomes(variable, &axiom.after.state, context.prepared)
        }
        _ => rulebook.explanation(axiom.rule).to_owned(),
    });
    let mut states = moment.states();
    states.now = moment.now.outer_state();
    Drawing {
        view,
        narration: context.narration(clause),
        next: moment.now.next_span(),
        states,
        schemata: context
            .schemata(RULES, |writer| inferences.iter().map(|it| (it.rule, letters(it, writer))).collect()),
    }
}

/// Outermost first. A rule that is used many times over is named once, with a count.
fn rule_names(rules: &[Rule], rulebook: &Rulebook<Rule>) -> Formula {
    let runs: Vec<&[Rule]> = rules.chunk_by(|a, b| a == b && rules.len() > MOST_RULE_NAMES).rev().collect();
    let name = |(index, run): (usize, &&[Rule])| match run.len() {
        _ if index + 1 < runs.len() && index == MOST_RULE_NAMES => Some(Formula::prose("⋯")),
        _ if index + 1 < runs.len() && index > MOST_RULE_NAMES => None,
        1 => Some(rulebook.name(run[0])),
        times => Some(rulebook.name(run[0]).then(Formula::prose(&format!("×{}", with_commas(times as u64))))),
    };
    Formula::join(runs.iter().enumerate().filter_map(name), " ")
}

fn shown_inferences(before: &SmallStep) -> Vec<Inference> {
    let lines = before.next_rules().len();
    before.next_inferences(|line| line < END_LINES || line + END_LINES >= lines)
}

fn justify(before: &SmallStep, rulebook: &Rulebook<Rule>, writer: &mut Writer) -> Option<Justification> {
    let inferences = shown_inferences(before);
    let hidden = before.next_rules().len() - inferences.len();
    let calculation = calculate(inferences.first()?, writer);
    let mut above: Option<Derivation> = None;
    for (line, inference) in inferences.iter().enumerate() {
        let holes = [
            writer.configuration(&inference.before, line == 0),
            writer.configuration(&inference.after, false),
        ];
        let is_elided = hidden > 0 && line == END_LINES;
        let condition = calculation
            .as_ref()
            .filter(|_| line == 0)
            .and_then(|it| Some([it.left.clone(), it.lines.last()?.clone()]));
        let is_test = !matches!(inference.rule, Rule::Assign | Rule::LetValue);
        above = Some(Derivation {
            conclusion: writer.style.math("$ ⇒ $", holes),
            support: if is_elided {
                Support::Elided(counted(hidden as u64 + 1, "rule"))
            } else {
                Support::Rule
            },
            rule: if is_elided { Formula::default() } else { rulebook.name(inference.rule) },
            condition: condition
                .map(|it| writer.style.math(if is_test { "\"if \"$ = $" } else { "\"as \"$ = $" }, it))
                .unwrap_or_default(),
            premises: above.into_iter().collect(),
            ..Derivation::default()
        });
    }
    Some(Justification { derivation: above?, calculation })
}

/// 𝒜⟦a⟧s or ℬ⟦b⟧s, if the axiom has one.
fn calculate(axiom: &Inference, writer: &mut Writer) -> Option<Calculation> {
    let Some(Phrase::Statement(statement)) = &axiom.before.phrase else { return None };
    let needs_value = matches!(
        axiom.rule,
        Rule::Assign | Rule::IfTrue | Rule::IfFalse | Rule::WhileTrue | Rule::WhileFalse | Rule::LetValue
    );
    let expression = statement
        .kind()
        .expression()
        .filter(|_| needs_value && !writer.style.rules.traits().expressions_have_rules)?;
    let name = writer.state(&axiom.before.state);
    Some(writer.calculation(expression, &axiom.before.state, &name))
}

fn letters(inference: &Inference, writer: &mut Writer) -> Letters {
    let mut letters = Letters::default();
    if let Some(before) = &inference.before.phrase {
        letters.add_parts(before, "", writer);
    }
    if let Some(after) = &inference.after.phrase {
        letters.add_parts(after, "′", writer);
    }
    letters.add("s", writer.state(&inference.before.state));
    letters.add("s′", writer.state(&inference.after.state));
    letters
}
