//! What the letters of a schema stand for in one use of the rule.

use crate::notation::{Face, Formula, Writer, typeset, variable};
use crate::semantics::small_step::Phrase;
use crate::syntax::{Expression, ExpressionKind, Operator, Statement, StatementKind};

/// Offers a part under each letter that some schema calls it. A schema takes those that it has.
#[derive(Default)]
pub struct Letters(Vec<(String, Formula)>);

impl Letters {
    pub fn of_statement(statement: &Statement, writer: &mut Writer) -> Letters {
        let mut letters = Letters::default();
        letters.add_parts(&Phrase::Statement(statement.clone()), "", writer);
        letters
    }

    /// The parts of a phrase, with `prime` after each letter.
    pub fn add_parts(&mut self, phrase: &Phrase, prime: &str, writer: &mut Writer) {
        let parts = match phrase {
            Phrase::Statement(statement) => statement_parts(statement, writer),
            Phrase::Expression(expression) => expression_parts(expression, writer),
        };
        for (letters, part) in parts {
            letters.split(' ').for_each(|letter| self.add(&format!("{letter}{prime}"), part.clone()));
        }
    }

    pub fn add(&mut self, letter: &str, value: Formula) {
        self.0.push((letter.to_owned(), value));
    }

    pub fn remove(&mut self, letter: &str) {
        self.0.retain(|(own, _)| own != letter);
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &(String, Formula)> {
        self.0.iter()
    }
}

fn statement_parts(statement: &Statement, writer: &mut Writer) -> Vec<(&'static str, Formula)> {
    match statement.kind() {
        StatementKind::Assign(x, a) => vec![("x", variable(x.name())), ("a v", writer.expression(a))],
        StatementKind::Skip | StatementKind::Form(..) => Vec::new(),
        StatementKind::Sequence(s1, s2) => vec![("S_1", writer.statement(s1)), ("S_2", writer.statement(s2))],
        StatementKind::If(b, s1, s2) => {
            vec![("b", writer.expression(b)), ("S_1", writer.statement(s1)), ("S_2", writer.statement(s2))]
        }
        StatementKind::While(b, body) => vec![("b", writer.expression(b)), ("S", writer.statement(body))],
        StatementKind::Let(x, a, body) => {
            let letters = if matches!(a.kind(), ExpressionKind::Number(_) | ExpressionKind::Function(..)) {
                "a v"
            } else {
                "a"
            };
            vec![("x", variable(x.name())), (letters, writer.expression(a)), ("S", writer.statement(body))]
        }
        StatementKind::Handle(s1, e, s2) => {
            vec![("S_1", writer.statement(s1)), ("e", variable(e)), ("S_2", writer.statement(s2))]
        }
        StatementKind::Raise(e) => vec![("e", variable(e))],
    }
}

fn expression_parts(expression: &Expression, writer: &mut Writer) -> Vec<(&'static str, Formula)> {
    match expression.kind() {
        ExpressionKind::Number(_) => vec![("N", writer.expression(expression))],
        ExpressionKind::Truth(_) => vec![("t", writer.expression(expression))],
        ExpressionKind::Variable(x) => vec![("x", variable(x.name()))],
        ExpressionKind::Negate(a) | ExpressionKind::Factorial(a) => vec![("a v", writer.expression(a))],
        ExpressionKind::Not(b) => vec![("b t", writer.expression(b))],
        ExpressionKind::Function(x, body) => vec![("x", variable(x.name())), ("a", writer.expression(body))],
        ExpressionKind::Let(x, bound, body) => {
            vec![
                ("x", variable(x.name())),
                ("a_1 v_1", writer.expression(bound)),
                ("a_2", writer.expression(body)),
            ]
        }
        ExpressionKind::Binary(operator, left, right) if operator.is_connective() => {
            vec![("b_1", writer.expression(left)), ("b_2", writer.expression(right))]
        }
        ExpressionKind::Binary(operator, left, right) => {
            let mut parts = match (operator, left.kind()) {
                (Operator::Apply, ExpressionKind::Function(..)) => expression_parts(left, writer),
                (Operator::Apply, _) => Vec::new(),
                _ => vec![("op rel", Formula::of(&typeset(operator.symbol()), Face::Plain))],
            };
            parts.extend([("a_1 v_1", writer.expression(left)), ("a_2 v_2", writer.expression(right))]);
            parts
        }
    }
}
