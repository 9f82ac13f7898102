//! Reads what a run is given beside its starting state: the integers for `read`, and the range for `havoc`.

use std::ops::RangeInclusive;

use nom::Offset;

use super::wording::quote;
use super::{Diagnostic, Span, check_length, read_numeral};
use crate::number::{Number, with_commas};

/// Each number is an option of its own, with a derivation.
pub const MOST_IN_RANGE: u64 = 2_001;

/// Integers with commas, semicolons or white space between them.
pub fn parse_input(text: &str) -> Result<Vec<Number>, Diagnostic> {
    check_length(text)?;
    let items = text.split(|it: char| it.is_whitespace() || ",;".contains(it));
    items.filter(|item| !item.is_empty()).map(|item| integer(item, text)).collect()
}

/// `-2..2`, with both ends included.
pub fn parse_range(text: &str) -> Result<RangeInclusive<i64>, Diagnostic> {
    check_length(text)?;
    let refuse = |message: &str| Err(Diagnostic::error(Span::new(0, text.len()), message));
    let Some((low, high)) = text.split_once("..") else {
        return refuse("Expected the least and the greatest number with `..` between them, as in `-2..2`.");
    };
    match (integer(low.trim(), text)?, integer(high.trim(), text)?) {
        (Number::Small(low), Number::Small(high)) if low > high => {
            refuse("The least number comes first, as in `-2..2`.")
        }
        (Number::Small(low), Number::Small(high)) if high.abs_diff(low) < MOST_IN_RANGE => Ok(low..=high),
        _ => refuse(&format!(
            "A range holds at most {} numbers, each of up to 64 bits.",
            with_commas(MOST_IN_RANGE)
        )),
    }
}

/// `item` is a slice of `text`.
fn integer(item: &str, text: &str) -> Result<Number, Diagnostic> {
    let span = Span::new(text.offset(item), text.offset(item) + item.len());
    let (sign, digits) = match item.strip_prefix(['-', '−']) {
        Some(digits) => ("-", digits),
        None => ("", item.strip_prefix('+').unwrap_or(item)),
    };
    if digits.is_empty() || !digits.bytes().all(|it| it.is_ascii_digit()) {
        let found = if item.is_empty() { "nothing".to_owned() } else { quote(item) };
        return Err(Diagnostic::error(span, format!("Expected an integer, but found {found}.")));
    }
    read_numeral(&format!("{sign}{digits}"), span)
}
