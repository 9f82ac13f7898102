//! Writes a statement, with the brackets that keep its parts together.

use super::{Edge, Piece, Printer};
use crate::syntax::{Expression, Statement, StatementKind};

impl Printer<'_> {
    pub fn statement(&mut self, statement: &Statement) {
        if !self.sink.abbreviate(statement) {
            self.spelled_out(statement);
        }
    }

    /// The statement itself, even if it has a name.
    pub fn spelled_out(&mut self, statement: &Statement) {
        if self.sink.is_full() {
            return;
        }
        self.sink.statement_edge(statement, Edge::Start);
        match statement.kind() {
            StatementKind::Assign(variable, value) => self.block(statement, |printer| {
                printer.sink.piece(Piece::Name(variable.name()));
                printer.symbol(" := ");
                printer.expression(value);
            }),
            StatementKind::Skip => self.block(statement, |printer| printer.keyword("skip")),
            StatementKind::Sequence(..) => self.sequence(statement),
            StatementKind::If(test, yes, no) => {
                self.keyword("if ");
                self.block(statement, |printer| printer.expression(test));
                self.branches(yes, no);
            }
            StatementKind::While(test, body) => {
                self.keyword("while ");
                self.block(statement, |printer| printer.expression(test));
                self.keyword(" do ");
                self.loop_body(body);
            }
            StatementKind::Let(variable, value, body) => {
                self.binding(variable.name(), value);
                self.single(body);
            }
            StatementKind::Handle(body, exception, handler) => {
                self.keyword("begin ");
                self.statement(body);
                self.keyword(" handle ");
                self.sink.piece(Piece::Name(exception));
                self.symbol(": ");
                self.statement(handler);
                self.keyword(" end");
            }
            StatementKind::Raise(exception) => {
                self.keyword("raise ");
                self.sink.piece(Piece::Name(exception));
            }
            StatementKind::Form(form, parts) => self.form(statement, form, parts),
        }
        self.sink.statement_edge(statement, Edge::End);
    }

    fn sequence(&mut self, statement: &Statement) {
        let mut rest = statement;
        while let StatementKind::Sequence(first, second) = rest.kind() {
            self.enclosed(first, is_sequence(first));
            self.symbol("; ");
            if self.sink.is_full() || self.sink.abbreviate(second) {
                return;
            }
            rest = second;
        }
        self.spelled_out(rest);
    }

    pub(super) fn branches(&mut self, yes: &Statement, no: &Statement) {
        self.keyword(" then ");
        self.body(yes);
        self.keyword(" else ");
        self.body(no);
        self.closer(" fi");
    }

    pub(super) fn loop_body(&mut self, body: &Statement) {
        self.body(body);
        self.closer(" od");
    }

    fn body(&mut self, body: &Statement) {
        if self.dialect.closers { self.statement(body) } else { self.single(body) }
    }

    /// A place that holds one statement.
    pub(super) fn single(&mut self, statement: &Statement) {
        self.enclosed(statement, is_sequence(statement) || infix_word(statement).is_some());
    }

    /// A name needs no brackets.
    pub(super) fn enclosed(&mut self, statement: &Statement, needs_brackets: bool) {
        if !self.sink.abbreviate(statement) {
            self.bracketed_if(needs_brackets, |printer| printer.spelled_out(statement));
        }
    }

    pub(super) fn block(&mut self, owner: &Statement, contents: impl FnOnce(&mut Self)) {
        let Some(label) = owner.label().filter(|_| self.dialect.labels) else {
            return contents(self);
        };
        self.symbol("[");
        contents(self);
        self.symbol("]");
        self.sink.piece(Piece::Label(label));
    }

    fn binding(&mut self, name: &str, value: &Expression) {
        self.keyword("let ");
        self.sink.piece(Piece::Name(name));
        self.symbol(" = ");
        self.expression(value);
        self.keyword(" in ");
    }

    fn bracketed_if(&mut self, is_bracketed: bool, contents: impl FnOnce(&mut Self)) {
        if is_bracketed {
            self.symbol("(");
        }
        contents(self);
        if is_bracketed {
            self.symbol(")");
        }
    }

    fn closer(&mut self, word: &str) {
        if self.dialect.closers {
            self.keyword(word);
        }
    }

    pub(super) fn keyword(&mut self, word: &str) {
        self.sink.piece(Piece::Keyword(word));
    }

    pub(super) fn symbol(&mut self, symbol: &str) {
        self.sink.piece(Piece::Symbol(symbol));
    }
}

pub fn is_sequence(statement: &Statement) -> bool {
    matches!(statement.kind(), StatementKind::Sequence(..))
}

pub fn infix_word(statement: &Statement) -> Option<&str> {
    match statement.kind() {
        StatementKind::Form(form, _) if form.is_infix() => Some(form.word()),
        _ => None,
    }
}
