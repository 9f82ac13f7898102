//! Chooses what to add to a case that algebra alone cannot close.
//!
//! Each hint is a [lemma](super::lemmas), or says that a polynomial is positive, negative or zero.

use dashu_int::IBig;

use super::branch::Branch;
use super::budget::{Budget, GaveUp};
use super::constraint::{Constraint, Stop};
use super::crossing::crossing;
use super::formula::{Formula, all, any, at_least, at_most, zero};
use super::lemmas::Lemmas;
use super::monomial::{Monomial, Point, Symbol};
use super::omega;
use super::polynomial::{Polynomial, magnitude};
use super::products::nonlinear_monomials;
use super::symbols::{Operation, Symbols};

/// The most promising hint that the branch has not had yet. `point` solves `facts`.
pub fn next_hint(
    branch: &Branch,
    facts: &[Constraint],
    point: &Point,
    symbols: &mut Symbols,
    budget: &mut Budget,
) -> Result<Option<Formula>, GaveUp> {
    let mut hints = Hints { branch, facts, point, lemmas: Lemmas { symbols, budget } };
    let sources =
        [Hints::sizes, Hints::residues, Hints::roots, Hints::signs, Hints::unfoldings, Hints::values];
    for source in sources {
        let is_new = |hint: &Formula| *hint != Formula::Truth(true) && !branch.hints.contains(hint);
        if let Some(hint) = source(&mut hints)?.into_iter().find(is_new) {
            return Ok(Some(hint));
        }
    }
    Ok(None)
}

const UNITS_FOR_A_VALUE: u64 = 2_000;
const MAX_MODULUS: i32 = 12;

struct Hints<'h> {
    branch: &'h Branch,
    facts: &'h [Constraint],
    point: &'h Point,
    lemmas: Lemmas<'h>,
}

type Candidates = Result<Vec<Formula>, GaveUp>;

