//! What one test is given, and statements as lists of parts, which is how they are made and shrunk.

use std::rc::Rc;

use crate::number::Number;
use crate::rules::file::Construct;
use crate::rules::{Arrow, Builder, Configuration, Law, Sort, Term};
use crate::semantics::{Extension, Fuel, NumberedState, Value};
use crate::syntax::{
    self, Expression, ExpressionKind, Operator, Part, Span, Statement, StatementKind, Variable,
};

/// How many variables the programs have.
pub const VARIABLES: usize = 4;

#[derive(Clone)]
pub struct Case {
    /// The one program, or what each of a law's letters stands for.
    pub parts: Vec<Part>,
    /// The starting value of each variable, by its slot.
    pub values: [i64; VARIABLES],
    /// Whether it is worth a search with the wide range for `where any`, which is costly. The first cases are.
    pub may_widen: bool,
}

/// Whether something can be generated for each of the law's letters, and it has no function, which few rules can run.
pub fn can_fill(law: &Law) -> bool {
    use Sort::*;
    let is_generated =
        |sort| matches!(sort, Statement | Arithmetic | Test | Variable | Exception | Integer | Value | Truth);
    let mut constructs = law.sides.iter().flat_map(Construct::all_in);
    law.letters.iter().all(|it| is_generated(it.sort))
        && constructs.all(|it| it != Construct::BuiltIn(Extension::Functions))
}

/// The two sides, with a part for each letter. A side that cannot be built is left out.
pub fn sides_of(law: &Law, parts: &[Part], state: Rc<NumberedState>) -> Vec<Statement> {
    let term = |(part, sort): (&Part, Sort)| match (part, sort) {
        (Part::Expression(it), Sort::Arithmetic | Sort::Test) => Some(Term::Expression(it.clone())),
        (Part::Expression(it), _) => Value::of_term(it).map(Term::Value),
        (Part::Statement(it), _) => Some(Term::Statement(it.clone())),
        (Part::Variable(it), _) => Some(Term::Variable(it.clone())),
        (Part::Name(it), _) => Some(Term::Exception(it.clone())),
        _ => None,
    };
    let bindings: Vec<_> = parts.iter().zip(law.letters.iter().map(|it| it.sort)).map(term).collect();
    let (goal, fuel) = (&Configuration::State(state), &mut Fuel::default());
    let mut builder = Builder { bindings: &bindings, goal, arrow: Arrow::Big, is_premise: false, fuel };
    law.sides.iter().filter_map(|side| builder.statement(side).ok()).collect()
}

pub fn statement(kind: StatementKind) -> Statement {
    Statement::new(kind, Span::default())
}

pub fn expression(kind: ExpressionKind) -> Expression {
    Expression::new(kind, Span::default())
}

pub fn numeral(number: i64) -> Expression {
    expression(ExpressionKind::Number(Number::Small(number)))
}

pub fn binary(operator: Operator, left: Expression, right: Expression) -> Expression {
    expression(ExpressionKind::Binary(operator, left, right))
}

pub fn read(variable: &Variable) -> Expression {
    expression(ExpressionKind::Variable(variable.clone()))
}

/// The simplest part of this sort, with every test as `truth`.
pub fn plainest(sort: Sort, truth: bool, variable: &Variable) -> Part {
    match sort {
        Sort::Statement => Part::Statement(statement(StatementKind::Skip)),
        Sort::Test | Sort::Truth => Part::Expression(expression(ExpressionKind::Truth(truth))),
        Sort::Variable => Part::Variable(variable.clone()),
        Sort::Exception => Part::Name("e".into()),
        _ => Part::Expression(numeral(1)),
    }
}

/// The sort of each of the statement's [parts](parts_of).
pub fn sorts_of(statement: &Statement) -> Vec<Sort> {
    let of_hole = |(sort, _)| match sort {
        syntax::Sort::Statement => Sort::Statement,
        syntax::Sort::Arithmetic => Sort::Arithmetic,
        syntax::Sort::Test => Sort::Test,
        syntax::Sort::Variable => Sort::Variable,
        syntax::Sort::Numeral | syntax::Sort::Other => Sort::Integer,
    };
    match statement.kind() {
        StatementKind::Assign(..) => vec![Sort::Variable, Sort::Arithmetic],
        StatementKind::Skip => Vec::new(),
        StatementKind::Sequence(..) => vec![Sort::Statement; 2],
        StatementKind::If(..) => vec![Sort::Test, Sort::Statement, Sort::Statement],
        StatementKind::While(..) => vec![Sort::Test, Sort::Statement],
        StatementKind::Let(..) => vec![Sort::Variable, Sort::Arithmetic, Sort::Statement],
        StatementKind::Handle(..) => vec![Sort::Statement, Sort::Exception, Sort::Statement],
        StatementKind::Raise(_) => vec![Sort::Exception],
        StatementKind::Form(form, _) => form.holes().map(of_hole).collect(),
    }
}

/// In source order.
pub fn parts_of(statement: &Statement) -> Vec<Part> {
    use Part::{Expression as E, Name, Statement as S, Variable as X};
    match statement.kind().clone() {
        StatementKind::Assign(x, a) => vec![X(x), E(a)],
        StatementKind::Skip => Vec::new(),
        StatementKind::Sequence(first, second) => vec![S(first), S(second)],
        StatementKind::If(b, yes, no) => vec![E(b), S(yes), S(no)],
        StatementKind::While(b, body) => vec![E(b), S(body)],
        StatementKind::Let(x, a, body) => vec![X(x), E(a), S(body)],
        StatementKind::Handle(body, e, handler) => vec![S(body), Name(e), S(handler)],
        StatementKind::Raise(e) => vec![Name(e)],
        StatementKind::Form(_, parts) => parts.into(),
    }
}

/// A statement of the same shape. The parts must have its sorts.
pub fn with_parts(shape: &Statement, parts: Vec<Part>) -> Statement {
    use Part::{Expression as E, Name, Statement as S, Variable as X};
    use StatementKind::*;
    statement(match (shape.kind(), &parts[..]) {
        (Form(form, _), _) => Form(form.clone(), parts.into()),
        (_, [X(x), E(a)]) => Assign(x.clone(), a.clone()),
        (_, [S(first), S(second)]) => Sequence(first.clone(), second.clone()),
        (_, [E(b), S(yes), S(no)]) => If(b.clone(), yes.clone(), no.clone()),
        (_, [E(b), S(body)]) => While(b.clone(), body.clone()),
        (_, [X(x), E(a), S(body)]) => Let(x.clone(), a.clone(), body.clone()),
        (_, [S(body), Name(e), S(handler)]) => Handle(body.clone(), e.clone(), handler.clone()),
        (_, [Name(e)]) => Raise(e.clone()),
        _ => {
            debug_assert!(parts.is_empty(), "the parts are those of some statement");
            Skip
        }
    })
}
