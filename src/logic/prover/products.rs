//! Multiplies inequalities, and hands the products to the simplex method.
//!
//! It uses three truths: `p ≥ 0` and `q ≥ 0` give `pq ≥ 0`; `p² ≥ 0`; and `p(p+1) ≥ 0`, because no
//! integer lies between -1 and 0. All else here only chooses which instances are worth having.

use dashu_int::IBig;

use super::budget::{Budget, GaveUp};
use super::constraint::{Constraint, Stop, weight};
use super::monomial::{Monomial, Point, Symbol};
use super::polynomial::Polynomial;
use super::rewriting::Rules;
use super::simplex;

const MAX_FACTORS: usize = 4;
const MAX_PRODUCTS: usize = 400;

/// Ends with a contradiction if one is found. `facts` have been rewritten by `rules`.
pub fn check(facts: &[Constraint], rules: &Rules, budget: &mut Budget) -> Result<(), Stop> {
    let targets = nonlinear_monomials(facts);
    let Some(degree) = targets.first().map(Monomial::degree) else { return Ok(()) };
    let mut known = Vec::new();
    for fact in facts {
        known.push(Constraint::at_least_zero(fact.polynomial.clone(), fact.reasons));
        if fact.is_equation {
            known.push(Constraint::at_least_zero(fact.polynomial.negated(), fact.reasons));
        }
    }
    for square in squares(facts, &targets, budget)? {
        known.push(Constraint::at_least_zero(square, 0));
    }
    let factors: Vec<_> = known.iter().filter(|it| it.polynomial.degree() < degree).cloned().collect();
    // Each product remembers its last factor, so that no two differ only in the order of factors.
    let mut latest: Vec<_> = factors.iter().cloned().enumerate().collect();
    for _ in 1..degree.min(MAX_FACTORS) {
        for (last, partial) in std::mem::take(&mut latest) {
            for (index, factor) in factors.iter().enumerate().skip(last) {
                if known.len() < MAX_PRODUCTS && is_promising(&partial, factor, &targets, degree, budget)? {
                    let product = partial.polynomial.times(&factor.polynomial, budget)?;
                    let product = Constraint::at_least_zero(product, partial.reasons | factor.reasons);
                    known.push(rules.rewrite(product.clone(), budget)?);
                    latest.push((index, product));
                }
            }
        }
    }
    drop_the_harmless(&mut known, budget)?;
    simplex::check(&known, budget)
}

/// Without repeats, and those of the highest degree first.
pub fn nonlinear_monomials(facts: &[Constraint]) -> Vec<Monomial> {
    let terms = facts.iter().flat_map(|fact| fact.polynomial.terms()).filter(|(it, _)| it.degree() > 1);
    let sum = Polynomial::sum(terms.map(|(it, _)| (it.clone(), IBig::ONE)).collect(), IBig::ZERO);
    sum.terms().iter().map(|(monomial, _)| monomial.clone()).collect()
}

/// Whether the product would say something of a monomial in the facts, or of a factor of one.
fn is_promising(
    left: &Constraint,
    right: &Constraint,
    targets: &[Monomial],
    degree: usize,
    budget: &mut Budget,
) -> Result<bool, GaveUp> {
    let (left, right) = (&left.polynomial, &right.polynomial);
    budget.spend(1)?;
    if left.degree() + right.degree() > degree {
        return Ok(false);
    }
    for (a, _) in left.terms().iter().take_while(|(it, _)| it.degree() == left.degree()) {
        for (b, _) in right.terms().iter().take_while(|(it, _)| it.degree() == right.degree()) {
            budget.spend(8 + targets.len() as u64)?;
            let product = a.times(b);
            if targets.iter().any(|target| product.divides(target)) {
                return Ok(true);
            }
        }
    }
    Ok(false)
}

/// Squares of the symbols that occur squared, of their sums and differences, and those that
/// completing the square finds in the facts.
fn squares(
    facts: &[Constraint],
    targets: &[Monomial],
    budget: &mut Budget,
) -> Result<Vec<Polynomial>, GaveUp> {
    let mut squared: Vec<Symbol> = Vec::new();
    for pair in targets.iter().flat_map(|target| target.factors().windows(2)) {
        budget.spend_each(squared.len(), 1)?;
        if pair[0] == pair[1] && !squared.contains(&pair[0]) {
            squared.push(pair[0]);
        }
    }
    let mut roots = Vec::new();
    for (index, &x) in squared.iter().enumerate() {
        roots.push(Polynomial::symbol(x));
        for &y in &squared[..index] {
            budget.spend(20 + targets.len() as u64)?;
            if targets.contains(&Monomial::of(x).times(&Monomial::of(y))) {
                let (x, y) = (Polynomial::symbol(x), Polynomial::symbol(y));
                roots.extend([y.minus(&x), y.plus(&x)]);
            }
        }
    }
    for fact in facts {
        complete_squares(fact.polynomial.clone(), &mut roots, budget)?;
    }
    let mut squares = Vec::new();
    for root in roots {
        let rounded = root.divided_down(&root.content());
        let mut pairs = vec![(&root, root.clone()), (&rounded, rounded.offset(1))];
        if rounded == root {
            // The two neighbours add up to twice the square.
            pairs[0].1 = root.offset(-1);
        }
        for (left, right) in pairs {
            budget.spend_each(squares.len(), 2)?;
            let square = left.times(&right, budget)?;
            if !squares.contains(&square) {
                squares.push(square);
            }
        }
    }
    Ok(squares)
}

/// If `p = a·m² + b·m + c`, then `4a·p - (2a·m + b)²` is free of `m`, and the same can be done to it.
fn complete_squares(
    mut p: Polynomial,
    roots: &mut Vec<Polynomial>,
    budget: &mut Budget,
) -> Result<(), GaveUp> {
    for _ in 0..MAX_FACTORS {
        let mut squares = p.terms().iter().filter_map(|(it, a)| Some((it.square_root()?, a.clone())));
        let Some((m, a)) = squares.next() else { break };
        let root = p.cofactor(&m).plus(&Polynomial::sum(vec![(m, a.clone())], IBig::ZERO));
        if root.degree() * 2 > p.degree() {
            break;
        }
        p = p.combine(&(a * IBig::from(4)), &root.times(&root, budget)?, &IBig::NEG_ONE);
        roots.push(root);
    }
    Ok(())
}

/// An unknown that has the same sign everywhere can satisfy all its inequalities by being large.
fn drop_the_harmless(inequalities: &mut Vec<Constraint>, budget: &mut Budget) -> Result<(), GaveUp> {
    loop {
        budget.spend(2 * weight(inequalities))?;
        let mut signs = [Point::default(), Point::default()];
        for (unknown, coefficient) in inequalities.iter().flat_map(|it| it.polynomial.terms()) {
            signs[usize::from(*coefficient < IBig::ZERO)].set(unknown, IBig::ONE);
        }
        let has_both_signs = |unknown| signs.iter().all(|seen| seen.get(unknown).is_one());
        let count = inequalities.len();
        let kept =
            inequalities.iter().filter(|it| it.polynomial.terms().iter().all(|(it, _)| has_both_signs(it)));
        *inequalities = kept.cloned().collect();
        if inequalities.len() == count {
            return Ok(());
        }
    }
}
