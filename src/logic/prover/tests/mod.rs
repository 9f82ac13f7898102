//! Tests of the prover, and the helpers that they share.

mod against_evaluation;
mod against_z3;
mod exercises;
mod false_claims;
mod generator;
mod large_inputs;
mod linear;
mod normal_forms;

use super::{Answer, Prover};
use crate::syntax::{Expression, Variables, parse_assertion};

fn parse(source: &str) -> Expression {
    parse_assertion(source, &mut Variables::default()).unwrap_or_else(|error| panic!("{source}: {error:?}"))
}

fn decide(claim: &Expression) -> Answer {
    Prover::new(u64::MAX).decide(claim)
}

/// `valid`, `unknown`, or a counterexample such as `x = 0, y = 1`.
fn answer(source: &str) -> String {
    match decide(&parse(source)) {
        Answer::Valid => "valid".into(),
        Answer::Unknown => "unknown".into(),
        Answer::Invalid(model) => {
            model.iter().map(|(name, value)| format!("{name} = {value}")).collect::<Vec<_>>().join(", ")
        }
    }
}

/// Each claim is proved with half of what one claim may use, which leaves room for variations of it.
#[track_caller]
fn assert_proved(claims: &[&str]) {
    let is_open = |claim: &&&str| !Prover::new(super::UNITS_FOR_A_PROOF / 2).is_valid(&parse(claim));
    let open: Vec<_> =
        claims.iter().filter(is_open).map(|claim| format!("{claim}: {}", answer(claim))).collect();
    assert!(open.is_empty(), "not proved:\n{}", open.join("\n"));
}
