//! Blocks, procedures and calls.

use super::errors::{check, check_fix};
use super::indentation::retyped_with;
use super::limits::on_small_stack;
use super::{check_reading, format, marked, parse, refusal};
use crate::number::Number;
use crate::rules::built_in_forms;
use crate::syntax::{BuiltIn, Expression, ExpressionKind, MAX_NESTING, Part, Span, Variable};

#[test]
fn each_declaration_of_a_block_wraps_the_rest() {
    let source = "begin var a, b := 2; proc p is skip; call p end";
    check_reading(source, "begin var a := 0; var b := 2; proc p is skip; call p end");
    let body = parse(source).unwrap().program.body;
    let spans = Vec::from_iter(body.descendants().take(3).map(|it| marked(source, it.span())));
    assert_eq!(spans, [source, "b := 2; proc p is skip; call p", "proc p is skip; call p"]);
    check_reading("begin var a: int; begin var b; end end", "begin var a := 0; var b := 0; skip end");
    let apart = "begin proc p is skip; begin var a := 1; skip end end";
    check_reading(apart, apart);
}

#[test]
fn parameters_have_three_spellings() {
    let expected = "begin proc p(a, b; r) is (r := a; r := b); call p(1, c + 1; c) end";
    check_reading("begin proc p(a, b; r) is { r := a; r := b } call p(1, c + 1; c) end", expected);
    check_reading("begin proc p(val a, b, res r) is r := a; r := b end call p(1, c + 1, c) end", expected);
    check_reading("PROCEDURE p(a, b; r) BEGIN r := a; r := b END; p(1, c + 1; c)", expected);
    check_reading(
        "proc p() is skip; proc q(; r) is p(); q(; a)",
        "proc p is skip; proc q(; r) is call p; call q(; a)",
    );
}

#[test]
fn a_result_is_known_by_its_declaration_wherever_that_stands() {
    check_reading(
        "proc p is call q(1, a); proc q(val b, res r) is skip end; call p",
        "proc p is call q(1; a); proc q(b; r) is skip; call p",
    );
    check("proc p(res r) is skip end; call p(1)", "1", "has to be a variable");
    check("call p(1; a, a)", "a", "twice");
    check("proc p(a; a) is skip; skip", "a", "twice");
    check("proc p(res r, val a) is skip end; skip", "val", "come before");
}

#[test]
fn the_end_of_a_procedure_closes_nothing_else() {
    check_reading(
        "proc p(val a) is while a < 1 do skip; a := 2 end; call p(1)",
        "begin proc p(a) is (while a < 1 do skip; a := 2); call p(1) end",
    );
    let expected = "begin proc p is (while true do (skip; a := 1); a := 2); call p end";
    check_reading("begin proc p is while true do skip; a := 1 od; a := 2 end; call p end", expected);
    check_reading("begin proc p is while true do skip; a := 1 end; a := 2 end; call p end", expected);
    check_reading(
        "begin proc p is while true do skip; a := 1 end; call p end",
        "begin proc p is while true do (skip; a := 1); call p end",
    );
    check_reading(
        "proc p is skip; proc q is skip; a := 1 end; proc r is skip; if true then call p fi",
        "proc p is skip; proc q is (skip; a := 1); proc r is skip; if true then call p else skip",
    );
    check("proc p is skip end; while true do call p", "end", "every `if` and loop is closed");
    check("proc p(val a) is skip; call p(1)", "proc", "`end` is missing");
    check_fix("procedure p begin skip end p; call p", "proc p is skip; call p");
}

#[test]
fn a_body_takes_in_the_infix_words_after_it() {
    check_reading("proc p is a := 1 or a := 2; call p", "begin proc p is (a := 1 or a := 2); call p end");
}

#[test]
fn a_procedure_of_the_program_wins_over_a_construct() {
    check_reading("proc print(a) is write(a); print(1)", "begin proc print(a) is print a; call print(1) end");
}

