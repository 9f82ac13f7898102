//! What is known in one case of the search. It only grows, so going back is cutting lists short.

use std::rc::Rc;

use super::budget::Budget;
use super::constraint::{Constraint, Reasons, Stop};
use super::formula::Formula;
use super::lemmas::Lemmas;
use super::monomial::Symbol;
use super::symbols::Symbols;

#[derive(Default)]
pub struct Branch {
    pub facts: Vec<Constraint>,
    pub choices: Vec<Choice>,
    /// The applications that the facts mention. Their definitions have been assumed.
    pub defined: Vec<Symbol>,
    /// What has been added where the facts were not enough, so that nothing is added twice.
    pub hints: Vec<Formula>,
}

/// One of the alternatives holds.
pub struct Choice {
    pub alternatives: Rc<[Formula]>,
    pub reasons: Reasons,
    pub is_made: bool,
}

/// The lengths of a branch's lists at some moment.
#[derive(Clone, Copy)]
pub struct Mark {
    facts: usize,
    choices: usize,
    defined: usize,
    hints: usize,
}

impl Branch {
    /// Adds a formula, and the definition of each application that its facts are the first to mention.
    pub fn assume(
        &mut self,
        formula: &Formula,
        reasons: Reasons,
        symbols: &mut Symbols,
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        let mut pending = vec![(formula.clone(), reasons)];
        while let Some((formula, reasons)) = pending.pop() {
            budget.spend(4)?;
            match formula {
                Formula::Truth(true) => {}
                Formula::Truth(false) => return Err(Stop::Contradiction(reasons)),
                Formula::All(parts) => pending.extend(parts.iter().rev().map(|part| (part.clone(), reasons))),
                Formula::Any(alternatives) => {
                    self.choices.push(Choice { alternatives, reasons, is_made: false })
                }
                Formula::Atom(atom) => {
                    budget
                        .spend(atom.polynomial.weight().saturating_mul(1 + self.defined.len() as u64 / 32))?;
                    for symbol in atom.polynomial.symbols() {
                        if !self.knows(symbol, symbols) {
                            self.defined.push(symbol);
                            pending.push((Lemmas { symbols, budget }.definition(symbol)?, 0));
                        }
                    }
                    self.facts.push(Constraint { reasons, ..Constraint::clone(&atom) });
                }
            }
        }
        Ok(())
    }

    /// Whether a fact can mention the symbol without bringing in a definition.
    pub fn knows(&self, symbol: Symbol, symbols: &Symbols) -> bool {
        symbols.variable(symbol).is_some() || self.defined.contains(&symbol)
    }

    pub fn mark(&self) -> Mark {
        let Branch { facts, choices, defined, hints } = self;
        Mark { facts: facts.len(), choices: choices.len(), defined: defined.len(), hints: hints.len() }
    }

    pub fn go_back_to(&mut self, mark: Mark) {
        self.facts.truncate(mark.facts);
        self.choices.truncate(mark.choices);
        self.defined.truncate(mark.defined);
        self.hints.truncate(mark.hints);
    }
}
