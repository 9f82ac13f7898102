//! Chooses what to add to a case that algebra alone cannot close.
//!
//! Each hint is a [lemma](super::lemmas), or says that a polynomial is positive, negative or zero.

use super::branch::Branch;
use super::budget::{Budget, GaveUp};
use super::constraint::{Constraint, Stop};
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
    let sources = [Hints::sizes, Hints::residues, Hints::signs, Hints::unfoldings, Hints::values];
    for source in sources {
        let is_new = |hint: &Formula| *hint != Formula::Truth(true) && !branch.hints.contains(hint);
        if let Some(hint) = source(&mut hints)?.into_iter().find(is_new) {
            return Ok(Some(hint));
        }
    }
    Ok(None)
}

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

    /// In `x·c + r`, the signs of `x` and `c`, if the facts leave them open. Products need signs.
    fn signs(&mut self) -> Candidates {
        let mut signs = Vec::new();
        let mut seen: Vec<Polynomial> = Vec::new();
        // Equations come first among the facts, and their cofactors are the most telling.
        for fact in self.facts {
            for (monomial, _) in fact.polynomial.terms().iter().filter(|(it, _)| it.degree() > 1) {
                for &symbol in monomial.factors() {
                    self.lemmas.budget.spend(4 * fact.polynomial.weight() + seen.len() as u64)?;
                    for factor in
                        [fact.polynomial.cofactor(&Monomial::of(symbol)), Polynomial::symbol(symbol)]
                    {
                        if factor.degree() == 1 && !seen.contains(&factor) {
                            if self.has_open_sign(&factor)? {
                                signs.push(trichotomy(&factor));
                            }
                            seen.push(factor);
                        }
                    }
                }
            }
        }
        Ok(signs)
    }

    /// Takes the point's value for an operand or a factor as a case of its own, which is linear in
    /// it. That finds counterexamples, and proves claims about a few values.
    fn values(&mut self) -> Candidates {
        let mut operands = Vec::new();
        for symbol in self.factorials_and_powers() {
            let application = self.lemmas.symbols.application(symbol).ok_or(GaveUp)?;
            let (left, right) =
                (application.left.value_at(self.point), application.right.value_at(self.point));
            let value = application.operation.on_integers(&left, &right, &mut self.lemmas.budget.lend(200));
            if value.as_ref() != Some(self.point.of_symbol(symbol)) {
                operands.extend([application.right.clone(), application.left.clone()]);
            }
        }
        for monomial in nonlinear_monomials(self.facts) {
            operands.extend(monomial.factors().iter().map(|&it| Polynomial::symbol(it)));
        }
        self.lemmas.budget.spend_each(operands.len(), 60)?;
        let around_the_point =
            |it: &Polynomial| trichotomy(&it.with_constant(&it.constant - it.value_at(self.point)));
        Ok(operands.iter().map(around_the_point).collect())
    }

    fn has_open_sign(&mut self, factor: &Polynomial) -> Result<bool, GaveUp> {
        let mut possible_signs = 0;
        for sign in [factor.offset(-1), factor.negated().offset(-1)]
            .map(|it| Constraint::at_least_zero(it, 0))
            .into_iter()
            .chain([Constraint::zero(factor.clone(), 0)])
        {
            let facts = [self.facts, &[sign]].concat();
            match omega::solve(&facts, self.lemmas.budget) {
                Ok(_) => possible_signs += 1,
                Err(Stop::Contradiction(_)) => {}
                Err(Stop::GaveUp) => return Err(GaveUp),
            }
        }
        Ok(possible_signs > 1)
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
