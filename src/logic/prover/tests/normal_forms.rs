//! What `simplify` makes of numbers and of tests.

use super::super::simplify;
use super::parse;

#[track_caller]
fn assert_simplified(cases: &[(&str, &str)], simplified: fn(&str) -> String) {
    let found: Vec<_> = cases.iter().map(|(source, _)| simplified(source)).collect();
    assert_eq!(found, cases.iter().map(|(_, normal)| *normal).collect::<Vec<_>>());
}

fn number(source: &str) -> String {
    simplify(parse(&format!("{source} = 0")).kind().parts().next().unwrap()).to_string()
}

fn test(source: &str) -> String {
    simplify(&parse(source)).to_string()
}

#[test]
fn numbers_become_polynomials() {
    let cases = [
        ("y + y", "2 * y"),
        ("-1 + x", "x - 1"),
        ("-(i - n) - 1", "n - i - 1"),
        ("0 - x + 1", "1 - x"),
        ("0 - y * x", "-x * y"),
        ("(1 + x) * (x + 1)", "x^2 + 2 * x + 1"),
        ("x - x", "0"),
        ("3! + 2^3 - -7 / 2", "17"),
        ("(x + 1 + 1) / (1 + 1) + (n - 1 + 1)!", "(x + 2) / 2 + n!"),
        ("(2 * x + 4) / 2", "x + 2"),
        ("1 / (1 - 1)", "1 / 0"),
    ];
    assert_simplified(&cases, number);
}

#[test]
fn large_normal_forms_are_not_written_out() {
    assert_simplified(&[("(a + b + c)^9", "(a + b + c)^9"), ("x^1000000", "x^1000000")], number);
}

#[test]
fn comparisons_are_tidied() {
    let cases = [
        ("x - 1 = 1", "x = 2"),
        ("¬(x + 1 < n)", "x + 1 ≥ n"),
        ("2 * x ≤ 5", "x ≤ 2"),
        ("2 * x < 5", "x < 3"),
        ("1 ≤ 0 - 2 * x", "x ≤ -1"),
        ("0 < x - 1", "x > 1"),
        ("2 * x = 2 * y + 1", "false"),
        ("x - y - 2 > 0", "x > y + 2"),
    ];
    assert_simplified(&cases, test);
}

#[test]
fn negations_move_inwards_and_constants_fold() {
    let cases = [
        ("¬(x = 1 ∨ ¬(y < 2))", "x ≠ 1 ∧ y < 2"),
        ("¬(y ≠ 0 ⇒ x / y = 1)", "y ≠ 0 ∧ x / y ≠ 1"),
        ("1 < 2 ∧ x = 0 ∨ false", "x = 0"),
        ("x = 0 ⇒ x < x + 1", "true"),
    ];
    assert_simplified(&cases, test);
}
