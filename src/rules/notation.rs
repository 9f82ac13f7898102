//! How a rule set is written: what its `write` lines say.

use crate::syntax::Dialect;

/// The book's letters and signs that a rule set may replace.
const REPLACEABLE: [char; 10] = ['S', 'a', 'b', 'x', 'v', 's', '⟨', '⟩', '⇒', '→'];

/// The default is the book's.
#[derive(Clone, Copy, Debug, Default)]
pub struct Notation {
    pub dialect: Dialect,
    /// Whether a state with no name is written as updates of the first, and not in full.
    pub has_states_as_updates: bool,
    pub has_states_in_braces: bool,
    /// Whether tt and ff are written `true` and `false`.
    pub has_truth_in_words: bool,
    replacements: [Option<char>; REPLACEABLE.len()],
}

impl Notation {
    /// Tells whether `usual` is one that can be replaced.
    pub(super) fn replace(&mut self, usual: char, own: char) -> bool {
        let index = REPLACEABLE.iter().position(|it| *it == usual);
        index.inspect(|&index| self.replacements[index] = Some(own)).is_some()
    }

    /// What is written in place of one of the book's letters or signs.
    pub fn replacement(&self, usual: &str) -> Option<char> {
        self.replacements().find(|(own, _)| usual.chars().eq([*own])).map(|(_, replacement)| replacement)
    }

    /// Each of the book's letters and signs that is replaced, with what replaces it.
    pub(super) fn replacements(&self) -> impl Iterator<Item = (char, char)> {
        REPLACEABLE.into_iter().zip(self.replacements).filter_map(|(usual, own)| Some((usual, own?)))
    }
}
