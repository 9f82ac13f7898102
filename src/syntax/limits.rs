//! How much text, and how deep a tree, is accepted.

use super::{Diagnostic, Span, fold};
use crate::number::{MAX_BITS, Number, with_commas};

pub const MAX_SOURCE_BYTES: usize = 1_048_576;

/// Holds for statements, and again for each expression. It bounds every recursion over a tree.
pub const MAX_NESTING: usize = 256;

/// Nobody reads more, and each may cost a pass over the program.
pub const MAX_WARNINGS: usize = 20;

pub fn check_length(text: &str) -> Result<(), Diagnostic> {
    if text.len() > MAX_SOURCE_BYTES { Err(too_long()) } else { Ok(()) }
}

pub fn too_long() -> Diagnostic {
    Diagnostic::error(Span::default(), "The text is longer than the limit of 1 MB.")
}

/// The value of the digits that stand at `span`.
pub fn read_numeral(digits: &str, span: Span) -> Result<Number, Diagnostic> {
    Number::from_digits(&fold(digits)).ok_or_else(|| {
        Diagnostic::error(
            span,
            format!("This integer is larger than the limit of {} bits.", with_commas(MAX_BITS as u64)),
        )
    })
}
