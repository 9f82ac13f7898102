//! Finds the part of a pattern that does not fit what is given.

use super::matching::Matcher;
use super::{Bindings, Configuration, Pattern, Shape, Sort, Term};
use crate::syntax::{ExpressionKind, Part, StatementKind};

pub struct Mismatch<'p> {
    /// The innermost part that does not fit, and what stands in its place.
    pub pattern: &'p Pattern,
    pub given: Term<'p>,
    /// If that part is a letter which has a value already, that value.
    pub earlier: Option<Term<'p>>,
}

impl<'p> Mismatch<'p> {
    /// `given` must not match. The letters to the left of the mismatch are bound.
    pub(super) fn of(mut pattern: &'p Pattern, mut given: Term<'p>, bindings: &mut Bindings<'p>) -> Self {
        while let Some((part, term)) = (pattern.parts.iter().zip(parts_of(&given, &pattern.shape)))
            .find(|(part, term)| !fits(part, term, bindings))
        {
            (pattern, given) = (part, term);
        }
        let is_of_its_sort = fits(pattern, &given, &mut vec![None; bindings.len()]);
        let earlier = pattern.slot().filter(|_| is_of_its_sort).and_then(|slot| bindings[slot].clone());
        Mismatch { pattern, given, earlier }
    }

    /// Whether the conclusion that starts with `input` is about another statement or instruction altogether.
    pub fn is_total(&self, input: &Pattern) -> bool {
        [Some(input), input.parts.first()].into_iter().flatten().any(|it| std::ptr::eq(it, self.pattern))
    }
}

fn fits<'p>(pattern: &Pattern, given: &Term<'p>, bindings: &mut Bindings<'p>) -> bool {
    let mut matcher = Matcher(bindings);
    match given {
        Term::Statement(statement) => matcher.statement(pattern, statement),
        Term::Expression(expression) => matcher.expression(pattern, expression),
        Term::Operator(operator) => matcher.operator(pattern, *operator),
        Term::Part(part) => matcher.part(pattern, part),
        Term::Code(code) => matcher.code(pattern, code),
        Term::Stack(stack) => matcher.stack(pattern, stack),
        Term::Configuration(Configuration::State(state)) if pattern.sort() == Sort::State => {
            matcher.state(pattern, state)
        }
        Term::Configuration(configuration) => matcher.configuration(pattern, configuration),
        _ => matcher.term(pattern, given.clone()),
    }
}

/// In the order of a pattern's parts. There are none if the term does not have this shape.
fn parts_of<'p>(term: &Term<'p>, shape: &Shape) -> Vec<Term<'p>> {
    match (term, shape) {
        (Term::Configuration(whole), _) => {
            let state = Term::Configuration(Configuration::State(whole.state().clone()));
            match (whole, shape) {
                (Configuration::Statement(it, _), Shape::Configuration) => {
                    vec![Term::Statement(it.clone()), state]
                }
                (Configuration::Expression(it, _), Shape::Configuration) => {
                    vec![Term::Expression(it.clone()), state]
                }
                (Configuration::Machine(it), Shape::Machine) => {
                    vec![Term::Code(it.code.clone()), Term::Stack(it.stack.clone()), state]
                }
                _ => Vec::new(),
            }
        }
        (Term::Statement(statement), _) => parts_of_statement(statement.kind().clone(), shape),
        (Term::Expression(expression), _) => parts_of_expression(expression.kind().clone(), shape),
        _ => Vec::new(),
    }
}

fn parts_of_statement<'p>(kind: StatementKind, shape: &Shape) -> Vec<Term<'p>> {
    use StatementKind::*;
    use Term::{Exception, Expression, Statement, Variable};
    match (kind, shape) {
        (Assign(x, a), Shape::Assign) => vec![Variable(x), Expression(a)],
        (Sequence(s1, s2), Shape::Sequence) => vec![Statement(s1), Statement(s2)],
        (If(b, s1, s2), Shape::If) => vec![Expression(b), Statement(s1), Statement(s2)],
        (While(b, s), Shape::While) => vec![Expression(b), Statement(s)],
        (Let(x, a, s), Shape::Let) => vec![Variable(x), Expression(a), Statement(s)],
        (Handle(s1, e, s2), Shape::Handle) => vec![Statement(s1), Exception(e), Statement(s2)],
        (Raise(e), Shape::Raise) => vec![Exception(e)],
        (Form(form, parts), Shape::Form(own)) if own.is(&form) => {
            let term = |part: &Part| match part.clone() {
                Part::Statement(it) => Statement(it),
                Part::Expression(it) => Expression(it),
                Part::Variable(it) => Variable(it),
                other => Term::Part(other),
            };
            parts.iter().map(term).collect()
        }
        _ => Vec::new(),
    }
}

fn parts_of_expression<'p>(kind: ExpressionKind, shape: &Shape) -> Vec<Term<'p>> {
    use ExpressionKind::{Binary, Function, Let, Negate, Not};
    use Term::{Expression, Operator, Variable};
    match (kind, shape) {
        (Negate(only), Shape::Negate) | (Not(only), Shape::Not) => vec![Expression(only)],
        (Binary(op, a1, a2), Shape::Binary(own)) if op == *own => vec![Expression(a1), Expression(a2)],
        (Binary(op, a1, a2), Shape::AnyBinary) => vec![Expression(a1), Operator(op), Expression(a2)],
        (Let(x, a1, a2), Shape::Bind) => vec![Variable(x), Expression(a1), Expression(a2)],
        (Function(x, a), Shape::Function) => vec![Variable(x), Expression(a)],
        _ => Vec::new(),
    }
}
