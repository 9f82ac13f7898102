//! Reading the tree off the configurations of its derivation.
//!
//! A node is known by how many rules were used before it. Each question here about a later
//! configuration changes its answer only once in a run, so the answer can be found by bisection.

use std::rc::Rc;

use super::{BigStep, Task};
use crate::semantics::{NumberedState, Value};
use crate::syntax::{Expression, Statement, StatementKind};

#[derive(Clone)]
pub struct Node<'p> {
    pub judgement: Judgement<'p>,
    pub state: NumberedState,
    pub index: u64,
    /// Its place among the goals. A last premise has the same place as its conclusion.
    pub place: usize,
    /// How many last premises lead up to it in that place.
    pub link: u64,
}

/// The left-hand side of a line of the tree, without its state.
#[derive(Clone)]
pub enum Judgement<'p> {
    Execute(&'p Statement),
    Evaluate(Expression),
}

/// The right-hand side of a line of the tree.
#[derive(Clone)]
pub enum Yield {
    State(NumberedState),
    Raised(Rc<str>, NumberedState),
    Value(Value),
}

impl<'p> BigStep<'p> {
    pub fn rules_used(&self) -> u64 {
        self.rules_used
    }

    /// The node that the next step uses a rule on.
    pub fn next_node(&self) -> Option<Node<'p>> {
        let goal = self.goals.next;
        let judgement = match goal.task {
            Task::Execute(statement) => Judgement::Execute(statement),
            Task::Evaluate => Judgement::Evaluate(self.terms.last()?.clone()),
            _ => return None,
        };
        let (index, place) = (self.rules_used, self.goals.count() - 1);
        Some(Node { judgement, state: self.state.clone(), index, place, link: goal.link })
    }

    /// Whether all of the node's subtree is derived.
    pub fn has_finished(&self, node: &Node) -> bool {
        let has_moved_on = |below: usize| self.goals.at(below).is_some_and(|goal| goal.set_at >= node.index);
        self.goals.count() <= node.place || node.place.checked_sub(1).is_some_and(has_moved_on)
    }

    /// Whether a rule has been used on the last premise with this `link` above `node`.
    pub fn has_passed(&self, node: &Node, link: u64) -> bool {
        self.has_finished(node) || self.goals.at(node.place).is_some_and(|goal| goal.link > link)
    }

    /// The link of the highest last premise above the unfinished `node` that has been taken up.
    pub fn latest_link(&self, node: &Node) -> u64 {
        let Some(goal) = self.goals.at(node.place) else { return node.link };
        let is_next = self.goals.count() == node.place + 1 && self.has_judgement_next();
        if is_next { goal.link } else { goal.link.saturating_sub(1) }
    }

    /// The node's result, if the next step is the last of its subtree.
    pub fn result_of(mut self, node: &Node) -> Option<Yield> {
        self.use_rule().ok()?;
        self.finish_rules(node.place).ok()?;
        Some(match (&node.judgement, self.raised.map(|raise| raise.kind())) {
            (Judgement::Evaluate(_), _) => Yield::Value(self.values.pop()?),
            (_, Some(StatementKind::Raise(exception))) => Yield::Raised(exception.clone(), self.state),
            _ => Yield::State(self.state),
        })
    }
}
