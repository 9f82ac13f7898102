//! What marks a whole text as written for another tool, wherever the parser has stopped in it.

use super::foreign_logic::is_quantifier;
use super::input::Input;
use super::place_of_error;
use crate::syntax::token::{Bracket, Keyword, TokenKind};
use crate::syntax::wording::quote;
use crate::syntax::{Diagnostic, Edit, Span};

pub fn find(stop: Input) -> Option<Diagnostic> {
    let start = stop.at(0);
    latex(start)
        .or_else(|| header(start))
        .or_else(|| lists_as_values(start))
        .or_else(|| guarded_command(stop))
}

/// `\textbf{while}`, `\leq`. One letter after a backslash is more likely a λ.
fn latex(start: Input) -> Option<Diagnostic> {
    let backslash = start.onwards().find(|it| {
        let name = it.skip(1);
        let is_command =
            name.token().is_word(it.context.source) && name.touches_previous() && name.text().len() > 1;
        it.text() == "\\" && is_command && !is_quantifier(*it)
    })?;
    let span = backslash.span_until(backslash.skip(2));
    let message = format!(
        "{} looks like LaTeX source. Type the program as it is printed, or copy it from the PDF.",
        quote(span.text(start.context.source))
    );
    Some(Diagnostic::error(span, message))
}

/// `program p is`, `program p;`, `fun main()`, `int main()`
fn header(start: Input) -> Option<Diagnostic> {
    let name = start.skip(1);
    let is_main = |word: Input| word.is_among(&["main"]) && matches!(word.skip(1).text(), "(" | "{");
    let is_named = start.is_among(&["program", "module", "algorithm", "class"])
        && (name.token().is_word(start.context.source) || name.text() == "{");
    let is_procedure = start.is(Keyword::Proc);
    if !(is_named || is_main(start) || (is_main(name) && !is_procedure)) {
        return None;
    }
    let mut body = name;
    while !(body.starts_line()
        || body.is(Keyword::Begin)
        || body.text() == "{"
        || body.back().is_among(&["is", ";"]))
    {
        body = body.after_brackets().unwrap_or(body.skip(1));
    }
    let message = "A program has no header: it is only its statements.";
    let error = Diagnostic::error(start.span_until(body), message);
    let edits = [start.span_until(body), trailer(body)];
    let source = start.context.source;
    let left = Span { start: edits[0].end, end: edits[1].start }.text(source);
    if left.trim().is_empty() || place_of_error(left, &start.survey().forms).is_some() {
        return Some(error);
    }
    let edits = edits.into_iter().filter(|span| !span.is_empty()).map(|span| Edit::replace(span, ""));
    Some(error.with_fix("Remove the header", edits.collect()))
}

/// What closes a header: a final `.`, and the `end` or `end p` of `program p is S end`.
fn trailer(body: Input) -> Span {
    let end = body.skip(body.remaining().len());
    let mut first = if end.back().text() == "." { end.back() } else { end };
    if body.back().is_among(&["is"]) && !body.is(Keyword::Begin) {
        let closer = [first.back(), first.back().back()].into_iter().find(|it| it.is(Keyword::End));
        first = closer.unwrap_or(first);
    }
    if first.is(TokenKind::EndOfText) { first.span() } else { first.span_until(end) }
}

/// `cons x y`, `hd x`, `tl x`
fn lists_as_values(start: Input) -> Option<Diagnostic> {
    let word = start.onwards().find(|word| {
        let operand = word.skip(1);
        matches!(operand.kind(), TokenKind::Name | TokenKind::Open(Bracket::Round))
            && word.is(TokenKind::Name)
            && word.is_among(&["cons", "hd", "tl"])
            && !operand.starts_line()
            && !start.survey().has_functions
    })?;
    let message = format!(
        "{} belongs to a language of lists and trees. Each variable here holds one integer.",
        word.quoted()
    );
    Some(Diagnostic::error(word.span(), message))
}

/// `if b -> S fi`, `do b -> S od`
fn guarded_command(stop: Input) -> Option<Diagnostic> {
    let ends_guard = |it: &Input| {
        matches!(
            it.kind(),
            TokenKind::Implies
                | TokenKind::Assign
                | TokenKind::Semicolon
                | TokenKind::Open(Bracket::Curly | Bracket::Square)
        ) || it.is_among(&["if", "do", "then", "while", "invariant"])
    };
    let word = (0..stop.position()).rev().map(|position| stop.at(position)).find(ends_guard)?;
    let arrow = stop.onwards().find(ends_guard)?;
    (word.is_among(&["if", "do"]) && matches!(arrow.text(), "->" | "→")).then(|| {
        let message = "Guarded commands are not supported. Use `if` and `while`, and `S₁ or S₂` to choose.";
        Diagnostic::error(word.span().to(arrow.span()), message)
    })
}
