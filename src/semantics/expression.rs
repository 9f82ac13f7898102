//! The semantic functions 𝒜 and ℬ. `words` answers for them where all the integers are small.

use super::{Cause, Fault, Fuel, NumberedState, State, Value, words};
use crate::number::Number::Small;
use crate::syntax::{Expression, ExpressionKind, Variable};

/// 𝒜⟦a⟧s
pub fn arithmetic(a: &Expression, s: &State, fuel: &mut Fuel) -> Result<Value, Fault> {
    words::arithmetic(a, s).map_or_else(|| value_of(a, s, fuel), |word| Ok(Value::Number(Small(word))))
}

/// ℬ⟦b⟧s
#[inline(always)]
pub fn boolean(b: &Expression, s: &State, fuel: &mut Fuel) -> Result<bool, Fault> {
    match words::boolean(b, s) {
        Some(truth) => Ok(truth),
        None => truth_of(b, s, fuel),
    }
}

/// ℬ⟦e⟧s for a test, and 𝒜⟦e⟧s otherwise.
pub fn evaluate(e: &Expression, s: &State, fuel: &mut Fuel) -> Result<Value, Fault> {
    if e.is_test() { boolean(e, s, fuel).map(Value::Truth) } else { arithmetic(e, s, fuel) }
}

/// Makes s into s[x ↦ 𝒜⟦a⟧s].
#[inline(always)]
pub fn assign(x: &Variable, a: &Expression, s: &mut NumberedState, fuel: &mut Fuel) -> Result<(), Fault> {
    match words::arithmetic(a, s) {
        Some(word) => s.write_word(x, word),
        None => assign_any(x, a, s, fuel)?,
    }
    Ok(())
}

/// The equations of both functions.
pub(super) fn value_of(e: &Expression, s: &State, fuel: &mut Fuel) -> Result<Value, Fault> {
    let here = |cause: Cause| cause.at(e.span());
    match e.kind() {
        // 𝒜⟦n⟧s = n
        ExpressionKind::Number(n) => Ok(Value::Number(n.clone())),
        // 𝒜⟦x⟧s = s x
        ExpressionKind::Variable(x) => s.read(x).cloned().map_err(here),
        // 𝒜⟦-a⟧s = −𝒜⟦a⟧s
        ExpressionKind::Negate(a) => value_of(a, s, fuel)?.negate(fuel).map_err(here),
        // 𝒜⟦a!⟧s = (𝒜⟦a⟧s)!
        ExpressionKind::Factorial(a) => value_of(a, s, fuel)?.factorial(fuel).map_err(here),
        // ℬ⟦true⟧s = tt and ℬ⟦false⟧s = ff
        ExpressionKind::Truth(truth) => Ok(Value::Truth(*truth)),
        // ℬ⟦¬b⟧s = ¬ℬ⟦b⟧s
        ExpressionKind::Not(b) => Ok(Value::Truth(!truth_of(b, s, fuel)?)),
        ExpressionKind::Binary(..) => along_chain(e, s, fuel),
        // These have rules of their own, and a program that has them is never brought here.
        ExpressionKind::Let(..) | ExpressionKind::Function(..) => Err(here(Cause::NotANumber)),
    }
}

/// The equations for binary operators, applied from left to right in a loop.
fn along_chain(e: &Expression, s: &State, fuel: &mut Fuel) -> Result<Value, Fault> {
    let (first, links) = e.chain();
    fuel.spend(4 * links.len());
    links.iter().try_fold(value_of(first, s, fuel)?, |left, link| match left {
        // ℬ⟦b₁ ∧ b₂⟧s = ℬ⟦b₂⟧s if ℬ⟦b₁⟧s = tt, and ff otherwise; likewise for ∨ and ⇒
        Value::Truth(left) => match link.operator.decided_by(left) {
            Some(truth) => Ok(Value::Truth(truth)),
            None => value_of(link.right, s, fuel),
        },
        // 𝒜⟦a₁ + a₂⟧s = 𝒜⟦a₁⟧s + 𝒜⟦a₂⟧s, ℬ⟦a₁ ≤ a₂⟧s = (𝒜⟦a₁⟧s ≤ 𝒜⟦a₂⟧s), and so for the others
        _ => left
            .operate(link.operator, &value_of(link.right, s, fuel)?, fuel)
            .map_err(|cause| cause.at(link.whole.span())),
    })
}

fn truth_of(b: &Expression, s: &State, fuel: &mut Fuel) -> Result<bool, Fault> {
    value_of(b, s, fuel)?.truth().map_err(|cause| cause.at(b.span()))
}

fn assign_any(x: &Variable, a: &Expression, s: &mut NumberedState, fuel: &mut Fuel) -> Result<(), Fault> {
    value_of(a, s, fuel).map(|value| s.write(x, value))
}
