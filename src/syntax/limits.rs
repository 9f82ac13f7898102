//! How much text, and how deep a tree, is accepted.

use super::{Diagnostic, Span};

pub const MAX_SOURCE_BYTES: usize = 1_048_576;

/// Holds for statements, and again for each expression. It bounds every recursion over a tree.
pub const MAX_NESTING: usize = 256;

/// Nobody reads more, and each costs a look ahead through the program.
pub const MAX_WARNINGS: usize = 20;

pub fn check_length(text: &str) -> Result<(), Diagnostic> {
    if text.len() > MAX_SOURCE_BYTES { Err(too_long()) } else { Ok(()) }
}

pub fn too_long() -> Diagnostic {
    Diagnostic::error(Span::default(), "The text is longer than the limit of 1 MB.")
}
