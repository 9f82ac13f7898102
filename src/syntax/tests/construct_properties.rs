//! What must hold of any program with the built-in constructs, and of any text with their words.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::indentation::retyped_with;
use super::properties::{DIALECTS, GAPS, check_any_text, check_formatting, with_gaps};
use super::{annotations, format, parse, reading};
use crate::rules::built_in_forms;
use crate::syntax::arbitrary::{CONSTRUCTS, Extensions, seeded, statement, statement_with};
use crate::syntax::{Statement, indentation};
use crate::testing::Tally;

const FRAGMENTS: &str = "x := 1|x = 1|x <- 1|x ← 1|x += 1|x++|x, y := 1, 2|x := *|x|,|1|*|x < 1|x # 1|skip|abort|\
    do|while|while *|if *|if x < 1|then|else|endif|od|endw|for x := 1 to 2|repeat|until|or|[]|∥|par|atomic|end|\
    begin|var|var x|int|: int|proc p|proc p(x; y)|proc p(val x, res y)|is|call p|p(1, x)|(1; x)|read|print|writeln|\
    'a'|\"|pre|post|invariant|{x < 1}|(|)|{|}|[|]|;|;|\n|\n|// c\n";

const WORDS: &[&str] = &[
    "par",
    "repeat",
    "until",
    "for",
    "to",
    "abort",
    "assert",
    "havoc",
    "random",
    "protect",
    "atomic",
    "var",
    "proc",
    "is",
    "val",
    "call",
    "read",
    "print",
    "writeln",
    "pre",
    "post",
    "endif",
    "endw",
    "IFB",
    "invariant",
];

fn program() -> BoxedStrategy<Statement> {
    statement_with(CONSTRUCTS, built_in_forms())
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn print_then_parse_is_the_identity(tree in program()) {
        // Parsing once gives the tree its labels.
        let labelled = parse(&tree.to_string()).unwrap().program.body;
        for dialect in DIALECTS {
            let text = labelled.to_text(dialect);
            let parsed = parse(&text).expect(&text).program.body;
            prop_assert_eq!(&parsed, &tree);
            prop_assert_eq!(parsed.to_text(dialect), text);
        }
    }

    #[test]
    fn formatting_keeps_the_tree_and_the_comments(
        tree in program(),
        dialect in select(&DIALECTS[..]),
        gaps in vec(select(GAPS), 1..40),
    ) {
        // A text holds no line break.
        let text = tree.to_text(dialect).replace('%', "mod").replace("a; b", "").replace(" // c", "");
        check_formatting(&with_gaps(&text, &gaps));
        prop_assert_eq!(parse(&format(&text).unwrap()).unwrap().warnings, []);
    }

    #[test]
    fn a_program_is_typed_as_format_lays_it_out(tree in program()) {
        let formatted = format(&tree.to_string()).unwrap();
        prop_assert_eq!(retyped_with(&formatted, &built_in_forms()), formatted.trim_end());
    }

    #[test]
    fn the_ends_of_lines_do_for_semicolons(tree in program(), dialect in select(&DIALECTS[..2])) {
        let formatted = format(&tree.to_text(dialect)).unwrap();
        let without = formatted.replace(";\n", "\n");
        prop_assert_eq!(reading(&without), tree.to_string());
        prop_assert_eq!(format(&without).unwrap(), formatted);
    }

    #[test]
    fn a_new_word_is_still_a_variable(
        tree in prop_oneof![program(), statement(Extensions::ALL)],
        dialect in select(&DIALECTS[..2]),
        word in select(WORDS),
    ) {
        let renamed = |text: String| text.replace('z', word);
        prop_assert_eq!(reading(&renamed(tree.to_text(dialect))), renamed(tree.to_string()));
    }

    #[test]
    fn every_loop_keeps_its_clauses(tree in program(), dialect in select(&DIALECTS[..2])) {
        for text in [
            "repeat S until x < 1 CLAUSES; skip",
            "do (S) while x < 1 CLAUSES; skip",
            "for x := 1 to y CLAUSES do (S) CLOSER; skip",
            "while * CLAUSES do (S) CLOSER; skip",
        ] {
            let text = text
                .replace("CLAUSES", "invariant x > 0 or y > 0; variant x")
                .replace("CLOSER", if dialect.closers { "od" } else { "" })
                .replace('S', &tree.to_text(dialect));
            let program = parse(&text).expect(&text).program;
            let first = program.body.sequence().next().unwrap();
            let name = first.label().map_or_else(|| first.to_string(), |label| label.to_string());
            prop_assert_eq!(annotations(&program), format!("invariant {name}: x > 0 ∨ y > 0, variant {name}: x"));
            check_formatting(&text);
        }
    }
}

#[test]
fn any_text_is_read_or_refused_at_a_real_place() {
    let programs = Tally::default();
    proptest!(seeded(20_000), |(fragments in vec(select(FRAGMENTS.split('|').collect::<Vec<_>>()), 1..8))| {
        let source = fragments.join(" ");
        check_any_text(&source, &programs);
        prop_assert!(indentation(&source, "end", &built_in_forms()).unwrap_or(0) as usize <= 2 * source.len());
    });
    programs.assert_at_least(600, "texts that are programs");
}
