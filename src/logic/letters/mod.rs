//! Proves or refutes a law: that two programs with letters are equivalent whatever the letters stand for.
//!
//! Programs of letters alone are guarded Kleene algebra with tests, and a bisimulation decides them. For any
//! others, a bisimulation is still a proof, but that there is none refutes nothing. So here too a law is
//! only called refuted once an instance of it has been run.

mod automaton;
mod bisimulation;
mod builder;
mod cases;
mod instances;
mod meanings;

use super::equivalence::{Equivalence, StuckBesideLoop};
use super::symbolic::Explorer;
use super::{BUDGET, Finding, Law};
use crate::syntax::{Statement, Variables};
use automaton::{Automaton, Grain};
use bisimulation::Failure;
pub use bisimulation::{Case, Move, Pair};
pub use instances::Instance;

/// The most nodes that the tree of either program may have.
pub const MOST_PARTS: usize = 2_000;
pub const MOST_PAIRS: usize = 2_000;
/// A pair has up to 2ᵏ cases for k tests. Passing a node is one step, and so is each look at a list.
pub const MOST_STEPS: usize = 10_000_000;

/// Why the search for a bisimulation was given up.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Limit {
    Parts,
    Pairs,
    Steps,
    /// The budget for the parts that are no letters.
    Prover,
}

/// What a verdict on a law has, beyond one on two programs.
#[derive(Default)]
pub struct Grounds {
    /// The bisimulation, if it is the proof and is small enough to read.
    pub pairs: Vec<Pair>,
    /// The programs that the refutation has run.
    pub instance: Option<Instance>,
    pub limit: Option<Limit>,
}

/// Both programs are parsed with the same `variables`, and neither has a choice in it.
pub fn compare(programs: [&Statement; 2], variables: &Variables) -> (Equivalence, Grounds) {
    let proved = |laws: Vec<Law>, may_mix_failures: bool| Equivalence {
        finding: Finding::Proved,
        laws,
        stuck_beside_loop: if may_mix_failures { StuckBesideLoop::Perhaps } else { StuckBesideLoop::Never },
    };
    if programs[0] == programs[1] {
        return (proved(vec![Law::Reflexivity], false), Grounds::default());
    }
    let is_too_large = programs.iter().any(|it| it.size() > MOST_PARTS);
    let (mut limit, mut difference) = (is_too_large.then_some(Limit::Parts), None);
    let grains: &[Grain] = match programs.iter().all(|it| it.variables().is_empty()) {
        _ if is_too_large => &[],
        true => &[Grain::Assignments],
        false => &[Grain::Assignments, Grain::Stretches, Grain::Symbolic],
    };
    for &grain in grains {
        let mut explorer = Explorer::new(variables, BUDGET / 4);
        let automaton = Automaton::new(programs, grain, &mut explorer);
        match bisimulation::find(&automaton, &mut explorer) {
            Ok(found) => {
                let mut laws = vec![Law::Bisimulation];
                laws.extend(found.has_dead_ends.then_some(Law::DeadEnds));
                laws.extend(automaton.laws);
                let may_mix_failures = found.has_dead_ends || laws.contains(&Law::NeverEnds);
                return (
                    proved(laws, may_mix_failures),
                    Grounds { pairs: found.pairs, ..Grounds::default() },
                );
            }
            Err(Failure::Difference(string)) => difference = Some(string),
            Err(Failure::Past(reached)) => limit = limit.or(Some(reached)),
        }
    }
    let (finding, instance) = instances::refute(programs, variables, difference.as_deref());
    let equivalence = Equivalence { finding, laws: Vec::new(), stuck_beside_loop: StuckBesideLoop::Never };
    (equivalence, Grounds { pairs: Vec::new(), instance, limit })
}
