//! What the symbols of polynomials stand for: variables, and operations that have no polynomial.
//!
//! The same operation on the same polynomials gets the same symbol. Nothing else is assumed of a
//! symbol until a [lemma](super::lemmas) says it.

use std::rc::Rc;

use dashu_int::IBig;

use super::budget::{Budget, GaveUp};
use super::evaluate::calculate;
use super::monomial::Symbol;
use super::polynomial::{Polynomial, is_unit};
use crate::number::Number;
use crate::syntax::{Operator, Variable};

/// The variables come first. An application mentions only symbols before its own.
pub struct Symbols {
    variables: Rc<[Variable]>,
    applications: Vec<Rc<Application>>,
    /// How many there were when the claim had been translated.
    in_the_claim: usize,
}

#[derive(PartialEq)]
pub struct Application {
    pub operation: Operation,
    pub left: Polynomial,
    /// 0 for a factorial.
    pub right: Polynomial,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Operation {
    Quotient,
    Remainder,
    Power,
    Factorial,
    /// One that is too large to multiply out.
    Product,
}

const MAX_DEGREE: usize = 24;
const MAX_COST_OF_A_PRODUCT: u64 = 200_000;

impl Symbols {
    /// `variables` are in the order of their names.
    pub fn new(variables: Rc<[Variable]>) -> Symbols {
        Symbols { variables, applications: Vec::new(), in_the_claim: 0 }
    }

    pub fn count(&self) -> usize {
        self.variables.len() + self.applications.len()
    }

    pub fn note_the_end_of_the_claim(&mut self) {
        self.in_the_claim = self.count();
    }

    pub fn is_in_the_claim(&self, symbol: Symbol) -> bool {
        symbol < self.in_the_claim
    }

    pub fn of_variable(&self, variable: &Variable) -> Option<Symbol> {
        self.variables.binary_search_by(|it| it.name().cmp(variable.name())).ok()
    }

    pub fn variable(&self, symbol: Symbol) -> Option<&Variable> {
        self.variables.get(symbol)
    }

    pub fn application(&self, symbol: Symbol) -> Option<Rc<Application>> {
        self.applications.get(symbol.checked_sub(self.variables.len())?).cloned()
    }

    /// The result of an operation: worked out if that is cheap, and a symbol otherwise.
    pub fn apply(
        &mut self,
        operation: Operation,
        left: &Polynomial,
        right: &Polynomial,
        budget: &mut Budget,
    ) -> Result<Polynomial, GaveUp> {
        budget.spend(left.weight() + right.weight())?;
        if let Some(result) = work_out(operation, left, right, budget)? {
            return Ok(result);
        }
        budget.spend_each(self.applications.len(), 2)?;
        let application = Application { operation, left: left.clone(), right: right.clone() };
        let index = self.applications.iter().position(|it| **it == application).unwrap_or_else(|| {
            self.applications.push(Rc::new(application));
            self.applications.len() - 1
        });
        Ok(Polynomial::symbol(self.variables.len() + index))
    }
}

impl Operation {
    /// `None` for the factorial, which has one operand.
    pub fn operator(self) -> Option<Operator> {
        match self {
            Operation::Quotient => Some(Operator::Divide),
            Operation::Remainder => Some(Operator::Remainder),
            Operation::Power => Some(Operator::Power),
            Operation::Product => Some(Operator::Multiply),
            Operation::Factorial => None,
        }
    }

    pub fn is_division(self) -> bool {
        matches!(self, Operation::Quotient | Operation::Remainder)
    }

    /// `None` if there is no result, or it is too costly.
    pub fn on_integers(self, left: &IBig, right: &IBig, budget: &mut Budget) -> Option<IBig> {
        let number = |integer: &IBig| Number::from_integer(integer.clone()).ok();
        calculate(self.operator(), &number(left)?, &number(right)?, budget)?.to_integer()
    }
}

fn work_out(
    operation: Operation,
    left: &Polynomial,
    right: &Polynomial,
    budget: &mut Budget,
) -> Result<Option<Polynomial>, GaveUp> {
    let one = Polynomial::number(IBig::ONE);
    Ok(match (operation, left.as_constant(), right.as_constant()) {
        (_, Some(left), Some(right)) => operation.on_integers(left, right, budget).map(Polynomial::number),
        (Operation::Product, ..) => small_product(left, right, budget)?,
        (Operation::Power, Some(base), _) if base.is_one() => Some(one),
        (Operation::Power, _, Some(exponent)) if *exponent <= IBig::from(MAX_DEGREE) => {
            let mut power = one;
            for _ in 0..usize::try_from(exponent).unwrap_or(0) {
                let Some(next) = small_product(&power, left, budget)? else { return Ok(None) };
                power = next;
            }
            Some(power)
        }
        (Operation::Quotient, _, Some(divisor)) => exact_quotient(left, divisor),
        (Operation::Remainder, _, Some(divisor)) => {
            exact_quotient(left, divisor).map(|_| Polynomial::default())
        }
        _ => None,
    })
}

fn small_product(
    left: &Polynomial,
    right: &Polynomial,
    budget: &mut Budget,
) -> Result<Option<Polynomial>, GaveUp> {
    let is_small =
        left.degree() + right.degree() <= MAX_DEGREE && left.cost_of_product(right) <= MAX_COST_OF_A_PRODUCT;
    is_small.then(|| left.times(right, budget)).transpose()
}

/// The quotient, if the divisor is a machine word that divides every coefficient and the constant.
fn exact_quotient(dividend: &Polynomial, divisor: &IBig) -> Option<Polynomial> {
    i64::try_from(divisor).ok().filter(|&it| it != 0)?;
    let divides = |integer: &IBig| (integer % divisor).is_zero();
    let is_exact = is_unit(divisor) || (divides(&dividend.constant) && divides(&dividend.content()));
    // With no remainder, the direction of rounding does not matter.
    is_exact.then(|| dividend.divided_down(divisor))
}
