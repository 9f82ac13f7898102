//! The rules of the big-step semantics. `notation/rules` says how each is written.

use super::{Judgement, Yield};
use crate::semantics::expression::boolean;
use crate::semantics::{Fuel, State, Value};
use crate::syntax::{ExpressionKind, Operator, StatementKind};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    Assign,
    Skip,
    Sequence,
    IfTrue,
    IfFalse,
    WhileTrue,
    WhileFalse,
    Let,
    Raise,
    SequenceRaise,
    WhileRaise,
    Handle,
    Catch,
    // Where expressions have rules.
    Numeral,
    Truth,
    Variable,
    Arithmetic,
    Comparison,
    Negate,
    Not,
    AndTrue,
    AndFalse,
    OrTrue,
    OrFalse,
    Function,
    Bind,
    Call,
}

impl Rule {
    /// The rule that concludes `judgement` from `state`, given the results of its premises so far.
    ///
    /// `None` while that depends on a premise which is not derived yet.
    pub fn concluding(
        judgement: &Judgement,
        state: &State,
        premises: &[Yield],
        has_test_premise: bool,
    ) -> Option<Rule> {
        let first_truth = || match premises.first()? {
            Yield::Value(Value::Truth(truth)) => Some(*truth),
            _ => None,
        };
        let either = |truth: Option<bool>, yes, no| truth.map(|truth| if truth { yes } else { no });
        let test =
            |b| if has_test_premise { first_truth() } else { boolean(b, state, &mut Fuel::default()).ok() };
        let raised_by = |index: usize| match premises.get(index)? {
            Yield::Raised(exception, _) => Some(exception),
            _ => None,
        };
        match judgement {
            Judgement::Execute(statement) => match statement.kind() {
                StatementKind::Assign(..) => Some(Rule::Assign),
                StatementKind::Skip => Some(Rule::Skip),
                StatementKind::Let(..) => Some(Rule::Let),
                StatementKind::Raise(_) => Some(Rule::Raise),
                // A declared statement runs by its rules alone, and never comes here.
                StatementKind::Form(..) => None,
                StatementKind::Sequence(..) if raised_by(0).is_some() => Some(Rule::SequenceRaise),
                StatementKind::Sequence(..) => Some(Rule::Sequence),
                StatementKind::If(b, ..) => either(test(b), Rule::IfTrue, Rule::IfFalse),
                StatementKind::While(..) if raised_by(usize::from(has_test_premise)).is_some() => {
                    Some(Rule::WhileRaise)
                }
                StatementKind::While(b, _) => either(test(b), Rule::WhileTrue, Rule::WhileFalse),
                StatementKind::Handle(_, handled, _) => {
                    either(premises.first().map(|_| raised_by(0) == Some(handled)), Rule::Catch, Rule::Handle)
                }
            },
            Judgement::Evaluate(expression) => match expression.kind() {
                ExpressionKind::Number(_) => Some(Rule::Numeral),
                ExpressionKind::Truth(_) => Some(Rule::Truth),
                ExpressionKind::Variable(_) => Some(Rule::Variable),
                ExpressionKind::Negate(_) => Some(Rule::Negate),
                ExpressionKind::Not(_) => Some(Rule::Not),
                ExpressionKind::Function(..) => Some(Rule::Function),
                ExpressionKind::Let(..) => Some(Rule::Bind),
                ExpressionKind::Binary(Operator::Apply, ..) => Some(Rule::Call),
                ExpressionKind::Binary(Operator::And, ..) => {
                    either(first_truth(), Rule::AndTrue, Rule::AndFalse)
                }
                ExpressionKind::Binary(Operator::Or, ..) => {
                    either(first_truth(), Rule::OrTrue, Rule::OrFalse)
                }
                ExpressionKind::Binary(operator, ..) if operator.is_comparison() => Some(Rule::Comparison),
                ExpressionKind::Binary(..) => Some(Rule::Arithmetic),
                // Only assertions have it.
                ExpressionKind::Factorial(_) => None,
            },
        }
    }
}
