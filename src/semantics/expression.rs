//! The semantic functions 𝒜 and ℬ.

use super::{Cause, Fault, State, Value};
use crate::syntax::{Expression, ExpressionKind, Operator};

/// An expression with more nodes than this may be a long chain, which must not be recursed into.
const SHORT: usize = 32;

/// 𝒜⟦a⟧s
#[inline(always)]
pub fn arithmetic(a: &Expression, s: &State) -> Result<Value, Fault> {
    match a.kind() {
        // 𝒜⟦n⟧s = n
        ExpressionKind::Number(n) => Ok(Value::Number(n.clone())),
        // 𝒜⟦x⟧s = s x
        ExpressionKind::Variable(x) => s.read(x).cloned().map_err(|cause| cause.at(a.span())),
        _ => compound(a, s),
    }
}

/// ℬ⟦b⟧s
pub fn boolean(b: &Expression, s: &State) -> Result<bool, Fault> {
    let here = |cause: Cause| cause.at(b.span());
    match b.kind() {
        ExpressionKind::Binary(..) if b.size() > SHORT => along_chain(b, s)?.truth().map_err(here),
        // ℬ⟦b₁ ∧ b₂⟧s = ℬ⟦b₂⟧s if ℬ⟦b₁⟧s = tt, and ff otherwise
        ExpressionKind::Binary(Operator::And, b1, b2) => Ok(boolean(b1, s)? && boolean(b2, s)?),
        // ℬ⟦b₁ ∨ b₂⟧s = tt if ℬ⟦b₁⟧s = tt, and ℬ⟦b₂⟧s otherwise
        ExpressionKind::Binary(Operator::Or, b1, b2) => Ok(boolean(b1, s)? || boolean(b2, s)?),
        ExpressionKind::Binary(Operator::Implies, b1, b2) => Ok(!boolean(b1, s)? || boolean(b2, s)?),
        // ℬ⟦a₁ ≤ a₂⟧s = (𝒜⟦a₁⟧s ≤ 𝒜⟦a₂⟧s), and so for the other comparisons
        ExpressionKind::Binary(operator, a1, a2) => {
            arithmetic(a1, s)?.compare(*operator, &arithmetic(a2, s)?, s).map_err(here)
        }
        // ℬ⟦¬b⟧s = ¬ℬ⟦b⟧s
        ExpressionKind::Not(b) => Ok(!boolean(b, s)?),
        // ℬ⟦true⟧s = tt and ℬ⟦false⟧s = ff
        ExpressionKind::Truth(truth) => Ok(*truth),
        _ => Err(here(Cause::NotATruthValue)),
    }
}

/// ℬ⟦e⟧s for a test, and 𝒜⟦e⟧s otherwise.
pub fn evaluate(e: &Expression, s: &State) -> Result<Value, Fault> {
    if e.is_test() { boolean(e, s).map(Value::Truth) } else { arithmetic(e, s) }
}

fn compound(a: &Expression, s: &State) -> Result<Value, Fault> {
    let here = |cause: Cause| cause.at(a.span());
    match a.kind() {
        ExpressionKind::Binary(..) if a.size() > SHORT => along_chain(a, s),
        // 𝒜⟦a₁ + a₂⟧s = 𝒜⟦a₁⟧s + 𝒜⟦a₂⟧s, and so for the other operators
        ExpressionKind::Binary(operator, a1, a2) => {
            arithmetic(a1, s)?.calculate(*operator, &arithmetic(a2, s)?, s).map_err(here)
        }
        // 𝒜⟦-a⟧s = −𝒜⟦a⟧s
        ExpressionKind::Negate(a) => arithmetic(a, s)?.negate(s).map_err(here),
        ExpressionKind::Factorial(a) => arithmetic(a, s)?.factorial(s).map_err(here),
        _ => Err(here(Cause::NotANumber)),
    }
}

/// The equations for binary operators again, applied from left to right in a loop.
#[cold]
fn along_chain(e: &Expression, s: &State) -> Result<Value, Fault> {
    let (first, links) = e.chain();
    s.charge(4 * links.len());
    links.iter().try_fold(evaluate(first, s)?, |left, link| match (link.operator, &left) {
        (operator, &Value::Truth(left)) => match operator.decided_by(left) {
            Some(truth) => Ok(Value::Truth(truth)),
            None => evaluate(link.right, s),
        },
        (operator, _) => left
            .operate(operator, &arithmetic(link.right, s)?, s)
            .map_err(|cause| cause.at(link.whole.span())),
    })
}
