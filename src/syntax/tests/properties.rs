use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::{apply_fix, marked, parse};
use crate::syntax::arbitrary::{Extensions, seeded, statement};
use crate::syntax::{Dialect, TokenClass, format, highlight, parse_state};

const DIALECTS: [Dialect; 4] = [
    Dialect { labels: false, closers: false, groups: false },
    Dialect { labels: false, closers: true, groups: false },
    Dialect { labels: true, closers: false, groups: false },
    Dialect { labels: true, closers: true, groups: false },
];

const GAPS: &[&str] =
    &[" ", " ", " ", " ", "\n", "\n\n\n  ", " /* a */ ", " // b\n", "\n  # c\n", "\n(* d\n*) ", " -- e\r\n"];

const FRAGMENTS: &str = "a|b|1|a := 1|a = 1|a < 1|true|skip|if|if a < 1|then|else|fi|while|while true|do|od|begin|\
    end|handle e:|let a = 1 in|fun a ->|int|(|)|{|}|[|]|]¹|;|;|,|:=|=|+|-|--|*|%|¬|!|^|é|.|{-|-}|/*|*/|\n|\n  | ";

fn comments(source: &str) -> Vec<&str> {
    let comments = highlight(source).into_iter().filter(|(_, class)| *class == TokenClass::Comment);
    comments.map(|(span, _)| marked(source, span).trim_start_matches('-').trim()).collect()
}

fn check_formatting(source: &str) {
    let formatted = format(source).unwrap();
    let (before, after) = (parse(source).unwrap().program, parse(&formatted).unwrap().program);
    assert_eq!(after.body.to_text(DIALECTS[3]), before.body.to_text(DIALECTS[3]));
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
    fn formatting_keeps_the_tree_and_the_comments(
        tree in statement(Extensions::ALL),
        dialect in select(&DIALECTS[..]),
        gaps in vec(select(GAPS), 1..40),
    ) {
        let text = parse(&tree.to_string()).unwrap().program.body.to_text(dialect).replace('%', "mod");
        let words = text.split(' ').zip(gaps.iter().cycle());
        check_formatting(&words.flat_map(|(word, gap)| [word, gap]).collect::<String>());
        prop_assert_eq!(parse(&format(&text).unwrap()).unwrap().warnings, []);
    }
}

proptest! {
    #![proptest_config(seeded(20_000))]

    #[test]
    fn any_text_is_read_or_refused_at_a_real_place(
        fragments in vec(select(FRAGMENTS.split('|').collect::<Vec<_>>()), 0..9),
        glue in select(&[" ", ""][..]),
    ) {
        let source = fragments.join(glue);
        let result = parse(&source);
        if result.is_ok() {
            check_formatting(&source);
        }
        let diagnostics = result.map_or_else(|error| vec![error], |parsed| parsed.warnings);
        for diagnostic in diagnostics.into_iter().chain(parse_state(&source).err()) {
            prop_assert!(!marked(&source, diagnostic.span).is_empty(), "{}", diagnostic.message);
            if diagnostic.fix.is_some() {
                prop_assert_ne!(&apply_fix(&source, &diagnostic), &source);
            }
        }
    }
}
