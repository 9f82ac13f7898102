//! Reading the tree off the configurations of its derivation.
//!
//! A node is known by how many rules were used before it. Each question here about a later
//! configuration changes its answer only once in a run, so the answer can be found by bisection.

use super::{BigStep, Task};
use crate::semantics::{NumberedState, Value};
use crate::syntax::{Expression, Statement};

/// Where a node is in its tree.
#[derive(Clone, Copy)]
pub struct Position {
    /// How many rules were used before it.
    pub index: u64,
    /// Its place on the stack of goals. A last premise has the same place as its conclusion.
    pub place: usize,
    /// How many last premises lead up to it in that place.
    pub link: u64,
}

/// The left-hand side of a line of the tree, without its state.
pub enum Judgement<'p> {
    Execute(&'p Statement),
    Evaluate(Expression),
}

/// The right-hand side of a line of the tree, without its state.
pub enum Yield<'p> {
    State,
    Raised(&'p Statement),
    Value(Value),
}

impl<'p> BigStep<'p> {
    pub fn rules_used(&self) -> u64 {
        self.rules_used
    }

    /// The node that the next step uses a rule on.
    pub fn next_goal(&self) -> Option<(Judgement<'p>, Position)> {
        let goal = self.goals.next;
        let judgement = match goal.task {
            Task::Execute(statement) => Judgement::Execute(statement),
            Task::Evaluate => Judgement::Evaluate(self.terms.last()?.clone()),
            _ => return None,
        };
        let (index, place) = (self.rules_used, self.goals.count() - 1);
        Some((judgement, Position { index, place, link: goal.link }))
    }

    /// Whether all of the node's subtree is derived.
    pub fn has_finished(&self, node: Position) -> bool {
        let has_moved_on = |below: usize| self.goals.at(below).is_some_and(|goal| goal.set_at >= node.index);
        self.goals.count() <= node.place || node.place.checked_sub(1).is_some_and(has_moved_on)
    }

    /// Whether a rule has been used on the last premise with this `link` above `node`.
    pub fn has_passed(&self, node: Position, link: u64) -> bool {
        self.has_finished(node) || self.goals.at(node.place).is_some_and(|goal| goal.link > link)
    }

    /// The link of the highest last premise above the unfinished `node` that has been taken up.
    pub fn latest_link(&self, node: Position) -> u64 {
        let Some(goal) = self.goals.at(node.place) else { return node.link };
        let is_next = self.goals.count() == node.place + 1 && self.has_judgement_next();
        if is_next { goal.link } else { goal.link.saturating_sub(1) }
    }

    /// The node's result, if the next step is the last of its subtree.
    pub fn result_of(mut self, node: Position, is_expression: bool) -> Option<(Yield<'p>, NumberedState)> {
        self.use_rule().ok()?;
        self.finish_rules(node.place).ok()?;
        let result = match self.raised {
            _ if is_expression => Yield::Value(self.values.pop()?),
            Some(raise) => Yield::Raised(raise),
            None => Yield::State,
        };
        Some((result, self.state))
    }
}
