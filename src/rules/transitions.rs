//! A run of small steps, or of the abstract machine, on the rules alone. Where they derive several steps, its path chooses.

use std::rc::Rc;

use super::context::Context;
use super::long_steps::LongSteps;
use super::scratch::Scratch;
use super::search::{Finding, Search};
use super::successors::{BRIEF_SEARCH, Finder};
use super::{Arrow, Configuration, NextStep, Path, Rules, Runaway, Scopes, Successors};
use crate::semantics::{
    Cause, Fuel, Halt, MAX_ATTEMPTS, NumberedState, SharedWeight, StepKind, Stepper, Value,
};
use crate::syntax::Span;

/// Roughly the memory that one part of a phrase takes, in bytes.
const PART_BYTES: usize = 4;

/// How many of the calls in progress a row shows.
pub const CALLS_IN_A_ROW: usize = 3;

#[derive(Clone)]
pub struct Transitions<'p> {
    rules: &'p Rules,
    pub arrow: Arrow,
    /// The whole configuration, unless there is a context around it.
    focus: Configuration<'p>,
    context: Option<Context<'p>>,
    pub path: Path<'p>,
    steps_taken: u64,
    /// Present if the run does a long search in portions.
    long_steps: Option<Rc<LongSteps<'p>>>,
    fuel: Fuel,
    search: Scratch<Search<'p>>,
}

impl<'p> Transitions<'p> {
    pub fn new(rules: &'p Rules, arrow: Arrow, start: Configuration<'p>, path: Path<'p>) -> Self {
        let (context, fuel) = (rules.can_recurse_deeply().then(Context::default), Fuel::default());
        let mut run = Transitions {
            rules,
            arrow,
            focus: start.clone(),
            context,
            path,
            steps_taken: 0,
            long_steps: None,
            fuel,
            search: Scratch::default(),
        };
        run.arrive_at(start);
        run
    }

    /// Makes a step whose search is long halt with [`Cause::StillSearching`], until it has been asked for often enough.
    pub fn in_portions(self) -> Self {
        Transitions { long_steps: self.rules.has_long_searches().then(Rc::default), ..self }
    }

    /// The configuration as far out as the latest so many calls, and how many are left out if it is not the whole.
    pub fn excerpt(&self, calls: usize) -> (Configuration<'p>, Option<usize>) {
        self.context
            .as_ref()
            .map_or_else(|| (self.focus.clone(), None), |it| it.excerpt(&self.focus, calls, self.rules))
    }

