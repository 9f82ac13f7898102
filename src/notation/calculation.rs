//! 𝒜⟦a⟧s and ℬ⟦b⟧s worked out line by line.

use super::{Calculation, Face, Formula, Writer, math, variable, words};
use crate::semantics::expression::evaluate;
use crate::semantics::{Fuel, State, Value};
use crate::syntax::{Expression, ExpressionKind, Operator, Precedence, precedence};

/// A larger expression is given its value in one line.
const LARGEST_WORKED: usize = 40;

/// One line's right-hand side.
enum Term<'e> {
    /// 𝒜⟦a⟧s or ℬ⟦b⟧s
    Meaning(&'e Expression),
    /// s(x) or 𝒩⟦n⟧
    Leaf(&'e Expression),
    Value(Value),
    Negate(Box<Term<'e>>),
    Not(Box<Term<'e>>),
    Binary(Operator, Box<Term<'e>>, Box<Term<'e>>),
}

/// The kinds of rewriting. A line does the first kind that it can, wherever it can.
#[derive(Clone, Copy, PartialEq)]
enum Phase {
    Expand,
    ReachLeaves,
    LookUp,
    Calculate,
}

impl Writer<'_> {
    /// 𝒜⟦a⟧s or ℬ⟦b⟧s
    pub fn meaning(&mut self, expression: &Expression, state: Formula) -> Formula {
        math(if expression.is_test() { "ℬ⟦$⟧$" } else { "𝒜⟦$⟧$" }, [self.expression(expression), state])
    }

    /// Works out the expression's value in `state`, which is written as `name`.
    pub fn calculation(&mut self, expression: &Expression, state: &State, name: &Formula) -> Calculation {
        let mut calculation =
            Calculation { left: self.meaning(expression, name.clone()), ..Calculation::default() };
        let result = evaluate(expression, state, &mut Fuel::default());
        let mut term = Term::Meaning(expression);
        let phases = [Phase::Expand, Phase::ReachLeaves, Phase::LookUp, Phase::Calculate];
        while expression.size() <= LARGEST_WORKED && phases.iter().any(|phase| term.rewrite(*phase, state)) {
            let line = self.term(&term, name, Precedence::Binder);
            if calculation.lines.last() != Some(&line) {
                calculation.lines.push(line);
            }
        }
        match result {
            Ok(value) if calculation.lines.is_empty() => calculation.lines.push(self.value(&value)),
            Ok(_) => {}
            Err(fault) => {
                calculation.remark = format!("This has no value: it {}.", words::predicate(fault.cause))
            }
        }
        calculation
    }

    /// `context` is the loosest that may stand here without brackets.
    fn term(&mut self, term: &Term, state: &Formula, context: Precedence) -> Formula {
        let (formula, own) = match term {
            Term::Meaning(expression) => (self.meaning(expression, state.clone()), Precedence::Atom),
            Term::Leaf(leaf) => match leaf.kind() {
                ExpressionKind::Variable(it) => {
                    (math("$($)", [state.clone(), variable(it.name())]), Precedence::Atom)
                }
                _ => (math("𝒩⟦$⟧", [self.expression(leaf)]), Precedence::Atom),
            },
            Term::Value(value) => {
                let own = precedence(&value.clone().into_term(Default::default()));
                (self.value(value), if own == Precedence::Atom { own } else { Precedence::Sum })
            }
            Term::Negate(operand) => {
                (math("−$", [self.term(operand, state, Precedence::Atom)]), Precedence::Sum)
            }
            Term::Not(operand) => {
                (math("¬$", [self.term(operand, state, Precedence::Atom)]), Precedence::Not)
            }
            Term::Binary(operator, left, right) => {
                let own = operator.precedence();
                let (left_context, right_context) = match own {
                    Precedence::Comparison => (Precedence::Sum, Precedence::Sum),
                    Precedence::Sum => (Precedence::Sum, Precedence::Product),
                    Precedence::Product => (Precedence::Product, Precedence::Atom),
                    Precedence::And => (Precedence::And, Precedence::Not),
                    _ => (Precedence::Or, Precedence::And),
                };
                let symbol = Formula::of(&operator.symbol().replace('-', "−").replace('*', "×"), Face::Plain);
                let holes =
                    [self.term(left, state, left_context), symbol, self.term(right, state, right_context)];
                // Always bracketed, since `= 3 = 1` could not be read.
                (
                    math(if operator.is_comparison() { "($ $ $)" } else { "$ $ $" }, holes),
                    if operator.is_comparison() { Precedence::Atom } else { own },
                )
            }
        };
        if own < context { math("($)", [formula]) } else { formula }
    }
}

impl<'e> Term<'e> {
    /// Says whether anything changed.
    fn rewrite(&mut self, phase: Phase, state: &State) -> bool {
        if let Some(next) = self.next(phase, state) {
            *self = next;
            return true;
        }
        match self {
            Term::Negate(operand) | Term::Not(operand) => operand.rewrite(phase, state),
            // The right operand waits, because the left may make it unnecessary.
            Term::Binary(operator, left, _) if operator.is_connective() => left.rewrite(phase, state),
            Term::Binary(_, left, right) => left.rewrite(phase, state) | right.rewrite(phase, state),
            _ => false,
        }
    }

    /// What this term itself becomes.
    fn next(&self, phase: Phase, state: &State) -> Option<Term<'e>> {
        let meaning = |part| Box::new(Term::Meaning(part));
        match (self, phase) {
            (Term::Meaning(expression), _) => match (expression.kind(), phase) {
                (ExpressionKind::Binary(operator, a, b), Phase::Expand) if *operator != Operator::Apply => {
                    Some(Term::Binary(*operator, meaning(a), meaning(b)))
                }
                (ExpressionKind::Negate(a), Phase::Expand) => Some(Term::Negate(meaning(a))),
                (ExpressionKind::Not(b), Phase::Expand) => Some(Term::Not(meaning(b))),
                (ExpressionKind::Truth(truth), Phase::ReachLeaves) => Some(Term::Value(Value::Truth(*truth))),
                (ExpressionKind::Variable(_) | ExpressionKind::Number(_), Phase::ReachLeaves) => {
                    Some(Term::Leaf(expression))
                }
                _ => None,
            },
            (Term::Leaf(leaf), Phase::LookUp) => {
                evaluate(leaf, state, &mut Fuel::default()).ok().map(Term::Value)
            }
            (Term::Negate(operand), Phase::Calculate) => {
                operand.value()?.negate(&mut Fuel::default()).ok().map(Term::Value)
            }
            (Term::Not(operand), Phase::Calculate) => {
                Some(Term::Value(Value::Truth(!operand.value()?.truth().ok()?)))
            }
            (Term::Binary(operator, left, right), Phase::Calculate) => match (left.value()?, &**right) {
                (Value::Truth(truth), _) if let Some(truth) = operator.decided_by(*truth) => {
                    Some(Term::Value(Value::Truth(truth)))
                }
                (Value::Truth(_), Term::Meaning(right)) => Some(Term::Meaning(right)),
                (left, right) => {
                    left.operate(*operator, right.value()?, &mut Fuel::default()).ok().map(Term::Value)
                }
            },
            _ => None,
        }
    }

    fn value(&self) -> Option<&Value> {
        match self {
            Term::Value(value) => Some(value),
            _ => None,
        }
    }
}
