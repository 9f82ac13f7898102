//! What to say about a slip in a statement or an expression, and how to repair it.

use super::blocks::ends_sequence;
use super::expressions::holds_statement;
use super::foreign;
use super::input::{Check, Input, refuse};
use super::sorts::assignment_in_test;
use super::statements::starts_statement;
use crate::syntax::limits::MAX_NESTING;
use crate::syntax::token::{Bracket, Flaw, Keyword, TokenKind, is_reserved};
use crate::syntax::{Diagnostic, Edit, Operator, Span};

/// The error of last resort.
pub fn expected(input: Input, description: &str) -> Diagnostic {
    if let Some(error) = invalid_token(input) {
        return error;
    }
    if input.is(TokenKind::EndOfText) {
        return Diagnostic::error(input.back().span(), format!("Expected {description}, but the text ends."));
    }
    let keyword = if matches!(input.kind(), TokenKind::Keyword(_)) { "the keyword " } else { "" };
    Diagnostic::error(input.span(), format!("Expected {description}, but found {keyword}{}.", input.quoted()))
}

pub fn invalid_token(input: Input) -> Option<Diagnostic> {
    let TokenKind::Invalid(flaw) = input.kind() else { return None };
    let error = |message: String| Diagnostic::error(input.span(), message);
    Some(match (flaw, input.text()) {
        (Flaw::Fraction, _) => {
            error(format!("{} is not an integer, and While has no others.", input.quoted()))
        }
        (Flaw::UnknownCharacter, "\"" | "'" | "“" | "‘") => {
            error("While has no strings or characters, only integers.".to_owned())
        }
        (Flaw::UnknownCharacter, "." | "?") if input.skip(1).is(TokenKind::EndOfText) => {
            error(format!("A program does not end with {}.", input.quoted()))
                .with_edit("Remove it", Edit::replace(input.span(), ""))
        }
        (Flaw::UnknownCharacter, text) => {
            // What the first byte of `≥` or `∧` in an East Asian code page is read as.
            let is_other_code_page = text.starts_with(['¡', '¢']);
            // One damaged byte makes a UTF-8 file Windows-1252, in which `ö` is `Ã¶`.
            let is_damaged = input.touches_previous() && input.back().text().ends_with(['Ã', 'Â', 'â']);
            let is_misread = is_other_code_page || is_damaged;
            let advice = if is_misread { " If you wrote another, save the file as UTF-8." } else { "" };
            error(format!("The character {} means nothing in While.{advice}", input.quoted()))
        }
        (Flaw::UnclosedComment, text) => {
            unclosed_comment(input, if text.starts_with('/') { "*/" } else { "*)" })
        }
    })
}

#[inline(never)]
pub fn too_deep(input: Input) -> Diagnostic {
    let span = if input.is(TokenKind::EndOfText) { input.back().span() } else { input.span() };
    Diagnostic::error(span, format!("This is nested deeper than the limit of {MAX_NESTING} levels."))
}

#[inline(never)]
pub fn not_a_statement(input: Input) -> Diagnostic {
    if let Some(error) = reserved_target(input).or_else(|| foreign::statement(input)) {
        return error;
    }
    let error = expected(input, "a statement");
    match input.kind() {
        TokenKind::Keyword(Keyword::Int) => inner_declaration(input),
        _ if input.back().text_until(input.skip(1)) == "{-" => unclosed_comment(input.back(), "-}"),
        TokenKind::Operator(Operator::Remainder) if input.text() == "%" => late_percent_comment(input),
        TokenKind::Semicolon if !ends_sequence(input.skip(1)) => {
            error.with_edit("Remove `;`", Edit::replace(input.span(), " "))
        }
        _ if input.is(TokenKind::Semicolon) || ends_sequence(input) => {
            error.with_edit("Insert `skip`", Edit::after(input.gap(), " skip"))
        }
        _ => error,
    }
}

/// A statement starts with the name at `target`, but no assignment sign follows.
pub fn not_an_assignment(target: Input) -> Diagnostic {
    let (sign, next) = (target.skip(1), target.skip(2));
    let wanted = assignment_sign(target);
    let wrong_sign = |span: Span, written: &str| {
        Diagnostic::error(span, format!("An assignment is written with `{wanted}`, not `{written}`."))
            .with_replacement(wanted)
    };
    match (sign.text(), next.text()) {
        ("=", ":" | "=") | (":", "=") | ("<", "-") => {
            wrong_sign(sign.span().to(next.span()), sign.text_until(next.skip(1)).trim())
        }
        ("=" | "==" | "←", _) => wrong_sign(sign.span(), sign.text()),
        _ => foreign::statement(target)
            .unwrap_or_else(|| expected(sign, &format!("`{wanted}` after {}", target.quoted()))),
    }
}