    /// The step that the run takes from that excerpt.
    pub fn next_step(&self, calls: usize) -> NextStep<'p> {
        let is_deep_fork = self.context.is_some() && self.may_fork() && self.has_several_steps();
        let (from, calls_left_out) = self.excerpt(if is_deep_fork { usize::MAX } else { calls });
        let mut step = self.step_from(from);
        step.calls_left_out = calls_left_out;
        step
    }

    /// The steps that the run could take from the whole configuration, each with the index of its option, and whether
    /// those are all.
    pub fn all_next_steps(&self) -> (Vec<(usize, NextStep<'p>)>, bool) {
        let from = self.excerpt(usize::MAX).0;
        let all = self.recorded_successors(&from);
        (NextStep::each_of(&all, self.rules, &from), all.is_complete)
    }

    /// Once the run has met a limit, the user's rule that has led it there.
    pub fn runaway(&self) -> Option<Runaway<'p>> {
        self.long_steps.as_ref().and_then(|_| self.recorded_successors(&self.focus).runaway)
    }

    /// Takes the step that [`Self::next_step`] has given. It must have a result.
    pub fn follow(&mut self, step: &NextStep<'p>) {
        match step.result() {
            Some(result) if self.context.is_none() => {
                (self.focus, self.steps_taken) = (result.clone(), self.steps_taken + 1);
                self.path.forks_passed += usize::from(step.is_fork);
            }
            _ => {
                let outcome = self.step();
                debug_assert!(outcome.is_ok(), "the rules derive every step that a run has taken");
            }
        }
    }

    /// The scopes around the statement that runs next.
    pub fn scopes(&self) -> Scopes<'p> {
        let step = self.step_of_focus();
        let (innermost, around) = step.path.split_last().unwrap_or((&self.focus, &[]));
        Scopes::new(self.rules, self.context_goals().chain(around), Some(innermost), innermost.state())
    }

    /// Only the innermost lines of the next step. It does no long search, and has only a path where it would need one.
    pub fn step_of_focus(&self) -> NextStep<'p> {
        let from = self.focus.clone();
        let Some(long_steps) = &self.long_steps else { return self.step_from(from) };
        let brief = || Finder::new(self.rules, self.arrow, &from, true).go_on(BRIEF_SEARCH).map(Rc::new);
        match long_steps.known.get(self.steps_taken).or_else(brief) {
            Some(all) => NextStep::on_path(&all, self.rules, from, self.path),
            None => NextStep::at_a_glance(self.rules, self.arrow, from),
        }
    }

    fn context_goals(&self) -> impl Iterator<Item = &Configuration<'p>> {
        self.context.iter().flat_map(|it| it.frames.iter()).map(|frame| &frame.goal.input)
    }

    fn may_fork(&self) -> bool {
        self.rules.may_overlap() || (self.context.is_none() && self.path.has_choices_left())
    }

    fn has_several_steps(&self) -> bool {
        Successors::of(self.rules, self.arrow, &self.focus, false, &mut Fuel::default()).found.len() > 1
    }

    fn step_from(&self, from: Configuration<'p>) -> NextStep<'p> {
        match self.may_fork() || self.long_steps.is_some() {
            true => NextStep::on_path(&self.recorded_successors(&from), self.rules, from, self.path),
            false => NextStep::of(self.rules, self.arrow, from),
        }
    }

    /// `from` is the whole configuration, unless there is a context.
    fn recorded_successors(&self, from: &Configuration<'p>) -> Rc<Successors<'p>> {
        let search = || Rc::new(Successors::of(self.rules, self.arrow, from, true, &mut Fuel::default()));
        let Some(long_steps) = &self.long_steps else { return search() };
        long_steps.known.get(self.steps_taken).unwrap_or_else(|| {
            let all = search();
            if all.is_long() {
                long_steps.known.keep(self.steps_taken, all.weight(), &all);
            }
            all
        })
    }

    fn arrive_at(&mut self, next: Configuration<'p>) {
        self.focus = match &mut self.context {
            Some(context) => context.refocus(next, self.rules, &mut self.fuel),
            None => next,
        };
    }

    /// Mostly the first step that is found leaves no other rule to try, and then there is no need to look for options.
    fn successor(&mut self, fuel: &mut Fuel) -> Result<Configuration<'p>, Halt> {
        let is_long = self.long_steps.as_ref().is_some_and(|it| it.has(self.steps_taken));
        if !is_long && !self.rules.can_choose() {
            let (attempts, mut spent) =
                (if self.long_steps.is_some() { BRIEF_SEARCH } else { MAX_ATTEMPTS }, fuel.clone());
            self.search.0.restart(self.rules, self.arrow, self.focus.clone());
            match self.search.0.next(attempts, &mut spent) {
                Finding::Derived(next) if !(self.search.0.has_options_left() && self.may_fork()) => {
                    *fuel = spent;
                    return Ok(next);
                }
                Finding::NoMore(fault) => return Err(self.rules.halt_at(&self.focus, fault)),
                Finding::Unknown(fault) => return Err(fault.into()),
                Finding::OutOfFuel if self.long_steps.is_none() => {
                    return Err(Cause::SearchTooLong.at(self.focus.span()).into());
                }
                Finding::Derived(_) | Finding::OutOfFuel => {}
            }
        }
        let Some(long_steps) = &self.long_steps else { return self.successor_at_once(fuel) };
        let start = |is_recorded| Finder::new(self.rules, self.arrow, &self.focus, is_recorded);
        let brief = if is_long { None } else { start(false).go_on(BRIEF_SEARCH).map(Rc::new) };
        let all = (brief.or_else(|| long_steps.find(self.steps_taken, &|| start(true))))
            .ok_or(Cause::StillSearching.at(self.focus.span()))?;
        fuel.spend_all(all.cost);
        self.choose(&all)
    }

    fn successor_at_once(&mut self, fuel: &mut Fuel) -> Result<Configuration<'p>, Halt> {
        let all = Successors::of(self.rules, self.arrow, &self.focus, false, fuel);
        if self.context.is_none() || all.found.len() < 2 {
            return self.choose(&all);
        }
        // Two steps of the focus may be one of the whole, if they differ in a local variable that ends with them.
        let next =
            self.choose(&Successors::of(self.rules, self.arrow, &self.excerpt(usize::MAX).0, false, fuel))?;
        self.context.iter_mut().for_each(Context::leave_excerpt);
        Ok(next)
    }

    fn choose(&mut self, all: &Successors<'p>) -> Result<Configuration<'p>, Halt> {
        let option = match all.fault {
            // The option that is wanted may be among those that could not be found.
            Some(fault) if !all.is_complete && all.found.len() < self.path.next_choice() as usize => {
                return Err(fault.into());
            }
            fault if all.found.is_empty() => return Err(self.rules.halt_at(&self.focus, fault)),
            _ => self.path.choose(all.found.len()).map_err(|cause| cause.at(self.focus.span()))?,
        };
        Ok(all.found[option].clone())
    }
}

