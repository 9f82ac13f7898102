//! Random trees for property tests. They are well sorted, and have no spans or labels.
//!
//! Their variables have no slots. To run one, print it and parse the text.

use std::ops::RangeInclusive;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{select, subsequence};
use proptest::strategy::Union;
use proptest::test_runner::{Config, RngSeed};

use super::{
    BuiltIn, Expression, ExpressionKind, Forms, Operator, Part, Sort, Span, Statement, StatementKind,
    Variable,
};
use crate::number::Number;
use crate::testing::seed;

/// Few, so that statements affect each other.
pub const NAMES: [&str; 3] = ["x", "y", "z"];

/// The cases follow from the [`seed`], and no files are written.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(seed()), failure_persistence: None, ..Config::default() }
}

/// The constructs to use beyond the core language.
#[derive(Clone, Copy, Debug, Default)]
pub struct Extensions {
    /// `let x = a in S`
    pub local_variables: bool,
    pub exceptions: bool,
    /// `let`, `fun` and application in expressions
    pub functions: bool,
}

impl Extensions {
    pub const ALL: Extensions = Extensions { local_variables: true, exceptions: true, functions: true };
}

pub fn statement(extensions: Extensions) -> BoxedStrategy<Statement> {
    use StatementKind::*;
    let node = |kind| Statement::new(kind, Span::default());
    let exception = || select(&["e", "exit"][..]);
    let (value, test) = (number(extensions), test(extensions));
    let leaf = prop_oneof![
        8 => (variable(), value.clone()).prop_map(|(x, a)| Assign(x, a)),
        1 => Just(Skip),
        u32::from(extensions.exceptions) => exception().prop_map(|e| Raise(e.into())),
    ];
    let whole = leaf.prop_map(node).prop_recursive(5, 32, 2, move |inner| {
        let part = || inner.clone();
        prop_oneof![
            4 => (part(), part()).prop_map(|(first, second)| Sequence(first, second)),
            2 => (test.clone(), part(), part()).prop_map(|(b, yes, no)| If(b, yes, no)),
            2 => (test.clone(), part()).prop_map(|(b, body)| While(b, body)),
            u32::from(extensions.local_variables) =>
                (variable(), value.clone(), part()).prop_map(|(x, a, body)| Let(x, a, body)),
            u32::from(extensions.exceptions) =>
                (part(), exception(), part()).prop_map(|(body, e, handler)| Handle(body, e.into(), handler)),
        ]
        .prop_map(node)
    });
    if !extensions.functions {
        return whole.boxed();
    }
    // Application is read only in a program that has `fun`.
    let define = move |x: Variable| {
        let identity = ExpressionKind::Function(x.clone(), expression(ExpressionKind::Variable(x.clone())));
        node(Assign(x, expression(identity)))
    };
    (variable(), whole).prop_map(move |(x, rest)| node(Sequence(define(x), rest))).boxed()
}

pub fn number(extensions: Extensions) -> BoxedStrategy<Expression> {
    use Operator::*;
    let large = select(&["9223372036854775807", "-9223372036854775808", "100000000000000000000"][..]);
    let leaf = prop_oneof![
        10 => variable().prop_map(ExpressionKind::Variable),
        10 => (-3..10i64).prop_map(|small| ExpressionKind::Number(Number::Small(small))),
        1 => large.prop_filter_map("a numeral", Number::from_digits).prop_map(ExpressionKind::Number),
    ];
    let functions = u32::from(extensions.functions);
    let tree = leaf.prop_map(expression).prop_recursive(4, 12, 2, move |inner| {
        let part = || inner.clone();
        prop_oneof![
            6 => binary(&[Add, Add, Subtract, Subtract, Multiply, Divide, Remainder], part()),
            1 => part().prop_map(ExpressionKind::Negate),
            functions => binary(&[Apply], part()),
            functions => (variable(), part()).prop_map(|(x, body)| ExpressionKind::Function(x, body)),
            functions => (variable(), part(), part()).prop_map(|(x, a, body)| ExpressionKind::Let(x, a, body)),
        ]
        .prop_map(expression)
    });
    tree.boxed()
}

pub fn test(extensions: Extensions) -> BoxedStrategy<Expression> {
    test_of(number(extensions), &[Operator::And, Operator::Or])
}

/// A number that may have `!` and `^` in it, as a variant may.
pub fn assertion_number() -> BoxedStrategy<Expression> {
    use Operator::*;
    let leaf = prop_oneof![
        variable().prop_map(ExpressionKind::Variable),
        (-3..10i64).prop_map(|small| ExpressionKind::Number(Number::Small(small))),
    ];
    let tree = leaf.prop_map(expression).prop_recursive(4, 12, 2, |inner| {
        prop_oneof![
            4 => binary(&[Add, Subtract, Multiply, Divide, Remainder, Power, Power], inner.clone()),
            1 => inner.clone().prop_map(ExpressionKind::Negate),
            1 => inner.prop_map(ExpressionKind::Factorial),
        ]
        .prop_map(expression)
    });
    tree.boxed()
}

/// A test that may have `⇒`, `!` and `^` in it.
pub fn assertion() -> BoxedStrategy<Expression> {
    test_of(assertion_number(), &[Operator::And, Operator::Or, Operator::Implies])
}

