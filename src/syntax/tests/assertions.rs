use super::{annotations, marked, parse, reading};
use crate::syntax::{Variables, parse_assertion, parse_program};

/// `plain` is the same program with no assertions.
#[track_caller]
fn check(source: &str, plain: &str, expected: &str) {
    assert_eq!(reading(source), reading(plain));
    assert_eq!(annotations(&parse(source).unwrap().program), expected);
}

#[track_caller]
fn check_formula(source: &str, expected: &str) {
    let read = |text| parse_assertion(text, &mut Variables::default()).unwrap();
    assert_eq!(read(source), read(expected));
}

#[test]
fn the_ends_of_a_program_are_its_claim() {
    check("{a = 1} a := 2 {a = 2}", "a := 2", "pre: a = 1, post: a = 2");
    check("{{ a = 1 }}; a := b; {a = b};", "a := b", "pre: a = 1, post: a = b");
    check("[true] a := b [a = b]", "a := b", "total, pre: true, post: a = b");
    check("[a := 1]¹ [[a = 1] ∨ false]", "a := 1", "total, post: a = 1 ∨ false");
    check("{-1 ≤ a} [a := 2] {- note -}", "a := 2", "pre: -1 ≤ a");
    check("{a = 1} {a > 0}", "skip", "pre: a = 1, post: a > 0");
    check("{a = 1} {a = 2} {a = 3}", "skip", "pre: a = 1, after 1: a = 2, post: a = 3");
}

#[test]
fn declarations_may_stand_on_either_side() {
    check("int a [a = 0] int b; skip [b = 0] int c", "skip", "total, pre: a = 0, post: b = 0");
    check("{true} int done {done = 0}", "skip", "pre: true, post: done = 0");
    check("{true} { int a; {a = 0} int b; skip }", "skip", "pre: true, before 1: a = 0");
}

#[test]
fn an_assertion_after_a_bare_body_is_outside_it() {
    check("while true do a := 1 {false}", "while true do a := 1", "post: false");
    check("if true then skip else a := 1 {false}", "if true then skip else a := 1", "post: false");
    check("if true (a := 1) {false}", "if true then a := 1", "post: false");
    check("while true do a := 1 {false}; skip", "while true do a := 1; skip", "before 3: false");
    check("(a := 1 {false})", "a := 1", "after 1: false");
}

#[test]
fn a_midcondition_goes_with_the_next_statement_or_else_the_last() {
    check("a := 1 {a = 1} b := 2; [b = 2]; skip", "a := 1; b := 2; skip", "before 2: a = 1, before 3: b = 2");
    check(
        "{a = 1} ->> {a = 2} ({a = 3} (skip; skip); a := 1 {a = 4}) {a = 5} ⇒ {a = 6}",
        "(skip; skip); a := 1",
        "pre: a = 1, before 1: a = 2, before 1: a = 3, after 3: a = 4, after 3: a = 5, post: a = 6",
    );
    check(
        "begin {true} raise e {false} handle e: {a = 1} a := 2; {a = 2} end",
        "begin raise e handle e: a := 2 end",
        "before raise e: true, after raise e: false, before 1: a = 1, after 1: a = 2",
    );
}

#[test]
fn bodies_hold_midconditions() {
    let (plain, expected) =
        ("if true then a := 1 else skip", "before 2: a = 0, after 2: a = 1, before 3: false");
    check("if true then {a = 0} a := 1 {a = 1} else {false} skip", plain, expected);
    check("if true then {a = 0}; (a := 1); {a = 1}; else {false} { skip }", plain, expected);
    check("if true then {a = 0} a := 1 {a = 1} else {false} skip fi", plain, expected);
    check("if true (a := 1) {false} skip", plain, "before 3: false");
    check("while true do (a := 1) {a = 1} od", "while true do a := 1", "after 2: a = 1");
    check("let a = 1 in {a = 1} b := a", "let a = 1 in b := a", "before 1: a = 1");
    check("if true while true skip {false} else skip", "if true while true skip", "after 2: false");
}

