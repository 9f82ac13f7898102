//! How each rule set is written. Templates are in the book's notation, and a style translates them.

use super::markup::translated;
use super::{Alphabet, Face, Formula, math};
use crate::semantics::RuleSet;
use crate::syntax::Dialect;

/// The book's names of rules, with those of the courses that use words in place of its scripts.
const NAMES_IN_WORDS: &[(&str, &str)] = &[
    ("ass", "assign"),
    ("comp^1", "seq-step"),
    ("comp^2", "seq-done"),
    ("comp", "seq"),
    ("comp-raise", "seq-raise"),
    ("if^{tt}", "if-true"),
    ("if^{ff}", "if-false"),
    ("while^{tt}", "while-true"),
    ("while^{ff}", "while-false"),
    ("let^1", "let-step"),
    ("let^2", "let-done"),
    ("handle^1", "handle-step"),
    ("handle^2", "handle-done"),
];

#[derive(Clone, Copy)]
pub struct Style {
    pub rules: RuleSet,
    pub dialect: Dialect,
    /// A writer sets this, so that the letters avoid its program's names.
    pub alphabet: Alphabet,
    /// Whether a state with no name is written as updates of the first, and not in full.
    pub writes_updates: bool,
    /// The brackets of a state that is written in full.
    pub state_brackets: [&'static str; 2],
    /// The book's letters and symbols, with this style's.
    symbols: &'static [(&'static str, &'static str)],
    /// The book's names of rules, with this style's.
    rule_names: &'static [(&'static str, &'static str)],
}

impl Style {
    pub fn of(rules: RuleSet) -> Style {
        let book = Style {
            rules,
            dialect: Dialect::default(),
            alphabet: Alphabet::default(),
            writes_updates: false,
            state_brackets: ["[", "]"],
            symbols: &[],
            rule_names: &[],
        };
        match rules {
            RuleSet::Book => book,
            RuleSet::Labelled => Style {
                dialect: Dialect { labels: true, ..book.dialect },
                writes_updates: true,
                symbols: &[("s", "σ"), ("⇒", "→"), ("tt", "true"), ("ff", "false")],
                rule_names: &[
                    ("comp^1", "seq_1"),
                    ("comp^2", "seq_2"),
                    ("comp", "seq"),
                    ("comp-raise", "seq-raise"),
                    ("if^{tt}", "if_1"),
                    ("if^{ff}", "if_2"),
                    ("while^{tt}", "wh_1"),
                    ("while^{ff}", "wh_2"),
                    ("while-raise", "wh-raise"),
                ],
                ..book
            },
            RuleSet::Fine => Style {
                dialect: Dialect { closers: true, ..book.dialect },
                state_brackets: ["{", "}"],
                symbols: &[
                    ("s", "m"),
                    ("S", "C"),
                    ("a", "E"),
                    ("b", "B"),
                    ("x", "I"),
                    ("v", "V"),
                    ("⟨", "("),
                    ("⟩", ")"),
                    ("⇒", "⟶"),
                    ("→", "⇓"),
                    ("tt", "true"),
                    ("ff", "false"),
                ],
                rule_names: NAMES_IN_WORDS,
                ..book
            },
            RuleSet::SkipFinal => Style {
                symbols: &[("s", "σ"), ("⇒", "⟶"), ("tt", "true"), ("ff", "false")],
                rule_names: NAMES_IN_WORDS,
                ..book
            },
        }
    }

    pub fn math<const N: usize>(self, template: &str, holes: [Formula; N]) -> Formula {
        self.alphabet.respell(translated(template, &mut holes.into_iter(), self.symbols))
    }

    /// A name that we choose, with a number below it: P₁, unless the program has a P.
    pub fn indexed(&self, letter: &str, index: impl ToString) -> Formula {
        self.alphabet.respell(Formula::indexed(letter, index))
    }

    /// A rule's line, in which `⌊…⌋` is a block that may have a label and `‹…›` an optional closer.
    pub fn schema(&self, template: &str) -> Formula {
        let (open, close) = if self.dialect.labels { ("[", "]^ℓ") } else { ("", "") };
        let (fi, od) = if self.dialect.closers { (" fi", " od") } else { ("", "") };
        let (left, right) = if self.dialect.closers { ("", "") } else { ("(", ")") };
        let marks = [("⌊", open), ("⌋", close), (" ‹fi›", fi), (" ‹od›", od), ("‹(›", left), ("‹)›", right)];
        let template =
            marks.iter().fold(template.to_owned(), |text, (mark, written)| text.replace(mark, written));
        // The arrow of `fun` goes in as a hole, so that it is not translated as the big-step arrow.
        let mut arrows = std::iter::repeat(math("→", []));
        self.alphabet.respell(translated(&template.replace("->", "$"), &mut arrows, self.symbols))
    }

    /// The name, in its brackets, of the rule that the book calls `name`.
    pub fn rule_name(&self, name: &str) -> Formula {
        let name = self.rule_names.iter().find(|(book, _)| *book == name).map_or(name, |(_, own)| own);
        let (word, script) = name.split_at(name.find(['_', '^']).unwrap_or(name.len()));
        if script.is_empty() {
            return Formula::prose(&format!("[{word}]"));
        }
        let mut formula = math(&format!("\"[{word}\"{script}\"]\""), []);
        formula.0.iter_mut().for_each(|token| token.face = Face::Prose);
        formula
    }
}
