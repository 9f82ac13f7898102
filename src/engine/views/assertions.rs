//! The assertions that a run passes between one step and the next, and whether each is true there.

use std::collections::BTreeMap;

use super::{Moment, is_among};
use crate::engine::runs::logical_values::logical_values;
use crate::engine::runs::prepared::Prepared;
use crate::notation::{Check, Formula, Writer, math, variable};
use crate::semantics::expression::{arithmetic, boolean};
use crate::semantics::small_step::{Phrase, SmallStep};
use crate::semantics::{Cause, Fuel, NumberedState, Slot, Stepper, Value};
use crate::syntax::{Annotations, Expression, Statement, StatementKind, Variable};

const MOST_PER_STEP: usize = 8;

pub struct Assertions<'p> {
    annotations: &'p Annotations,
    /// By a statement's identity: the nearest around it that is not a sequence.
    parents: BTreeMap<usize, &'p Statement>,
    logical: Vec<(Variable, Value)>,
}

impl<'p> Assertions<'p> {
    /// `None` for a program that has none.
    pub fn of(prepared: &'p Prepared) -> Option<Self> {
        let (body, annotations) =
            (&prepared.program.body, Some(&prepared.program.annotations).filter(|it| !it.is_empty())?);
        let mut parents = BTreeMap::new();
        for whole in body.descendants() {
            let is_sequence = matches!(whole.kind(), StatementKind::Sequence(..));
            let parent = if is_sequence { parents.get(&whole.identity()).copied() } else { Some(whole) };
            parents.extend(whole.kind().parts().filter_map(|part| Some((part.identity(), parent?))));
        }
        Some(Assertions { annotations, parents, logical: logical_values(prepared) })
    }

    pub fn passed(&self, moment: &Moment<SmallStep<'p>>, writer: &mut Writer) -> Vec<Check> {
        let mut checks = Vec::new();
        let mut check = |role: &str, assertion: &Expression, state: NumberedState| {
            checks.extend((checks.len() < MOST_PER_STEP).then(|| self.check(role, assertion, state, writer)));
        };
        let (was, is) = (moment.before.as_ref().and_then(SmallStep::site), moment.now.site());
        let (left, entered) = (self.around(was), self.around(is));
        let is_in = |path: &[&Statement], statement: &Statement| path.iter().any(|it| it.is(statement));
        if let (None, Some(pre)) = (&moment.before, &self.annotations.precondition) {
            check("precondition", pre, moment.now.outer_state());
        }
        // An exception does not pass the assertions after the statements that it leaves.
        let finished = moment
            .before
            .as_ref()
            .filter(|_| !was.is_some_and(|it| matches!(it.kind(), StatementKind::Raise(_))));
        for (statement, before) in
            left.iter().filter(|it| !is_in(&entered, it)).filter_map(|it| Some((it, finished?)))
        {
            for assertion in self.annotations.notes(statement).iter().flat_map(|notes| &notes.after) {
                check("assertion", assertion, before.after_axiom().state_around(statement));
            }
        }
        for statement in entered.iter().rev().filter(|it| !is_in(&left, it)) {
            for assertion in self.annotations.notes(statement).iter().flat_map(|notes| &notes.before) {
                check("assertion", assertion, moment.now.state_around(statement));
            }
        }
        if let Some(notes) =
            is.filter(|_| moment.now.loop_head().is_some()).and_then(|whole| self.annotations.notes(whole))
        {
            notes.invariant.iter().for_each(|it| check("invariant", it, moment.now.state().clone()));
            notes.variant.iter().for_each(|it| check("variant", it, moment.now.state().clone()));
        }
        // Where `skip` is final, no step enters the program's last one.
        if is.is_none()
            && let Some(Phrase::Statement(last)) = moment.now.configuration().phrase
            && let Some(notes) = self.annotations.notes(&last)
        {
            for assertion in notes.before.iter().chain(&notes.after) {
                check("assertion", assertion, moment.now.outer_state());
            }
        }
        if let (None, Some(post)) = (is, &self.annotations.postcondition) {
            check("postcondition", post, moment.now.outer_state());
        }
        checks
    }

    /// The statement and those around it, innermost first.
    fn around(&self, statement: Option<&'p Statement>) -> Vec<&'p Statement> {
        std::iter::successors(statement, |inner| self.parents.get(&inner.identity()).copied()).collect()
    }

    fn check(
        &self,
        role: &str,
        assertion: &Expression,
        mut state: NumberedState,
        writer: &mut Writer,
    ) -> Check {
        let (mut given, mentioned) = (Vec::new(), assertion.free_variables());
        for (name, value) in self.logical.iter().filter(|(it, _)| is_among(it, &mentioned)) {
            state.exchange(name, Slot::holding(value.clone()));
            given.push(math("$ = $", [variable(name.name()), writer.value(value)]));
        }
        let (holds, result) = match assertion.is_test() {
            false => (
                None,
                arithmetic(assertion, &state, &mut Fuel::default())
                    .map_or(Formula::prose("has no value"), |it| {
                        Formula::prose("is ").then(writer.value(&it))
                    }),
            ),
            true => match boolean(assertion, &state, &mut Fuel::default()) {
                Ok(holds) => (Some(holds), Formula::prose(if holds { "is true" } else { "is false" })),
                Err(fault) if fault.cause == Cause::DivisionByZero => {
                    (Some(false), Formula::prose("divides by zero"))
                }
                Err(_) => (None, Formula::prose("cannot be evaluated here")),
            },
        };
        let result = if given.is_empty() {
            result
        } else {
            result.then(Formula::prose(", with ")).then(Formula::join(given, ", "))
        };
        Check { role: role.to_owned(), formula: writer.expression(assertion), holds, result }
    }
}
