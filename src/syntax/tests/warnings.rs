use super::{apply_fix, marked, parse, reading};
use crate::syntax::limits::MAX_WARNINGS;

#[track_caller]
fn check(source: &str, places: &[&str]) {
    let warnings = parse(source).unwrap().warnings;
    assert_eq!(warnings.iter().map(|it| marked(source, it.span)).collect::<Vec<_>>(), places);
}

/// Applies fixes until no warning is left.
#[track_caller]
fn check_fixes(source: &str, expected: &str) {
    let mut text = source.to_owned();
    while let Some(warning) = parse(&text).unwrap().warnings.first() {
        text = apply_fix(&text, warning);
    }
    assert_eq!(text, expected);
    assert_ne!(reading(&text), reading(source));
}

#[test]
fn a_statement_indented_under_a_header_is_moved_inside() {
    check_fixes(
        "while true do\n  a := 1;\n  b := 2; c := 3;\nd := 4",
        "while true do (\n  a := 1;\n  b := 2; c := 3\n);\nd := 4",
    );
    check_fixes("let a = 1 in b := a;\n\tc := a", "let a = 1 in (b := a;\n\tc := a)");
    check_fixes(
        "a := 0; if true then\n  a := 1;\n  b := 2",
        "a := 0; if true then (\n  a := 1;\n  b := 2\n)",
    );
    check_fixes(
        "if true then skip\nelse a := 1;\n     b := 2",
        "if true then skip\nelse (a := 1;\n     b := 2)",
    );
    check_fixes("while true do\n  skip;\n  {}\nskip", "while true do (\n  skip;\n  {}\n);\nskip");
}

#[test]
fn nested_bodies_are_mended_from_the_inside() {
    check_fixes(
        "while true do\n  while false do\n    a := 1;\n    b := 2;\n  c := 3",
        "while true do (\n  while false do (\n    a := 1;\n    b := 2\n  );\n  c := 3\n)",
    );
}

#[test]
fn indentation_that_agrees_draws_no_warning() {
    check("while true do\n  a := 1;\nb := 2", &[]);
    check("while true do\n  a := 1; b := 2", &[]);
    check("while true do (a := 1);\n  b := 2", &[]);
    check("while true do\n  a := 1 od;\n  b := 2", &[]);
    check("( while true do a := 1;\n  b := 2 )", &[]);
    check("(while true do a := 1);\n   b := 2", &[]);
    check("if true then\n  if false then skip\n  else skip", &[]);
    check("if true then skip\nelse\n  if false then skip\nelse skip", &[]);
}

#[test]
fn an_else_under_an_outer_if_is_given_to_it() {
    check_fixes(
        "if true then\n  if false then a := 1\nelse a := 2",
        "if true then (\n  if false then a := 1\n)\nelse a := 2",
    );
}

#[test]
fn repeated_labels_and_lost_decrements_are_pointed_out() {
    check("[skip]¹; [skip]^1", &["^1"]);
    check("a := 1;\n--a;\n--a note", &["--a;"]);
    check("[skip]²; [skip]¹; [skip]^2; [skip]^{2}; [skip]³", &["^2", "^{2}"]);
}

#[test]
fn a_comment_that_could_be_a_subtraction_is_pointed_out() {
    check("a := b -- 2", &["-- 2"]);
    check("a := (b) -- c; skip", &["-- c; skip"]);
    check("a := b -- 2 at most\n;a := b; -- c\n(skip) -- d\n;int e -- f\n;a := b\n-- 2", &[]);
}

#[test]
fn a_remainder_that_is_read_as_a_comment_is_pointed_out() {
    check_fixes("a := b\n  %3", "a := b\n  mod 3");
    check("a := b\n  % (b + 1); skip", &["% (b + 1); skip"]);
    check("% 2\na := b\n% done\n% 2 more\n%\n;\n% 3\nskip", &[]);
}

#[test]
fn a_comment_that_is_read_as_a_remainder_is_pointed_out() {
    check_fixes("a := b + 1   % next", "a := b + 1   // next");
    check("% sums\na := b\t% 2; skip", &["%"]);
    check("% sums\na := b % 2;\na := b  %  2", &[]);
    check("a := b   % 2;\nskip", &[]);
}

#[test]
fn a_second_block_with_no_else_is_pointed_out() {
    check_fixes("if (true) { a := 1 } { a := 2 }", "if (true) { a := 1 } else { a := 2 }");
    check_fixes("if true then { a := 1 }\n{ a := 2 }", "if true then { a := 1 }\nelse { a := 2 }");
    check("if (true) { a := 1 }; { a := 2 } if (true) { a := 1 } {a = 1} while (false) {} { skip }", &[]);
    check("if (true) { a := 1 } else { a := 2 } { a := 3 }", &[]);
}

#[test]
fn an_assertion_that_could_be_an_assignment_is_pointed_out() {
    check_fixes("{ a = 1 }", "{ a := 1 }");
    check_fixes("a = 1; { a = a + 1 }", "a = 1; { a = a + 1; }");
    check_fixes("if (true) { a = 1 } b := 2", "if (true) { a := 1 } b := 2");
    check("{a > 1}", &["{a > 1}"]);
    check("{a = a} if true then {a = 1} b := 2 {a = b ∧ a > 0}", &[]);
}

#[test]
fn not_equal_beside_a_factorial_is_pointed_out() {
    check("{a!=b!} skip {a != b! ∧ a! = b}", &["!="]);
    check("{a!=b} skip", &[]);
}

#[test]
fn parentheses_take_in_the_assertions_that_are_indented_with_the_body() {
    check_fixes(
        "while true do\n  {true}\n  a := 1\n  {a = 1}\n  skip\n  {true} ⇒\n{false}",
        "while true do (\n  {true}\n  a := 1\n  {a = 1}\n  skip\n  {true}\n)\n{false}",
    );
    check("while true do\n  a := 1\n  {a = 1}\nskip", &["{"]);
    check("while true do\n  a := 1\n      {a = 1}\n  skip", &["skip"]);
    check("while true do a := 1\n  {a = 1}\nwhile true do\n  skip\n  {false}", &[]);
}

#[test]
fn a_message_counts_lines_as_its_place_does() {
    let source = "\u{C}while true do\n  skip;\n  skip";
    let warning = &parse(source).unwrap().warnings[0];
    assert!(warning.message.contains("on line 1,"), "{}", warning.message);
    assert_eq!(warning.span.line_and_column(source), (3, 3));
}

#[test]
fn there_is_a_cap() {
    check(&"{a!=b!} skip; ".repeat(100), &["!="; MAX_WARNINGS]);
    check(&"while true do\n  skip;\n  a := 1;\n".repeat(100), &["a"; MAX_WARNINGS]);
}
