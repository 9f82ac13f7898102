//! The agreement line under a user's rules. It compares their small steps with their big steps, and either may be wrong.

use super::Runs;
use super::outcome_sets::OutcomeSets;
use super::prepared::Prepared;
use crate::engine::protocol::{Accord, Agreement, Outcome};
use crate::notation::{Style, Writer, words};
use crate::semantics::{NumberedState, Semantics, State};
use crate::syntax::Variable;

/// The other semantics gets at least so many steps, and for each of them so much fuel.
const FEWEST_STEPS: u64 = 100_000;
const FUEL_A_STEP: u64 = 200;

/// How a run has ended, with its last state.
type End = (Outcome, NumberedState);

/// `own` is the semantics whose run has just ended within `budget`. `None` if there are no two to compare.
pub fn check(
    runs: &mut Runs,
    sets: &mut OutcomeSets,
    own: Semantics,
    budget: u64,
    fuel: &mut u64,
) -> Option<Agreement> {
    let prepared = runs.prepared;
    let other = match own {
        Semantics::Small => Semantics::Big,
        Semantics::Big => Semantics::Small,
        _ => return None,
    };
    prepared.check_coverage(other).ok()?;
    if runs.can_choose() {
        return Some(sets.compare(fuel));
    }
    let own_end = end_of(runs, own, budget)?;
    let allowance = FEWEST_STEPS.max(runs.timeline(own).fuel_spent());
    let (name, timeline) = (words::semantics(other), runs.advance(other, allowance, allowance, fuel));
    if timeline.ending(allowance).is_none() && timeline.fuel_spent() / FUEL_A_STEP < allowance {
        return Some(line(Accord::Checking, format!("Running your {name} rules to compare…")));
    }
    if runs.can_choose() {
        return Some(sets.compare(fuel));
    }
    let Some(other_end) = end_of(runs, other, allowance) else {
        return Some(line(
            Accord::Open,
            format!("Your {name} rules have reached no result to compare this with."),
        ));
    };
    let [small, big] = if own == Semantics::Small { [own_end, other_end] } else { [other_end, own_end] };
    let verdict = compare(&small, &big, prepared);
    // The tree that has been run may not be the only one.
    if runs.has_several_trees() {
        let of_all = sets.compare(fuel);
        if matches!(of_all.verdict, Accord::Checking | Accord::Disagree)
            || (verdict.verdict == Accord::Disagree && !has_result(&big))
        {
            return Some(of_all);
        }
    }
    Some(verdict)
}

/// The line for a disagreement, given how the two differ as a clause.
pub(super) fn disagreement(difference: &str) -> Agreement {
    let advice = "One of your rules may be wrong, and Check looks for a small example.";
    line(Accord::Disagree, format!("Your small and big steps disagree: {difference}. {advice}"))
}

/// Some variables of a state, between backticks.
pub(super) fn quoted(state: &State, variables: &[Variable], prepared: &Prepared) -> String {
    let writer = Writer::new(prepared.vocabulary(), Style::of(prepared.rules.file.notation), false);
    format!("`{}`", writer.in_full(state, variables))
}

/// `None` if the run claims nothing.
fn end_of(runs: &mut Runs, semantics: Semantics, budget: u64) -> Option<End> {
    let timeline = runs.timeline(semantics);
    let (steps, ending) = timeline.ending(budget)?;
    let outcome = ending.outcome().filter(|it| !matches!(it, Outcome::OutOfSteps | Outcome::Undecided))?;
    Some((outcome, timeline.outer_state_at(steps)))
}

/// Big steps have no tree where small steps are stuck or loop, so only results are compared.
fn compare(small: &End, big: &End, prepared: &Prepared) -> Agreement {
    let mut differing = prepared.vocabulary().variables.clone();
    differing.retain(|it| small.0 != big.0 || small.1.get(it) != big.1.get(it));
    let fate = |(outcome, state): &End| match outcome {
        Outcome::Terminated => format!("end in {}", quoted(state, &differing, prepared)),
        Outcome::Raised => format!("raise an exception in {}", quoted(state, &differing, prepared)),
        Outcome::Loops => "never end".to_owned(),
        _ => "get stuck".to_owned(),
    };
    if !has_result(small) && !has_result(big) {
        line(
            Accord::Agree,
            "Your small and big steps agree on this run: neither has a final state.".to_owned(),
        )
    } else if small.0 != big.0 || *small.1 != *big.1 {
        disagreement(&format!("small steps {}, and big steps {}", fate(small), fate(big)))
    } else if small.1.output_digest() != big.1.output_digest() {
        disagreement("they print different things")
    } else {
        line(Accord::Agree, "Your small and big steps agree on this run.".to_owned())
    }
}

fn has_result((outcome, _): &End) -> bool {
    matches!(outcome, Outcome::Terminated | Outcome::Raised)
}

fn line(verdict: Accord, sentence: String) -> Agreement {
    Agreement { verdict, sentence }
}
