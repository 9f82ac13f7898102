use super::{format, highlight, parse, refusal};
use crate::syntax::{MAX_NESTING, MAX_SOURCE_BYTES};

/// What a browser gives. Frames are larger here than in optimised WebAssembly.
const STACK_BYTES: usize = 1024 * 1024;

pub fn on_small_stack(test: impl FnOnce() + Send) {
    std::thread::scope(|scope| {
        std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, test).unwrap();
    });
}

/// The program is `start`, then `core` within so many openers and closers, then `end`.
fn check_nesting([start, opener, core, closer, end]: [&str; 5]) {
    let nest = |levels| [start, &opener.repeat(levels), core, &closer.repeat(levels), end].concat();
    on_small_stack(|| {
        assert_eq!(parse(&nest(MAX_NESTING)).err(), None, "{opener}");
        for levels in [MAX_NESTING + 1, 20_000] {
            assert!(refusal(&nest(levels)).message.contains("256 levels"), "{opener}");
        }
    });
}

#[test]
fn statements_nest_to_the_limit() {
    for (opener, closer) in [
        ("(", ")"),
        ("{ skip; ", "}"),
        ("begin ", " end"),
        ("begin skip handle e: ", " end"),
        ("while ¬(a = 1) do ", ""),
        ("while true do (skip; ", ")"),
        ("while true do ", " od"),
        ("while true do (", ") od"),
        ("if true then ", " fi"),
        ("if true then skip else ", ""),
        ("if (true) { ", " } else {}"),
        ("let a = 1 in ", ""),
        ("repeat skip; ", " until true"),
        ("repeat (", ") until true"),
    ] {
        check_nesting(["", opener, "[a := -(a)]¹", closer, ""]);
    }
}

#[test]
fn expressions_nest_to_the_limit() {
    for (opener, closer) in [
        ("(", ")"),
        ("1 + 2 * (", ")"),
        ("- ", ""),
        ("-(", ")"),
        ("fun a -> ", ""),
        ("fun a -> (1) + ", ""),
        ("let a = 1 in ", ""),
        ("let a = ", " in 1"),
    ] {
        check_nesting(["a := ", opener, "a", closer, ""]);
    }
    for (opener, closer) in [("¬", ""), ("¬(", ")"), ("true ∨ true ∧ [", "]")] {
        check_nesting(["if ", opener, "a = 1", closer, " then skip"]);
    }
}

#[test]
fn assertions_nest_to_the_limit() {
    let start = format!("{} {{", "while true inv true do [true] ".repeat(MAX_NESTING));
    check_nesting([&start, "true ⇒ ", "true", "", "} a := 1"]);
    check_nesting([&start, "(", "true", ")", "} a := 1"]);
    for (opener, closer) in [("2^(", ")"), ("(", ")!"), ("1 + 2 * (", ")²")] {
        check_nesting([&start, opener, "a", closer, " = 1} a := 1"]);
    }
    check_nesting(["{2^", "- ", "a", "", " = 1} skip"]);
}

#[test]
fn rows_and_chains_of_assertions_are_not_nesting() {
    on_small_stack(|| {
        let size = |source: String| {
            let annotations = parse(&format(&source).unwrap()).unwrap().program.annotations;
            annotations.expressions().map(|it| it.size()).sum::<usize>()
        };
        assert_eq!(size(format!("skip {}", "{true}".repeat(50_000))), 50_000);
        assert_eq!(size(format!("skip {{0{}}}", "<1".repeat(50_000))), 199_999);
        assert_eq!(size(format!("while true {} do skip", "inv true ".repeat(50_000))), 99_999);
    });
}

#[test]
fn the_deepest_expression_fits_in_the_deepest_statement() {
    let loops = "while true do (skip; ".repeat(MAX_NESTING);
    let start = format!("f := fun a -> a; {loops} a := ");
    check_nesting([&start, "1 + 2 * f (", "a", ")", &")".repeat(MAX_NESTING)]);
}

#[test]
fn length_is_not_nesting() {
    on_small_stack(|| {
        let sequence = parse(&format(&"a := a + 1;".repeat(50_000)).unwrap()).unwrap().program.body;
        assert_eq!(sequence.sequence().count(), 50_000);
        let sum = parse(&format(&format!("a := 0{}", "+1".repeat(50_000))).unwrap()).unwrap().program.body;
        assert_eq!(sum.kind().expression().unwrap().size(), 100_001);
    });
}

#[test]
fn unclosed_comment_openers_are_read_once() {
    assert_eq!(highlight(&"(* ".repeat(100_000)).len(), 1);
    assert_eq!(highlight(&"/* ".repeat(100_000)).len(), 1);
    assert_eq!(highlight(&"{- ".repeat(100_000)).len(), 200_000);
    assert_eq!(highlight(&("{-1}".repeat(100_000) + "{- -}")).len(), 400_001);
}

#[test]
fn the_source_has_a_limit() {
    assert_eq!(parse(&" ".repeat(MAX_SOURCE_BYTES)).err(), None);
    assert!(refusal(&" ".repeat(MAX_SOURCE_BYTES + 1)).message.contains("1 MB"));
    let grows = ["{".repeat(200), "skip;".repeat(10_000), "}".repeat(200)].concat();
    assert!(format(&grows).unwrap_err().message.contains("1 MB"));
}

#[test]
fn numerals_have_a_limit() {
    assert_eq!(parse(&format!("a := {}", "9".repeat(301_029))).err(), None);
    assert!(refusal(&format!("a := -{}", "9".repeat(301_030))).message.contains("1,000,000 bits"));
}
