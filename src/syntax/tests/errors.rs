use super::{apply_fix, marked, reading, refusal};

#[track_caller]
pub fn check(source: &str, place: &str, words: &str) {
    let error = refusal(source);
    assert!(error.message.contains(words), "{source:?}: {}", error.message);
    assert_eq!(marked(source, error.span), place, "{}", error.message);
}

#[track_caller]
pub fn check_fix(source: &str, meant: &str) {
    assert_eq!(reading(&apply_fix(source, &refusal(source))), reading(meant));
}

#[test]
fn a_missing_semicolon_is_inserted() {
    check("skip; a := 1\nb := 2", "b", "`;` is missing before `b`");
    check_fix("skip; a := 1 // one\nb := 2", "skip; a := 1; b := 2");
    check_fix("a := 1, b := 2", "a := 1; b := 2");
    check_fix("if true (a := 1)\na := 2; skip", "if true then a := 1; a := 2; skip");
    check_fix("f := fun a -> a\nb := 2", "f := fun a -> a; b := 2");
}

#[test]
fn a_wrong_sign_is_replaced() {
    check("a := 1; b = 2", "=", "`:=`");
    for sign in ["=", "==", ": =", "=:", "<-", "←"] {
        check_fix(&format!("a := 1; b {sign} 2"), "a := 1; b := 2");
    }
    check_fix("a = 1; b == 2", "a := 1; b := 2");
    check_fix("a := 1; while true do { a = 2 }", "a := 1; while true do a := 2");
    check_fix("if a := 1 then skip", "if a = 1 then skip");
    check_fix("if (a := 1) skip", "if a = 1 then skip");
    check_fix("if a =< 1 then skip", "if a ≤ 1 then skip");
    check_fix("if a => 1 then skip", "if a ≥ 1 then skip");
    check_fix("if a /= 1 then skip", "if a ≠ 1 then skip");
    check_fix("if a ~= 1 then skip", "if a ≠ 1 then skip");
    check_fix("let a := 1 in skip", "let a = 1 in skip");
}

#[test]
fn shorthand_assignments_are_written_out() {
    check("a--", "a--", "`a--` is not supported");
    check("a := b++ * 2", "++", "`++` is not supported");
    check("a /= 1", "/=", "`/=` is not supported");
    check_fix("a--; b = 1", "a := a - 1; b := 1");
    check_fix("while a < 1 { ++a }", "while a < 1 do a := a + 1");
    check_fix("a %= b + 1", "a := a % (b + 1)");
}

#[test]
fn a_missing_closer_goes_where_the_indentation_suggests() {
    check("a := (1 + 2; skip", "(", "`)` is missing");
    check("while true do skip od; while false do skip", "while", "`od` is missing");
    check("if true then skip else if false then skip fi", "if", "every `if` needs one");
    check_fix("a := (1 + 2; skip", "a := 1 + 2; skip");
    check_fix("begin a := 1; // one", "a := 1");
    check_fix("while true do (\n  a := 1;\n  b := 2;\nc := 3", "while true do (a := 1; b := 2); c := 3");
    check_fix(
        "while true do\n  while false do\n    a := 1;\n  b := 2\nod;\nc := 3",
        "while true do (while false do a := 1; b := 2); c := 3",
    );
}

#[test]
fn a_closer_that_does_not_fit_is_replaced_or_removed() {
    check("skip; fi", "fi", "closes nothing");
    check("skip; else skip", "else", "belongs to no `if`");
    check_fix("(a := 1; b := 2}", "a := 1; b := 2");
    check_fix("a := (1]", "a := 1");
    check_fix("a := 1)", "a := 1");
    check_fix("while true do skip; a := 1 end while; skip", "while true do (skip; a := 1); skip");
    check_fix("while true do skip; a := 1 wend", "while true do (skip; a := 1)");
    check_fix("begin skip end.", "skip");
}

#[test]
fn a_long_branch_before_else_gets_parentheses() {
    check_fix(
        "if true skip else if false a := 1; b := 2 else skip",
        "if true skip else if false (a := 1; b := 2)",
    );
    check_fix("if true then a := 1; b := 2; else skip", "if true then (a := 1; b := 2) else skip");
    check_fix("{ skip; if true then a := 1; b := 2 else skip }", "skip; if true then (a := 1; b := 2)");
    check_fix(
        "if true then\n  a := 1;\n  if false then a := 2 else a := 3\nelse a := 4",
        "if true then (a := 1; if false then a := 2 else a := 3) else a := 4",
    );
    check_fix(
        "if true then\n  a := 1;\n  if false then a := 2;\n  a := 3\nelse a := 4",
        "if true then (a := 1; if false then a := 2; a := 3) else a := 4",
    );
    check_fix(
        "while true do if false then a := 1; (if true then a := 2) else a := 3",
        "while true do if false then (a := 1; if true then a := 2) else a := 3",
    );
}

#[test]
fn a_header_is_mended() {
    check_fix("if true do skip", "if true then skip");
    check_fix("while a < 1:\n  a := 1", "while a < 1 do a := 1");
    check_fix("while (a < 1); a := 1", "while a < 1 do a := 1");
    check_fix("if true then else a := 1", "if true then skip else a := 1");
    check_fix("while true do od", "while true do skip");
    check_fix("if true then skip elif false then a := 1", "if true then skip else if false then a := 1");
}

