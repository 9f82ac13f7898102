//! What to say about a slip in a statement or an expression, and how to repair it.

use super::blocks::ends_sequence;
use super::closers::is_loop;
use super::expressions::holds_statement;
use super::input::{Check, Input, refuse};
use super::sorts::assignment_in_test;
use super::statements::starts_statement;
use super::{foreign, prose};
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
    let error = |message: String| Diagnostic::error(input.span(), message);
    if input.is(TokenKind::Text) {
        return Some(error(
            "A text can only be printed. Variables and expressions hold integers.".to_owned(),
        ));
    }
    let TokenKind::Invalid(flaw) = input.kind() else { return None };
    Some(match (flaw, input.text()) {
        (Flaw::Fraction, _) => {
            error(format!("{} is not an integer, and While has no others.", input.quoted()))
        }
        (Flaw::UnknownCharacter, "“" | "„" | "‘") => {
            error("A text goes between straight quotation marks, as in `print \"yes\"`.".to_owned())
        }
        (Flaw::UnclosedText, _) => {
            error("This text is never closed: a quotation mark is missing on its line.".to_owned())
        }
        (Flaw::UnknownCharacter, "." | "?") if input.skip(1).is(TokenKind::EndOfText) => {
            error(format!("A program does not end with {}.", input.quoted()))
                .with_edit("Remove it", Edit::replace(input.span(), ""))
        }
        (Flaw::UnknownCharacter, "←") => {
            error("`←` assigns only in a program that has no `:=`.".to_owned()).with_replacement(":=")
        }
        (Flaw::UnknownCharacter, _) if let Some(error) = foreign::character(input) => error,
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
        TokenKind::Keyword(Keyword::Int | Keyword::Var | Keyword::Proc) => misplaced_declaration(input),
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

/// `end while`, or `end p` after a procedure.
pub fn word_after_end(input: Input) -> Option<Diagnostic> {
    let (previous, next) = (input.back(), input.skip(1));
    let could_name_opener =
        matches!(input.kind(), TokenKind::Name | TokenKind::Keyword(Keyword::If | Keyword::Proc))
            || is_loop(input);
    let is_alone = next.starts_line() || matches!(next.text(), ";" | ".") || ends_sequence(next);
    let is_assigned = next.kind().assigns() || next.is(Operator::Equal);
    (previous.is_among(&["end"]) && could_name_opener && !input.starts_line() && is_alone && !is_assigned)
        .then(|| {
            let message = format!("{} stands alone, with no {} after it.", previous.quoted(), input.quoted());
            Diagnostic::error(input.span(), message)
                .with_edit("Remove it", Edit::replace(input.gap().to(input.span()), ""))
        })
}

/// Something other than `;` follows a complete statement.
pub fn after_statement(input: Input) -> Diagnostic {
    let previous = input.back();
    if let Some(error) = prose::refusal(input).or_else(|| foreign::after_statement(input)) {
        return error;
    }
    let is_statement = match input.kind() {
        TokenKind::Name if !input.starts_line() => {
            is_assignment_sign(input.skip(1)) || input.skip(1).kind().assigns()
        }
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
    if let Some(error) = foreign::operand(input).or_else(|| statement_after_test(input)) {
        return error;
    }
    if input.position() > 0 && (input.starts_line() || input.is(TokenKind::Semicolon)) {
        let message = format!("An expression is missing after {}.", previous.quoted());
        return invalid_token(input).unwrap_or_else(|| Diagnostic::error(previous.span(), message));
    }
    expected(input, "an expression")
}

/// In `assert b or S`, the `or` goes on with the test. `input` is where S starts.
pub fn statement_after_test(input: Input) -> Option<Diagnostic> {
    let (word, is_name) = (input.back(), input.is(TokenKind::Name));
    let is_statement = if is_name { input.skip(1).is(TokenKind::Assign) } else { starts_statement(input) };
    let follows_header = || {
        input.last_mark().is_some_and(|mark| {
            matches!(input.at(mark.position).kind(), TokenKind::Keyword(Keyword::If | Keyword::While))
        })
    };
    (word.is(Operator::Or) && is_statement && !follows_header()).then(|| {
        let message = format!(
            "After a test, {} is `∨`. Put parentheses around the statement before it.",
            word.quoted()
        );
        Diagnostic::error(word.span(), message)
    })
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

pub fn misplaced_declaration(input: Input) -> Diagnostic {
    let message = match input.kind() {
        TokenKind::Keyword(Keyword::Int) => {
            "`int` declares variables for the whole program, so it belongs at the top. \
             A local variable is written `begin var x := a; S end`."
        }
        TokenKind::Keyword(Keyword::Var) => {
            "A local variable is declared straight after a `begin`, as in `begin var x := a; S end`."
        }
        _ => "A procedure is declared before the first statement of the program, or of a `begin … end`.",
    };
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
