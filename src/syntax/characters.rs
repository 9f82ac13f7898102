//! Classes of characters, wide enough for text that is pasted from slides and PDFs.

use nom::bytes::complete::take_while;
use nom::character::complete::satisfy;
use nom::combinator::recognize;
use nom::{IResult, Parser};

const RAISED_DIGITS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/// A name or a keyword.
pub fn word(text: &str) -> IResult<&str, &str, ()> {
    recognize((satisfy(starts_word), take_while(continues_word))).parse(text)
}

pub fn is_space(character: char) -> bool {
    character.is_whitespace() || is_invisible(character)
}

/// Byte-order marks, zero-width spaces, soft hyphens and marks of writing direction.
pub fn is_invisible(character: char) -> bool {
    matches!(character, '\u{AD}' | '\u{180E}' | '\u{FEFF}')
        || matches!(character, '\u{200B}'..='\u{200F}' | '\u{202A}'..='\u{202E}' | '\u{2060}'..='\u{2069}')
}

pub fn is_line_break(character: char) -> bool {
    matches!(character, '\n' | '\r' | '\u{B}' | '\u{C}' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// Counts CRLF once.
pub fn count_line_breaks(text: &str) -> usize {
    text.char_indices().filter(|&(at, it)| is_line_break(it) && !text[at..].starts_with("\r\n")).count()
}

/// Word processors turn a typed `-` into any of these.
pub fn is_minus(character: char) -> bool {
    matches!(character, '-' | '−' | '–' | '‐' | '‑')
}

/// `²` for `2`.
pub fn superscript(digit: char) -> Option<char> {
    RAISED_DIGITS.chars().nth(digit.to_digit(10)? as usize)
}

/// The value of a raised digit such as `²`.
pub fn superscript_value(character: char) -> Option<u32> {
    RAISED_DIGITS.chars().zip(0..).find_map(|(raised, value)| (raised == character).then_some(value))
}

fn starts_word(character: char) -> bool {
    character == '_' || (character.is_alphabetic() && !is_raised_or_fraction(character))
}

fn continues_word(character: char) -> bool {
    // The stroke belongs to the `=` that follows it.
    let is_accent = matches!(character, '\u{300}'..='\u{36F}') && character != '\u{338}';
    let is_prime = matches!(character, '\'' | '’' | '′' | '″');
    let is_digit = character.is_numeric() && !is_raised_or_fraction(character);
    starts_word(character) || is_digit || is_prime || is_accent
}

/// Unicode counts these as letters and digits, but whoever writes `x²` does not mean a name.
fn is_raised_or_fraction(character: char) -> bool {
    matches!(character, '¹' | '²' | '³' | '¼'..='¾' | '⁰'..='ⁿ')
}
