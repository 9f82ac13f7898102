//! Proofs about programs: Hoare triples, equivalence, endless loops and closed forms.
//!
//! Two rules keep the answers right. Nothing is called proved unless the `prover` has shown it for
//! every state. Nothing is called refuted unless the program has been run and seen to fail.

pub mod closed_form;
pub mod conventions;
pub mod divergence;
pub mod equivalence;
pub mod hoare;
mod laws;
pub mod letters;
mod obstacle;
pub mod prover;
mod reads;
mod refutation;
mod runner;
mod search;
mod symbolic;
pub mod terms;
pub mod triple;
mod weakest;

pub use laws::Law;
pub use obstacle::Obstacle;
pub use refutation::Breach;
pub use runner::{Choices, Fate};
pub use search::bind_by_equations;

/// What is known of a claim.
#[derive(Clone, Debug)]
pub enum Finding<Counterexample> {
    Proved,
    Refuted(Counterexample),
    /// The claim held in this many starting states.
    Unknown {
        states_tried: u64,
    },
}

/// The prover's budget for one claim about a program: a few tenths of a second at most.
const BUDGET: u64 = 20_000_000;
