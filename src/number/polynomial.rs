//! Polynomials with integer coefficients: the values of a run that starts from names.

use std::fmt;
use std::rc::Rc;

use dashu_int::IBig;
use dashu_int::ops::{BitTest, UnsignedAbs};

use super::{MAX_BITS, NumberError, words_of};

pub const MAX_TERMS: usize = 500;
pub const MAX_DEGREE: u32 = 1_000;

/// Names with their exponents, sorted by name. Empty for the constant term.
pub type Monomial = Vec<(Rc<str>, u32)>;

/// Terms of higher degree come first, and no coefficient is zero.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Polynomial {
    terms: Vec<(Monomial, IBig)>,
}

impl Polynomial {
    pub fn terms(&self) -> &[(Monomial, IBig)] {
        &self.terms
    }

    pub(super) fn symbol(name: &str) -> Polynomial {
        Polynomial { terms: vec![(vec![(name.into(), 1)], IBig::ONE)] }
    }

    pub(super) fn constant(value: IBig) -> Polynomial {
        let terms = if value.is_zero() { Vec::new() } else { vec![(Vec::new(), value)] };
        Polynomial { terms }
    }

    pub(super) fn as_constant(&self) -> Option<IBig> {
        match self.terms.as_slice() {
            [] => Some(IBig::ZERO),
            [(monomial, value)] if monomial.is_empty() => Some(value.clone()),
            _ => None,
        }
    }

    pub(super) fn words(&self) -> usize {
        let size = |(monomial, factor): &(Monomial, IBig)| 6 + 3 * monomial.len() + words_of(factor);
        self.terms.iter().map(size).sum()
    }

    pub(super) fn add(&self, other: &Polynomial) -> Result<Polynomial, NumberError> {
        Polynomial::sum(self.terms.iter().chain(&other.terms).cloned().collect())
    }

    pub(super) fn subtract(&self, other: &Polynomial) -> Result<Polynomial, NumberError> {
        let negated = other.terms.iter().map(|(monomial, factor)| (monomial.clone(), -factor));
        Polynomial::sum(self.terms.iter().cloned().chain(negated).collect())
    }

    pub(super) fn multiply(&self, other: &Polynomial) -> Result<Polynomial, NumberError> {
        let mut product = Polynomial::constant(IBig::ZERO);
        let (few, many) = if self.terms.len() <= other.terms.len() { (self, other) } else { (other, self) };
        // Summing row by row meets the limits before a huge product is built.
        for (left, a) in &few.terms {
            let row = many.terms.iter().map(|(right, b)| (times(left, right), a * b));
            product = Polynomial::sum(product.terms.into_iter().chain(row).collect())?;
        }
        Ok(product)
    }

    fn sum(mut terms: Vec<(Monomial, IBig)>) -> Result<Polynomial, NumberError> {
        terms.sort_by(|(a, _), (b, _)| degree(b).cmp(&degree(a)).then_with(|| dictionary(a, b)));
        terms.dedup_by(|later, earlier| {
            let is_like = later.0 == earlier.0;
            if is_like {
                earlier.1 += &later.1;
            }
            is_like
        });
        terms.retain(|(_, factor)| !factor.is_zero());
        let bits: usize = terms.iter().map(|(_, factor)| factor.bit_len()).sum();
        let highest = terms.first().map_or(0, |(monomial, _)| degree(monomial));
        if bits > MAX_BITS {
            Err(NumberError::TooManyBits)
        } else if terms.len() > MAX_TERMS || highest > MAX_DEGREE {
            Err(NumberError::PolynomialTooLarge)
        } else {
            Ok(Polynomial { terms })
        }
    }
}

impl fmt::Display for Polynomial {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        for (index, (monomial, factor)) in self.terms.iter().enumerate() {
            out.write_str(match (index, *factor < IBig::ZERO) {
                (0, false) => "",
                (0, true) => "-",
                (_, false) => " + ",
                (_, true) => " - ",
            })?;
            let size = factor.unsigned_abs();
            let shown = (!size.is_one() || monomial.is_empty()).then(|| size.to_string());
            let powers = monomial.iter().map(|(name, exponent)| match exponent {
                1 => name.to_string(),
                _ => format!("{name}^{exponent}"),
            });
            out.write_str(&shown.into_iter().chain(powers).collect::<Vec<_>>().join("*"))?;
        }
        Ok(())
    }
}

fn degree(monomial: &Monomial) -> u32 {
    monomial.iter().map(|(_, exponent)| exponent).sum()
}

/// The order of a textbook: a², ab, b².
fn dictionary(a: &Monomial, b: &Monomial) -> std::cmp::Ordering {
    let key = |(name, exponent): &(Rc<str>, u32)| (name.clone(), std::cmp::Reverse(*exponent));
    a.iter().map(key).cmp(b.iter().map(key))
}

fn times(left: &Monomial, right: &Monomial) -> Monomial {
    let mut product = left.clone();
    for (name, exponent) in right {
        match product.binary_search_by(|(other, _)| other.cmp(name)) {
            Ok(index) => product[index].1 += exponent,
            Err(index) => product.insert(index, (name.clone(), *exponent)),
        }
    }
    product
}
