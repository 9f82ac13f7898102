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

impl Formula {
    pub fn of(text: &str, face: Face) -> Formula {
        let mut formula = Formula::default();
        formula.push(text, face);
        formula
    }

    pub fn prose(text: &str) -> Formula {
        Formula::of(text, Face::Prose)
    }

    /// A letter with a number below it, such as s₁.
    pub fn indexed(letter: &str, index: impl ToString) -> Formula {
        Formula::of(letter, Face::Meta)
            .then(Formula::of(&index.to_string(), Face::Plain).at(Level::Subscript))
    }

    /// The parts with `separator` between them.
    pub fn join(parts: impl IntoIterator<Item = Formula>, separator: &str) -> Formula {
        let mut joined = Formula::default();
        for (index, part) in parts.into_iter().enumerate() {
            joined.push(if index == 0 { "" } else { separator }, Face::Plain);
            joined.append(part);
        }
        joined
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The number of characters.
    pub fn width(&self) -> usize {
        self.0.iter().map(|token| token.text.chars().count()).sum()
    }

    pub fn push(&mut self, text: &str, face: Face) {
        self.push_token(Token { text: text.to_owned(), face, level: Level::Base, mark: Mark::None });
    }

    pub fn append(&mut self, other: Formula) {
        other.0.into_iter().for_each(|token| self.push_token(token));
    }

    pub fn then(mut self, other: Formula) -> Formula {
        self.append(other);
        self
    }

    pub fn at(mut self, level: Level) -> Formula {
        self.0.iter_mut().for_each(|token| token.level = level);
        self
    }

    pub fn marked(mut self, mark: Mark) -> Formula {
        self.0.iter_mut().for_each(|token| token.mark = mark);
        self
    }

    /// A sentence as a message, with its mathematics between backticks.
    pub fn quoted(&self) -> String {
        let piece = |tokens: &[Token]| {
            let text = Formula(tokens.to_vec()).to_string();
            let mathematics = text.trim_end_matches(['.', ':']);
            match tokens[0].face == Face::Prose || !mathematics.contains(|it: char| !" ,".contains(it)) {
                true => text,
                false => format!("`{mathematics}`{}", &text[mathematics.len()..]),
            }
        };
        self.0
            .chunk_by(|one, next| (one.face == Face::Prose) == (next.face == Face::Prose))
            .map(piece)
            .collect()
    }

    /// Joins runs of plain text, so that there are fewer tokens to send and draw.
    fn push_token(&mut self, token: Token) {
        match self.0.last_mut() {
            _ if token.text.is_empty() => {}
            Some(last)
                if token.face == Face::Plain
                    && (last.face, last.level, last.mark) == (token.face, token.level, token.mark) =>
            {
                last.text.push_str(&token.text);
            }
            _ => self.0.push(token),
        }
    }
}
