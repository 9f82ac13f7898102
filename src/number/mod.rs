//! Exact numbers: integers of any size, and polynomials in the names of unknown starting values.

mod decimal;
mod polynomial;
mod random;

use std::cmp::Ordering;
use std::fmt;
use std::rc::Rc;

use dashu_int::IBig;
use dashu_int::ops::{BitTest, UnsignedAbs};

pub use decimal::{Shortened, with_commas};
pub use polynomial::{MAX_DEGREE, MAX_TERMS, Polynomial};
pub use random::Random;

/// The size of the largest integer that a program may hold.
pub const MAX_BITS: usize = 1_000_000;

/// Each number has exactly one form, so `==` compares values.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Number {
    Small(i64),
    /// An integer that does not fit `Small`.
    Big(Rc<IBig>),
    /// A polynomial that is not a constant.
    Symbolic(Rc<Polynomial>),
}

/// Why an operation has no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NumberError {
    DivisionByZero,
    /// The answer depends on what the names in a polynomial stand for.
    Undecided,
    TooManyBits,
    PolynomialTooLarge,
}

type Outcome = Result<Number, NumberError>;

impl Number {
    /// Reads decimal digits, with an optional `-` before them. `None` past [`MAX_BITS`].
    pub fn from_digits(text: &str) -> Option<Number> {
        if let Ok(small) = text.parse() {
            return Some(Number::Small(small));
        }
        // A digit is more than three bits, which rules out a huge numeral before it is converted.
        let significant = text.trim_start_matches(['-', '0']);
        if significant.len() > MAX_BITS / 3 {
            return None;
        }
        Number::from_integer(text.parse().ok()?).ok()
    }

    /// The unknown value called `name`.
    pub fn symbol(name: &str) -> Number {
        Number::Symbolic(Rc::new(Polynomial::symbol(name)))
    }

    pub fn from_integer(integer: IBig) -> Outcome {
        match i64::try_from(&integer) {
            Ok(small) => Ok(Number::Small(small)),
            Err(_) if integer.bit_len() > MAX_BITS => Err(NumberError::TooManyBits),
            Err(_) => Ok(Number::Big(Rc::new(integer))),
        }
    }

    pub fn to_integer(&self) -> Option<IBig> {
        match self {
            Number::Small(small) => Some(IBig::from(*small)),
            Number::Big(big) => Some(IBig::clone(big)),
            Number::Symbolic(_) => None,
        }
    }

    /// Whether this is an integer below zero.
    pub fn is_negative(&self) -> bool {
        match self {
            Number::Small(small) => *small < 0,
            Number::Big(big) => **big < IBig::ZERO,
            Number::Symbolic(_) => false,
        }
    }

    /// The memory that the number takes beyond its own cell, in 64-bit words.
    pub fn words(&self) -> usize {
        match self {
            Number::Small(_) => 0,
            Number::Big(big) => words_of(big),
            Number::Symbolic(polynomial) => polynomial.words(),
        }
    }

    pub fn add(&self, other: &Number) -> Outcome {
        self.combine(other, |a, b| a + b, Polynomial::add)
    }

    pub fn subtract(&self, other: &Number) -> Outcome {
        self.combine(other, |a, b| a - b, Polynomial::subtract)
    }

    pub fn multiply(&self, other: &Number) -> Outcome {
        self.combine(other, |a, b| a * b, Polynomial::multiply)
    }

    /// Rounds toward zero.
    pub fn divide(&self, divisor: &Number) -> Outcome {
        self.by_divisor(divisor, |a, b| a / b)
    }

    /// Has the sign of `self`.
    pub fn remainder(&self, divisor: &Number) -> Outcome {
        self.by_divisor(divisor, |a, b| a % b)
    }

