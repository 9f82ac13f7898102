//! Declared statements: their `syntax` lines, and how their uses are read, refused and laid out.

use std::rc::Rc;

use super::indentation::retyped_with;
use super::limits::on_small_stack;
use super::{apply_fix, marked};
use crate::syntax::{
    Diagnostic, Form, Forms, MAX_NESTING, Parsed, Statement, StatementKind, TokenClass, Variables, format,
    highlight, parse_program,
};

pub const DECLARATIONS: &[&str] = &[
    "repeat S until b",
    "when b do S",
    "for x := a1 to a2 do S",
    "do S while b",
    "protect S end",
    "unless b then S1 else S2",
    "S1 or S2",
    "S1 with S2",
    "try S1 with S2",
    "both S1 and S2",
    "swap x1 x2",
    "rotate(x1, x2, x3)",
    "halt",
    "twice S",
    "add a to x",
    "set x a",
    "wait n",
    "assert b",
    "print a",
    "atomic { S }",
    "count(x := a1; b; a2) S",
    "case b1 -> S1, b2 -> S2 fi",
    "forever S od",
];

pub fn declared<'d>(declarations: impl IntoIterator<Item = &'d &'d str>) -> Forms {
    let mut forms = Forms::default();
    declarations.into_iter().for_each(|text| forms.add(Rc::new(Form::declare(text).expect(text))));
    forms
}

fn parse(source: &str) -> Result<Parsed, Diagnostic> {
    parse_program(source, &declared(DECLARATIONS), &mut Variables::default())
}

/// The text with each statement that holds others in `‹›`, which shows how it was read.
fn shape(statement: &Statement) -> String {
    let (text, mut shown, mut copied) = (statement.to_string(), String::new(), 0);
    for part in statement.kind().parts() {
        let inner = part.to_string();
        let start = copied + text[copied..].find(&inner).unwrap();
        let is_leaf = part.kind().parts().next().is_none();
        shown += &text[copied..start];
        shown += &if is_leaf { inner.clone() } else { format!("‹{}›", shape(part)) };
        copied = start + inner.len();
    }
    (shown + &text[copied..]).replace("(‹", "‹").replace("›)", "›")
}

#[track_caller]
fn check(source: &str, expected: &str) {
    match parse(source) {
        Ok(parsed) => assert_eq!(shape(&parsed.program.body), expected, "{source}"),
        Err(error) => panic!("{source:?} is refused: {}", error.message),
    }
}

#[test]
fn a_declaration_is_written_in_the_usual_spelling() {
    for (text, expected) in [
        (" repeat  S  until b // a loop", "repeat S until b"),
        ("for x ≔ a₁ to a′ DO S", "for x := a₁ to a′ do S"),
        ("swap ( x1 ,x2 )", "swap(x1, x2)"),
        ("when b → S", "when b -> S"),
    ] {
        assert_eq!(Form::declare(text).unwrap().to_string(), expected);
    }
    assert_eq!(Form::declare("loop S1 until b'"), Form::declare("loop S until b"));
    assert_ne!(Form::declare("wait n"), Form::declare("wait a"));
    let infix = Form::declare("S1 either S2").unwrap();
    assert_eq!((infix.word(), infix.is_infix()), ("either", true));
}

#[test]
fn a_declaration_that_needs_guessing_is_refused_with_its_reason() {
    for (text, place, reason) in [
        (" ", " ", "Expected a statement"),
        ("while b loop S", "while", "core statement"),
        ("else S", "else", "cannot start"),
        ("S1 end S2", "end", "cannot join"),
        ("x swaps x2", "x", "starts with a word"),
        ("S1 || S2", "S1", "starts with a word"),
        ("both S1 S2", "S2", "where `S1` ends"),
        ("when b S", "S", "where `b` ends"),
        ("sum a1 + a2", "+", "where `a1` ends"),
        ("either b or S", "or", "where `b` ends"),
        ("for i := a do S", "i", "assignment to `i`"),
        ("swap(x1, x2", "(", "no partner"),
        ("show a; more", ";", "only in brackets"),
        ("ask x ?", "?", "cannot be part"),
        ("wait 3", "3", "cannot be part"),
        ("load s", "s", "a state"),
        ("define x fun", "fun", "whole program"),
        (&"word ".repeat(33), "word", "at most 32"),
    ] {
        let error = Form::declare(text).unwrap_err();
        assert_eq!(marked(text, error.span), place, "{text}");
        assert!(error.message.contains(reason), "{text}: {}", error.message);
    }
}

