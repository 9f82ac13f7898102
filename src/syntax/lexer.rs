//! Text to tokens. It never fails: what it cannot read becomes an invalid token.

use nom::branch::alt;
use nom::bytes::complete::{tag, take_till, take_until, take_while, take_while1};
use nom::character::complete::{anychar, char, digit1, satisfy, space0};
use nom::combinator::{eof, peek, recognize, rest, success, value, verify};
use nom::sequence::{delimited, preceded};
use nom::{IResult, Offset, Parser};

use super::characters::{
    count_line_breaks, is_invisible, is_line_break, is_minus, is_space, superscript_value, word,
};
use super::folding::is_digit;
use super::hash_sign::HashSigns;
use super::neighbours::reclassify;
use super::token::{Bracket, Flaw, Token, TokenKind};
use super::{Operator, Span};

const TAB_WIDTH: u32 = 4;

/// All tokens, comments included.
pub fn tokenize(source: &str) -> Vec<Token> {
    // Found once, because searching from each `{-` would take quadratic time.
    let last_brace_comment_end = source.rfind("-}");
    let mut tokens: Vec<Token> = Vec::new();
    let mut place = Place::default();
    let mut hash_signs = HashSigns::default();
    let mut remaining = source;
    loop {
        let text = remaining.trim_start_matches(is_space);
        let gap = &remaining[..remaining.offset(text)];
        let start = source.offset(text);
        let previous_line = place.line;
        place.advance(gap);
        let surroundings = Surroundings {
            previous: tokens.last().map(|token| token.kind),
            starts_line: tokens.is_empty() || place.line != previous_line,
            follows_space: !gap.is_empty(),
            brace_comment_can_end: last_brace_comment_end.is_some_and(|end| end >= start + 2),
        };
        let (after, kind) = if !surroundings.starts_line && hash_signs.compares(text) {
            (&text[1..], Operator::NotEqual.into())
        } else {
            let Ok(lexed) = token(text, surroundings) else { break };
            lexed
        };
        hash_signs.pass(kind);
        if surroundings.starts_line {
            place.indentation = place.column;
        }
        let Place { line, column, indentation } = place;
        tokens.push(Token { kind, span: Span::new(start, source.offset(after)), line, column, indentation });
        place.advance(&text[..text.offset(after)]);
        remaining = after;
    }
    reclassify(source, &mut tokens);
    tokens
}

/// The kinds of the text's tokens, each taken without regard to the others.
pub fn kinds(mut text: &str) -> impl Iterator<Item = TokenKind> {
    std::iter::from_fn(move || {
        let start = text.trim_start_matches(is_space);
        let gap = &text[..text.offset(start)];
        let surroundings = Surroundings {
            previous: None,
            starts_line: gap.contains(is_line_break),
            follows_space: !gap.is_empty(),
            brace_comment_can_end: false,
        };
        let (after, kind) = token(start, surroundings).ok()?;
        text = after;
        Some(kind)
    })
}

/// Whether a comment is `--` and one numeral or name, as in `x := y -- 2`.
pub fn could_be_subtraction(comment: &str) -> bool {
    let Some(text) = comment.strip_prefix("--") else { return false };
    let name = verify(word, |text: &str| TokenKind::of_word(text) == TokenKind::Name);
    let operand = alt((digit1, name)).parse(text.trim_matches(is_space));
    operand.is_ok_and(|(after, _)| after.is_empty() || after.trim_start_matches(is_space).starts_with(';'))
}

type Lexed<'t, T = TokenKind> = IResult<&'t str, T, ()>;

/// What decides whether `%`, `--` and `{-` start a comment, and `^` a label.
#[derive(Clone, Copy)]
struct Surroundings {
    previous: Option<TokenKind>,
    starts_line: bool,
    follows_space: bool,
    brace_comment_can_end: bool,
}

#[derive(Clone, Copy, Default)]
struct Place {
    line: u32,
    column: u32,
    indentation: u32,
}

impl Place {
    fn advance(&mut self, text: &str) {
        self.line += count_line_breaks(text) as u32;
        for character in text.chars() {
            self.column = match character {
                '\t' => (self.column / TAB_WIDTH + 1).saturating_mul(TAB_WIDTH),
                _ if is_line_break(character) => 0,
                _ if is_invisible(character) => self.column,
                _ => self.column.saturating_add(1),
            };
        }
    }
}

