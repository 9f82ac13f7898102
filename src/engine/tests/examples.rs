//! The whole derivation of every example, with each step opened, against a reviewed copy.

use super::*;
use crate::examples::examples;

#[test]
fn each_example_shows_its_derivation() {
    for example in examples() {
        let mut query = query(example.code, example.settings);
        if let ViewQuery::Steps(rows) = &mut query.view {
            rows.opened = (0..WINDOW_ROWS).collect();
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