/// Something other than `;` follows a complete statement.
pub fn after_statement(input: Input) -> Diagnostic {
    let previous = input.back();
    let repeats_opener = matches!(input.kind(), TokenKind::Keyword(Keyword::If | Keyword::While))
        && previous.is(Keyword::End)
        && !input.starts_line()
        && (input.skip(1).starts_line()
            || input.skip(1).is(TokenKind::Semicolon)
            || ends_sequence(input.skip(1)));
    if repeats_opener {
        let message = format!("{} stands alone, with no {} after it.", previous.quoted(), input.quoted());
        return Diagnostic::error(input.span(), message)
            .with_edit("Remove it", Edit::replace(input.gap().to(input.span()), ""));
    }
    if let Some(error) = foreign::prose(input).or_else(|| foreign::word(input)) {
        return error;
    }
    let is_statement = match input.kind() {
        TokenKind::Name if !input.starts_line() => is_assignment_sign(input.skip(1)),
        TokenKind::Open(Bracket::Round) if !input.starts_line() => holds_statement(input),
        _ => starts_statement(input),
    };
    if is_statement {
        return Diagnostic::error(input.span(), format!("`;` is missing before {}.", input.quoted()))
            .with_edit("Insert `;`", Edit::after(input.gap(), ";"));
    }
    let sign = previous.back();
    if sign.text() == "%" && input.is(TokenKind::Name) && sign.token().line == input.token().line {
        return late_percent_comment(sign);
    }
    let error = expected(input, "`;` or an operator");
    if input.is(TokenKind::Comma) && is_assignment_sign(input.skip(2)) {
        return error.with_replacement(";");
    }
    error
}

pub fn not_an_operand(input: Input) -> Diagnostic {
    let previous = input.back();
    if input.touches_previous() {
        let span = previous.span().to(input.span());
        let written = previous.text_until(input.skip(1));
        let meant = match written {
            "=<" => Some("≤"),
            "/=" => Some("≠"),
            "===" => Some("="),
            "!==" => Some("≠"),
            _ => None,
        };
        if let Some(meant) = meant {
            return Diagnostic::error(span, format!("`{written}` is written `{meant}`."))
                .with_replacement(meant);
        }
    }
    if let Some(error) = foreign::operator(input) {
        return error;
    }
    if input.position() > 0 && (input.starts_line() || input.is(TokenKind::Semicolon)) {
        let message = format!("An expression is missing after {}.", previous.quoted());
        return invalid_token(input).unwrap_or_else(|| Diagnostic::error(previous.span(), message));
    }
    expected(input, "an expression")
}

/// In `x :=`, a line break, and `y := 1`, the value is missing. It is not `y`.
pub fn starts_next_statement(name: Input) -> bool {
    name.position() > 0 && name.starts_line() && name.skip(1).is(TokenKind::Assign)
}

/// Checks what stands after a test in place of `then` or `do`.
pub fn check_start_of_body(input: Input, keyword: Keyword) -> Check {
    let wanted = TokenKind::from(keyword).spelling();
    let error = || expected(input, &format!("`{wanted}`"));
    match input.kind() {
        TokenKind::Assign => refuse(assignment_in_test(input)),
        TokenKind::Keyword(Keyword::Then | Keyword::Do) => refuse(error().with_replacement(wanted)),
        TokenKind::Colon => refuse(error().with_replacement(&format!(" {wanted} "))),
        TokenKind::Semicolon if input.skip(1).is(keyword) || starts_statement(input.skip(1)) => {
            refuse(error().with_edit("Remove `;`", Edit::replace(input.span(), " ")))
        }
        _ if starts_statement(input) => Ok(()),
        _ => refuse(error()),
    }
}

pub fn check_not_assigned(input: Input) -> Check {
    reserved_target(input).map_or(Ok(()), refuse)
}

/// Checks what follows the names of `int x, y`.
pub fn check_no_initial_value(input: Input) -> Check {
    if input.is(TokenKind::Open(Bracket::Square)) && !input.starts_line() && !input.contents().has_test {
        return refuse(foreign::array(input));
    }
    if !is_assignment_sign(input) {
        return Ok(());
    }
    let split = format!("; {} {}", input.back().text(), assignment_sign(input));
    refuse(
        Diagnostic::error(
            input.span(),
            "`int` only names variables. Assign the value in a statement of its own.",
        )
        .with_edit("Split it in two", Edit::replace(input.gap().to(input.span()), &split)),
    )
}

pub fn inner_declaration(input: Input) -> Diagnostic {
    let message = "`int` declares variables for the whole program, so it belongs at the top. \
                   A local variable is written `let x = 0 in …`.";
    Diagnostic::error(input.span(), message)
}

/// The sign for a fix to write. One `:=` would turn every assignment with `=` into an error.
pub fn assignment_sign(input: Input) -> &'static str {
    if input.survey().shows_equals_assignment { "=" } else { ":=" }
}

pub fn is_assignment_sign(input: Input) -> bool {
    input.is(TokenKind::Assign) || input.is(Operator::Equal)
}

fn reserved_target(input: Input) -> Option<Diagnostic> {
    (input.skip(1).is(TokenKind::Assign) && is_reserved(input.text())).then(|| {
        let message = format!("{} is a keyword, so a variable needs another name.", input.quoted());
        Diagnostic::error(input.span(), message)
    })
}

fn late_percent_comment(input: Input) -> Diagnostic {
    Diagnostic::error(input.span(), "`%` starts a comment only when it is first on its line.")
        .with_replacement("//")
}

fn unclosed_comment(opener: Input, closer: &str) -> Diagnostic {
    let span = Span { end: opener.span().start + 2, ..opener.span() };
    Diagnostic::error(span, format!("This comment is never closed: `{closer}` is missing."))
}
