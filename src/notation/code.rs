//! The abstract machine's code and configurations as formulas.

use std::collections::BTreeMap;

use super::value::number;
use super::{Calculation, Definition, Face, Formula, Mark, Writer, math, value, variable};
use crate::rules::{CodePiece, CodeTerm, InstructionTerm, MachineConfiguration, Operand};
use crate::semantics::machine::Instruction;
use crate::semantics::{Loop, Value};
use crate::syntax::{Statement, StatementKind};

/// How many instructions of a configuration are written, with names and without.
const ROOM_WITH_NAMES: usize = 14;
const ROOM_WITHOUT_NAMES: usize = 80;
/// The longest part of a `BRANCH` or `LOOP` that has no name.
const LONGEST_UNNAMED: usize = 2;
const MOST_STACK_VALUES: usize = 10;
const MOST_DEFINED: usize = 24;
/// The translation of a program with more statements is not worked out.
const MOST_TRANSLATED: usize = 24;

pub struct CodeWriter<'c> {
    /// The parts called c₁, c₂, …, and whether each name has been written.
    named: Vec<(&'c [Instruction], bool)>,
    /// Their indices, by their addresses and lengths.
    indices: BTreeMap<(usize, usize), usize>,
    has_names: bool,
    room: usize,
}

impl<'c> CodeWriter<'c> {
    pub fn new(code: &'c [Instruction], has_names: bool) -> Self {
        let named = if has_names { named_parts(code) } else { Vec::new() };
        let indices = named.iter().enumerate().map(|(index, part)| (identity(part), index)).collect();
        let named = named.into_iter().map(|part| (part, false)).collect();
        CodeWriter { named, indices, has_names, room: ROOM_WITHOUT_NAMES }
    }

    /// ⟨c, e, s⟩
    pub fn configuration(
        &mut self,
        machine: &MachineConfiguration,
        marks_next: bool,
        writer: &mut Writer,
    ) -> Formula {
        let holes =
            [self.remaining(&machine.code, marks_next), stack(&machine.stack), writer.state(&machine.state)];
        writer.style.math("⟨$, $, $⟩", holes)
    }

    /// The c of a configuration, in the usual letters.
    pub fn remaining(&mut self, code: &CodeTerm, marks_next: bool) -> Formula {
        self.room = if self.has_names { ROOM_WITH_NAMES } else { ROOM_WITHOUT_NAMES };
        let mut instructions = Vec::new();
        code.pieces().iter().for_each(|piece| self.write_piece(piece, &mut instructions));
        if let Some(next) = instructions.first_mut().filter(|_| marks_next) {
            *next = std::mem::take(next).marked(Mark::Next);
        }
        list(instructions)
    }

    /// A part of a `BRANCH` or a `LOOP`, in which each piece that has a name goes by it.
    fn part(&mut self, code: &CodeTerm) -> Formula {
        let mut instructions = Vec::new();
        for piece in code.pieces() {
            match piece {
                CodePiece::Written(code) if let Some(&index) = self.indices.get(&identity(code)) => {
                    self.named[index].1 = true;
                    instructions.push(Formula::indexed("c", index + 1));
                }
                // The unfolding of a loop counts as one instruction, so that it is never cut.
                CodePiece::Built(built) if built.nesting() <= 1 && code.pieces().len() <= 2 => {
                    instructions.push(self.instruction(built));
                }
                _ => self.write_piece(piece, &mut instructions),
            }
        }
        list(instructions)
    }

    /// Puts the definitions of the names that were used into the writer's legend.
    pub fn define(mut self, writer: &mut Writer) {
        // A part's own parts have higher numbers, so one pass meets them all.
        for index in 0..self.named.len() {
            let (code, is_used) = self.named[index];
            if is_used && writer.extra.len() < MOST_DEFINED {
                self.room = ROOM_WITHOUT_NAMES;
                let value = writer.style.alphabet.respell(self.spelled_out(&CodeTerm::written(code)));
                writer.extra.push(Definition { name: writer.style.indexed("c", index + 1), value });
            }
        }
    }

    fn spelled_out(&mut self, code: &CodeTerm) -> Formula {
        let mut instructions = Vec::new();
        code.pieces().iter().for_each(|piece| self.write_piece(piece, &mut instructions));
        list(instructions)
    }

    fn write_piece(&mut self, piece: &CodePiece, instructions: &mut Vec<Formula>) {
        match piece {
            CodePiece::Built(built) if self.take_room(instructions) => {
                instructions.push(self.instruction(built))
            }
            CodePiece::Built(_) => {}
            CodePiece::Written(code) => {
                for instruction in *code {
                    if !self.take_room(instructions) {
                        return;
                    }
                    instructions.push(self.instruction(&InstructionTerm::written(instruction)));
                }
            }
        }
    }

