//! The instructions of the abstract machine.

use std::fmt;

use crate::number::Number;
use crate::syntax::{Operator, Span, Variable};

pub type Code = Vec<Instruction>;

#[derive(Clone, Debug)]
pub struct Instruction {
    pub operation: Operation,
    /// What it was compiled from, or where it was typed.
    pub span: Span,
}

/// Each with its effect on the stack, whose top is on the left.
#[derive(Clone, Debug)]
pub enum Operation {
    /// `PUSH-n`: e becomes n : e
    Push(Number),
    /// `TRUE`, `FALSE`: e becomes tt : e, or ff : e
    Truth(bool),
    /// `ADD`, `SUB`, `MULT`, `DIV`, `MOD`: z₁ : z₂ : e becomes (z₁ op z₂) : e
    Calculate(Operator),
    /// `EQ`, `LE`: z₁ : z₂ : e becomes (z₁ op z₂) : e, with a truth value on top
    Compare(Operator),
    /// `AND`: t₁ : t₂ : e becomes (t₁ ∧ t₂) : e
    And,
    /// `NEG`: t : e becomes ¬t : e
    Neg,
    /// `FETCH-x`: e becomes (s x) : e
    Fetch(Variable),
    /// `STORE-x`: z : e becomes e, and x is set to z
    Store(Variable),
    /// `NOOP`
    Noop,
    /// `BRANCH(c₁, c₂)`: t : e becomes e
    Branch(Box<[Code; 2]>),
    /// `LOOP(c₁, c₂)`
    Loop(Box<[Code; 2]>),
}

/// The instructions that are a word and no more.
pub const PLAIN: [Operation; 12] = [
    Operation::Calculate(Operator::Add),
    Operation::Calculate(Operator::Subtract),
    Operation::Calculate(Operator::Multiply),
    Operation::Calculate(Operator::Divide),
    Operation::Calculate(Operator::Remainder),
    Operation::Compare(Operator::Equal),
    Operation::Compare(Operator::LessOrEqual),
    Operation::Truth(true),
    Operation::Truth(false),
    Operation::And,
    Operation::Neg,
    Operation::Noop,
];

impl Operation {
    pub fn mnemonic(&self) -> &'static str {
        match self {
            Operation::Push(_) => "PUSH",
            Operation::Truth(true) => "TRUE",
            Operation::Truth(false) => "FALSE",
            Operation::Calculate(Operator::Add) => "ADD",
            Operation::Calculate(Operator::Subtract) => "SUB",
            Operation::Calculate(Operator::Multiply) => "MULT",
            Operation::Calculate(Operator::Divide) => "DIV",
            Operation::Calculate(_) => "MOD",
            Operation::Compare(Operator::Equal) => "EQ",
            Operation::Compare(_) => "LE",
            Operation::And => "AND",
            Operation::Neg => "NEG",
            Operation::Fetch(_) => "FETCH",
            Operation::Store(_) => "STORE",
            Operation::Noop => "NOOP",
            Operation::Branch(_) => "BRANCH",
            Operation::Loop(_) => "LOOP",
        }
    }

    /// The c₁ and c₂ of `BRANCH` or `LOOP`.
    pub fn parts(&self) -> Option<&[Code; 2]> {
        match self {
            Operation::Branch(parts) | Operation::Loop(parts) => Some(parts),
            _ => None,
        }
    }
}

/// Writes code as it is typed: `PUSH-1:STORE-y`.
pub struct Written<'c>(pub &'c [Instruction]);

impl fmt::Display for Written<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        if self.0.is_empty() {
            return out.write_str("ε");
        }
        for (index, Instruction { operation, .. }) in self.0.iter().enumerate() {
            out.write_str(if index == 0 { "" } else { ":" })?;
            out.write_str(operation.mnemonic())?;
            match operation {
                Operation::Push(number) => write!(out, "-{number}")?,
                Operation::Fetch(variable) | Operation::Store(variable) => write!(out, "-{variable}")?,
                Operation::Branch(parts) | Operation::Loop(parts) => {
                    // `write!` would take three calls of the stack for each level, where this takes one.
                    out.write_str("(")?;
                    Written(&parts[0]).fmt(out)?;
                    out.write_str(", ")?;
                    Written(&parts[1]).fmt(out)?;
                    out.write_str(")")?;
                }
                _ => {}
            }
        }
        Ok(())
    }
}
