//! Building assertions. Parts that are plainly true or false are left out as they go.

use crate::number::Number;
use crate::semantics::Loop;
use crate::syntax::{Expression, ExpressionKind, Operator, Span, Variable};

pub fn truth(value: bool) -> Expression {
    made(ExpressionKind::Truth(value))
}

pub fn number(value: i64) -> Expression {
    made(ExpressionKind::Number(Number::Small(value)))
}

pub fn variable(variable: &Variable) -> Expression {
    made(ExpressionKind::Variable(variable.clone()))
}

pub fn binary(operator: Operator, left: &Expression, right: &Expression) -> Expression {
    made(ExpressionKind::Binary(operator, left.clone(), right.clone()))
}

/// x + 1
pub fn successor(x: &Variable) -> Expression {
    binary(Operator::Add, &variable(x), &number(1))
}

/// True where the loop's test lets it go round again.
pub fn goes_on(Loop { kind, test, .. }: Loop) -> Expression {
    if kind.goes_on_if() { test.clone() } else { not(test) }
}

pub fn not(test: &Expression) -> Expression {
    made(ExpressionKind::Not(test.clone()))
}

pub fn and(left: &Expression, right: &Expression) -> Expression {
    match (is_true(left), is_true(right)) {
        (true, _) => right.clone(),
        (_, true) => left.clone(),
        _ => binary(Operator::And, left, right),
    }
}

pub fn all<'e>(tests: impl IntoIterator<Item = &'e Expression>) -> Expression {
    tests.into_iter().fold(truth(true), |so_far, test| and(&so_far, test))
}

pub fn implies(hypothesis: &Expression, conclusion: &Expression) -> Expression {
    if is_true(hypothesis) || is_true(conclusion) {
        conclusion.clone()
    } else {
        binary(Operator::Implies, hypothesis, conclusion)
    }
}

pub fn is_true(test: &Expression) -> bool {
    *test.kind() == ExpressionKind::Truth(true)
}

/// The parts of `b₁ ∧ b₂ ∧ …`, however it is bracketed.
pub fn conjuncts(test: &Expression) -> Vec<&Expression> {
    let (mut pending, mut found) = (vec![test], Vec::new());
    while let Some(next) = pending.pop() {
        match next.kind() {
            ExpressionKind::Binary(Operator::And, left, right) => pending.extend([right, left]),
            _ => found.push(next),
        }
    }
    found
}

/// True in just the states where evaluating the expression does not divide by zero.
/// Evaluating the result never does.
pub fn defined(expression: &Expression) -> Expression {
    if !expression.is_binary() {
        return all(&expression.kind().parts().map(defined).collect::<Vec<_>>());
    }
    let (first, links) = expression.chain();
    let (mut so_far, mut left) = (defined(first), first);
    for link in links {
        let right = defined(link.right);
        let needed = match link.operator {
            Operator::And | Operator::Implies => implies(left, &right),
            Operator::Or => implies(&not(left), &right),
            Operator::Divide | Operator::Remainder if !is_nonzero_numeral(link.right) => {
                and(&right, &binary(Operator::NotEqual, link.right, &number(0)))
            }
            _ => right,
        };
        (so_far, left) = (and(&so_far, &needed), link.whole);
    }
    so_far
}

/// The test has the value `wanted`. One that divides by zero has neither value.
pub fn evaluates_to(test: &Expression, wanted: bool) -> Expression {
    and(&defined(test), &if wanted { test.clone() } else { not(test) })
}

/// Replaces all variables at once. The expression has no binders.
pub fn with_values(
    expression: &Expression,
    value_of: &dyn Fn(&Variable) -> Option<Expression>,
) -> Expression {
    match expression.kind() {
        ExpressionKind::Variable(variable) => value_of(variable).unwrap_or_else(|| expression.clone()),
        ExpressionKind::Binary(..) => {
            let (first, links) = expression.chain();
            links.iter().fold(with_values(first, value_of), |left, link| {
                binary(link.operator, &left, &with_values(link.right, value_of))
            })
        }
        other => other
            .parts()
            .next()
            .map_or_else(|| expression.clone(), |only| expression.with_part(0, with_values(only, value_of))),
    }
}

/// Whether a formula is past what is worth building, or safe to walk.
pub fn is_too_large(formula: &Expression) -> bool {
    formula.size() > 20_000 || formula.nesting() > 900
}

fn is_nonzero_numeral(expression: &Expression) -> bool {
    matches!(expression.kind(), ExpressionKind::Number(number) if *number != Number::Small(0))
}

fn made(kind: ExpressionKind) -> Expression {
    Expression::new(kind, Span::default())
}
