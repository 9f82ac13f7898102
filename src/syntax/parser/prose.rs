//! Comments in braces, as Pascal has them. Here braces hold statements or an assertion.

use super::foreign_words::word;
use super::input::Input;
use crate::syntax::token::{Bracket, TokenKind};
use crate::syntax::{Diagnostic, Edit, Operator};

/// Braces where a statement belongs that hold a comment.
#[inline(never)]
pub fn refusal(input: Input) -> Option<Diagnostic> {
    let after = input.after_brackets().filter(|_| is_prose(input))?;
    let first = input.skip(1);
    if names_assertion(first) {
        let span = first.span_until(first.skip(2));
        let message = "Braces hold an assertion with no word before it. An invariant is written `while b invariant I do S`.";
        return Some(Diagnostic::error(span, message));
    }
    let edits = vec![Edit::replace(input.span(), "/*"), Edit::replace(after.back().span(), "*/")];
    let message = "A comment cannot go in braces. Use `//` or `/* … */`.";
    Some(Diagnostic::error(input.span_until(after), message).with_fix("Make it a comment", edits))
}

/// A word and then no operator, or two words in a row: `{ swap them }`, `{ note: well-known trick }`.
pub fn is_prose(input: Input) -> bool {
    use crate::syntax::token::Keyword::{Call, Print, Read, Var};
    use TokenKind::{Close, Colon, Comma, Form, Invalid, Keyword, Name, Numeral, Open, Procedure};
    let Some(after) = input.after_brackets().filter(|_| input.is(Open(Bracket::Curly))) else { return false };
    let (contents, first, second) = (input.contents(), input.skip(1), input.skip(2));
    if names_assertion(first) {
        return !contents.has_statement;
    }
    let inside = &first.remaining()[..after.position() - first.position()];
    let starts_sentence = match second.kind() {
        Name | Numeral | Keyword(_) | Form(_) | Invalid(_) | Close(_) => first.is(Name),
        // `{ x, y = y, x }` is a statement.
        Comma => first.is(Name) && !contents.has_equation,
        // `{ x : = 1 }` is a slip in an assignment.
        Colon => first.is(Name) && !second.skip(1).is(Operator::Equal),
        _ => false,
    };
    let has_phrase = || {
        !contents.has_statement
            && !contents.has_test
            && inside.windows(2).any(|pair| {
                pair.iter().all(|token| token.kind == Name && token.text(input.context.source) != "div")
            })
    };
    // Its first word may be a keyword by position, as in `{ read the input }`.
    let is_statement_word = matches!(first.kind(), Keyword(Read | Print | Call | Var))
        || input.survey().forms.construct_at(first.kind()).is_some();
    let third = second.skip(1);
    let has_three_words = matches!(second.kind(), Name | Procedure)
        && (third.is(Name) || third.kind().starts_simple_statement())
        && !third.starts_line();
    let is_sentence = has_three_words && is_statement_word && !input.survey().has_functions;
    (starts_sentence || has_phrase() || is_sentence)
        && (word(first).is_none() || has_three_words)
        && inside.iter().all(|token| !matches!(token.kind, TokenKind::Assign | TokenKind::Semicolon))
}

/// The `pre:` of `{pre: x > 0}`
fn names_assertion(word: Input) -> bool {
    word.is_among(&["pre", "post", "inv", "invariant"]) && word.skip(1).is(TokenKind::Colon)
}
