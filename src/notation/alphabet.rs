//! Keeps the letters that we choose, such as W, s₁ and F, apart from the names in a program.
//!
//! Formulas are written with the usual letters, and [`Alphabet::respell`] replaces those that are taken.

use std::collections::BTreeSet;

use super::{Face, Formula, Level, Token};

/// Each letter that a view or a rule uses, with those that may stand in for it.
///
/// No two letters of one view share a stand-in, and none looks like a Latin letter without being it.
const STAND_INS: [(&str, &[&str]); 35] = [
    // Statements.
    ("W", &["L"]),
    ("B", &["D"]),
    ("S", &["T"]),
    ("C", &["K"]),
    // States. A rule set has only one of these.
    ("s", &["σ"]),
    ("σ", &["s"]),
    ("m", &["μ"]),
    // Functionals, continuations and code.
    ("F", &["H", "Φ"]),
    ("G", &["Γ"]),
    ("g", &["h", "f"]),
    ("n", &["k", "j"]),
    ("c", &["κ"]),
    ("env", &["ρ"]),
    // Assertions.
    ("P", &["A", "Π"]),
    ("Q", &["Ψ"]),
    ("R", &["Ω"]),
    ("I", &["J"]),
    // The other letters of rules. The x of `x := a` stays, since nearly every program has one and the rule is the book's.
    ("y", &["Y", "ψ"]),
    ("z", &["Z", "ζ"]),
    ("a", &["α"]),
    ("b", &["β"]),
    ("d", &["δ"]),
    ("e", &["η"]),
    ("t", &["τ"]),
    ("u", &["p"]),
    ("v", &["r"]),
    ("w", &["q"]),
    ("E", &["Ξ"]),
    ("N", &["M"]),
    ("U", &["Θ"]),
    ("V", &["Λ"]),
    ("γ", &["ω"]),
    ("ℓ", &["l"]),
    ("op", &["binop"]),
    ("rel", &["relop"]),
];

/// The letters to use beside one program's names.
#[derive(Clone, Copy)]
pub struct Alphabet {
    /// For each of [`STAND_INS`], how many of its spellings are taken before the first that is free.
    taken: [usize; STAND_INS.len()],
    /// Whether the symbol `a0` is written as it is typed, since a₀ would be taken for another name.
    keeps_digits_on_the_line: bool,
}

impl Default for Alphabet {
    fn default() -> Self {
        Alphabet { taken: [0; STAND_INS.len()], keeps_digits_on_the_line: false }
    }
}

impl Alphabet {
    pub fn avoiding<'n>(names: impl IntoIterator<Item = &'n str>) -> Alphabet {
        let names: BTreeSet<&str> = names.into_iter().collect();
        let stems: BTreeSet<&str> = names.iter().map(|name| stem(name)).collect();
        let flattened: BTreeSet<String> = names.iter().map(|name| without_subscripts(name)).collect();
        let count_taken = |(letter, stand_ins)| {
            (0..).take_while(|&choice| stems.contains(spelling(letter, stand_ins, choice).as_str())).count()
        };
        Alphabet {
            taken: STAND_INS.map(count_taken),
            keeps_digits_on_the_line: flattened.len() < names.len(),
        }
    }

    /// The formula in this alphabet. To respell it again changes nothing.
    pub fn respell(&self, formula: Formula) -> Formula {
        let mut tokens: Vec<Token> = Vec::with_capacity(formula.0.len());
        for mut token in formula.0 {
            match tokens.last_mut() {
                Some(last) if self.keeps_digits_on_the_line && are_digits_of(&token, last) => {
                    last.text.push_str(&token.text);
                }
                _ => {
                    if token.face == Face::Meta {
                        token.text = self.letter(&token.text);
                    }
                    tokens.push(token);
                }
            }
        }
        Formula(tokens)
    }

    /// The usual letter if it is free, and otherwise its stand-in.
    pub fn letter(&self, usual: &str) -> String {
        match STAND_INS.iter().position(|(letter, _)| *letter == usual) {
            Some(index) => spelling(usual, STAND_INS[index].1, self.taken[index]),
            None => usual.to_owned(),
        }
    }
}

/// `S₁` as `S1`, which any keyboard has.
pub fn without_subscripts(text: &str) -> String {
    let on_the_line = |character: char| match character {
        '₀'..='₉' => char::from(b'0' + (character as u32 - '₀' as u32) as u8),
        _ => character,
    };
    text.chars().map(on_the_line).collect()
}

/// The letter, then its stand-ins, and then the last of those twice, three times and so on.
fn spelling(letter: &str, stand_ins: &[&str], choice: usize) -> String {
    let Some(index) = choice.checked_sub(1) else { return letter.to_owned() };
    let last = stand_ins.len() - 1;
    stand_ins[index.min(last)].repeat(1 + index.saturating_sub(last))
}

/// A letter comes with any number and primes, so `S1`, `S_2` and `S′` all take the letter S.
fn stem(name: &str) -> &str {
    name.trim_end_matches(|it: char| it.is_numeric() || "_'’′″".contains(it))
}

fn are_digits_of(digits: &Token, symbol: &Token) -> bool {
    (symbol.face, symbol.level, digits.face, digits.level)
        == (Face::Variable, Level::Base, Face::Plain, Level::Subscript)
}
