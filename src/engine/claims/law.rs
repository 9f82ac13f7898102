//! What is said of two programs that have letters, beyond what is said of any two.

use std::collections::BTreeMap;

use crate::logic::letters::{Instance, Limit, MOST_PAIRS, MOST_PARTS, MOST_STEPS};
use crate::number::with_commas;
use crate::syntax::{Part, Statement};

pub const PROVED: &str = "Proved: the two are equivalent for all deterministic statements that raise nothing, \
    and all tests that are never stuck.";

/// Why there is no proof, as the first half of a sentence.
pub fn lack_of_proof(limit: Option<Limit>) -> String {
    let (count, what) = match limit {
        None => return "no bisimulation was found, though beside parts that are no letters the law may hold without one".to_owned(),
        Some(Limit::Prover) => return "the parts that are no letters have used up the prover’s budget".to_owned(),
        Some(Limit::Parts) => (MOST_PARTS, "parts in a program"),
        Some(Limit::Pairs) => (MOST_PAIRS, "pairs"),
        Some(Limit::Steps) => (MOST_STEPS, "steps, as each further test can double the cases"),
    };
    format!("the search for a bisimulation is past its limit of {} {what}", with_commas(count as u64))
}

/// The text for each letter, under every spelling that the two sources have for it.
pub fn texts_of_letters(instance: &Instance, programs: [(&Statement, &str); 2]) -> BTreeMap<String, String> {
    let mut texts = BTreeMap::new();
    for (program, source) in programs {
        for (name, span) in program.letters() {
            let written = span.text(source);
            if !texts.contains_key(written) {
                texts.insert(written.to_owned(), instance.meaning(name).map(text_of).unwrap_or_default());
            }
        }
    }
    texts
}

/// It can be written in place of its letter, wherever that stands.
fn text_of(meaning: &Part) -> String {
    match meaning {
        Part::Expression(test) if test.chain().1.last().is_some_and(|it| it.operator.is_connective()) => {
            format!("({test})")
        }
        Part::Expression(test) => test.to_string(),
        _ => meaning.statement().map(Statement::to_string).unwrap_or_default(),
    }
}
