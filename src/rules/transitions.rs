//! A run of small steps, or of the abstract machine, on the rules alone. Each step is the first that they derive.

use super::scratch::Scratch;
use super::search::{Finding, Search};
use super::{Arrow, Configuration, NextStep, Rules};
use crate::semantics::{Cause, Fuel, Halt, MAX_ATTEMPTS, NumberedState, StepKind, Stepper, Value};
use crate::syntax::Span;

/// Roughly the memory that one part of a phrase takes, in bytes.
const PART_BYTES: usize = 4;

#[derive(Clone)]
pub struct Transitions<'p> {
    rules: &'p Rules,
    arrow: Arrow,
    pub configuration: Configuration<'p>,
    fuel: Fuel,
    search: Scratch<Search<'p>>,
}

impl<'p> Transitions<'p> {
    pub fn new(rules: &'p Rules, arrow: Arrow, configuration: Configuration<'p>) -> Self {
        Transitions { rules, arrow, configuration, fuel: Fuel::default(), search: Scratch::default() }
    }

    pub fn next_step(&self) -> NextStep<'p> {
        NextStep::of(self.rules, self.arrow, self.configuration.clone())
    }
}

impl Stepper for Transitions<'_> {
    fn transition(&mut self) -> Result<StepKind, Halt> {
        let (now, mut fuel) = (&self.configuration, self.fuel.clone());
        self.search.0.restart(self.rules, self.arrow, now.clone());
        match self.search.0.next(MAX_ATTEMPTS, &mut fuel) {
            Finding::Derived(next) => {
                (self.configuration, self.fuel) = (next, fuel);
                // Any rule may close a cycle.
                Ok(StepKind::LoopOrCall)
            }
            Finding::NoMore(_) if now.raised().is_some() => Err(Halt::Raised(now.span())),
            Finding::NoMore(_) if self.rules.is_final(now) => Err(Halt::Terminated),
            Finding::NoMore(fault) => Err(fault.unwrap_or(Cause::NoRule.at(now.span())).into()),
            Finding::Unknown(fault) => Err(fault.into()),
            Finding::OutOfFuel => Err(Cause::SearchTooLong.at(now.span()).into()),
        }
    }

    fn state(&self) -> &NumberedState {
        self.configuration.state()
    }

    fn extra_fuel(&self) -> u64 {
        self.fuel.spent()
    }

    fn loop_head(&self) -> Option<Span> {
        if let Some(machine) = self.configuration.machine() {
            return machine.code.first().filter(|it| it.mnemonic == "LOOP").map(|it| it.span);
        }
        self.next_step().site().filter(|it| self.rules.is_loop(it)).map(|it| it.span())
    }

    fn next_span(&self) -> Option<Span> {
        let step = self.next_step();
        step.path.last().filter(|_| !step.has_terminated).map(Configuration::span)
    }

    fn has_same_control(&self, other: &Self) -> bool {
        self.configuration.has_same_control(&other.configuration)
    }

    /// Most of a phrase is shared with the program, so its parts count for little.
    fn control_weight(&self) -> usize {
        match &self.configuration {
            Configuration::Statement(statement, _) => statement.size() * PART_BYTES,
            Configuration::Machine(machine) => {
                let values = machine.stack.iter().map(|value| size_of::<Value>() + value.weight());
                values.fold(size_of_val(machine.code.pieces()), usize::saturating_add)
            }
            _ => 0,
        }
    }
}