#[test]
fn a_declaration_has_its_place() {
    check_reading("var a := 1; proc p is skip; call p", "begin proc p is skip; a := 1; call p end");
    check("skip; proc p is skip", "proc", "before the first statement");
    check("begin skip; var a; skip end", "var", "straight after a `begin`");
    check("while true do var a := 1", "var", "straight after a `begin`");
    check("begin proc p is skip; var a; skip end", "var", "variables before its procedures");
    check("begin var a; raise e handle e: skip end", "handle", "Nest two blocks");
    check_fix("procedure p; begin skip end; call p", "proc p is skip; call p");
    assert!(parse("proc main() { skip }").unwrap().warnings[0].message.contains("no statement"));
}

#[test]
fn format_and_the_editor_lay_blocks_out() {
    let source =
        "procedure p (val a;res r)is r=a;q(r) end\nproc q(a)begin var b\nproc r is skip\ncall r end p(1,c)";
    let expected = "proc p(val a; res r) is\n  r := a;\n  q(r)\nend;\n\
                    proc q(a) begin\n  var b;\n  proc r is\n    skip;\n  call r\nend;\np(1, c)\n";
    assert_eq!(format(source).unwrap(), expected);
    assert_eq!(retyped_with(expected, &built_in_forms()), expected.trim_end());
}

#[test]
fn what_only_runs_make_is_printed() {
    let variable = |name| Part::Variable(Variable::without_slot(name));
    let value =
        |it| Part::Expression(Expression::new(ExpressionKind::Number(Number::Small(it)), Span::default()));
    let list = |items: &[Part]| Part::List(items.into());
    let body = Part::Statement(parse("begin var b; skip; skip end").unwrap().program.body);
    let name = Part::Name("p".into());
    let text = |own: BuiltIn, parts: Vec<Part>| own.statement(parts, Span::default()).to_string();

    let block = text(BuiltIn::VarAt, vec![variable("a"), Part::Location(12), body.clone()]);
    assert_eq!(block, "begin var a at ℓ₁₂; var b := 0; skip; skip end");
    assert_eq!(
        text(BuiltIn::InCall, vec![name.clone(), body.clone()]),
        "in p: begin var b := 0; skip; skip end end"
    );
    let call = |own, [x, y, r]: [Part; 3]| {
        let (xs, rs, zs) =
            (list(&[variable("x"), variable("y")]), list(&[variable("r")]), list(&[variable("z")]));
        text(own, vec![name.clone(), xs, list(&[x, y]), rs, list(&[r]), zs, body.clone()])
    };
    assert!(
        call(BuiltIn::InCallWith, [5, 2, 0].map(value)).starts_with("in p(x = 5, y = 2; r = 0 → z): begin")
    );
    let at = call(BuiltIn::InCallAt, [1, 2, 3].map(Part::Location));
    assert!(at.starts_with("in p(x at ℓ₁, y at ℓ₂; r at ℓ₃ → z): begin"));
}

#[test]
fn each_declaration_is_a_level_of_nesting() {
    for [start, opener, closer, end] in [
        ["begin ", "var a; ", "", " end"],
        ["", "begin var a; ", "; skip end", ""],
        ["", "for a := 1 to 2 do ", " od", ""],
        ["", "if * then ", "", ""],
    ] {
        let nest = |levels| [start, &opener.repeat(levels), "skip", &closer.repeat(levels), end].concat();
        on_small_stack(|| {
            let body = parse(&nest(MAX_NESTING)).unwrap().program.body;
            assert_eq!(parse(&body.to_string()).unwrap().program.body, body);
            for levels in [MAX_NESTING + 1, 20_000] {
                assert!(refusal(&nest(levels)).message.contains("256 levels"), "{opener}");
            }
        });
    }
}

#[test]
fn procedures_nest_to_the_limit_and_lists_are_not_nesting() {
    let nest =
        |count| ["begin proc p is ".repeat(count), "skip".into(), "; call p end".repeat(count)].concat();
    on_small_stack(|| {
        assert_eq!(parse(&nest(MAX_NESTING - 1)).err(), None);
        assert!(refusal(&nest(MAX_NESTING + 1)).message.contains("256 levels"));
        let head = parse(&format!("{} print 0{}", "proc p is skip;".repeat(20_000), ", 1".repeat(20_000)));
        assert_eq!(head.unwrap().program.body.nesting(), 2);
    });
}
