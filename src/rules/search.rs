//! Finds the derivations of a goal, one after another.
//!
//! Where rules need different things, the branch is copied for each. Branches are taken in the order of the rules,
//! but one that goes on for long has to let the oldest have a turn. So every result is found in the end.
//! A branch that comes to a goal which another has had in the same place could find nothing new, and is dropped.

use std::collections::{HashSet, VecDeque};
use std::rc::Rc;

use super::branch::{Branch, Rest};
use super::goal::ATTEMPT;
use super::kinds::Kinds;
use super::{Arrow, Configuration, Inference, Rules};
use crate::semantics::{Cause, Fault, Fuel, MAX_MEMORY_BYTES, MAX_OPEN_GOALS, NumberedState};

/// The attempts of one turn.
pub(super) const TURN: u64 = 200_000;
/// The same in a search for all results, which may be cut short at any time.
const SHORT_TURN: u64 = 64;
/// The most goals that any other search remembers.
const MOST_SEEN: usize = 50_000;
/// The fuel that it costs to copy one goal.
const COPY: usize = 4 * ATTEMPT;
/// Roughly the memory of a goal in a waiting branch, with the bindings of its rules.
const WAITING_GOAL_BYTES: usize = 1 << 10;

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
    /// The latest choice of a branch that has gone round in a cycle, if that says it better.
    cycle: Option<usize>,
    purpose: Purpose,
    seen: HashSet<Visit<'p>>,
    /// Roughly the memory that their states take. Goals that follow each other often share the latest.
    seen_bytes: usize,
    latest_seen: Option<Rc<NumberedState>>,
    places_numbered: usize,
    /// The fuel that the current turn has had. A turn may last for many calls.
    turn_spent: u64,
    /// Whether some rule has offered the range, where any integer would do.
    pub has_used_range: bool,
    /// Whether a look ahead has come to a choice that is no true fork, since an option of it is only a trial.
    pub(super) has_met_trial: bool,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Purpose {
    /// Only the goals of `⇒*` are remembered.
    #[default]
    Derivations,
    /// Those of big steps are too, so that an option which loops hides no other.
    LookAhead,
    /// They all are, however many.
    AllResults,
}

