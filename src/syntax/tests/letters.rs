//! The letters of a law.

use super::*;
use crate::syntax::LETTERS_ARE_FOR_COMPARE;

fn parse_law(source: &str, variables: &mut Variables) -> Result<Parsed, Diagnostic> {
    parse_program(source, &built_in_forms().with_letters(), variables)
}

#[test]
fn a_letter_is_read_in_every_place_and_spelling_and_format_keeps_it() {
    for (source, expected) in [
        ("S1; S₂; S'; S′′; S″; 𝑆12'", "S₁; S₂; S′; S′′; S′′; S₁₂′"),
        ("S\nS1\nif b then S", "S; S₁; if b then S else skip"),
        ("while (b) { S }", "while b do S"),
        ("if (b) (S1) S2", "if b then S₁ else S₂"),
        ("if not b1 and ((b') or !b) then S; S fi", "if ¬b₁ ∧ (b′ ∨ ¬b) then (S; S) else skip"),
        ("while [¬b]¹ do S od S", "while ¬b do S; S"),
        ("repeat S; S1 until !b", "repeat S; S₁ until ¬b"),
        ("do S while b; assert b2", "do S while b; assert b₂"),
        ("begin S handle e: S1 end", "begin S handle e: S₁ end"),
        ("let x = 1 in S", "let x = 1 in S"),
        ("x = 1; if b S else x = 2", "x := 1; if b then S else x := 2"),
        ("{x > 0} S {x > 1}", "S"),
    ] {
        let mut variables = Variables::default();
        let program = parse_law(source, &mut variables).expect(source).program.body;
        assert_eq!(program.to_string(), expected);
        assert!(variables.iter().all(|it| it.name() == "x"), "{source}");
        let formatted = crate::syntax::format(source, &built_in_forms().with_letters()).unwrap();
        assert_eq!(parse_law(&formatted, &mut variables).unwrap().program.body, program, "{formatted}");
    }
}

#[test]
fn what_is_not_lone_is_no_letter() {
    for source in [
        "S := 1; S1, S2 := S, b; S += 1",
        "while b < 3 ∧ ((b) + 1 = (b1)) do b := b",
        "proc S is skip; call S",
        "f := fun x -> x; y := f\nS",
    ] {
        let program = parse_law(source, &mut Variables::default()).unwrap().program.body;
        assert_eq!((program.letters().len(), program.to_string()), (0, reading(source)));
        let beside_letter = parse_law(&format!("{source}; S3"), &mut Variables::default()).unwrap();
        assert_eq!(beside_letter.program.body.letters().len(), 1, "{source}");
    }
    for source in
        ["S : = 1", "S[1] := 2", "S(1)", "T", "Sa", "if c then skip", "if b + 1 then skip", "x := 1 S"]
    {
        let error = parse_law(source, &mut Variables::default()).unwrap_err();
        assert_eq!(error.span, refusal(source).span, "{source}");
        assert!(!refusal(source).message.contains(LETTERS_ARE_FOR_COMPARE), "{source}");
    }
}

#[test]
fn a_letter_beside_a_variable_of_its_name_draws_a_warning() {
    let source = "while b do b := b - 1";
    let Parsed { program, warnings } = parse_law(source, &mut Variables::default()).unwrap();
    assert_eq!((program.body.letters().len(), warnings.len()), (1, 1));
    assert_eq!(apply_fix(source, &warnings[0]), "while b ≠ 0 do b := b - 1");
    assert!(!refusal(source).message.contains(LETTERS_ARE_FOR_COMPARE));
}

#[test]
fn elsewhere_a_letter_is_an_error_that_says_where_it_belongs() {
    for (source, letter) in [
        ("S", "S"),
        ("x := 1; S₁; S₂", "S₁"),
        ("while x > 0 { S' }", "S'"),
        ("if ¬b1 then S", "b1"),
        ("while b do (", "b"),
    ] {
        let error = refusal(source);
        assert!(error.message.ends_with(LETTERS_ARE_FOR_COMPARE), "{source}: {}", error.message);
        assert_eq!(marked(source, error.span), letter);
    }
}
