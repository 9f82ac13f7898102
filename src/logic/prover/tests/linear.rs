//! Linear claims, which the prover decides, and how it spends its budget.

use super::super::{Answer, Prover};
use super::{answer, assert_proved, parse};

#[test]
fn assignments_and_branches() {
    assert_proved(&[
        "x = 1 ⇒ x = 1",
        "-1 ≤ x ⇒ 0 ≤ x + 1",
        "x = a ∧ y = b ⇒ y = b ∧ x = a",
        "(x ≤ y ⇒ y ≥ x ∧ y ≥ y ∧ (y = x ∨ y = y)) ∧ (¬(x ≤ y) ⇒ x ≥ x ∧ x ≥ y ∧ (x = x ∨ x = y))",
    ]);
}

#[test]
fn there_are_no_fractions() {
    assert_proved(&[
        "2*x = 2*y + 1 ⇒ false",
        "x < y ⇒ x + 1 ≤ y",
        "¬(27 ≤ 11*x + 13*y ∧ 11*x + 13*y ≤ 45 ∧ -10 ≤ 7*x - 9*y ∧ 7*x - 9*y ≤ 4)",
        "x ≥ 0 ∧ y ≥ 0 ⇒ 31*x + 37*y ≠ 1079",
    ]);
}

#[test]
fn division_by_a_number() {
    assert_proved(&[
        "x ≥ 0 ∧ x ≤ n ∧ x % 2 = n % 2 ∧ x ≥ 2 ⇒ x - 2 ≥ 0 ∧ (x-2) % 2 = n % 2",
        "x ≥ 0 ∧ x ≤ n ∧ x % 2 = n % 2 ∧ ¬(x ≥ 2) ⇒ x = n % 2",
        "x / 2 / 3 = x / 6",
        "x % 6 = 0 ⇒ x % 3 = 0 ∧ x % -2 = 0",
        "x > 0 ∧ s ≥ 0 ⇒ (s + x%10 + x/10) % 9 = (s + x) % 9",
    ]);
}

#[test]
fn nothing_is_assumed_of_a_division_by_zero() {
    assert_eq!(answer("x / 0 = 0"), "unknown");
    assert_eq!(answer("x % 0 = x"), "unknown");
    assert_eq!(answer("x / x = 1"), "unknown");
    assert_eq!(answer("x = 0 ∨ x / x = 1"), "valid");
}

#[test]
fn a_spent_budget_leaves_claims_unknown() {
    let (mut prover, claim) = (Prover::new(10_000), parse("x < x + 1"));
    assert_eq!((prover.decide(&claim), prover.is_spent()), (Answer::Valid, false));
    prover.charge(10_000);
    assert_eq!((prover.decide(&claim), prover.is_spent()), (Answer::Unknown, true));
}

#[test]
fn a_hard_claim_leaves_something_for_the_next() {
    let mut prover = Prover::new(2_100_000);
    assert_eq!(prover.decide(&parse("x > 0 ∧ y > 0 ∧ n > 2 ⇒ x^n + y^n ≠ z^n ∨ z < 0")), Answer::Unknown);
    assert!(prover.is_valid(&parse("x < y ⇒ x ≠ y")));
}

#[test]
fn saying_no_to_a_path_condition_is_cheap() {
    let (mut prover, claim) = (Prover::new(300_000), parse("x > 0 ∧ x - 1 ≠ 1 ∧ i < n ⇒ i + 1 ≥ n"));
    assert!((0..100).all(|_| !prover.is_valid(&claim)));
    assert!(!prover.is_spent());
}
