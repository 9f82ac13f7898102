//! What the semantics have in common: each defines one step, and a run is derived from that.

use super::{Cause, CycleDetector, Fault, NumberedState, Slot};
use crate::syntax::{Span, Variable};

/// A configuration of some semantics.
pub trait Stepper: Clone {
    /// Takes one transition, or uses one rule. A configuration that halts stays as it is.
    fn transition(&mut self) -> Result<StepKind, Halt>;

    /// The state that the next step reads, local values included.
    fn state(&self) -> &NumberedState;

    /// Every step costs one unit of fuel. This is what the steps so far have spent on top of that.
    fn extra_fuel(&self) -> u64;

    /// The `while` statement that is about to be taken up, if that is what comes next.
    fn loop_head(&self) -> Option<Span>;

    /// The part of the program that the next step is about.
    fn next_span(&self) -> Option<Span>;

    /// Whether the two are alike in all but the state.
    fn has_same_control(&self, other: &Self) -> bool;

    /// Roughly the memory that all but the state takes, in bytes.
    fn control_weight(&self) -> usize;

    /// The memory beyond that, which its copies share.
    fn shared_weight(&self) -> SharedWeight {
        SharedWeight::default()
    }

    /// What each `let` that is in progress hides and will put back, innermost last.
    fn hidden_values(&self) -> Vec<(&Variable, Slot)> {
        Vec::new()
    }

    /// The state as it would be outside every `let` that is in progress.
    fn outer_state(&self) -> NumberedState {
        self.state().outside(&self.hidden_values())
    }

    fn is_same(&self, other: &Self) -> bool {
        **self.state() == **other.state() && self.has_same_control(other)
    }

    fn step(&mut self) -> Result<(), Halt> {
        match self.take_steps(0, 1, None) {
            (_, StopReason::Halt(halt)) => Err(halt),
            _ => Ok(()),
        }
    }

    /// Takes steps, counting on from `step`, until they have spent `fuel`. Returns the step that it has reached.
    ///
    /// This is the hot loop. `transition` is inlined into it alone, so that the download has one copy of that.
    #[inline(never)]
    fn take_steps(
        &mut self,
        mut step: u64,
        fuel: u64,
        mut detector: Option<&mut CycleDetector<Self>>,
    ) -> (u64, StopReason) {
        let limit = fuel.saturating_add(step + self.extra_fuel());
        while step + self.extra_fuel() < limit {
            let kind = match self.transition() {
                Ok(kind) => kind,
                Err(halt) => return (step, StopReason::Halt(halt)),
            };
            step += 1;
            if kind == StepKind::LoopOrCall
                && let Some(detector) = &mut detector
                && let Some(earlier) = detector.check(self, step)
            {
                return (step, StopReason::Cycle { earlier });
            }
        }
        (step, StopReason::OutOfFuel)
    }
}

/// In bytes.
#[derive(Clone, Copy, Default)]
pub struct SharedWeight {
    pub now: usize,
    /// All that the run has made so far. What two configurations do not share is within the difference.
    pub ever: u64,
}

#[derive(Clone, Copy, PartialEq)]
pub enum StepKind {
    Plain,
    /// A round of a loop or a call begins. Every cycle has such a step, so the cycle detector sees no others.
    LoopOrCall,
}

/// Why [`Stepper::take_steps`] has returned.
pub enum StopReason {
    OutOfFuel,
    Halt(Halt),
    /// The configuration is that of an earlier step.
    Cycle {
        earlier: u64,
    },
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

impl Halt {
    pub fn is_still_searching(self) -> bool {
        matches!(self, Halt::Fault(Fault { cause: Cause::StillSearching, .. }))
    }
}

impl From<Fault> for Halt {
    fn from(fault: Fault) -> Halt {
        Halt::Fault(fault)
    }
}