#[test]
fn a_statement_reaches_up_to_the_next_word_and_a_last_one_is_single() {
    check("repeat x := 1; y := 2; until x = 1; z := 3", "‹repeat ‹x := 1; y := 2› until x = 1›; z := 3");
    check("when x < 0 do x := 1; y := 2", "‹when x < 0 do x := 1›; y := 2");
    check("protect halt; skip end", "protect ‹halt; skip› end");
    check("twice twice x := 1; halt", "‹twice ‹twice x := 1››; halt");
    check("REPEAT Repeat halt UNTIL true Until !(x = 1)", "repeat ‹repeat halt until true› until ¬(x = 1)");
    check("try x := 1; halt with y := 2; skip", "‹try ‹x := 1; halt› with y := 2›; skip");
    check(
        "if x < 1 halt else while x < 2 twice skip",
        "if x < 1 then halt else ‹while x < 2 do ‹twice skip››",
    );
}

#[test]
fn an_infix_word_binds_tighter_than_a_semicolon_and_looser_than_all_else() {
    check("x := 1; x := 2 or x := 3 or halt; skip", "x := 1; ‹‹‹x := 2 or x := 3› or halt›; skip›");
    check("if true then x := 1 else x := 2 or x := 3", "‹if true then x := 1 else x := 2› or x := 3");
    check("while x < 1 or x > 2 do halt or skip", "‹while x < 1 ∨ x > 2 do halt› or skip");
    check("(assert true) or (halt with skip)", "(assert true) or ‹halt with skip›");
    check("assert true or false", "assert true ∨ false");
    check("try (halt with skip) with skip", "try ‹halt with skip› with skip");
}

#[test]
fn signs_variables_and_numerals_are_read() {
    check("swap x y; rotate(x,y,z)", "swap x y; rotate(x, y, z)");
    check("set x -1; wait -007", "set x -1; wait -7");
    check("print(x + 1)", "print x + 1");
    check("atomic { x := 1; y := 2; } skip", "‹atomic { ‹x := 1; y := 2› }›; skip");
    check("count (i ≔ 0; i < 3; i + 1) { assert i > 0 }", "count(i := 0; i < 3; i + 1) assert i > 0");
}

#[test]
fn the_keywords_of_a_form_are_its_own() {
    check("while true do protect x := 1 end; skip", "‹while true do ‹protect x := 1 end››; skip");
    check("protect while true do x := 1; halt end end", "protect ‹while true do ‹x := 1; halt›› end");
    check("forever while true do x := 1; halt od", "forever ‹‹while true do x := 1›; halt› od");
    check("do while x < 1 do x := 1; halt while true", "do ‹‹while x < 1 do x := 1›; halt› while true");
    check("do x := 1; while (x < 1); halt", "‹do x := 1 while x < 1›; halt");
    check("while true do do { x = 1 } while x < 1", "while true do ‹do x := 1 while x < 1›");
    check("for i := 1 to 3 do x = i", "for i := 1 to 3 do x := i");
    check("for i = 1 to 3 do x = i", "for i := 1 to 3 do x := i");
    check(
        "unless true then if false then x := 1; x := 2 else halt",
        "unless true then ‹‹if false then x := 1 else skip›; x := 2› else halt",
    );
}

#[test]
fn a_word_is_a_keyword_by_its_position_alone() {
    check("repeat := 1; y := repeat + until", "repeat := 1; y := repeat + until");
    check(
        "repeat until = 3; repeat = until until until = 3",
        "repeat ‹until := 3; repeat := until› until until = 3",
    );
    check("int halt, repeat; {halt > 0} raise halt {repeat > 0}", "raise halt");
    check("add to to to", "add to to to");
    check("f := fun x -> x; add f x to y", "f := fun x -> x; add f x to y");
    check("repeat f := fun x -> f repeat until f halt = 1", "repeat f := fun x -> f repeat until f halt = 1");
    check("f := fun x -> f with x with (halt)", "f := fun x -> f with x with halt");
}

#[test]
fn a_form_replaces_the_construct_with_its_first_word() {
    let forms =
        declared(&["repeat S until b", "repeat a times S", "let x = a in S end", "raise a", "begin S end"]);
    let source = "repeat 2 times let x = let y = 1 in y in begin raise x + 1 end; skip end";
    let body = parse_program(source, &forms, &mut Variables::default()).unwrap().program.body;
    let words = body.descendants().filter_map(|statement| match statement.kind() {
        StatementKind::Form(form, _) => Some(form.word()),
        _ => None,
    });
    assert_eq!(words.collect::<Vec<_>>(), ["repeat", "let", "begin", "raise"]);
    assert_eq!(body.to_string(), source);
}

