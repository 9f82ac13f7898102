//! Reads machine code as people type it: any case, with `:`, `;` or white space between.

use std::ops::RangeInclusive;

use nom::bytes::complete::{take_while, take_while1};
use nom::character::complete::{digit1, one_of};
use nom::combinator::{opt, recognize};
use nom::{IResult, Parser};

use super::code::{Code, Instruction, Operation, PLAIN};
use crate::number::Number;
use crate::syntax::{Diagnostic, MAX_NESTING, Span, Variables, check_length, fold, read_numeral};

/// A compiled test nests one `BRANCH` for each of `∧` and `∨` inside a pair of brackets.
const MAX_DEPTH: usize = 2 * MAX_NESTING + 2;
const DASHES: &str = "-−–";
const ACCENTS: RangeInclusive<char> = '\u{300}'..='\u{36F}';

pub fn read_code(text: &str, variables: &mut Variables) -> Result<Code, Diagnostic> {
    check_length(text)?;
    let mut reader = Reader { text, rest: text, variables };
    let code = reader.code(0)?;
    match reader.rest.is_empty() {
        true => Ok(code),
        false => Err(reader.expected("an instruction")),
    }
}

fn is_latin_letter(character: char) -> bool {
    fold(character.encode_utf8(&mut [0; 4])).bytes().all(|it| it.is_ascii_alphabetic())
}

struct Reader<'t> {
    text: &'t str,
    rest: &'t str,
    variables: &'t mut Variables,
}

impl<'t> Reader<'t> {
    fn code(&mut self, depth: usize) -> Result<Code, Diagnostic> {
        let mut code = Code::new();
        loop {
            self.skip(":;ε");
            let start = self.offset();
            let Some(word) = self.take(take_while1(is_latin_letter)) else {
                return Ok(code);
            };
            let span = Span::new(start, self.offset());
            let operation = self.operation(&fold(word).to_ascii_uppercase(), span, depth)?;
            code.push(Instruction { operation, span: Span::new(start, self.offset()) });
        }
    }

    fn operation(&mut self, word: &str, span: Span, depth: usize) -> Result<Operation, Diagnostic> {
        Ok(match word {
            "PUSH" => Operation::Push(self.numeral()?),
            "FETCH" | "STORE" => {
                self.dash(word)?;
                let is_name =
                    |it: char| it.is_alphanumeric() || "_'’′″".contains(it) || ACCENTS.contains(&it);
                let name = self.take(take_while1(is_name)).filter(|name| !name.starts_with(char::is_numeric));
                let name = name.ok_or_else(|| {
                    Diagnostic::error(span, format!("`{word}` needs a variable, as in `{word}-x`."))
                })?;
                let variable = self.variables.intern(&fold(name));
                if word == "FETCH" { Operation::Fetch(variable) } else { Operation::Store(variable) }
            }
            "BRANCH" | "LOOP" if depth >= MAX_DEPTH => {
                return Err(Diagnostic::error(
                    span,
                    format!("The code nests deeper than the limit of {MAX_DEPTH} levels."),
                ));
            }
            "BRANCH" => Operation::Branch(self.parts(depth + 1)?),
            "LOOP" => Operation::Loop(self.parts(depth + 1)?),
            _ => PLAIN.into_iter().find(|plain| plain.mnemonic() == word).ok_or_else(|| {
                let known = PLAIN.map(|plain| plain.mnemonic()).join(", ");
                let word: String = word.chars().take(20).collect();
                let message = format!(
                    "`{word}` is no instruction. They are PUSH-n, FETCH-x, STORE-x, BRANCH, LOOP, {known}."
                );
                Diagnostic::error(span, message)
            })?,
        })
    }

    fn numeral(&mut self) -> Result<Number, Diagnostic> {
        self.dash("PUSH")?;
        let start = self.offset();
        let text = self
            .take(recognize((opt(one_of(DASHES)), digit1)))
            .ok_or_else(|| self.expected("a whole number"))?;
        read_numeral(&text.replace(|it| DASHES.contains(it), "-"), Span::new(start, self.offset()))
    }

    fn parts(&mut self, depth: usize) -> Result<Box<[Code; 2]>, Diagnostic> {
        self.mark("(")?;
        let first = self.code(depth)?;
        self.mark(",")?;
        let second = self.code(depth)?;
        self.mark(")")?;
        Ok(Box::new([first, second]))
    }

    fn dash(&mut self, word: &str) -> Result<(), Diagnostic> {
        let dash = self.take(recognize(one_of(DASHES)));
        dash.map(drop).ok_or_else(|| self.expected(&format!("`-` after `{word}`")))
    }

    fn mark(&mut self, mark: &str) -> Result<(), Diagnostic> {
        self.skip("");
        self.take(recognize(one_of(mark))).map(drop).ok_or_else(|| self.expected(&format!("`{mark}`")))
    }

    /// Passes over white space, comments and the given separators.
    fn skip(&mut self, separators: &str) {
        loop {
            self.take(take_while(|it: char| {
                it.is_whitespace() || "\u{feff}\u{200b}".contains(it) || separators.contains(it)
            }));
            if !(self.rest.starts_with('#') || self.rest.starts_with("//")) {
                return;
            }
            self.take(take_while(|it| it != '\n'));
        }
    }

    fn take(&mut self, mut parser: impl Parser<&'t str, Output = &'t str, Error = ()>) -> Option<&'t str> {
        let result: IResult<_, _, ()> = parser.parse(self.rest);
        let (rest, taken) = result.ok()?;
        self.rest = rest;
        Some(taken)
    }

    fn expected(&self, what: &str) -> Diagnostic {
        let (found, length) = match self.rest.chars().next() {
            Some(next) => (format!("`{}`", next.escape_debug()), next.len_utf8()),
            None => ("the end of the code".to_owned(), 0),
        };
        Diagnostic::error(
            Span::new(self.offset(), self.offset() + length),
            format!("Expected {what}, but found {found}."),
        )
    }

    fn offset(&self) -> usize {
        self.text.len() - self.rest.len()
    }
}
