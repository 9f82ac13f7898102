//! What programs mean.
//!
//! The operational semantics are defined in `www/rules/`, and their steppers here only skip ahead in long runs.
//! Each semantics is written on its own. They share values, states and the meaning of
//! expressions, and none calls another for statements: their agreement would then show nothing.
//!
//! The page is built for size, and the compiler then inlines only what is tiny or has one caller. The
//! `#[inline(always)]` attributes here name the rest of what belongs in the hot loop, `Stepper::take_steps`.

pub mod big_step;
pub mod continuation;
mod coverage;
mod cycle_detector;
pub mod denotational;
mod environment;
pub mod expression;
mod fault;
mod fuel;
pub mod function;
mod loops;
pub mod machine;
mod numbered_state;
mod options;
pub mod small_step;
mod stack;
mod state;
mod stepper;
mod store;
mod streams;
mod surroundings;
mod value;
mod words;

pub use coverage::{Extension, Extensions};
pub use cycle_detector::CycleDetector;
pub use environment::{Environment, ProcedureEnvironment, VariableEnvironment};
pub use fault::{
    Cause, Fault, MAX_ANY_VALUES, MAX_ATTEMPTS, MAX_CALL_BYTES, MAX_CALLS, MAX_GOAL_WORK, MAX_LOOK_AHEAD,
    MAX_MEMORY_BYTES, MAX_OPEN_GOALS, MAX_OUTPUT_BYTES, MAX_OUTPUT_ITEMS, MAX_PHRASE_NESTING,
    MAX_PHRASE_SIZE,
};
pub use fuel::Fuel;
pub use loops::{Loop, LoopKind};
pub use numbered_state::{NumberedState, Slot};
pub use options::{Choice, RuleSet, Scope, Semantics, Strategy, Unset};
pub use state::State;
pub use stepper::{Halt, SharedWeight, StepKind, Stepper, StopReason};
pub use store::Store;
pub use streams::Streams;
pub use value::Value;
