//! What `/`, `%`, `!` and `^` mean, as formulas about their symbols.
//!
//! Every lemma holds in every state, so assuming one loses no solution. A law that needs a
//! condition is written "the condition fails, or the law holds". None says anything of `a / 0`.

use std::rc::Rc;

use dashu_int::IBig;

use super::budget::{Budget, GaveUp};
use super::formula::{Formula, all, any, at_least, at_most, not_zero, zero};
use super::monomial::{Monomial, Symbol};
use super::polynomial::{Polynomial, magnitude};
use super::symbols::{Application, Operation, Symbols};

pub struct Lemmas<'l> {
    pub symbols: &'l mut Symbols,
    pub budget: &'l mut Budget,
}

type Lemma = Result<Formula, GaveUp>;

/// `(n + k)!` and `b^(n + k)` are traced back to `n!` and `b^n` for `k` up to this size.
const MAX_OFFSET: u8 = 6;

impl Lemmas<'_> {
    /// What is assumed as soon as a fact mentions the symbol.
    pub fn definition(&mut self, symbol: Symbol) -> Lemma {
        let (value, application) = self.look_up(symbol)?;
        let Application { operation, left, right } = &*application;
        Ok(match operation {
            Operation::Quotient | Operation::Remainder => self.division(*operation, left, right)?,
            Operation::Factorial => all(vec![
                at_least(&value, 1),
                any(vec![at_least(left, 2), all(vec![at_most(left, 1), zero(&value.offset(-1))])]),
                self.step_towards_no_offset(&application)?,
            ]),
            Operation::Power => all(vec![
                any(vec![at_least(right, 1), all(vec![at_most(right, 0), zero(&value.offset(-1))])]),
                self.step_towards_no_offset(&application)?,
                self.laws_of_exponents(&value, left, right)?,
            ]),
            Operation::Product => Formula::Truth(true),
        })
    }

    /// How large a factorial or a power is at least.
    pub fn size(&mut self, symbol: Symbol) -> Lemma {
        let (value, application) = self.look_up(symbol)?;
        let Application { operation, left, right } = &*application;
        Ok(match operation {
            Operation::Factorial => at_least(&value.minus(left), 0),
            Operation::Power => all(vec![
                any(vec![at_most(left, -1), at_least(&value, 0)]),
                any(vec![at_most(left, 0), at_least(&value, 1)]),
                any(vec![at_most(left, 1), at_least(&value.minus(right), 1)]),
                any(vec![at_most(left, 0), at_most(right, 0), at_least(&value.minus(left), 0)]),
            ]),
            _ => Formula::Truth(true),
        })
    }

    /// A factorial or a power with larger operands than another is larger.
    pub fn growth(&mut self, small: Symbol, large: Symbol) -> Lemma {
        let ((low, small), (high, large)) = (self.look_up(small)?, self.look_up(large)?);
        let (left_gap, right_gap) = (large.left.minus(&small.left), large.right.minus(&small.right));
        let grows = at_least(&high.minus(&low), 0);
        Ok(match (small.operation, large.operation) {
            (Operation::Factorial, Operation::Factorial) => {
                let doubles = at_least(&high.minus(&low).minus(&low), 0);
                all(vec![
                    any(vec![at_most(&left_gap, -1), grows]),
                    any(vec![at_most(&left_gap, 0), at_most(&large.left, 1), doubles]),
                ])
            }
            (Operation::Power, Operation::Power) => {
                let out_of_order = any(vec![at_most(&small.left, 0), at_most(&left_gap, -1)]);
                let by_a_factor = at_least(&high.minus(&self.product(&low, &small.left)?), 0);
                all(vec![
                    any(vec![out_of_order.clone(), at_most(&right_gap, -1), grows]),
                    any(vec![out_of_order, at_most(&right_gap, 0), at_most(&large.right, 0), by_a_factor]),
                ])
            }
            _ => Formula::Truth(true),
        })
    }

    /// The same against one known `value` of the operation, at the operands `left` and `right`.
    pub fn growth_from(&mut self, symbol: Symbol, [left, right, value]: [IBig; 3]) -> Lemma {
        let (own, application) = self.look_up(symbol)?;
        if left < IBig::ONE {
            return Ok(Formula::Truth(true));
        }
        let gap = |larger: &Polynomial, known: IBig| larger.minus(&Polynomial::number(known));
        Ok(any(vec![
            at_most(&gap(&application.left, left), -1),
            at_most(&gap(&application.right, right), -1),
            at_least(&gap(&own, value), 0),
        ]))
    }

    /// One step of the recursive definition. For a power, also its sign and the powers of 0 and -1.
    pub fn unfolding(&mut self, symbol: Symbol) -> Lemma {
        let (value, application) = self.look_up(symbol)?;
        let Application { operation, left: base, right: exponent } = &*application;
        let step = self.step(&application, 0)?;
        if *operation != Operation::Power {
            return Ok(step);
        }
        let parity = self.apply(Operation::Remainder, exponent, &Polynomial::number(2.into()))?;
        let sign = any(vec![
            all(vec![at_most(&parity, 0), at_least(&value, 1)]),
            all(vec![at_least(&parity, 1), at_most(&value.minus(base), 0)]),
        ]);
        let between_units = all(vec![at_least(&value, -1), at_most(&value, 1)]);
        Ok(all(vec![
            step,
            any(vec![at_least(base, 0), sign]),
            any(vec![at_least(base, 2), at_most(base, -2), between_units]),
        ]))
    }

    /// `symbol % modulus` is one of its possible values, after moving negative ones up by the modulus.
    pub fn residues(&mut self, symbol: Symbol, modulus: i32) -> Lemma {
        let divisor = Polynomial::number(modulus.into());
        let remainder = self.apply(Operation::Remainder, &Polynomial::symbol(symbol), &divisor)?;
        Ok(any((1 - modulus..modulus).map(|value| zero(&remainder.offset(value))).collect()))
    }

    /// `a = b·q + r`, where `r` has the sign of `a` and is smaller than `b` in size.
    fn division(&mut self, operation: Operation, a: &Polynomial, b: &Polynomial) -> Lemma {
        let (q, r) = (self.apply(Operation::Quotient, a, b)?, self.apply(Operation::Remainder, a, b)?);
        let (above, below) = (r.minus(b), r.plus(b));
        let size = any(vec![
            all(vec![at_least(b, 1), at_most(&above, -1), at_least(&below, 1)]),
            all(vec![at_most(b, -1), at_least(&above, 1), at_most(&below, -1)]),
        ]);
        // Each half mentions the other's symbol, which brings that half in too.
        let half = if operation == Operation::Quotient {
            size
        } else {
            let sign = any(vec![
                all(vec![at_least(a, 0), at_least(&r, 0), at_least(&a.minus(&r), 0)]),
                all(vec![at_most(a, -1), at_most(&r, 0), at_most(&a.minus(&r), 0)]),
            ]);
            all(vec![not_zero(b), zero(&self.product(b, &q)?.plus(&r).minus(a)), sign])
        };
        Ok(any(vec![half, zero(b)]))
    }

    fn step_towards_no_offset(&mut self, application: &Application) -> Lemma {
        let counter =
            if application.operation == Operation::Power { &application.right } else { &application.left };
        let offset = &counter.constant;
        if counter.as_constant().is_some() || offset.is_zero() || magnitude(offset) > IBig::from(MAX_OFFSET) {
            return Ok(Formula::Truth(true));
        }
        self.step(application, i32::from(*offset < IBig::ZERO))
    }

    /// `n! = n·(n-1)!` or `b^n = b·b^(n-1)` if `n ≥ 1`, where `n` is the application's own plus `shift`.
    fn step(&mut self, application: &Application, shift: i32) -> Lemma {
        let Application { operation, left, right } = application;
        let (n, factor, upper, lower) = match operation {
            Operation::Factorial => {
                let n = left.offset(shift);
                (
                    n.clone(),
                    n.clone(),
                    self.apply(*operation, &n, right)?,
                    self.apply(*operation, &n.offset(-1), right)?,
                )
            }
            Operation::Power => {
                let n = right.offset(shift);
                (n.clone(), left.clone(), self.power(left, &n)?, self.power(left, &n.offset(-1))?)
            }
            _ => return Ok(Formula::Truth(true)),
        };
        Ok(any(vec![at_most(&n, 0), zero(&upper.minus(&self.product(&factor, &lower)?))]))
    }

    /// Takes a power apart by the first law that fits.
    fn laws_of_exponents(&mut self, value: &Polynomial, base: &Polynomial, exponent: &Polynomial) -> Lemma {
        if let Some((first, second)) = factors(base) {
            // (a·b)^n = a^n · b^n
            let (first, second) = (self.power(&first, exponent)?, self.power(&second, exponent)?);
            return Ok(zero(&value.minus(&self.product(&first, &second)?)));
        }
        let content = exponent.content();
        match exponent.terms() {
            _ if !exponent.constant.is_zero() => Ok(Formula::Truth(true)),
            // b^(k·n) = (b^n)^k for k > 0. The bound keeps the right side a polynomial.
            _ if !content.is_one() && content <= IBig::from(MAX_OFFSET) => {
                let root = self.power(base, &exponent.divided_down(&content))?;
                Ok(zero(&value.minus(&self.power(&root, &Polynomial::number(content))?)))
            }
            terms @ [_, _, ..] => {
                let (monomial, coefficient) = terms.iter().min_by_key(|(_, it)| it).ok_or(GaveUp)?;
                let part = Polynomial::sum(vec![(monomial.clone(), magnitude(coefficient))], IBig::ZERO);
                let other = if *coefficient < IBig::ZERO { exponent.clone() } else { exponent.minus(&part) };
                self.sum_of_exponents(base, &part, &other)
            }
            _ => Ok(Formula::Truth(true)),
        }
    }

    /// `b^(m+n) = b^m · b^n` if `m ≥ 0` and `n ≥ 0`.
    fn sum_of_exponents(&mut self, base: &Polynomial, m: &Polynomial, n: &Polynomial) -> Lemma {
        let (whole, first, second) =
            (self.power(base, &m.plus(n))?, self.power(base, m)?, self.power(base, n)?);
        Ok(any(vec![at_most(m, -1), at_most(n, -1), zero(&whole.minus(&self.product(&first, &second)?))]))
    }

    fn look_up(&mut self, symbol: Symbol) -> Result<(Polynomial, Rc<Application>), GaveUp> {
        let application = self.symbols.application(symbol).ok_or(GaveUp)?;
        self.budget.spend(20 * (application.left.weight() + application.right.weight()))?;
        Ok((Polynomial::symbol(symbol), application))
    }

    fn power(&mut self, base: &Polynomial, exponent: &Polynomial) -> Result<Polynomial, GaveUp> {
        self.apply(Operation::Power, base, exponent)
    }

    fn product(&mut self, left: &Polynomial, right: &Polynomial) -> Result<Polynomial, GaveUp> {
        self.apply(Operation::Product, left, right)
    }

    fn apply(
        &mut self,
        operation: Operation,
        left: &Polynomial,
        right: &Polynomial,
    ) -> Result<Polynomial, GaveUp> {
        self.symbols.apply(operation, left, right, self.budget)
    }
}

/// Two factors of a single term such as `2x` or `xy`, or of a number such as 4 or 27.
fn factors(base: &Polynomial) -> Option<(Polynomial, Polynomial)> {
    match base.terms() {
        [] => {
            let number = u32::try_from(&base.constant).ok()?;
            let is_root = |root: &u32| number > *root && root.pow(number.ilog(*root)) == number;
            let root = (2..=10).find(is_root)?;
            Some((Polynomial::number(root.into()), Polynomial::number((number / root).into())))
        }
        [(monomial, coefficient)]
            if base.constant.is_zero() && (monomial.degree() > 1 || !coefficient.is_one()) =>
        {
            let symbol = *monomial.factors().first()?;
            Some((Polynomial::symbol(symbol), base.cofactor(&Monomial::of(symbol))))
        }
        _ => None,
    }
}
