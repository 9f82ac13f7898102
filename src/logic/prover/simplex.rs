//! The simplex method: shows that linear constraints have no solution even in fractions.
//!
//! It copes with the hundreds of products that would swamp the Omega test. Each inequality `p ≥ 0`
//! gets a slack unknown `s = p`, and every row is a sum of multiples of those definitions. A row
//! in which slacks, all of them `≥ 0`, add up to a negative number is a contradiction.

use dashu_int::IBig;
use dashu_int::ops::Gcd;

use super::budget::{Budget, GaveUp};
use super::constraint::{Constraint, Stop};
use super::monomial::{Monomial, Point, Symbol};
use super::polynomial::{Polynomial, magnitude, words};

/// Ends with a contradiction if the inequalities have no rational solution.
pub fn check(inequalities: &[Constraint], budget: &mut Budget) -> Result<(), Stop> {
    let mut rows: Vec<Row> = Vec::new();
    // Taking the first broken inequality and the first slack is Bland's rule, which cannot cycle.
    while let Some(index) = first_broken(inequalities, &rows, budget)? {
        let broken = &inequalities[index];
        let definition = broken.polynomial.minus(&Polynomial::symbol(FIRST_SLACK + index));
        let mut equation = Constraint::zero(definition, 0);
        for row in &rows {
            eliminate(&mut equation, &row.unknown, &row.equation, budget)?;
        }
        let terms = equation.polynomial.terms();
        let free = terms.iter().find(|(unknown, _)| slack_index(unknown).is_none());
        let Some((unknown, _)) = free.or_else(|| terms.iter().find(|(_, it)| *it > IBig::ZERO)) else {
            debug_assert!(equation.polynomial.constant < IBig::ZERO);
            let used = terms.iter().filter_map(|(unknown, _)| slack_index(unknown));
            return Err(Stop::Contradiction(used.fold(0, |all, index| all | inequalities[index].reasons)));
        };
        for row in &mut rows {
            eliminate(&mut row.equation, unknown, &equation, budget)?;
        }
        if free.is_some() {
            rows.push(Row { unknown: unknown.clone(), equation });
        }
    }
    Ok(())
}

/// Past any symbol that a budget could pay for.
const FIRST_SLACK: Symbol = 1 << 30;

/// An equation that gives `unknown` in terms of slacks and of unknowns that have no row.
struct Row {
    unknown: Monomial,
    equation: Constraint,
}

fn slack_index(unknown: &Monomial) -> Option<usize> {
    unknown.factors().first()?.checked_sub(FIRST_SLACK)
}

/// Keeps the equation in lowest terms, without the rounding that would hold for integers only.
fn eliminate(
    equation: &mut Constraint,
    unknown: &Monomial,
    other: &Constraint,
    budget: &mut Budget,
) -> Result<(), GaveUp> {
    if equation.polynomial.coefficient(unknown).is_none() {
        return budget.spend(2);
    }
    equation.eliminate(unknown, other, budget)?;
    budget.spend(equation.polynomial.weight())?;
    let common = IBig::from((&equation.polynomial.content()).gcd(&equation.polynomial.constant));
    if !common.is_one() {
        equation.polynomial = equation.polynomial.divided_down(&common);
    }
    Ok(())
}

/// The first inequality that fails when all that has no row is 0.
fn first_broken(
    inequalities: &[Constraint],
    rows: &[Row],
    budget: &mut Budget,
) -> Result<Option<usize>, GaveUp> {
    let denominator = |row: &Row| row.equation.polynomial.coefficient(&row.unknown).cloned().ok_or(GaveUp);
    let mut scale = IBig::ONE;
    for row in rows {
        budget.spend(20 * (1 + words(&scale)) + words(&row.equation.polynomial.constant))?;
        let denominator = denominator(row)?;
        scale *= magnitude(&denominator) / IBig::from((&scale).gcd(&denominator));
    }
    let mut scaled = Point::default();
    for row in rows {
        scaled.set(&row.unknown, -&row.equation.polynomial.constant * &scale / denominator(row)?);
    }
    for (index, Constraint { polynomial, .. }) in inequalities.iter().enumerate() {
        budget.spend(polynomial.weight().saturating_mul(1 + words(&scale)))?;
        if polynomial.value_at(&scaled) + &polynomial.constant * (&scale - IBig::ONE) < IBig::ZERO {
            return Ok(Some(index));
        }
    }
    Ok(None)
}
