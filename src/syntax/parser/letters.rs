//! Reads the letters of a law, and says so where a letter stands in a text that may have none.

use super::input::{Input, Parse};
use super::place_of_error;
use crate::syntax::letters::{LETTERS_ARE_FOR_COMPARE, letter_name};
use crate::syntax::limits::MAX_WARNINGS;
use crate::syntax::token::{Keyword, TokenKind};
use crate::syntax::{Diagnostic, Edit, Item, Sort, Statement, StatementKind, Variable, Variables};

/// The marker has found that a lone `S` stands here.
pub fn statement(input: Input<'_>) -> Parse<'_, Statement> {
    let kind = StatementKind::letter(&letter_name('S', input.text()).unwrap_or_default());
    Ok((input.skip(1), Statement::labelled(kind, input.span(), Some(input.context.labels.automatic()))))
}

/// The letter here, if it is a `b` where a test belongs, and nothing goes on to compare it or reckon with it.
#[inline(never)]
pub fn test(input: Input) -> Option<Variable> {
    let forms = &input.survey().forms;
    if !forms.has_letters() || input.in_assertion {
        return None;
    }
    let name = letter_name('b', input.text())?;
    let (mut before, mut after) = (input.back(), input.skip(1));
    while matches!(before.kind(), TokenKind::Open(_)) && before.position() > 0 {
        before = before.back();
    }
    while matches!(after.kind(), TokenKind::Close(_)) {
        after = after.skip(1);
    }
    let is_place_of_test = match before.kind() {
        TokenKind::Keyword(Keyword::If | Keyword::While) | TokenKind::Not => true,
        TokenKind::Operator(operator) => operator.is_connective(),
        TokenKind::Form(place) => matches!(forms.item(place.next()), Some(Item::Hole(Sort::Test, _))),
        _ => false,
    };
    let is_number = matches!(after.kind(), TokenKind::Operator(operator) if !operator.is_connective());
    (is_place_of_test && !is_number).then(|| Variable::letter(&name))
}

/// Whoever writes `while b do b := b - 1` most likely means the variable both times.
pub fn taken_for_variables(start: Input, variables: &Variables) -> Vec<Diagnostic> {
    let mut warnings = Vec::new();
    for word in start.onwards().filter(|word| word.is(TokenKind::Name)) {
        if warnings.len() < MAX_WARNINGS && test(word).is_some() && variables.find(&word.folded()).is_some() {
            let message = format!(
                "Here {0} stands for any test. It has nothing to do with the variable {0}.",
                word.quoted()
            );
            let compared = Edit::after(word.span(), " ≠ 0");
            warnings.push(Diagnostic::warning(word.span(), message).with_edit("Compare it with 0", compared));
        }
    }
    warnings
}

/// The error in other words, if the parser has stopped at a letter and would read on in Compare.
pub fn outside_compare(error: &Diagnostic, stop: Input) -> Option<Diagnostic> {
    let is_statement = |word: &Input| letter_name('S', word.text()).is_some();
    let statement = [stop.back(), stop, stop.skip(1)].into_iter().find(is_statement);
    let is_test = letter_name('b', stop.text()).is_some();
    let word = if is_test { stop } else { statement? };
    let is_assigned = |other: Input| other.skip(1).kind().assigns() && other.text() == word.text();
    let forms = &stop.survey().forms;
    if forms.has_letters()
        || (is_test && stop.at(0).onwards().any(is_assigned))
        || place_of_error(stop.context.source, &forms.with_letters())
            .is_some_and(|it| it.start <= error.span.start)
    {
        return None;
    }
    let letter = word.quoted();
    Some(if is_test {
        let message =
            format!("{} Or is {letter} a letter for any test? {LETTERS_ARE_FOR_COMPARE}", error.message);
        Diagnostic { message, ..error.clone() }
    } else {
        let message = format!(
            "With no `:=` after it, {letter} is a letter for any statement, and cannot be run. {LETTERS_ARE_FOR_COMPARE}"
        );
        Diagnostic::error(word.span(), message)
    })
}
