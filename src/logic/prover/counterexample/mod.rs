//! Tries states on a claim: those that the proof search suggests, small ones, and repaired ones.
//!
//! These are all guesses. One is reported only after the semantics has found the claim false in it.

mod repair;

use std::rc::Rc;

use super::Model;
use super::budget::{Budget, GaveUp};
use super::evaluate::evaluate;
use super::monomial::Point;
use super::translate::variables_of;
use crate::number::Number::{self, Small};
use crate::number::Random;
use crate::semantics::expression::boolean;
use crate::semantics::{Fuel, State, Unset, Value};
use crate::syntax::{Expression, Variable};

pub struct Trials<'claim> {
    claim: &'claim Expression,
    variables: Rc<[Variable]>,
    state: State,
    /// A value for each variable: the state being tried.
    values: Vec<Number>,
    /// The state that the proof search last suggested.
    suggestion: Vec<Number>,
    counterexample: Option<Vec<Number>>,
    has_glanced: bool,
}

/// The values that a reader checks most easily, the easiest first.
const EASY_VALUES: [i64; 11] = [0, 1, 2, -1, 3, -2, 4, -3, 5, -4, -5];
const STATES_AT_A_GLANCE: usize = 32;
const SMALL_STATES: usize = 700;
const RANDOM_STATES: usize = 600;
const UNITS_FOR_A_GUESS: u64 = 600;

impl<'claim> Trials<'claim> {
    pub fn new(claim: &'claim Expression, budget: &mut Budget) -> Result<Trials<'claim>, GaveUp> {
        let variables = variables_of(claim, budget)?;
        let (values, state) = (vec![Small(0); variables.len()], State::new(Unset::Zero, []));
        Ok(Trials {
            claim,
            variables,
            state,
            suggestion: values.clone(),
            values,
            counterexample: None,
            has_glanced: false,
        })
    }

    pub fn variables(&self) -> Rc<[Variable]> {
        self.variables.clone()
    }

    pub fn has_counterexample(&self) -> bool {
        self.counterexample.is_some()
    }

    /// Whether the claim is false when its variables have their values at `point`.
    pub fn refutes_at(&mut self, point: &Point, budget: &mut Budget) -> bool {
        let value = |symbol| Number::from_integer(point.of_symbol(symbol).clone()).unwrap_or(Small(0));
        self.suggestion = (0..self.variables.len()).map(value).collect();
        self.values.clone_from(&self.suggestion);
        self.refutes_within(budget.left() / 4, budget)
    }

    /// Tries a few small states, once. That is far cheaper than failing to prove a false claim.
    pub fn refutes_at_a_glance(&mut self, budget: &mut Budget) -> bool {
        let mut allowance = budget.lend(budget.left() / 16);
        let is_refuted = !std::mem::replace(&mut self.has_glanced, true)
            && self.try_small_states(STATES_AT_A_GLANCE, EASY_VALUES.len(), &mut allowance);
        budget.take_back(allowance);
        is_refuted
    }

    /// The simplest counterexample that can be found.
    pub fn into_counterexample(mut self, budget: &mut Budget) -> Option<Model> {
        let rank = |value: &Number| {
            EASY_VALUES.iter().position(|&it| Small(it) == *value).unwrap_or(EASY_VALUES.len())
        };
        let to_beat =
            self.counterexample.as_ref().map_or(Some(EASY_VALUES.len()), |it| it.iter().map(rank).max());
        let mut allowance = budget.lend(budget.left() / 3 + 8 * self.claim.size() as u64);
        self.try_small_states(SMALL_STATES, to_beat.unwrap_or(0), &mut allowance);
        budget.take_back(allowance);
        let mut allowance = budget.lend(budget.left() / 3);
        let is_refuted = self.has_counterexample() || self.try_random_states(&mut allowance);
        budget.take_back(allowance);
        if !is_refuted {
            self.repair(budget);
        }
        self.shrink(budget);
        let model: Model = self.variables.iter().cloned().zip(self.counterexample?).collect();
        for (variable, value) in &model {
            self.state.write(variable, Value::Number(value.clone()));
        }
        matches!(boolean(self.claim, &self.state, &mut Fuel::default()), Ok(false)).then_some(model)
    }

    /// Goes through the states made of the first easy value, then of the first two, and so on.
    fn try_small_states(&mut self, mut states: usize, easy_values: usize, budget: &mut Budget) -> bool {
        for newest in 0..easy_values {
            let mut digits = vec![0; self.values.len()];
            while states > 0 && budget.spend_each(digits.len(), 1).is_ok() {
                if digits.contains(&newest) || digits.is_empty() {
                    states -= 1;
                    self.values = digits.iter().map(|&digit| Small(EASY_VALUES[digit])).collect();
                    if self.refutes(budget) {
                        return true;
                    }
                }
                let Some(place) = digits.iter().position(|&digit| digit < newest) else { break };
                digits[..place].fill(0);
                digits[place] += 1;
            }
        }
        false
    }

    /// Small positive values satisfy most hypotheses, and larger ones show up wrong remainders.
    fn try_random_states(&mut self, budget: &mut Budget) -> bool {
        let mut random = Random::new(0);
        for (low, high) in [(1, 3), (0, 4), (1, 3), (0, 200)].into_iter().cycle().take(RANDOM_STATES) {
            if budget.spend_each(self.values.len(), 1).is_err() {
                break;
            }
            self.values.fill_with(|| Small(random.between(low, high)));
            if self.refutes(budget) {
                return true;
            }
        }
        false
    }

    /// Moves each value towards 0 for as long as the claim stays false.
    fn shrink(&mut self, budget: &mut Budget) {
        for index in (0..self.values.len()).cycle().take(2 * self.values.len()) {
            let Some(best) = &self.counterexample else { return };
            if budget.spend_each(best.len(), 1).is_err() {
                return;
            }
            self.values.clone_from(best);
            let old = self.values[index].clone();
            let mut refutes_with = |value: i64| {
                self.values[index] = Small(value);
                self.refutes(budget)
            };
            if EASY_VALUES.into_iter().any(|value| Small(value) == old || refutes_with(value)) {
                continue;
            }
            let (Small(mut far), mut near) = (old, 0) else { continue };
            while far.abs_diff(near) > 1 {
                let middle = far.midpoint(near);
                *(if refutes_with(middle) { &mut far } else { &mut near }) = middle;
            }
        }
    }

    fn refutes(&mut self, budget: &mut Budget) -> bool {
        self.refutes_within(UNITS_FOR_A_GUESS, budget)
    }

    /// Tries the current values, and keeps them if they are a counterexample.
    fn refutes_within(&mut self, units: u64, budget: &mut Budget) -> bool {
        let is_false = self.value_of(self.claim, units, budget) == Some(Value::Truth(false));
        if is_false {
            self.counterexample = Some(self.values.clone());
        }
        is_false
    }

    /// `units` is what large results may cost, on top of reading the expression and the values.
    fn value_of(&mut self, expression: &Expression, units: u64, budget: &mut Budget) -> Option<Value> {
        budget.spend_each(self.values.len(), 2).ok()?;
        for (variable, value) in self.variables.iter().zip(&self.values) {
            self.state.write(variable, Value::Number(value.clone()));
        }
        let words: usize = self.values.iter().map(Number::words).sum();
        let mut allowance = budget.lend(units + (8 + words as u64) * expression.size() as u64);
        let value = evaluate(expression, &self.state, &mut allowance);
        budget.take_back(allowance);
        value
    }
}
