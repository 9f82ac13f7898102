//! The editor's colours. They need the tokens only, so they work on a program that is half typed.

use super::parser::classify;
use super::token::TokenKind;
use super::{Forms, Item, Sort, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenClass {
    Keyword,
    Name,
    Number,
    /// Punctuation too.
    Operator,
    Bracket,
    Comment,
    Label,
    Invalid,
}

/// In source order. Only white space is left out.
pub fn highlight(source: &str, forms: &Forms) -> Vec<(Span, TokenClass)> {
    let (mut tokens, comments, _) = classify(source, forms);
    tokens.extend(comments);
    tokens.sort_by_key(|token| token.span.start);
    tokens.into_iter().map(|token| (token.span, class(token.kind, token.text(source), forms))).collect()
}

fn class(kind: TokenKind, text: &str, forms: &Forms) -> TokenClass {
    use TokenKind::*;
    match kind {
        Name | Procedure | Letter => TokenClass::Name,
        Numeral | RaisedDigits | Text => TokenClass::Number,
        Infix(_) if !text.starts_with(char::is_alphabetic) => TokenClass::Operator,
        Keyword(_) | Is { .. } | Infix(_) => TokenClass::Keyword,
        Form(place) => match forms.item(place) {
            Some(Item::Word(_)) => TokenClass::Keyword,
            Some(Item::Hole(Sort::Variable, _)) => TokenClass::Name,
            Some(Item::Hole(..)) => TokenClass::Number,
            _ if "()[]{}".contains(text) => TokenClass::Bracket,
            _ => TokenClass::Operator,
        },
        Operator(_) | Not if text.starts_with(char::is_alphabetic) => TokenClass::Keyword,
        Operator(_) | Not | Assign | Arrow | Implies | Power | Factorial => TokenClass::Operator,
        Update(_) | Increment | Star | Semicolon | BeforeResults | Comma | Colon => TokenClass::Operator,
        Open(_) | Close(_) => TokenClass::Bracket,
        Label => TokenClass::Label,
        Comment => TokenClass::Comment,
        Invalid(_) | EndOfText => TokenClass::Invalid,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[track_caller]
    fn check(source: &str, expected: &str) {
        let show = |(span, class): (Span, TokenClass)| {
            format!("{class:?}<{}>", &source[span.start as usize..span.end as usize])
        };
        assert_eq!(
            highlight(source, &crate::rules::built_in_forms())
                .into_iter()
                .map(show)
                .collect::<Vec<_>>()
                .join(" "),
            expected
        );
    }

    #[test]
    fn each_kind_of_token_has_its_class() {
        check("[é ≔ 1]^{2}", "Bracket<[> Name<é> Operator<≔> Number<1> Bracket<]> Label<^{2}>");
        check("While not x # c\r\n", "Keyword<While> Keyword<not> Name<x> Comment<# c>");
    }

    #[test]
    fn an_assigned_keyword_is_coloured_as_a_name() {
        check("IN in IN := 1", "Name<IN> Keyword<in> Name<IN> Operator<:=> Number<1>");
    }

    #[test]
    fn the_words_of_a_loop_are_keywords_only_where_they_act_so() {
        check("while inv inv inv", "Keyword<while> Name<inv> Keyword<inv> Name<inv>");
        check("while n! variant n²", "Keyword<while> Name<n> Operator<!> Keyword<variant> Name<n> Number<²>");
        check("while b variant := 1", "Keyword<while> Name<b> Name<variant> Operator<:=> Number<1>");
    }

    #[test]
    fn what_cannot_be_read_is_marked() {
        check("1.5 @ x (* y", "Invalid<1.5> Invalid<@> Name<x> Invalid<(* y>");
    }
}