    /// Says whether one more instruction fits, and otherwise ends the list with dots.
    fn take_room(&mut self, instructions: &mut Vec<Formula>) -> bool {
        let dots = math("⋯", []);
        if self.room == 0 && instructions.last() != Some(&dots) {
            instructions.push(dots);
        }
        let fits = self.room > 0;
        self.room -= usize::from(fits);
        fits
    }

    fn instruction(&mut self, instruction: &InstructionTerm) -> Formula {
        match &instruction.operand {
            Operand::Parts([first, second]) => {
                math("$($, $)", [head(instruction), self.part(first), self.part(second)])
            }
            _ => head(instruction),
        }
    }
}

fn identity(code: &[Instruction]) -> (usize, usize) {
    (code.as_ptr().addr(), code.len())
}

/// The parts of the code that are called c₁, c₂, …
pub fn named_parts(code: &[Instruction]) -> Vec<&[Instruction]> {
    let mut named = Vec::new();
    for part in code.iter().filter_map(|it| it.operation.parts()).flatten() {
        let is_long = part.len() > LONGEST_UNNAMED || part.iter().any(|it| it.operation.parts().is_some());
        named.extend(is_long.then_some(&part[..]).into_iter().chain(named_parts(part)));
    }
    named
}

/// The code with no names, cut short if it is long.
pub fn briefly(code: &CodeTerm) -> Formula {
    CodeWriter::new(&[], false).spelled_out(code)
}

/// An instruction without the parts that `BRANCH` and `LOOP` have.
pub fn head(instruction: &InstructionTerm) -> Formula {
    let mnemonic = Formula::of(instruction.mnemonic, Face::Instruction);
    match &instruction.operand {
        Operand::Number(n) if n.is_negative() => math("$-($)", [mnemonic, number(n)]),
        Operand::Number(n) => math("$-$", [mnemonic, number(n)]),
        Operand::Variable(x) => math("$-$", [mnemonic, variable(x.name())]),
        Operand::None | Operand::Parts(_) => mnemonic,
    }
}

/// The stack with its top, which is last in `values`, on the left.
pub fn stack(values: &[Value]) -> Formula {
    let rest = (values.len() > MOST_STACK_VALUES).then(|| math("⋯", []));
    list(values.iter().rev().take(MOST_STACK_VALUES).map(value).chain(rest).collect())
}

fn list(items: Vec<Formula>) -> Formula {
    if items.is_empty() { math("ε", []) } else { Formula::join(items, " : ") }
}

impl Writer<'_> {
    /// 𝒞𝒮⟦S⟧ with the equations for statements applied a level at a time, and then all the others.
    pub fn translation(&mut self, program: &Statement, code: &[Instruction]) -> Calculation {
        let mut calculation = Calculation { left: self.translated(program, 0), ..Calculation::default() };
        if program.descendants().nth(MOST_TRANSLATED).is_none() {
            calculation.lines.extend([1, 2, usize::MAX].map(|depth| self.translated(program, depth)));
        }
        calculation.lines.push(briefly(&CodeTerm::written(code)));
        calculation.lines.dedup();
        calculation
    }

    fn translated(&mut self, statement: &Statement, depth: usize) -> Formula {
        let Some(depth) = depth.checked_sub(1) else {
            return math("𝒞𝒮⟦$⟧", [self.statement(statement)]);
        };
        match statement.kind() {
            StatementKind::Assign(x, a) => math("𝒞𝒜⟦$⟧ : STORE-$", [self.expression(a), variable(x.name())]),
            StatementKind::Sequence(..) => {
                list(statement.sequence().map(|item| self.translated(item, depth)).collect())
            }
            StatementKind::If(b, s1, s2) => math(
                "𝒞ℬ⟦$⟧ : BRANCH($, $)",
                [self.expression(b), self.translated(s1, depth), self.translated(s2, depth)],
            ),
            StatementKind::While(b, body) => {
                math("LOOP(𝒞ℬ⟦$⟧, $)", [self.expression(b), self.translated(body, depth)])
            }
            _ if let Some(Loop { kind, test, body }) = Loop::of(statement) => {
                let template = if kind.goes_on_if() {
                    "LOOP($ : 𝒞ℬ⟦$⟧, NOOP)"
                } else {
                    "LOOP($ : 𝒞ℬ⟦$⟧ : NEG, NOOP)"
                };
                math(template, [self.translated(body, depth), self.expression(test)])
            }
            _ => math("NOOP", []),
        }
    }
}
