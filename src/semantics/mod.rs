//! What programs mean.
//!
//! Each semantics is written from its own rules. They share values, states and the meaning of
//! expressions, and none calls another for statements: their agreement would then show nothing.

pub mod big_step;
pub mod continuation;
mod coverage;
pub mod denotational;
pub mod expression;
mod fault;
pub mod function;
pub mod machine;
mod options;
mod pile;
pub mod small_step;
mod state;
mod stepper;
mod value;
mod watch;
mod words;

pub use coverage::{Extension, Extensions};
pub use fault::{Cause, Fault, MAX_MEMORY_BYTES};
pub use options::{Choice, RuleSet, Semantics, Strategy, Traits, Unset};
pub use state::{Slot, State};
pub use stepper::{Course, Halt, Meter, Pause, Stepper};
pub use value::Value;
pub use watch::Watch;
