//! The model as plain text.

use std::fmt;

use super::{Formula, Level, Token};

const SUBSCRIPTS: [&str; 2] = ["0123456789+−()n", "₀₁₂₃₄₅₆₇₈₉₊₋₍₎ₙ"];
const SUPERSCRIPTS: [&str; 2] = ["0123456789+−()ntfℓ", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿᵗᶠˡ"];

impl fmt::Display for Formula {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.pad(&self.0.iter().map(token_text).collect::<String>())
    }
}

fn token_text(token: &Token) -> String {
    let [plain, raised] = match token.level {
        Level::Base => return token.text.clone(),
        Level::Subscript => SUBSCRIPTS,
        Level::Superscript => SUPERSCRIPTS,
    };
    let convert = |character| raised.chars().nth(plain.chars().position(|it| it == character)?);
    // Unicode has few such letters. The others, as in 𝒮ds, read well enough on the line.
    token.text.chars().map(convert).collect::<Option<String>>().unwrap_or_else(|| token.text.clone())
}