/// Fails only at the end of the text.
fn token(text: &str, surroundings: Surroundings) -> Lexed<'_> {
    alt((
        word.map(TokenKind::of_word),
        value(TokenKind::Invalid(Flaw::Fraction), (digit1, char('.'), digit1)),
        value(TokenKind::Numeral, take_while1(is_digit)),
        |text| comment(text, surroundings),
        quoted_text,
        preceded(only_if(surroundings.previous == Some(TokenKind::Close(Bracket::Square))), label),
        symbol,
        value(TokenKind::Operator(Operator::Subtract), satisfy(is_minus)),
        value(TokenKind::RaisedDigits, raised_digits),
        value(TokenKind::Invalid(Flaw::UnknownCharacter), anychar),
    ))
    .parse(text)
}

fn comment(text: &str, surroundings: Surroundings) -> Lexed<'_> {
    match text.as_bytes() {
        [b'/', b'*', ..] => block_comment(&text[2..], "*/"),
        [b'(', b'*', ..] => block_comment(&text[2..], "*)"),
        [b'{', b'-', ..] if surroundings.brace_comment_can_end && assertion(text).is_err() => {
            block_comment(&text[2..], "-}")
        }
        [b'/' | b'#' | b'%' | b'-', ..] => line_comment(text, surroundings),
        _ => Err(nom::Err::Error(())),
    }
}

fn line_comment(text: &str, surroundings: Surroundings) -> Lexed<'_> {
    let Surroundings { previous, starts_line, follows_space, .. } = surroundings;
    let space_or_end = alt((recognize(satisfy(is_space)), eof));
    let opener = alt((
        tag("//"),
        tag("#"),
        preceded(only_if(starts_line), tag("%")),
        preceded(only_if(starts_line || previous == Some(TokenKind::Semicolon)), tag("--")),
        recognize((only_if(follows_space), tag("--"), take_while(|it| it == '-'), peek(space_or_end))),
    ));
    value(TokenKind::Comment, (opener, take_till(is_line_break))).parse(text)
}

/// An unclosed comment takes all the rest, so the search for its end happens only once.
fn block_comment<'t>(inside: &'t str, closer: &'static str) -> Lexed<'t> {
    let closed = value(TokenKind::Comment, (take_until(closer), tag(closer)));
    alt((closed, value(TokenKind::Invalid(Flaw::UnclosedComment), rest))).parse(inside)
}

/// `{-1 ≤ x}` must not swallow the program up to the end of some later `{- comment -}`.
fn assertion(text: &str) -> Lexed<'_, &str> {
    let up_to_brace = take_till(|it| it == '{' || it == '}');
    let inside = verify(up_to_brace, |inside: &str| !inside.starts_with(is_space) && !inside.ends_with('-'));
    delimited(tag("{-"), inside, char('}')).parse(text)
}

/// A text ends on the line where it starts. One that does not takes the rest of the line.
fn quoted_text(text: &str) -> Lexed<'_> {
    let (inside, quote) = satisfy(|it| it == '"' || it == '\'').parse(text)?;
    let (after, _) = take_till(|it| it == quote || is_line_break(it)).parse(inside)?;
    Ok(after
        .strip_prefix(quote)
        .map_or((after, TokenKind::Invalid(Flaw::UnclosedText)), |it| (it, TokenKind::Text)))
}

fn label(text: &str) -> Lexed<'_> {
    let braced = delimited((char('{'), space0), digit1, (space0, char('}')));
    let after_caret = preceded((char('^'), space0), alt((digit1, braced)));
    value(TokenKind::Label, alt((raised_digits, after_caret))).parse(text)
}

fn raised_digits(text: &str) -> Lexed<'_, &str> {
    take_while1(|it| superscript_value(it).is_some()).parse(text)
}

fn symbol(text: &str) -> Lexed<'_> {
    let (spelling, kind) = TokenKind::of_symbol(text).ok_or(nom::Err::Error(()))?;
    Ok((&text[spelling.len()..], kind))
}

fn only_if<'t>(condition: bool) -> impl Parser<&'t str, Output = (), Error = ()> {
    verify(success(()), move |_: &()| condition)
}
