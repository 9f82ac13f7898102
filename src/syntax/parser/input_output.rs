//! The grammar of `read`, `print` and `havoc`. With several arguments, each is a sequence of statements.

use super::expressions::{number, variable};
use super::forms::construct;
use super::input::{Input, Parse, expect, refuse};
use super::sequences::in_sequence;
use crate::syntax::token::{Bracket, Keyword, TokenKind};
use crate::syntax::{BuiltIn, Diagnostic, Operator, Part, Statement};

/// `read x, y`, `read(x)`, `havoc x`
pub fn read_or_havoc(input: Input<'_>) -> Parse<'_, Statement> {
    let own = if input.is(Keyword::Read) { BuiltIn::Read } else { BuiltIn::Havoc };
    let has_brackets = input.skip(1).is(TokenKind::Open(Bracket::Round));
    for_each_argument(own, has_brackets, input)
}

/// `print a, "text"`, `print(a)`, `writeln`
pub fn print(input: Input<'_>) -> Parse<'_, Statement> {
    let first = input.skip(1);
    let end = first.after_brackets().filter(|_| first.is(TokenKind::Open(Bracket::Round))).unwrap_or(first);
    if input.is(Keyword::Writeln) {
        let is_empty = end.position() == first.position() + 2;
        if is_empty || !starts_argument(first) {
            let rest = if is_empty { end } else { first };
            return Ok((rest, BuiltIn::PrintText.statement([Part::Text("".into())], input.span_until(rest))));
        }
    }
    // The brackets of `print (a + b) * c` belong to the expression.
    let has_brackets = first.until(end).any(|it| matches!(it.kind(), TokenKind::Comma | TokenKind::Text));
    for_each_argument(BuiltIn::Print, has_brackets, input)
}

fn starts_argument(input: Input) -> bool {
    use TokenKind::{Name, Numeral, Open, Text};
    !input.starts_line()
        && (matches!(input.kind(), Name | Numeral | Text | Open(Bracket::Round))
            || input.is(Operator::Subtract))
}

fn for_each_argument(own: BuiltIn, has_brackets: bool, word: Input<'_>) -> Parse<'_, Statement> {
    let mut statements = Vec::new();
    // The first statement starts at the word, and each other at its argument.
    let (mut start, mut argument) = (word, word.skip(1 + usize::from(has_brackets)));
    loop {
        let (mut rest, part) = read_argument(own, argument)?;
        let is_last = !rest.is(TokenKind::Comma);
        if is_last && has_brackets {
            (rest, _) = expect(TokenKind::Close(Bracket::Round), "`,` or `)`")(rest)?;
        }
        let statement = match part {
            Part::Text(_) => BuiltIn::PrintText.statement([part], start.span_until(rest)),
            _ => construct(own, part, start, rest)?,
        };
        statements.push((statement, start.span_until(rest)));
        if is_last && let Some(whole) = in_sequence(std::mem::take(&mut statements)) {
            return Ok((rest, whole));
        }
        (start, argument) = (rest.skip(1), rest.skip(1));
    }
}

fn read_argument(own: BuiltIn, input: Input<'_>) -> Parse<'_, Part> {
    if own != BuiltIn::Print {
        return variable(input).map(|(rest, name)| (rest, Part::Variable(name)));
    }
    if !input.is(TokenKind::Text) {
        return number(input).map(|(rest, value)| (rest, Part::Expression(value)));
    }
    let (rest, quoted) = (input.skip(1), input.text());
    if let TokenKind::Operator(_) = rest.kind() {
        let message = "A text can only be printed. To print more after it, write `,` between the two.";
        return refuse(Diagnostic::error(rest.span(), message));
    }
    Ok((rest, Part::Text(quoted[1..quoted.len() - 1].into())))
}
