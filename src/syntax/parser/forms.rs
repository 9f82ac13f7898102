//! The grammar of declared statements. The marker has already found which tokens are theirs.

use std::rc::Rc;

use super::blocks::{body, body_until_closer, closer, lone_block};
use super::clauses::{Clauses, clauses};
use super::expressions::{expression, labelled_test, number};
use super::input::{Checked, Input, Parse, refuse};
use super::outline::Role;
use super::{closers, foreign, mistakes, sorts};
use crate::syntax::limits::MAX_NESTING;
use crate::syntax::token::{FormItem, Keyword, TokenKind};
use crate::syntax::wording::quote;
use crate::syntax::{
    BuiltIn, Diagnostic, Edit, Expression, ExpressionKind, Form, Item, Part, Sort, Span, Statement,
    StatementKind, read_numeral,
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

/// A declared construct of one part, which is written from `start` to `rest` in a spelling of its own.
pub fn construct(own: BuiltIn, part: Part, start: Input, rest: Input) -> Checked<Statement> {
    let forms = &start.survey().forms;
    let Some(place) = forms.place_of(own) else { return refuse(mistakes::not_a_statement(start)) };
    Ok(Statement::new(StatementKind::Form(forms.form(place).clone(), [part].into()), start.span_until(rest)))
}

/// `S₁ word S₂`, where S₂ stands at `start`. `earlier` is the word that has joined S₁, outside all brackets.
#[inline(never)]
pub fn infix(
    place: FormItem,
    earlier: Option<FormItem>,
    operands: [Statement; 2],
    span: Span,
    start: Input,
) -> Checked<Statement> {
    if let Some(other) = earlier.filter(|other| *other != place) {
        let (first, word) = (quote(start.survey().forms.form(other).word()), start.back());
        let message =
            format!("{first} and {} need parentheses to show which of them joins first.", word.quoted());
        return refuse(Diagnostic::error(word.span(), message));
    }
    let form = start.survey().forms.form(place).clone();
    let whole = Statement::new(StatementKind::Form(form, operands.map(Part::Statement).into()), span);
    // The chain is read in a loop, but it leans to the left, and every walk recurses into it.
    if start.nesting.of_statements() + whole.nesting() > MAX_NESTING {
        return refuse(mistakes::too_deep(start.back()));
    }
    Ok(whole)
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
    clauses: Clauses,
}

impl<'p> Reading<'p> {
    /// Boxed, to keep it off the stack while the statements inside are read.
    #[inline(never)]
    fn new(start: Input<'p>) -> Checked<Box<Reading<'p>>> {
        let TokenKind::Form(next) = start.kind() else { return refuse(mistakes::not_a_statement(start)) };
        let form = start.survey().forms.form(next);
        let (parts, label, clauses) = Default::default();
        Ok(Box::new(Reading { form, start, header: start, next, parts, label, clauses }))
    }

    /// Reads items up to the next hole for a statement, or to the end of the form.
    #[inline(never)]
    fn advance_to_statement(&mut self, mut rest: Input<'p>) -> Parse<'p, Option<Hole>> {
        let items = &self.form.items[self.next.index.into()..];
        let ending = rest.survey().while_closer.filter(|_| self.form.built_in == Some(BuiltIn::For));
        match (items, ending) {
            ([], Some(word)) => return closer(self.start, word.into(), rest).map(|(rest, ())| (rest, None)),
            ([_, ..], _) if self.next.index > 0 => self.end_statement(items, rest)?,
            _ => {}
        }
        for (index, item) in items.iter().enumerate() {
            let place = self.next;
            self.next = place.next();
            rest = match item {
                Item::Hole(Sort::Statement, _) => {
                    let is_single = index + 1 == items.len() && ending.is_none();
                    return Ok((rest, Some(if is_single { Hole::Last } else { Hole::Enclosed })));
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
            if self.form.takes_clauses_after(place.index.into()) {
                (rest, self.clauses) = clauses(self.start, rest)?;
            }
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
        if self.form.built_in == Some(BuiltIn::DoWhile) && input.is(TokenKind::Form(self.next)) {
            self.check_one_statement(input)?;
        }
        let opener = self.start.position();
        let has_more = items.iter().any(|item| matches!(item, Item::Hole(Sort::Statement, _)));
        input.mark(if has_more { Role::Divider { opener } } else { Role::Closer { opener } });
        if input.starts_line() {
            self.header = input;
        }
        Ok(())
    }

    /// In a longer body, a `while` could as well start a loop of its own.
    fn check_one_statement(&self, word: Input) -> Checked<()> {
        let first = self.start.skip(1);
        let depth = usize::from(first.nesting.statements) + 1;
        let outline = first.context.outline.borrow();
        let inside = outline.iter().rev().take_while(|mark| mark.position >= first.position());
        if lone_block(first).is_some()
            || inside.filter(|it| it.role == Role::Item && it.depth == depth).count() < 2
        {
            return Ok(());
        }
        let message = "The body of `do … while` is one statement. Put parentheses around a longer one.";
        let edits = vec![Edit::before(first.span(), "("), Edit::after(word.gap(), ")")];
        refuse(Diagnostic::error(self.start.span(), message).with_fix("Add the parentheses", edits))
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
        if self.form.built_in == Some(BuiltIn::For)
            && let Some(error) = foreign::in_for_loop(input)
        {
            return error;
        }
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
        let whole = Statement::labelled(kind, self.start.span_until(rest), self.label);
        std::mem::take(&mut self.clauses).give_to(&whole, rest);
        whole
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
