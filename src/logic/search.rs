//! Runs programs on particular states, in search of a counterexample.

use std::collections::BTreeSet;

use super::prover::Model;
use super::runner::{Choices, Runner, Trial};
use super::terms::conjuncts;
use crate::number::Number;
use crate::semantics::expression::arithmetic;
use crate::semantics::{Fuel, State, Unset, Value};
use crate::syntax::{Expression, ExpressionKind, Operator, Variable, Variables};

const SMALL_STATES: usize = 1_000;
/// The fuel for one run and for all of them.
pub const SHORT_RUN: u64 = 4_000;
const LONG_RUN: u64 = 1_000_000;
const ALL_SHORT_RUNS: u64 = 2_000_000;
const ALL_RUNS: u64 = 6_000_000;
const MOST_SUSPECTS: usize = 16;
/// How many runs may be examined for a loop that never ends.
const PROOFS_OF_LOOPING: u32 = 8;

pub struct Search<'v> {
    variables: &'v Variables,
    fuel_per_run: u64,
    pub fuel: Fuel,
    proofs_left: u32,
    /// The values of each state that has been offered, as text and in order.
    seen: Vec<String>,
}

/// A starting state that the prover suggests, and the path to take from it.
pub type Suspect = (Model, Choices);

type Attempt<'a, T> = &'a mut dyn FnMut(&mut Search, State, Choices) -> Option<T>;

impl<'v> Search<'v> {
    pub fn new(variables: &'v Variables) -> Self {
        Search {
            variables,
            fuel_per_run: SHORT_RUN,
            fuel: Fuel::default(),
            proofs_left: PROOFS_OF_LOOPING,
            seen: Vec::new(),
        }
    }

    /// Tries states of small values, the smallest first, and then some that are scattered wider.
    pub fn try_small_states<T>(&mut self, attempt: Attempt<T>) -> Option<T> {
        let mut random = 0x9E37_79B9_7F4A_7C15_u64;
        let mut near_zero = Shells::new(self.variables.count());
        for index in 0..SMALL_STATES {
            let reach = if index % 4 == 0 { 1_000 } else { 12 };
            let mut scattered = || {
                random = random.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
                (random >> 33) as i64 % (reach + reach / 2) - reach / 2
            };
            let ordered = (index < SMALL_STATES / 2).then(|| near_zero.next());
            let values =
                ordered.unwrap_or_else(|| (0..self.variables.count()).map(|_| scattered()).collect());
            let state = State::new(
                Unset::Zero,
                self.variables.iter().zip(values.into_iter().map(|it| Value::Number(Number::Small(it)))),
            );
            self.fuel.spend(16 * self.variables.count());
            let found = attempt(self, state, Choices::default());
            if found.is_some() || self.fuel.spent() > ALL_SHORT_RUNS {
                return found;
            }
        }
        None
    }

    /// Tries the prover's suggestions, with 0 for the variables that they leave out.
    pub fn try_suspects<T>(&mut self, suspects: Vec<Suspect>, attempt: Attempt<T>) -> Option<T> {
        (self.fuel_per_run, self.proofs_left) = (LONG_RUN, PROOFS_OF_LOOPING);
        suspects.into_iter().take(MOST_SUSPECTS).find_map(|(model, choices)| {
            (self.fuel.spent() < ALL_RUNS).then_some(())?;
            let suggested =
                model.into_iter().filter(|(variable, _)| variable.slot() < self.variables.count());
            let zeros = self.variables.iter().map(|variable| (variable, Value::ZERO));
            let values = zeros.chain(suggested.map(|(variable, value)| (variable, Value::Number(value))));
            attempt(self, State::new(Unset::Zero, values), choices)
        })
    }

    /// True only the first time that it is asked of a state.
    pub fn is_new(&mut self, state: &State) -> bool {
        let values: String =
            self.variables.iter().filter_map(|it| Some(format!("{} ", state.get(&it)?))).collect();
        let Err(place) = self.seen.binary_search(&values) else { return false };
        self.seen.insert(place, values);
        true
    }

    pub fn states_seen(&self) -> u64 {
        self.seen.len() as u64
    }

    /// `looping_matters` says whether it is worth a proof that a long run never ends.
    pub fn run(
        &mut self,
        runner: &mut Runner,
        state: &State,
        choices: &Choices,
        looping_matters: bool,
    ) -> Trial {
        let proof = (looping_matters && self.proofs_left > 0).then_some(self.variables);
        let trial = runner.run(state, choices, self.fuel_per_run, proof);
        self.proofs_left -= u32::from(proof.is_some() && trial.fuel > self.fuel_per_run);
        self.fuel.spend(trial.fuel as usize);
        trial
    }
}

/// Makes equations such as `x = n` of an assertion true, by setting a variable that `is_free`.
pub fn bind_by_equations(assertion: &Expression, state: &mut State, is_free: &dyn Fn(&Variable) -> bool) {
    let mut bound = BTreeSet::new();
    for conjunct in conjuncts(assertion) {
        let ExpressionKind::Binary(Operator::Equal, left, right) = conjunct.kind() else { continue };
        for (side, other) in [(right, left), (left, right)] {
            if let ExpressionKind::Variable(variable) = side.kind()
                && is_free(variable)
                && bound.insert(variable.slot())
                && let Ok(value) = arithmetic(other, state, &mut Fuel::default())
            {
                state.write(variable, value);
                break;
            }
        }
    }
}

/// Every list of integers, in the order of the largest rank in it. The ranks are 0, 1, −1, 2, −2, …
pub struct Shells {
    ranks: Vec<i64>,
    largest: i64,
}

impl Shells {
    pub fn new(length: usize) -> Shells {
        Shells { ranks: vec![0; length], largest: 0 }
    }

    pub fn next(&mut self) -> Vec<i64> {
        let values =
            self.ranks.iter().map(|rank| if rank % 2 == 1 { (rank + 1) / 2 } else { -rank / 2 }).collect();
        while !self.ranks.is_empty() {
            match self.ranks.iter().position(|rank| *rank < self.largest) {
                Some(index) => {
                    self.ranks[index] += 1;
                    self.ranks[..index].fill(0);
                }
                None => {
                    self.largest += 1;
                    self.ranks.fill(0);
                }
            }
            if self.ranks.contains(&self.largest) {
                break;
            }
        }
        values
    }
}
