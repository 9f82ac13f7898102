//! What the letters of a denotational equation stand for in one use of it.

use crate::notation::{Formula, Writer, variable};
use crate::semantics::Loop;
use crate::syntax::{Statement, StatementKind};

#[derive(Default)]
pub struct Letters(Vec<(String, Formula)>);

impl Letters {
    pub fn of_statement(statement: &Statement, writer: &mut Writer) -> Letters {
        let mut letters = Letters::default();
        for (letter, part) in statement_parts(statement, writer) {
            letters.add(letter, part);
        }
        letters
    }

    pub fn add(&mut self, letter: &str, value: Formula) {
        self.0.push((letter.to_owned(), value));
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &(String, Formula)> {
        self.0.iter()
    }
}

fn statement_parts(statement: &Statement, writer: &mut Writer) -> Vec<(&'static str, Formula)> {
    match statement.kind() {
        StatementKind::Assign(x, a) => vec![("x", variable(x.name())), ("a", writer.expression(a))],
        StatementKind::Sequence(s1, s2) => vec![("S_1", writer.statement(s1)), ("S_2", writer.statement(s2))],
        StatementKind::If(b, s1, s2) => {
            vec![("b", writer.expression(b)), ("S_1", writer.statement(s1)), ("S_2", writer.statement(s2))]
        }
        _ if let Some(Loop { test, body, .. }) = Loop::of(statement) => {
            vec![("b", writer.expression(test)), ("S", writer.statement(body))]
        }
        StatementKind::Let(x, a, body) => {
            vec![("x", variable(x.name())), ("a", writer.expression(a)), ("S", writer.statement(body))]
        }
        StatementKind::Handle(s1, e, s2) => {
            vec![("S_1", writer.statement(s1)), ("e", variable(e)), ("S_2", writer.statement(s2))]
        }
        StatementKind::Raise(e) => vec![("e", variable(e))],
        _ => Vec::new(),
    }
}
