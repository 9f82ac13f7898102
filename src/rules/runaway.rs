//! Which of a user's rules has led a derivation to a limit.

use super::branch::Branch;
use super::{Arrow, Goal, Need, Rule};
use crate::semantics::Fuel;

/// So many of the topmost goals are looked at for one that asks for itself.
const GOALS_EXAMINED: usize = 8;

#[derive(Clone, Copy)]
pub enum Runaway<'p> {
    /// It needs the very goal that it is to conclude.
    RepeatsConclusion(&'p Rule),
    /// It waits for the end of a `⇒*`.
    AwaitsSteps(&'p Rule),
    /// It is the latest to have been used.
    AtWork(&'p Rule),
}

impl<'p> Runaway<'p> {
    /// `None` if the built-in rules have got there by themselves.
    pub(super) fn in_branch(branch: &Branch<'p>) -> Option<Self> {
        let goals = || branch.frames.iter().rev().map(|frame| &*frame.goal);
        if let Some(rule) = goals().next().and_then(|top| top.halted_by) {
            return (!rule.is_built_in).then_some(Runaway::AtWork(rule));
        }
        let awaits_steps = |need: &Need| matches!(need, Need::Premise(Arrow::Steps, _));
        let finished = branch.record.iter().flatten().rev().filter_map(|line| Some(line.rule.as_ref()?.0));
        let at_work = || {
            let top = goals().next().and_then(|top| top.own_rule_with(&|_| true));
            top.or(finished.clone().find(|it| !it.is_built_in))
                .or_else(|| goals().find_map(|it| it.own_rule_with(&|_| true)))
        };
        Runaway::repetition_in(branch)
            .or_else(|| goals().find_map(|it| it.own_rule_with(&awaits_steps)).map(Runaway::AwaitsSteps))
            .or_else(|| at_work().map(Runaway::AtWork))
    }

    pub(super) fn repetition_in(branch: &Branch<'p>) -> Option<Self> {
        branch.frames.iter().rev().take(GOALS_EXAMINED).find_map(|frame| {
            let mut goal = Goal::clone(&frame.goal);
            if !frame.is_open {
                goal.open(branch.rules, &mut Fuel::default()).ok()?;
            }
            let itself = Need::Premise(goal.arrow, goal.input.clone());
            goal.own_rule_with(&|need| *need == itself).map(Runaway::RepeatsConclusion)
        })
    }
}
