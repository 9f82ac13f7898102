//! Fills in the goals that an axiom closes.

use super::super::reader::LONGEST_ANSWER;
use super::answers::AnswerReader;
use super::goals::CheckedGoal;
use super::work::spelled;
use crate::rules::{Arrow, Goal, Need, Rules};
use crate::semantics::Fuel;

/// A result with a larger phrase would not fit a box.
const LARGEST_PHRASE: usize = 2_000;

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
    tried.rule().map(|(rule, _)| spelled(&rule.name)).unwrap_or_default()
}

/// What the student would type for the result that the goal's rule gives.
pub fn result_text(goal: &CheckedGoal, reader: &AnswerReader) -> Option<String> {
    let (input, result) = (goal.input.as_ref()?, &goal.end.expected.as_ref()?.configuration);
    let text = (result.size() <= LARGEST_PHRASE).then(|| reader.text_for(result, input, false))?;
    (text.len() <= LONGEST_ANSWER).then_some(text)
}