#[test]
fn the_variables_of_a_form_count() {
    let body = parse("add p + q to r; repeat skip until t = 0").unwrap().program.body;
    assert_eq!(body.variables().iter().map(ToString::to_string).collect::<Vec<_>>(), ["p", "q", "r", "t"]);
    assert_eq!((body.size(), body.nesting()), (10, 1));
}

#[test]
fn an_error_names_the_form() {
    for (source, message) in [
        ("repeat x := 1", "Expected `until`, as in `repeat S until b`, but the text ends."),
        ("when true then skip", "Expected `do`, as in `when b do S`, but found the keyword `then`."),
        ("swap x 1", "Expected the name of a variable, as in `swap x1 x2`, but found `1`."),
        ("wait x", "Expected a numeral, as in `wait n`, but found `x`."),
        ("x := 1; until x = 1", "This `until` belongs to no `repeat`, as in `repeat S until b`."),
        ("with x := 1", "This `with` needs a statement on either side, as in `S1 with S2`."),
        ("halt or halt with halt", "`or` and `with` need parentheses to show which of them joins first."),
        ("halt or", "Expected a statement, but the text ends."),
        (
            "add x < 1 to y",
            "A number is needed here, but this is a test. No variable holds a truth value: use 1 and 0.",
        ),
    ] {
        assert_eq!(parse(source).unwrap_err().message, message);
    }
}

#[test]
fn slips_in_a_form_have_the_usual_fixes() {
    for (source, fixed) in [
        ("repaet x := 1 until true", "repeat x := 1 until true"),
        ("repeat x := 1 untill x = 1", "repeat x := 1 until x = 1"),
        ("repeat x := 1; untl x = 1", "repeat x := 1; until x = 1"),
        ("repeat until true", "repeat skip until true"),
        ("repeat (x := 1 until true", "repeat (x := 1) until true"),
        ("repeat skip until x", "repeat skip until x ≠ 0"),
        ("x := 1 halt", "x := 1; halt"),
        ("for i = 1 to 2 do x := i", "for i := 1 to 2 do x := i"),
        (
            "repeat if true then halt; skip else skip until true",
            "repeat if true then (halt; skip) else skip until true",
        ),
    ] {
        assert_eq!(apply_fix(source, &parse(source).unwrap_err()), fixed);
    }
    let source = "twice\n  x := 1;\n  y := 2";
    assert_eq!(apply_fix(source, &parse(source).unwrap().warnings[0]), "twice (\n  x := 1;\n  y := 2\n)");
}

#[test]
fn format_and_the_editor_lay_forms_out_like_loops() {
    let source = "REPEAT x=1;swap x y;UNTIL not x==1;for i=1 to 3 do(wait - 1;rotate (x,y,z));\
                  unless true then halt else twice set x -1;(halt)or(skip)or x=2;atomic{halt}";
    let expected = "repeat\n  x := 1;\n  swap x y\nuntil ¬(x = 1);\n\
                    for i := 1 to 3 do (\n  wait -1;\n  rotate(x, y, z)\n);\n\
                    unless true then\n  halt\nelse\n  twice\n    set x -1;\n\
                    (\n  halt\n) or (\n  skip\n) or x := 2;\natomic {\n  halt\n}\n";
    let forms = declared(DECLARATIONS);
    assert_eq!(format(source, &forms).unwrap(), expected);
    assert_eq!(retyped_with(expected, &forms), expected.trim_end());
}

#[test]
fn the_words_of_a_form_are_coloured_where_they_are_keywords() {
    let source = "repeat repeat := 1 /* c */ or swap until x until until";
    let classes = highlight(source, &declared(DECLARATIONS)).into_iter();
    let keywords = classes.filter(|(_, class)| *class == TokenClass::Keyword);
    assert_eq!(keywords.map(|(span, _)| span.start).collect::<Vec<_>>(), [0, 27, 30, 43]);
}

#[test]
fn forms_nest_to_the_limit_and_an_infix_chain_is_nesting() {
    for (opener, closer) in
        [("twice ", ""), ("protect ", " end"), ("halt or ", ""), ("halt or (", ")"), ("do ", " while true")]
    {
        let nest = |levels| [&opener.repeat(levels), "halt", &closer.repeat(levels)].concat();
        on_small_stack(|| {
            let body = parse(&nest(MAX_NESTING)).unwrap().program.body;
            assert_eq!(parse(&body.to_string()).unwrap().program.body, body);
            for levels in [MAX_NESTING + 1, 20_000] {
                assert!(parse(&nest(levels)).unwrap_err().message.contains("256 levels"), "{opener}");
            }
        });
    }
}
