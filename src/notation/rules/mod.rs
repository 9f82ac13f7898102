//! Rules as they are printed.
//!
//! The operational rules come from rule files: `patterns`, `schemata`, `passages` and `instances` typeset them, and
//! `near_misses` and `failures` say why one does not apply. The denotational
//! equations, the rules of Hoare logic and the laws are code, and have their printed form in tables here.

pub mod equations;
mod failures;
pub mod hoare;
mod instances;
pub mod laws;
mod letters;
mod near_misses;
mod passages;
mod patterns;
mod schemata;
mod table;

pub use failures::Wording;
pub use instances::Instance;
pub use letters::Letters;
pub use near_misses::{why_not, why_stuck};
pub use passages::typeset_passage;
pub use schemata::RuleWriter;
pub use table::{Entry, Rulebook};
