//! The grammar of `int` and `var`, and of the blocks that start with declarations.

use nom::Parser;
use nom::sequence::preceded;

use super::assignments::assignment_sign;
use super::blocks::{ends_sequence, opens_block};
use super::expressions::{number, variable};
use super::input::{Checked, Input, Parse, deeper, refuse};
use super::outline::Role;
use super::sequences::{empty_sequence, filled_sequence};
use super::{foreign, mistakes, procedures, separators};
use crate::number::Number;
use crate::syntax::token::{Keyword, TokenKind};
use crate::syntax::{
    BuiltIn, Diagnostic, Expression, ExpressionKind, Part, Span, Statement, StatementKind, Variable,
};

/// `x`, `x: int` or `x := a`, in a declaration.
struct Declared {
    variable: Variable,
    value: Option<Expression>,
    span: Span,
}

/// `int x, y := a` or `var x, y: int`, for the whole program. Gives an assignment for each value.
#[inline(never)]
pub fn global(input: Input<'_>) -> Parse<'_, Vec<Statement>> {
    if !may_declare(input) {
        return refuse(mistakes::misplaced_declaration(input));
    }
    let (rest, all) = variables(input)?;
    let mut assignments = Vec::new();
    for Declared { variable, value, span } in all {
        input.context.declared.borrow_mut().push(variable.clone());
        if let Some(value) = value {
            let label = input.context.labels.automatic();
            assignments.push(Statement::labelled(StatementKind::Assign(variable, value), span, Some(label)));
        }
    }
    Ok((rest, assignments))
}

/// All that stands between `begin` and `end`, if it starts with a declaration.
pub fn local(input: Input<'_>) -> Parse<'_, Statement> {
    let mut head = Head(Vec::new());
    let mut rest = input;
    loop {
        rest = head.advance_to_procedure(rest)?;
        if !rest.is(Keyword::Proc) {
            break;
        }
        let (after, procedure) = procedures::declaration(rest)?;
        rest = head.add_procedure(procedure, after)?;
    }
    let (rest, body) = if ends_sequence(rest) { empty_sequence(rest) } else { filled_sequence(rest) }?;
    Ok((rest, head.wrap(body, input.back(), rest)?))
}

/// The declarations of a block. Each is a statement that still lacks its last part, the rest of the block.
struct Head(Vec<(BuiltIn, Vec<Part>, Span)>);

impl Head {
    /// Reads variables, up to a procedure or the first statement.
    #[inline(never)]
    fn advance_to_procedure<'p>(&mut self, mut rest: Input<'p>) -> Checked<Input<'p>> {
        while rest.is(Keyword::Var) {
            if self.0.last().is_some_and(|(kind, ..)| *kind == BuiltIn::Procedures) {
                let message = "A block declares its variables before its procedures.";
                return refuse(Diagnostic::error(rest.span(), message));
            }
            rest.mark(Role::Item);
            let (after, all) = variables(rest)?;
            for Declared { variable, value, span } in all {
                let implied = Span { start: span.end, ..span };
                let zero = || Expression::new(ExpressionKind::Number(Number::Small(0)), implied);
                let parts = vec![Part::Variable(variable), Part::Expression(value.unwrap_or_else(zero))];
                rest = self.one_deeper(rest)?;
                self.0.push((BuiltIn::Var, parts, span));
            }
            separators::check_after_declaration(after)?;
            rest = after.at_depth_of(rest).skip_any(TokenKind::Semicolon);
        }
        if rest.is(Keyword::Proc) {
            rest.mark(Role::Item);
            return self.one_deeper(rest);
        }
        Ok(rest)
    }

    /// The first declaration shares its level of nesting with the `begin`.
    fn one_deeper<'p>(&self, input: Input<'p>) -> Checked<Input<'p>> {
        if self.0.is_empty() { Ok(input) } else { deeper(|nesting| &mut nesting.declarations, input) }
    }

    #[inline(never)]
    fn add_procedure<'p>(&mut self, procedure: Statement, rest: Input<'p>) -> Checked<Input<'p>> {
        let span = procedure.span();
        self.0.push((BuiltIn::Procedures, vec![Part::List([Part::Statement(procedure)].into())], span));
        separators::check_after_declaration(rest).map(|()| rest.skip_any(TokenKind::Semicolon))
    }

    #[inline(never)]
    fn wrap(self, mut body: Statement, begin: Input, end: Input) -> Checked<Statement> {
        if end.is(Keyword::Handle) {
            let message = "A `begin` with declarations has no `handle`. Nest two blocks to have both.";
            return refuse(Diagnostic::error(end.span(), message));
        }
        for (index, (kind, mut parts, start)) in self.0.into_iter().enumerate().rev() {
            parts.push(Part::Statement(body));
            let span = if index == 0 { begin.span().to(end.span()) } else { start.to(end.back().span()) };
            body = kind.statement(parts, span);
        }
        Ok(body)
    }
}

/// What follows `int` or `var`.
fn variables(word: Input<'_>) -> Parse<'_, Vec<Declared>> {
    let (mut all, mut start, mut name) = (Vec::new(), word, word.skip(1));
    loop {
        if let Some(error) = foreign::in_declaration(name) {
            return refuse(error);
        }
        let (mut rest, variable) = variable(name)?;
        if rest.is(TokenKind::Colon) && rest.skip(1).is(Keyword::Int) {
            rest = rest.skip(2);
        }
        let mut value = None;
        if mistakes::is_assignment_sign(rest) {
            (rest, value) = preceded(assignment_sign, number).map(Some).parse(rest)?;
        }
        all.push(Declared { variable, value, span: start.span_until(rest) });
        if !rest.is(TokenKind::Comma) {
            return Ok((rest, all));
        }
        (start, name) = (rest.skip(1), rest.skip(1));
    }
}

/// Outside every block, or for `int` also first in a block that the program starts with. Inside a loop, a
/// declaration would look as if it reset its variables each time round, and in any block a `var` would look local.
fn may_declare(input: Input) -> bool {
    let depth = usize::from(input.nesting.statements);
    let outline = input.context.outline.borrow();
    let mut earlier =
        outline.iter().rev().skip(1).filter(|mark| !matches!(mark.role, Role::Assertion | Role::Assigns));
    depth == 0
        || earlier.next().is_some_and(|previous| {
            let start = input.at(previous.position);
            let follows_declaration = previous.depth == depth && start.is(Keyword::Int);
            let is_first = opens_block(start) && earlier.next().is_none();
            input.is(Keyword::Int) && (follows_declaration || is_first)
        })
}
