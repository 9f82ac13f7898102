//! A starting state as people type it: `x=5, y=-7`. Numerals stay text, so no arithmetic is needed.

use nom::branch::alt;
use nom::bytes::complete::{take_till1, take_while, take_while1};
use nom::character::complete::{char, satisfy};
use nom::combinator::{all_consuming, opt, recognize, value, verify};
use nom::sequence::preceded;
use nom::{IResult, Offset, Parser};

use super::characters::{is_line_break, is_minus, is_space, word};
use super::folding::{fold, is_digit};
use super::limits::check_length;
use super::token::is_reserved;
use super::wording::quote;
use super::{Diagnostic, Span, Variables};

#[derive(Clone, Debug, PartialEq)]
pub struct Binding {
    pub name: String,
    pub value: StartValue,
    /// From the name to the value.
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum StartValue {
    /// ASCII digits, perhaps after a `-`.
    Numeral(String),
    /// An unknown value, such as `x₀`.
    Name(String),
}

pub fn parse_state(text: &str) -> Result<Vec<Binding>, Diagnostic> {
    check_length(text)?;
    let mut bindings = Vec::new();
    let mut names = Variables::default();
    let mut rest = without_brackets(text)?.trim_start_matches(is_separator);
    while !rest.is_empty() {
        let (after, binding) = binding(text, rest)?;
        // A name that is new gets the next slot.
        if names.intern(&binding.name).slot() < bindings.len() {
            let message = format!("{} is given a value twice.", quote(&binding.name));
            return Err(Diagnostic::error(binding.span, message));
        }
        bindings.push(binding);
        rest = after.trim_start_matches(is_separator);
    }
    Ok(bindings)
}

/// What may stand between a name and its value. `:=` comes before the `:` that it starts with.
const SIGNS: &[&str] = &["=", ":=", "≔", ":", "↦", "|->", "->", "→"];

type Read<'t, T = &'t str> = IResult<&'t str, T, ()>;

fn without_brackets(text: &str) -> Result<&str, Diagnostic> {
    let trimmed = text.trim_matches(is_space);
    let Some((opener, closer)) = [('{', '}'), ('[', ']')].into_iter().find(|it| trimmed.starts_with(it.0))
    else {
        return Ok(trimmed);
    };
    let message = format!("The state starts with `{opener}`, so it must end with `{closer}`.");
    trimmed[1..].strip_suffix(closer).ok_or_else(|| error(text, &trimmed[..1], message))
}

/// `rest` is a part of `text`, which the spans refer to.
fn binding<'t>(text: &str, rest: &'t str) -> Result<(&'t str, Binding), Diagnostic> {
    let (after_name, variable) = name(rest).map_err(|_| {
        let found = up_to_separator(rest).map_or(rest, |(_, found)| found);
        error(text, found, format!("Expected a variable, as in `x=5, y=-7`, but found {}.", quote(found)))
    })?;
    let (after, written) = preceded(maps_to, value_text)
        .parse(after_name)
        .map_err(|_| error(text, variable, format!("{} needs a value, as in `x=5`.", quote(variable))))?;
    let (_, value) = all_consuming(start_value).parse(written).map_err(|_| {
        let message = format!("A starting value is an integer or a name, and {} is neither.", quote(written));
        error(text, written, message)
    })?;
    let span = Span::new(text.offset(rest), text.offset(after));
    Ok((after, Binding { name: fold(variable).into_owned(), value, span }))
}

fn maps_to(text: &str) -> Read<'_> {
    let (text, _) = blanks(text)?;
    let after = SIGNS.iter().find_map(|sign| text.strip_prefix(sign)).ok_or(nom::Err::Error(()))?;
    blanks(after)
}

/// All that was meant as the value, so that `1.5` is refused whole.
fn value_text(text: &str) -> Read<'_> {
    recognize((opt((satisfy(is_minus), blanks)), up_to_separator)).parse(text)
}

fn start_value(text: &str) -> Read<'_, StartValue> {
    let sign = alt((value("-", (satisfy(is_minus), blanks)), value("", opt(char('+')))));
    let numeral = (sign, take_while1(is_digit).map(fold))
        .map(|(sign, digits)| StartValue::Numeral(format!("{sign}{digits}")));
    alt((numeral, name.map(|name| StartValue::Name(fold(name).into_owned())))).parse(text)
}

fn name(text: &str) -> Read<'_> {
    verify(word, |word: &str| !is_reserved(word)).parse(text)
}

fn blanks(text: &str) -> Read<'_> {
    take_while(|it| is_space(it) && !is_line_break(it)).parse(text)
}

fn up_to_separator(text: &str) -> Read<'_> {
    take_till1(is_separator).parse(text)
}

fn is_separator(character: char) -> bool {
    matches!(character, ',' | ';') || is_space(character)
}

fn error(text: &str, part: &str, message: String) -> Diagnostic {
    let start = text.offset(part);
    Diagnostic::error(Span::new(start, start + part.len()), message)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// `expected` is the bindings, or the marked text and the message.
    #[track_caller]
    fn check(text: &str, expected: &str) {
        let show = |binding: &Binding| match &binding.value {
            StartValue::Numeral(digits) => format!("{}={digits}", binding.name),
            StartValue::Name(name) => format!("{}='{name}'", binding.name),
        };
        let found = match parse_state(text) {
            Ok(bindings) => bindings.iter().map(show).collect::<Vec<_>>().join(" "),
            Err(Diagnostic { span, message, .. }) => {
                format!("{}: {message}", span.text(text))
            }
        };
        assert_eq!(found, expected);
    }

    #[test]
    fn every_notation_is_read() {
        check("x=5, y=-7", "x=5 y=-7");
        check(" [x ↦ +5; y -> − 7,] ", "x=5 y=-7");
        check("\u{FEFF}{x: 05\r\ny := 7 TRUE=1}", "x=05 y=7 TRUE=1");
        check("x=x₀, y′=y0", "x='x₀' y′='y0'");
        check("𝑥 ↦ 𝟓, ﬂag=𝑎₀", "x=5 flag='a₀'");
        check("{ }", "");
        check("", "");
    }

    #[test]
    fn mistakes_are_marked_and_explained() {
        check("x=1.5", "1.5: A starting value is an integer or a name, and `1.5` is neither.");
        check("x=true", "true: A starting value is an integer or a name, and `true` is neither.");
        check("x=1, x=2", "x=2: `x` is given a value twice.");
        check("x=1, 𝑥=2", "𝑥=2: `x` is given a value twice.");
        check("x=\ny=2", "x: `x` needs a value, as in `x=5`.");
        check("x=1,000", "000: Expected a variable, as in `x=5, y=-7`, but found `000`.");
        check("{x=1", "{: The state starts with `{`, so it must end with `}`.");
    }

    #[test]
    fn a_binding_spans_its_name_and_value() {
        assert_eq!(parse_state("[a=1, bc = -2]").unwrap()[1].span, Span::new(6, 13));
    }
}
