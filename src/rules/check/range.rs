//! `where any n` means any integer, and a run offers only a few. So what a run lacks may be no fault of the rules.
//!
//! A lack counts only if all the numbers in sight are small, and a much wider range does not make it good.

use super::Language;
use super::runs::{End, Runs, USUAL_ATTEMPTS};
use crate::number::Number;
use crate::rules::{Arrow, Configuration};
use crate::semantics::expression::evaluate;
use crate::semantics::{Fuel, State, Value};

/// The wide range goes so far to each side of 0.
pub const WIDE_RANGE: i64 = 40;
const SMALL: u64 = 10;
/// A larger program would only use up the fuel.
const MOST_PARTS: usize = 12;
const WIDE_ATTEMPTS: u64 = 3 * USUAL_ATTEMPTS;

pub fn is_still_stuck<'p>(stuck: &Configuration<'p>, language: &'p Language, fuel: &mut Fuel) -> bool {
    let runs = widely((Arrow::Small, stuck.clone()), language, fuel);
    runs.and_then(|it| it.stuck).is_some_and(|(_, route)| route.steps == 0)
}

/// `own` are the runs from `start` with the usual range.
pub fn is_still_missing<'p>(
    end: &End,
    own: &Runs,
    start: (Arrow, Configuration<'p>),
    language: &'p Language,
    fuel: &mut Fuel,
) -> bool {
    own.ends.iter().map(|it| &it.0).chain([end]).all(|it| has_small_values(&it.state, language))
        && widely(start, language, fuel).is_some_and(|it| it.is_complete && !it.has(end))
}

/// `None` if the wide range may not be wide enough.
fn widely<'p>(
    (arrow, start): (Arrow, Configuration<'p>),
    language: &'p Language,
    fuel: &mut Fuel,
) -> Option<Runs<'p>> {
    let program = start.statement().filter(|it| it.size() <= MOST_PARTS)?;
    let is_all_small = language.numerals.iter().all(|it| it.unsigned_abs() <= SMALL)
        && has_small_values(start.state(), language)
        && (program.descendants().flat_map(|it| it.kind().expressions()).flat_map(|it| it.descendants()))
            .all(|it| evaluate(it, start.state(), fuel).is_ok_and(|it| is_small(&it)));
    is_all_small.then(|| Runs::of(&language.wide_rules, arrow, start, WIDE_ATTEMPTS, fuel))
}

fn has_small_values(state: &State, language: &Language) -> bool {
    language.variables.iter().filter_map(|it| state.get(it)).all(is_small)
}

fn is_small(value: &Value) -> bool {
    match value {
        Value::Number(Number::Small(number)) => number.unsigned_abs() <= SMALL,
        _ => matches!(value, Value::Truth(_)),
    }
}
