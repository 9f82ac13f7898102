//! Which option a run of big steps takes, where the rules for a goal need different things.
//!
//! A run never takes a step back. A built-in choice is a fork, at which any option will do. But a user's rules may
//! need different premises and still have only one tree, so there the run looks ahead for an option that has one.

use std::rc::Rc;

use super::branch::Branch;
use super::goal::ATTEMPT;
use super::memo::Memo;
use super::search::{Finding, Search, TURN};
use super::successors::BRIEF_SEARCH;
use super::{Arrow, Need, Path};
use crate::semantics::{Fault, Fuel, MAX_LOOK_AHEAD};
use crate::syntax::BuiltIn;

/// The attempts for finding out which options of one goal have a derivation.
const ATTEMPTS_FOR_FORK: u64 = 50_000;

#[derive(Clone)]
pub struct Chooser<'p> {
    pub path: Path<'p>,
    /// The options for the coming choices, the next one last, and how many of them are left.
    plan: (Rc<Foresight>, usize),
    choices_met: u64,
    known: Rc<Memo<Foresight>>,
    /// Whether a user's rules have had several options.
    pub has_own_choice: bool,
    /// Whether an option that it has taken may fail where another would not, and was not followed far enough to tell.
    pub has_guessed: bool,
}

/// What a search ahead of the run has found.
#[derive(Default)]
struct Foresight {
    options: Vec<usize>,
    is_guess: bool,
    cost: u64,
}

impl<'p> Chooser<'p> {
    pub fn new(path: Path<'p>) -> Self {
        let (plan, known) = Default::default();
        Chooser { path, plan, choices_met: 0, known, has_own_choice: false, has_guessed: false }
    }

    /// The index of the option to take at the branch's top goal.
    pub fn choose(
        &mut self,
        branch: &Branch<'p>,
        options: &[Need<'p>],
        fuel: &mut Fuel,
    ) -> Result<usize, Fault> {
        self.choices_met += 1;
        if self.plan.1 == 0 {
            let span = branch.frames.last().map(|top| top.goal.input.span()).unwrap_or_default();
            if options.len() == 1 || is_built_in_choice(branch) {
                return self.path.choose(options.len()).map_err(|cause| cause.at(span));
            }
            self.has_own_choice = true;
            if self.path.has_choices_left() {
                let fork = self.foresee(&|| options_with_hope(branch, options), fuel);
                let index = self.path.choose(fork.options.len()).map_err(|cause| cause.at(span))?;
                return Ok(fork.options[index]);
            }
            let plan = self.foresee(&|| look_ahead(branch), fuel);
            self.plan = (plan.clone(), plan.options.len());
        }
        self.plan.1 = self.plan.1.saturating_sub(1);
        Ok(self.plan.0.options.get(self.plan.1).copied().unwrap_or(0))
    }

    /// The choice that makes a run take the option with this index. `None` where the run has no fork.
    pub fn choice_for(branch: &Branch<'p>, options: &[Need<'p>], index: usize) -> Option<u32> {
        let fork = match options.len() == 1 || is_built_in_choice(branch) {
            true => (0..options.len()).collect(),
            false => options_with_hope(branch, options).options,
        };
        fork.iter().position(|it| *it == index).filter(|_| fork.len() > 1).map(|it| it as u32 + 1)
    }

    fn foresee(&mut self, search: &dyn Fn() -> Foresight, fuel: &mut Fuel) -> Rc<Foresight> {
        let found = self.known.get(self.choices_met).unwrap_or_else(|| {
            let found = Rc::new(search());
            if found.cost > BRIEF_SEARCH * ATTEMPT as u64 {
                self.known.keep(self.choices_met, found.options.len() / 64, &found);
            }
            found
        });
        fuel.spend_all(found.cost);
        self.has_guessed |= found.is_guess;
        found
    }
}

fn is_built_in_choice(branch: &Branch) -> bool {
    branch.frames.last().is_some_and(|top| {
        top.goal.arrow == Arrow::Big
            && top.goal.input.statement().and_then(|it| it.built_in()).is_some_and(BuiltIn::is_choice)
            && top.goal.candidates().all(|(rule, _)| rule.is_built_in)
    })
}

/// The options that lead to the first tree with a final result. If there is none, they lead to the reason for that.
fn look_ahead(branch: &Branch) -> Foresight {
    let (mut search, mut fuel, mut unfinished) =
        (Search::looking_ahead(branch.clone()), Fuel::default(), None);
    let finding = loop {
        // At a true fork the first option is as good as any. Elsewhere the others get their turn.
        let limit = if search.has_met_trial { MAX_LOOK_AHEAD } else { TURN };
        match search.next(limit.saturating_sub(fuel.spent() / ATTEMPT as u64), &mut fuel) {
            // A tree that ends in a configuration is stuck, so another would be better.
            Finding::Derived(result) if result.statement().is_some() && result.raised().is_none() => {
                unfinished.get_or_insert_with(|| search.options_taken());
            }
            Finding::OutOfFuel if search.has_met_trial && limit == TURN => {}
            finding => break finding,
        }
    };
    let is_decided = matches!(finding, Finding::Derived(_) | Finding::NoMore(_));
    let mut options = unfinished
        .filter(|_| matches!(finding, Finding::NoMore(_)))
        .unwrap_or_else(|| search.options_taken());
    // The latest options have not been followed far, so the run will look at them again.
    if !is_decided {
        options.drain(..options.len() / 2);
    }
    Foresight { options, is_guess: !is_decided && search.has_met_trial, cost: fuel.spent() }
}

/// The options that count as those of a fork: all but the trials that are seen to fail. There is at least one.
fn options_with_hope<'p>(branch: &Branch<'p>, options: &[Need<'p>]) -> Foresight {
    let (mut fork, mut fuel) = (Foresight::default(), Fuel::default());
    for (index, need) in options.iter().enumerate() {
        let is_last_hope = fork.options.is_empty() && index + 1 == options.len();
        if !is_last_hope && branch.is_trial(need) {
            let attempts = ATTEMPTS_FOR_FORK.saturating_sub(fuel.spent() / ATTEMPT as u64);
            match Search::looking_ahead(branch.innermost_big_step(need)).next(attempts, &mut fuel) {
                Finding::NoMore(_) => continue,
                Finding::Derived(_) => {}
                Finding::Unknown(_) | Finding::OutOfFuel => fork.is_guess = true,
            }
        }
        fork.options.push(index);
    }
    Foresight { is_guess: fork.is_guess && fork.options.len() > 1, cost: fuel.spent(), ..fork }
}