    /// 1 for an exponent of 0 or less.
    pub fn power(&self, exponent: &Number) -> Outcome {
        let (base, exponent) = self.to_integer().zip(exponent.to_integer()).ok_or(NumberError::Undecided)?;
        let doublings = (&base).unsigned_abs().bit_len().saturating_sub(1);
        match usize::try_from(&exponent) {
            _ if exponent <= IBig::ZERO => Ok(Number::Small(1)),
            // The powers of 0, 1 and -1 depend only on whether the exponent is even.
            _ if doublings == 0 => Number::from_integer(base.pow(if exponent.bit(0) { 1 } else { 2 })),
            Ok(exponent) if doublings.saturating_mul(exponent) <= MAX_BITS => {
                Number::from_integer(base.pow(exponent))
            }
            _ => Err(NumberError::TooManyBits),
        }
    }

    /// 1 for a number that is 0 or less.
    pub fn factorial(&self) -> Outcome {
        /// Halving keeps the factors of each product alike in size, which is far quicker.
        fn product(low: u32, high: u32) -> IBig {
            if low == high {
                IBig::from(low)
            } else {
                product(low, low.midpoint(high)) * product(low.midpoint(high) + 1, high)
            }
        }
        match u32::try_from(self.to_integer().ok_or(NumberError::Undecided)?.max(IBig::ONE)) {
            // Past this n, the factors average more than 14 bits.
            Ok(n) if n as usize <= MAX_BITS / 14 => Number::from_integer(product(1, n)),
            _ => Err(NumberError::TooManyBits),
        }
    }

    /// Two polynomials are ordered only when they differ by a constant.
    pub fn compare(&self, other: &Number) -> Result<Ordering, NumberError> {
        if let Some(order) = self.on_integers(other, IBig::cmp) {
            return Ok(order);
        }
        let difference = self.subtract(other)?.to_integer();
        difference.map(|it| it.cmp(&IBig::ZERO)).ok_or(NumberError::Undecided)
    }

    fn combine(
        &self,
        other: &Number,
        integers: fn(&IBig, &IBig) -> IBig,
        polynomials: fn(&Polynomial, &Polynomial) -> Result<Polynomial, NumberError>,
    ) -> Outcome {
        if let Some(result) = self.on_integers(other, integers) {
            return Number::from_integer(result);
        }
        let result = polynomials(&self.to_polynomial(), &other.to_polynomial())?;
        match result.as_constant() {
            Some(constant) => Number::from_integer(constant),
            None => Ok(Number::Symbolic(Rc::new(result))),
        }
    }

    fn by_divisor(&self, divisor: &Number, operation: fn(&IBig, &IBig) -> IBig) -> Outcome {
        if *divisor == Number::Small(0) {
            return Err(NumberError::DivisionByZero);
        }
        Number::from_integer(self.on_integers(divisor, operation).ok_or(NumberError::Undecided)?)
    }

    fn on_integers<T>(&self, other: &Number, operation: fn(&IBig, &IBig) -> T) -> Option<T> {
        use Number::{Big, Small};
        match (self, other) {
            (Small(a), Small(b)) => Some(operation(&IBig::from(*a), &IBig::from(*b))),
            (Small(a), Big(b)) => Some(operation(&IBig::from(*a), b)),
            (Big(a), Small(b)) => Some(operation(a, &IBig::from(*b))),
            (Big(a), Big(b)) => Some(operation(a, b)),
            _ => None,
        }
    }

    fn to_polynomial(&self) -> Rc<Polynomial> {
        match self {
            Number::Small(small) => Rc::new(Polynomial::constant(IBig::from(*small))),
            Number::Big(big) => Rc::new(Polynomial::constant(IBig::clone(big))),
            Number::Symbolic(polynomial) => polynomial.clone(),
        }
    }
}

impl fmt::Display for Number {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Number::Small(small) => small.fmt(out),
            Number::Big(big) => big.fmt(out),
            Number::Symbolic(polynomial) => polynomial.fmt(out),
        }
    }
}

fn words_of(integer: &IBig) -> usize {
    integer.bit_len() / 64 + 1
}
