//! Rewrites an expression as a student would write it.
//!
//! The result has the same value wherever the original has one. Connectives keep their order, so
//! a test that guards a division still guards it.

use dashu_int::IBig;

use super::budget::{Budget, GaveUp};
use super::monomial::Monomial;
use super::polynomial::{Polynomial, Term, floor, magnitude};
use super::symbols::{Operation, Symbols};
use super::translate::{self, contrary, junctions, variables_of};
use crate::number::Number;
use crate::syntax::{Expression, ExpressionKind, Operator, Span};

/// A number or a comparison whose normal form would be large is left as it is.
pub fn simplify(expression: &Expression) -> Expression {
    let mut budget = Budget::new(100_000 + 40 * expression.size().min(50_000) as u64);
    let Ok(variables) = variables_of(expression, &mut budget) else { return expression.clone() };
    let mut simplifier = Simplifier { symbols: Symbols::new(variables), written: Vec::new(), budget };
    if expression.is_test() {
        return simplifier.test(expression, true);
    }
    let normal = simplifier.polynomial(expression).ok().and_then(|it| simplifier.write(&it));
    normal.filter(|it| is_modest(it, expression)).unwrap_or_else(|| expression.clone())
}

/// Sorting terms can move a long chain of divisions to the right, where each link is a level.
const MAX_NESTING: usize = 64;

struct Simplifier {
    symbols: Symbols,
    /// The expression for each symbol, if it has one of a sensible size.
    written: Vec<Option<Expression>>,
    budget: Budget,
}

impl Simplifier {
    /// A test that holds when `test` has the value `wanted`.
    fn test(&mut self, test: &Expression, wanted: bool) -> Expression {
        let (first, wanted, junctions) = junctions(test, wanted);
        let mut left = self.comparison(first, wanted);
        for junction in junctions {
            let right = self.test(junction.right, junction.wanted);
            left = connect(left, junction.needs_both(), right);
        }
        left
    }

    #[inline(never)] // Keeps the frames of the recursion small.
    fn comparison(&mut self, test: &Expression, wanted: bool) -> Expression {
        match test.kind() {
            ExpressionKind::Truth(truth) => node(ExpressionKind::Truth(*truth == wanted)),
            ExpressionKind::Binary(operator, left, right) if operator.is_comparison() => {
                let operator = if wanted { *operator } else { contrary(*operator) };
                let tidy = self.tidy_comparison(left, operator, right).filter(|it| is_modest(it, test));
                tidy.unwrap_or_else(|| binary(left.clone(), operator, right.clone()))
            }
            _ if wanted => test.clone(),
            _ => node(ExpressionKind::Not(test.clone())),
        }
    }

    /// Brings `left - right` to lowest terms, and puts each term on the side where it is positive.
    fn tidy_comparison(
        &mut self,
        left: &Expression,
        mut operator: Operator,
        right: &Expression,
    ) -> Option<Expression> {
        let mut difference = self.polynomial(left).ok()?.minus(&self.polynomial(right).ok()?);
        if let Some(constant) = difference.as_constant() {
            return Some(node(ExpressionKind::Truth(compares_to_zero(constant, operator))));
        }
        if difference.terms().iter().all(|(_, it)| *it < IBig::ZERO) {
            (difference, operator) = (difference.negated(), mirrored(operator));
        }
        let content = difference.content();
        let is_exact = floor(&difference.constant, &content) * &content == difference.constant;
        let rounds_up = match operator {
            Operator::Equal | Operator::NotEqual if !is_exact => {
                return Some(node(ExpressionKind::Truth(operator == Operator::NotEqual)));
            }
            Operator::LessOrEqual | Operator::Greater => !is_exact,
            _ => false,
        };
        let difference = difference.divided_down(&content).offset(i32::from(rounds_up));
        let negative: Vec<Term> =
            difference.terms().iter().filter(|(_, it)| *it < IBig::ZERO).cloned().collect();
        let goes_right = negative.is_empty() || difference.constant < IBig::ZERO;
        let moved =
            Polynomial::sum(negative, if goes_right { difference.constant.clone() } else { IBig::ZERO });
        Some(binary(self.write(&difference.minus(&moved))?, operator, self.write(&moved.negated())?))
    }

