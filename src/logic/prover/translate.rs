//! Turns expressions into polynomials and tests into formulas, with the same value in every state.

use std::rc::Rc;

use dashu_int::IBig;

use super::budget::{Budget, GaveUp};
use super::formula::{Formula, all, any, at_least, at_most, not_zero, zero};
use super::polynomial::Polynomial;
use super::symbols::{Operation, Symbols};
use crate::syntax::{Expression, ExpressionKind, Operator, Variable, Variables};

/// Deeper trees are refused, since the walks over them must fit the browser's stack.
const MAX_DEPTH: usize = 1_200;
const MAX_NODES: usize = 200_000;

/// The variables of an expression in the order of their names, if it is not too large to walk.
pub fn variables_of(expression: &Expression, budget: &mut Budget) -> Result<Rc<[Variable]>, GaveUp> {
    if expression.nesting() > MAX_DEPTH || expression.size() > MAX_NODES {
        return Err(GaveUp);
    }
    budget.spend(20 + 3 * expression.size() as u64)?;
    let (mut names, mut originals) = (Variables::default(), Vec::new());
    for part in expression.descendants() {
        if let ExpressionKind::Variable(variable) = part.kind()
            && names.intern(variable.name()).slot() == originals.len()
        {
            originals.push(variable);
        }
    }
    Ok(names.iter().map(|name| originals[name.slot()].clone()).collect())
}

pub fn negation(claim: &Expression, symbols: &mut Symbols, budget: &mut Budget) -> Result<Formula, GaveUp> {
    Translator { symbols, budget }.formula(claim, false, 0)
}

pub fn polynomial(
    number: &Expression,
    symbols: &mut Symbols,
    budget: &mut Budget,
) -> Result<Polynomial, GaveUp> {
    Translator { symbols, budget }.polynomial(number)
}

/// The comparison that holds exactly when this one fails.
pub fn contrary(comparison: Operator) -> Operator {
    match comparison {
        Operator::Equal => Operator::NotEqual,
        Operator::NotEqual => Operator::Equal,
        Operator::Less => Operator::GreaterOrEqual,
        Operator::LessOrEqual => Operator::Greater,
        Operator::Greater => Operator::LessOrEqual,
        _ => Operator::Less,
    }
}

/// A connective of a chain with its right operand, and the truth value that is wanted of both.
pub struct Junction<'e> {
    pub operator: Operator,
    pub right: &'e Expression,
    pub wanted: bool,
}

impl Junction<'_> {
    /// Whether both operands must be as wanted, by De Morgan's laws, or one is enough.
    pub fn needs_both(&self) -> bool {
        (self.operator == Operator::And) == self.wanted
    }
}

/// The first operand of a chain of connectives, what is wanted of it, and the rest, left to right.
pub fn junctions(mut test: &Expression, mut wanted: bool) -> (&Expression, bool, Vec<Junction<'_>>) {
    let mut junctions = Vec::new();
    loop {
        match test.kind() {
            ExpressionKind::Not(inner) => (test, wanted) = (inner, !wanted),
            ExpressionKind::Binary(operator, left, right) if operator.is_connective() => {
                junctions.push(Junction { operator: *operator, right, wanted });
                (test, wanted) = (left, wanted != (*operator == Operator::Implies));
            }
            _ => break,
        }
    }
    junctions.reverse();
    (test, wanted, junctions)
}

struct Translator<'t> {
    symbols: &'t mut Symbols,
    budget: &'t mut Budget,
}

