//! Shorthands for writing messages and their fixes.

use super::{Diagnostic, Edit, Fix, Severity, Span};

const MAX_QUOTED_CHARACTERS: usize = 40;

/// Program text as a message shows it: between backticks, on one line, and cut if it is long.
pub fn quote(text: &str) -> String {
    let shown = text.chars().take_while(|&it| it != '`' && !it.is_control()).take(MAX_QUOTED_CHARACTERS);
    let shown: String = shown.collect();
    match text.chars().next() {
        Some(first) if shown.is_empty() => format!("U+{:04X}", u32::from(first)),
        _ if shown.len() < text.len() => format!("`{shown}…`"),
        _ => format!("`{shown}`"),
    }
}

impl Diagnostic {
    pub(super) fn warning(span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic { severity: Severity::Warning, ..Diagnostic::error(span, message) }
    }

    pub(super) fn with_fix(self, title: &str, edits: Vec<Edit>) -> Diagnostic {
        Diagnostic { fix: Some(Fix { title: title.to_owned(), edits }), ..self }
    }

    /// A fix of one edit. Most are, so one copy of this keeps the download small.
    #[inline(never)]
    pub(super) fn with_edit(self, title: &str, edit: Edit) -> Diagnostic {
        self.with_fix(title, vec![edit])
    }

    /// Offers to write `replacement` in place of the marked text.
    pub(super) fn with_replacement(self, replacement: &str) -> Diagnostic {
        let edit = Edit::replace(self.span, replacement);
        self.with_edit(&format!("Write {}", quote(replacement.trim())), edit)
    }
}

impl Edit {
    pub(super) fn replace(span: Span, replacement: &str) -> Edit {
        Edit { span, replacement: replacement.to_owned() }
    }

    pub(super) fn before(span: Span, text: &str) -> Edit {
        Edit::replace(Span { start: span.start, end: span.start }, text)
    }

    pub(super) fn after(span: Span, text: &str) -> Edit {
        Edit::replace(Span { start: span.end, end: span.end }, text)
    }
}
