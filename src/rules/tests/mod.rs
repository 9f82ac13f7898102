//! Tests of the reader and of the search. `engine/tests/derivations.rs` holds the tuned steppers to the rules.

mod editing;
mod reading;
mod searching;

use super::branch::Branch;
use super::goal::ATTEMPT;
use super::search::{Finding, Search};
use super::{Arrow, Configuration, Rules};
use crate::semantics::Fuel;

impl Rules {
    /// The result of each derivation, in the order of the rules, and whether those are all.
    pub fn all_results<'p>(
        &'p self,
        arrow: Arrow,
        from: &Configuration<'p>,
        attempts: u64,
    ) -> (Vec<Configuration<'p>>, bool) {
        let mut search = Search::new(Branch::new(self, arrow, from.clone(), false));
        let (mut results, mut spent) = (Vec::new(), Fuel::default());
        loop {
            match search.next(attempts.saturating_sub(spent.spent() / ATTEMPT as u64), &mut spent) {
                Finding::Derived(result) => results.push(result),
                Finding::NoMore(_) => return (results, true),
                Finding::Unknown(_) | Finding::OutOfFuel => return (results, false),
            }
        }
    }
}
