//! Writes a statement as its `syntax` line says.

use super::Printer;
use super::statements::{infix_word, is_sequence};
use crate::syntax::{BuiltIn, Form, Item, Part, Sort, Statement, StatementKind};

impl Printer<'_> {
    pub(super) fn declared(&mut self, whole: &Statement, form: &Form, parts: &[Part]) {
        let mut parts = parts.iter();
        for (index, item) in form.items.iter().enumerate() {
            if form.has_space_before(index) {
                self.symbol(" ");
            }
            match item {
                Item::Word(word) => self.keyword(word),
                Item::Sign(sign) => self.symbol(sign),
                Item::Hole(..) => match (parts.next(), form.items.get(index + 1)) {
                    (Some(Part::Statement(part)), None) if form.built_in == Some(BuiltIn::For) => {
                        self.loop_body(part)
                    }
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

    /// Whether a part of `form` needs brackets, if the word or sign `next` follows it.
    fn needs_brackets_before(&self, next: &str, part: &Statement, form: &Form) -> bool {
        let would_regroup = if form.built_in == Some(BuiltIn::DoWhile) {
            is_sequence(part) || infix_word(part).is_some()
        } else if form.is_infix() {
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
                _ if self.dialect.closers
                    && matches!(last.built_in(), Some(BuiltIn::For | BuiltIn::IfAny | BuiltIn::WhileAny)) =>
                {
                    return false;
                }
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
}
