//! What to write instead, for the mistakes that come from copying a rule off a slide.

use super::tokens::Tokens;

const OWN_LINE: &str =
    "Each side condition has a line of its own below the conclusion, and starts with `if`.";

/// `expected` is what the reader looked for at its place among the tokens.
pub fn advice(expected: &str, tokens: &Tokens) -> Option<&'static str> {
    let is_word = tokens.peek().starts_with(char::is_alphabetic);
    Some(match (expected, [0, 1, 2].map(|distance| tokens.ahead(distance))) {
        (_, ["B" | "ℬ", "[", "["]) if expected.starts_with("a configuration") => OWN_LINE,
        (_, ["A" | "𝒜" | "B" | "ℬ", "[" | "(", next]) if next != "[" => {
            "The value of an expression is `A[[a]]s`, and that of a test `B[[b]]s`."
        }
        ("the end of the line", ["if" | "where" | "and" | "∧", ..]) => OWN_LINE,
        ("the end of the line", ["\"", ..]) => "A double prime is two single ones, as in `s''`.",
        (_, [",", ..]) if expected.starts_with("a configuration") => {
            "Premises stand three spaces apart, with no comma."
        }
        ("`↦`", _) => "An update is written `s[x |-> n]`.",
        ("a statement", _) if is_word => {
            "A statement’s letter is `S` and a variable’s `x`, with any digits or primes. A new statement needs a `syntax` line."
        }
        (_, ["σ", ..]) => "To use that letter, add the line `write s as σ`.",
        _ => return None,
    })
}