impl Stepper for Transitions<'_> {
    fn transition(&mut self) -> Result<StepKind, Halt> {
        if self.context.as_ref().is_some_and(|it| it.frames.is_past_limit_on_calls()) {
            return Err(Cause::TooManyCalls.at(self.focus.span()).into());
        }
        let mut fuel = self.fuel.clone();
        let next = self.successor(&mut fuel)?;
        (self.fuel, self.steps_taken) = (fuel, self.steps_taken + 1);
        self.arrive_at(next);
        // Any rule may close a cycle.
        Ok(StepKind::LoopOrCall)
    }

    fn state(&self) -> &NumberedState {
        self.focus.state()
    }

    fn outer_state(&self) -> NumberedState {
        Scopes::new(self.rules, self.context_goals(), None, self.focus.state()).globals()
    }

    fn extra_fuel(&self) -> u64 {
        self.fuel.spent()
    }

    fn loop_head(&self) -> Option<Span> {
        if let Some(machine) = self.focus.machine() {
            return machine.code.first().filter(|it| it.mnemonic == "LOOP").map(|it| it.span);
        }
        self.step_of_focus().site().filter(|it| self.rules.is_loop(it)).map(|it| it.span())
    }

    fn next_span(&self) -> Option<Span> {
        let step = self.step_of_focus();
        step.path.last().filter(|_| !step.has_terminated).map(Configuration::span)
    }

    fn has_same_control(&self, other: &Self) -> bool {
        self.focus.has_same_control(&other.focus)
            && self.path.goes_on_as(&other.path)
            && self.context.iter().zip(&other.context).all(|(one, other)| one.frames.is_same(&other.frames))
            && self.state().has_same_surroundings(other.state())
    }

    /// Most of a phrase is shared with the program, so its parts count for little.
    fn control_weight(&self) -> usize {
        match &self.focus {
            Configuration::Statement(statement, _) => {
                statement.size() * PART_BYTES + self.context.as_ref().map_or(0, |it| it.frames.own_weight())
            }
            Configuration::Machine(machine) => {
                let values = machine.stack.iter().map(|value| size_of::<Value>() + value.weight());
                values.fold(size_of_val(machine.code.pieces()), usize::saturating_add)
            }
            _ => 0,
        }
    }

    fn shared_weight(&self) -> SharedWeight {
        self.context.as_ref().map(|it| it.frames.shared_weight()).unwrap_or_default()
    }
}
