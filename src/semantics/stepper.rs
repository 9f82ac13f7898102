//! What the semantics have in common: each defines one step, and a run is derived from that.

use super::{Fault, State};
use crate::syntax::Span;

/// A configuration of some semantics.
pub trait Stepper: Clone {
    /// Takes one transition, or uses one rule. A configuration that halts stays as it is.
    fn step(&mut self) -> Result<(), Halt>;

    /// The same, as a call. Only the one hot loop is worth a copy of all the rules in the download.
    #[inline(never)]
    fn step_apart(&mut self) -> Result<(), Halt> {
        self.step()
    }

    /// The state that the next step reads, local values included.
    fn state(&self) -> &State;

    /// The state as it would be outside every `let` that is in progress.
    fn outer_state(&self) -> State {
        self.state().clone()
    }

    /// The `while` statement that is about to be taken up, if that is what comes next.
    fn loop_head(&self) -> Option<Span>;

    /// Every endless run passes such configurations again and again, so only they are watched.
    #[inline(always)]
    fn is_turning_point(&self) -> bool {
        self.loop_head().is_some()
    }

    /// Whether the two are alike in all but the state.
    fn has_same_control(&self, other: &Self) -> bool;

    /// `suspect_slot` is as for [`State::has_same_values`].
    #[inline(always)]
    fn is_same(&self, other: &Self, suspect_slot: &mut usize) -> bool {
        self.state().has_same_values(other.state(), suspect_slot) && self.has_same_control(other)
    }

    /// The part of the program that the next step is about.
    fn next_span(&self) -> Option<Span>;

    /// Roughly the memory that all but the state takes, in bytes.
    fn control_weight(&self) -> usize;
}

/// Why there is no next step.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Halt {
    Terminated,
    /// The `raise` statement at this place found no handler.
    Raised(Span),
    Fault(Fault),
    /// An approximation Fⁿ(⊥) is undefined here.
    Bottom,
}

impl From<Fault> for Halt {
    fn from(fault: Fault) -> Halt {
        Halt::Fault(fault)
    }
}
