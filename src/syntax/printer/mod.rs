//! Tree to text, on one line, with the parentheses that it takes to parse back to the same tree.
//!
//! The one pair beyond those is in `¬(x = 1)`, which nobody would read rightly without it.

mod constructs;
mod expressions;
mod forms;
mod statements;

use std::fmt;

pub use expressions::precedence;

use super::{Expression, Statement, superscript};
use crate::number::Number;

/// The marks that some courses write and others do not.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Dialect {
    /// `[x := 1]¹`
    pub labels: bool,
    /// `fi` and `od`
    pub closers: bool,
    /// `(a + b) + c`, where the point is the shape of the tree
    pub groups: bool,
}

#[derive(Clone, Copy)]
pub enum Piece<'t> {
    Keyword(&'t str),
    /// An operator or punctuation, with the spaces around it.
    Symbol(&'t str),
    Name(&'t str),
    /// What `print` prints, with its quotation marks.
    Text(&'t str),
    Number(&'t Number),
    Label(u32),
}

/// Where a node's text stands among the pieces.
#[derive(Clone, Copy, PartialEq)]
pub enum Edge {
    Start,
    End,
}

/// Receives the text. The provided methods let typeset output mark, name and cut parts of it.
pub trait Sink {
    fn piece(&mut self, piece: Piece);

    /// Once this is true the printer skips ahead, and the text no longer parses.
    fn is_full(&self) -> bool {
        false
    }

    /// Writes a name in place of the statement, if it has one.
    fn abbreviate(&mut self, _statement: &Statement) -> bool {
        false
    }

    fn statement_edge(&mut self, _statement: &Statement, _edge: Edge) {}

    fn expression_edge(&mut self, _expression: &Expression, _edge: Edge) {}
}

pub struct Printer<'s> {
    pub sink: &'s mut dyn Sink,
    pub dialect: Dialect,
}

impl Sink for String {
    fn piece(&mut self, piece: Piece) {
        match piece {
            Piece::Keyword(text) | Piece::Symbol(text) | Piece::Name(text) | Piece::Text(text) => {
                self.push_str(text)
            }
            Piece::Number(number) => self.push_str(&number.to_string()),
            Piece::Label(label) => self.extend(label.to_string().chars().filter_map(superscript)),
        }
    }
}

impl Statement {
    pub fn to_text(&self, dialect: Dialect) -> String {
        let mut text = String::new();
        Printer { sink: &mut text, dialect }.statement(self);
        text
    }
}

impl fmt::Display for Statement {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.to_text(Dialect::default()))
    }
}

impl fmt::Display for Expression {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let mut text = String::new();
        Printer { sink: &mut text, dialect: Dialect::default() }.expression(self);
        out.write_str(&text)
    }
}
