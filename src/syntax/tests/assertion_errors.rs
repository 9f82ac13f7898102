use super::errors::check;
use super::{apply_fix, reading, refusal};

/// Compares text, since the tree does not show assertions.
#[track_caller]
fn check_fix(source: &str, fixed: &str) {
    assert_eq!(apply_fix(source, &refusal(source)), fixed);
    reading(fixed);
}

#[test]
fn the_ends_of_a_claim_must_agree() {
    check("{true} skip [false]", "[false]", "same brackets");
    check_fix("{true} skip [false]", "{true} skip {false}");
    check_fix("[true] skip {{false}}", "[true] skip [false]");
}

#[test]
fn what_assertions_lack_is_named() {
    check("{gcd(a, b) = 1} skip", "gcd", "no functions");
    check("f := fun a -> a {f (1) = 1}", "f", "no functions");
    check("{a = let b = 1 in b} skip", "let", "no functions");
    check("{forall i. i ≥ 0} skip", "forall", "quantifiers");
    check("{a > 0 ∧ (∃k. a = 2 * k)} skip", "∃", "quantifiers");
    check("{a > 0 <=> b > 0} skip", "<=>", "if and only if");
    check("{a > 0 ⇔ b > 0} skip", "⇔", "if and only if");
    check("{a[0] = 1} skip", "a[0]", "arrays");
    check("{ check whether a > 0 } skip", "{ check whether a > 0 }", "comment");
}

#[test]
fn what_has_two_readings_needs_brackets() {
    check("{a^b^c = 1} skip", "a^b^", "`(a^b)^c` or `a^(b^c)`");
    check("{a^-2^c = 1} skip", "a^-2^", "brackets");
    check("{a²! = 1} skip", "a²!", "`(a^b)!`");
    check("{a!! = 1} skip", "a!!", "`(a!)!`");
}

#[test]
fn sorts_are_checked_in_assertions() {
    check("{a + 1} skip", "a + 1", "A test is needed");
    check("{true ⇒ a} skip", "a", "A test is needed");
    check("{(a < 1)! = 1} skip", "a < 1", "A number is needed");
    check("{(a < b) < c} skip", "a < b", "A number is needed");
    check("while true invariant a do skip", "a", "A test is needed");
    check("while true variant a > 0 do skip", "a > 0", "A variant is a number");
    check_fix("{a => 1} skip", "{a ≥ 1} skip");
}

#[test]
fn an_unclosed_assertion_is_closed() {
    check("{a > 0\na := 1", "{", "`}` is missing");
    check_fix("{a = 1]\na := 1", "{a = 1}\na := 1");
}

#[test]
fn clauses_have_one_place() {
    check("while true variant a variant b do skip", "variant b", "one variant");
    check("while true decreases a, b do skip", "decreases a", "one variant");
    check("while true do invariant true; skip", "invariant", "after the test");
    check("while true invariant do skip", "do", "Expected an expression");
}

#[test]
fn assertions_are_no_body() {
    check_fix("while true do {a > 0} od", "while true do {a > 0} skip od");
    check_fix("a := 1; while true do { a = 2 } {false}", "a := 1; while true do { a := 2 } {false}");
    check("a = 1; while true do {a > 0} a = 2", "{a > 0}", "are a block");
    check("while true do {{a = 1}} a = 2", "{{a = 1}}", "are a block");
    check("{true} ⇒ skip", "⇒", "Expected a statement");
}
