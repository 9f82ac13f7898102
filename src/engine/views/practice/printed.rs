//! A formula as it comes back from a keyboard or a clipboard.

use crate::notation::{Formula, Level, Token, without_subscripts};

/// The formula with the keyboard's minus and star, and with `S1` for S₁.
pub fn as_typed(formula: &Formula) -> String {
    let typed = |token: &Token| match token.level {
        Level::Subscript => token.text.clone(),
        _ => Formula(vec![token.clone()]).to_string(),
    };
    with_keyboard_signs(&formula.0.iter().map(typed).collect::<String>())
}

/// Whether `typed` is the formula as it is exported, typed, or copied from the page with its scripts flattened.
///
/// What is printed is right even where it cannot be read back: a long part may have been left out of it.
pub fn is_copy_of(typed: &str, formula: &Formula) -> bool {
    let flattened = formula.0.iter().map(|token| token.text.as_str()).collect();
    [formula.to_string(), as_typed(formula), flattened].map(|text| squeezed(&text)).contains(&squeezed(typed))
}

/// The text with no spaces, and in the signs that a keyboard has.
pub fn squeezed(text: &str) -> String {
    let text =
        if text.contains('ℓ') { without_subscripts(text).replace('ℓ', "l") } else { text.to_owned() };
    with_keyboard_signs(&text).replace('→', "->").split_whitespace().collect()
}

/// `S1` for each of `S₁`, `S_1` and `S_{1}`.
pub fn plain_name(name: &str) -> String {
    without_subscripts(name).replace(['_', '{', '}'], "")
}

fn with_keyboard_signs(text: &str) -> String {
    text.replace('−', "-").replace('∗', "*")
}
