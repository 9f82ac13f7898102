//! What comes along when a program is copied from slides or a book.

use super::input::Input;
use super::survey::Survey;
use crate::syntax::characters::{is_line_break, is_space, word};
use crate::syntax::token::{Bracket, Keyword, TokenKind};
use crate::syntax::{Diagnostic, Edit, Span, StartValue, parse_state, superscript};

/// Fonts differ in the characters that they give for angle brackets.
const OPENERS: [&str; 5] = ["⟨", "<", "\u{2329}", "\u{3008}", "‹"];
const CLOSERS: [&str; 5] = ["⟩", ">", "\u{232A}", "\u{3009}", "›"];

/// `⟨S, s⟩`, perhaps with an arrow and a result after it.
pub fn configuration(opener: Input) -> Option<Diagnostic> {
    if !OPENERS.contains(&opener.text()) {
        return None;
    }
    let comma = comma_after_statement(opener.skip(1))?;
    let closer = comma.onwards().find(|it| CLOSERS.contains(&it.text()))?;
    let has_arrow = matches!(closer.skip(1).kind(), TokenKind::Implies | TokenKind::Invalid(_));
    let last = if has_arrow { closer.onwards().last()? } else { closer };

    let source = opener.context.source;
    let statement = Span { start: opener.span().end, end: comma.span().start }.text(source);
    let state = Span { start: comma.span().end, end: closer.span().start }.text(source);
    let sign = if Survey::of(statement, &opener.survey().forms).shows_equals_assignment { "=" } else { ":=" };
    let (title, preamble) = match assignments(state, sign) {
        Some(none) if none.is_empty() => ("Keep the statement alone", none),
        Some(assignments) => ("Assign the state’s values first", assignments),
        None => {
            let state = state.trim_matches(is_space).replace(is_line_break, " ");
            ("Move the state into a comment", format!("// Starting state: {state}\n"))
        }
    };
    let blanks = statement.len() - statement.trim_start_matches(is_space).len();
    let front = Span { end: opener.span().end + blanks as u32, ..opener.span() };
    let edits = vec![Edit::replace(front, &preamble), Edit::replace(comma.span().to(last.span()), "")];
    let message = "This is a configuration, and a program is only its statement. \
                   Values for its variables go in the starting state.";
    Some(Diagnostic::error(opener.span().to(closer.span()), message).with_fix(title, edits))
}

/// The first comma that is outside all brackets and belongs to no list, such as `int x, y`.
fn comma_after_statement(mut input: Input<'_>) -> Option<Input<'_>> {
    let mut is_declaring = false;
    loop {
        match input.kind() {
            TokenKind::EndOfText => return None,
            TokenKind::Comma if !is_declaring => return Some(input),
            TokenKind::Keyword(Keyword::Int | Keyword::Var) => is_declaring = true,
            TokenKind::Semicolon => is_declaring = false,
            _ => {}
        }
        input = input.after_brackets().unwrap_or(input.skip(1));
    }
}

/// Statements that bring about `[x ↦ 1]` or `s[x ↦ 1][y ↦ 2]`. A bare `s` needs none.
/// `None` if the state cannot be read, or has a symbolic value, which no assignment can give.
fn assignments(state: &str, sign: &str) -> Option<String> {
    let state = state.trim_matches(is_space);
    let bindings = match word(state).map(|(after, _)| after.trim_start_matches(is_space)) {
        Ok(updates) if updates.is_empty() || updates.starts_with(['[', '{']) => updates,
        _ => state.trim_start_matches('∅'),
    };
    let mut assignments = String::new();
    for binding in parse_state(&bindings.replace("][", ",")).ok()? {
        let StartValue::Numeral(digits) = binding.value else { return None };
        assignments += &format!("{} {sign} {digits};\n", binding.name);
    }
    Some(assignments)
}

/// `[y := x]1`, which is what copying makes of `[y := x]¹`. The fix raises all such labels.
pub fn flattened_labels(stop: Input) -> Option<Diagnostic> {
    // Copying may put a space or a line break before a raised digit.
    let with_gap = |label: Input| label.gap().to(label.span());
    let is_flattened = |label: &Input| {
        label.is(TokenKind::Numeral)
            && label.back().is(TokenKind::Close(Bracket::Square))
            && with_gap(*label).text(label.context.source).trim_start_matches(is_space) == label.text()
    };
    if !is_flattened(&stop) {
        return None;
    }
    let raise = |label: Input| {
        let raised: String = label.folded().chars().filter_map(superscript).collect();
        Edit::replace(with_gap(label), &raised)
    };
    let edits = stop.onwards().filter(is_flattened).map(raise).collect();
    let message = "This looks like a label that is no longer raised. A label is written `]¹` or `]^1`.";
    Some(Diagnostic::error(stop.span(), message).with_fix("Raise the labels", edits))
}
