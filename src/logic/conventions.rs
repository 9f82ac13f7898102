//! Finds where the value of an assertion rests on a convention that its author may not share.

use crate::number::Number;
use crate::semantics::{Cause, Fuel, State, Value};
use crate::syntax::{Expression, ExpressionKind, Operator};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Convention {
    /// `2^-1` and `0^0` are 1.
    Power,
    /// `(-1)!` is 1.
    Factorial,
    /// `-1 / 2` is 0, and `-1 % 2` is −1.
    Rounding,
    DivisionByZero,
}

pub struct Use {
    pub convention: Convention,
    pub written: Expression,
    /// The same with numerals for its operands.
    pub applied: Expression,
    /// `None` after a division by zero.
    pub value: Option<Value>,
}

/// The first use of each convention in evaluating the assertion.
pub fn used_by(assertion: &Expression, state: &State) -> Vec<Use> {
    let mut evaluation = Evaluation { state, uses: Vec::new() };
    evaluation.value(assertion);
    evaluation.uses
}

struct Evaluation<'s> {
    state: &'s State,
    uses: Vec<Use>,
}

impl Evaluation<'_> {
    fn value(&mut self, expression: &Expression) -> Option<Value> {
        let (first, links) = expression.chain();
        let mut value = match first.kind() {
            ExpressionKind::Variable(variable) => self.state.read(variable).ok()?.clone(),
            ExpressionKind::Not(inner) => Value::Truth(!self.value(inner)?.truth().ok()?),
            ExpressionKind::Negate(inner) => self.value(inner)?.negate(&mut Fuel::default()).ok()?,
            ExpressionKind::Factorial(inner) => self.value(inner).and_then(|it| self.factorial(first, it))?,
            _ => Value::of_term(first)?,
        };
        for link in links {
            value = match value {
                Value::Truth(left) => {
                    link.operator.decided_by(left).map(Value::Truth).or_else(|| self.value(link.right))?
                }
                left => self
                    .value(link.right)
                    .and_then(|right| self.operate(link.whole, link.operator, [left, right]))?,
            };
        }
        Some(value)
    }

    #[inline(never)]
    fn factorial(&mut self, written: &Expression, operand: Value) -> Option<Value> {
        let value = operand.factorial(&mut Fuel::default()).ok();
        if is_negative(&operand) {
            self.note(Convention::Factorial, written, [operand], &value);
        }
        value
    }

    #[inline(never)]
    fn operate(&mut self, written: &Expression, operator: Operator, operands: [Value; 2]) -> Option<Value> {
        let [left, right] = &operands;
        let result = left.operate(operator, right, &mut Fuel::default());
        let is_inexact =
            || left.operate(Operator::Remainder, right, &mut Fuel::default()).is_ok_and(|it| !is_zero(&it));
        let convention = match operator {
            _ if matches!(result, Err(Cause::DivisionByZero)) => Convention::DivisionByZero,
            Operator::Power if is_negative(right) || operands.iter().all(is_zero) => Convention::Power,
            Operator::Divide | Operator::Remainder if operands.iter().any(is_negative) && is_inexact() => {
                Convention::Rounding
            }
            _ => return result.ok(),
        };
        let value = result.ok();
        self.note(convention, written, operands, &value);
        value
    }

    fn note(
        &mut self,
        convention: Convention,
        written: &Expression,
        operands: impl IntoIterator<Item = Value>,
        value: &Option<Value>,
    ) {
        if self.uses.iter().any(|it| it.convention == convention) {
            return;
        }
        let mut applied = written.clone();
        for (index, operand) in operands.into_iter().enumerate() {
            applied = applied.with_part(index, operand.into_term(written.span()));
        }
        self.uses.push(Use { convention, written: written.clone(), applied, value: value.clone() });
    }
}

fn is_negative(value: &Value) -> bool {
    matches!(value, Value::Number(number) if number.is_negative())
}

fn is_zero(value: &Value) -> bool {
    matches!(value, Value::Number(Number::Small(0)))
}
