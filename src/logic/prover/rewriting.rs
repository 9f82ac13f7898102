//! Substitutes equations into other constraints, also inside products.
//!
//! A rewrite adds a multiple of a polynomial that is 0 to a positive multiple of the constraint,
//! so the result follows from the two.

use dashu_int::IBig;

use super::budget::{Budget, GaveUp};
use super::constraint::{Constraint, Stop};
use super::monomial::{Monomial, Point};
use super::polynomial::{Polynomial, Term, is_unit, words};
use super::symbols::Symbols;

pub struct Rules(Vec<Rule>);

/// An equation `size · head + rest = 0` with `size > 0`, used to get rid of multiples of `head`.
struct Rule {
    head: Monomial,
    size: IBig,
    equation: Constraint,
}

impl Rules {
    /// Makes a rule of each equation among the facts, the simplest first.
    pub fn new(facts: &[Constraint], symbols: &Symbols, budget: &mut Budget) -> Result<Rules, Stop> {
        let mut equations: Vec<_> = facts.iter().filter(|it| it.is_equation).cloned().collect();
        let mut rules = Vec::new();
        let complexity = |it: &Constraint| (it.polynomial.degree(), it.polynomial.terms().len(), it.reasons);
        while let Some(index) = (0..equations.len()).min_by_key(|&index| complexity(&equations[index])) {
            let Some(equation) = equations.remove(index).tightened()? else { continue };
            let rule = Rule::new(equation, symbols, budget)?;
            for other in &mut equations {
                rule.rewrite(other, budget)?;
            }
            rules.push(rule);
        }
        Ok(Rules(rules))
    }

    pub fn equations(&self) -> impl Iterator<Item = &Constraint> {
        self.0.iter().map(|rule| &rule.equation)
    }

    /// The equations that still restrict the symbols which rewriting leaves.
    pub fn unsolved_equations(&self) -> impl Iterator<Item = &Constraint> {
        self.0.iter().filter(|rule| rule.head.degree() > 1).map(|rule| &rule.equation)
    }

    /// A guess at a true solution: `point`, but with the symbols that were solved for worked out
    /// from the true values of products.
    pub fn repaired(&self, mut point: Point, budget: &mut Budget) -> Result<Point, GaveUp> {
        for Rule { head, size, equation } in self.0.iter().rev().filter(|rule| rule.head.degree() == 1) {
            let mut rest = equation.polynomial.constant.clone();
            for (monomial, coefficient) in equation.polynomial.terms().iter().filter(|(it, _)| it != head) {
                let mut term = coefficient.clone();
                for factor in monomial.factors().iter().map(|&it| point.of_symbol(it)) {
                    budget.spend(8 + words(&term) * words(factor))?;
                    term *= factor;
                }
                rest += term;
            }
            point.set(head, -rest / size);
        }
        Ok(point)
    }

    pub fn rewrite(&self, mut constraint: Constraint, budget: &mut Budget) -> Result<Constraint, GaveUp> {
        for rule in &self.0 {
            rule.rewrite(&mut constraint, budget)?;
        }
        Ok(constraint)
    }

    /// A polynomial of the same value, with its reasons. Rules that would scale it are left out.
    pub fn rewrite_value(&self, value: &Polynomial, budget: &mut Budget) -> Result<Constraint, GaveUp> {
        let mut value = Constraint::zero(value.clone(), 0);
        for rule in self.0.iter().filter(|rule| rule.size.is_one()) {
            rule.rewrite(&mut value, budget)?;
        }
        Ok(value)
    }
}

impl Rule {
    /// Solves for a symbol that stands alone, or else for the leading monomial. Either way a rewrite
    /// leaves only smaller multiples of the head, so rewriting ends.
    fn new(mut equation: Constraint, symbols: &Symbols, budget: &mut Budget) -> Result<Rule, GaveUp> {
        let terms = equation.polynomial.terms();
        budget.spend_each(terms.len(), equation.polynomial.weight())?;
        let stands_alone = |(monomial, _): &&Term| {
            monomial.degree() == 1 && terms.iter().filter(|(it, _)| monomial.divides(it)).count() == 1
        };
        // Quotients are kept, so that `b^n` with `n = 2q` becomes `b^(2q)`, which a law takes apart.
        let merit = |(monomial, coefficient): &&Term| {
            let is_division =
                symbols.application(monomial.factors()[0]).is_some_and(|it| it.operation.is_division());
            (is_unit(coefficient), !is_division)
        };
        let (head, mut size) =
            terms.iter().filter(stands_alone).max_by_key(merit).or(terms.first()).cloned().ok_or(GaveUp)?;
        if size < IBig::ZERO {
            (equation.polynomial, size) = (equation.polynomial.negated(), -size);
        }
        Ok(Rule { head, size, equation })
    }

    fn rewrite(&self, constraint: &mut Constraint, budget: &mut Budget) -> Result<(), GaveUp> {
        loop {
            let polynomial = &constraint.polynomial;
            budget.spend(2 + polynomial.terms().len() as u64)?;
            if !polynomial.terms().iter().any(|(monomial, _)| self.head.divides(monomial)) {
                return Ok(());
            }
            budget.spend(polynomial.weight().saturating_mul(2 + words(&self.size)))?;
            let multiple = polynomial.cofactor(&self.head).times(&self.equation.polynomial, budget)?;
            constraint.polynomial = polynomial.combine(&self.size, &multiple, &IBig::NEG_ONE);
            constraint.reasons |= self.equation.reasons;
        }
    }
}