#[test]
fn braces_may_be_a_block_where_equals_assigns() {
    check("{a = 1} skip {a = 1}", "skip", "pre: a = 1, post: a = 1");
    check("{ a = 0; }", "a := 0", "");
    check("{a = 1} while (a > 0) { a = 0 } {a = 0}", "while a > 0 do a := 0", "pre: a = 1, post: a = 0");
    check("while true do [a = 1] { a = 2 } od", "while true do a := 2", "before 2: a = 1");
    check("[a = 1]¹ [a = 1]", "a := 1", "total, post: a = 1");
    check("{a = 1} if a > 0 then {a > 0} skip", "if a > 0 then skip", "pre: a = 1, before 2: a > 0");
}

#[test]
fn a_loop_has_an_invariant_and_a_variant() {
    for header in [
        "while a < b invariant a ≥ 0 ∧ b = a! variant b - a do",
        "while [a < b]¹ Variant: b - a; INVARIANT: {a ≥ 0 ∧ b = a!}; do",
        "while (a < b) inv a ≥ 0 decreases (b - a) inv b = a!",
    ] {
        let expected = "invariant 1: a ≥ 0 ∧ b = a!, variant 1: b - a";
        check(&format!("{header} (a := 1)"), "while a < b do a := 1", expected);
    }
    check("while true inv a > 0 { a = 1 }", "while true do a := 1", "invariant 1: a > 0");
    check(
        "f := fun a -> a; while 0 < f a variant a a := 1",
        "f := fun a -> a; while 0 < f a a := 1",
        "variant 2: a",
    );
}

#[test]
fn the_words_of_a_loop_may_still_be_variables() {
    check("while 0 < inv inv inv > 0 inv := 1", "while 0 < inv do inv := 1", "invariant 1: inv > 0");
    check("while a < variant variant = 1", "while a < variant do variant := 1", "");
    check("f := fun a -> a; while 0 < f inv do skip", "f := fun a -> a; while 0 < f (inv) do skip", "");
    check("inv := fun a -> a; while 0 < f inv - 1 skip", "inv := fun a -> a; while 0 < f (inv) - 1 skip", "");
}

#[test]
fn implication_is_loosest_and_groups_to_the_right() {
    check_formula(
        "a = 1 ∨ true ==> false => true -> a = 2 → false",
        "(a = 1 ∨ true) ⇒ (false ⇒ (true ⇒ (a = 2 ⇒ false)))",
    );
    check_formula("¬a = 1 ⇒ false", "(¬(a = 1)) ⇒ false");
}

#[test]
fn factorials_and_powers_are_tighter_than_minus() {
    check_formula("-3^2 - 3! * -3!", "-(3^2) - (3!) * (-(3!))");
    check_formula("2^-1 * 2^n! * 2^-n! * n!^2", "2^(-1) * (2^(n!)) * (2^(-(n!))) * ((n!)^2)");
    check_formula("y*x! = (n-1)! - a**b", "y * (x!) = ((n - 1)!) - (a^b)");
    check_formula("-x¹² + (a + 1)²", "-(x^12) + ((a + 1)^2)");
    check_formula("n!=m ∧ !(n! = m)", "n ≠ m ∧ ¬((n!) = m)");
}

#[test]
fn a_chain_of_comparisons_is_a_conjunction() {
    check_formula("0 ≤ r + 1 < y = z", "0 ≤ r + 1 ∧ r + 1 < y ∧ y = z");
    check_formula("¬0 ≤ r < y ∨ false", "¬(0 ≤ r ∧ r < y) ∨ false");
    let source = "(0) ≤ (r) < (y)";
    let chain = parse_assertion(source, &mut Variables::default()).unwrap();
    assert_eq!(
        Vec::from_iter(chain.kind().parts().map(|it| marked(source, it.span()))),
        ["(0) ≤ (r)", "(r) < (y)"]
    );
}

#[test]
fn logical_variables_get_slots() {
    let mut variables = Variables::default();
    parse_program("{a = n} a := 1", &Default::default(), &mut variables).unwrap();
    assert_eq!(variables.find("n").map(|it| it.slot()), Some(1));
}