impl Translator<'_> {
    /// The formula that holds when `test` has the value `wanted`.
    fn formula(&mut self, test: &Expression, wanted: bool, depth: usize) -> Result<Formula, GaveUp> {
        let (first, wanted, junctions) = junctions(test, wanted);
        let runs = || junctions.chunk_by(|a, b| a.needs_both() == b.needs_both());
        let depth = depth + runs().count();
        if depth > MAX_DEPTH {
            return Err(GaveUp);
        }
        let mut formula = self.comparison(first, wanted)?;
        for run in runs() {
            let mut parts = vec![formula];
            for junction in run {
                parts.push(self.formula(junction.right, junction.wanted, depth)?);
            }
            formula = if run[0].needs_both() { all(parts) } else { any(parts) };
        }
        Ok(formula)
    }

    #[inline(never)] // Keeps the frames of the recursion small.
    fn comparison(&mut self, test: &Expression, wanted: bool) -> Result<Formula, GaveUp> {
        let (operator, left, right) = match test.kind() {
            ExpressionKind::Truth(truth) => return Ok(Formula::Truth(*truth == wanted)),
            ExpressionKind::Binary(operator, left, right) if operator.is_comparison() => {
                (*operator, left, right)
            }
            _ => return Err(GaveUp),
        };
        let difference = self.polynomial(left)?.minus(&self.polynomial(right)?);
        self.budget.spend(3 * difference.weight())?;
        Ok(match if wanted { operator } else { contrary(operator) } {
            Operator::Equal => zero(&difference),
            Operator::NotEqual => not_zero(&difference),
            Operator::Less => at_most(&difference, -1),
            Operator::LessOrEqual => at_most(&difference, 0),
            Operator::Greater => at_least(&difference, 1),
            _ => at_least(&difference, 0),
        })
    }

    fn polynomial(&mut self, number: &Expression) -> Result<Polynomial, GaveUp> {
        let (first, links) = number.chain();
        let mut summands = vec![match first.kind() {
            ExpressionKind::Negate(inner) | ExpressionKind::Factorial(inner) => {
                let operand = self.polynomial(inner)?;
                self.unary(first, &operand)?
            }
            _ => self.leaf(first)?,
        }];
        for link in links {
            let right = self.polynomial(link.right)?;
            self.link(&mut summands, link.operator, right)?;
        }
        self.total(&mut summands)
    }

    #[inline(never)]
    fn leaf(&mut self, leaf: &Expression) -> Result<Polynomial, GaveUp> {
        let polynomial = match leaf.kind() {
            ExpressionKind::Number(number) => number.to_integer().map(Polynomial::number),
            ExpressionKind::Variable(variable) => self.symbols.of_variable(variable).map(Polynomial::symbol),
            _ => None,
        };
        polynomial.ok_or(GaveUp)
    }

    #[inline(never)]
    fn unary(&mut self, whole: &Expression, operand: &Polynomial) -> Result<Polynomial, GaveUp> {
        match whole.kind() {
            ExpressionKind::Negate(_) => Ok(operand.negated()),
            _ => self.symbols.apply(Operation::Factorial, operand, &Polynomial::default(), self.budget),
        }
    }

    /// Summands are put by and added all at once, or a long sum would take quadratic time.
    #[inline(never)]
    fn link(
        &mut self,
        summands: &mut Vec<Polynomial>,
        operator: Operator,
        right: Polynomial,
    ) -> Result<(), GaveUp> {
        let operation = match operator {
            Operator::Add | Operator::Subtract => {
                summands.push(if operator == Operator::Add { right } else { right.negated() });
                return Ok(());
            }
            Operator::Multiply => Operation::Product,
            Operator::Divide => Operation::Quotient,
            Operator::Remainder => Operation::Remainder,
            Operator::Power => Operation::Power,
            _ => return Err(GaveUp),
        };
        let left = self.total(summands)?;
        summands.push(self.symbols.apply(operation, &left, &right, self.budget)?);
        Ok(())
    }

    #[inline(never)]
    fn total(&mut self, summands: &mut Vec<Polynomial>) -> Result<Polynomial, GaveUp> {
        self.budget.spend(summands.iter().map(Polynomial::weight).sum())?;
        if summands.len() == 1 {
            return summands.pop().ok_or(GaveUp);
        }
        let (mut terms, mut constant) = (Vec::new(), IBig::ZERO);
        for summand in summands.drain(..) {
            terms.extend_from_slice(summand.terms());
            constant += summand.constant;
        }
        Ok(Polynomial::sum(terms, constant))
    }
}
