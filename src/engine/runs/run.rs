//! A run of any semantics, in memory that does not grow with its length.
//!
//! A step costs one unit of fuel, and more if it works on huge values. The engine has no clock,
//! so fuel is how it cuts a run into slices and spaces its checkpoints.

use std::cell::RefCell;

use super::checkpoints::Checkpoints;
use super::ending::Ending;
use crate::logic::divergence::endless_loop;
use crate::rules::PORTION_FUEL;
use crate::semantics::{Cause, CycleDetector, Halt, MAX_MEMORY_BYTES, NumberedState, Stepper, StopReason};
use crate::syntax::{Span, Statement, Variables};

/// The fuel between one look at the configuration's size, and offer of a checkpoint, and the next.
const QUANTUM: u64 = 5_000;
const BOOKMARK_MARGIN: u64 = 1_000;

pub struct Run<M> {
    /// The configuration after `length` steps.
    frontier: M,
    length: u64,
    ending: Option<Ending>,
    /// The length at which a long search has not yet told whether there is a next step.
    searching_at: Option<u64>,
    checkpoints: Checkpoints<M>,
    /// A little before the place of the latest long replay, since the reader tends to stay near it.
    bookmark: RefCell<Option<(u64, M)>>,
    next_quantum: u64,
    cycle_detector: Option<CycleDetector<M>>,
    /// The budget at whose end a proof of looping was last sought, and the test of the loop if found.
    endless: Option<(u64, Option<Span>)>,
}

/// What can be asked of a run without knowing its semantics.
pub trait Timeline {
    /// Goes on until step `until`, the end of the run or the end of the fuel.
    fn advance(&mut self, until: u64, fuel: &mut u64);

    /// If the run has spent this budget, tries to prove that it never ends. `ending` tells the result.
    fn examine(&mut self, budget: u64, program: &Statement, variables: &Variables);

    /// How many steps have been taken so far.
    fn length(&self) -> u64;

    /// Whether the run has come as far as it was asked to, but cannot yet say what comes next.
    fn is_searching(&self) -> bool;

    fn fuel_spent(&self) -> u64;

    /// The number of steps and how they end, if the run has ended or has spent this budget.
    fn ending(&self, budget: u64) -> Option<(u64, Ending)>;

    /// The latest step up to `step` that can be gone to without replay.
    fn checkpoint_before(&self, step: u64) -> u64;

    /// The state at a step that has been reached, as it would be outside every `let`.
    fn outer_state_at(&self, step: u64) -> NumberedState;
}

impl<M: Stepper> Run<M> {
    pub fn new(start: M) -> Self {
        Run {
            frontier: start.clone(),
            length: 0,
            ending: None,
            searching_at: None,
            checkpoints: Checkpoints::new(start.clone()),
            bookmark: RefCell::new(None),
            next_quantum: QUANTUM,
            cycle_detector: Some(CycleDetector::new(&start)),
            endless: None,
        }
    }

    /// The configuration after `step` steps, or the last one known.
    pub fn at(&self, step: u64) -> M {
        let Some(nearest) = self.checkpoints.up_to(step).last().filter(|_| step < self.length) else {
            return self.frontier.clone();
        };
        let mut bookmark = self.bookmark.borrow_mut();
        let (base_step, base) = match &*bookmark {
            Some((marked, configuration)) if (nearest.step..=step).contains(marked) => {
                (*marked, configuration.clone())
            }
            _ => (nearest.step, nearest.configuration.clone()),
        };
        if step - base_step < 2 * BOOKMARK_MARGIN {
            return replay(base, step - base_step);
        }
        let near = replay(base, step - BOOKMARK_MARGIN - base_step);
        *bookmark = Some((step - BOOKMARK_MARGIN, near.clone()));
        replay(near, BOOKMARK_MARGIN)
    }

    /// The last configuration, from `from` at `from_step`, before `has_happened` turns true by step `limit`.
    ///
    /// `has_happened` must be false of `from`, and stay true once it is.
    pub fn last_before(
        &self,
        from: &M,
        from_step: u64,
        limit: u64,
        has_happened: impl Fn(&M) -> bool,
    ) -> Option<M> {
        let known = self.checkpoints.up_to(limit);
        let later = &known[known.partition_point(|it| it.step <= from_step)..];
        let (base, base_step) =
            match later[..later.partition_point(|it| !has_happened(&it.configuration))].last() {
                Some(checkpoint) => (&checkpoint.configuration, checkpoint.step),
                None => (from, from_step),
            };
        let mut scout = base.clone();
        let distance =
            (0..limit.saturating_sub(base_step)).find(|_| scout.step().is_err() || has_happened(&scout))?;
        Some(replay(base.clone(), distance))
    }