fn test_of(number: BoxedStrategy<Expression>, connectives: &'static [Operator]) -> BoxedStrategy<Expression> {
    use Operator::*;
    let leaf = prop_oneof![
        6 => binary(&[Equal, NotEqual, Less, LessOrEqual, Greater, GreaterOrEqual], number),
        1 => any::<bool>().prop_map(ExpressionKind::Truth),
    ];
    let tree = leaf.prop_map(expression).prop_recursive(3, 6, 2, move |inner| {
        prop_oneof![binary(connectives, inner.clone()), inner.prop_map(ExpressionKind::Not)]
            .prop_map(expression)
    });
    tree.boxed()
}

fn variable() -> impl Strategy<Value = Variable> {
    select(&NAMES[..]).prop_map(Variable::without_slot)
}

fn binary(
    operators: &'static [Operator],
    operand: BoxedStrategy<Expression>,
) -> impl Strategy<Value = ExpressionKind> {
    let parts = (select(operators), operand.clone(), operand);
    parts.prop_map(|(operator, left, right)| ExpressionKind::Binary(operator, left, right))
}

fn expression(kind: ExpressionKind) -> Expression {
    Expression::new(kind, Span::default())
}

/// Every construct that a program can be written with. `Procedures` declares `p` or `q`, which the calls name.
pub const CONSTRUCTS: &[BuiltIn] = {
    use BuiltIn::*;
    &[
        Repeat,
        DoWhile,
        For,
        Simultaneous,
        Abort,
        Assert,
        Assume,
        Or,
        IfAny,
        WhileAny,
        Havoc,
        Par,
        Protect,
        Read,
        Print,
        PrintText,
        Var,
        Procedures,
        Call,
        CallWith,
    ]
};

/// A statement of the core language and these constructs. `forms` are the built-in ones.
pub fn statement_with(constructs: &'static [BuiltIn], forms: Forms) -> BoxedStrategy<Statement> {
    use StatementKind::*;
    let node = |kind| Statement::new(kind, Span::default());
    let core = Extensions::default();
    let leaf = prop_oneof![8 => (variable(), number(core)).prop_map(|(x, a)| Assign(x, a)), 1 => Just(Skip)];
    let whole = leaf.prop_map(node).prop_recursive(5, 32, 2, move |inner| {
        let part = || inner.clone();
        let uses = constructs.iter().map(|own| construct(*own, &forms, part()));
        prop_oneof![
            4 => (part(), part()).prop_map(|(first, second)| Sequence(first, second)),
            1 => (test(core), part(), part()).prop_map(|(b, yes, no)| If(b, yes, no)),
            1 => (test(core), part()).prop_map(|(b, body)| While(b, body)),
            6 => Union::new(uses),
        ]
        .prop_map(node)
    });
    whole.boxed()
}

fn construct(own: BuiltIn, forms: &Forms, inner: BoxedStrategy<Statement>) -> BoxedStrategy<StatementKind> {
    use BuiltIn::*;
    let core = Extensions::default();
    let body = || inner.clone().prop_map(Part::Statement).boxed();
    let value = || number(core).prop_map(Part::Expression).boxed();
    let target = || variable().prop_map(Part::Variable).boxed();
    let name = || select(&["p", "q"][..]).prop_map(|it| Part::Name(it.into())).boxed();
    let list = |items: Vec<Part>| Part::List(items.into());
    let values = |sizes: RangeInclusive<usize>| vec(value(), sizes).prop_map(list).boxed();
    let distinct = |names: &'static [&str], sizes: RangeInclusive<usize>| {
        let part = |name| Part::Variable(Variable::without_slot(name));
        subsequence(names, sizes).prop_map(move |names| list(names.into_iter().map(part).collect())).boxed()
    };
    if let Some(place) = forms.place_of(own) {
        let form = forms.form(place).clone();
        let parts = form.holes().map(|(sort, _)| match sort {
            Sort::Statement => body(),
            Sort::Test => test(core).prop_map(Part::Expression).boxed(),
            Sort::Variable => target(),
            _ => value(),
        });
        return Vec::from_iter(parts)
            .prop_map(move |parts| StatementKind::Form(form.clone(), parts.into()))
            .boxed();
    }
    let parts = match own {
        Simultaneous => vec![distinct(&NAMES, 2..=2), values(2..=2)],
        IfAny => vec![body(), body()],
        WhileAny => vec![body()],
        PrintText => {
            vec![select(&["", "a; b", "it's", "\"é\" // c"][..]).prop_map(|it| Part::Text(it.into())).boxed()]
        }
        Var => vec![target(), value(), body()],
        Procedures => {
            let parts = vec![name(), distinct(&NAMES[..2], 0..=1), distinct(&NAMES[2..], 0..=1), body()];
            let procedure = |parts| Part::Statement(Procedure.statement(parts, Span::default()));
            vec![parts.prop_map(move |parts| list(vec![procedure(parts)])).boxed(), body()]
        }
        Call => vec![name()],
        CallWith => vec![name(), values(1..=1), distinct(&NAMES, 0..=1)],
        _ => panic!("no program is written with {own:?} alone"),
    };
    parts.prop_map(move |parts| own.kind(parts.into())).boxed()
}
