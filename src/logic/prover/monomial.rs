//! Products of symbols, such as `x²y`, and values for them.
//!
//! The linear procedures take each monomial for an unknown of its own. That forgets how `xy`
//! depends on `x` and `y`, so it can add solutions and never loses one.

use std::cmp::Ordering;
use std::rc::Rc;

use dashu_int::IBig;

/// A place in the table of [`Symbols`](super::symbols::Symbols).
pub type Symbol = usize;

/// The factors in ascending order, each as often as it occurs.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Monomial(Rc<[Symbol]>);

/// A value for each monomial: 0, unless another is set.
#[derive(Clone, Default)]
pub struct Point(Vec<(Monomial, IBig)>);

impl Monomial {
    pub fn one() -> Monomial {
        Monomial(Rc::new([]))
    }

    pub fn of(symbol: Symbol) -> Monomial {
        Monomial(Rc::new([symbol]))
    }

    pub fn factors(&self) -> &[Symbol] {
        &self.0
    }

    pub fn degree(&self) -> usize {
        self.0.len()
    }

    pub fn times(&self, other: &Monomial) -> Monomial {
        if other.degree() == 0 {
            return self.clone();
        }
        let mut factors = Vec::with_capacity(self.degree() + other.degree());
        factors.extend_from_slice(&self.0);
        for &factor in other.factors() {
            factors.insert(factors.partition_point(|&it| it <= factor), factor);
        }
        Monomial(factors.into())
    }

    pub fn square_root(&self) -> Option<Monomial> {
        let is_square = self.0.chunks(2).all(|pair| matches!(pair, [a, b] if a == b));
        is_square.then(|| Monomial(self.0.iter().copied().step_by(2).collect()))
    }

    pub fn divides(&self, multiple: &Monomial) -> bool {
        let mut available = multiple.0.iter();
        self.0.iter().all(|factor| available.any(|it| it == factor))
    }

    pub fn divided_by(&self, divisor: &Monomial) -> Option<Monomial> {
        let mut unmatched = divisor.0.iter().peekable();
        let is_left_over = |factor: &Symbol| unmatched.next_if_eq(&factor).is_none();
        divisor.divides(self).then(|| Monomial(self.0.iter().copied().filter(is_left_over).collect()))
    }
}

/// The order of a textbook: `x²`, `xy`, `y²`, `x`, `y`. Multiplying by a monomial keeps it.
impl Ord for Monomial {
    fn cmp(&self, other: &Monomial) -> Ordering {
        other.degree().cmp(&self.degree()).then_with(|| self.0.cmp(&other.0))
    }
}

impl PartialOrd for Monomial {
    fn partial_cmp(&self, other: &Monomial) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Point {
    pub fn get(&self, monomial: &Monomial) -> &IBig {
        static ZERO: IBig = IBig::ZERO;
        self.find(monomial).map_or(&ZERO, |index| &self.0[index].1)
    }

    pub fn of_symbol(&self, symbol: Symbol) -> &IBig {
        self.get(&Monomial::of(symbol))
    }

    pub fn set(&mut self, monomial: &Monomial, value: IBig) {
        match self.find(monomial) {
            Ok(index) => self.0[index].1 = value,
            Err(index) => self.0.insert(index, (monomial.clone(), value)),
        }
    }

    fn find(&self, monomial: &Monomial) -> Result<usize, usize> {
        self.0.binary_search_by(|(it, _)| it.cmp(monomial))
    }
}
