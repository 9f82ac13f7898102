//! Random programs, as text, with the statements beyond the core that proofs cover.
//!
//! Their expressions and assertions are few and simple, so that a fair share of random claims about them is true.

use proptest::prelude::*;
use proptest::sample::select;

use crate::syntax::arbitrary::NAMES;

/// In these shapes `S` is a statement, `b` a test, `a` a number and `v` a variable. `@` marks where a loop's clauses go.
pub const TESTING_LAST: &[&str] =
    &["repeat S until b @", "do (S) while b @", "repeat S; x := x + 1 until x > 1 @"];
pub const DETERMINISTIC: &[&str] = &[
    "for v := a to a @ do (S)",
    "for v := 0 to 1 @ do (S)",
    "x, y := a, a",
    "assert b",
    "assume b",
    "if b then abort",
];
pub const CHOOSING: &[&str] = &["(S) or (S)", "if * then (S) else (S)", "while * @ do (S)", "havoc v"];
pub const CORE: &[&str] = &["S; S", "if b then (S) else (S)", "while b @ do (S)"];
pub const LOCAL: &[&str] =
    &["let v = a in (S)", "begin (S); (if b then raise e); (S) handle e: S end", "if b then raise e"];

const NUMBERS: &[&str] =
    &["0", "1", "2", "x", "y", "z", "x + 1", "y + 1", "x - 1", "y - x", "x + z", "z - 1", "2 / y"];
const TESTS: &[&str] = &[
    "true",
    "x ≥ 0",
    "y ≥ 0",
    "x ≤ y",
    "x > 0",
    "x < 2",
    "y = 1",
    "z ≥ 0",
    "x ≠ z",
    "x ≥ 0 ∧ y ≥ 0",
    "y > z ∨ x = 0",
    "2 / x > 0",
];

pub fn number() -> impl Strategy<Value = &'static str> {
    select(NUMBERS)
}

pub fn test() -> impl Strategy<Value = &'static str> {
    select(TESTS)
}

/// Its outermost statement has one of the `outer` shapes. Those inside have one of the `inner`, or are assignments.
pub fn program(outer: &[&'static str], inner: &[&'static str]) -> BoxedStrategy<String> {
    let (assignment, inner) = (filled(&["v := a"], Just(String::new()).boxed()), inner.to_vec());
    filled(outer, assignment.prop_recursive(2, 6, 2, move |part| filled(&inner, part)).boxed())
}

pub fn without_clauses(program: &str) -> String {
    program.replace(" @", "")
}

pub fn with_clauses(program: &str, invariant: &str, variant: &str) -> String {
    program.replace('@', &format!("invariant {invariant} variant {variant}"))
}

fn filled(shapes: &[&'static str], part: BoxedStrategy<String>) -> BoxedStrategy<String> {
    let holes = ([(); 3].map(|()| part.clone()), [number(), number()], test(), select(&NAMES[..]));
    let filled =
        (select(shapes.to_vec()), holes).prop_map(|(shape, (statements, numbers, test, variable))| {
            let (mut statements, mut numbers) = (statements.into_iter(), numbers.into_iter());
            let word = |word: &str| match word.trim_matches(['(', ')', ';', ',']) {
                "S" => word.replace('S', &statements.next().unwrap()),
                "a" => word.replace('a', numbers.next().unwrap()),
                "b" => word.replace('b', test),
                "v" => variable.to_owned(),
                _ => word.to_owned(),
            };
            shape.split(' ').map(word).collect::<Vec<_>>().join(" ")
        });
    filled.boxed()
}
