//! The grammar of declared statements. `form_tokens` has already found which tokens are theirs.

use std::rc::Rc;

use super::blocks::{body, body_until_closer};
use super::expressions::{expression, labelled_test, number};
use super::input::{Checked, Input, Parse, refuse};
use super::outline::Role;
use super::{closers, mistakes, sorts};
use crate::syntax::limits::MAX_NESTING;
use crate::syntax::token::{FormItem, Keyword, TokenKind};
use crate::syntax::wording::quote;
use crate::syntax::{
    Diagnostic, Expression, ExpressionKind, Form, Item, Part, Sort, Span, Statement, StatementKind,
    read_numeral,
};

/// A form that starts with a word.
pub fn declared(input: Input<'_>) -> Parse<'_, Statement> {
    let mut reading = Reading::new(input)?;
    let mut rest = input;
    loop {
        let (start, hole) = reading.advance_to_statement(rest)?;
        let (after, part) = match hole {
            Some(Hole::Enclosed) => body_until_closer(start),
            Some(Hole::Last) => body(reading.header, start),
            None => return Ok((start, reading.finish(start))),
        }?;
        reading.parts.push(Part::Statement(part));
        rest = after;
    }
}

/// `S₁ word S₂`, where S₂ stands at `start`.
#[inline(never)]
pub fn infix(place: FormItem, operands: [Statement; 2], span: Span, start: Input) -> Checked<Statement> {
    let form = start.survey().forms.form(place).clone();
    let whole = Statement::new(StatementKind::Form(form, operands.map(Part::Statement).into()), span);
    // The chain is read in a loop, but it leans to the left, and every walk recurses into it.
    if usize::from(start.nesting.statements) + whole.nesting() > MAX_NESTING {
        return refuse(mistakes::too_deep(start.back()));
    }
    Ok(whole)
}

/// `word` joins a chain that another infix word has begun.
pub fn mixed_infixes(first: &Form, word: Input) -> Diagnostic {
    let message = format!(
        "{} and {} need parentheses to show which of them joins first.",
        quote(first.word()),
        word.quoted()
    );
    Diagnostic::error(word.span(), message)
}

/// What to say of a form's word that stands where it is none.
pub fn misplaced_word(input: Input) -> Option<Diagnostic> {
    let is_written = |word: &str| input.token().spells(word, input.context.source);
    let form = input.survey().forms.iter().find(|form| form.words().any(is_written))?;
    let reason = match form.word() {
        _ if form.is_infix() => "needs a statement on either side".to_owned(),
        first if is_written(first) => "can only start a statement".to_owned(),
        first => format!("belongs to no {}", quote(first)),
    };
    Some(Diagnostic::error(input.span(), format!("This {} {reason}, as in `{form}`.", input.quoted())))
}

/// A hole for a statement.
enum Hole {
    /// It reaches up to the word or sign that follows it.
    Enclosed,
    /// It holds one statement.
    Last,
}

/// A use of a form, as far as it has been read.
struct Reading<'p> {
    form: &'p Rc<Form>,
    start: Input<'p>,
    /// The word that a last statement is indented under.
    header: Input<'p>,
    next: FormItem,
    parts: Vec<Part>,
    /// The label of the first test.
    label: Option<u32>,
}

impl<'p> Reading<'p> {
    /// Boxed, to keep it off the stack while the statements inside are read.
    #[inline(never)]
    fn new(start: Input<'p>) -> Checked<Box<Reading<'p>>> {
        let TokenKind::Form(next) = start.kind() else { return refuse(mistakes::not_a_statement(start)) };
        let form = start.survey().forms.form(next);
        Ok(Box::new(Reading { form, start, header: start, next, parts: Vec::new(), label: None }))
    }

    /// Reads items up to the next hole for a statement, or to the end of the form.
    #[inline(never)]
    fn advance_to_statement(&mut self, mut rest: Input<'p>) -> Parse<'p, Option<Hole>> {
        let items = &self.form.items[self.next.index.into()..];
        if self.next.index > 0 && !items.is_empty() {
            self.end_statement(items, rest)?;
        }
        for (index, item) in items.iter().enumerate() {
            let place = self.next;
            self.next = place.next();
            rest = match item {
                Item::Hole(Sort::Statement, _) => {
                    return Ok((
                        rest,
                        Some(if index + 1 == items.len() { Hole::Last } else { Hole::Enclosed }),
                    ));
                }
                Item::Hole(Sort::Arithmetic, _) => self.keep(number(rest)?),
                Item::Hole(Sort::Test, _) => self.test(rest)?,
                _ if !rest.is(TokenKind::Form(place)) => return refuse(self.missing(item, rest)),
                Item::Hole(Sort::Numeral, _) => self.keep(numeral(rest)?),
                Item::Hole(Sort::Variable, _) => {
                    self.parts.push(Part::Variable(rest.intern()));
                    rest.skip(1)
                }
                Item::Sign(sign)
                    if sign == ":=" && rest.text() == "=" && !rest.survey().assigns_with_equals =>
                {
                    return refuse(self.missing(item, rest).with_replacement(sign));
                }
                Item::Word(_) | Item::Sign(_) | Item::Hole(Sort::Other, _) => rest.skip(1),
            };
        }
        Ok((rest, None))
    }

    /// An enclosed statement has ended at `input`, and `items` are still to come.
    fn end_statement(&mut self, items: &[Item], input: Input<'p>) -> Checked<()> {
        if input.is(Keyword::Else)
            && let Some(error) = closers::late_else(input, usize::from(self.start.nesting.statements) + 1)
        {
            return refuse(error);
        }
        let opener = self.start.position();
        let has_more = items.iter().any(|item| matches!(item, Item::Hole(Sort::Statement, _)));
        input.mark(if has_more { Role::Divider { opener } } else { Role::Closer { opener } });
        if input.starts_line() {
            self.header = input;
        }
        Ok(())
    }

    fn test(&mut self, input: Input<'p>) -> Checked<Input<'p>> {
        if self.label.is_none() {
            let (rest, (test, label)) = labelled_test(input)?;
            self.label = Some(label);
            return Ok(self.keep((rest, test)));
        }
        let (rest, test) = expression(input)?;
        sorts::check_test(&test, rest)?;
        Ok(self.keep((rest, test)))
    }

    fn keep(&mut self, (rest, value): (Input<'p>, Expression)) -> Input<'p> {
        self.parts.push(Part::Expression(value));
        rest
    }

    fn missing(&self, item: &Item, input: Input) -> Diagnostic {
        let wanted = match item {
            Item::Hole(Sort::Variable, _) => "the name of a variable".to_owned(),
            Item::Hole(..) => "a numeral".to_owned(),
            Item::Word(text) | Item::Sign(text) => quote(text),
        };
        mistakes::expected(input, &format!("{wanted}, as in `{}`", self.form))
    }

    #[inline(never)]
    fn finish(&mut self, rest: Input) -> Statement {
        let kind = StatementKind::Form(self.form.clone(), std::mem::take(&mut self.parts).into());
        Statement::labelled(kind, self.start.span_until(rest), self.label)
    }
}

/// `3` or `-3`, whose tokens have the same kind.
fn numeral(input: Input<'_>) -> Parse<'_, Expression> {
    let is_negative = input.token().sign(input.context.source) == "-";
    let digits = input.skip(is_negative.into());
    let text = format!("{}{}", if is_negative { "-" } else { "" }, digits.text());
    let number = read_numeral(&text, digits.span()).or_else(refuse)?;
    let rest = digits.skip(1);
    Ok((rest, Expression::new(ExpressionKind::Number(number), input.span_until(rest))))
}
