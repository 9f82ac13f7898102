//! The parser's place in the tokens, as an input that nom's combinators accept.

use std::borrow::Cow;
use std::cell::{Cell, RefCell};

use nom::IResult;
use nom::error::{ErrorKind, ParseError};

use super::labels::Labels;
use super::mistakes;
use super::outline::Mark;
use super::procedures::Procedures;
use super::separators::Separators;
use super::survey::{Contents, Survey};
use crate::syntax::limits::MAX_NESTING;
use crate::syntax::token::{Token, TokenKind};
use crate::syntax::wording::quote;
use crate::syntax::{Annotations, Diagnostic, Span, Variable, Variables};

pub type Parse<'p, T> = IResult<Input<'p>, T, Problem>;

/// The result of a parser that reads nothing, and only refuses or lets pass.
pub type Check = Checked<()>;

pub type Checked<T> = Result<T, nom::Err<Problem>>;

/// A rule of the grammar, for a caller to run once the function that chose it has left the stack.
pub type Rule<T> = for<'p> fn(Input<'p>) -> Parse<'p, T>;

pub enum Problem {
    /// Something else stands here, which another parser may read.
    NoMatch,
    /// The end of parsing. Boxed, because every stack frame has room for a result.
    Refused(Box<Diagnostic>),
}

/// What all parsers share.
pub struct Context<'p> {
    pub source: &'p str,
    pub survey: &'p Survey,
    pub labels: Labels,
    pub declared: RefCell<Vec<Variable>>,
    pub annotations: RefCell<Annotations>,
    pub outline: RefCell<Vec<Mark>>,
    pub variables: RefCell<Variables>,
    /// Where an `else` was last looked for in vain.
    pub no_else_at: Cell<Option<usize>>,
    /// Whether the program's head is over: a statement has been read outside every block.
    pub is_past_head: Cell<bool>,
    pub procedures: Procedures,
    pub separators: Separators,
}

#[derive(Clone, Copy)]
pub struct Input<'p> {
    pub context: &'p Context<'p>,
    /// The index of the next token.
    position: u32,
    pub nesting: Nesting,
    /// Whether `⇒`, `!`, `^` and chains of comparisons are read, and functions are not.
    pub in_assertion: bool,
}

#[derive(Clone, Copy, Default)]
pub struct Nesting {
    pub statements: u16,
    /// The declarations of a block wrap one another, though they are laid out side by side.
    pub declarations: u16,
    pub expressions: u16,
}

impl Nesting {
    pub fn of_statements(self) -> usize {
        usize::from(self.statements + self.declarations)
    }
}

impl<'p> Context<'p> {
    pub fn new(source: &'p str, survey: &'p Survey, variables: Variables) -> Context<'p> {
        Context {
            source,
            survey,
            labels: Labels::new(source, &survey.tokens),
            declared: RefCell::default(),
            annotations: RefCell::default(),
            outline: RefCell::default(),
            variables: RefCell::new(variables),
            no_else_at: Cell::default(),
            is_past_head: Cell::default(),
            procedures: Procedures::default(),
            separators: Separators::default(),
        }
    }
}

