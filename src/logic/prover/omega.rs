//! Pugh's Omega test: finds an integer solution of linear constraints, or shows that there is none.
//!
//! It removes one unknown after another. Each step either keeps exactly the solutions that the
//! other unknowns had, or splits them into finitely many cases, so it is sound and complete.

use dashu_int::IBig;

use super::budget::{Budget, GaveUp};
use super::constraint::{Constraint, Reasons, Stop, opposite, tidy, weight};
use super::monomial::{Monomial, Point};
use super::polynomial::{Polynomial, floor, magnitude, words};

/// A solution whose values are near 0.
pub fn solve(constraints: &[Constraint], budget: &mut Budget) -> Result<Point, Stop> {
    budget.spend(weight(constraints))?;
    solve_at_depth(constraints.to_vec(), 0, budget)
}

/// Only splits recurse, and this many fit the stack easily.
const MAX_DEPTH: usize = 100;

/// How to get the value of an unknown from a solution of the constraints that were left.
enum Step {
    Substituted(Monomial, Polynomial),
    Projected(Bounds),
}

/// The inequalities that mention one unknown.
struct Bounds {
    unknown: Monomial,
    lower: Vec<Constraint>,
    upper: Vec<Constraint>,
}

/// The cases `p = 0`, `p = 1`, …, `p = last`.
struct Cases {
    polynomial: Polynomial,
    last: IBig,
}

fn solve_at_depth(
    mut constraints: Vec<Constraint>,
    depth: usize,
    budget: &mut Budget,
) -> Result<Point, Stop> {
    if depth > MAX_DEPTH {
        return Err(Stop::GaveUp);
    }
    let mut steps = Vec::new();
    let mut point = loop {
        if !constraints.iter().any(|it| it.is_equation) {
            constraints = tidy(constraints, budget)?;
        }
        if let Some(index) = constraints.iter().position(|it| it.is_equation) {
            let equation = constraints.remove(index);
            steps.extend(use_equation(equation, &mut constraints, budget)?);
            continue;
        }
        let Some((unknown, is_exact)) = cheapest_unknown(&constraints, budget)? else {
            break Point::default();
        };
        if !is_exact {
            break split(&constraints, unknown, depth + 1, budget)?;
        }
        let bounds = Bounds::take(unknown, &mut constraints);
        constraints.append(&mut bounds.shadow(false, budget)?);
        steps.push(Step::Projected(bounds));
    };
    for step in steps.iter().rev() {
        match step {
            Step::Substituted(unknown, value) => point.set(unknown, value.value_at(&point)),
            Step::Projected(bounds) => _ = bounds.place(&mut point),
        }
    }
    Ok(point)
}

/// Solves for an unknown with coefficient ±1. If there is none, it changes one unknown so that the
/// other coefficients become remainders, as in Euclid's algorithm, and puts the equation back.
fn use_equation(
    equation: Constraint,
    others: &mut Vec<Constraint>,
    budget: &mut Budget,
) -> Result<Option<Step>, Stop> {
    budget.spend(4 * equation.polynomial.weight())?;
    let Some(mut equation) = equation.tightened()? else { return Ok(None) };
    let smallest = equation.polynomial.terms().iter().min_by_key(|(_, it)| magnitude(it));
    let (unknown, coefficient) = smallest.cloned().ok_or(GaveUp)?;
    if coefficient < IBig::ZERO {
        equation.polynomial = equation.polynomial.negated();
    }
    let (size, old) =
        (magnitude(&coefficient), Polynomial::sum(vec![(unknown.clone(), IBig::ONE)], IBig::ZERO));
    let (change, reasons) = if size.is_one() {
        (equation.polynomial, equation.reasons)
    } else {
        let quotients = equation.polynomial.divided_down(&size).minus(&old);
        others.insert(0, equation);
        // A change of unknowns assumes nothing.
        (quotients, 0)
    };
    budget.spend_each(others.len(), 2)?;
    for other in others {
        let Some(factor) = other.polynomial.coefficient(&unknown) else { continue };
        budget.spend(other.polynomial.weight() + change.weight().saturating_mul(1 + words(factor)))?;
        other.polynomial = other.polynomial.combine(&IBig::ONE, &change, &-factor);
        other.reasons |= reasons;
    }
    Ok(Some(Step::Substituted(unknown, old.minus(&change))))
}

/// The unknown whose bounds make the fewest pairs, and whether its shadow is exact. It is when
/// all bounds on one side have coefficient ±1, since such a bound is itself an integer.
fn cheapest_unknown(
    constraints: &[Constraint],
    budget: &mut Budget,
) -> Result<Option<(Monomial, bool)>, GaveUp> {
    #[derive(Clone, Copy, Default)]
    struct Side {
        count: u64,
        largest: u64,
    }
    budget.spend(weight(constraints))?;
    let mut tally: Vec<(&Monomial, [Side; 2])> = Vec::new();
    for (unknown, coefficient) in constraints.iter().flat_map(|it| it.polynomial.terms()) {
        let index = tally.binary_search_by(|it| it.0.cmp(unknown)).unwrap_or_else(|index| {
            tally.insert(index, (unknown, Default::default()));
            index
        });
        let side = &mut tally[index].1[usize::from(*coefficient < IBig::ZERO)];
        side.count += 1;
        side.largest = side.largest.max(u64::try_from(magnitude(coefficient)).unwrap_or(u64::MAX));
    }
    let cost = |[lower, upper]: [Side; 2]| (lower.largest.min(upper.largest) > 1, lower.count * upper.count);
    // The last to go is the first to get a value, and that should be a variable of the claim.
    let cheapest = tally.iter().rev().min_by_key(|(unknown, sides)| (cost(*sides), unknown.degree() == 1));
    Ok(cheapest.map(|&(unknown, sides)| (unknown.clone(), !cost(sides).0)))
}

