//! Tokens whose kind depends on other tokens: words that are keywords only at times, `!` and `->`.

use std::borrow::Cow;

use super::Operator;
use super::token::{Bracket, Keyword, Token, TokenKind, is_reserved};

pub fn reclassify(source: &str, tokens: &mut [Token]) {
    let variables = keywords_used_as_variables(source, tokens);
    let is_variable = |token: &Token| !variables.is_empty() && variables.contains(&token.folded(source));
    for token in tokens.iter_mut().filter(|token| is_variable(token)) {
        token.kind = TokenKind::Name;
    }

    if !has_colon_equals(source, tokens) {
        tokens
            .iter_mut()
            .filter(|token| token.text(source) == "←")
            .for_each(|it| it.kind = TokenKind::Assign);
    }

    let has_functions = tokens.iter().any(|token| token.kind == Keyword::Fun.into());
    let mut code = tokens.iter_mut().filter(|token| token.kind != TokenKind::Comment).peekable();
    let (mut before_previous, mut previous) = (TokenKind::Semicolon, TokenKind::Semicolon);
    let (mut header, mut is_in_assertion) = (LoopHeader::Outside, false);
    while let Some(token) = code.next() {
        let text = token.text(source);
        let next = code.peek().map_or(TokenKind::EndOfText, |next| next.kind);
        // In `while 0 < f inv do`, the word is an argument.
        let is_argument = || has_functions && (is_variable(token) || !starts_clause(next));
        token.kind = match token.kind {
            TokenKind::Name if header.has_room_after(previous) && !assigns(next) && !is_argument() => {
                TokenKind::of_word_in_loop_header(text)
            }
            TokenKind::Keyword(keyword) if is_in_assertion && is_operand(previous, keyword, next) => {
                TokenKind::Name
            }
            TokenKind::Not if text == "!" && previous.ends_number() => TokenKind::Factorial,
            TokenKind::Arrow if before_previous != Keyword::Fun.into() => TokenKind::Implies,
            kind => kind,
        };
        header = header.after(token.kind);
        is_in_assertion = may_be_in_assertion(token.kind).unwrap_or(is_in_assertion);
        (before_previous, previous) = (previous, token.kind);
    }
}

/// Whether some assignment is written with `:=`, which rules out `=` and the arrows.
pub fn has_colon_equals(source: &str, tokens: &[Token]) -> bool {
    tokens.iter().any(|token| token.kind == TokenKind::Assign && !token.text(source).starts_with(['←', '<']))
}

/// How far the text is into `while b invariant I variant V do`.
#[derive(Clone, Copy, PartialEq)]
enum LoopHeader {
    Outside,
    Test,
    Clauses,
}

impl LoopHeader {
    fn after(self, kind: TokenKind) -> LoopHeader {
        match kind {
            TokenKind::Keyword(Keyword::While) => LoopHeader::Test,
            TokenKind::Keyword(Keyword::Invariant | Keyword::Variant) => LoopHeader::Clauses,
            TokenKind::Keyword(Keyword::Do) | TokenKind::Assign => LoopHeader::Outside,
            TokenKind::Semicolon if self == LoopHeader::Test => LoopHeader::Outside,
            _ => self,
        }
    }

    /// A clause starts where an expression has ended, so no operand is mistaken for its keyword.
    fn has_room_after(self, previous: TokenKind) -> bool {
        use TokenKind::{Close, Keyword as Word, Label, Semicolon};
        let ends_test = matches!(previous, Close(_) | Label | Word(Keyword::True | Keyword::False));
        self != LoopHeader::Outside && (previous.ends_number() || ends_test || previous == Semicolon)
    }
}

/// Whether what follows the token may be an assertion. `None` if the token changes nothing.
fn may_be_in_assertion(kind: TokenKind) -> Option<bool> {
    use TokenKind::{Assign, Close, Keyword as Word, Open, Semicolon};
    match kind {
        Open(Bracket::Curly | Bracket::Square) | Word(Keyword::Invariant | Keyword::Variant) => Some(true),
        Word(Keyword::True | Keyword::False) => None,
        Close(Bracket::Curly | Bracket::Square) | Assign | Semicolon | Word(_) => Some(false),
        _ => None,
    }
}

