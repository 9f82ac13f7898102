//! Finds the axiom that closes a goal.

use super::goals::CheckedGoal;
use super::work::name_in_work;
use crate::rules::{Arrow, Goal, Need, Rules};
use crate::semantics::Fuel;

/// The name of the one axiom that closes the goal. It is empty if there is none, or the student has a choice.
pub fn axiom_for<'p>(goal: &CheckedGoal<'p>, rules: &'p Rules, fuel: &mut Fuel) -> String {
    let Some(input) = goal.input.as_ref().filter(|it| it.is_known()) else { return String::new() };
    let mut tried = Goal::new(goal.arrow, input.configuration.clone());
    if tried.open(rules, fuel).is_err() {
        return String::new();
    }
    // Many rules for small steps ask first for a step of a part, which a value cannot take.
    let mut options = tried.options();
    options.retain(|it| !matches!(it, Need::Premise(Arrow::Small, part) if rules.is_final(part)));
    let [only @ Need::Nothing(_)] = &options[..] else { return String::new() };
    tried.choose(only);
    tried.rule().map(|(rule, _)| name_in_work(rule, &rules.listed(goal.arrow))).unwrap_or_default()
}
