//! Writes in a rule set's notation. Templates are in the book's, and a style translates them.

use super::markup::translated;
use super::{Alphabet, Face, Formula, Level};
use crate::rules::{Arrow, Letter, Name, Notation};
use crate::semantics::Scope;

/// The default is the book's.
#[derive(Clone, Copy, Default)]
pub struct Style {
    pub notation: Notation,
    /// A writer sets this, so that the letters avoid its program's names.
    pub alphabet: Alphabet,
    /// A writer sets this too, if its program has procedures.
    pub scope: Option<Scope>,
}

impl Style {
    pub fn of(notation: Notation) -> Style {
        Style { notation, ..Style::default() }
    }

    pub fn math<const N: usize>(self, template: &str, holes: [Formula; N]) -> Formula {
        let replace = |written: &str| match written {
            "tt" if self.notation.has_truth_in_words => Some("true".to_owned()),
            "ff" if self.notation.has_truth_in_words => Some("false".to_owned()),
            "s" if self.scope == Some(Scope::Static) => Some("sto".to_owned()),
            _ => self.notation.replacement(written).map(String::from),
        };
        self.alphabet.respell(translated(template, &mut holes.into_iter(), &replace))
    }

    /// A name that we choose, with a number below it: P₁, unless the program has a P.
    pub fn indexed(&self, letter: &str, index: impl ToString) -> Formula {
        self.alphabet.respell(Formula::indexed(letter, index))
    }

    pub fn letter(&self, letter: &Letter) -> Formula {
        let primes = if letter.primes == 2 { "″".to_owned() } else { "′".repeat(letter.primes) };
        let (base, script) = match letter.base {
            "envV" => ("env", "\"V\""),
            "envP" => ("env", "\"P\""),
            "l" => ("ℓ", ""),
            base => (base, ""),
        };
        self.math(&format!("{base}_{{{script}{}}}{primes}", letter.subscript), [])
    }

    pub fn arrow(&self, arrow: Arrow) -> Formula {
        let template = match arrow {
            Arrow::Small => "⇒",
            Arrow::Steps => "⇒^∗",
            Arrow::Big => "→",
            Arrow::Machine => "▷",
        };
        self.math(template, [])
    }

    /// The brackets of a state that is written in full.
    pub fn state_brackets(&self) -> [&'static str; 2] {
        if self.notation.has_states_in_braces { ["{", "}"] } else { ["[", "]"] }
    }
}

/// A rule's name in its brackets.
pub fn rule_name(name: &Name) -> Formula {
    if name.script.is_empty() {
        return Formula::prose(&format!("[{}]", name.word));
    }
    let level = if name.is_lowered { Level::Subscript } else { Level::Superscript };
    let script = Formula::of(&name.script, Face::Prose).at(level);
    Formula::prose(&format!("[{}", name.word)).then(script).then(Formula::prose("]"))
}
