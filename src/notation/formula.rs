//! A line of mathematics, as a flat list of tokens.

use serde::{Deserialize, Serialize};

/// Spaces are part of the tokens' text, and a line may break at any of them.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Formula(pub Vec<Token>);

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Token {
    pub text: String,
    pub face: Face,
    pub level: Level,
    pub mark: Mark,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Face {
    /// Upright: numerals, brackets, operators, and letters such as 𝒜 that are their own glyphs.
    Plain,
    /// Bold: `while`, `true`, `tt`.
    Keyword,
    /// Italic: a variable of the program.
    Variable,
    /// Italic: a name that stands for something, such as `s`, `W` or `F`.
    Meta,
    /// Small capitals: an instruction of the abstract machine, written in capitals.
    Instruction,
    /// Words of English, and the names of rules.
    Prose,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Level {
    Base,
    Subscript,
    Superscript,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Mark {
    None,
    /// What happens next.
    Next,
    /// What just changed.
    Changed,
}
