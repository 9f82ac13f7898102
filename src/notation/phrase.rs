//! Statements and expressions as formulas, cut short where they would be too long to read.

use super::value::{number, variable};
use super::{Abbreviations, Alphabet, Face, Formula, Level, Mark};
use crate::number::Number;
use crate::rules::Phrase;
use crate::syntax::{Dialect, Edge, Expression, Piece, Printer, Sink, Statement};

/// An operator with the minus and the star of a book in place of the keyboard's.
pub fn typeset(symbol: &str) -> String {
    symbol.replace('-', "−").replace('*', "∗")
}

pub(super) struct Typesetter<'a> {
    pub dialect: Dialect,
    pub alphabet: Alphabet,
    /// The names to use, and where to note those that were used.
    pub names: Option<(&'a Abbreviations, &'a mut Vec<Statement>)>,
    /// The node to mark as what happens next, where it first occurs.
    pub redex: Option<Phrase>,
    /// A copy of a statement, and the statement whose name it goes by.
    pub copied: Option<(Statement, Statement)>,
    formula: Formula,
    mark: Mark,
    room: usize,
    is_cut: bool,
    /// A `^` is waiting to see whether its exponent can be raised.
    has_power: bool,
}

impl Typesetter<'_> {
    /// `room` is about how many characters it may write.
    pub fn new(room: usize) -> Self {
        let (formula, dialect, alphabet) = Default::default();
        Typesetter {
            dialect,
            alphabet,
            names: None,
            redex: None,
            copied: None,
            formula,
            mark: Mark::None,
            room,
            is_cut: false,
            has_power: false,
        }
    }

    pub fn statement(self, statement: &Statement) -> Formula {
        self.print(|printer| printer.statement(statement))
    }

    pub fn spelled_out(self, statement: &Statement) -> Formula {
        self.print(|printer| printer.spelled_out(statement))
    }

    pub fn expression(self, expression: &Expression) -> Formula {
        self.print(|printer| printer.expression(expression))
    }

    fn print(mut self, what: impl FnOnce(&mut Printer)) -> Formula {
        let dialect = self.dialect;
        what(&mut Printer { sink: &mut self, dialect });
        self.alphabet.respell(self.formula)
    }

    fn write(&mut self, part: Formula) {
        if self.is_cut {
            return;
        }
        self.room = self.room.saturating_sub(part.width());
        self.formula.append(part.marked(self.mark));
        if self.room == 0 {
            self.is_cut = true;
            self.formula.push(" ⋯", Face::Plain);
        }
    }

    fn redex_edge(&mut self, edge: Edge) {
        self.mark = if edge == Edge::Start { Mark::Next } else { Mark::None };
        if edge == Edge::End {
            self.redex = None;
        }
    }
}

impl Sink for Typesetter<'_> {
    fn piece(&mut self, piece: Piece) {
        let is_exponent = std::mem::take(&mut self.has_power);
        self.write(match piece {
            _ if self.is_cut => return,
            Piece::Symbol("^") => return self.has_power = true,
            Piece::Name(name) if is_exponent => variable(name).at(Level::Superscript),
            Piece::Number(it @ Number::Small(_)) if is_exponent => number(it).at(Level::Superscript),
            Piece::Number(it) if is_exponent => Formula::of("^", Face::Plain).then(number(it)),
            Piece::Symbol(bracket) if is_exponent => Formula::of(&format!("^{bracket}"), Face::Plain),
            Piece::Keyword(word) => Formula::of(word, Face::Keyword),
            Piece::Symbol(arrow @ (" -> " | "->")) => Formula::of(&arrow.replace("->", "→"), Face::Plain),
            Piece::Symbol(symbol) => Formula::of(&typeset(symbol), Face::Plain),
            Piece::Name(name) => variable(name),
            Piece::Text(text) => Formula::of(text, Face::Prose),
            Piece::Number(it) => number(it),
            Piece::Label(label) => Formula::of(&label.to_string(), Face::Plain).at(Level::Superscript),
        });
    }

    fn is_full(&self) -> bool {
        self.is_cut
    }

    fn abbreviate(&mut self, statement: &Statement) -> bool {
        let is_redex = matches!(&self.redex, Some(Phrase::Statement(redex)) if redex.is(statement));
        let original = self.copied.clone().filter(|(copy, _)| copy.is(statement)).map(|(_, it)| it);
        let statement = original.as_ref().unwrap_or(statement);
        let Some((names, used)) = self.names.as_mut().filter(|_| !self.is_cut) else { return false };
        let Some(name) = names.name(statement) else { return false };
        if !used.iter().any(|known| known.is(statement)) {
            used.push(statement.clone());
        }
        if is_redex {
            self.redex_edge(Edge::Start);
        }
        self.write(name);
        if is_redex {
            self.redex_edge(Edge::End);
        }
        true
    }

    fn statement_edge(&mut self, statement: &Statement, edge: Edge) {
        if matches!(&self.redex, Some(Phrase::Statement(redex)) if redex.is(statement)) {
            self.redex_edge(edge);
        }
    }

    fn expression_edge(&mut self, expression: &Expression, edge: Edge) {
        if matches!(&self.redex, Some(Phrase::Expression(redex)) if redex.is(expression)) {
            self.redex_edge(edge);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rules::built_in_forms;
    use crate::syntax::{Variables, parse_program};

    #[test]
    fn the_words_of_a_declared_statement_are_keywords() {
        let source = "repeat until := 1 until x = 1";
        let parsed = parse_program(source, &built_in_forms(), &mut Variables::default()).unwrap();
        let formula = Typesetter::new(100).statement(&parsed.program.body);
        let with_face =
            |face| Vec::from_iter(formula.0.iter().filter(|it| it.face == face).map(|it| &it.text));
        assert_eq!(with_face(Face::Keyword), ["repeat", "until"]);
        assert_eq!(with_face(Face::Variable), ["until", "x"]);
    }
}
