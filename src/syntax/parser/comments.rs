//! Comments that do not start or end where they seem to.

use super::input::Input;
use super::place_of_error;
use crate::syntax::characters::word;
use crate::syntax::lexer::{could_be_subtraction, tokenize};
use crate::syntax::token::{Bracket, Keyword, Token, TokenKind};
use crate::syntax::{Diagnostic, Edit, Span, Variables};

const DELIMITERS: [(&str, &str); 3] = [("/*", "*/"), ("(*", "*)"), ("{-", "-}")];

/// The parser has stopped within what the author took for the rest of an outer comment.
pub fn nested(stop: Input) -> Option<Diagnostic> {
    let source = stop.context.source;
    // A parser that misses an operand stops at the token before the comment.
    let reach = stop.skip(1).span().start;
    let mut earlier = stop.survey().comments.iter().rev().skip_while(|comment| comment.span.start > reach);
    let (outer, (opener, closer)) = earlier.find_map(|comment| {
        let text = comment.text(source);
        let is_doubled = |(opener, _): &(&str, &str)| text.starts_with(opener) && text[2..].contains(opener);
        Some((comment.span, DELIMITERS.into_iter().find(is_doubled)?))
    })?;
    let (mut offset, mut depth, mut inner) = (outer.start as usize + 2, 1, Vec::new());
    while depth > 0 {
        let pair = source.as_bytes().get(offset..offset + 2)?;
        if pair == opener.as_bytes() || pair == closer.as_bytes() {
            depth += if pair == opener.as_bytes() { 1 } else { -1 };
            inner.push(Span::new(offset, offset + 2));
            offset += 2;
        } else {
            offset += 1;
        }
    }
    let end = inner.pop().filter(|end| stop.span().start < end.end)?;
    let message = format!(
        "Comments do not nest: the first `{closer}` ends the whole comment, and not the one on line {}.",
        end.line_and_column(source).0
    );
    let error = Diagnostic::error(*inner.first()?, message);
    Some(
        error.with_fix(
            "Make it one comment",
            inner.into_iter().map(|span| Edit::replace(span, " ")).collect(),
        ),
    )
}

/// `if (*)` starts a comment, so the parser stops at it, or at whatever follows the next `*)`.
pub fn bracketed_star(stop: Input) -> Option<Diagnostic> {
    let word = stop.at(0).until(stop.skip(1)).find(|word| {
        let after = &stop.context.source[word.span().end as usize..];
        (word.is(Keyword::If) || word.is(Keyword::While)) && after.trim_start().starts_with("(*)")
    })?;
    let start =
        stop.context.source.len() - stop.context.source[word.span().end as usize..].trim_start().len();
    let message = "`(*` starts a comment. A test that may go either way is `*`, with no parentheses.";
    Some(Diagnostic::error(Span::new(start, start + "(*)".len()), message).with_replacement(" * "))
}

/// A `#` has started a comment, and with `≠` in its place the parser would get past its line.
pub fn unequal_sign(stop: Input) -> Option<Diagnostic> {
    let source = stop.context.source;
    let comment = stop.survey().comments.iter().rfind(|comment| {
        let previous = stop.at_offset(comment.span.start).back().token();
        let follows_operand = previous.line == comment.line && previous.kind.ends_number();
        comment.line <= stop.token().line && comment.text(source).starts_with('#') && follows_operand
    })?;
    let (start, end) = (comment.span.start as usize, comment.span.end as usize);
    let mended = [&source[..start], &comment.text(source).replace('#', "≠")].concat();
    let later_error = place_of_error(&(mended.clone() + &source[end..]), &stop.survey().forms);
    if later_error.is_some_and(|error| (error.start as usize) < mended.len()) {
        return None;
    }
    let signs = comment.text(source).match_indices('#').map(|(at, _)| Span::new(start + at, start + at + 1));
    let message =
        "This `#` starts a comment. It is `≠` only in a test with `do` or `then` later on its line.";
    let edits = signs.map(|sign| Edit::replace(sign, "≠")).collect();
    Some(Diagnostic::error(Span::new(start, start + 1), message).with_fix("Write `≠`", edits))
}

