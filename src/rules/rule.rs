//! One inference rule.

use std::fmt;

use super::{Letter, Operation, Pattern};
use crate::semantics::Scope;

#[derive(Clone, Debug)]
pub struct Rule {
    pub name: Name,
    /// What a use of the rule does. It may be empty.
    pub sentence: String,
    pub premises: Vec<Judgement>,
    pub conclusion: Judgement,
    pub conditions: Vec<Condition>,
    /// A letter's index here is its slot.
    pub letters: Vec<Letter>,
    /// The letters' slots, and after them those of the patterns' handles.
    pub(super) slot_count: usize,
    /// The premises from left to right, with each condition as soon as its letters are known.
    pub(super) plan: Vec<Obligation>,
    /// Whether the rule ends as its last premise does, with nothing left to check.
    pub(super) ends_with_last_premise: bool,
    /// Whether the state that it then ends in may be ⟨raise e, s⟩ as well.
    pub propagates: bool,
    /// The scopes under which it is in force.
    pub(super) scopes: Vec<Scope>,
    pub is_built_in: bool,
    /// As they stand in the file, below the name.
    pub(super) lines: Vec<String>,
}

#[derive(Clone, Debug)]
pub struct Judgement {
    pub input: Pattern,
    pub arrow: Arrow,
    pub output: Pattern,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arrow {
    Small,
    /// Any number of small steps.
    Steps,
    Big,
    Machine,
}

#[derive(Clone, Debug)]
pub enum Condition {
    /// `if ℬ⟦b⟧s = tt`
    Test(Pattern, bool),
    /// `if n₁ < n₂`
    Holds(Pattern),
    /// `if d = e`, or with `false`, `if d ≠ e`
    Same([Pattern; 2], bool),
    /// `if a is not a value`
    IsNoValue(Pattern),
    /// `if γ does not raise e`
    DoesNotRaise([Pattern; 2]),
    /// `where n = t`
    Defines([Pattern; 2]),
    /// `where any n`
    Any(Pattern),
    /// `where (n, s′) = read(s)`. So many of the patterns are its results, and the others its arguments.
    Applies { operation: Operation, results: usize, patterns: Vec<Pattern> },
}

/// A premise or a condition, by its index.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Obligation {
    Premise(usize),
    Condition(usize),
}

/// Such as comp¹. Whether the script is raised or lowered makes no difference to `==`.
#[derive(Clone, Debug)]
pub struct Name {
    pub word: String,
    /// Digits, `tt` or `ff`. It may be empty.
    pub script: String,
    pub is_lowered: bool,
}

impl Rule {
    /// The patterns that what is given must match.
    pub fn matched(&self) -> impl Iterator<Item = &Pattern> {
        [&self.conclusion.input].into_iter().chain(self.premises.iter().map(|it| &it.output))
    }

    /// The patterns of its judgements that the rule builds.
    pub fn built(&self) -> impl Iterator<Item = &Pattern> {
        self.premises.iter().map(|it| &it.input).chain([&self.conclusion.output])
    }

    /// All its patterns and their parts.
    pub fn patterns(&self) -> impl Iterator<Item = &Pattern> {
        let of_conditions = self.conditions.iter().flat_map(Condition::patterns);
        self.matched().chain(of_conditions).chain(self.built()).flat_map(Pattern::descendants)
    }
}

impl Condition {
    pub fn patterns(&self) -> &[Pattern] {
        use Condition::*;
        match self {
            Test(only, _) | Holds(only) | IsNoValue(only) | Any(only) => std::slice::from_ref(only),
            Same(both, _) | DoesNotRaise(both) | Defines(both) => both,
            Applies { patterns, .. } => patterns,
        }
    }

    /// The letters that it gives values to. Only a `where` has any.
    pub fn defined(&self) -> &[Pattern] {
        let count = match self {
            Condition::Defines(_) | Condition::Any(_) => 1,
            Condition::Applies { results, .. } => *results,
            _ => 0,
        };
        &self.patterns()[..count]
    }
}

/// The characters of a script: on the line, raised and lowered. Unicode has no lowered `f`.
const SCRIPTS: [&str; 3] = ["0123456789tf", "⁰¹²³⁴⁵⁶⁷⁸⁹ᵗᶠ", "₀₁₂₃₄₅₆₇₈₉"];

impl Name {
    /// In ASCII, as in `while-tt`.
    pub fn typed(&self) -> String {
        if self.script.is_empty() { self.word.clone() } else { format!("{}-{}", self.word, self.script) }
    }

    /// Reads `if-tt`, `ifᵗᵗ`, `comp-1`, `comp¹` or `seq₁`.
    pub(super) fn read(text: &str) -> Name {
        let name = |word: &str, script, is_lowered| Name { word: word.to_owned(), script, is_lowered };
        for (characters, is_lowered) in [(SCRIPTS[1], false), (SCRIPTS[2], true)] {
            let word = text.trim_end_matches(|it| characters.contains(it));
            if word.len() < text.len() {
                return name(word, transliterate(&text[word.len()..], characters, SCRIPTS[0]), is_lowered);
            }
        }
        let is_number = |text: &str| !text.is_empty() && text.chars().all(|it| it.is_ascii_digit());
        match text.rsplit_once('-') {
            Some((word, script)) if matches!(script, "tt" | "ff") || is_number(script) => {
                name(word, script.to_owned(), false)
            }
            _ => name(text, String::new(), false),
        }
    }
}

fn transliterate(text: &str, from: &str, to: &str) -> String {
    text.chars().filter_map(|it| to.chars().nth(from.chars().position(|own| own == it)?)).collect()
}

impl PartialEq for Name {
    fn eq(&self, other: &Name) -> bool {
        (&self.word, &self.script) == (&other.word, &other.script)
    }
}

/// Without its brackets.
impl fmt::Display for Name {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let characters = SCRIPTS[if self.is_lowered { 2 } else { 1 }];
        write!(out, "{}{}", self.word, transliterate(&self.script, SCRIPTS[0], characters))
    }
}
