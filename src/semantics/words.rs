//! A shortcut for 𝒜 and ℬ, where every integer fits a machine word.
//!
//! It gives `None` for anything unusual: a large result, an unset variable, a division by zero.
//! The equations in `expression` then decide.

use super::State;
use crate::number::Number::Small;
use crate::syntax::{Expression, ExpressionKind, Operator};

/// An expression with more nodes than this may be a long chain, which must not be recursed into.
const SHORT: usize = 32;

#[inline(always)]
pub fn arithmetic(a: &Expression, s: &State) -> Option<i64> {
    match a.kind() {
        ExpressionKind::Binary(operator, a1, a2) => calculate(*operator, operand(a1, s)?, operand(a2, s)?),
        _ => operand(a, s),
    }
}

#[inline(always)]
pub fn boolean(b: &Expression, s: &State) -> Option<bool> {
    match b.kind() {
        ExpressionKind::Binary(operator, a1, a2) if operator.is_comparison() => {
            // The left side is often something like `x % 2`, which then costs no call.
            Some(operator.holds_of(arithmetic(a1, s)?, operand(a2, s)?))
        }
        _ => logical(b, s),
    }
}

/// `a op b`, unless that has no value or does not fit a word.
#[inline(always)]
pub fn calculate(operator: Operator, a: i64, b: i64) -> Option<i64> {
    match operator {
        Operator::Add => a.checked_add(b),
        Operator::Subtract => a.checked_sub(b),
        // In WebAssembly, `checked_mul` is a call of a 128-bit multiplication.
        Operator::Multiply if i32::try_from(a).is_ok() && i32::try_from(b).is_ok() => Some(a * b),
        Operator::Multiply => a.checked_mul(b),
        Operator::Divide => a.checked_div(b),
        Operator::Remainder => a.checked_rem(b),
        _ => None,
    }
}

/// Only an operand that has operands of its own costs a call.
#[inline(always)]
fn operand(a: &Expression, s: &State) -> Option<i64> {
    match a.kind() {
        ExpressionKind::Variable(x) => s.word_in(x.slot()),
        ExpressionKind::Number(Small(n)) => Some(*n),
        _ => compound(a, s),
    }
}

fn compound(a: &Expression, s: &State) -> Option<i64> {
    match a.kind() {
        _ if a.size() > SHORT => None,
        ExpressionKind::Binary(..) => arithmetic(a, s),
        ExpressionKind::Negate(a) => operand(a, s)?.checked_neg(),
        _ => None,
    }
}

fn logical(b: &Expression, s: &State) -> Option<bool> {
    match b.kind() {
        _ if b.size() > SHORT => None,
        ExpressionKind::Binary(operator, b1, b2) if operator.is_connective() => {
            match operator.decided_by(boolean(b1, s)?) {
                None => boolean(b2, s),
                decided => decided,
            }
        }
        ExpressionKind::Not(b) => Some(!boolean(b, s)?),
        ExpressionKind::Truth(truth) => Some(*truth),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use dashu_int::IBig;
    use proptest::prelude::*;
    use proptest::sample::select;

    use super::*;
    use crate::semantics::expression::value_of;
    use crate::semantics::{Fuel, Unset, Value};
    use crate::syntax::arbitrary::{self, Extensions, NAMES, seeded};
    use crate::syntax::{Variables, parse_expression};
    use crate::testing::Tally;

    /// The words next to each power of two and to its negative.
    fn edges() -> Vec<i64> {
        let powers = [0, 1, 2, 30, 31, 32, 33, 61, 62, 63].map(|bits| 1i64.wrapping_shl(bits));
        let near = |word: i64| [word.wrapping_sub(1), word, word.wrapping_add(1)];
        powers.into_iter().flat_map(|power| [power, power.wrapping_neg()]).flat_map(near).collect()
    }

    #[test]
    fn a_result_is_exact_or_there_is_none() {
        let results = Tally::default();
        for (a, b) in edges().into_iter().flat_map(|a| edges().into_iter().map(move |b| (a, b))) {
            let check = |operator, exact: fn(IBig, IBig) -> IBig| {
                if let Some(word) = calculate(operator, a, b) {
                    assert_eq!(IBig::from(word), exact(a.into(), b.into()), "{a} {operator:?} {b}");
                    results.count();
                }
            };
            check(Operator::Add, |a, b| a + b);
            check(Operator::Subtract, |a, b| a - b);
            check(Operator::Multiply, |a, b| a * b);
            check(Operator::Divide, |a, b| a / b);
            check(Operator::Remainder, |a, b| a % b);
        }
        results.assert_at_least(10_000, "results that fit a word");
    }

    #[test]
    fn comparisons_hold_as_their_names_say() {
        use Operator::*;
        for (a, b) in [(-1, 0), (0, 0), (i64::MAX, i64::MIN)] {
            let truths =
                [Less, LessOrEqual, Equal, NotEqual, GreaterOrEqual, Greater].map(|it| it.holds_of(a, b));
            assert_eq!(truths, [a < b, a <= b, a == b, a != b, a >= b, a > b]);
        }
    }

    #[test]
    fn the_shortcut_agrees_with_the_equations() {
        let numbers = Tally::default();
        let truths = Tally::default();
        proptest!(seeded(2_000), |(
            a in arbitrary::number(Extensions::default()),
            b in arbitrary::test(Extensions::default()),
            values in proptest::collection::vec(prop_oneof![-4..8i64, select(edges())], 2..=3),
        )| {
            let mut variables = Variables::default();
            let [a, b] = [a, b].map(|it| parse_expression(&it.to_string(), &mut variables).unwrap());
            let values = NAMES.iter().zip(values).map(|(name, word)| (variables.intern(name), Value::Number(Small(word))));
            let s = State::new(Unset::Stuck, values);
            if let Some(word) = arithmetic(&a, &s) {
                prop_assert_eq!(value_of(&a, &s, &mut Fuel::default()), Ok(Value::Number(Small(word))));
                numbers.count();
            }
            if let Some(truth) = boolean(&b, &s) {
                prop_assert_eq!(value_of(&b, &s, &mut Fuel::default()), Ok(Value::Truth(truth)));
                truths.count();
            }
        });
        numbers.assert_at_least(500, "numbers by the shortcut");
        truths.assert_at_least(250, "truth values by the shortcut");
    }
}
