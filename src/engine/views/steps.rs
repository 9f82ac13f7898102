//! The derivation sequence.

use std::ops::RangeInclusive;

use super::arrival::Arrival;
use super::assertions::Assertions;
use super::justification::justify;
use super::{Context, Drawing};
use crate::engine::protocol::{RowsQuery, View, WINDOW_ROWS};
use crate::engine::runs::SLICE;
use crate::engine::runs::operational::Sequence;
use crate::notation::words::counted;
use crate::notation::{Check, Formula, Row, Writer, math, rule_name};
use crate::number::with_commas;
use crate::rules::{Arrow, Configuration, NextStep, Rule, Rules};
use crate::semantics::Stepper;

const MOST_RULE_NAMES: usize = 6;
const SLICES_FOR_ROWS: u64 = 3;

pub fn draw<'p>(run: &dyn Sequence<'p>, query: &RowsQuery, context: &mut Context<'p>) -> Drawing {
    let (rules, mut numbers) = (&context.prepared.rules, context.row_numbers(query));
    if context.prepared.job.rule_file.is_some() && query.first.is_none() && context.rows == WINDOW_ROWS {
        numbers = affordable(numbers, run, rules);
    }
    let (current, writer) = (context.step, &mut context.writer);
    let (mut opened, assertions) = (Vec::new(), Assertions::of(context.prepared));
    let (mut rows, last) = Arrival::rows(run, (rules, Arrow::Small), numbers, |number, arrival| {
        opened.push(arrival.by.as_ref().filter(|_| query.opened.contains(&number)).cloned());
        // Where expressions take steps, one could not tell otherwise what each step was about.
        let marks_redex =
            if number == current { !arrival.next.is_fork } else { rules.has_expression_steps() };
        let mut row = row(number, arrival, marks_redex, writer);
        row.checks = assertions.as_ref().map(|it| it.passed(arrival, writer)).unwrap_or_default();
        row.checks.extend(arrival.next.calls_left_out.filter(|_| number == current).map(left_out));
        row
    });
    // After the rows, so that a state's name stands for it as a row has it, with no local values.
    for (row, step) in rows.iter_mut().zip(opened) {
        row.justification = step.and_then(|it| justify(&it, rules, writer));
    }
    let is_current = rows.last().is_some_and(|row| row.number == current);
    let arrival = if is_current { last } else { Arrival::at(run, rules, Arrow::Small, current) };
    context.describe(View::Steps(rows), &arrival, run)
}

/// Each row is derived again, so where a user's rules make steps costly, only the latest few are shown unasked.
fn affordable<'p>(
    numbers: RangeInclusive<u64>,
    run: &dyn Sequence<'p>,
    rules: &'p Rules,
) -> RangeInclusive<u64> {
    let (first, last) = numbers.into_inner();
    let spent_at = |step| run.by_rules_at(step, rules, Arrow::Small).extra_fuel();
    let slices = spent_at(last).saturating_sub(spent_at(first)) / SLICE;
    let earlier_rows = (last - first) * SLICES_FOR_ROWS / slices.max(SLICES_FOR_ROWS);
    (last - earlier_rows)..=last
}

pub fn row(number: u64, arrival: &Arrival, marks_redex: bool, writer: &mut Writer) -> Row {
    Row {
        number,
        arrow: if number == 0 { Formula::default() } else { writer.style.arrow(Arrow::Small) },
        configuration: match arrival.now() {
            Configuration::State(state) => writer.final_state(state),
            _ if arrival.next.calls_left_out.is_some() => {
                math("⋯ $ ⋯", [writer.configuration_before(&arrival.next, marks_redex)])
            }
            _ => writer.configuration_before(&arrival.next, marks_redex),
        },
        rules: arrival.by.as_ref().map(rule_names).unwrap_or_default(),
        ..Row::default()
    }
}

/// The note under a row that shows only the innermost part of its configuration.
fn left_out(calls: usize) -> Check {
    let around = if calls == 0 { "more statements".to_owned() } else { counted(calls as u64, "more call") };
    Check {
        role: "inside".to_owned(),
        formula: Formula::prose(&around),
        holds: None,
        result: Formula::default(),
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
    let outside = step.calls_left_out.map(|_| Formula::prose("⋯"));
    Formula::join(outside.into_iter().chain(runs.iter().enumerate().filter_map(name)), " ")
}
