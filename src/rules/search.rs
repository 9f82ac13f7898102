//! Finds the derivations of a goal, one after another.
//!
//! Where rules need different things, the branch is copied for each. Branches are taken in the order of the rules,
//! but one that goes on for long has to let the oldest have a turn. So every derivation is found in the end.

use std::collections::VecDeque;

use super::branch::{Branch, Rest};
use super::goal::ATTEMPT;
use super::{Arrow, Configuration, Rules};
use crate::semantics::{Cause, Fault, Fuel, MAX_OPEN_GOALS};

/// The attempts of one turn.
pub(super) const TURN: u64 = 200_000;
/// The fuel that it costs to copy one goal.
const COPY: usize = 4 * ATTEMPT;

#[derive(Default)]
pub struct Search<'p> {
    current: Option<Fork<'p>>,
    /// The next in the order of the rules is at the front.
    waiting: VecDeque<Fork<'p>>,
    /// How many goals the waiting branches hold.
    waiting_goals: usize,
    /// Every choice that has been made, with the one before it on its branch.
    choices: Vec<(usize, Option<usize>)>,
    /// The branch that says best why there is no derivation.
    failure: Option<(Fork<'p>, Fault)>,
}

/// A branch, with the latest choice that led to it.
struct Fork<'p> {
    branch: Branch<'p>,
    choice: Option<usize>,
}

pub enum Finding<'p> {
    Derived(Configuration<'p>),
    /// There is no derivation, or no further one. The fault is that of a branch that failed, if any has.
    NoMore(Option<Fault>),
    /// It cannot be told: a value is symbolic, or something is past a limit.
    Unknown(Fault),
    OutOfFuel,
}

impl<'p> Search<'p> {
    pub fn new(branch: Branch<'p>) -> Self {
        Search { current: Some(Fork { branch, choice: None }), ..Search::default() }
    }

    /// Begins a search that records nothing, in the memory of the last one. The rules must be the same.
    pub(super) fn restart(&mut self, rules: &'p Rules, arrow: Arrow, input: Configuration<'p>) {
        match &mut self.current {
            Some(Fork { branch, choice: None }) => branch.restart(arrow, input),
            _ => *self = Search::new(Branch::new(rules, arrow, input, false)),
        }
    }

    /// Goes on to the next derivation, with the fuel for about so many attempts.
    pub fn next(&mut self, attempts: u64, fuel: &mut Fuel) -> Finding<'p> {
        let after = |attempts: u64, fuel: &Fuel| fuel.spent() + attempts * ATTEMPT as u64;
        let (limit, mut turn_ends) = (after(attempts, fuel), after(TURN, fuel));
        if self.current.as_ref().is_some_and(|fork| fork.branch.frames.is_empty()) {
            self.current = None;
        }
        while fuel.spent() < limit {
            if fuel.spent() >= turn_ends {
                turn_ends = after(TURN, fuel);
                self.give_oldest_a_turn();
            }
            if self.current.is_none() {
                self.current = self.waiting.pop_front();
                self.waiting_goals -= self.current.as_ref().map_or(0, |it| it.branch.frames.len());
            }
            let Some(Fork { branch, .. }) = &mut self.current else {
                return Finding::NoMore(self.failure.as_ref().map(|(_, fault)| *fault));
            };
            // A recorded step is one that a run has taken, and a tuned run goes as deep as its phrase does.
            let depth = if branch.record.is_some() { branch.frames[0].goal.input.size() } else { 0 };
            if branch.frames.len() + self.waiting_goals > MAX_OPEN_GOALS + depth {
                return Finding::Unknown(Cause::SearchTooLong.at(branch.frames[0].goal.input.span()));
            }
            match branch.use_rule(fuel).and_then(|()| branch.settle(0, fuel)) {
                Ok(Rest::Goal) => {}
                Ok(Rest::Choice) => self.fork(fuel),
                Ok(Rest::Derived(result)) => return Finding::Derived(result),
                Err(fault) if fault.cause.is_stuck() => self.give_up(fault),
                Err(fault) => return Finding::Unknown(fault),
            }
        }
        Finding::OutOfFuel
    }

    /// The branch that the latest finding is about.
    pub(super) fn into_branch(self) -> Option<Branch<'p>> {
        self.current.or(self.failure.map(|(fork, _)| fork)).map(|fork| fork.branch)
    }

    /// The options that were taken on the way to that branch, the last one first.
    pub(super) fn options_taken(&self) -> Vec<usize> {
        let fork = self.current.as_ref().or(self.failure.as_ref().map(|(fork, _)| fork));
        let choices = std::iter::successors(fork.and_then(|it| it.choice), |&it| self.choices[it].1);
        choices.map(|choice| self.choices[choice].0).collect()
    }

    /// Goes on with the first option, and leaves the others for later.
    fn fork(&mut self, fuel: &mut Fuel) {
        let Some(current) = &mut self.current else { return };
        let before = current.choice;
        for (option, need) in current.branch.options().iter().enumerate().rev() {
            self.choices.push((option, before));
            let choice = Some(self.choices.len() - 1);
            if option == 0 {
                current.branch.choose(need);
                current.choice = choice;
            } else {
                let mut branch = current.branch.clone();
                branch.choose(need);
                fuel.spend(COPY * branch.frames.len());
                self.waiting_goals += branch.frames.len();
                self.waiting.push_front(Fork { branch, choice });
            }
        }
    }

    /// A term with no value explains more than a missing rule does. Otherwise the first failure is kept.
    fn give_up(&mut self, fault: Fault) {
        let explains_more =
            |(_, kept): &(_, Fault)| kept.cause == Cause::NoRule && fault.cause != Cause::NoRule;
        if let Some(failed) = self.current.take()
            && self.failure.as_ref().is_none_or(explains_more)
        {
            self.failure = Some((failed, fault));
        }
    }

    fn give_oldest_a_turn(&mut self) {
        let Some(oldest) = self.waiting.pop_back() else { return };
        self.waiting_goals -= oldest.branch.frames.len();
        if let Some(paused) = self.current.replace(oldest) {
            self.waiting_goals += paused.branch.frames.len();
            self.waiting.push_front(paused);
        }
    }
}
