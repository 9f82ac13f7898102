//! Decides claims about integers. It may fail to answer, but it does not guess.
//!
//! A claim is valid when its negation has no solution. [`translate`] turns the negation into a
//! formula over polynomials, and [`search`] splits that into cases. A case is closed only by facts
//! that follow from it, so `Valid` is a proof. `Invalid` needs no trust at all: the claim has been
//! evaluated in the state that comes with it.

mod branch;
mod budget;
mod constraint;
mod counterexample;
mod crossing;
mod evaluate;
mod formula;
mod hints;
mod lemmas;
mod monomial;
mod nonlinear;
mod omega;
mod polynomial;
mod products;
mod rewriting;
mod search;
mod simplex;
mod simplify;
mod smtlib;
mod symbols;
#[cfg(test)]
mod tests;
mod translate;

pub use simplify::simplify;
pub use smtlib::to_smtlib;

use crate::number::Number;
use crate::syntax::{Expression, Variable};
use budget::{Budget, GaveUp};
use counterexample::Trials;
use search::Finding;
use symbols::Symbols;

/// Answers claims until its budget is spent. A unit is very roughly 10 ns of native work.
pub struct Prover {
    budget: Budget,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Answer {
    /// True in every state, whatever values `a / 0` and `a % 0` are given for each `a`.
    Valid,
    /// False in this state.
    Invalid(Model),
    Unknown,
}

/// A value for each variable of a claim, in the order of their names.
pub type Model = Vec<(Variable, Number)>;

/// What one claim may use, so that a hard one leaves something for the others.
const UNITS_FOR_A_PROOF: u64 = 1_600_000;
const UNITS_FOR_A_COUNTEREXAMPLE: u64 = 400_000;

/// One open case rules out a proof, but another case may still hold a counterexample.
const OPEN_CASES_TO_PASS: usize = 12;

impl Prover {
    pub fn new(budget: u64) -> Prover {
        Prover { budget: Budget::new(budget) }
    }

    pub fn decide(&mut self, claim: &Expression) -> Answer {
        let Ok(mut trials) = Trials::new(claim, &mut self.budget) else { return Answer::Unknown };
        if self.prove(claim, OPEN_CASES_TO_PASS, &mut trials) {
            return Answer::Valid;
        }
        let mut budget = self.budget.lend(UNITS_FOR_A_COUNTEREXAMPLE);
        let model = trials.into_counterexample(&mut budget);
        self.budget.take_back(budget);
        model.map_or(Answer::Unknown, Answer::Invalid)
    }

    /// Whether [`Prover::decide`] would answer `Valid`. It is quicker to say no.
    pub fn is_valid(&mut self, claim: &Expression) -> bool {
        Trials::new(claim, &mut self.budget).is_ok_and(|mut trials| self.prove(claim, 0, &mut trials))
    }

    pub fn is_spent(&self) -> bool {
        self.budget.is_spent()
    }

    /// Counts the caller's own work against the budget.
    pub fn charge(&mut self, units: u64) {
        self.budget.lend(units);
    }

    fn prove(&mut self, claim: &Expression, patience: usize, trials: &mut Trials) -> bool {
        let mut budget = self.budget.lend(UNITS_FOR_A_PROOF);
        let finding = search_for_an_exception(claim, patience, trials, &mut budget);
        self.budget.take_back(budget);
        finding == Ok(Finding::NoSolution)
    }
}

fn search_for_an_exception(
    claim: &Expression,
    patience: usize,
    trials: &mut Trials,
    budget: &mut Budget,
) -> Result<Finding, GaveUp> {
    let mut symbols = Symbols::new(trials.variables());
    let negation = translate::negation(claim, &mut symbols, budget)?;
    symbols.note_the_end_of_the_claim();
    search::search(&negation, patience, &mut symbols, trials, budget)
}
