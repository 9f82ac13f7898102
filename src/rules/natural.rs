//! A run of big steps on the rules alone: the tree is derived from its root, one rule a step.

use super::branch::{Branch, Rest};
use super::chooser::Chooser;
use super::{Arrow, Configuration, Need, Path, Rules, Runaway, Scopes};
use crate::semantics::big_step::Position;
use crate::semantics::{
    Cause, Fault, Fuel, Halt, MAX_OPEN_GOALS, NumberedState, SharedWeight, StepKind, Stepper,
};
use crate::syntax::Span;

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
    chooser: Chooser<'p>,
    /// Why there is no next step, if the latest step has shown that.
    halt: Option<Halt>,
    fuel: Fuel,
}

impl<'p> Natural<'p> {
    pub fn new(rules: &'p Rules, start: Configuration<'p>, path: Path<'p>) -> Self {
        let branch = Branch::new(rules, Arrow::Big, start, false);
        Natural { branch, chooser: Chooser::new(path), halt: None, fuel: Fuel::default() }
    }

    /// The scopes around the goal that is next.
    pub fn scopes(&self) -> Scopes<'p> {
        let open = self.branch.frames.iter().filter(|frame| frame.is_open);
        let next = self.branch.frames.last().filter(|top| !top.is_open).map(|top| &top.goal.input);
        Scopes::new(self.branch.rules, open.map(|frame| &frame.goal.input), next, &self.branch.state)
    }

    /// Whether a user's rules have had several options so far, so that there may be other trees.
    pub fn has_had_own_choice(&self) -> bool {
        self.chooser.has_own_choice
    }

    /// Once the run has met a limit, the user's rule that has led it there.
    pub fn runaway(mut self) -> Option<Runaway<'p>> {
        // A run only peeks at a step that fails, so this copy may not have tried it yet.
        let _ = self.step();
        Runaway::in_branch(&self.branch)
    }

    /// Once a goal has come back, the user's rule that asks for its own conclusion, if that is why.
    pub fn repetition(&self) -> Option<Runaway<'p>> {
        Runaway::repetition_in(&self.branch)
    }

    /// Once the run is stuck: the place of the goal that has failed, with the index of the first goal that had it.
    /// If that goal's last premise has taken its place, this gives the result of that premise too.
    pub fn failed_goal(&self) -> Option<(Position, Option<Configuration<'p>>)> {
        let (frames, top) = (&self.branch.frames, self.branch.frames.last()?);
        let (link, refused) = match top.goal.need() {
            Some(Need::Nothing(result)) if top.is_open => (top.refuser_of(result).1, Some(result.clone())),
            _ => (top.rules_used - u64::from(top.is_open), None),
        };
        Some((Position { index: top.first_index, place: frames.len() - 1, link }, refused))
    }

    /// Goes on to the next goal, or to the result of the goal in place `floor`.
    fn settle(&mut self, floor: usize) -> Result<Option<Configuration<'p>>, Fault> {
        loop {
            match self.branch.settle(floor, &mut self.fuel)? {
                Rest::Goal => return Ok(None),
                Rest::Derived(result) => return Ok(Some(result)),
                Rest::Choice => {
                    let options = self.branch.options();
                    let option = self.chooser.choose(&self.branch, &options, &mut self.fuel)?;
                    self.branch.choose(&options[option]);
                }
            }
        }
    }

    /// After a guess, a tree that fails does not show that there is none.
    fn halt_for(&self, fault: Fault) -> Halt {
        let is_in_doubt = self.chooser.has_guessed && fault.cause.is_stuck();
        if is_in_doubt { Cause::LookAheadTooLong.at(fault.span) } else { fault }.into()
    }
}

impl Stepper for Natural<'_> {
    fn transition(&mut self) -> Result<StepKind, Halt> {
        if let Some(halt) = self.halt {
            return Err(halt);
        }
        let frames = &self.branch.frames;
        if frames.calls() == 0 && frames.len() > MAX_OPEN_GOALS {
            return Err(Cause::SearchTooLong.at(self.branch.span()).into());
        }
        if frames.calls() > 0 && frames.is_past_limit_on_calls() {
            return Err(Cause::TooManyCalls.at(self.next_span().unwrap_or_default()).into());
        }
        if let Err(fault) = self.branch.use_rule(&mut self.fuel) {
            return Err(*self.halt.insert(self.halt_for(fault)));
        }
        // What goes wrong from here on comes after the rule's use, so it is the next step that reports it.
        self.halt = match self.settle(0) {
            Ok(None) => None,
            Ok(Some(Configuration::State(_))) => Some(Halt::Terminated),
            Ok(Some(result)) if result.raised().is_some() => Some(Halt::Raised(result.span())),
            Ok(Some(result)) => Some(self.halt_for(Cause::NoFinalState.at(result.span()))),
            Err(fault) => Some(self.halt_for(fault)),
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

    fn outer_state(&self) -> NumberedState {
        self.scopes().globals()
    }

    fn loop_head(&self) -> Option<Span> {
        let node = self.next_node()?;
        node.input.statement().filter(|it| self.branch.rules.is_loop(it)).map(|it| it.span())
    }

    fn next_span(&self) -> Option<Span> {
        self.branch.frames.last().map(|top| top.goal.input.span())
    }

    fn has_same_control(&self, other: &Self) -> bool {
        !self.chooser.has_guessed
            && self.chooser.path.goes_on_as(&other.chooser.path)
            && self.branch.frames.is_same(&other.branch.frames)
    }

    /// Calls have a limit of their own, and the goals of any other tree count towards that of a configuration.
    fn control_weight(&self) -> usize {
        let frames = &self.branch.frames;
        frames.own_weight().saturating_add(if frames.calls() == 0 { frames.shared_weight().now } else { 0 })
    }

    fn shared_weight(&self) -> SharedWeight {
        self.branch.frames.shared_weight()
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
        self.has_finished(node) || self.branch.frames.get(node.place).is_some_and(|it| it.rules_used > link)
    }

    fn latest_link(&self, node: Position) -> u64 {
        self.branch.frames.get(node.place).map_or(node.link, |it| it.rules_used - u64::from(it.is_open))
    }

    fn result_of(mut self, node: &Node<'p>) -> Option<Configuration<'p>> {
        self.branch.use_rule(&mut self.fuel).ok()?;
        self.settle(node.position.place).ok()?
    }
}
