//! Formulas without negation: constraints joined by "all of" and "any of".
//!
//! Over the integers `¬(p ≥ 0)` is `-p - 1 ≥ 0`, and `p ≠ 0` is `p > 0 ∨ p < 0`, so nothing is lost.

use std::rc::Rc;

use super::budget::{Budget, GaveUp};
use super::constraint::Constraint;
use super::monomial::Point;
use super::polynomial::Polynomial;

#[derive(Clone, Debug, PartialEq)]
pub enum Formula {
    Truth(bool),
    Atom(Rc<Constraint>),
    All(Rc<[Formula]>),
    Any(Rc<[Formula]>),
}

impl Formula {
    pub fn holds_at(&self, point: &Point, budget: &mut Budget) -> Result<bool, GaveUp> {
        let (parts, decisive) = match self {
            Formula::Truth(truth) => return Ok(*truth),
            Formula::Atom(atom) => {
                return budget.spend(atom.polynomial.weight()).map(|()| atom.holds_at(point));
            }
            Formula::All(parts) => (parts, false),
            Formula::Any(parts) => (parts, true),
        };
        for part in parts.iter() {
            if part.holds_at(point, budget)? == decisive {
                return Ok(decisive);
            }
        }
        Ok(!decisive)
    }
}

pub fn all(parts: Vec<Formula>) -> Formula {
    join(parts, false)
}

pub fn any(parts: Vec<Formula>) -> Formula {
    join(parts, true)
}

/// `p = 0`
pub fn zero(p: &Polynomial) -> Formula {
    atom(Constraint::zero(p.clone(), 0))
}

/// `p ≠ 0`
pub fn not_zero(p: &Polynomial) -> Formula {
    any(vec![at_least(p, 1), at_most(p, -1)])
}

/// `p ≥ bound`
pub fn at_least(p: &Polynomial, bound: i32) -> Formula {
    atom(Constraint::at_least_zero(p.offset(-bound), 0))
}

/// `p ≤ bound`
pub fn at_most(p: &Polynomial, bound: i32) -> Formula {
    at_least(&p.negated(), -bound)
}

fn atom(constraint: Constraint) -> Formula {
    match constraint.tightened() {
        Ok(Some(constraint)) => Formula::Atom(Rc::new(constraint)),
        Ok(None) => Formula::Truth(true),
        Err(_) => Formula::Truth(false),
    }
}

/// `decisive` is the value of a part that settles the whole: true for "any", false for "all".
fn join(mut parts: Vec<Formula>, decisive: bool) -> Formula {
    parts.retain(|part| *part != Formula::Truth(!decisive));
    match parts.as_slice() {
        _ if parts.contains(&Formula::Truth(decisive)) => Formula::Truth(decisive),
        [] => Formula::Truth(!decisive),
        [only] => only.clone(),
        _ if decisive => Formula::Any(parts.into()),
        _ => Formula::All(parts.into()),
    }
}
