//! Turns the focus and its context back into the statement that one would write down.

use super::{Focus, Frame, SmallStep};
use crate::semantics::Value;
use crate::syntax::{Statement, StatementKind};

impl<'p> SmallStep<'p> {
    /// The statement of the program that the next step is part of. `None` once the run has terminated.
    pub fn site(&self) -> Option<&'p Statement> {
        let may_be_final = self.is_skip_final() && self.context.is_empty();
        match self.focus {
            Focus::Done => None,
            Focus::Skip(_) if may_be_final => None,
            Focus::Statement(it) if may_be_final && *it.kind() == StatementKind::Skip => None,
            Focus::Statement(it) | Focus::Unfolded(it) | Focus::Skip(it) => Some(it),
        }
    }

    /// The S of the configuration. `None` for a bare state.
    pub fn statement(&self) -> Option<Statement> {
        let (mut statement, mut state) = (self.focused_statement()?, self.state.clone());
        for frame in self.context.iter().rev() {
            statement = match frame {
                Frame::Then(second) => sequence(statement, second),
                Frame::Local(whole, variable, outer) => {
                    let local =
                        state.exchange(variable, self.outer[*outer].clone()).value.unwrap_or(Value::ZERO);
                    whole.with_kind(StatementKind::Let(
                        (*variable).clone(),
                        local.into_term(whole.span()),
                        statement,
                    ))
                }
                Frame::Handler(whole) => match whole.kind() {
                    StatementKind::Handle(_, exception, handler) => {
                        whole.with_kind(StatementKind::Handle(statement, exception.clone(), handler.clone()))
                    }
                    _ => statement,
                },
            };
        }
        Some(statement)
    }

    fn focused_statement(&self) -> Option<Statement> {
        let skip = |origin: &Statement| Statement::new(StatementKind::Skip, origin.span());
        let focus = match self.focus {
            Focus::Done => return None,
            Focus::Skip(origin) => skip(origin),
            Focus::Unfolded(whole) if let StatementKind::While(test, body) = whole.kind() => {
                whole.with_kind(StatementKind::If(test.clone(), sequence(body.clone(), whole), skip(whole)))
            }
            Focus::Statement(statement) | Focus::Unfolded(statement) => statement.clone(),
        };
        let Some(reducer) = &self.reducer else { return Some(focus) };
        let mut kind = focus.kind().clone();
        if let StatementKind::Assign(_, own) | StatementKind::If(own, ..) | StatementKind::Let(_, own, _) =
            &mut kind
        {
            *own = reducer.plug(reducer.redex().clone());
        }
        Some(focus.with_kind(kind))
    }
}

fn sequence(first: Statement, second: &Statement) -> Statement {
    Statement::new(StatementKind::Sequence(first, second.clone()), second.span())
}
