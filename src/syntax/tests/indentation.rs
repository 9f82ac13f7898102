use proptest::prelude::*;

use super::format;
use super::parse;
use crate::rules::built_in_forms;
use crate::syntax::arbitrary::{Extensions, seeded, statement};
use crate::syntax::{Forms, enclosed_lines};

fn indentation(before: &str, after: &str) -> Option<u32> {
    crate::syntax::indentation(before, after, &built_in_forms())
}

fn retyped(program: &str) -> String {
    retyped_with(program, &built_in_forms())
}

/// What the editor holds once the lines of `program` have been typed without their leading spaces.
pub fn retyped_with(program: &str, forms: &Forms) -> String {
    let indentation = |before: &str, after: &str| crate::syntax::indentation(before, after, forms);
    let mut lines: Vec<String> = Vec::new();
    let indented = |line: &str, column: u32| " ".repeat(column as usize) + line.trim_start();
    for line in program.lines() {
        let before = lines.join("\n");
        let kept = lines.last().map_or(0, |last| (last.len() - last.trim_start().len()) as u32);
        let column = indentation(&before, line.trim_start()).or(indentation(&before, "")).unwrap_or(kept);
        lines.push(indented(line, column));
        let before = lines.join("\n");
        if ["od", "fi", "end"].contains(&line.trim().trim_end_matches(';')) {
            for (byte, column) in enclosed_lines(before.trim_end_matches(';'), "", forms) {
                let index = before[..byte as usize].matches('\n').count();
                lines[index] = indented(&lines[index], column);
            }
        }
    }
    lines.join("\n")
}

#[track_caller]
fn check(program: &str) {
    assert_eq!(retyped(program), program);
}

#[test]
fn a_body_of_one_statement_is_left_when_it_ends() {
    check("while a do\n  while b do\n    x := 1;\ny := 2");
    check("x := 0; while a do\n  x := 1\n{x = 1}");
    check("let x = 1 in\n  y := let z = 1 in z;\nskip");
    check("while (a)\n  x = 1;\ny = 2");
    check("while a do\n  {x = 1}\n  [x := 1]¹;\nskip");
}

#[test]
fn an_else_stands_under_the_if_that_it_belongs_to() {
    check("if a then\n  if b then\n    skip;\n  else\n    skip\nelse if c then\n  skip\nelse\n  skip;\nskip");
    check("IF a THEN (\n  IF b THEN skip\n) ELSE (\n  skip\n)");
}

#[test]
fn a_block_holds_its_statements_until_it_is_closed() {
    check("while (a) {\n  if (b) {\n    x = 1;\n    y = 2;\n  }\n  z = 3;\n}\nz = 4;");
    check("begin\n  raise e;\n  skip\nhandle e:\n  skip;\n  skip\nend;\nskip");
    check("while a ∧\n  b do (\n  skip;\n  skip\n)");
    check("while a\n  invariant b;\n  variant c\ndo\n  skip;\nskip");
}

#[test]
fn a_closing_word_takes_in_the_lines_that_seemed_to_follow_the_body() {
    check("while a do\n  while b do\n    x := 1;\n    y := 2\n  od;\n  z := 3\nod");
    check("if a then\n  x := 1;\n  y := 2\nelse\n  x := 3;\n  y := 4\nfi;\nskip");
    check("while a do\n  x := 1;\n  y := 2\nend");
}

#[test]
fn the_words_of_a_comment_open_nothing() {
    check("// what to do\nskip; # (\nwhile a do // then\n  skip");
    assert_eq!(indentation("(* while a do", ""), None);
    assert_eq!(indentation("( /* (", ") */"), None);
}

#[test]
fn the_authors_own_indentation_is_kept() {
    assert_eq!(indentation("(\n\tx := 1;", ""), Some(4));
    assert_eq!(indentation("   while a do\n       skip;", ""), Some(3));
    assert_eq!(indentation("skip;\n   // more", ""), Some(3));
    assert_eq!(indentation("x := 1 +\n     2 +", ""), None);
    assert_eq!(indentation("skip;", "fi"), None);
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_program_is_typed_as_format_lays_it_out(program in statement(Extensions::ALL)) {
        let formatted = format(&program.to_string()).unwrap();
        let typed = retyped(&formatted);
        prop_assert_eq!(&typed, formatted.trim_end());
        prop_assert!(parse(&typed).unwrap().warnings.is_empty());
    }

    #[test]
    fn any_text_has_an_answer(text in "(repeat |until |if|then|else|fi|while|do|od|begin|end|let|in|é|:=|[(){};=\n ]|/\\*| ){0,30}") {
        for (place, _) in text.char_indices() {
            let (before, after) = text.split_at(place);
            prop_assert!(indentation(before, after).unwrap_or(0) as usize <= 2 * text.len());
            prop_assert!(enclosed_lines(before, after, &built_in_forms()).iter().all(|(byte, _)| (*byte as usize) < place));
        }
    }
}
