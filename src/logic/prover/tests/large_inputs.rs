//! Claims at the limits of what can be typed get an answer, on a stack as small as the browser's.

use super::super::{Answer, simplify, to_smtlib};
use super::{decide, parse};
use crate::syntax::{Expression, ExpressionKind, Operator, Span};

/// Puts the claim through everything, and tells which kind of answer it got.
fn outcome(claim: impl FnOnce() -> Expression + Send + 'static) -> &'static str {
    let work = || {
        let claim = claim();
        assert!(simplify(&claim).is_test());
        assert!(to_smtlib(&claim).ends_with("(check-sat)\n"));
        match decide(&claim) {
            Answer::Valid => "valid",
            Answer::Invalid(_) => "invalid",
            Answer::Unknown => "unknown",
        }
    };
    std::thread::Builder::new().stack_size(900_000).spawn(work).unwrap().join().unwrap()
}

fn outcome_of(source: String) -> &'static str {
    outcome(move || parse(&source))
}

fn chain(count: usize, operator: &str, part: fn(usize) -> String) -> String {
    (0..count).map(part).collect::<Vec<_>>().join(operator)
}

fn binary(left: &Expression, operator: Operator, right: &Expression) -> Expression {
    Expression::new(ExpressionKind::Binary(operator, left.clone(), right.clone()), Span::default())
}

#[test]
fn long_chains() {
    assert_eq!(outcome_of(chain(25_000, " + ", |_| "x".into()) + " = 25000 * x"), "valid");
    assert_eq!(outcome_of(chain(25_000, " + ", |i| format!("x{i}")) + " = 1"), "invalid");
    assert_eq!(outcome_of(chain(10_000, " ∧ ", |i| format!("x > {i}")) + " ⇒ x > 9000"), "valid");
    assert_eq!(outcome_of(chain(10_000, " ∨ ", |i| format!("x{i} > 0"))), "invalid");
    assert_eq!(outcome_of(chain(25_000, " * ", |_| "x".into()) + " > 0"), "invalid");
    assert_eq!(outcome_of(chain(25_000, " / ", |_| "x".into()) + " = 7"), "invalid");
}

#[test]
fn deep_nesting() {
    let nested = |operators: [Operator; 2], source: &str| {
        let part = parse(source);
        (0..1_000).fold(part.clone(), |inner, level| binary(&part, operators[level % 2], &inner))
    };
    assert_eq!(outcome(move || nested([Operator::Or, Operator::And], "x > 0")), "invalid");
    let number = move || {
        let comparison = parse("x = 1");
        let x = comparison.kind().parts().next().unwrap();
        let operators = [Operator::Subtract, Operator::Multiply];
        comparison
            .with_part(0, (0..1_000).fold(x.clone(), |inner, level| binary(x, operators[level % 2], &inner)))
    };
    assert_eq!(outcome(number), "invalid");
}

#[test]
fn a_chain_whose_connectives_alternate() {
    let claim = || {
        let (part, operators) = (parse("x > 0"), [Operator::And, Operator::Or]);
        (0..10_000).fold(part.clone(), |left, link| binary(&left, operators[link % 2], &part))
    };
    assert_eq!(outcome(claim), "invalid");
}

#[test]
fn huge_numbers_and_expansions() {
    assert_eq!(outcome_of(format!("x > {} ⇒ x > 0", "9".repeat(300_000))), "valid");
    assert_eq!(outcome_of("x^1000000 = x^1000000".into()), "valid");
    assert_eq!(outcome_of("x^1000000 = x".into()), "invalid");
    assert_eq!(outcome_of("1000000000! % 7 = 0".into()), "unknown");
    assert_eq!(outcome_of(chain(60, " * ", |i| format!("(a{i} + b{i})")) + " = 1"), "invalid");
}
