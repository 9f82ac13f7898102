//! The derivation sequence.

use super::arrival::Arrival;
use super::assertions::Assertions;
use super::justification::justify;
use super::{Context, Drawing};
use crate::engine::protocol::{RowsQuery, View};
use crate::engine::runs::operational::Sequence;
use crate::notation::{Formula, Row, Writer, rule_name};
use crate::number::with_commas;
use crate::rules::{Arrow, Configuration, NextStep, Rule};

const MOST_RULE_NAMES: usize = 6;

pub fn draw<'p>(run: &dyn Sequence<'p>, query: &RowsQuery, context: &mut Context<'p>) -> Drawing {
    let (rules, numbers) = (&context.prepared.rules, context.row_numbers(query));
    let (current, writer) = (context.step, &mut context.writer);
    let (mut opened, assertions) = (Vec::new(), Assertions::of(context.prepared));
    let (mut rows, last) = Arrival::rows(run, (rules, Arrow::Small), numbers, |number, arrival| {
        opened.push(arrival.by.as_ref().filter(|_| query.opened.contains(&number)).map(|it| it.from.clone()));
        // Where expressions take steps, one could not tell otherwise what each step was about.
        let row = row(number, arrival, number == current || rules.has_expression_steps(), writer);
        Row { checks: assertions.as_ref().map(|it| it.passed(arrival, writer)).unwrap_or_default(), ..row }
    });
    // After the rows, so that a state's name stands for it as a row has it, with no local values.
    for (row, before) in rows.iter_mut().zip(opened) {
        row.justification =
            before.and_then(|it| justify(&NextStep::of(rules, Arrow::Small, it), rules, writer));
    }
    let is_current = rows.last().is_some_and(|row| row.number == current);
    let arrival = if is_current { last } else { Arrival::at(run, rules, Arrow::Small, current) };
    context.describe(View::Steps(rows), &arrival, run)
}

pub fn row(number: u64, arrival: &Arrival, marks_redex: bool, writer: &mut Writer) -> Row {
    Row {
        number,
        arrow: if number == 0 { Formula::default() } else { writer.style.arrow(Arrow::Small) },
        configuration: match arrival.now() {
            Configuration::State(state) => writer.final_state(state),
            _ => writer.configuration_before(&arrival.next, marks_redex),
        },
        rules: arrival.by.as_ref().map(rule_names).unwrap_or_default(),
        ..Row::default()
    }
}

/// Outermost first. A rule that is used many times over is named once, with a count.
pub fn rule_names(step: &NextStep) -> Formula {
    let rules: Vec<&Rule> = step.rules().collect();
    let runs: Vec<_> = rules.chunk_by(|a, b| std::ptr::eq(*a, *b) && rules.len() > MOST_RULE_NAMES).collect();
    let name = |(index, run): (usize, &&[&Rule])| match run.len() {
        _ if index + 1 < runs.len() && index == MOST_RULE_NAMES => Some(Formula::prose("⋯")),
        _ if index + 1 < runs.len() && index > MOST_RULE_NAMES => None,
        1 => Some(rule_name(&run[0].name)),
        times => {
            Some(rule_name(&run[0].name).then(Formula::prose(&format!("×{}", with_commas(times as u64)))))
        }
    };
    Formula::join(runs.iter().enumerate().filter_map(name), " ")
}
