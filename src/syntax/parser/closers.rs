//! What to say when brackets or closing words do not pair up.

use super::input::Input;
use super::mistakes::expected;
use super::outline::{Mark, Role, is_first_branch};
use super::sorts::assignment_in_test;
use super::statements::starts_statement;
use crate::syntax::token::{Keyword, TokenKind};
use crate::syntax::{BuiltIn, Diagnostic, Edit};

const OPEN_IS: TokenKind = TokenKind::Is { is_closed: false };

/// The program is complete, yet `input` goes on.
pub fn stray(input: Input) -> Diagnostic {
    let error = |reason: &str| Diagnostic::error(input.span(), format!("This {} {reason}.", input.quoted()));
    match input.kind() {
        TokenKind::Keyword(Keyword::Else) => {
            late_else(input, 0).unwrap_or_else(|| error("belongs to no `if`"))
        }
        TokenKind::Keyword(Keyword::Handle) => error("belongs to no `begin`"),
        TokenKind::Keyword(Keyword::End) if input.at(0).onwards().any(|it| it.is(OPEN_IS)) => {
            error("closes nothing. It closes a `proc … is` only where every `if` and loop is closed too")
        }
        TokenKind::Close(_) => {
            error("closes nothing").with_edit("Remove it", Edit::replace(input.span(), ""))
        }
        _ => error("closes nothing"),
    }
}

/// The block or body that `opener` began stops at `input`, which is not its `ending`.
pub fn unclosed(opener: Input, ending: TokenKind, input: Input) -> Diagnostic {
    let depth = usize::from(opener.nesting.statements) + 1;
    if input.is(Keyword::Else)
        && let Some(error) = late_else(input, depth)
    {
        return error;
    }
    if input.is(Keyword::Handle) && opener.is(Keyword::Begin) {
        return Diagnostic::error(input.span(), "A `begin` has one `handle`. Nest two blocks to handle two.");
    }
    if closes_nothing(input) {
        return wrong_closer(opener, ending, input);
    }
    let outline = input.context.outline.borrow();
    let (opener, depth, end) = robbed_of_closer(&outline, opener, input).unwrap_or((opener, depth, input));
    let end = end_by_indentation(&outline, opener, depth, end).unwrap_or(end);
    missing(opener, ending, end)
}

#[inline(never)]
pub fn unclosed_expression(opener: Input, ending: TokenKind, input: Input) -> Diagnostic {
    match input.kind() {
        TokenKind::Assign => assignment_in_test(input),
        TokenKind::Close(_) if closes_nothing(input) => wrong_closer(opener, ending, input),
        TokenKind::Semicolon
        | TokenKind::Keyword(_)
        | TokenKind::Form(_)
        | TokenKind::Close(_)
        | TokenKind::EndOfText => missing(opener, ending, input),
        _ if opener.after_brackets().is_none() && input.starts_line() => missing(opener, ending, input),
        _ => expected(input, &format!("`{}` or an operator", ending.spelling())),
    }
}

fn missing(opener: Input, ending: TokenKind, end: Input) -> Diagnostic {
    let closer = ending.spelling();
    let mut message = format!("This {} is never closed: `{closer}` is missing.", opener.quoted());
    if opener.is(Keyword::If) || is_loop(opener) {
        message += &format!(" In a program that uses `{closer}`, every {} needs one.", opener.quoted());
    }
    let has_semicolon = end.back().is(TokenKind::Semicolon);
    let last = if has_semicolon { end.back() } else { end };
    let space = if last.back().token().line != opener.token().line {
        format!("\n{}", " ".repeat(opener.token().indentation as usize))
    } else if matches!(ending, TokenKind::Keyword(_)) {
        " ".to_owned()
    } else {
        String::new()
    };
    // A `}` needs no `;` after it, but the closer that now follows it does.
    let needs_semicolon = !has_semicolon && starts_statement(end) && !end.context.separators.are_line_ends();
    let semicolon = if needs_semicolon { ";" } else { "" };
    let edit = Edit::after(last.gap(), &format!("{space}{closer}{semicolon}"));
    Diagnostic::error(opener.span(), message).with_edit(&format!("Insert `{closer}`"), edit)
}

/// Whether a loop that takes a closing word starts here.
pub fn is_loop(word: Input) -> bool {
    word.is(Keyword::While) || word.survey().forms.construct_at(word.kind()) == Some(BuiltIn::For)
}

fn wrong_closer(opener: Input, ending: TokenKind, input: Input) -> Diagnostic {
    let line = opener.line_number();
    let closer = ending.spelling();
    expected(input, &format!("`{closer}` to close the {} on line {line}", opener.quoted()))
        .with_replacement(closer)
}

