//! What the semantics have in common: each defines one step, and a run is derived from that.

use super::{Fault, Slot, State, Watch};
use crate::syntax::{Span, Variable};

/// A configuration of some semantics.
pub trait Stepper: Clone {
    /// Takes one transition, or uses one rule. A configuration that halts stays as it is.
    ///
    /// It may go straight on with more, as far as the meter allows. It is inlined into `burst` and
    /// nowhere else, so that the download has one copy of the rules.
    fn transition(&mut self, meter: &mut Meter) -> Result<Course, Halt>;

    /// Takes steps, counting on from `step`, until they and what is charged for them come to `effort`.
    /// Returns the step that it has reached. This is the hot loop.
    #[inline(never)]
    fn burst(&mut self, step: u64, effort: u64, mut watch: Option<&mut Watch<Self>>) -> (u64, Pause) {
        let mut meter = Meter { step, limit: effort.saturating_add(step + self.state().charged()) };
        while meter.allows_another(self.state()) {
            let course = match self.transition(&mut meter) {
                Ok(course) => course,
                Err(halt) => return (meter.step - 1, Pause::Halt(halt)),
            };
            if course == Course::Turn
                && let Some(watch) = &mut watch
                && let Some(earlier) = watch.sees_repetition(self, meter.step)
            {
                return (meter.step, Pause::Repetition { earlier });
            }
        }
        (meter.step, Pause::Spent)
    }

    fn step(&mut self) -> Result<(), Halt> {
        match self.burst(0, 1, None) {
            (_, Pause::Halt(halt)) => Err(halt),
            _ => Ok(()),
        }
    }

    /// The state that the next step reads, local values included.
    fn state(&self) -> &State;

    /// What each `let` that is in progress hides and will put back, innermost last.
    fn hidden_values(&self) -> Vec<(&Variable, Slot)> {
        Vec::new()
    }

    /// The state as it would be outside every `let` that is in progress.
    fn outer_state(&self) -> State {
        self.state().outside(&self.hidden_values())
    }

    /// The `while` statement that is about to be taken up, if that is what comes next.
    fn loop_head(&self) -> Option<Span>;

    /// Whether the two are alike in all but the state.
    fn has_same_control(&self, other: &Self) -> bool;

    /// `suspect_slot` is as for [`State::has_same_values`].
    fn is_same(&self, other: &Self, suspect_slot: &mut usize) -> bool {
        self.state().has_same_values(other.state(), suspect_slot) && self.has_same_control(other)
    }

    /// The part of the program that the next step is about.
    fn next_span(&self) -> Option<Span>;

    /// Roughly the memory that all but the state takes, in bytes.
    fn control_weight(&self) -> usize;
}

/// Counts the steps of a burst.
pub struct Meter {
    step: u64,
    limit: u64,
}

impl Meter {
    /// If so, it counts that step.
    #[inline(always)]
    pub fn allows_another(&mut self, state: &State) -> bool {
        if self.step + state.charged() >= self.limit {
            return false;
        }
        self.step += 1;
        true
    }
}

/// What kind of step was taken.
#[derive(Clone, Copy, PartialEq)]
pub enum Course {
    Straight,
    /// A round of a loop or a call begins. Every endless run turns again and again, so only turns are watched.
    Turn,
}

/// Why a burst of steps is over.
pub enum Pause {
    Spent,
    Halt(Halt),
    /// The configuration is that of an earlier step.
    Repetition {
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

impl From<Fault> for Halt {
    fn from(fault: Fault) -> Halt {
        Halt::Fault(fault)
    }
}
