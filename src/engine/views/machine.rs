//! The machine's code, and its computation sequence.

use super::{Context, Drawing, Moment, becomes};
use crate::engine::protocol::{CodeLine, MachineView, RowsQuery, StackView, View};
use crate::engine::runs::run::Run;
use crate::notation::code::{CodeWriter, briefly, head};
use crate::notation::rules::Letters;
use crate::notation::rules::machine::RULES;
use crate::notation::{Derivation, Face, Justification, Row, Writer, math, value, variable};
use crate::semantics::machine::{Instruction, Machine, Operation, Piece, Written};
use crate::semantics::{Stepper, Value};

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

pub fn draw(run: &Run<Machine>, query: &RowsQuery, context: &mut Context) -> Drawing {
    let (prepared, rulebook) = (context.prepared, context.rulebook(RULES));
    let (current, most, writer) = (context.step, context.rows, &mut context.writer);
    let mut code_writer = CodeWriter::new(prepared.code(), writer.has_names);
    let rows = Moment::rows(run, query, [current, most], |number, moment| {
        let rules =
            moment.before.as_ref().map(|before| rulebook.name(before.next_rule())).unwrap_or_default();
        let justification = moment.before.as_ref().filter(|_| query.opened.contains(&number)).map(|before| {
            let holes = [
                code_writer.configuration(before, true, writer),
                code_writer.configuration(&moment.now, false, writer),
            ];
            let derivation =
                Derivation {
                    conclusion: math("$ ▷ $", holes), rule: rules.clone(), ..Derivation::default()
                };
            Justification { derivation, calculation: None }
        });
        let configuration = code_writer.configuration(&moment.now, number == current, writer);
        Row {
            number,
            arrow: math(if number == 0 { "" } else { "▷" }, []),
            configuration,
            rules,
            justification,
            ..Row::default()
        }
    });
    code_writer.define(writer);

    let moment = Moment::at(run, current);
    let mut lines = Vec::new();
    list(prepared.code(), 0, &mut lines);
    let is_next = |line: &Line| {
        line.instruction.zip(moment.now.next_instruction()).is_some_and(|(a, b)| std::ptr::eq(a, b))
    };
    let around = lines.iter().position(is_next).unwrap_or(if current == 0 { 0 } else { lines.len() });
    let first = around.saturating_sub(MOST_LINES / 2).min(lines.len().saturating_sub(MOST_LINES));
    let is_compiled = prepared.own_code.is_none();
    let draw_line = |line: &Line| {
        let mut code = line.instruction.map_or(math("ε", []), |it| head(&it.operation));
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
        stack: stack(&moment, writer),
    };
    let clause =
        moment.before.as_ref().map(|before| match before.next_instruction().map(|it| &it.operation) {
            Some(Operation::Store(x)) => becomes(x, moment.now.state(), prepared),
            _ => rulebook.explanation(before.next_rule()).to_owned(),
        });
    Drawing {
        view: View::Machine(view),
        narration: context.narration(clause),
        next: moment.now.next_span(),
        states: moment.states(),
        schemata: context.schemata(RULES, |writer| {
            moment.before.iter().map(|before| (before.next_rule(), letters(before, writer))).collect()
        }),
    }
}

fn stack(Moment { before, now }: &Moment<Machine>, writer: &Writer) -> StackView {
    use Operation::{Branch, Loop, Noop, Store};
    let latest = before.as_ref().and_then(Machine::next_instruction);
    StackView {
        values: now.stack().take(MOST_VALUES_DRAWN).map(|it| writer.value(&it)).collect(),
        values_below: now.stack().len().saturating_sub(MOST_VALUES_DRAWN),
        is_top_new: latest.is_some_and(|it| !matches!(it.operation, Store(_) | Noop | Branch(_) | Loop(_))),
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

fn letters(before: &Machine, writer: &mut Writer) -> Letters {
    let mut letters = Letters::default();
    match before.next_instruction().map(|it| &it.operation) {
        Some(Operation::Push(n)) => letters.add("n", value(&Value::Number(n.clone()))),
        Some(Operation::Fetch(x) | Operation::Store(x)) => letters.add("x", variable(x.name())),
        _ => {}
    }
    if let Some(parts) = before
        .next_instruction()
        .and_then(|it| it.operation.parts())
        .filter(|_| !matches!(before.pieces().next(), Some(Piece::Decision(..))))
    {
        ["c_1", "c_2"].into_iter().zip(parts).for_each(|(name, part)| letters.add(name, briefly(part)));
    }
    for (operand, names) in before.stack().zip([&["z", "t", "z_1", "t_1"][..], &["z_2", "t_2"]]) {
        names.iter().for_each(|name| letters.add(name, writer.value(&operand)));
    }
    letters.add("s", writer.state(before.state()));
    letters
}
