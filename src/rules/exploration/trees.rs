//! The results of all big-step trees. The search is fair, so a branch with no end hides no other.

use super::{Bounds, Cut, Exploration, Findings};
use crate::rules::search::{Finding, Search};
use crate::rules::{Configuration, Rules, Runaway};
use crate::semantics::Fuel;
use crate::syntax::Variable;

pub struct Trees<'p> {
    search: Search<'p>,
    findings: Findings<'p>,
}

impl<'p> Trees<'p> {
    pub fn new(
        rules: &'p Rules,
        start: Configuration<'p>,
        variables: &'p [Variable],
        bounds: Bounds,
    ) -> Self {
        Trees { search: Search::exhaustive(rules, start), findings: Findings::new(variables, bounds) }
    }
}

impl<'p> Exploration<'p> for Trees<'p> {
    fn advance(&mut self, fuel: &mut u64) {
        let (Trees { search, findings }, mut spent) = (self, Fuel::default());
        while !findings.is_finished && spent.spent() < *fuel {
            // One goal at a time, since a single goal may hold megabytes.
            let finding = search.next(1, &mut spent);
            findings.has_used_range = search.has_used_range;
            // A search shows that it needs one goal more only by taking it up.
            if search.goals_seen() as u64 > findings.bounds.configurations {
                findings.stop(Cut::Configurations);
                break;
            }
            findings.visited = search.goals_seen() as u64;
            match finding {
                Finding::Derived(Configuration::State(state)) => _ = findings.add_final(&state),
                // Any other configuration at the root is stuck.
                Finding::Derived(result) => findings.can_raise |= result.raised().is_some(),
                Finding::NoMore(_) => findings.is_finished = true,
                Finding::Unknown(fault) => {
                    findings.cut = findings.cut.or(Some(Cut::Unknown(fault)));
                    findings.runaway =
                        findings.runaway.or_else(|| search.branch().and_then(Runaway::in_branch));
                    search.abandon_branch();
                }
                Finding::OutOfFuel if findings.is_out_of_memory(search.bytes()) => findings.stop(Cut::Memory),
                Finding::OutOfFuel => {}
            }
        }
        *fuel = fuel.saturating_sub(spent.spent());
    }

    fn findings(&self) -> &Findings<'p> {
        &self.findings
    }
}
