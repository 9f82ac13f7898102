//! Looks for a run that breaks a Hoare triple.
//!
//! A condition that fails refutes nothing, as a better invariant might mend it. Only a run does.

use std::ops::RangeInclusive;

use super::hoare::{Condition, Origin};
use super::prover::Answer;
use super::runner::{Choices, Fate, Leads, Runner, Trial};
use super::search::{SHORT_RUN, Search, Suspect, bind_by_equations};
use super::symbolic::{Explorer, Stop, Thread};
use super::terms::{evaluates_to, truth};
use super::{BUDGET, Finding};
use crate::semantics::expression::boolean;
use crate::semantics::{Fuel, State};
use crate::syntax::{BuiltIn, Program, Variable, Variables};

/// The fuel for a last, long exploration from one state, and the range that is tried there beside the usual one.
const LONG_EXPLORATION: u64 = 500_000;
const WIDE_RANGE: RangeInclusive<i64> = -50..=50;
/// The first option needs no naming, but a path with up to so many forks is clearer in full.
const FORKS_NAMED: usize = 8;

/// A run that breaks a claim.
pub struct Breach {
    pub choices: Choices,
    pub fate: Fate,
}

struct Refuter<'p> {
    program: &'p Program,
    variables: Vec<Variable>,
    runner: Runner<'p>,
    states_tried: u64,
    /// The first that met the precondition.
    first_state: Option<State>,
}

pub fn refute(
    program: &Program,
    variables: &Variables,
    conditions: &[(Condition, Answer)],
) -> Finding<(State, Breach)> {
    let mut search = Search::new(variables);
    let runner = Runner::new(&program.body);
    let mut refuter = Refuter {
        program,
        variables: variables.iter().collect(),
        runner,
        states_tried: 0,
        first_state: None,
    };
    let found = search.try_small_states(&mut |search, mut state, path| {
        program.annotations.precondition.iter().for_each(|pre| bind_by_equations(pre, &mut state, &|_| true));
        (search.is_new(&state) && refuter.may_start_from(search, &state)).then_some(())?;
        let breach =
            refuter.run(search, &state, path).or_else(|| refuter.explore(search, &state, None, SHORT_RUN))?;
        Some((state, breach))
    });
    let found = found.or_else(|| {
        search.try_suspects(all_suspects(program, variables, conditions), &mut |search, state, path| {
            refuter.may_start_from(search, &state).then_some(())?;
            refuter.run(search, &state, path).map(|breach| (state, breach))
        })
    });
    let found = found.or_else(|| refuter.explore_at_length(&mut search));
    found.map_or(Finding::Unknown { states_tried: refuter.states_tried }, Finding::Refuted)
}

impl Refuter<'_> {
    /// Counts the state as tried, if it meets the precondition.
    fn may_start_from(&mut self, search: &mut Search, state: &State) -> bool {
        let (pre, mut fuel) = (self.program.annotations.precondition.as_ref(), Fuel::default());
        if pre.is_some_and(|pre| boolean(pre, state, &mut fuel) != Ok(true)) {
            return false;
        }
        search.fuel.spend(fuel.spent() as usize);
        self.states_tried += 1;
        self.first_state.get_or_insert_with(|| state.clone());
        true
    }

    fn run(&mut self, search: &mut Search, state: &State, mut choices: Choices) -> Option<Breach> {
        let Trial { fate, forks, .. } =
            search.run(&mut self.runner, state, &choices, self.program.annotations.is_total);
        let named = if matches!(fate, Fate::Loops) || forks > FORKS_NAMED { 1 } else { forks };
        choices.options.resize(choices.options.len().max(named).min(forks), 1);
        breaks(self.program, &fate).then_some(Breach { choices, fate })
    }

    fn explore(
        &mut self,
        search: &mut Search,
        state: &State,
        range: Option<RangeInclusive<i64>>,
        fuel: u64,
    ) -> Option<Breach> {
        let program = self.program;
        let is_wanted = |end: &State| breaks(program, &Fate::Ends(end.clone()));
        let Leads { paths, cycle, fuel } =
            self.runner.explore(state, range, &self.variables, fuel, &is_wanted);
        search.fuel.spend(fuel as usize);
        let cycle = cycle.filter(|_| program.annotations.is_total);
        let replayed = paths.into_iter().chain(cycle.clone()).find_map(|path| self.run(search, state, path));
        // Once its choices are used up, a run takes first options, and those may lead out of the cycle.
        replayed.or(cycle.map(|choices| Breach { choices, fate: Fate::Returns }))
    }

    fn explore_at_length(&mut self, search: &mut Search) -> Option<(State, Breach)> {
        let state = self.first_state.take()?;
        let has_havoc = self.program.body.descendants().any(|it| it.built_in() == Some(BuiltIn::Havoc));
        let mut ranges = [None].into_iter().chain(has_havoc.then_some(Some(WIDE_RANGE)));
        let breach = ranges.find_map(|range| self.explore(search, &state, range, LONG_EXPLORATION))?;
        Some((state, breach))
    }
}

fn breaks(program: &Program, fate: &Fate) -> bool {
    match (fate, &program.annotations.postcondition) {
        (Fate::Ends(state), Some(post)) => boolean(post, state, &mut Fuel::default())
            .map_or_else(|fault| !fault.cause.is_limit(), |holds| !holds),
        (Fate::Stuck(obstacle), _) => obstacle.breaks_claim(program.annotations.is_total),
        (Fate::Raised | Fate::Loops | Fate::Returns, _) => program.annotations.is_total,
        _ => false,
    }
}

/// Those that say how to choose, then the states in which a condition at the start fails, and then the rest.
fn all_suspects(
    program: &Program,
    variables: &Variables,
    conditions: &[(Condition, Answer)],
) -> Vec<Suspect> {
    let failing = conditions.iter().filter_map(|(condition, answer)| match answer {
        Answer::Invalid(model) if condition.origin == Origin::Precondition => {
            Some((model.clone(), Choices::default()))
        }
        _ => None,
    });
    let chooses = |(_, path): &Suspect| !path.options.is_empty() || path.range.is_some();
    let (choosing, others): (Vec<_>, Vec<_>) = suspects(program, variables).into_iter().partition(chooses);
    choosing.into_iter().chain(failing).chain(others).collect()
}

/// Starting states from which some path, with its loops unrolled a few times, seems to fail.
fn suspects(program: &Program, variables: &Variables) -> Vec<Suspect> {
    let mut explorer = Explorer::new(variables, BUDGET / 4);
    let annotations = &program.annotations;
    let known = annotations.precondition.iter().map(|pre| evaluates_to(pre, true)).collect();
    let post = annotations.postcondition.as_ref().map_or(truth(true), |post| evaluates_to(post, true));
    let mut suspects = Vec::new();
    for branch in explorer.unrolled(Thread::start(&program.body), known) {
        let wanted = match branch.stop {
            Stop::Ended => explorer.value(&branch.thread, &post),
            Stop::AtLoop(_) => Some(truth(false)),
            Stop::Stuck(obstacle) => obstacle.breaks_claim(annotations.is_total).then(|| truth(false)),
            Stop::Raised(_) => annotations.is_total.then(|| truth(false)),
        };
        let Some(model) = wanted.and_then(|wanted| explorer.counterexample(&branch.facts, &wanted)) else {
            continue;
        };
        suspects.extend(Choices::deciding(&branch.thread.decisions, &model).map(|choices| (model, choices)));
    }
    suspects
}