/// Every solution lies in the real shadow, and every point of the dark shadow extends to a solution.
/// A solution outside the dark shadow is close to one of the bounds, which leaves a few equations.
fn split(
    constraints: &[Constraint],
    unknown: Monomial,
    depth: usize,
    budget: &mut Budget,
) -> Result<Point, Stop> {
    budget.spend(4 * weight(constraints))?;
    let mut others = constraints.to_vec();
    let bounds = Bounds::take(unknown, &mut others);
    let mut reasons = bounds.lower.iter().chain(&bounds.upper).fold(0, |all, it| all | it.reasons);
    for is_dark in [false, true] {
        let mut shadow = bounds.shadow(is_dark, budget)?;
        shadow.extend_from_slice(&others);
        match solve_at_depth(shadow, depth, budget) {
            Ok(mut point) => {
                if bounds.place(&mut point) {
                    return Ok(point);
                }
            }
            Err(Stop::Contradiction(more)) if is_dark => reasons |= more,
            Err(stop) => return Err(stop),
        }
    }
    let (all_cases, mut reasons) = fewest_cases(constraints, &bounds, reasons);
    for Cases { mut polynomial, mut last } in all_cases {
        while last >= IBig::ZERO {
            budget.spend(weight(constraints))?;
            let mut case = constraints.to_vec();
            case.push(Constraint::zero(polynomial.clone(), 0));
            match solve_at_depth(case, depth, budget) {
                Err(Stop::Contradiction(more)) => reasons |= more,
                other => return other,
            }
            (polynomial, last) = (polynomial.offset(-1), last - IBig::ONE);
        }
    }
    Err(Stop::Contradiction(reasons))
}

/// The cases near the lower bounds or near the upper ones, or the values of a narrow `0 ≤ p ≤ w`.
fn fewest_cases(constraints: &[Constraint], bounds: &Bounds, reasons: Reasons) -> (Vec<Cases>, Reasons) {
    let count = |all: &[Cases]| all.iter().fold(IBig::ZERO, |sum, it| sum + &it.last + IBig::ONE);
    let mut fewest = (bounds.cases_near(&bounds.lower, &bounds.upper), reasons);
    let mut consider = |cases: Vec<Cases>, reasons| {
        if count(&cases) < count(&fewest.0) {
            fewest = (cases, reasons);
        }
    };
    consider(bounds.cases_near(&bounds.upper, &bounds.lower), reasons);
    for constraint in constraints {
        if let Some((last, reasons)) = opposite(constraint, constraints) {
            consider(vec![Cases { polynomial: constraint.polynomial.clone(), last }], reasons);
        }
    }
    fewest
}

impl Bounds {
    fn take(unknown: Monomial, constraints: &mut Vec<Constraint>) -> Bounds {
        let (mut lower, mut upper) = (Vec::new(), Vec::new());
        for constraint in std::mem::take(constraints) {
            match constraint.polynomial.coefficient(&unknown) {
                None => constraints.push(constraint),
                Some(coefficient) if *coefficient > IBig::ZERO => lower.push(constraint),
                Some(_) => upper.push(constraint),
            }
        }
        Bounds { unknown, lower, upper }
    }

    /// From `l ≤ ax` and `bx ≤ u`, the real shadow `au - bl ≥ 0` or the dark `au - bl ≥ (a-1)(b-1)`.
    fn shadow(&self, is_dark: bool, budget: &mut Budget) -> Result<Vec<Constraint>, GaveUp> {
        let mut shadow = Vec::new();
        for lower in &self.lower {
            for upper in &self.upper {
                let mut pair = lower.clone();
                pair.eliminate(&self.unknown, upper, budget)?;
                if is_dark {
                    pair.polynomial.constant -=
                        (self.size_in(lower) - IBig::ONE) * (self.size_in(upper) - IBig::ONE);
                }
                shadow.push(pair);
            }
        }
        Ok(shadow)
    }

    /// Outside the dark shadow, some `l ≤ ax` has `ax - l ≤ (am - a - m) / m`, with `m` the largest `b`.
    fn cases_near(&self, side: &[Constraint], other_side: &[Constraint]) -> Vec<Cases> {
        let largest = other_side.iter().fold(IBig::ONE, |largest, it| largest.max(self.size_in(it)));
        let near = |bound: &Constraint| {
            let size = self.size_in(bound);
            let last = floor(&(&size * &largest - &size - &largest), &largest);
            Cases { polynomial: bound.polynomial.clone(), last }
        };
        side.iter().map(near).collect()
    }

    /// Gives the unknown the value nearest to 0 that its bounds allow. False if they allow none.
    fn place(&self, point: &mut Point) -> bool {
        point.set(&self.unknown, IBig::ZERO);
        let room = |bound: &Constraint| floor(&bound.polynomial.value_at(point), &self.size_in(bound));
        let value = self.lower.iter().fold(IBig::ZERO, |value, it| value.max(-room(it)));
        let value = self.upper.iter().fold(value, |value, it| value.min(room(it)));
        point.set(&self.unknown, value);
        self.lower.iter().all(|it| it.holds_at(point))
    }

    fn size_in(&self, bound: &Constraint) -> IBig {
        bound.polynomial.coefficient(&self.unknown).map_or(IBig::ONE, magnitude)
    }
}
