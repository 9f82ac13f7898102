//! Writes an expression, with the brackets that precedence calls for.

use super::{Edge, Piece, Printer};
use crate::number::Number;
use crate::syntax::{Expression, ExpressionKind, Operator, Precedence, Variable};

enum Task<'e> {
    /// The flag says that no operator follows, so that a `let` or `fun` may reach to the end.
    Write(&'e Expression, bool),
    Piece(Piece<'e>),
    Edge(&'e Expression, Edge),
}

impl Printer<'_> {
    pub fn expression(&mut self, expression: &Expression) {
        // A run can build a term that is too deep to write by recursion. The next task is last.
        let mut tasks = vec![Task::Write(expression, true)];
        while let Some(task) = tasks.pop() {
            match task {
                _ if self.sink.is_full() => return,
                Task::Write(part, is_last) => {
                    let planned = tasks.len();
                    self.plan(part, is_last, &mut tasks);
                    tasks[planned..].reverse();
                }
                Task::Piece(piece) => self.sink.piece(piece),
                Task::Edge(part, edge) => self.sink.expression_edge(part, edge),
            }
        }
    }

    /// Adds the tasks for one node, or one chain of operators, in the order of the text.
    fn plan<'e>(&self, expression: &'e Expression, is_last: bool, tasks: &mut Vec<Task<'e>>) {
        let keyword = |word| Task::Piece(Piece::Keyword(word));
        let name = |variable: &'e Variable| Task::Piece(Piece::Name(variable.name()));
        tasks.push(Task::Edge(expression, Edge::Start));
        match expression.kind() {
            ExpressionKind::Number(number) => tasks.push(Task::Piece(Piece::Number(number))),
            ExpressionKind::Truth(truth) => tasks.push(keyword(if *truth { "true" } else { "false" })),
            ExpressionKind::Variable(variable) => tasks.push(name(variable)),
            ExpressionKind::Negate(operand) => {
                let inner = precedence(operand);
                // `--` could start a comment, and `-3` would be read as one numeral.
                tasks.push(symbol(if inner == Precedence::Negation { "- " } else { "-" }));
                let is_bracketed = inner < Precedence::Negation || starts_with_digit(operand);
                plan_operand(operand, is_bracketed, is_last, tasks);
            }
            ExpressionKind::Not(operand) => {
                tasks.push(symbol("¬"));
                plan_operand(operand, operand.is_binary(), is_last, tasks);
            }
            ExpressionKind::Factorial(operand) => {
                plan_operand(operand, precedence(operand) < Precedence::Atom, false, tasks);
                tasks.push(symbol("!"));
            }
            ExpressionKind::Binary(..) => self.plan_chain(expression, is_last, tasks),
            ExpressionKind::Let(variable, value, body) => {
                tasks.extend([keyword("let "), name(variable), symbol(" = "), Task::Write(value, true)]);
                tasks.extend([keyword(" in "), Task::Write(body, true)]);
            }
            ExpressionKind::Function(parameter, body) => {
                tasks.extend([keyword("fun "), name(parameter), symbol(" -> "), Task::Write(body, true)]);
            }
        }
        tasks.push(Task::Edge(expression, Edge::End));
    }

    fn plan_chain<'e>(&self, expression: &'e Expression, is_last: bool, tasks: &mut Vec<Task<'e>>) {
        let (first, links) = expression.chain();
        let is_left_bracketed = |index: usize| {
            let left = if index == 0 { first } else { links[index - 1].whole };
            links.get(index).is_some_and(|link| {
                let (inner, outer) = (precedence(left), link.operator.precedence());
                let groups_left = !matches!(link.operator, Operator::Implies | Operator::Power);
                inner < outer || (inner == outer && (self.dialect.groups || !groups_left))
            })
        };
        for index in (1..links.len()).rev() {
            if is_left_bracketed(index) {
                tasks.push(symbol("("));
            }
            tasks.push(Task::Edge(links[index - 1].whole, Edge::Start));
        }
        plan_operand(first, is_left_bracketed(0), false, tasks);
        for (index, link) in links.iter().enumerate() {
            let (is_outermost, is_closed) = (index + 1 == links.len(), is_left_bracketed(index + 1));
            let ends_here = is_closed || (is_outermost && is_last);
            let is_bracketed = match precedence(link.right) {
                _ if link.operator == Operator::Power => precedence(link.right) < Precedence::Atom,
                Precedence::Binder => !ends_here || link.operator == Operator::Apply,
                Precedence::Implication => link.operator != Operator::Implies,
                right => right <= link.operator.precedence(),
            };
            match link.operator {
                Operator::Apply => tasks.push(symbol(" ")),
                Operator::Power => tasks.push(symbol("^")),
                other => tasks.extend([" ", other.symbol(), " "].map(symbol)),
            }
            plan_operand(link.right, is_bracketed, ends_here, tasks);
            if !is_outermost {
                tasks.push(Task::Edge(link.whole, Edge::End));
            }
            if is_closed {
                tasks.push(symbol(")"));
            }
        }
    }
}

fn plan_operand<'e>(operand: &'e Expression, is_bracketed: bool, is_last: bool, tasks: &mut Vec<Task<'e>>) {
    if is_bracketed {
        tasks.extend([symbol("("), Task::Write(operand, true), symbol(")")]);
    } else {
        tasks.push(Task::Write(operand, is_last));
    }
}

fn symbol<'e>(text: &'static str) -> Task<'e> {
    Task::Piece(Piece::Symbol(text))
}

/// How tightly the expression's own text holds together.
pub fn precedence(expression: &Expression) -> Precedence {
    match expression.kind() {
        ExpressionKind::Number(Number::Symbolic(polynomial)) => match polynomial.terms() {
            [(monomial, factor)] if factor.is_one() && matches!(monomial[..], [(_, 1)]) => Precedence::Atom,
            // Bracketed as an operand, so that a value is not mistaken for work still to do.
            _ => Precedence::Comparison,
        },
        ExpressionKind::Number(number) if number.is_negative() => Precedence::Negation,
        ExpressionKind::Number(_) | ExpressionKind::Truth(_) | ExpressionKind::Variable(_) => {
            Precedence::Atom
        }
        ExpressionKind::Negate(_) => Precedence::Negation,
        ExpressionKind::Factorial(_) => Precedence::Application,
        ExpressionKind::Not(_) => Precedence::Not,
        ExpressionKind::Binary(operator, ..) => operator.precedence(),
        ExpressionKind::Let(..) | ExpressionKind::Function(..) => Precedence::Binder,
    }
}

fn starts_with_digit(expression: &Expression) -> bool {
    let mut first = expression;
    while let ExpressionKind::Binary(Operator::Apply, function, _) = first.kind() {
        first = function;
    }
    matches!(first.kind(), ExpressionKind::Number(number) if !number.is_negative())
}
