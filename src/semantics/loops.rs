//! The three loops that a test controls. They differ in when it is made, and in which value ends the loop.

use crate::syntax::{Construct, Expression, Statement, StatementKind};

#[derive(Clone, Copy)]
pub struct Loop<'s> {
    pub kind: LoopKind,
    pub test: &'s Expression,
    pub body: &'s Statement,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum LoopKind {
    /// `while b do S`
    While,
    /// `repeat S until b`
    Repeat,
    /// `do S while b`
    DoWhile,
}

impl<'s> Loop<'s> {
    pub fn of(statement: &'s Statement) -> Option<Self> {
        let (kind, test, body) = match (statement.kind(), statement.construct()) {
            (StatementKind::While(test, body), _) => (LoopKind::While, test, body),
            (_, Some(Construct::Repeat { body, test })) => (LoopKind::Repeat, test, body),
            (_, Some(Construct::DoWhile { body, test })) => (LoopKind::DoWhile, test, body),
            _ => return None,
        };
        Some(Loop { kind, test, body })
    }
}

impl LoopKind {
    /// The value of the test with which the loop goes round again.
    pub fn goes_on_if(self) -> bool {
        self != LoopKind::Repeat
    }
}
