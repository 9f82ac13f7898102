//! The abstract machine's code as a term. The rules put code before code, so it is a list of pieces, and none is copied.

use std::fmt;
use std::rc::Rc;

use crate::number::Number;
use crate::semantics::machine::{Instruction, Operation, Written};
use crate::syntax::{Span, Variable};

/// The front comes first, and no piece is empty.
#[derive(Clone, Default)]
pub struct CodeTerm<'p>(Rc<[CodePiece<'p>]>);

#[derive(Clone)]
pub enum CodePiece<'p> {
    /// Some of the code that the run started with.
    Written(&'p [Instruction]),
    /// An instruction that a rule has built.
    Built(Rc<InstructionTerm<'p>>),
}

#[derive(Clone)]
pub struct InstructionTerm<'p> {
    pub mnemonic: &'static str,
    pub operand: Operand<'p>,
    pub span: Span,
    /// The written instruction that this one is, or is the unfolding of.
    pub origin: Option<&'p Instruction>,
    size: usize,
    nesting: usize,
}

#[derive(Clone)]
pub enum Operand<'p> {
    None,
    Number(Number),
    Variable(Variable),
    /// The c₁ and c₂ of `BRANCH` or `LOOP`.
    Parts([CodeTerm<'p>; 2]),
}

impl<'p> CodeTerm<'p> {
    pub fn new(pieces: impl IntoIterator<Item = CodePiece<'p>>) -> Self {
        CodeTerm(pieces.into_iter().filter(|piece| !matches!(piece, CodePiece::Written([]))).collect())
    }

    pub fn written(code: &'p [Instruction]) -> Self {
        CodeTerm::new([CodePiece::Written(code)])
    }

    pub fn pieces(&self) -> &[CodePiece<'p>] {
        &self.0
    }

    pub fn first(&self) -> Option<InstructionTerm<'p>> {
        Some(match self.0.first()? {
            CodePiece::Written(code) => InstructionTerm::written(code.first()?),
            CodePiece::Built(instruction) => (**instruction).clone(),
        })
    }

    /// All but the first instruction.
    pub fn rest(&self) -> CodeTerm<'p> {
        let front = match self.0.first() {
            Some(CodePiece::Written([_, rest @ ..])) => rest,
            _ => &[],
        };
        CodeTerm::new([CodePiece::Written(front)].into_iter().chain(self.0.iter().skip(1).cloned()))
    }

    /// The number of instructions. One that was written counts as one, whatever its parts.
    pub fn size(&self) -> usize {
        let size = |piece: &CodePiece| match piece {
            CodePiece::Written(code) => code.len(),
            CodePiece::Built(instruction) => instruction.size,
        };
        self.0.iter().map(size).fold(0, usize::saturating_add)
    }

    /// How deep the instructions that rules have built stand in each other.
    pub fn nesting(&self) -> usize {
        let nesting = |piece: &CodePiece| match piece {
            CodePiece::Written(_) => 0,
            CodePiece::Built(instruction) => instruction.nesting,
        };
        self.0.iter().map(nesting).max().unwrap_or(0)
    }
}

impl<'p> InstructionTerm<'p> {
    pub fn new(
        mnemonic: &'static str,
        operand: Operand<'p>,
        span: Span,
        origin: Option<&'p Instruction>,
    ) -> Self {
        let (size, nesting) = match &operand {
            Operand::Parts([c1, c2]) => {
                (c1.size().saturating_add(c2.size()).saturating_add(1), c1.nesting().max(c2.nesting()) + 1)
            }
            _ => (1, 0),
        };
        InstructionTerm { mnemonic, operand, span, origin, size, nesting }
    }

    pub fn written(instruction: &'p Instruction) -> Self {
        let operand = match &instruction.operation {
            Operation::Push(number) => Operand::Number(number.clone()),
            Operation::Fetch(variable) | Operation::Store(variable) => Operand::Variable(variable.clone()),
            Operation::Branch(parts) | Operation::Loop(parts) => {
                Operand::Parts([CodeTerm::written(&parts[0]), CodeTerm::written(&parts[1])])
            }
            _ => Operand::None,
        };
        InstructionTerm::new(instruction.operation.mnemonic(), operand, instruction.span, Some(instruction))
    }

    pub fn nesting(&self) -> usize {
        self.nesting
    }

    pub fn into_piece(self) -> CodePiece<'p> {
        CodePiece::Built(Rc::new(self))
    }
}

/// Equal code may be cut into different pieces, so it is compared as text.
impl<'other> PartialEq<CodeTerm<'other>> for CodeTerm<'_> {
    fn eq(&self, other: &CodeTerm<'other>) -> bool {
        let starts = |code: &CodeTerm| code.first().map(|it| it.mnemonic);
        let length = |code: &CodeTerm| -> usize {
            code.0.iter().map(|it| if let CodePiece::Written(code) = it { code.len() } else { 1 }).sum()
        };
        length(self) == length(other)
            && starts(self) == starts(other)
            && self.to_string() == other.to_string()
    }
}

/// As it is typed: `PUSH-1:STORE-y`.
impl fmt::Display for CodeTerm<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        if self.0.is_empty() {
            return Written(&[]).fmt(out);
        }
        for (index, piece) in self.0.iter().enumerate() {
            out.write_str(if index == 0 { "" } else { ":" })?;
            match piece {
                CodePiece::Written(code) => Written(code).fmt(out)?,
                CodePiece::Built(built) => match &built.operand {
                    Operand::None => out.write_str(built.mnemonic)?,
                    Operand::Number(number) => write!(out, "{}-{number}", built.mnemonic)?,
                    Operand::Variable(variable) => write!(out, "{}-{variable}", built.mnemonic)?,
                    Operand::Parts([c1, c2]) => write!(out, "{}({c1}, {c2})", built.mnemonic)?,
                },
            }
        }
        Ok(())
    }
}