/// Whether the program has more of this closer than of the things that it can close.
fn closes_nothing(input: Input) -> bool {
    let survey = input.survey();
    let count = |kind: TokenKind| survey.tokens.iter().filter(|token| token.kind == kind).count();
    let loops = input.at(0).onwards().filter(|word| is_loop(*word)).count();
    let closed_by_end =
        |closer: Option<Keyword>, openers| if closer == Some(Keyword::End) { openers } else { 0 };
    let openers = match input.kind() {
        TokenKind::Close(bracket) => count(TokenKind::Open(bracket)),
        TokenKind::Keyword(Keyword::Fi) => count(Keyword::If.into()),
        TokenKind::Keyword(Keyword::Od | Keyword::Done) => loops,
        TokenKind::Keyword(Keyword::End) => {
            count(Keyword::Begin.into())
                + closed_by_end(survey.if_closer, count(Keyword::If.into()))
                + closed_by_end(survey.while_closer, loops)
                + count(TokenKind::Is { is_closed: true })
        }
        _ => return false,
    };
    count(input.kind()) > openers
}

/// When an inner block has lost its closer, it takes that of `outer`. The indentation tells:
/// this finds the inner opener, the depth of its contents, and the closer that it took.
fn robbed_of_closer<'p>(
    outline: &[Mark],
    outer: Input<'p>,
    input: Input<'p>,
) -> Option<(Input<'p>, usize, Input<'p>)> {
    outline.iter().find_map(|mark| {
        let Role::Closer { opener } = mark.role else { return None };
        let (inner, closer) = (input.at(opener), input.at(mark.position));
        let indentation = closer.token().indentation;
        let is_taken = opener > outer.position()
            && inner.is(outer.kind())
            && closer.starts_line()
            && indentation < inner.token().indentation
            && indentation >= outer.token().indentation;
        is_taken.then_some((inner, mark.depth + 1, closer))
    })
}

/// The first statement before `end` that goes back to the margin of `opener` after indented ones.
fn end_by_indentation<'p>(
    outline: &[Mark],
    opener: Input,
    depth: usize,
    end: Input<'p>,
) -> Option<Input<'p>> {
    let inside = outline.iter().rev().filter(|mark| mark.position < end.position());
    let inside = inside.take_while(|mark| mark.position > opener.position());
    // Only what follows the last `else` or `handle` can be left out of the block.
    let inside = inside.take_while(|mark| mark.role != Role::Divider { opener: opener.position() });
    let items: Vec<_> = inside.filter(|mark| mark.role == Role::Item && mark.depth == depth).collect();
    let mut lines = items.iter().rev().map(|mark| end.at(mark.position));
    let is_indented = |item: &Input| item.token().indentation > opener.token().indentation;
    lines.next().filter(is_indented)?;
    lines.find(|item| item.starts_line() && !is_indented(item))
}

/// In `if b then S₁; S₂ else S₃`, the `if` is over before its `else`. `depth` is that of S₂.
pub fn late_else(word: Input, depth: usize) -> Option<Diagnostic> {
    let outline = word.context.outline.borrow();
    let candidates = ifs_without_else(outline.rsplit(|mark| mark.depth < depth).next()?, word);
    let is_lined_up = |(header, _): &&(Input, Input)| header.token().indentation <= word.token().indentation;
    let (_, branch) = candidates.iter().find(is_lined_up).or(candidates.first())?;

    let end = if word.back().is(TokenKind::Semicolon) { word.back() } else { word };
    let edits = vec![Edit::before(branch.span(), "("), Edit::after(end.gap(), ")")];
    let message = "This `else` belongs to no `if`, because a branch is one statement. \
                   Put parentheses around a longer one.";
    Some(Diagnostic::error(word.span(), message).with_fix("Add the parentheses", edits))
}

/// Each such `if` that is in no block and has a bare branch, with the start of that. The last comes first.
fn ifs_without_else<'p>(mut marks: &[Mark], input: Input<'p>) -> Vec<(Input<'p>, Input<'p>)> {
    let (mut found, mut with_else) = (Vec::new(), Vec::new());
    while let [earlier @ .., mark] = marks {
        while with_else.pop_if(|header| *header >= mark.position).is_some() {}
        match mark.role {
            Role::Divider { opener } => with_else.push(opener),
            Role::BareBody { header }
                if is_first_branch(marks, input) && with_else.last() != Some(&header) =>
            {
                found.push((input.at(header), input.at(mark.position)));
            }
            _ => {}
        }
        marks = match mark.role {
            Role::Closer { opener } => &earlier[..earlier.partition_point(|mark| mark.position < opener)],
            _ => earlier,
        };
    }
    found
}
