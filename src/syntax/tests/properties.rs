use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::{annotations, apply_fix, format, highlight, marked, parse};
use crate::syntax::arbitrary::{Extensions, assertion, assertion_number, seeded, statement};
use crate::syntax::{Dialect, TokenClass, Variables, parse_assertion, parse_state};
use crate::testing::Tally;

pub const DIALECTS: [Dialect; 4] = [
    Dialect { labels: false, closers: false, groups: false },
    Dialect { labels: false, closers: true, groups: false },
    Dialect { labels: true, closers: false, groups: false },
    Dialect { labels: true, closers: true, groups: false },
];

pub const GAPS: &[&str] =
    &[" ", " ", " ", " ", "\n", "\n\n\n  ", " /* a */ ", " // b\n", "\n  # c\n", "\n(* d\n*) ", " -- e\r\n"];

const FRAGMENTS: &str = "a|b|1|a := 1|a = 1|a < 1|true|skip|if|if a < 1|then|else|fi|while|while true|do|od|begin|\
    end|handle e:|let a = 1 in|fun a ->|int|(|)|{|}|[|]|]¹|;|;|,|:=|=|+|-|--|*|%|¬|!|^|é|.|{-|-}|/*|*/|\n|\n  | ";

/// Larger pieces, so that many of their mixtures are programs.
const DECORATED_FRAGMENTS: &str = "{a = 1}|{a > 0}|{{a = a! - 1}}|[¬0 < a < 2]|{ -a² ≠ 1}|⇒|;|;|a := 1|a = 1|skip|\
    skip|(skip)|{}|{ skip }|int a|while true|while true do|inv true|variant: a|do|od|if true|if true then|else|\
    fi|(|)|{|}|let a = 1 in|\n|\n  |// b\n|-- c\n|{- d -}";

/// Puts an assertion at some of the places between the words of `text` where one may stand.
pub fn decorate(text: &str, mut assertions: impl Iterator<Item = String>) -> String {
    let mut next = || assertions.next().unwrap_or_default();
    let words = text.split(' ').map(|word| match word {
        "else" => format!("{} else {}", next(), next()),
        "fi" | "od" | "end" | "handle" => format!("{} {word}", next()),
        "then" | "do" | "begin" => format!("{word} {}", next()),
        _ if word.ends_with([';', ':']) => format!("{word} {}", next()),
        _ => word.to_owned(),
    });
    let inside = words.collect::<Vec<_>>().join(" ");
    format!("{} {inside} {}", next(), next())
}

pub fn with_gaps(text: &str, gaps: &[&str]) -> String {
    text.split(' ').zip(gaps.iter().cycle()).flat_map(|(word, gap)| [word, gap]).collect()
}

pub fn check_any_text(source: &str, programs: &Tally) {
    let result = parse(source);
    if result.is_ok() {
        programs.count();
        check_formatting(source);
    }
    let diagnostics = result.map_or_else(|error| vec![error], |parsed| parsed.warnings);
    for diagnostic in diagnostics.into_iter().chain(parse_state(source).err()) {
        assert!(!marked(source, diagnostic.span).is_empty(), "{}", diagnostic.message);
        if diagnostic.fix.is_some() {
            assert_ne!(apply_fix(source, &diagnostic), source);
        }
    }
}

fn comments(source: &str) -> Vec<&str> {
    let comments = highlight(source).into_iter().filter(|(_, class)| *class == TokenClass::Comment);
    comments.map(|(span, _)| marked(source, span).trim_start_matches(['-', '/']).trim()).collect()
}

pub fn check_formatting(source: &str) {
    let formatted = format(source).expect(source);
    let (before, after) = (parse(source).unwrap().program, parse(&formatted).unwrap().program);
    assert_eq!(after.body.to_text(DIALECTS[3]), before.body.to_text(DIALECTS[3]), "{source:?}");
    assert_eq!(annotations(&after), annotations(&before), "{source:?}");
    assert_eq!(after.declared, before.declared);
    assert_eq!(comments(&formatted), comments(source));
    assert_eq!(format(&formatted).unwrap(), formatted);
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn print_then_parse_is_the_identity(tree in statement(Extensions::ALL)) {
        // Parsing once gives the tree its labels.
        let labelled = parse(&tree.to_string()).unwrap().program.body;
        for dialect in DIALECTS {
            let text = labelled.to_text(dialect);
            let parsed = parse(&text).unwrap().program.body;
            prop_assert_eq!(&parsed, &tree);
            prop_assert_eq!(parsed.to_text(dialect), text);
        }
    }

    #[test]
    fn print_then_parse_is_the_identity_for_assertions(tree in prop_oneof![assertion(), assertion_number()]) {
        prop_assert_eq!(parse_assertion(&tree.to_string(), &mut Variables::default()), Ok(tree));
    }

    #[test]
    fn assertions_change_neither_the_tree_nor_the_labels(
        tree in statement(Extensions::ALL),
        dialect in select(&DIALECTS[..]),
        tests in vec(proptest::option::of(assertion()), 1..5),
        gaps in vec(select(GAPS), 1..40),
    ) {
        let plain = parse(&format!("a := 0; {tree}")).unwrap().program.body;
        let braced = tests.iter().map(|test| test.iter().map(|it| format!("{{ {it} }}")).collect());
        let text = decorate(&plain.to_text(dialect), braced.cycle()).replace('%', "mod");
        let decorated = parse(&text).unwrap().program.body;
        prop_assert_eq!(decorated.to_text(DIALECTS[3]), plain.to_text(DIALECTS[3]));
        check_formatting(&with_gaps(&text, &gaps));
    }

    #[test]
    fn formatting_keeps_the_tree_and_the_comments(
        tree in statement(Extensions::ALL),
        dialect in select(&DIALECTS[..]),
        gaps in vec(select(GAPS), 1..40),
    ) {
        let text = parse(&tree.to_string()).unwrap().program.body.to_text(dialect).replace('%', "mod");
        check_formatting(&with_gaps(&text, &gaps));
        prop_assert_eq!(parse(&format(&text).unwrap()).unwrap().warnings, []);
    }
}

#[test]
fn any_text_is_read_or_refused_at_a_real_place() {
    let programs = Tally::default();
    proptest!(seeded(20_000), |(
        fragments in vec(select(FRAGMENTS.split('|').collect::<Vec<_>>()), 0..9),
        glue in select(&[" ", ""][..]),
    )| {
        check_any_text(&fragments.join(glue), &programs);
    });
    programs.assert_at_least(1_500, "texts that are programs");
}

#[test]
fn so_is_any_text_with_assertions() {
    let programs = Tally::default();
    proptest!(seeded(20_000), |(
        fragments in vec(select(DECORATED_FRAGMENTS.split('|').collect::<Vec<_>>()), 0..9),
    )| {
        check_any_text(&fragments.join(" "), &programs);
    });
    programs.assert_at_least(2_500, "texts that are programs");
}
