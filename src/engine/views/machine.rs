//! The machine's code, and its computation sequence.

use super::arrival::Arrival;
use super::steps::rule_names;
use super::{Context, Drawing};
use crate::engine::protocol::{CodeLine, MachineView, RowsQuery, StackView, View};
use crate::engine::runs::operational::Sequence;
use crate::notation::code::{CodeWriter, head};
use crate::notation::{Derivation, Face, Justification, Row, Writer, math};
use crate::rules::{Arrow, Configuration, InstructionTerm, Sort};
use crate::semantics::machine::{Instruction, Written};

const MOST_LINES: usize = 200;
/// Code with more lines than this is not offered as text.
const MOST_LINES_AS_TEXT: usize = 2_000;
const MOST_VALUES_DRAWN: usize = 8;

/// A line of the listing: an instruction, or ε for an empty part, and the marks that close parts.
struct Line<'c> {
    indent: usize,
    instruction: Option<&'c Instruction>,
    closing: String,
}

pub fn draw<'p>(run: &dyn Sequence<'p>, query: &RowsQuery, context: &mut Context<'p>) -> Drawing {
    let (prepared, numbers) = (context.prepared, context.row_numbers(query));
    let (current, writer) = (context.step, &mut context.writer);
    let mut code_writer = CodeWriter::new(prepared.code(), writer.has_names);
    let (rows, _) = Arrival::rows(run, (&prepared.rules, Arrow::Machine), numbers, |number, arrival| {
        let mut write = |configuration: &Configuration, marks_next| match configuration.machine() {
            Some(machine) => code_writer.configuration(machine, marks_next, writer),
            None => writer.configuration(configuration),
        };
        let rules = arrival.by.as_ref().map(rule_names).unwrap_or_default();
        let justification = arrival.by.as_ref().filter(|_| query.opened.contains(&number)).map(|step| {
            let conclusion = math("$ ▷ $", [write(&step.from, true), write(arrival.now(), false)]);
            let derivation = Derivation { conclusion, rule: rules.clone(), ..Derivation::default() };
            Justification { derivation, calculation: None }
        });
        Row {
            number,
            arrow: math(if number == 0 { "" } else { "▷" }, []),
            configuration: write(arrival.now(), number == current),
            rules,
            justification,
            ..Row::default()
        }
    });
    code_writer.define(writer);

    let arrival = Arrival::at(run, &prepared.rules, Arrow::Machine, current);
    let next = arrival.now().machine().and_then(|machine| machine.code.first()?.origin);
    let mut lines = Vec::new();
    list(prepared.code(), 0, &mut lines);
    let is_next = |line: &Line| line.instruction.zip(next).is_some_and(|(a, b)| std::ptr::eq(a, b));
    let around = lines.iter().position(is_next).unwrap_or(if current == 0 { 0 } else { lines.len() });
    let first = around.saturating_sub(MOST_LINES / 2).min(lines.len().saturating_sub(MOST_LINES));
    let is_compiled = prepared.own_code.is_none();
    let draw_line = |line: &Line| {
        let mut code = line.instruction.map_or(math("ε", []), |it| head(&InstructionTerm::written(it)));
        code.push(
            if line.instruction.is_some_and(|it| it.operation.parts().is_some()) {
                "("
            } else {
                &line.closing
            },
            Face::Plain,
        );
        let source = line.instruction.map(|it| it.span).filter(|span| is_compiled && !span.is_empty());
        CodeLine { indent: line.indent, code, source, is_next: is_next(line) }
    };
    let view = MachineView {
        listing: lines.iter().skip(first).take(MOST_LINES).map(draw_line).collect(),
        lines_before: first,
        lines_after: lines.len().saturating_sub(first + MOST_LINES),
        text: if lines.len() <= MOST_LINES_AS_TEXT {
            Written(prepared.code()).to_string()
        } else {
            String::new()
        },
        translation: is_compiled.then(|| writer.translation(&prepared.program.body, prepared.code())),
        rows,
        stack: stack(&arrival, writer),
    };
    context.describe(View::Machine(view), &arrival, run)
}

fn stack(arrival: &Arrival, writer: &Writer) -> StackView {
    let values = arrival.now().machine().map_or(&[][..], |machine| &machine.stack);
    let rule = arrival.by.as_ref().and_then(|step| step.rules().next());
    let top = rule.and_then(|rule| rule.conclusion.output.parts.get(1)?.parts.first());
    StackView {
        values: values.iter().rev().take(MOST_VALUES_DRAWN).map(|it| writer.value(it)).collect(),
        values_below: values.len().saturating_sub(MOST_VALUES_DRAWN),
        is_top_new: top.is_some_and(|pattern| pattern.sort() != Sort::Stack),
    }
}

fn list<'c>(code: &'c [Instruction], indent: usize, lines: &mut Vec<Line<'c>>) {
    if code.is_empty() {
        lines.push(Line { indent, instruction: None, closing: String::new() });
    }
    for instruction in code {
        lines.push(Line { indent, instruction: Some(instruction), closing: String::new() });
        for (part, closing) in instruction.operation.parts().into_iter().flatten().zip([',', ')']) {
            list(part, indent + 1, lines);
            lines.last_mut().into_iter().for_each(|last| last.closing.push(closing));
        }
    }
}
