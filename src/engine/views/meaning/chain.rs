//! F⁰(⊥) s, F¹(⊥) s, … and their limit, for one loop and one state.

use crate::engine::protocol::Outcome;
use crate::engine::runs::run::{Run, Timeline};
use crate::semantics::denotational::{Application, Meaning};
use crate::semantics::{NumberedState, State, Stepper};
use crate::syntax::{Statement, Variables};

/// No chain is followed further than this n.
pub const HIGHEST: u32 = 40;
/// The fuel for the limit, and again for all the approximations.
pub const FUEL: u64 = 60_000;

pub struct Chain {
    pub start: State,
    /// Whether the program's own run reaches the loop in this state.
    pub is_own: bool,
    /// Up to the first that is not undefined. Those after it are the same, as Fⁿ(⊥) ⊑ Fⁿ⁺¹(⊥).
    values: Vec<Applied>,
    pub limit: Applied,
}

pub enum Applied {
    Undefined,
    Defined(State),
    Unknown,
}

impl Chain {
    /// `meaning` is that of the loop `whole`.
    pub fn new(
        whole: &Statement,
        meaning: &Meaning,
        variables: &Variables,
        is_own: bool,
        start: State,
    ) -> Chain {
        let mut run = advanced(Application::new(meaning, NumberedState::new(start.clone())), &mut { FUEL });
        let budget = run.length();
        run.examine(budget, whole, variables);
        let limit = result(&run, budget);
        let (mut values, mut fuel) = (Vec::new(), FUEL);
        for n in 0..=HIGHEST {
            values.push(result(
                &advanced(
                    Application::approximately(meaning, n, NumberedState::new(start.clone())),
                    &mut fuel,
                ),
                u64::MAX,
            ));
            // Below a limit that is undefined, every approximation is.
            if !matches!(values.last(), Some(Applied::Undefined)) || matches!(limit, Applied::Undefined) {
                break;
            }
        }
        Chain { start, is_own, values, limit }
    }

    pub fn at(&self, n: u64) -> &Applied {
        self.values.get(n as usize).or(self.values.last()).unwrap_or(&Applied::Unknown)
    }

    pub fn first_defined(&self) -> Option<u64> {
        self.values.iter().position(|it| matches!(it, Applied::Defined(_))).map(|n| n as u64)
    }
}

fn advanced<'m>(application: Application<'m>, fuel: &mut u64) -> Run<Application<'m>> {
    *fuel = fuel.saturating_sub(application.state().weight() as u64 / 16).max(1);
    let mut run = Run::new(application);
    run.advance(u64::MAX, fuel);
    run
}

fn result(run: &Run<Application>, budget: u64) -> Applied {
    match run.ending(budget).map(|(steps, ending)| (steps, ending.outcome())) {
        Some((steps, Some(Outcome::Terminated))) => {
            Applied::Defined(State::clone(&run.outer_state_at(steps)))
        }
        Some((_, Some(Outcome::Stuck | Outcome::Loops))) => Applied::Undefined,
        _ => Applied::Unknown,
    }
}
