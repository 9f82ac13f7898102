//! A prepared job together with its runs, one for each semantics that has been asked about.

use super::prepared::Prepared;
use super::run::{Run, Timeline};
use crate::semantics::Semantics;
use crate::semantics::big_step::BigStep;
use crate::semantics::continuation::Continued;
use crate::semantics::denotational::Application;
use crate::semantics::machine::Machine;
use crate::semantics::small_step::SmallStep;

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
        })
    }

    pub fn with_runs<T>(&mut self, action: impl FnOnce(&mut Runs) -> T) -> T {
        self.with_dependent_mut(|_, runs| action(runs))
    }
}

impl<'p> Runs<'p> {
    pub fn timeline(&mut self, semantics: Semantics) -> &mut dyn Timeline {
        match semantics {
            Semantics::Small => self.small(),
            Semantics::Big => self.big(),
            Semantics::Denotational => self.denotational(),
            Semantics::Continuation => self.continuation(),
            Semantics::Machine => self.machine(),
        }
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
