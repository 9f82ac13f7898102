//! Every example as text, and a few as LaTeX, against a copy that has been checked by the rules.
//!
//! The lectures' derivations are whole, with each step opened. Of a long run only the start is kept.

use super::*;
use crate::examples::{Example, examples};
use crate::testing::Tally;

const LONGEST_KEPT: u64 = 60;

/// One example for each kind of view. `make test-latex` compiles the LaTeX of them all.
const KEPT_AS_LATEX: [&str; 8] = [
    "swap-step-by-step",
    "factorial-as-a-big-step-tree",
    "factorial-as-a-fixed-point",
    "leaving-a-loop-by-an-exception",
    "compiling-a-choice",
    "factorial-total-correctness",
    "two-swaps-that-differ",
    "the-church-rosser-diamond",
];

/// The title, as the name of a file.
pub fn file_name(example: &Example) -> String {
    let words = example.title.split(|it: char| !it.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    words.collect::<Vec<_>>().join("-").to_lowercase()
}

/// Asks for as much of the example as its snapshot holds.
pub fn excerpt(example: &Example) -> Query {
    let mut query = query(example.code, example.settings);
    if let ViewQuery::Steps(rows) = &mut query.view {
        let is_from_a_course = example.group.contains("lecture") || example.group.contains("notes");
        rows.opened = (0..if is_from_a_course { LONGEST_KEPT } else { 2 }).collect();
    }
    if scene(&query).position > LONGEST_KEPT && !matches!(query.view, ViewQuery::Tree(_)) {
        query.target = Target::Step(12);
    }
    query
}

fn assert_kept(name: String, text: String) {
    insta::with_settings!({ prepend_module_to_snapshot => false, omit_expression => true }, {
        insta::assert_snapshot!(name, text);
    });
}

#[test]
fn each_example_shows_its_derivation() {
    for example in examples() {
        assert_kept(file_name(&example), text(&excerpt(&example)));
    }
}

#[test]
fn each_kind_of_view_is_written_in_latex() {
    for name in KEPT_AS_LATEX {
        let example = examples().into_iter().find(|it| file_name(it) == name).expect(name);
        assert_kept(format!("{name}-latex"), exported(&excerpt(&example), Form::LatexDocument));
    }
}

#[test]
fn latex_has_every_symbol_that_an_example_needs() {
    for example in examples() {
        let latex = exported(&excerpt(&example), Form::LatexDocument);
        assert!(latex.ends_with("\\end{document}\n") && !latex.contains("U+"), "{latex}");
    }
}

#[test]
fn the_semantics_disagree_only_on_the_examples_of_wrong_rules() {
    let agreements = Tally::default();
    for example in examples() {
        let verdict = scene(&query(example.code, example.settings)).agreement.map(|it| it.verdict);
        assert_eq!(
            verdict == Some(Accord::Disagree),
            example.title.starts_with("Wrong: "),
            "{}",
            example.title
        );
        if verdict == Some(Accord::Agree) {
            agreements.count();
        }
    }
    agreements.assert_at_least(45, "examples on which they agree");
}
