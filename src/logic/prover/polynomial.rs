//! Polynomials over symbols, with exact coefficients. Each has one form, so `==` compares values.

use std::cmp::Ordering;

use dashu_int::IBig;
use dashu_int::ops::{BitTest, DivEuclid, Gcd, UnsignedAbs};

use super::budget::{Budget, GaveUp};
use super::monomial::{Monomial, Point, Symbol};

pub type Term = (Monomial, IBig);

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Polynomial {
    /// In the order of their monomials. None is constant, and no coefficient is 0.
    terms: Vec<Term>,
    pub constant: IBig,
}

impl Polynomial {
    pub fn number(constant: IBig) -> Polynomial {
        Polynomial { terms: Vec::new(), constant }
    }

    pub fn symbol(symbol: Symbol) -> Polynomial {
        Polynomial { terms: vec![(Monomial::of(symbol), IBig::ONE)], constant: IBig::ZERO }
    }

    pub fn sum(mut terms: Vec<Term>, mut constant: IBig) -> Polynomial {
        if !terms.is_sorted_by(|a, b| a.0 <= b.0) {
            terms.sort_by(|a, b| a.0.cmp(&b.0));
        }
        terms.dedup_by(|later, earlier| {
            let is_like = later.0 == earlier.0;
            if is_like {
                earlier.1 += &later.1;
            }
            is_like
        });
        if let Some((_, coefficient)) = terms.pop_if(|(monomial, _)| monomial.degree() == 0) {
            constant += coefficient;
        }
        terms.retain(|(_, coefficient)| !coefficient.is_zero());
        Polynomial { terms, constant }
    }

    pub fn terms(&self) -> &[Term] {
        &self.terms
    }

    pub fn as_constant(&self) -> Option<&IBig> {
        self.terms.is_empty().then_some(&self.constant)
    }

    pub fn degree(&self) -> usize {
        self.terms.first().map_or(0, |(monomial, _)| monomial.degree())
    }

    /// With repeats.
    pub fn symbols(&self) -> impl Iterator<Item = Symbol> {
        self.terms.iter().flat_map(|(monomial, _)| monomial.factors()).copied()
    }

    pub fn coefficient(&self, monomial: &Monomial) -> Option<&IBig> {
        let index = self.terms.binary_search_by(|(it, _)| it.cmp(monomial)).ok()?;
        Some(&self.terms[index].1)
    }

    /// The greatest common divisor of the coefficients, leaving out the constant. 1 if there are none.
    pub fn content(&self) -> IBig {
        let Some(((_, first), others)) = self.terms.split_first() else { return IBig::ONE };
        let mut content = magnitude(first);
        for (_, coefficient) in others {
            if content.is_one() {
                break;
            }
            content = (&content).gcd(coefficient).into();
        }
        content
    }

    /// The units that one pass over it costs. Dividing by a long coefficient takes quadratic time.
    pub fn weight(&self) -> u64 {
        let of_term = |(_, coefficient): &Term| 3 + words(coefficient) * (8 + words(coefficient)) / 4;
        5 + words(&self.constant) + self.terms.iter().map(of_term).sum::<u64>()
    }

    /// `factor · self + other_factor · other`
    pub fn combine(&self, factor: &IBig, other: &Polynomial, other_factor: &IBig) -> Polynomial {
        let mut terms = Vec::with_capacity(self.terms.len() + other.terms.len());
        let (mut these, mut those) = (self.terms.as_slice(), other.terms.as_slice());
        loop {
            let order = match (these, those) {
                ([], []) => break,
                (_, []) => Ordering::Less,
                ([], _) => Ordering::Greater,
                ([this, ..], [that, ..]) => this.0.cmp(&that.0),
            };
            let (monomial, coefficient) = match order {
                Ordering::Less => (&these[0].0, factor * &these[0].1),
                Ordering::Greater => (&those[0].0, other_factor * &those[0].1),
                Ordering::Equal => (&these[0].0, factor * &these[0].1 + other_factor * &those[0].1),
            };
            if !coefficient.is_zero() {
                terms.push((monomial.clone(), coefficient));
            }
            these = &these[usize::from(order.is_le())..];
            those = &those[usize::from(order.is_ge())..];
        }
        Polynomial { terms, constant: factor * &self.constant + other_factor * &other.constant }
    }

    pub fn plus(&self, other: &Polynomial) -> Polynomial {
        self.combine(&IBig::ONE, other, &IBig::ONE)
    }

    pub fn minus(&self, other: &Polynomial) -> Polynomial {
        self.combine(&IBig::ONE, other, &IBig::NEG_ONE)
    }

    pub fn negated(&self) -> Polynomial {
        Polynomial::default().minus(self)
    }

    pub fn offset(&self, amount: i32) -> Polynomial {
        self.with_constant(&self.constant + IBig::from(amount))
    }

    pub fn with_constant(&self, constant: IBig) -> Polynomial {
        Polynomial { terms: self.terms.clone(), constant }
    }

    pub fn times(&self, other: &Polynomial, budget: &mut Budget) -> Result<Polynomial, GaveUp> {
        budget.spend(self.cost_of_product(other))?;
        let mut terms = Vec::with_capacity((self.terms.len() + 1) * (other.terms.len() + 1));
        for (monomial, coefficient) in &self.terms {
            terms.extend(other.terms.iter().map(|(it, factor)| (monomial.times(it), coefficient * factor)));
        }
        for (polynomial, factor) in [(self, &other.constant), (other, &self.constant)] {
            if !factor.is_zero() {
                terms.extend(polynomial.terms.iter().map(|(it, size)| (it.clone(), size * factor)));
            }
        }
        Ok(Polynomial::sum(terms, &self.constant * &other.constant))
    }

    pub fn cost_of_product(&self, other: &Polynomial) -> u64 {
        self.weight().saturating_mul(other.weight())
    }

    /// Divides each coefficient and the constant by a positive number, rounding down.
    pub fn divided_down(&self, divisor: &IBig) -> Polynomial {
        let terms = self.terms.iter().map(|(monomial, it)| (monomial.clone(), floor(it, divisor)));
        Polynomial::sum(terms.collect(), floor(&self.constant, divisor))
    }

    /// The `c` in `self = c · monomial + r`, where `monomial` divides no term of `r`.
    pub fn cofactor(&self, monomial: &Monomial) -> Polynomial {
        let divided = |(it, coefficient): &Term| Some((it.divided_by(monomial)?, coefficient.clone()));
        Polynomial::sum(self.terms.iter().filter_map(divided).collect(), IBig::ZERO)
    }

    pub fn value_at(&self, point: &Point) -> IBig {
        let mut value = self.constant.clone();
        for (monomial, coefficient) in &self.terms {
            value += coefficient * point.get(monomial);
        }
        value
    }
}

pub fn magnitude(integer: &IBig) -> IBig {
    integer.unsigned_abs().into()
}

pub fn is_unit(integer: &IBig) -> bool {
    integer.is_one() || *integer == IBig::NEG_ONE
}

/// The quotient by a positive divisor, rounded down.
pub fn floor(dividend: &IBig, divisor: &IBig) -> IBig {
    dividend.div_euclid(divisor)
}

/// 0 for an integer that fits a machine word.
pub fn words(integer: &IBig) -> u64 {
    integer.bit_len() as u64 / 64
}