#[test]
fn numbers_and_tests_are_kept_apart() {
    check("while a + 1 do skip", "a + 1", "A test is needed");
    check("if a < 1 ∧ 2 then skip", "2", "A test is needed");
    check("a := b < 1", "b < 1", "A number is needed");
    check("a := -true", "true", "A number is needed");
    check("if (a < 1) = true then skip", "a < 1", "A number is needed");
    check("f := fun a -> a < 1", "a < 1", "A number is needed");
    check("f := (fun a -> a) (1 < 2)", "1 < 2", "A number is needed");
    check("if 1 < a < 3 then skip", "1 < a < 3", "cannot be chained");
    check_fix("while !a do skip", "while ¬(a ≠ 0) do skip");
    check_fix("while tt do skip", "while true do skip");
    check_fix("if ¬ 1 < a + 1 ≤ 3 then skip", "if ¬(1 < a + 1 ∧ a + 1 ≤ 3) then skip");
}

#[test]
fn the_operators_of_assertions_are_refused_in_programs() {
    check("if a < 1 ==> true then skip", "==>", "assertions");
    check("a := b!", "!", "factorial");
    check("while true invariant true do a := 2^a", "^", "power");
    check("{0 < a < 2} if 0 < a < 2 then skip", "0 < a < 2", "cannot be chained");
}

#[test]
fn comments_in_other_styles_are_converted() {
    check("skip; {- a", "{-", "`-}` is missing");
    check("skip (* a", "(*", "`*)` is missing");
    check_fix("{ swap them, if need be } a := 1", "a := 1");
    check_fix("a := 1 { result }", "a := 1");
    check_fix("a := 1; % one", "a := 1");
    check_fix("a := 1 % the first value", "a := 1");
    for comment in [
        "{note: one step}",
        "{goal: a = 1}",
        "{ well-known trick }",
        "{2 more steps}",
        "{ read the input }",
        "{ set the output }",
        "{ return the sum }",
    ] {
        check(&format!("{comment}\na := 1"), comment, "A comment cannot go in braces");
        check_fix(&format!("{comment}\na := 1"), "a := 1");
    }
    check_fix("while true { a : = 1 }", "while true do a := 1");
}

#[test]
fn nested_comments_are_named_and_joined() {
    check("/* a /* b */ c d */\nskip", "/*", "do not nest");
    check_fix("a := 1; (* b := 2; (* two *)\nc := 3; (* three *) *) d := 4", "a := 1; d := 4");
    check_fix("{- a {- b {- c -} -} -} skip", "skip");
    check("/* see /* here */ a := ; /* other */", ":=", "expression is missing");
}

#[test]
fn a_misspelt_keyword_is_named_and_replaced() {
    check("whiel a < 1 do skip", "whiel", "`while`");
    let meant = "while ¬(a = 1) and true invariant a > 0 do (if a < 1 or false then skip else b := a mod 2); \
                 begin let c = 1 in raise e handle e: skip end";
    let slips = "while:wile while:whille while:wHile while:whjle and:adn true:ture invariant:invarient do:doo \
                 do:od if:iff if:fi or:orr false:flase then:tehn then:them skip:skpi else:esle else:els mod:mdo \
                 begin:begn let:lte raise:rasie handle:handel end:edn";
    for (keyword, slip) in slips.split(' ').filter_map(|pair| pair.split_once(':')) {
        let source = meant.replacen(keyword, slip, 1);
        assert_eq!(apply_fix(&source, &refusal(&source)), meant, "{slip}");
    }
    check_fix(
        "while a < 1 do a := 1; skip odd; while true do skip od",
        "while a < 1 do (a := 1; skip); while true do skip",
    );
}

#[test]
fn a_misspelling_is_found_before_other_mistakes_and_not_where_there_is_none() {
    check("whlie a < 1 doo skip", "whlie", "`while`");
    check("whlie a < 1 do skip; b :=", "whlie", "`while`");
    check("set a = 1; b = 2", "a", "Expected `=` after `set`");
    check("tree := 1; while tree do skip", "tree", "A test is needed");
}

#[test]
fn other_errors_say_what_was_expected() {
    check("a :=\nb := 1", ":=", "An expression is missing after `:=`");
    check("a := 1 + )", ")", "Expected an expression, but found `)`");
    check("a := IN", "IN", "the keyword `IN`");
    check("a := 1 b", "b", "Expected `;` or an operator");
    check("a := 1 @ 2", "@", "The character `@`");
    check("a := \u{7}", "\u{7}", "U+0007");
    check("if := 1", "if", "is a keyword");
    check("a", "a", "Expected `:=` after `a`, but the text ends");
    check("[a := 1; b := 2]¹", ";", "`]`");
    check("[skip]^4294967296", "^4294967296", "at most 9 digits");
    check("begin skip handle e skip end", "skip", "`:`");
    check("f := fun a b -> a", "b", "one parameter");
}