impl Hints<'_> {
    /// How large the factorials and powers are, first each alone and then two by two.
    fn sizes(&mut self) -> Candidates {
        let (mut sizes, mut comparisons) = (Vec::new(), Vec::new());
        let symbols = self.factorials_and_powers();
        for &symbol in &symbols {
            sizes.push(self.lemmas.size(symbol)?);
            for &other in symbols.iter().filter(|&&it| it != symbol) {
                let growth = self.lemmas.growth(symbol, other)?;
                if !growth.holds_at(self.point, self.lemmas.budget)? {
                    comparisons.push(growth);
                }
            }
        }
        Ok(vec![all(sizes), all(comparisons)])
    }

    /// Only the claim's own are unfolded, or each unfolding would ask for the next.
    fn unfoldings(&mut self) -> Candidates {
        let mut unfoldings = Vec::new();
        for symbol in self.factorials_and_powers() {
            if self.lemmas.symbols.is_in_the_claim(symbol) {
                unfoldings.push(self.lemmas.unfolding(symbol)?);
            }
        }
        Ok(vec![all(unfoldings)])
    }

    /// What a product leaves when divided by a small number depends on what its factors leave.
    fn residues(&mut self) -> Candidates {
        let mut residues = Vec::new();
        for &symbol in &self.branch.defined {
            let division = self.lemmas.symbols.application(symbol).ok_or(GaveUp)?;
            let modulus = division.right.as_constant().and_then(|it| i32::try_from(magnitude(it)).ok());
            if let (Operation::Remainder, Some(modulus @ 2..=MAX_MODULUS)) = (division.operation, modulus) {
                for (monomial, _) in division.left.terms().iter().filter(|(it, _)| it.degree() > 1) {
                    for &factor in monomial.factors() {
                        residues.push(self.lemmas.residues(factor, modulus)?);
                    }
                }
            }
        }
        Ok(residues)
    }

    /// A fact about one symbol alone is split where it turns from true to false, however far out.
    fn roots(&mut self) -> Candidates {
        let mut roots = Vec::new();
        for fact in self.facts.iter().filter(|it| it.polynomial.degree() > 1) {
            let (polynomial, mut symbols) = (&fact.polynomial, fact.polynomial.symbols());
            let Some(symbol) = symbols.next().filter(|&first| symbols.all(|it| it == first)) else {
                continue;
            };
            let Ok(start) = i64::try_from(self.point.of_symbol(symbol)) else { continue };
            self.lemmas.budget.spend_each(60 * polynomial.degree(), polynomial.weight())?;
            let mut sign_at = |x: i64| {
                let terms = polynomial.terms().iter().map(|(it, size)| size * IBig::from(x).pow(it.degree()));
                Some(terms.fold(polynomial.constant.clone(), |sum, term| sum + term).cmp(&IBig::ZERO))
            };
            for root in [1, -1].into_iter().filter_map(|direction| crossing(start, direction, &mut sign_at)) {
                let distance = Polynomial::symbol(symbol).with_constant(-IBig::from(root));
                if self.has_open_sign(&distance)? {
                    roots.push(trichotomy(&distance));
                }
            }
        }
        Ok(roots)
    }

    /// In `x·c + r`, the signs of `x` and `c`, if the facts leave them open. Products need signs.
    fn signs(&mut self) -> Candidates {
        let mut seen: Vec<Polynomial> = Vec::new();
        // Equations come first among the facts, and their cofactors are the most telling.
        for fact in self.facts {
            let products = fact.polynomial.terms().iter().filter(|(it, _)| it.degree() > 1);
            for &symbol in products.flat_map(|(it, _)| it.factors()) {
                self.lemmas.budget.spend(4 * fact.polynomial.weight() + seen.len() as u64)?;
                for factor in [fact.polynomial.cofactor(&Monomial::of(symbol)), Polynomial::symbol(symbol)] {
                    let hint = trichotomy(&factor);
                    let is_new = !seen.contains(&factor) && !self.branch.hints.contains(&hint);
                    if is_new && (self.is_a_symbol_without_bounds(&factor) || self.has_open_sign(&factor)?) {
                        return Ok(vec![hint]);
                    }
                    seen.push(factor);
                }
            }
        }
        Ok(Vec::new())
    }

    /// Takes the point's value for an operand or a factor as a case of its own, which is linear in
    /// it. That finds counterexamples, and proves claims about a few values.
    fn values(&mut self) -> Candidates {
        let point = self.point;
        let around_the_point =
            |it: &Polynomial| trichotomy(&it.with_constant(&it.constant - it.value_at(point)));
        let mut hints = Vec::new();
        for symbol in self.factorials_and_powers() {
            let application = self.lemmas.symbols.application(symbol).ok_or(GaveUp)?;
            let (left, right) = (application.left.value_at(point), application.right.value_at(point));
            let mut allowance = self.lemmas.budget.lend(UNITS_FOR_A_VALUE);
            let value = application.operation.on_integers(&left, &right, &mut allowance);
            self.lemmas.budget.take_back(allowance);
            if value.as_ref() != Some(point.of_symbol(symbol)) {
                if let Some(value) = value.filter(|it| it > point.of_symbol(symbol)) {
                    hints.push(self.lemmas.growth_from(symbol, [left, right, value])?);
                }
                hints.extend([around_the_point(&application.right), around_the_point(&application.left)]);
            }
        }
        for monomial in nonlinear_monomials(self.facts) {
            self.lemmas.budget.spend_each(monomial.degree(), 60)?;
            hints.extend(monomial.factors().iter().map(|&it| around_the_point(&Polynomial::symbol(it))));
        }
        Ok(hints)
    }

    /// Its sign may follow from several facts together, but a product needs it as one fact.
    fn is_a_symbol_without_bounds(&self, factor: &Polynomial) -> bool {
        let is_bound = |fact: &Constraint| fact.polynomial.symbols().eq(factor.symbols());
        factor.symbols().count() == 1 && !self.facts.iter().any(is_bound)
    }

    fn has_open_sign(&mut self, factor: &Polynomial) -> Result<bool, GaveUp> {
        let positive = Constraint::at_least_zero(factor.offset(-1), 0);
        let negative = Constraint::at_least_zero(factor.negated().offset(-1), 0);
        for sign in [positive, negative, Constraint::zero(factor.clone(), 0)] {
            if !sign.holds_at(self.point) {
                match omega::solve(&[self.facts, &[sign]].concat(), self.lemmas.budget) {
                    Ok(_) => return Ok(true),
                    Err(Stop::Contradiction(_)) => {}
                    Err(Stop::GaveUp) => return Err(GaveUp),
                }
            }
        }
        Ok(false)
    }

    fn factorials_and_powers(&self) -> Vec<Symbol> {
        let operation = |symbol: Symbol| self.lemmas.symbols.application(symbol).map(|it| it.operation);
        let is_wanted = |&it: &Symbol| matches!(operation(it), Some(Operation::Factorial | Operation::Power));
        self.branch.defined.iter().copied().filter(is_wanted).collect()
    }
}

fn trichotomy(p: &Polynomial) -> Formula {
    any(vec![zero(p), at_least(p, 1), at_most(p, -1)])
}
