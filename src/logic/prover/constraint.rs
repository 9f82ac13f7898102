//! Equations `p = 0` and inequalities `p ≥ 0`, each with the case splits that it rests on.
//!
//! Whatever is derived from constraints inherits all their reasons. A contradiction therefore
//! names every split that it needs, and holds in the other cases of any split that it does not name.

use dashu_int::IBig;

use super::budget::{Budget, GaveUp};
use super::monomial::{Monomial, Point};
use super::polynomial::{Polynomial, magnitude, words};

/// One bit for each depth of case split.
pub type Reasons = u128;

#[derive(Clone, Debug, PartialEq)]
pub struct Constraint {
    pub polynomial: Polynomial,
    pub is_equation: bool,
    pub reasons: Reasons,
}

/// Why a line of reasoning ends early.
#[derive(Debug, PartialEq)]
pub enum Stop {
    Contradiction(Reasons),
    GaveUp,
}

impl From<GaveUp> for Stop {
    fn from(_: GaveUp) -> Stop {
        Stop::GaveUp
    }
}

impl Constraint {
    pub fn zero(polynomial: Polynomial, reasons: Reasons) -> Constraint {
        Constraint { polynomial, is_equation: true, reasons }
    }

    pub fn at_least_zero(polynomial: Polynomial, reasons: Reasons) -> Constraint {
        Constraint { polynomial, is_equation: false, reasons }
    }

    pub fn holds_at(&self, point: &Point) -> bool {
        let value = self.polynomial.value_at(point);
        if self.is_equation { value.is_zero() } else { value >= IBig::ZERO }
    }

    /// The same integer solutions in lowest terms: `2x - 5 ≥ 0` is `x - 3 ≥ 0`. `None` if it always holds.
    pub fn tightened(mut self) -> Result<Option<Constraint>, Stop> {
        let contradiction = Err(Stop::Contradiction(self.reasons));
        if self.polynomial.as_constant().is_some() {
            return if self.holds_at(&Point::default()) { Ok(None) } else { contradiction };
        }
        let content = self.polynomial.content();
        if !content.is_one() {
            if self.is_equation && !(&self.polynomial.constant % &content).is_zero() {
                return contradiction;
            }
            self.polynomial = self.polynomial.divided_down(&content);
        }
        Ok(Some(self))
    }

    /// Adds the multiple of `other` that cancels `unknown` to a positive multiple of `self`.
    ///
    /// That follows from the two if `other` is an equation, or has `unknown` with the opposite sign.
    pub fn eliminate(
        &mut self,
        unknown: &Monomial,
        other: &Constraint,
        budget: &mut Budget,
    ) -> Result<(), GaveUp> {
        budget.spend(2)?;
        let Some(own) = self.polynomial.coefficient(unknown) else { return Ok(()) };
        let Some(theirs) = other.polynomial.coefficient(unknown) else { return Ok(()) };
        budget.spend(self.polynomial.weight().saturating_mul(1 + words(theirs)))?;
        budget.spend(other.polynomial.weight().saturating_mul(1 + words(own)))?;
        let factor = if *theirs < IBig::ZERO { own.clone() } else { -own };
        self.polynomial = self.polynomial.combine(&magnitude(theirs), &other.polynomial, &factor);
        self.reasons |= other.reasons;
        Ok(())
    }
}

pub fn weight(constraints: &[Constraint]) -> u64 {
    constraints.iter().map(|it| it.polynomial.weight()).sum()
}

/// Tightens each constraint, keeps the strongest of parallel ones, and joins `p ≥ 0` and `-p ≥ 0`
/// to an equation. The equations come first, and the inequalities are sorted for [`opposite`].
pub fn tidy(constraints: Vec<Constraint>, budget: &mut Budget) -> Result<Vec<Constraint>, Stop> {
    budget.spend(2 * weight(&constraints))?;
    let (mut tidied, mut inequalities) = (Vec::new(), Vec::<Constraint>::new());
    for constraint in constraints {
        let Some(new) = constraint.tightened()? else { continue };
        if new.is_equation {
            tidied.push(new);
            continue;
        }
        match inequalities.binary_search_by(|it| it.polynomial.terms().cmp(new.polynomial.terms())) {
            Ok(index) => {
                let old = &mut inequalities[index];
                if (&new.polynomial.constant, new.reasons) < (&old.polynomial.constant, old.reasons) {
                    *old = new;
                }
            }
            Err(index) => {
                budget.spend((inequalities.len() - index) as u64 / 4)?;
                inequalities.insert(index, new);
            }
        }
    }
    for inequality in &inequalities {
        let Some((width, reasons)) = opposite(inequality, &inequalities) else { continue };
        if width < IBig::ZERO {
            return Err(Stop::Contradiction(reasons));
        } else if width.is_zero() {
            tidied.push(Constraint::zero(inequality.polynomial.clone(), reasons));
        }
    }
    tidied.append(&mut inequalities);
    Ok(tidied)
}

/// For `p ≥ 0`, the `w` of an inequality `p ≤ w` among `sorted`, and the reasons of both.
/// Of two such inequalities, only the one that starts with a positive term finds the other.
pub fn opposite(inequality: &Constraint, sorted: &[Constraint]) -> Option<(IBig, Reasons)> {
    inequality.polynomial.terms().first().filter(|(_, coefficient)| *coefficient > IBig::ZERO)?;
    let negated = inequality.polynomial.negated();
    let other = &sorted[sorted.binary_search_by(|it| it.polynomial.terms().cmp(negated.terms())).ok()?];
    Some((&inequality.polynomial.constant + &other.polynomial.constant, inequality.reasons | other.reasons))
}
