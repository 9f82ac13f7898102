//! Loops, choice, input and output.

use std::rc::Rc;

use super::errors::{check, check_fix};
use super::indentation::retyped_with;
use super::{annotations, check_reading, format, highlight, marked, parse};
use crate::rules::built_in_forms;
use crate::syntax::{BuiltIn, Form, TokenClass, Variables, parse_program};

#[test]
fn do_while_has_one_statement() {
    check_reading("do a := 1 while a < 1; b := 2", "do a := 1 while a < 1; b := 2");
    check_reading("do { a = 1; b = 2; } while (a < 1);", "do (a := 1; b := 2) while a < 1");
    check_reading("do a := 1; while a < 1", "do a := 1 while a < 1");
    check_reading(
        "do while a < 1 do a := 1; skip od while true",
        "do while a < 1 do (a := 1; skip) while true",
    );
    check_reading("while true do do skip while false", "while true do do skip while false");
    check("do a := 1; b := 2 while true", "do", "one statement");
    check_fix("do a := 1; b := 2; while true", "do (a := 1; b := 2) while true");
}

#[test]
fn for_is_closed_as_while_is() {
    let long = "for i := 1 to n do (a := 1; b := 2); c := 3";
    for closer in ["od", "done", "end", "endwhile"] {
        check_reading(&format!("for i := 1 to n do a := 1; b := 2 {closer}; c := 3"), long);
    }
    check_reading("for i ← 1 to n do a ← 1; b <- 2", "for i := 1 to n do a := 1; b := 2");
    check_reading("for i <- 1 to n do a <- 1", "for i := 1 to n do a := 1");
    check("while true do skip od; for i := 1 to 2 do skip", "for", "every `for` needs one");
}

#[test]
fn several_variables_are_assigned_at_once() {
    check_reading("a,b,c:=b,(c),a+1", "a, b, c := b, c, a + 1");
    check_reading("while a < 1 { a, b = b, a }", "while a < 1 do a, b := b, a");
    check_reading("print, read := 1, 2", "print, read := 1, 2");
    check("a, b, a := 1, 2, 3", "a", "assigned twice");
    check("a, b := 1", "a, b := 1", "need 2 values, and not 1");
}

#[test]
fn choice_and_parallelism_have_their_signs() {
    check_reading("a := 1 [] a := 2 □ skip", "a := 1 or a := 2 or skip");
    check_reading("a := 1 || a := 2 ∥ skip", "a := 1 par a := 2 par skip");
    check_reading("assume a < 1 || a > 2 [] skip", "(assume a < 1 ∨ a > 2) or skip");
    check_reading("while true do atomic a := 1 end; skip", "while true do protect a := 1 end; skip");
    let arguments = parse("a := fun a -> a par abort").unwrap().program.body;
    assert_eq!((arguments.built_in(), arguments.variables().len()), (None, 3));
    assert_eq!(parse("a := fun a -> a par a := 1").unwrap().program.body.built_in(), Some(BuiltIn::Par));
    check("skip [] skip || skip", "||", "parentheses");
    check("assert a < 1 or a := 2", "or", "After a test");
    check("repeat skip until true || skip", "||", "After a test");
}

#[test]
fn a_star_is_any_test_or_any_integer() {
    check_reading("if * a := *; while * do random(b)", "if * then havoc a else skip; while * do havoc b");
    check_reading("if * then a = *; skip fi", "if * then (havoc a; skip) else skip");
    check("if (*) then skip", "(*)", "no parentheses");
    check_fix("while (*) do skip; a := 1 (* one *)", "while * do skip; a := 1");
}

#[test]
fn the_clauses_of_a_loop_follow_its_test() {
    for (source, expected) in [
        ("repeat skip until a > 0 inv: {a ≥ 0}; variant a; skip", "invariant 2: a ≥ 0, variant 2: a"),
        ("do skip; while a > 0 invariant a ≥ 0 {a = 0}", "invariant 2: a ≥ 0, post: a = 0"),
        ("while a > 0 {a ≥ 0} variant a do skip", "invariant 1: a ≥ 0, variant 1: a"),
        ("for i := 1 to n {i > 0} do skip", "invariant for i := 1 to n do skip: i > 0"),
        ("while * {a > 0} do skip", "invariant while * do skip: a > 0"),
    ] {
        assert_eq!(annotations(&parse(source).unwrap().program), expected);
        super::properties::check_formatting(source);
    }
}

#[test]
fn several_arguments_are_several_statements() {
    check_reading("input a, b", "read a; read b");
    check_reading("Read(a, b)", "read a; read b");
    check_reading(
        "if true then write('a', b) else output (a + 1) * 2, -b",
        "if true then (print \"a\"; print b) else (print (a + 1) * 2; print -b)",
    );
    check_reading("writeln; writeln(); WriteLn(a); writeln b", "print \"\"; print \"\"; print a; print b");
    check_reading(
        "repeat writeln until true\nwriteln\na := 1",
        "repeat print \"\" until true; print \"\"; a := 1",
    );
}

#[test]
fn a_text_is_printed_as_it_is_and_is_nothing_else() {
    check_reading("print '\"ﬁ\" (* # -'", "print '\"ﬁ\" (* # -'");
    check_reading("a' := 1; print a', \"it's\"", "a' := 1; print a'; print \"it's\"");
    check("a := 'b'", "'b'", "only be printed");
    check("print \"a\" + b", "+", "only be printed");
    check("print \"a\nb\"", "\"a", "never closed");
    check("print “a”", "“", "straight");
}

#[test]
fn a_replaced_construct_loses_its_other_spellings() {
    let mut forms = built_in_forms();
    for text in ["for x := a1 to a2 do S", "print x", "havoc x", "S1 or S2", "call S"] {
        forms.add(Rc::new(Form::declare(text).unwrap()));
    }
    let read = |text| parse_program(text, &forms, &mut Variables::default()).map(|it| it.program.body);
    for text in ["for i := 1 to 2 do skip od", "write x", "x := *", "skip [] skip"] {
        assert!(parse(text).is_ok() && read(text).is_err(), "{text}");
    }
    let used =
        Vec::from_iter(read("call print x; read x").unwrap().descendants().filter_map(|it| it.built_in()));
    assert_eq!(used, [BuiltIn::Read]);
}

#[test]
fn format_and_the_editor_lay_the_constructs_out() {
    let source = "pre n>0 INPUT(n) ;for i=1 to n inv i>0 do write('i',i);i++ od do(a,b=b,a)while a<b variant b-a;\
                  a=*[]a+=1";
    let expected = "pre n > 0\nread(n);\nfor i := 1 to n\n  invariant i > 0\ndo\n  print('i', i);\n  i++\nod;\n\
                    do (\n  a, b := b, a\n) while a < b\n  variant b - a;\na := *\n[] a += 1\n";
    assert_eq!(format(source).unwrap(), expected);
    assert_eq!(retyped_with(expected, &built_in_forms()), expected.trim_end());
}

#[test]
fn the_new_words_are_coloured_where_they_are_keywords() {
    let source = "proc is(val val) is read read end; is(call); call is; print := endif";
    let keywords = highlight(source).into_iter().filter(|(_, class)| *class == TokenClass::Keyword);
    let keywords = Vec::from_iter(keywords.map(|(span, _)| marked(source, span)));
    assert_eq!(keywords, ["proc", "val", "is", "read", "end", "call"]);
}
