//! Looks for a solution of a formula by splitting it into cases, as late as possible.
//!
//! It solves the facts of a case, and splits a disjunction that this solution breaks. The formula
//! has no solution when every case has ended in a contradiction. A contradiction that does not
//! rest on the latest split ends the other cases of that split too.

use super::branch::{Branch, Mark};
use super::budget::{Budget, GaveUp};
use super::constraint::{Reasons, Stop, weight};
use super::counterexample::Trials;
use super::formula::{Formula, at_most};
use super::monomial::Point;
use super::symbols::Symbols;
use super::{nonlinear, omega};

#[derive(Debug, PartialEq)]
pub enum Finding {
    NoSolution,
    /// Some case has a solution, or could not be closed.
    OpenCase,
}

/// A counterexample that turns up on the way is left in `trials`. In the hope of one, the search
/// goes on past as many as `patience` cases that it can neither close nor solve.
pub fn search(
    formula: &Formula,
    patience: usize,
    symbols: &mut Symbols,
    trials: &mut Trials,
    budget: &mut Budget,
) -> Result<Finding, GaveUp> {
    let mut search = Search {
        branch: Branch::default(),
        splits: Vec::new(),
        point: Point::default(),
        symbols,
        trials,
        budget,
    };
    let mut progress = search.assume(formula, 0);
    let mut open_cases = 0;
    loop {
        progress = match progress {
            Ok(()) => match search.advance() {
                Ok(false) if open_cases == patience || search.trials.has_counterexample() => {
                    return Ok(Finding::OpenCase);
                }
                Ok(false) => {
                    open_cases += 1;
                    Err(Stop::Contradiction(Reasons::MAX))
                }
                other => other.map(|_| ()),
            },
            Err(Stop::GaveUp) => return Err(GaveUp),
            Err(Stop::Contradiction(_)) if search.splits.is_empty() => {
                return Ok(if open_cases == 0 { Finding::NoSolution } else { Finding::OpenCase });
            }
            Err(Stop::Contradiction(reasons)) => search.leave_case(reasons),
        };
    }
}

struct Search<'s, 'claim> {
    branch: Branch,
    splits: Vec<Split>,
    /// The latest solution of the facts. It often survives a new one.
    point: Point,
    symbols: &'s mut Symbols,
    trials: &'s mut Trials<'claim>,
    budget: &'s mut Budget,
}

struct Split {
    /// Its place among the branch's choices.
    choice: usize,
    /// The cases that are not closed yet. The last is the current one.
    cases: Vec<Formula>,
    before: Mark,
    /// What the choice and the contradictions in its closed cases rest on.
    reasons: Reasons,
}

/// The splits from this depth on share the last bit of [`Reasons`].
const LAST_BIT: usize = Reasons::BITS as usize - 1;

impl Search<'_, '_> {
    /// Learns more about the current case. False if there is no more to learn.
    fn advance(&mut self) -> Result<bool, Stop> {
        self.budget.spend(weight(&self.branch.facts))?;
        if !self.branch.facts.iter().all(|fact| fact.holds_at(&self.point)) {
            self.point = omega::solve(&self.branch.facts, self.budget)?;
        }
        if let Some(choice) = self.broken_choice()? {
            return self.split(choice).map(|()| true);
        }
        if self.trials.refutes_at(&self.point, self.budget) {
            return Ok(false);
        }
        // The point solves the formula only because it gives products and applications wrong values.
        if let Some(choice) = self.branch.choices.iter().position(|it| !it.is_made) {
            return self.split(choice).map(|()| true);
        }
        nonlinear::refine(&mut self.branch, self.symbols, self.trials, self.budget)
    }

    fn broken_choice(&mut self) -> Result<Option<usize>, GaveUp> {
        self.budget.spend_each(self.branch.choices.len(), 1)?;
        for (index, choice) in self.branch.choices.iter().enumerate() {
            if !choice.is_made
                && !Formula::Any(choice.alternatives.clone()).holds_at(&self.point, self.budget)?
            {
                return Ok(Some(index));
            }
        }
        Ok(None)
    }

    fn split(&mut self, index: usize) -> Result<(), Stop> {
        let before = self.branch.mark();
        let choice = &mut self.branch.choices[index];
        choice.is_made = true;
        self.budget.spend_each(choice.alternatives.len(), 2)?;
        let cases = choice.alternatives.iter().rev().cloned().collect();
        self.splits.push(Split { choice: index, cases, before, reasons: choice.reasons });
        self.enter_case()
    }

    fn enter_case(&mut self) -> Result<(), Stop> {
        let case = self.splits.last().and_then(|split| split.cases.last()).cloned().ok_or(GaveUp)?;
        self.assume(&case, 1 << (self.splits.len() - 1).min(LAST_BIT))
    }

    /// Goes on to the next case of the latest split, or hands the contradiction to the split before.
    fn leave_case(&mut self, reasons: Reasons) -> Result<(), Stop> {
        let mut split = self.splits.pop().ok_or(GaveUp)?;
        let depth = self.splits.len();
        let own_bit: Reasons = 1 << depth.min(LAST_BIT);
        let earlier_reasons = if depth > LAST_BIT { reasons } else { reasons & !own_bit };
        self.branch.go_back_to(split.before);
        self.branch.choices[split.choice].is_made = false;
        split.reasons |= earlier_reasons;
        let closed = split.cases.pop();
        if reasons & own_bit == 0 {
            return Err(Stop::Contradiction(reasons));
        } else if split.cases.is_empty() {
            return Err(Stop::Contradiction(split.reasons));
        }
        // The other cases need not look again at what this one has covered. But bringing in its products
        // and applications would cost them more than that saves.
        if let Some(Formula::Atom(closed)) = closed
            && !closed.is_equation
            && closed.polynomial.degree() == 1
            && closed.polynomial.symbols().all(|it| self.branch.knows(it, self.symbols))
        {
            self.assume(&at_most(&closed.polynomial, -1), earlier_reasons)?;
            split.before = self.branch.mark();
        }
        self.branch.choices[split.choice].is_made = true;
        self.splits.push(split);
        self.enter_case()
    }

    fn assume(&mut self, formula: &Formula, reasons: Reasons) -> Result<(), Stop> {
        self.branch.assume(formula, reasons, self.symbols, self.budget)
    }
}