    /// Translates, and writes out the symbols that are new, each from those before it.
    fn polynomial(&mut self, number: &Expression) -> Result<Polynomial, GaveUp> {
        let polynomial = translate::polynomial(number, &mut self.symbols, &mut self.budget)?;
        for symbol in self.written.len()..self.symbols.count() {
            let written = match self.symbols.application(symbol) {
                None => self.symbols.variable(symbol).map(|it| node(ExpressionKind::Variable(it.clone()))),
                Some(it) => self.write_application(it.operation, &it.left, &it.right),
            };
            self.written.push(written.filter(|it| it.nesting() <= MAX_NESTING));
        }
        Ok(polynomial)
    }

    fn write_application(
        &self,
        operation: Operation,
        left: &Polynomial,
        right: &Polynomial,
    ) -> Option<Expression> {
        match operation.operator() {
            Some(Operator::Multiply) => None,
            Some(operator) => Some(binary(self.write(left)?, operator, self.write(right)?)),
            None => Some(node(ExpressionKind::Factorial(self.write(left)?))),
        }
    }

    /// Highest degree first, except that it starts with a positive term if there is one: `n - i`.
    fn write(&self, polynomial: &Polynomial) -> Option<Expression> {
        let mut terms = polynomial.terms().to_vec();
        if !polynomial.constant.is_zero() || terms.is_empty() {
            terms.push((Monomial::one(), polynomial.constant.clone()));
        }
        let (monomial, coefficient) =
            terms.remove(terms.iter().position(|(_, it)| *it > IBig::ZERO).unwrap_or(0));
        let mut sum = self.write_term(&monomial, coefficient)?;
        for (monomial, coefficient) in terms {
            let operator = if coefficient < IBig::ZERO { Operator::Subtract } else { Operator::Add };
            sum = binary(sum, operator, self.write_term(&monomial, magnitude(&coefficient))?);
        }
        Some(sum)
    }

    fn write_term(&self, monomial: &Monomial, coefficient: IBig) -> Option<Expression> {
        let is_negated = coefficient == IBig::NEG_ONE;
        let is_implied = monomial.degree() > 0 && (is_negated || coefficient.is_one());
        let mut product = if is_implied { None } else { Some(numeral(coefficient)?) };
        for repeats in monomial.factors().chunk_by(|a, b| a == b) {
            let mut factor = self.written.get(repeats[0])?.clone()?;
            if repeats.len() > 1 {
                factor = binary(factor, Operator::Power, numeral(repeats.len().into())?);
            }
            product = Some(match product {
                Some(product) => binary(product, Operator::Multiply, factor),
                None if is_negated => node(ExpressionKind::Negate(factor)),
                None => factor,
            });
        }
        product
    }
}

fn is_modest(normal: &Expression, original: &Expression) -> bool {
    normal.size() <= 2 * original.size() + 48
}

#[inline(never)]
fn connect(left: Expression, needs_both: bool, right: Expression) -> Expression {
    match (left.kind(), right.kind()) {
        (&ExpressionKind::Truth(truth), _) => {
            if truth == needs_both {
                right
            } else {
                left
            }
        }
        (_, &ExpressionKind::Truth(truth)) => {
            if truth == needs_both {
                left
            } else {
                right
            }
        }
        _ if left == right => left,
        _ => binary(left, if needs_both { Operator::And } else { Operator::Or }, right),
    }
}

fn compares_to_zero(value: &IBig, comparison: Operator) -> bool {
    match comparison {
        Operator::Equal => value.is_zero(),
        Operator::Less => *value < IBig::ZERO,
        Operator::Greater => *value > IBig::ZERO,
        _ => !compares_to_zero(value, contrary(comparison)),
    }
}

/// The comparison that says the same with its sides swapped.
fn mirrored(comparison: Operator) -> Operator {
    match comparison {
        Operator::Less => Operator::Greater,
        Operator::LessOrEqual => Operator::GreaterOrEqual,
        Operator::Greater => Operator::Less,
        Operator::GreaterOrEqual => Operator::LessOrEqual,
        symmetric => symmetric,
    }
}

fn numeral(integer: IBig) -> Option<Expression> {
    Some(node(ExpressionKind::Number(Number::from_integer(integer).ok()?)))
}

fn binary(left: Expression, operator: Operator, right: Expression) -> Expression {
    node(ExpressionKind::Binary(operator, left, right))
}

fn node(kind: ExpressionKind) -> Expression {
    Expression::new(kind, Span::default())
}
