//! Other courses' ways to write the core, each of which yields to a reading that the text has without it.

use super::errors::{check, check_fix};
use super::{annotations, apply_fix, check_reading, parse, reading};

#[test]
fn the_end_of_a_line_separates_where_no_semicolon_does() {
    check_reading("a := 1\nb := a\n  + 2\n(c := 3)\nprint c", "a := 1; b := a + 2; c := 3; print c");
    check_reading(
        "int a;\nif true then a := 1; else skip\ncall p(a; b)\nskip;",
        "if true then a := 1 else skip; call p(a; b); skip",
    );
    check("a := 1\nb := 2; c := 3", "b", "`;` is missing");
    check("a := 1 {true}; b := 2\nc := 3", "c", "`;` is missing");
    check("a := fun a -> a\nb := 2", "b", "`;` is missing");
}

#[test]
fn a_fix_brings_no_semicolon_into_a_program_without() {
    let source = "while true do\n  a := 1\n  b := 2\nc := 3\nd := 4";
    let fixed = apply_fix(source, &parse(source).unwrap().warnings[0]);
    assert_eq!(reading(&fixed), "while true do (a := 1; b := 2); c := 3; d := 4");
}

#[test]
fn a_closing_word_needs_no_semicolon_after_it() {
    check_reading(
        "skip; while true do skip od if true then skip fi a := 1",
        "skip; while true do skip; if true then skip else skip; a := 1",
    );
    check_reading("begin skip end protect skip end abort; skip", "skip; protect skip end; abort; skip");
    check_fix("for i := 1 to 2 do skip; a := 1 end for", "for i := 1 to 2 do (skip; a := 1)");
}

#[test]
fn closing_words_have_other_spellings() {
    for closer in ["endwhile", "ENDW", "endwh", "EndWhile"] {
        let source = format!("while true do IFB a < 1 then skip; a := b endif; a := 2 {closer}");
        check_reading(&source, "while true do (if a < 1 then (skip; a := b) else skip; a := 2)");
    }
    check_reading("endif := endw; a := fun a -> a endif", "endif := endw; a := fun a -> a endif");
}

#[test]
fn an_arrow_assigns_where_a_statement_starts() {
    check_reading(
        "a ← 1; if a<-1 then b<--1 else done <- 2",
        "a := 1; if a < -1 then b := -1 else done := 2",
    );
    check_reading("a <- 1; while a < 2 { a <- 2 } [b ← 3]¹", "a := 1; while a < 2 do a := 2; b := 3");
    check("for i ← 1 to 2 do a := 1", "←", "no `:=`");
    check_reading("while a < 2 do { a <- 2 }", "while a < 2 do a := 2");
    assert_eq!(
        annotations(&parse("{a<-1} while true do {a<-2} skip").unwrap().program),
        "pre: a < -1, before 2: a < -2"
    );
}

#[test]
fn shorthand_assignments_are_read() {
    check_reading(
        "a += 1; a-=b-1; a *= b + 1; a++",
        "a := a + 1; a := a - (b - 1); a := a * (b + 1); a := a + 1",
    );
    check_reading(
        "while a < 1 { a += 1 } print++\nprint a",
        "while a < 1 do a := a + 1; print := print + 1; print a",
    );
}

#[test]
fn declarations_have_other_spellings() {
    let source = "var a, b; VAR c: int\nint d := a, e; var f := 2; skip";
    check_reading(source, "d := a; f := 2; skip");
    let declared = parse(source).unwrap().program.declared;
    assert_eq!(declared.iter().map(|it| it.name()).collect::<String>(), "abcdef");
    check_reading("{ int a = 1; int b; b = a; }", "a := 1; b := a");
}

#[test]
fn a_hash_sign_compares_only_where_a_comparison_is_missing() {
    check_reading("while (a # 1) and not b+1#2 do skip # c do", "while a ≠ 1 ∧ ¬(b + 1 ≠ 2) do skip");
    check_reading("if a = 1 # what then\nthen b := a # 2 then", "if a = 1 then b := a else skip");
    check_reading("while (a # more to do\n  // b\n) > 0 do skip", "while a > 0 do skip");
    check_reading(
        "a := fun a -> a; if a # then apply\n1 > 0 then skip",
        "a := fun a -> a; if a 1 > 0 then skip else skip",
    );
    check("repeat skip until a # 0", "#", "starts a comment");
    check_fix("{a # 0 and b # 0}\na := 1", "a := 1");
    check("a := b # c\nb := ;", ":=", "expression is missing");
    check_fix("while a # 0\ndo skip", "while a ≠ 0 do skip");
}

#[test]
fn the_ends_of_a_claim_may_be_words() {
    for source in [
        "pre a > 0 or b > 0\nskip\npost a = 1",
        "int a; requires {a > 0 ∨ b > 0}; ensures: a = 1; skip",
        "post a = 1 {a > 0 ∨ b > 0} skip",
        "pre a > 0 ∨ b > 0 skip {a = 1}",
    ] {
        check_reading(source, "skip");
        assert_eq!(annotations(&parse(source).unwrap().program), "pre: a > 0 ∨ b > 0, post: a = 1");
    }
    let program = parse("pre a > 0 pre b > 0 {a ≠ 0} skip {b ≠ 0} post true").unwrap().program;
    assert_eq!(annotations(&program), "pre: a > 0 ∧ b > 0, before 1: a ≠ 0, after 1: b ≠ 0, post: true");
    check("skip; pre true", "pre", "stands first in");
    check("skip; post true; skip", "post", "first or last");
    check("[true] skip post true", "[true]", "partial correctness");
}
