//! A place in a run of any semantics, which moves forwards over steps that have been taken before.

use std::rc::Rc;

use super::outline::Outline;
use super::prepared::Prepared;
use super::run::replay_in_place;
use crate::rules::{Arrow, Natural, Scopes, Transitions};
use crate::semantics::big_step::BigStep;
use crate::semantics::continuation::{Continued, Origin};
use crate::semantics::denotational::Application;
use crate::semantics::machine::Machine;
use crate::semantics::small_step::SmallStep;
use crate::semantics::{NumberedState, Stepper};
use crate::syntax::{Span, Statement};

pub struct Cursor<'p> {
    step: u64,
    configuration: Box<dyn Configuration<'p> + 'p>,
    prepared: &'p Prepared,
    outline: Rc<Outline>,
}

impl<'p> Cursor<'p> {
    /// `configuration` is the one after `step` steps.
    pub(super) fn new(
        configuration: impl Configuration<'p> + 'p,
        step: u64,
        prepared: &'p Prepared,
        outline: Rc<Outline>,
    ) -> Self {
        Cursor { step, configuration: Box::new(configuration), prepared, outline }
    }

    pub fn step(&self) -> u64 {
        self.step
    }

    /// The fuel that the run has spent up to here.
    pub fn fuel_spent(&self) -> u64 {
        self.step + self.configuration.current_extra_fuel()
    }

    pub fn advance(&mut self, steps: u64) {
        self.configuration.advance(steps);
        self.step += steps;
    }

    /// The state that the next step reads, local values included.
    pub fn state(&self) -> &NumberedState {
        self.configuration.current_state()
    }

    /// The state as the view of this semantics shows it.
    pub fn shown_state(&self) -> NumberedState {
        self.configuration.shown_state()
    }

    pub fn is_at_loop_head(&self) -> bool {
        self.configuration.is_at_loop_head()
    }

    /// The blocks and calls in progress. Only a run by the rules alone can have any.
    pub fn scopes(&self) -> Option<Scopes<'p>> {
        self.configuration.scopes()
    }

    /// The statement that the next step is part of. `None` if the configuration does not tell.
    pub fn site(&self) -> Option<Span> {
        self.configuration.site(self.prepared, &self.outline).filter(|span| !span.is_empty())
    }
}

/// What a cursor needs of a configuration, in a form that hides its semantics.
pub(super) trait Configuration<'p>: Shown<'p> {
    fn advance(&mut self, steps: u64);
    fn current_state(&self) -> &NumberedState;
    fn current_extra_fuel(&self) -> u64;
    fn is_at_loop_head(&self) -> bool;
}

impl<'p, M: Stepper + Shown<'p>> Configuration<'p> for M {
    fn advance(&mut self, steps: u64) {
        replay_in_place(self, steps);
    }

    fn current_state(&self) -> &NumberedState {
        self.state()
    }

    fn current_extra_fuel(&self) -> u64 {
        self.extra_fuel()
    }

    fn is_at_loop_head(&self) -> bool {
        self.loop_head().is_some()
    }
}

/// The part of that which differs between the semantics.
pub(super) trait Shown<'p> {
    fn site(&self, prepared: &Prepared, outline: &Outline) -> Option<Span>;
    fn shown_state(&self) -> NumberedState;

    fn scopes(&self) -> Option<Scopes<'p>> {
        None
    }
}

impl Shown<'_> for SmallStep<'_> {
    fn site(&self, _: &Prepared, _: &Outline) -> Option<Span> {
        SmallStep::site(self).map(Statement::span)
    }

    /// Local values are shown in the statement.
    fn shown_state(&self) -> NumberedState {
        self.outer_state()
    }
}

impl Shown<'_> for BigStep<'_> {
    /// An expression tells nothing, since it may be the body of a function that was written elsewhere.
    fn site(&self, _: &Prepared, outline: &Outline) -> Option<Span> {
        self.next_span().filter(|span| outline.has_statement_within(*span))
    }

    fn shown_state(&self) -> NumberedState {
        self.state().clone()
    }
}

impl Shown<'_> for Application<'_> {
    /// A meaning keeps no trace of the statements that it was made from.
    fn site(&self, _: &Prepared, _: &Outline) -> Option<Span> {
        None
    }

    fn shown_state(&self) -> NumberedState {
        self.outer_state()
    }
}

impl Shown<'_> for Continued<'_> {
    fn site(&self, prepared: &Prepared, _: &Outline) -> Option<Span> {
        match &prepared.continuations().table[self.current].origin {
            Origin::Statement(statement, ..)
            | Origin::Restore(statement, ..)
            | Origin::Test(statement, ..) => Some(statement.span()),
            Origin::Final | Origin::Uncaught(_) => None,
        }
    }

    fn shown_state(&self) -> NumberedState {
        self.state().clone()
    }
}

impl Shown<'_> for Machine<'_> {
    fn site(&self, _: &Prepared, outline: &Outline) -> Option<Span> {
        statement_compiled_to(self.next_span()?, outline)
    }

    fn shown_state(&self) -> NumberedState {
        self.state().clone()
    }
}

impl<'p> Shown<'p> for Transitions<'p> {
    fn scopes(&self) -> Option<Scopes<'p>> {
        Some(Transitions::scopes(self))
    }

    fn site(&self, _: &Prepared, outline: &Outline) -> Option<Span> {
        match self.arrow {
            Arrow::Machine => statement_compiled_to(self.next_span()?, outline),
            _ => self.step_of_focus().site().map(Statement::span),
        }
    }

    fn shown_state(&self) -> NumberedState {
        self.state().clone()
    }
}

impl<'p> Shown<'p> for Natural<'p> {
    fn scopes(&self) -> Option<Scopes<'p>> {
        Some(Natural::scopes(self))
    }

    fn site(&self, _: &Prepared, outline: &Outline) -> Option<Span> {
        self.next_span().filter(|span| outline.has_statement_within(*span))
    }

    fn shown_state(&self) -> NumberedState {
        self.state().clone()
    }
}

/// The statement that the instruction with this span is part of.
fn statement_compiled_to(instruction: Span, outline: &Outline) -> Option<Span> {
    outline.around(instruction).next().filter(|_| !instruction.is_empty()).map(|statement| statement.span)
}
