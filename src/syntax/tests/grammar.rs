use super::{marked, parse, reading};
use crate::syntax::{Dialect, Variables, parse_expression, parse_program};

#[track_caller]
fn check(source: &str, expected: &str) {
    assert_eq!(reading(source), expected);
}

#[test]
fn operators_bind_and_group_as_usual() {
    check("x := (1 - 2) - (3 - (4 * 5))", "x := 1 - 2 - (3 - 4 * 5)");
    check("x := (-a) * (-(b * c)) - (-3) - -(3)", "x := -a * -(b * c) - -3 - -(3)");
    check("while not a = 1 and b < 2 or true do skip", "while ¬(a = 1) ∧ b < 2 ∨ true do skip");
    check("while (a) < 1 & ((b < 2) | false) do skip", "while a < 1 ∧ (b < 2 ∨ false) do skip");
    check("while not[a=b] do skip", "while ¬(a = b) do skip");
}

#[test]
fn other_spellings_are_read() {
    check("a ::= 1 − 2 × 3 ⋆ 4 ∗ 5 · 6;; b ≔ 08 ÷ 2 mod 3;", "a := 1 - 2 * 3 * 4 * 5 * 6; b := 8 / 2 % 3");
    check("while a == 1 /\\ a != 2 \\/ ~(a <> 3) do skip", "while a = 1 ∧ a ≠ 2 ∨ ¬(a ≠ 3) do skip");
    check("while !(a <= 1) && a >= 2 || FALSE do skip", "while ¬(a ≤ 1) ∧ a ≥ 2 ∨ false do skip");
    check("\u{FEFF}x₁\u{A0}:=\u{200B}été' + _y′;\r\n\u{2003}skip", "x₁ := été' + _y′; skip");
}

#[test]
fn blocks_shape_the_tree() {
    check("(a := 1; b := 2); c := 3", "(a := 1; b := 2); c := 3");
    check("a := 1; begin b := 2; { c := 3; } end", "a := 1; b := 2; c := 3");
    check("{ a := 1 } b := 2; {} {{}}", "a := 1; b := 2; skip; skip");
    check(" ; ", "skip");
}

#[test]
fn then_do_and_else_may_be_left_out() {
    check("if a < 1 b := 1; else b := 2", "if a < 1 then b := 1 else b := 2");
    check("while (a < 1) (a := 1; b := 2)", "while a < 1 do (a := 1; b := 2)");
    check("if a < b (c := 1) c := 2", "if a < b then c := 1 else c := 2");
    check("if a < b(c := 1) (c := 2)", "if a < b then c := 1 else c := 2");
    check("if (a < 1) { c := 1 } c := 2", "if a < 1 then c := 1 else skip; c := 2");
    check(
        "if true then if false then a := 1 else a := 2",
        "if true then if false then a := 1 else a := 2 else skip",
    );
}

#[test]
fn closers_decide_how_far_bodies_reach() {
    check("while true do a := 1; b := 2", "while true do a := 1; b := 2");
    check("while true do a := 1; b := 2; done; c := 3", "while true do (a := 1; b := 2); c := 3");
    check("if true then a := 1; b := 2; else skip fi", "if true then (a := 1; b := 2) else skip");
    check(
        "if true then while true do a := 1; b := 2 fi",
        "if true then (while true do a := 1; b := 2) else skip",
    );
    check(
        "while true do if true then a := 1; b := 2 od",
        "while true do (if true then a := 1 else skip; b := 2)",
    );
    check("while true do (a := 1; b := 2); c := 3 od", "while true do ((a := 1; b := 2); c := 3)");
}

#[test]
fn a_spare_end_closes_what_has_no_closer_of_its_own() {
    let expected = "while true do (if true then (a := 1; b := 2) else skip; c := 3)";
    check("while true do if true then a := 1; b := 2 end; c := 3 end", expected);
    check("while true do if true then a := 1; b := 2 fi; c := 3 end", expected);
    check("begin while true do if true then a := 1; b := 2 end; c := 3 od end", expected);
    check("while true do begin if true then begin a := 1; b := 2 end; c := 3 end", expected);
}

#[test]
fn equals_assigns_where_nothing_else_does() {
    check("a = 1; if (a == 1) { b = 2 } else b = 3;", "a := 1; if a = 1 then b := 2 else b := 3");
    check("while a = b a = 1", "while a = b do a := 1");
    check("if a < b(c = 1) skip", "if a < b then c := 1 else skip");
}

