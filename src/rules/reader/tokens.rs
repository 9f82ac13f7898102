//! One line of a rule file as tokens, and the reader's place among them.

use nom::branch::alt;
use nom::bytes::complete::{take_while, take_while1};
use nom::character::complete::{anychar, satisfy};
use nom::combinator::recognize;
use nom::{IResult, Offset, Parser};

use super::advice::advice;
use crate::syntax::{Diagnostic, Span, fold};

/// It bounds every recursion over a pattern.
const MOST_TOKENS: usize = 400;

/// Each sign as the page prints it, and the other ways to write it. A spelling comes before any that it starts with.
#[rustfmt::skip]
const SPELLINGS: &[(&str, &[&str])] = &[
    ("↦", &["|->"]), ("▷", &["|>"]), ("⊢", &["|-"]), ("⇒*", &["⇒*", "=>*", "⟶*", "⇒∗", "⟶∗"]),
    ("≡", &["=="]), ("⇒", &["=>", "⟶", "⟹"]), ("→", &["->", "⇓"]),
    (":=", &[":=", "≔"]), ("≠", &["!=", "<>"]), ("≤", &["<="]), ("≥", &[">="]),
    ("∧", &["&&", "&", "/\\"]), ("∨", &["||", "\\/"]), ("¬", &["!", "~"]),
    ("-", &["−", "–"]), ("*", &["×", "∗", "·"]), ("<", &["⟨"]), (">", &["⟩"]),
];

#[derive(Clone, Debug)]
pub struct Token {
    /// A word, a numeral, or a sign as [`SPELLINGS`] gives it first.
    pub text: String,
    /// The spelling that a sign has in the file, if that is another.
    spelling: Option<&'static str>,
    pub span: Span,
    /// Whether three spaces or a tab come before it, as they do between premises.
    pub is_far: bool,
}

#[derive(Clone)]
pub struct Tokens {
    all: Vec<Token>,
    pub position: usize,
    end: Span,
}

pub type Read<T> = Result<T, Diagnostic>;

/// A line without its comment and the space around it, and where that stands in the file.
#[derive(Clone, Copy)]
pub struct Line<'t> {
    pub text: &'t str,
    pub start: usize,
}

impl<'t> Line<'t> {
    pub fn span(self) -> Span {
        Span::new(self.start, self.start + self.text.len())
    }

    /// `part` is a slice of this line's text.
    pub fn part(self, part: &'t str) -> Line<'t> {
        let text = part.trim();
        Line { text, start: self.start + self.text.offset(text) }
    }

    /// Its first word, and the rest.
    pub fn split_word(self) -> (&'t str, Line<'t>) {
        let (word, rest) = self.text.split_at(self.text.find(char::is_whitespace).unwrap_or(self.text.len()));
        (word, self.part(rest))
    }

    pub fn error(self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error(self.span(), message)
    }
}

impl Tokens {
    pub fn of(line: Line) -> Read<Tokens> {
        let (mut all, mut rest) = (Vec::new(), line.text);
        loop {
            let start = rest.trim_start();
            let Ok((after, text)) = token(start) else { break };
            let gap = &rest[..rest.offset(start)];
            let span = Span::new(line.start + line.text.offset(start), line.start + line.text.offset(after));
            let is_far = gap.chars().count() >= 3 || gap.contains('\t');
            // A semantic bracket is two square ones, so that `]]` can also end two updates.
            let parts: &[&str] = match &*text {
                "⟦" => &["[", "["],
                "⟧" => &["]", "]"],
                text => &[text],
            };
            let written = &start[..start.offset(after)];
            let spellings =
                SPELLINGS.iter().filter(|(printed, _)| *printed == text).flat_map(|(_, all)| *all);
            let spelling = spellings.copied().find(|it| *it == written);
            all.extend(parts.iter().map(|&text| Token { text: text.to_owned(), spelling, span, is_far }));
            if all.len() > MOST_TOKENS {
                return Err(line
                    .error(format!("This line is longer than the limit of {MOST_TOKENS} words and signs.")));
            }
            rest = after;
        }
        let end = line.span().end;
        Ok(Tokens { all, position: 0, end: Span { start: end, end } })
    }

    /// The text of the token so many places on. It is empty past the end.
    pub fn ahead(&self, distance: usize) -> &str {
        self.all.get(self.position + distance).map_or("", |token| &token.text)
    }

    pub fn peek(&self) -> &str {
        self.ahead(0)
    }

    pub fn has(&self, text: &str) -> bool {
        self.all.iter().any(|token| token.text == text)
    }

    pub fn is_far(&self) -> bool {
        self.all.get(self.position).is_none_or(|token| token.is_far)
    }

    pub fn span(&self) -> Span {
        self.all.get(self.position).map_or(self.end, |token| token.span)
    }

    /// Passes over the next token if it is this one.
    pub fn take(&mut self, text: &str) -> bool {
        let is_next = self.peek() == text;
        self.position += usize::from(is_next);
        is_next
    }

    /// Passes over these words if they all come next.
    pub fn take_all(&mut self, texts: &[&str]) -> bool {
        let are_next = texts.iter().enumerate().all(|(distance, text)| self.ahead(distance) == *text);
        self.position += if are_next { texts.len() } else { 0 };
        are_next
    }

    pub fn expect(&mut self, text: &str) -> Read<()> {
        if self.take(text) { Ok(()) } else { Err(self.expected(&format!("`{text}`"))) }
    }

    pub fn expect_end(&self) -> Read<()> {
        if self.peek().is_empty() { Ok(()) } else { Err(self.expected("the end of the line")) }
    }

    pub fn expected(&self, what: &str) -> Diagnostic {
        let found = match self.all.get(self.position).and_then(|token| token.spelling).unwrap_or(self.peek())
        {
            "" => "the end of the line".to_owned(),
            text => format!("`{}`", text.chars().take(30).flat_map(printable).collect::<String>()),
        };
        let advice = advice(what, self).map(|it| format!(" {it}")).unwrap_or_default();
        Diagnostic::error(self.span(), format!("Expected {what}, but found {found}.{advice}"))
    }
}

fn printable(character: char) -> impl Iterator<Item = char> {
    let escaped = character.is_control().then(|| character.escape_debug());
    escaped.into_iter().flatten().chain((!character.is_control()).then_some(character))
}

/// Fails only at the end of the text.
fn token(text: &str) -> IResult<&str, String, ()> {
    let continues_word = |it: char| it.is_alphanumeric() || "_'’′″‴".contains(it);
    let word = recognize((satisfy(char::is_alphabetic), take_while(continues_word)));
    let numeral = take_while1(|it: char| it.is_ascii_digit());
    alt((
        word.map(|word: &str| fold(word).into_owned()),
        numeral.map(str::to_owned),
        sign,
        anychar.map(String::from),
    ))
    .parse(text)
}

fn sign(text: &str) -> IResult<&str, String, ()> {
    // In `<skip, s>=> s`, the `>` ends the configuration.
    if !text.starts_with(">=>") {
        for (printed, spellings) in SPELLINGS {
            if let Some(rest) = spellings.iter().find_map(|spelling| text.strip_prefix(spelling)) {
                return Ok((rest, (*printed).to_owned()));
            }
        }
    }
    Err(nom::Err::Error(()))
}