/// A logical variable is never assigned, so only the operator beside it shows that `end` is one.
fn is_operand(previous: TokenKind, keyword: Keyword, next: TokenKind) -> bool {
    use Keyword::*;
    use TokenKind::{Implies, Keyword as Word, Name, Not, Open, Operator, Power, RaisedDigits};
    let follows_operator = matches!(previous, Operator(_) | Not | Implies | Power);
    let is_left_operand = matches!(previous, Open(_) | Word(Invariant | Variant))
        && matches!(next, Operator(_) | Power | RaisedDigits | Not);
    match keyword {
        Let | Fun if next == Name => false,
        Let | Fun | Fi | Od | Done | Begin | End | In | Handle | Raise | Int => {
            follows_operator || is_left_operand
        }
        _ => false,
    }
}

fn assigns(kind: TokenKind) -> bool {
    matches!(kind, TokenKind::Assign | TokenKind::Operator(Operator::Equal))
}

/// Whether it can be the first token after `invariant` or `variant`.
fn starts_clause(kind: TokenKind) -> bool {
    use TokenKind::{Colon, Keyword as Word, Name, Not, Numeral, Open};
    matches!(kind, Colon | Name | Numeral | Not | Open(_) | Word(Keyword::True | Keyword::False))
        || kind == Operator::Subtract.into()
}

/// `TRUE := 1` or `done := 0` makes that spelling a variable in the whole program.
///
/// Keywords have few spellings, so the list stays short however many variables there are.
fn keywords_used_as_variables<'s>(source: &'s str, tokens: &[Token]) -> Vec<Cow<'s, str>> {
    let mut variables = Vec::new();
    let mut code = tokens.iter().filter(|token| token.kind != TokenKind::Comment).peekable();
    let mut previous = TokenKind::Semicolon;
    let mut is_declaring = false;
    while let Some(token) = code.next() {
        let text = token.text(source);
        let next = code.peek().map_or(TokenKind::EndOfText, |next| next.kind);
        is_declaring &= token.kind != TokenKind::Semicolon;
        let after = code.peek().map_or("", |next| &source[next.span.start as usize..]);
        let is_arrow = after.starts_with('←')
            || (after.starts_with("<-")
                && (token.column == token.indentation || precedes_statement(previous)));
        let is_target = match next {
            TokenKind::Assign => true,
            TokenKind::Operator(Operator::Equal) => !starts_operand(previous),
            TokenKind::Arrow => previous == Keyword::Fun.into(),
            _ if is_arrow => !starts_operand(previous),
            _ => is_declaring,
        };
        let is_keyword = || match token.kind {
            TokenKind::Name => TokenKind::of_word_in_loop_header(text) != TokenKind::Name,
            _ => text.starts_with(char::is_alphabetic),
        };
        if is_target && is_keyword() && !is_reserved(text) && !variables.contains(&token.folded(source)) {
            variables.push(token.folded(source));
        }
        let starts_item =
            matches!(previous, TokenKind::Semicolon | TokenKind::Close(Bracket::Curly | Bracket::Square));
        is_declaring = (token.kind == Keyword::Int.into() && starts_item)
            || (is_declaring && (next == TokenKind::Comma || token.kind == TokenKind::Comma));
        previous = token.kind;
    }
    variables
}

fn precedes_statement(previous: TokenKind) -> bool {
    matches!(previous, TokenKind::Semicolon | TokenKind::Keyword(Keyword::Then | Keyword::Else | Keyword::Do))
}

/// Whether an `=` two tokens later compares, as in `if TRUE = …`, rather than assigns.
fn starts_operand(previous: TokenKind) -> bool {
    use TokenKind::{Keyword as Word, Not, Open, Operator};
    matches!(previous, Word(Keyword::If | Keyword::While) | Operator(_) | Not | Open(Bracket::Round))
}
