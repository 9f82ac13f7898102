//! Moves a state towards breaking the claim. Like any guess, the result counts only once it is evaluated.

use std::cmp::Ordering;

use super::super::budget::Budget;
use super::super::crossing::crossing;
use super::{Trials, UNITS_FOR_A_GUESS};
use crate::number::Number::Small;
use crate::number::Random;
use crate::semantics::Value;
use crate::syntax::{Expression, ExpressionKind};

const WALKS: usize = 40;
const RANDOM_MOVES: usize = 4;

impl Trials<'_> {
    /// Random walks, from the suggested state and from small ones. Each move flips one comparison,
    /// which reaches values such as the root of `x * x = 152399025` that no guess would hit.
    pub(super) fn repair(&mut self, budget: &mut Budget) {
        let is_comparison = |it: &&Expression| matches!(it.kind(), ExpressionKind::Binary(operator, ..) if operator.is_comparison());
        let comparisons: Vec<_> = self.claim.descendants().filter(is_comparison).collect();
        let mut random = Random::new(1);
        for (low, high) in [(0, 0), (1, 4), (0, 12), (1, 4), (-40, 40)].into_iter().cycle().take(WALKS) {
            if low == high {
                self.values.clone_from(&self.suggestion);
            } else {
                self.values.fill_with(|| Small(random.between(low, high)));
            }
            // Hypotheses come first in a claim, and equations among them seldom hold by chance.
            for move_number in 0..comparisons.len() + RANDOM_MOVES {
                if comparisons.is_empty() || self.values.is_empty() || budget.spend(10).is_err() {
                    return;
                }
                let in_order = comparisons.get(move_number);
                let comparison = *in_order.unwrap_or(&comparisons[random.below(comparisons.len())]);
                let is_left_alone = in_order.is_some()
                    && self.value_of(comparison, UNITS_FOR_A_GUESS, budget) == Some(Value::Truth(true));
                if !is_left_alone && self.flip(comparison, &mut random, budget) {
                    return;
                }
            }
        }
    }

    /// Changes one variable just enough to change the order of the two sides, and tries the states nearby.
    fn flip(&mut self, comparison: &Expression, random: &mut Random, budget: &mut Budget) -> bool {
        let ExpressionKind::Binary(_, left, right) = comparison.kind() else { return false };
        let (start, count) = (random.below(self.values.len()), self.values.len());
        // In `x = a`, it is `x` that can be made to fit.
        let side = if left.size() == 1 && random.below(3) > 0 { left } else { comparison };
        let occurs = |&index: &usize| side.may_mention(&self.variables[index]);
        let index = (start..count).chain(0..start).find(occurs).unwrap_or(start);
        let Small(old) = self.values[index] else { return false };
        let mut order_at = |value| {
            self.values[index] = Small(value);
            self.order_of(left, right, budget)
        };
        let direction = if random.below(3) == 0 { -1 } else { 1 };
        let flip =
            crossing(old, direction, &mut order_at).or_else(|| crossing(old, -direction, &mut order_at));
        [-1, 1, 0].into_iter().any(|step| {
            self.values[index] = Small(flip.map_or(old, |it| it + step));
            self.refutes(budget)
        })
    }

    fn order_of(&mut self, left: &Expression, right: &Expression, budget: &mut Budget) -> Option<Ordering> {
        match (
            self.value_of(left, UNITS_FOR_A_GUESS, budget)?,
            self.value_of(right, UNITS_FOR_A_GUESS, budget)?,
        ) {
            (Value::Number(left), Value::Number(right)) => left.compare(&right).ok(),
            _ => None,
        }
    }
}
