//! Takes the names and the bindings off the start of an answer.

use crate::syntax::superscript;

/// What may stand between a variable and its value. `:=` comes before the `:` that it starts with.
const SIGNS: [&str; 8] = ["↦", "|->", "->", "→", ":=", "≔", "=", ":"];
pub const PRIMES: [char; 4] = ['\'', '’', '′', '″'];

/// The name that `text` starts with, which may be empty, and the rest.
pub fn split_word(text: &str) -> (&str, &str) {
    let is_raised = |it: char| ('0'..='9').any(|digit| superscript(digit) == Some(it));
    let is_accent = |it: char| matches!(it, '\u{300}'..='\u{36F}');
    let continues = |it: char| {
        (it.is_alphanumeric() && !is_raised(it)) || it == '_' || PRIMES.contains(&it) || is_accent(it)
    };
    let starts = text.starts_with(|it: char| it.is_alphabetic() || it == '_');
    text.split_at(if starts { text.find(|it| !continues(it)).unwrap_or(text.len()) } else { 0 })
}

/// The name and the value of the first binding, and any further ones, as in `x=1 y=2`.
pub fn split_binding(text: &str) -> Option<(&str, &str, &str)> {
    fn name_and_rest(text: &str) -> Option<(&str, &str)> {
        let (name, rest) = Some(split_word(text)).filter(|(name, _)| !name.is_empty())?;
        Some((name, SIGNS.iter().find_map(|sign| rest.trim_start().strip_prefix(sign))?.trim_start()))
    }
    let (name, rest) = name_and_rest(text)?;
    Some(match rest.split_once(char::is_whitespace) {
        Some((value, next))
            if value != "fun"
                && !value.contains(['(', '[', '{', '⟦'])
                && name_and_rest(next.trim_start()).is_some() =>
        {
            (name, value, next.trim_start())
        }
        _ => (name, rest, ""),
    })
}
