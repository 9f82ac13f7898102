//! Every example as text and as LaTeX, against a copy that has been checked by the rules.
//!
//! The lectures' derivations are whole, with each step opened. Of a long run only the start is kept.

use super::*;
use crate::examples::examples;

const LONGEST_KEPT: u64 = 60;

#[test]
fn each_example_shows_its_derivation() {
    for example in examples() {
        let mut query = query(example.code, example.settings);
        if let ViewQuery::Steps(rows) = &mut query.view {
            rows.opened = (0..if example.group.contains("lecture") || example.group.contains("notes") {
                LONGEST_KEPT
            } else {
                2
            })
                .collect();
        }
        if scene(&query).position > LONGEST_KEPT && !matches!(query.view, ViewQuery::Tree(_)) {
            query.target = Target::Step(12);
        }
        let words =
            example.title.split(|it: char| !it.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
        let name = words.collect::<Vec<_>>().join("-").to_lowercase();
        insta::with_settings!({ prepend_module_to_snapshot => false, omit_expression => true }, {
            insta::assert_snapshot!(name.clone(), text(&query));
            insta::assert_snapshot!(format!("{name}-latex"), exported(&query, Form::LatexDocument));
        });
    }
}

#[test]
fn the_semantics_never_disagree_on_an_example() {
    for example in examples() {
        let verdict = scene(&query(example.code, example.settings)).agreement.map(|it| it.verdict);
        assert_ne!(verdict, Some(Accord::Disagree), "{}", example.title);
    }
}
