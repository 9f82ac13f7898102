//! Claims that look true, with the counterexamples that a student is shown.

use super::super::Answer;
use super::{answer, decide, parse};

#[track_caller]
fn assert_refuted(cases: &[(&str, &str)]) {
    let found: Vec<_> = cases.iter().map(|(claim, _)| answer(claim)).collect();
    assert_eq!(found, cases.iter().map(|(_, state)| *state).collect::<Vec<_>>());
}

#[test]
fn off_by_one() {
    assert_refuted(&[
        ("i ≤ n ⇒ i + 1 ≤ n", "i = 0, n = 0"),
        ("x = a ∧ y = b ⇒ y = b ∧ y = a", "a = 0, b = 1, x = 0, y = 1"),
        ("n! = n * (n-1)!", "n = 0"),
        ("n ≥ 0 ⇒ 2^n ≥ n*n", "n = 3"),
        ("n ≥ 0 ⇒ n! ≤ 10^n", "n = 25"),
    ]);
}

#[test]
fn negative_operands() {
    assert_refuted(&[
        ("x % 2 = 0 ∨ x % 2 = 1", "x = -1"),
        ("x / 2 * 2 ≤ x", "x = -1"),
        ("(x + 2) / 2 = x / 2 + 1", "x = -1"),
        ("a ≤ b ⇒ a*a ≤ b*b", "a = -1, b = 0"),
        ("x = q*y + r ∧ 0 ≤ r ∧ r < y ⇒ q = x/y", "q = -1, r = 1, x = -1, y = 2"),
        ("2^(n+1) = 2 * 2^n", "n = -1"),
        ("0^n = 0", "n = 0"),
    ]);
}

#[test]
fn far_counterexamples() {
    assert_refuted(&[
        ("x ≠ 123456789", "x = 123456789"),
        ("x < 100000000000000000000000", "x = 100000000000000000000000"),
        ("x*x ≠ 152399025", "x = 12345"),
        ("x*x*x ≠ -1881365963625", "x = -12345"),
        ("y = x + 1 ⇒ x*y ≠ 152411370", "x = 12345, y = 12346"),
        ("2^n ≠ 1048576", "n = 20"),
        ("n! ≠ 3628800", "n = 10"),
        ("x > 1 ∧ y ≥ x ⇒ x*y ≠ 391", "x = 17, y = 23"),
        ("x > 1000 ∧ y > x ⇒ x*y < z", "x = 1001, y = 1002, z = 0"),
        ("x > 0 ∧ x % 7 = 3 ∧ x % 11 = 5 ⇒ x % 13 ≠ 7", "x = 423"),
    ]);
}

#[test]
fn broken_invariants_with_many_variables() {
    let claims = [
        "z + x*y = a*b ∧ x > 0 ∧ x % 2 ≠ 0 ⇒ z + y + (x-2)/2*(2*y) = a*b",
        "z*x^y = a^b ∧ y > 0 ∧ y % 2 ≠ 0 ⇒ z*x*(x*x)^((y-1)/3) = a^b",
        "x > 10 ∧ y*x! = n! ⇒ y*(x-1)*(x-1)! = n!",
    ];
    for claim in claims {
        assert!(matches!(decide(&parse(claim)), Answer::Invalid(_)), "{claim}");
    }
}

#[test]
fn a_counterexample_never_divides_by_zero() {
    assert_refuted(&[("x / y = 1", "x = 0, y = 1"), ("x / y ≠ 1000", "x = 1000, y = 1")]);
}
