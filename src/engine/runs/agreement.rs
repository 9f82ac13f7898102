//! Runs every semantics that covers the program, and compares how they end and what they print.
//!
//! `outcome_sets` does this for a program that can choose.

use super::Runs;
use super::ending::Ending;
use crate::engine::protocol::{Accord, Agreement, Outcome};
use crate::notation::words::{self, listed};
use crate::semantics::{Cause, Choice, Halt, NumberedState, Semantics};
use crate::syntax::BuiltIn;

/// No semantics takes this many steps for one step of another.
const STEPS_FOR_ONE: u64 = 128;

struct Witness {
    name: &'static str,
    outcome: Option<Outcome>,
    /// With the output. `None` where it is no part of the meaning.
    state: Option<NumberedState>,
}

/// `own` is the semantics whose run has just ended within `budget`.
pub fn check(runs: &mut Runs, own: Semantics, budget: u64, fuel: &mut u64) -> Agreement {
    let prepared = runs.prepared;
    let timeline = runs.timeline(own);
    // A run that has ended ends in the other semantics too, but they count their steps differently.
    let allowance = match timeline.ending(budget) {
        // The others would only fill as much memory again.
        Some((_, Ending::Halt(Halt::Fault(fault)))) if fault.cause == Cause::TooManyCalls => {
            return Agreement {
                verdict: Accord::Open,
                sentence: "There is no result to compare.".to_owned(),
            };
        }
        Some((_, Ending::Halt(_) | Ending::Repeats { .. })) => {
            budget.max(timeline.fuel_spent().saturating_mul(STEPS_FOR_ONE))
        }
        _ => budget,
    };
    let mut witnesses = Vec::new();
    for &semantics in Semantics::ALL.iter().filter(|it| prepared.check_coverage(**it).is_ok()) {
        let (name, timeline) =
            (words::semantics(semantics), runs.advance(semantics, allowance, allowance, fuel));
        let Some((steps, ending)) = timeline.ending(allowance) else {
            return Agreement {
                verdict: Accord::Checking,
                sentence: format!("Running the {name} semantics to compare…"),
            };
        };
        let outcome = ending.outcome();
        witnesses.push(match outcome {
            // A `protect` whose body is stuck or loops has no small step at all, while its tree goes inside.
            Some(Outcome::Stuck | Outcome::Loops) if prepared.rules.has(BuiltIn::Protect) => {
                Witness { name, outcome: Some(Outcome::Stuck), state: None }
            }
            // Where in its cycle an endless run is caught is an accident.
            Some(Outcome::Loops) => Witness { name, outcome, state: None },
            Some(Outcome::Undecided) if prepared.rules.has(BuiltIn::Protect) => {
                Witness { name, outcome, state: None }
            }
            _ => Witness { name, outcome, state: Some(timeline.outer_state_at(steps)) },
        });
    }
    compare(&witnesses)
}

fn compare(witnesses: &[Witness]) -> Agreement {
    let names = |some: &[&Witness]| listed(&some.iter().map(|it| it.name).collect::<Vec<_>>());
    let is_unanimous = witnesses.iter().all(|it| it.outcome == Some(Outcome::Undecided));
    let (sure, silent): (Vec<_>, Vec<_>) =
        witnesses.iter().partition(|it| is_unanimous || it.claims_something());
    let (verdict, sentence) = match sure.first() {
        None => (
            Accord::Open,
            format!("The {} semantics were all run, and none reached a result to compare.", names(&silent)),
        ),
        Some(first) => match sure.iter().find(|it| !it.is_like(first)) {
            Some(other) => (
                Accord::Disagree,
                format!("The {} semantics disagree. That is a fault in Meanwhile.", names(&[first, other])),
            ),
            None if silent.is_empty() => (Accord::Agree, format!("The {} semantics agree.", names(&sure))),
            None => (
                Accord::Open,
                format!(
                    "There is a result from the {} semantics, but none yet from the {}.",
                    names(&sure),
                    names(&silent)
                ),
            ),
        },
    };
    Agreement { verdict, sentence }
}

impl Witness {
    fn claims_something(&self) -> bool {
        !matches!(self.outcome, None | Some(Outcome::OutOfSteps | Outcome::Undecided))
    }

    fn is_like(&self, other: &Witness) -> bool {
        let states = self.state.as_ref().zip(other.state.as_ref());
        self.outcome == other.outcome
            && states.is_none_or(|(mine, theirs)| {
                **mine == **theirs && mine.output_digest() == theirs.output_digest()
            })
    }
}
