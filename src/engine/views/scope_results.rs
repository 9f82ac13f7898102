//! How a program with procedures ends under each of the three scopes.

use crate::engine::protocol::{Job, Outcome, ScopeResult};
use crate::engine::runs::prepared::Prepared;
use crate::engine::runs::{Runs, SLICE};
use crate::notation::{Formula, Style, Writer, math, variable};
use crate::semantics::{Choice, Scope, Semantics, State};
use crate::syntax::Variable;

const MOST_VARIABLES: usize = 4;

/// The final state, or else words for how the run ends.
type Result = std::result::Result<State, &'static str>;

/// The run under the job's own scope is taken from `runs`, since it may be long. The others get one slice each.
pub fn scope_results(runs: &mut Runs, semantics: Semantics, budget: u64) -> Vec<ScopeResult> {
    let prepared = runs.prepared;
    let mut result = |scope| {
        if scope != prepared.job.scope
            && let Ok(other) = Prepared::new(&Job { scope, ..prepared.job.clone() }, None)
        {
            return result_of(&mut Runs::new(&other), semantics, budget);
        }
        result_of(runs, semantics, budget)
    };
    let results: Vec<Result> = Scope::ALL.iter().map(|scope| result(*scope)).collect();
    let states: Vec<&State> = results.iter().flatten().collect();
    let is_set = |it: &&Variable| states.iter().any(|state| state.get(it).is_some());
    let differs = |it: &&Variable| states.iter().any(|state| state.get(it) != states[0].get(it));
    let set = prepared.vocabulary().variables.iter().filter(is_set);
    let telling: Vec<_> =
        if set.clone().any(|it| differs(&it)) { set.filter(differs).collect() } else { set.collect() };

    let writer = Writer::new(prepared.vocabulary(), Style::default(), false);
    let values = |state: State| {
        let entry = |(index, it): (usize, &&Variable)| match state.get(it) {
            _ if index == MOST_VARIABLES => math("⋯", []),
            Some(value) => math("$ ↦ $", [variable(it.name()), writer.value(value)]),
            None => math("$\" unset\"", [variable(it.name())]),
        };
        match telling.len() {
            0 => Formula::prose("terminated"),
            _ => Formula::join(telling.iter().take(MOST_VARIABLES + 1).enumerate().map(entry), ", "),
        }
    };
    let shown = |(&scope, result): (_, Result)| ScopeResult {
        scope,
        result: result.map_or_else(Formula::prose, values),
    };
    Scope::ALL.iter().zip(results).map(shown).collect()
}

fn result_of(runs: &mut Runs, semantics: Semantics, budget: u64) -> Result {
    let timeline = runs.advance(semantics, budget, budget, &mut { SLICE });
    let (steps, ending) = timeline.ending(budget).ok_or("a long run: choose it to see")?;
    match ending.outcome() {
        Some(Outcome::Terminated) => Ok(State::clone(&timeline.outer_state_at(steps))),
        _ => Err(ending.in_words()),
    }
}