impl<'p> Input<'p> {
    pub fn new(context: &'p Context<'p>) -> Input<'p> {
        Input { context, position: 0, nesting: Nesting::default(), in_assertion: false }
    }

    pub fn survey(self) -> &'p Survey {
        self.context.survey
    }

    pub fn position(self) -> usize {
        self.position as usize
    }

    pub fn at(self, position: usize) -> Input<'p> {
        Input { position: position.min(self.survey().tokens.len()) as u32, ..self }
    }

    /// At the first token that starts at this byte of the source, or later.
    pub fn at_offset(self, offset: u32) -> Input<'p> {
        self.at(self.survey().tokens.partition_point(|token| token.span.start < offset))
    }

    /// This place and each later one that has a token.
    pub fn onwards(self) -> impl Iterator<Item = Input<'p>> {
        (self.position()..self.survey().tokens.len()).map(move |position| self.at(position))
    }

    pub fn skip(self, count: usize) -> Input<'p> {
        self.at(self.position() + count)
    }

    /// Past the next token, if it is of this kind.
    pub fn skip_any(self, kind: impl Into<TokenKind>) -> Input<'p> {
        self.skip(usize::from(self.is(kind)))
    }

    pub fn at_depth_of(self, other: Input) -> Input<'p> {
        Input { nesting: other.nesting, ..self }
    }

    /// One token earlier, unless this is the start.
    pub fn back(self) -> Input<'p> {
        self.at(self.position().saturating_sub(1))
    }

    pub fn remaining(self) -> &'p [Token] {
        &self.survey().tokens[self.position()..]
    }

    /// The next token.
    pub fn token(self) -> &'p Token {
        self.survey().tokens.get(self.position()).unwrap_or(&self.survey().end_of_text)
    }

    pub fn kind(self) -> TokenKind {
        self.token().kind
    }

    pub fn is(self, kind: impl Into<TokenKind>) -> bool {
        self.kind() == kind.into()
    }

    pub fn span(self) -> Span {
        self.token().span
    }

    pub fn text(self) -> &'p str {
        self.token().text(self.context.source)
    }

    pub fn folded(self) -> Cow<'p, str> {
        self.token().folded(self.context.source)
    }

    pub fn quoted(self) -> String {
        quote(self.text())
    }

    /// The line of the next token, as messages count it. Unlike [`Token::line`], it ignores form feeds.
    pub fn line_number(self) -> usize {
        self.span().line_and_column(self.context.source).0
    }

    /// All that is read on the way to `rest`.
    pub fn span_until(self, rest: Input) -> Span {
        self.span().to(rest.back().span())
    }

    pub fn text_until(self, rest: Input) -> &'p str {
        self.span_until(rest).text(self.context.source)
    }

    /// The empty span after the last token read, for a part that is implied.
    pub fn gap(self) -> Span {
        let end = if self.position == 0 { 0 } else { self.back().span().end };
        Span { start: end, end }
    }

    pub fn starts_line(self) -> bool {
        self.position == 0 || self.back().token().line != self.token().line
    }

    /// Whether the next token is this word, in any case.
    pub fn is_among(self, words: &[&str]) -> bool {
        let written = self.folded();
        words.iter().any(|word| word.eq_ignore_ascii_case(&written))
    }

    /// This place and each later one before `end`.
    pub fn until(self, end: Input) -> impl Iterator<Item = Input<'p>> + use<'p> {
        (self.position()..end.position()).map(move |position| self.at(position))
    }

    pub fn touches_previous(self) -> bool {
        self.position > 0 && self.back().token().touches(*self.token())
    }

    /// What the bracket that opens here holds.
    pub fn contents(self) -> Contents {
        self.survey().contents(self.position())
    }

    /// The place after the partner of the bracket that opens here.
    pub fn after_brackets(self) -> Option<Input<'p>> {
        self.contents().length.map(|length| self.skip(length as usize + 1))
    }

    /// The variable that the next token names.
    pub fn intern(self) -> Variable {
        self.context.variables.borrow_mut().intern(&self.folded())
    }
}

/// Reads one token of this kind, and gives the place where it stood.
pub fn token<'p>(kind: impl Into<TokenKind>) -> impl Fn(Input<'p>) -> Parse<'p, Input<'p>> {
    let kind = kind.into();
    move |input| {
        if input.is(kind) { Ok((input.skip(1), input)) } else { Err(nom::Err::Error(Problem::NoMatch)) }
    }
}

/// Like [`token`], where nothing else will do.
pub fn expect<'p>(
    kind: impl Into<TokenKind>,
    description: &'static str,
) -> impl Fn(Input<'p>) -> Parse<'p, Input<'p>> {
    let kind = kind.into();
    move |input| read_expected(input, kind, description)
}

/// One copy for every use of [`expect`], to keep the download small.
#[inline(never)]
fn read_expected<'p>(input: Input<'p>, kind: TokenKind, description: &str) -> Parse<'p, Input<'p>> {
    token(kind)(input).or_else(|_| refuse(mistakes::expected(input, description)))
}

/// Runs the rule one level deeper, by the count that `level` picks.
#[inline(always)]
pub fn nested<'p, T>(level: fn(&mut Nesting) -> &mut u16, rule: Rule<T>, input: Input<'p>) -> Parse<'p, T> {
    let (rest, value) = rule(deeper(level, input)?)?;
    Ok((rest.at_depth_of(input), value))
}

/// The same place, one level deeper. All recursion passes here.
#[inline(never)]
pub fn deeper<'p>(level: fn(&mut Nesting) -> &mut u16, mut input: Input<'p>) -> Checked<Input<'p>> {
    *level(&mut input.nesting) += 1;
    let depth = input.nesting.of_statements().max(input.nesting.expressions.into());
    if depth > MAX_NESTING { refuse(mistakes::too_deep(input)) } else { Ok(input) }
}

pub fn refuse<T>(diagnostic: Diagnostic) -> Result<T, nom::Err<Problem>> {
    Err(nom::Err::Failure(Problem::Refused(boxed(diagnostic))))
}

#[cold]
#[inline(never)]
fn boxed(diagnostic: Diagnostic) -> Box<Diagnostic> {
    Box::new(diagnostic)
}

impl ParseError<Input<'_>> for Problem {
    fn from_error_kind(_: Input, _: ErrorKind) -> Problem {
        Problem::NoMatch
    }

    fn append(_: Input, _: ErrorKind, other: Problem) -> Problem {
        other
    }
}
