//! A run of big steps on the rules alone: the tree is derived from its root, one rule a step.

use std::rc::Rc;

use super::branch::{Branch, Rest};
use super::search::{Search, TURN};
use super::{Arrow, Configuration, Rules};
use crate::semantics::big_step::Position;
use crate::semantics::{Cause, Fault, Fuel, Halt, MAX_OPEN_GOALS, NumberedState, Slot, StepKind, Stepper};
use crate::syntax::{Span, StatementKind, Variable};

/// A goal of the tree.
#[derive(Clone)]
pub struct Node<'p> {
    pub arrow: Arrow,
    pub input: Configuration<'p>,
    pub position: Position,
}

/// A big-step run whose tree can be read off its configurations, so that the tree is never stored.
///
/// Each question about a later configuration changes its answer only once in a run, so bisection finds where.
pub trait Deriving<'p>: Stepper {
    fn rules_used(&self) -> u64;

    /// The node that the next step uses a rule on.
    fn next_node(&self) -> Option<Node<'p>>;

    /// Whether all of the node's subtree is derived.
    fn has_finished(&self, node: Position) -> bool;

    /// Whether a rule has been used on the last premise with this `link` above `node`.
    fn has_passed(&self, node: Position, link: u64) -> bool;

    /// The link of the highest last premise above the unfinished `node` that has been taken up.
    fn latest_link(&self, node: Position) -> u64;

    /// The node's result, if the next step is the last of its subtree.
    fn result_of(self, node: &Node<'p>) -> Option<Configuration<'p>>;
}

#[derive(Clone)]
pub struct Natural<'p> {
    branch: Branch<'p>,
    /// The options to take at the coming choices, the next one last, and how many of them are left.
    plan: (Rc<[usize]>, usize),
    /// Why there is no next step, if the latest step has shown that.
    halt: Option<Halt>,
    fuel: Fuel,
}

impl<'p> Natural<'p> {
    pub fn new(rules: &'p Rules, start: Configuration<'p>) -> Self {
        let branch = Branch::new(rules, Arrow::Big, start, false);
        Natural { branch, plan: Default::default(), halt: None, fuel: Fuel::default() }
    }

    /// Goes on to the next goal, or to the result of the goal in place `floor`.
    fn settle(&mut self, floor: usize) -> Result<Option<Configuration<'p>>, Fault> {
        loop {
            match self.branch.settle(floor, &mut self.fuel)? {
                Rest::Goal => return Ok(None),
                Rest::Derived(result) => return Ok(Some(result)),
                Rest::Choice => {
                    let option = self.next_option();
                    let options = self.branch.options();
                    self.branch.choose(&options[option]);
                }
            }
        }
    }

    /// A run never takes a step back. So it looks ahead, for the first option that is not seen to fail.
    fn next_option(&mut self) -> usize {
        if self.plan.1 == 0 {
            let mut search = Search::new(self.branch.clone());
            search.next(TURN, &mut self.fuel);
            let options = search.options_taken();
            self.plan = (options.as_slice().into(), options.len());
        }
        self.plan.1 = self.plan.1.saturating_sub(1);
        self.plan.0.get(self.plan.1).copied().unwrap_or(0)
    }
}

impl Stepper for Natural<'_> {
    fn transition(&mut self) -> Result<StepKind, Halt> {
        if let Some(halt) = self.halt {
            return Err(halt);
        }
        if let [root, ..] = &self.branch.frames[..]
            && self.branch.frames.len() > MAX_OPEN_GOALS
        {
            return Err(Cause::SearchTooLong.at(root.goal.input.span()).into());
        }
        if let Err(fault) = self.branch.use_rule(&mut self.fuel) {
            return Err(*self.halt.insert(fault.into()));
        }
        // What goes wrong from here on comes after the rule's use, so it is the next step that reports it.
        self.halt = match self.settle(0) {
            Ok(None) => None,
            Ok(Some(Configuration::State(_))) => Some(Halt::Terminated),
            Ok(Some(result)) if result.raised().is_some() => Some(Halt::Raised(result.span())),
            Ok(Some(result)) => Some(Cause::NoRule.at(result.span()).into()),
            Err(fault) => Some(fault.into()),
        };
        // Any rule may close a cycle.
        Ok(StepKind::LoopOrCall)
    }

    fn state(&self) -> &NumberedState {
        &self.branch.state
    }

    fn extra_fuel(&self) -> u64 {
        self.fuel.spent()
    }

    fn hidden_values(&self) -> Vec<(&Variable, Slot)> {
        let goals = self.branch.frames.iter().filter(|frame| frame.is_open).map(|frame| &frame.goal.input);
        let hidden = goals.filter_map(|goal| match goal.statement()?.kind() {
            StatementKind::Let(variable, ..) => Some((variable, goal.state().slot(variable))),
            _ => None,
        });
        hidden.collect()
    }

    fn loop_head(&self) -> Option<Span> {
        let node = self.next_node()?;
        node.input.statement().filter(|it| self.branch.rules.is_loop(it)).map(|it| it.span())
    }

    fn next_span(&self) -> Option<Span> {
        self.branch.frames.last().map(|top| top.goal.input.span())
    }

    fn has_same_control(&self, other: &Self) -> bool {
        let (mine, theirs) = (&self.branch.frames, &other.branch.frames);
        mine.len() == theirs.len() && mine.iter().zip(theirs).rev().all(|(one, other)| one.is_same(other))
    }

    /// Each goal may hold a state of its own.
    fn control_weight(&self) -> usize {
        let frames = &self.branch.frames;
        let states = frames
            .windows(2)
            .filter(|pair| !Rc::ptr_eq(pair[0].goal.input.state(), pair[1].goal.input.state()));
        let states = states.count().saturating_mul(self.state().weight().min(1 << 12));
        frames.iter().map(|frame| frame.goal.weight()).fold(states, usize::saturating_add)
    }
}

impl<'p> Deriving<'p> for Natural<'p> {
    fn rules_used(&self) -> u64 {
        self.branch.rules_used
    }

    fn next_node(&self) -> Option<Node<'p>> {
        let top = self.branch.frames.last().filter(|top| !top.is_open)?;
        Some(Node {
            arrow: top.goal.arrow,
            input: top.goal.input.clone(),
            position: Position {
                index: self.branch.rules_used,
                place: self.branch.frames.len() - 1,
                link: top.rules_used,
            },
        })
    }

    fn has_finished(&self, node: Position) -> bool {
        self.branch.frames.get(node.place).is_none_or(|frame| frame.first_index > node.index)
    }

    fn has_passed(&self, node: Position, link: u64) -> bool {
        self.has_finished(node) || self.branch.frames[node.place].rules_used > link
    }

    fn latest_link(&self, node: Position) -> u64 {
        self.branch.frames.get(node.place).map_or(node.link, |it| it.rules_used - u64::from(it.is_open))
    }

    fn result_of(mut self, node: &Node<'p>) -> Option<Configuration<'p>> {
        self.branch.use_rule(&mut self.fuel).ok()?;
        self.settle(node.position.place).ok()?
    }
}
