//! Evaluates expressions as the semantics does, but pays for each operation before doing it.
//!
//! A search tries thousands of states, and in some of them `x!` or `2^x` would take seconds.

use dashu_int::ops::BitTest;

use super::budget::Budget;
use crate::number::Number;
use crate::semantics::{Fuel, State, Value};
use crate::syntax::{Expression, ExpressionKind, Operator};

/// `None` if there is no value, or it is too costly.
pub fn evaluate(expression: &Expression, state: &State, budget: &mut Budget) -> Option<Value> {
    budget.spend(5).ok()?;
    let (first, links) = expression.chain();
    budget.spend_each(links.len(), 2).ok()?;
    let mut value = match first.kind() {
        ExpressionKind::Variable(variable) => state.read(variable).ok()?.clone(),
        ExpressionKind::Not(inner) => Value::Truth(!evaluate(inner, state, budget)?.truth().ok()?),
        ExpressionKind::Negate(inner) => {
            operate(Some(Operator::Subtract), &Value::ZERO, &evaluate(inner, state, budget)?, budget)?
        }
        ExpressionKind::Factorial(inner) => {
            operate(None, &evaluate(inner, state, budget)?, &Value::ZERO, budget)?
        }
        _ => Value::of_term(first)?,
    };
    for link in links {
        value = match value {
            Value::Truth(left) => match link.operator.decided_by(left) {
                Some(truth) => Value::Truth(truth),
                None => evaluate(link.right, state, budget)?,
            },
            left => operate(Some(link.operator), &left, &evaluate(link.right, state, budget)?, budget)?,
        };
    }
    Some(value)
}

/// `left op right` for `* / % ^`, or `left!` when there is no operator.
pub fn calculate(
    operator: Option<Operator>,
    left: &Number,
    right: &Number,
    budget: &mut Budget,
) -> Option<Number> {
    pay(operator, left, right, budget)?;
    let result = match operator {
        None => left.factorial(),
        Some(Operator::Power) => left.power(right),
        Some(Operator::Divide) => left.divide(right),
        Some(Operator::Remainder) => left.remainder(right),
        Some(_) => left.multiply(right),
    };
    result.ok()
}

#[inline(never)] // Keeps the frames of the recursion small.
fn operate(operator: Option<Operator>, left: &Value, right: &Value, budget: &mut Budget) -> Option<Value> {
    let (Value::Number(a), Value::Number(b)) = (left, right) else { return None };
    pay(operator, a, b, budget)?;
    match operator {
        Some(operator) => left.operate(operator, right, &mut Fuel::default()).ok(),
        None => left.factorial(&mut Fuel::default()).ok(),
    }
}

/// Refuses an operation that would take more than half of what is left, and keeps that for others.
fn pay(operator: Option<Operator>, left: &Number, right: &Number, budget: &mut Budget) -> Option<()> {
    let count = |number: &Number| match number {
        _ if number.is_negative() => 0,
        Number::Small(small) => *small as u64,
        _ => u64::MAX,
    };
    let of_building = |bits: u64| 20 + (bits / 64).saturating_mul(16 + bits / 64) / 16;
    let (left_words, right_words) = (left.words() as u64, right.words() as u64);
    let cost = match operator {
        None => of_building(count(left).saturating_mul(16)).saturating_add(count(left).saturating_mul(2)),
        Some(Operator::Power) if matches!(left, Number::Small(-1..=1)) => 20,
        Some(Operator::Power) => {
            of_building((left.to_integer()?.bit_len() as u64).saturating_mul(count(right)))
        }
        Some(Operator::Multiply | Operator::Divide | Operator::Remainder) => left_words * right_words / 4,
        Some(_) => 0,
    };
    let cost = cost.saturating_add(left_words + right_words);
    (cost <= budget.left() / 2).then(|| budget.spend(cost).ok())?
}
