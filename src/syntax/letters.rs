//! The letters of a law: `S` for any statement, and `b` for any test.

use std::rc::Rc;

use super::variable::subscript;
use super::{
    BuiltIn, Expression, ExpressionKind, Form, Item, Part, Sort, Span, Statement, StatementKind, fold,
};

/// Part of every message about a letter that stands where none is read.
pub const LETTERS_ARE_FOR_COMPARE: &str = "Letters are only for Compare and `equiv`.";

/// Gives what the letter with this name stands for.
pub type Meanings<'m> = &'m dyn Fn(&str) -> Option<Part>;

/// The one name that all spellings of a letter have, such as `S₁′` for `S1'`. `None` unless the word is
/// `initial` with nothing but digits and primes after it.
pub fn letter_name(initial: char, word: &str) -> Option<String> {
    let mut name = initial.to_string();
    for mark in fold(word).strip_prefix(initial)?.chars() {
        match mark {
            '0'..='9' => name += &subscript(mark as usize - '0' as usize),
            '₀'..='₉' => name.push(mark),
            '\'' | '’' | '′' => name.push('′'),
            '″' => name += "′′",
            _ => return None,
        }
    }
    Some(name)
}

impl StatementKind {
    pub(super) fn letter(name: &str) -> StatementKind {
        let form =
            Form { items: vec![Item::Hole(Sort::Other, "S".to_owned())], built_in: Some(BuiltIn::Letter) };
        StatementKind::Form(Rc::new(form), [Part::Name(name.into())].into())
    }
}

impl Statement {
    /// Its name, if it is a letter.
    pub fn letter(&self) -> Option<&str> {
        match (self.built_in(), self.kind().form_parts()) {
            (Some(BuiltIn::Letter), [Part::Name(name)]) => Some(name),
            _ => None,
        }
    }

    /// The name and the place of each use of a letter in it.
    pub fn letters(&self) -> Vec<(&str, Span)> {
        let mut found = Vec::new();
        for statement in self.descendants() {
            found.extend(statement.letter().map(|name| (name, statement.span())));
            for term in statement.kind().expressions().flat_map(Expression::descendants) {
                found.extend(term.letter().map(|name| (name, term.span())));
            }
        }
        found
    }

    /// With each letter replaced by what it stands for, which takes over the letter's place and label.
    pub fn instance(&self, meanings: Meanings) -> Statement {
        let (links, last) = self.links();
        let mut rest = last.with_kind(last.kind_in_instance(meanings));
        for (whole, first) in links.into_iter().rev() {
            rest = whole.with_kind(StatementKind::Sequence(first.instance(meanings), rest));
        }
        rest
    }

    fn kind_in_instance(&self, meanings: Meanings) -> StatementKind {
        use StatementKind::*;
        if let Some(Part::Statement(meaning)) = self.letter().and_then(meanings) {
            return meaning.kind().clone();
        }
        let mut kind = self.kind().clone();
        let statement = |part: &mut Statement| *part = part.instance(meanings);
        let test = |part: &mut Expression| *part = part.instance(meanings);
        match &mut kind {
            Assign(..) | Skip | Raise(_) => {}
            Sequence(first, second) | Handle(first, _, second) => {
                [first, second].into_iter().for_each(statement)
            }
            If(condition, yes, no) => {
                test(condition);
                [yes, no].into_iter().for_each(statement);
            }
            While(condition, body) => {
                test(condition);
                statement(body);
            }
            Let(_, _, body) => statement(body),
            Form(_, parts) => {
                for part in parts {
                    match part {
                        Part::Statement(inner) => statement(inner),
                        Part::Expression(inner) => test(inner),
                        _ => {}
                    }
                }
            }
        }
        kind
    }
}

impl Expression {
    /// Its name, if it is a letter.
    pub fn letter(&self) -> Option<&str> {
        match self.kind() {
            ExpressionKind::Variable(variable) if variable.is_letter() => Some(variable.name()),
            _ => None,
        }
    }

    fn instance(&self, meanings: Meanings) -> Expression {
        let (first, links) = self.chain();
        let mut left = match (first.letter().and_then(meanings), first.kind()) {
            (Some(Part::Expression(meaning)), _) => first.with_kind(meaning.kind().clone()),
            (_, ExpressionKind::Not(inner)) => first.with_part(0, inner.instance(meanings)),
            _ => first.clone(),
        };
        for link in links {
            left = link.whole.with_kind(ExpressionKind::Binary(
                link.operator,
                left,
                link.right.instance(meanings),
            ));
        }
        left
    }
}
