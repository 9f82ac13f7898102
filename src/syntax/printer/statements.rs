//! Writes a statement, with the brackets that keep its parts together.

use super::{Edge, Piece, Printer};
use crate::syntax::{Expression, Form, Item, Part, Sort, Statement, StatementKind};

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
                self.keyword(" then ");
                self.body(yes);
                self.keyword(" else ");
                self.body(no);
                self.closer(" fi");
            }
            StatementKind::While(test, body) => {
                self.keyword("while ");
                self.block(statement, |printer| printer.expression(test));
                self.keyword(" do ");
                self.body(body);
                self.closer(" od");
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

    fn body(&mut self, body: &Statement) {
        if self.dialect.closers { self.statement(body) } else { self.single(body) }
    }

    /// A place that holds one statement.
    fn single(&mut self, statement: &Statement) {
        self.enclosed(statement, is_sequence(statement) || infix_word(statement).is_some());
    }

    /// A name needs no brackets.
    fn enclosed(&mut self, statement: &Statement, needs_brackets: bool) {
        if !self.sink.abbreviate(statement) {
            self.bracketed_if(needs_brackets, |printer| printer.spelled_out(statement));
        }
    }

    fn form(&mut self, whole: &Statement, form: &Form, parts: &[Part]) {
        let mut parts = parts.iter();
        for (index, item) in form.items.iter().enumerate() {
            if form.has_space_before(index) {
                self.symbol(" ");
            }
            match item {
                Item::Word(word) => self.keyword(word),
                Item::Sign(sign) => self.symbol(sign),
                Item::Hole(..) => match (parts.next(), form.items.get(index + 1)) {
                    (Some(Part::Statement(part)), None) => self.single(part),
                    (Some(Part::Statement(part)), Some(next)) => {
                        self.enclosed(part, self.needs_brackets_before(next.text(), part, form));
                    }
                    (Some(Part::Expression(part)), _) if form.first_test() == Some(index) => {
                        self.block(whole, |printer| printer.expression(part));
                    }
                    (Some(Part::Expression(part)), _) => self.expression(part),
                    (Some(part), _) => self.part(part),
                    (None, _) => {}
                },
            }
        }
    }

    pub fn part(&mut self, part: &Part) {
        match part {
            Part::Statement(statement) => self.single(statement),
            Part::Expression(expression) => self.expression(expression),
            Part::Variable(variable) => self.sink.piece(Piece::Name(variable.name())),
            Part::Name(name) => self.sink.piece(Piece::Name(name)),
            Part::Text(text) => self.symbol(&format!("\"{text}\"")),
            Part::Location(number) => self.sink.piece(Piece::Name(&format!("ℓ{number}"))),
            Part::List(items) => {
                for (index, item) in items.iter().enumerate() {
                    self.symbol(if index == 0 { "" } else { ", " });
                    self.part(item);
                }
            }
        }
    }

    /// Whether a part of `form` needs brackets, if the word or sign `next` follows it.
    fn needs_brackets_before(&self, next: &str, part: &Statement, form: &Form) -> bool {
        let would_regroup = if form.is_infix() {
            is_sequence(part) || infix_word(part).is_some_and(|word| word != next)
        } else {
            part.sequence().any(|item| infix_word(item) == Some(next))
        };
        would_regroup || (matches!(next, "or" | "and") && self.ends_with_test(part))
    }

    /// Whether its text ends with a test, which an `or` would continue.
    fn ends_with_test(&self, statement: &Statement) -> bool {
        let mut last = statement.sequence().last().unwrap_or(statement);
        loop {
            last = match last.kind() {
                StatementKind::If(.., body) | StatementKind::While(_, body) if !self.dialect.closers => body,
                StatementKind::Let(.., body) => body,
                StatementKind::Form(form, parts) => match (form.items.last(), parts.last()) {
                    (Some(Item::Hole(..)), Some(Part::Statement(body))) => body,
                    (item, _) => return matches!(item, Some(Item::Hole(Sort::Test, _))),
                },
                _ => return false,
            };
            if is_sequence(last) || infix_word(last).is_some() {
                return false;
            }
        }
    }

    fn block(&mut self, owner: &Statement, contents: impl FnOnce(&mut Self)) {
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

    fn keyword(&mut self, word: &str) {
        self.sink.piece(Piece::Keyword(word));
    }

    fn symbol(&mut self, symbol: &str) {
        self.sink.piece(Piece::Symbol(symbol));
    }
}

fn is_sequence(statement: &Statement) -> bool {
    matches!(statement.kind(), StatementKind::Sequence(..))
}

fn infix_word(statement: &Statement) -> Option<&str> {
    match statement.kind() {
        StatementKind::Form(form, _) if form.is_infix() => Some(form.word()),
        _ => None,
    }
}
