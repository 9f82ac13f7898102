use super::{format, reading};

#[track_caller]
fn check(source: &str, lines: &[&str]) {
    let expected: String = lines.iter().map(|line| format!("{line}\n")).collect();
    assert_eq!(format(source).unwrap(), expected);
    assert_eq!(format(&expected).unwrap(), expected);
    assert_eq!(reading(&expected), reading(source));
}

#[test]
fn each_statement_gets_a_line() {
    check(
        "s:=0;;WHILE not n<=0 (s:=s+n×n;n:=n−1;);",
        &["s := 0;", "while ¬(n ≤ 0) do (", "  s := s + n * n;", "  n := n - 1", ")"],
    );
    check("let a=1 in(skip;skip)", &["let a = 1 in (", "  skip;", "  skip", ")"]);
    check("(skip;skip);skip", &["(", "  skip;", "  skip", ");", "skip"]);
    check("begin raise e handle e:skip end", &["begin", "  raise e", "handle e:", "  skip", "end"]);
    check(" ", &[]);
}

#[test]
fn else_if_chains_stay_flat() {
    check(
        "if a<0 b:=1; else if a>0 (b:=2) b:=3",
        &["if a < 0 then", "  b := 1", "else if a > 0 then (", "  b := 2", ") else", "  b := 3"],
    );
}

#[test]
fn the_style_of_block_is_kept() {
    check(
        "while true do if true then skip;skip else skip fi done",
        &["while true do", "  if true then", "    skip;", "    skip", "  else", "    skip", "  fi", "done"],
    );
    check(
        "int a,b;if(a==0){a=1;}else{}b=2;",
        &["int a, b;", "if (a = 0) then {", "  a := 1", "} else {}", "b := 2"],
    );
    check("while true do (skip) od", &["while true do (", "  skip", ") od"]);
}

#[test]
fn labels_and_signs_are_spaced() {
    check("while[a>1]^{3}do[a:=a--1]^14", &["while [a > 1]³ do", "  [a := a - -1]¹⁴"]);
    check("a:=--a*-(1)-(fun b→b)(2)", &["a := - -a * -(1) - (fun b -> b) (2)"]);
}

#[test]
fn comments_stay_beside_their_statements() {
    check(
        "% a\r\n\r\n\r\nx:=1 /* b */;--c\n\n  /* d */ y:=2 // e\n;z:=3\n# f",
        &["% a", "", "x := 1; /* b */ -- c", "", "/* d */ y := 2; // e", "z := 3", "# f"],
    );
    check(
        "if true\nthen ( // a\n// b\nskip\n    // c\n)\n// d\nelse skip",
        &["if true then ( // a", "  // b", "  skip", "  // c", ")", "// d", "else", "  skip"],
    );
}

#[test]
fn a_spelling_is_kept_where_the_usual_one_would_be_misread() {
    check("a := 7 // b\nmod 4 mod 2", &["a := 7 // b", "    mod 4 % 2"]);
    check("BEGIN end := 1 END", &["begin", "  end := 1", "END"]);
}

#[test]
fn each_assertion_gets_a_line() {
    check(
        "{{a==n}}->>{not a<0}a:=1{a=1};b:=2;{b=2};",
        &["{{a = n}} ⇒", "{¬(a < 0)}", "a := 1;", "{a = 1}", "b := 2", "{b = 2}"],
    );
    check(
        "if true {a<1}a:=1{a=1}else{false}(skip)[true]",
        &[
            "if true then",
            "  {a < 1}",
            "  a := 1",
            "  {a = 1}",
            "else",
            "  {false}",
            "  (",
            "    skip",
            "  )",
            "[true]",
        ],
    );
    check("{-a ! -1<=b ** -2<c ²->true}skip", &["{-a! - 1 ≤ b^-2 < c² ⇒ true}", "skip"]);
}

#[test]
fn clauses_stand_between_the_test_and_do() {
    let lines = ["while a > 0", "  invariant {true}", "  variant a", "do (", "  skip", ")"];
    check("while a>0 inv:{true};decreases a;do(skip)", &lines);
    check("while a>0 inv{true}decreases a(skip)", &lines);
    check(
        "while true inv true // a\ndo skip od",
        &["while true", "  invariant true // a", "do", "  skip", "od"],
    );
}

#[test]
fn nothing_comes_to_look_like_something_else() {
    check("{ - -a > 0} skip {- b -}", &["{ - -a > 0}", "skip {- b -}"]);
    check("a := 2; -- two", &["a := 2 // two"]);
}