#[test]
fn a_keyword_that_is_assigned_to_is_a_variable() {
    check("a := TRUE; TRUE := 1; While True DO Skip", "a := TRUE; TRUE := 1; while true do skip");
    check("Do := 1; IN := Do; while IN < 1 DO skip", "Do := 1; IN := Do; while IN < 1 do skip");
    check("done := 0; while done = 0 do done := 1; a := 2", "done := 0; while done = 0 do done := 1; a := 2");
    check("end = 1; MOD = end mod 2", "end := 1; MOD := end % 2");
    check("int a, IN; let OR = IN in a := OR", "let OR = IN in a := OR");
}

#[test]
fn names_may_resemble_keywords() {
    let source = "output := input; read := done1; for := e + endx + wHILE; variant := 1";
    check(source, source);
}

#[test]
fn comments_are_told_from_operators() {
    check("% a\nx := 9 % 5 # b\n  -- c\n;--d\ny := x--1 -- e", "x := 9 % 5; y := x - -1");
    check("x := /* a */ 1 (* b\n*) + {- c } -} 2 {-d-} // e\r+ 3", "x := 1 + 2 + 3");
}

#[test]
fn local_variables_and_exceptions_are_read() {
    check("let a = 1 in b := a; c := 2", "let a = 1 in b := a; c := 2");
    check(
        "begin raise e; skip; handle e: a := 1; b := 2; end",
        "begin raise e; skip handle e: a := 1; b := 2 end",
    );
}

#[test]
fn application_binds_tightest_and_stops_at_a_statement() {
    check("f := fun a → (-((f a) 2)) + (f (a + 1))", "f := fun a -> -f a 2 + f (a + 1)");
    check("a := 1 + (let b = 2 in (b * b))", "a := 1 + let b = 2 in b * b");
    check("f := fun a -> a; while 0 < f a a := 1", "f := fun a -> a; while 0 < f a do a := 1");
    check("f := fun a -> a; if 0 < f a (a := 1) skip", "f := fun a -> a; if 0 < f a then a := 1 else skip");
}

#[test]
fn missing_labels_are_numbered_around_written_ones() {
    let body = parse("a := 1; if [a < 1]^{3} [skip]¹; while [a < 2] do [a := 2]^12").unwrap().program.body;
    let expected = "[a := 1]²; if [a < 1]³ then [skip]¹ else [skip]⁴; while [a < 2]⁵ do [a := 2]¹²";
    assert_eq!(body.to_text(Dialect { labels: true, closers: false, groups: false }), expected);
}

#[test]
fn declarations_add_variables_and_no_statement() {
    let mut variables = Variables::default();
    let program = parse_program("int b, a; int b; c := fun d -> 1", &Default::default(), &mut variables)
        .unwrap()
        .program;
    assert_eq!(program.declared.iter().map(|it| it.name()).collect::<Vec<_>>(), ["b", "a"]);
    assert_eq!(program.body.to_string(), "c := fun d -> 1");
    assert_eq!(variables.iter().map(|it| it.slot()).collect::<Vec<_>>(), [1, 0, 2, 3]);
    check("{ int a; int b; a = 1; }", "a := 1");
}

#[test]
fn spans_leave_out_their_own_brackets_but_are_balanced() {
    let source = "(([a := ((1 + 2) * (3))]¹); if true then (skip));";
    let body = parse(source).unwrap().program.body;
    let statements: Vec<_> = body.descendants().map(|it| marked(source, it.span())).collect();
    let whole = "([a := ((1 + 2) * (3))]¹); if true then (skip)";
    assert_eq!(statements, [whole, "a := ((1 + 2) * (3))", "if true then (skip)", "skip", ""]);
    let value = body.descendants().find_map(|it| it.kind().expression()).unwrap();
    let expressions: Vec<_> = value.descendants().map(|it| marked(source, it.span())).collect();
    assert_eq!(expressions, ["(1 + 2) * (3)", "1 + 2", "1", "2", "3"]);
}

#[test]
fn an_expression_of_either_sort_is_read_alone() {
    let read = |source| match parse_expression(source, &mut Variables::default()) {
        Ok(expression) => expression.to_string(),
        Err(error) => error.message,
    };
    assert_eq!(read("(a+1)"), "a + 1");
    assert_eq!(read("a<=1"), "a ≤ 1");
    assert_eq!(read("(fun a -> a) 1"), "(fun a -> a) 1");
    assert_eq!(read("f 1"), "Expected an operator or the end of the expression, but found `1`.");
    assert_eq!(read(""), "Expected an expression, but the text ends.");
}