/// A goal in its place.
#[derive(PartialEq, Eq, Hash)]
struct Visit<'p> {
    place: usize,
    accepts: Kinds,
    is_big: bool,
    input: Configuration<'p>,
    output_digest: u64,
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

    /// A search for the results of all big-step trees, whatever they print. A result may be found more than once.
    ///
    /// It ends if the goals are finitely many, even where the trees are not.
    pub fn exhaustive(rules: &'p Rules, from: Configuration<'p>) -> Self {
        Search { purpose: Purpose::AllResults, ..Search::new(Branch::new(rules, Arrow::Big, from, false)) }
    }

    /// A search for the options that a run of big steps should take from here.
    pub(super) fn looking_ahead(branch: Branch<'p>) -> Self {
        Search { purpose: Purpose::LookAhead, ..Search::new(branch) }
    }

    /// Whether some option is still to be tried.
    pub(super) fn has_options_left(&self) -> bool {
        !self.waiting.is_empty()
    }

    /// How many different goals an exhaustive search has met. It keeps them all.
    pub fn goals_seen(&self) -> usize {
        self.seen.len()
    }

    /// Roughly the memory that it holds, in bytes.
    pub fn bytes(&self) -> usize {
        let tables = self.seen.capacity() * size_of::<Visit>() + size_of_val(&self.choices[..]);
        (tables + self.waiting_goals * WAITING_GOAL_BYTES).saturating_add(self.seen_bytes)
    }

    /// Drops the branch of a [`Finding::Unknown`], so that the search can go on with the others.
    pub fn abandon_branch(&mut self) {
        self.current = None;
    }

    /// Begins a search that records nothing, in the memory of the last one. The rules must be the same.
    pub(super) fn restart(&mut self, rules: &'p Rules, arrow: Arrow, input: Configuration<'p>) {
        self.turn_spent = 0;
        match &mut self.current {
            Some(Fork { branch, choice: None }) if self.places_numbered == 0 => branch.restart(arrow, input),
            _ => *self = Search::new(Branch::new(rules, arrow, input, false)),
        }
    }

    /// Goes on to the next derivation, with the fuel for about so many attempts.
    pub fn next(&mut self, attempts: u64, fuel: &mut Fuel) -> Finding<'p> {
        let turn = if self.purpose == Purpose::AllResults { SHORT_TURN } else { TURN } * ATTEMPT as u64;
        let limit = fuel.spent() + attempts * ATTEMPT as u64;
        if self.current.as_ref().is_some_and(|fork| fork.branch.frames.is_empty()) {
            self.current = None;
        }
        while fuel.spent() < limit {
            if self.turn_spent >= turn {
                self.turn_spent = 0;
                self.give_oldest_a_turn();
            }
            if self.current.is_none() {
                self.current = self.waiting.pop_front();
                self.waiting_goals -= self.current.as_ref().map_or(0, |it| it.branch.size());
            }
            if self.is_seen() {
                fuel.spend(ATTEMPT);
                let dropped = self.current.take().and_then(|it| it.choice);
                // A trial that fails says nothing of the program, and a cycle does.
                if self.purpose == Purpose::LookAhead && (self.failure.is_none() || self.has_met_trial) {
                    self.cycle = self.cycle.or(dropped);
                }
                continue;
            }
            let Some(Fork { branch, .. }) = &mut self.current else {
                return Finding::NoMore(self.failure.as_ref().map(|(_, fault)| *fault));
            };
            // A tuned run goes as deep as its phrase does.
            let root = branch.frames.get(0).filter(|_| branch.is_exempt());
            if branch.size() + self.waiting_goals > MAX_OPEN_GOALS + root.map_or(0, |it| it.goal.input.size())
            {
                return Finding::Unknown(Cause::SearchTooLong.at(branch.span()));
            }
            let before = fuel.spent();
            let rest = branch.use_rule(fuel).and_then(|()| branch.settle(0, fuel));
            self.turn_spent += fuel.spent() - before;
            self.has_used_range |= branch.has_used_range;
            match rest {
                Ok(Rest::Goal) => {}
                Ok(Rest::Choice) => self.fork(fuel),
                Ok(Rest::Derived(result)) => return Finding::Derived(result),
                Err(fault) if fault.cause.is_stuck() => self.give_up(fault),
                Err(fault) => return Finding::Unknown(fault),
            }
        }
        Finding::OutOfFuel
    }

    /// The derivation that has just been found, if it was recorded.
    pub(super) fn take_record(&mut self) -> Vec<Inference<'p>> {
        self.current.as_mut().and_then(|fork| fork.branch.record.take()).unwrap_or_default()
    }

    /// The goals of the branch that the latest finding is about, from the root up as far as they have this arrow.
    pub(super) fn open_goals(&self, arrow: Arrow) -> Vec<Configuration<'p>> {
        let goals = self.branch().into_iter().flat_map(|it| it.frames.iter()).map(|it| &it.goal);
        goals.take_while(|it| it.arrow == arrow).map(|it| it.input.clone()).collect()
    }

    /// The options that were taken on the way to that branch, the last one first.
    pub(super) fn options_taken(&self) -> Vec<usize> {
        let cycle = self.cycle.filter(|_| self.current.is_none() && self.waiting.is_empty());
        let latest = cycle.or(self.latest().and_then(|it| it.choice));
        let choices = std::iter::successors(latest, |&it| self.choices[it].1);
        choices.map(|choice| self.choices[choice].0).collect()
    }

    /// The branch that the latest finding is about.
    pub(super) fn branch(&self) -> Option<&Branch<'p>> {
        self.latest().map(|it| &it.branch)
    }

    fn latest(&self) -> Option<&Fork<'p>> {
        self.current.as_ref().or(self.waiting.front()).or(self.failure.as_ref().map(|(fork, _)| fork))
    }

    /// Whether the goal that is next has been met before. If it has not, it is remembered.
    fn is_seen(&mut self) -> bool {
        let Some(top) = self.current.as_mut().and_then(|fork| fork.branch.frames.last_mut()) else {
            return false;
        };
        let (arrow, input) = (top.goal.arrow, &top.goal.input);
        if top.is_open
            || !(arrow == Arrow::Steps || (self.purpose != Purpose::Derivations && arrow == Arrow::Big))
        {
            return false;
        }
        if top.number == 0 {
            self.places_numbered += 1;
            top.number = self.places_numbered;
        }
        let is_exhaustive = self.purpose == Purpose::AllResults;
        let output_digest =
            if self.purpose != Purpose::Derivations { 0 } else { input.state().output_digest() };
        let visit = Visit {
            place: top.number,
            accepts: top.accepts,
            is_big: arrow == Arrow::Big,
            input: input.clone(),
            output_digest,
        };
        if !is_exhaustive && (self.seen.len() >= MOST_SEEN || self.seen_bytes > MAX_MEMORY_BYTES) {
            return self.seen.contains(&visit);
        }
        let state = input.state();
        let is_new = self.seen.insert(visit);
        if is_new && !self.latest_seen.as_ref().is_some_and(|latest| Rc::ptr_eq(latest, state)) {
            self.seen_bytes = self.seen_bytes.saturating_add(state.own_weight().max(state.weight()));
            self.latest_seen = Some(state.clone());
        }
        !is_new
    }

    /// Goes on with the first option, and leaves the others for later.
    fn fork(&mut self, fuel: &mut Fuel) {
        let Some(current) = &mut self.current else { return };
        let before = current.choice;
        let options = current.branch.options();
        fuel.spend(options.len() * options.len() / 8);
        if self.purpose == Purpose::LookAhead && options.len() > 1 && !self.has_met_trial {
            self.has_met_trial = options.iter().any(|it| current.branch.is_trial(it));
        }
        for (option, need) in options.iter().enumerate().rev() {
            self.choices.push((option, before));
            let choice = Some(self.choices.len() - 1);
            if option == 0 {
                current.branch.choose(need);
                current.choice = choice;
            } else {
                let branch = current.branch.with_choice(need);
                // A branch that records keeps the goal whose place a `⇒*` would take, and should come as far all the same.
                fuel.spend(COPY * (branch.size() - usize::from(branch.record.is_some())));
                self.waiting_goals += branch.size();
                self.waiting.push_front(Fork { branch, choice });
            }
        }
    }

    /// A term with no value explains more than a missing rule does, and a branch that has come further explains more
    /// than a trial that its own rule has turned down. Otherwise the first failure is kept.
    fn give_up(&mut self, fault: Fault) {
        let Some(failed) = self.current.take() else { return };
        let explains_more = |(Fork { branch, .. }, kept): &(_, Fault)| {
            let is_turned_down = self.has_met_trial && branch.frames.last().is_some_and(|top| top.is_open);
            kept.cause == Cause::NoRule
                && (fault.cause != Cause::NoRule
                    || (is_turned_down && failed.branch.rules_used > branch.rules_used))
        };
        if self.failure.as_ref().is_none_or(explains_more) {
            self.failure = Some((failed, fault));
        }
    }

    fn give_oldest_a_turn(&mut self) {
        let Some(oldest) = self.waiting.pop_back() else { return };
        self.waiting_goals -= oldest.branch.size();
        if let Some(paused) = self.current.replace(oldest) {
            self.waiting_goals += paused.branch.size();
            self.waiting.push_front(paused);
        }
    }
}
