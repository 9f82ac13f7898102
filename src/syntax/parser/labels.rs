//! The labels of `[x := 1]¹`. Where none is written, the next free number is used.

use std::cell::Cell;
use std::mem::replace;

use nom::Parser;
use nom::combinator::opt;

use super::input::{Input, Parse, refuse, token};
use crate::syntax::characters::superscript_value;
use crate::syntax::token::{Token, TokenKind};
use crate::syntax::{Diagnostic, Span};

pub struct Labels {
    /// Sorted.
    written: Vec<u32>,
    last_automatic: Cell<u32>,
}

impl Labels {
    pub fn new(source: &str, tokens: &[Token]) -> Labels {
        let mut written: Vec<u32> = written(source, tokens).map(|(label, _)| label).collect();
        written.sort();
        Labels { written, last_automatic: Cell::new(0) }
    }

    /// Each label of the program's `tokens` that has been written before, with its place.
    pub fn repeated<'t>(&'t self, source: &'t str, tokens: &'t [Token]) -> impl Iterator<Item = (u32, Span)> {
        let mut is_seen = vec![false; self.written.len()];
        written(source, tokens).filter(move |(label, _)| {
            replace(&mut is_seen[self.written.partition_point(|other| other < label)], true)
        })
    }

    pub fn automatic(&self) -> u32 {
        let mut label = self.last_automatic.get() + 1;
        while self.written.binary_search(&label).is_ok() {
            label += 1;
        }
        self.last_automatic.set(label);
        label
    }
}

/// The label that is written here, or else an automatic one.
pub fn label(input: Input<'_>) -> Parse<'_, u32> {
    let (rest, written) = opt(token(TokenKind::Label)).parse(input)?;
    match written.map(|written| value(written.text())) {
        None => Ok((rest, input.context.labels.automatic())),
        Some(Some(label)) => Ok((rest, label)),
        Some(None) => refuse(Diagnostic::error(input.span(), "A label can have at most 9 digits.")),
    }
}

fn written(source: &str, tokens: &[Token]) -> impl Iterator<Item = (u32, Span)> {
    let labels = tokens.iter().filter(|token| token.kind == TokenKind::Label);
    labels.filter_map(move |token| Some((value(token.text(source))?, token.span)))
}

/// `None` for a label that is too large.
fn value(text: &str) -> Option<u32> {
    let mut digits = text.chars().filter_map(|it| it.to_digit(10).or_else(|| superscript_value(it)));
    digits.try_fold(0, |value, digit| (value < 100_000_000).then(|| value * 10 + digit))
}
