//! Verdicts on triples and on pairs of programs, for the views and for scripts alike.

mod comparison;
pub mod conditions;
mod law;
mod triple;
mod verdict;

pub use comparison::Comparison;
pub use triple::{NO_CLAIM, smtlib, triple_summary, verify};
pub use verdict::{check_comparable, check_provable, verdict_of, whole_state};
