//! What programs mean.

mod options;

pub use options::{Choice, RuleSet, Semantics, Strategy, Unset};
