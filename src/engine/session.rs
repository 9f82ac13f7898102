//! A prepared job together with its runs, one for each semantics that has been asked about.

use std::rc::Rc;

use super::breakpoints::Search;
use super::claims::Comparison;
use super::history::PlotKey;
use super::outline::Outline;
use super::prepared::Prepared;
use super::protocol::{MeaningQuery, Plot, Query, Scene};
use super::run::{Run, Timeline};
use super::screen::States;
use super::views::assertions::logical_values;
use super::views::meaning::Approximations;
use crate::semantics::big_step::BigStep;
use crate::semantics::continuation::Continued;
use crate::semantics::denotational::Application;
use crate::semantics::machine::Machine;
use crate::semantics::small_step::SmallStep;
use crate::semantics::{NumberedState, Semantics, Slot, Value};
use crate::syntax::{Diagnostic, Variable};

// Configurations point into the program, so the two are kept in one cell.
self_cell::self_cell!(
    pub struct Session {
        owner: Prepared,
        #[not_covariant]
        dependent: Runs,
    }
);

pub struct Runs<'p> {
    pub prepared: &'p Prepared,
    small: Option<Run<SmallStep<'p>>>,
    big: Option<Run<BigStep<'p>>>,
    denotational: Option<Run<Application<'p>>>,
    continuation: Option<Run<Continued<'p>>>,
    machine: Option<Run<Machine<'p>>>,
    logical: Vec<(Variable, Value)>,
    outline: Option<Rc<Outline>>,
    /// The latest search for a step to stop at.
    pub search: Option<Search<'p>>,
    /// A scene that lacks only its agreement line, which may take many slices more.
    pub awaiting_agreement: Option<(Query, Box<Scene>, States)>,
    /// The latest plot of a history.
    pub plot: Option<(PlotKey, Plot)>,
    /// The latest table of approximations and the latest comparison, with what they were made for.
    approximations: Option<(MeaningQuery, Rc<Approximations<'p>>)>,
    comparison: Option<(String, Rc<Result<Comparison, Diagnostic>>)>,
}

impl Session {
    pub fn start(prepared: Prepared) -> Session {
        Session::new(prepared, |prepared| Runs {
            prepared,
            small: None,
            big: None,
            denotational: None,
            continuation: None,
            machine: None,
            logical: logical_values(prepared),
            outline: None,
            search: None,
            awaiting_agreement: None,
            plot: None,
            approximations: None,
            comparison: None,
        })
    }

    pub fn with_runs<T>(&mut self, action: impl FnOnce(&mut Runs) -> T) -> T {
        self.with_dependent_mut(|_, runs| action(runs))
    }
}

impl<'p> Runs<'p> {
    /// Takes a run on as far as `until` and the fuel allow, and examines it if that spends the budget.
    pub fn advance(
        &mut self,
        semantics: Semantics,
        until: u64,
        budget: u64,
        fuel: &mut u64,
    ) -> &dyn Timeline {
        let (prepared, timeline) = (self.prepared, self.timeline(semantics));
        timeline.advance(until.min(budget), fuel);
        timeline.examine(budget, &prepared.program.body, &prepared.variables);
        timeline
    }

    pub fn timeline(&mut self, semantics: Semantics) -> &mut dyn Timeline {
        match semantics {
            Semantics::Small => self.small(),
            Semantics::Big => self.big(),
            Semantics::Denotational => self.denotational(),
            Semantics::Continuation => self.continuation(),
            Semantics::Machine => self.machine(),
        }
    }

    /// The state with the values that the precondition gives its logical variables, as the assertions see it.
    pub fn with_logical_values(&self, mut state: NumberedState) -> NumberedState {
        for (variable, value) in &self.logical {
            state.exchange(variable, Slot::holding(value.clone()));
        }
        state
    }

    pub fn outline(&mut self) -> Rc<Outline> {
        self.outline.get_or_insert_with(|| Rc::new(Outline::of(self.prepared))).clone()
    }

    pub fn approximations(&mut self, query: &MeaningQuery) -> Rc<Approximations<'p>> {
        latest(&mut self.approximations, query, || Approximations::new(self.prepared, query))
    }

    pub fn comparison(&mut self, other: &String) -> Rc<Result<Comparison, Diagnostic>> {
        latest(&mut self.comparison, other, || Comparison::new(self.prepared, other))
    }

    pub fn small(&mut self) -> &mut Run<SmallStep<'p>> {
        let Prepared { program, initial, job, .. } = self.prepared;
        self.small.get_or_insert_with(|| {
            Run::new(SmallStep::new(&program.body, initial.clone(), job.rules, job.strategy))
        })
    }

    pub fn big(&mut self) -> &mut Run<BigStep<'p>> {
        let Prepared { program, initial, job, .. } = self.prepared;
        self.big.get_or_insert_with(|| {
            Run::new(BigStep::new(&program.body, initial.clone(), job.rules, job.strategy))
        })
    }

    pub fn denotational(&mut self) -> &mut Run<Application<'p>> {
        let prepared = self.prepared;
        self.denotational
            .get_or_insert_with(|| Run::new(Application::new(prepared.meaning(), prepared.initial.clone())))
    }

    pub fn continuation(&mut self) -> &mut Run<Continued<'p>> {
        let prepared = self.prepared;
        self.continuation.get_or_insert_with(|| {
            Run::new(Continued::new(prepared.continuations(), prepared.initial.clone()))
        })
    }

    pub fn machine(&mut self) -> &mut Run<Machine<'p>> {
        let prepared = self.prepared;
        self.machine.get_or_insert_with(|| Run::new(Machine::new(prepared.code(), prepared.initial.clone())))
    }
}

/// What is kept for `key`, made afresh if it was for another.
fn latest<K: Clone + PartialEq, T>(
    kept: &mut Option<(K, Rc<T>)>,
    key: &K,
    make: impl FnOnce() -> T,
) -> Rc<T> {
    let entry = kept.take().filter(|(own, _)| own == key).unwrap_or_else(|| (key.clone(), Rc::new(make())));
    kept.insert(entry).1.clone()
}