    /// The cycle detector is some rounds late. The first configuration to come back is found by bisection.
    fn end_at_first_repetition(&mut self, earlier: u64) {
        let period = self.length - earlier;
        let (mut low, mut high) = (0, earlier);
        while low < high {
            let middle = low.midpoint(high);
            match self.at(middle).is_same(&self.at(middle + period)) {
                true => high = middle,
                false => low = middle + 1,
            }
        }
        self.frontier = self.at(low + period);
        self.length = low + period;
        self.ending = Some(Ending::Repeats { earlier: low });
    }

    /// Finds out whether there is a next step, and does not take it.
    fn peek(&mut self, fuel: &mut u64) {
        self.searching_at = Some(self.length);
        loop {
            let halt = self.frontier.clone().step().err();
            if !halt.is_some_and(Halt::is_still_searching) {
                (self.ending, self.searching_at) = (halt.map(Ending::Halt), None);
                return;
            }
            *fuel = fuel.saturating_sub(PORTION_FUEL);
            if *fuel == 0 {
                return;
            }
        }
    }

    fn take_stock(&mut self) {
        let bytes = self.frontier.state().weight().saturating_add(self.frontier.control_weight());
        // Weighing a large configuration is work too, and is done less often.
        self.next_quantum = self.fuel_spent() + QUANTUM + (bytes / 16).min(20 * QUANTUM as usize) as u64;
        if bytes > MAX_MEMORY_BYTES {
            let span = self.frontier.next_span().unwrap_or_default();
            self.ending = Some(Ending::Halt(Halt::Fault(Cause::TooMuchMemory.at(span))));
        } else {
            self.checkpoints.offer(self.length, &self.frontier, bytes + size_of::<M>());
        }
    }
}

impl<M: Stepper> Timeline for Run<M> {
    fn advance(&mut self, until: u64, fuel: &mut u64) {
        while self.ending.is_none() && self.length < until && *fuel > 0 {
            let before = self.fuel_spent();
            let portion = (until - self.length).min(*fuel).min(self.next_quantum.saturating_sub(before));
            let reason;
            (self.length, reason) =
                self.frontier.take_steps(self.length, portion, self.cycle_detector.as_mut());
            match reason {
                StopReason::OutOfFuel => {}
                StopReason::Halt(halt) if halt.is_still_searching() => {
                    *fuel = fuel.saturating_sub(PORTION_FUEL)
                }
                StopReason::Halt(halt) => self.ending = Some(Ending::Halt(halt)),
                StopReason::Cycle { earlier } => self.end_at_first_repetition(earlier),
            }
            *fuel = fuel.saturating_sub(self.fuel_spent().saturating_sub(before));
            if self.ending.is_none() && self.fuel_spent() >= self.next_quantum {
                self.take_stock();
            }
        }
        // A run whose last step is the last of its budget has ended, and is not out of steps.
        if self.ending.is_none() && self.length == until {
            self.peek(fuel);
        }
        // The cycle detector holds a whole configuration, which a run that is over has no use for.
        if self.ending.is_some() {
            self.cycle_detector = None;
        }
    }

    fn examine(&mut self, budget: u64, program: &Statement, variables: &Variables) {
        let is_examined = self.endless.is_some_and(|(examined, _)| examined == budget);
        if !is_examined && self.ending(budget) == Some((budget, Ending::OutOfSteps)) {
            self.endless = Some((budget, endless_loop(program, variables, &self.at(budget))));
        }
    }

    fn length(&self) -> u64 {
        self.length
    }

    fn is_searching(&self) -> bool {
        self.ending.is_none() && self.searching_at == Some(self.length)
    }

    fn fuel_spent(&self) -> u64 {
        self.length + self.frontier.extra_fuel()
    }

    fn ending(&self, budget: u64) -> Option<(u64, Ending)> {
        match (self.ending, self.endless) {
            (Some(ending), _) if self.length <= budget => Some((self.length, ending)),
            (_, Some((examined, Some(test)))) if examined == budget => {
                Some((budget, Ending::Endless { test }))
            }
            _ if self.length == budget && self.is_searching() => None,
            _ => (self.length >= budget).then_some((budget, Ending::OutOfSteps)),
        }
    }

    fn checkpoint_before(&self, step: u64) -> u64 {
        self.checkpoints.up_to(step).last().map_or(0, |checkpoint| checkpoint.step)
    }

    fn outer_state_at(&self, step: u64) -> NumberedState {
        self.at(step).outer_state()
    }
}

/// Takes steps that have been taken before, and so cannot fail.
pub fn replay<M: Stepper>(mut configuration: M, steps: u64) -> M {
    replay_in_place(&mut configuration, steps);
    configuration
}

pub fn replay_in_place<M: Stepper>(configuration: &mut M, steps: u64) {
    let mut taken = 0;
    while taken < steps
        && let (reached, StopReason::OutOfFuel) = configuration.take_steps(taken, steps - taken, None)
    {
        taken = reached;
    }
}