/// `--x;`, the `-- 2` of `x := y -- 2`, and a `% 2` that carries an expression on to a new line.
pub fn that_look_like_code<'p>(
    start: Input<'p>,
    variables: &'p Variables,
) -> impl Iterator<Item = Diagnostic> {
    start.survey().comments.iter().filter_map(move |comment| match comment.text(start.context.source) {
        text if text.starts_with("--") => lost_subtraction(comment, start),
        text if text.starts_with('%') => lost_remainder(comment, start, variables),
        _ => None,
    })
}

/// A `%` that is set off from the code as a comment would be.
pub fn read_as_remainders(start: Input<'_>) -> impl Iterator<Item = Diagnostic> {
    let source = start.context.source;
    let has_percent_comment = start.survey().comments.iter().any(|it| it.text(source).starts_with('%'));
    let gap_before = move |input: Input| {
        let gap = Span { start: input.gap().end, end: input.span().start }.text(source);
        if gap.trim().is_empty() { gap.replace('\t', "  ").chars().count() } else { 0 }
    };
    start.onwards().filter(|sign| sign.text() == "%" && !sign.starts_line()).filter_map(move |sign| {
        let is_set_off = gap_before(sign) > gap_before(sign.skip(1)).max(1);
        let ends_line = sign.skip(2).starts_line();
        if !is_set_off || !(ends_line || has_percent_comment) {
            return None;
        }
        let message = "This `%` takes a remainder: it starts a comment only when it is first on its line.";
        let warning = Diagnostic::warning(sign.span(), message);
        // A longer rest of the line may hold a `;` or a bracket that the program needs.
        Some(if ends_line {
            warning.with_edit("Make it a comment", Edit::replace(sign.span(), "//"))
        } else {
            warning
        })
    })
}

fn lost_subtraction(comment: &Token, start: Input) -> Option<Diagnostic> {
    let text = comment.text(start.context.source);
    let is_on_its_line = |operand: Input| operand.token().line == comment.line;
    let message = if word(&text[2..]).is_ok_and(|(after, _)| after.starts_with(';')) {
        "`--` starts a comment here. To subtract 1, write the assignment out."
    } else if could_be_subtraction(text) && operand_before(comment, start).is_some_and(is_on_its_line) {
        "`--` starts a comment here. Write `- -` to subtract a negative, or `//` for a comment."
    } else {
        return None;
    };
    Some(Diagnostic::warning(comment.span, message))
}

fn lost_remainder(comment: &Token, start: Input, variables: &Variables) -> Option<Diagnostic> {
    operand_before(comment, start)?;
    if !is_arithmetic(&comment.text(start.context.source)[1..], variables) {
        return None;
    }
    let message = "`%` starts a comment here, as it is first on its line. For a remainder, write `mod`.";
    let sign = Span { end: comment.span.start + 1, ..comment.span };
    Some(
        Diagnostic::warning(comment.span, message)
            .with_edit("Make it a remainder", Edit::replace(sign, "mod ")),
    )
}

/// Whether the text, up to any `;`, is numerals and variables with an operator between each two.
fn is_arithmetic(text: &str, variables: &Variables) -> bool {
    let mut wants_operand = true;
    for token in tokenize(text).into_iter().take_while(|token| token.kind != TokenKind::Semicolon) {
        match token.kind {
            TokenKind::Open(Bracket::Round) | TokenKind::Close(Bracket::Round) | TokenKind::Comment => {}
            TokenKind::Operator(_) if !wants_operand => wants_operand = true,
            TokenKind::Numeral if wants_operand => wants_operand = false,
            TokenKind::Name if wants_operand && variables.find(&token.folded(text)).is_some() => {
                wants_operand = false
            }
            _ => return false,
        }
    }
    !wants_operand
}

fn operand_before<'p>(comment: &Token, start: Input<'p>) -> Option<Input<'p>> {
    let next = start.at_offset(comment.span.start);
    (next.position() > 0 && ends_operand(next.back())).then(|| next.back())
}

/// Not so the `x` of `int x`, the `e` of `raise e`, or the `)` of a block.
fn ends_operand(last: Input) -> bool {
    use Keyword::*;
    let outline = last.context.outline.borrow();
    let closes_block = outline.binary_search_by_key(&last.position(), |mark| mark.position).is_ok();
    let is_only_named =
        matches!(last.back().kind(), TokenKind::Keyword(Int | Var | Raise | Read | Havoc) | TokenKind::Comma);
    last.kind().ends_number() && !closes_block && !is_only_named
}
