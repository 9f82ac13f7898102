//! The assertions that a run passes between one step and the next, and whether each is true there.

use std::collections::BTreeMap;

use super::arrival::Arrival;
use super::is_among;
use crate::engine::runs::logical_values::logical_values;
use crate::engine::runs::prepared::Prepared;
use crate::notation::{Check, Formula, Writer, math, variable};
use crate::rules::{Configuration, NextStep};
use crate::semantics::expression::{arithmetic, boolean};
use crate::semantics::{Cause, Fuel, NumberedState, Slot, Value};
use crate::syntax::{Annotations, BuiltIn, Construct, Expression, Statement, StatementKind, Variable};

const MOST_PER_STEP: usize = 8;

pub struct Assertions<'p> {
    annotations: &'p Annotations,
    /// By a statement's identity: the nearest around it that is not a sequence.
    parents: BTreeMap<usize, &'p Statement>,
    /// The program's statements but for sequences. One that a rule has built has the place of the one that it came from.
    by_identity: BTreeMap<usize, &'p Statement>,
    by_place: BTreeMap<(u32, u32), &'p Statement>,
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
        let statements = || body.descendants().filter(|it| !matches!(it.kind(), StatementKind::Sequence(..)));
        let by_identity = statements().map(|it| (it.identity(), it)).collect();
        let by_place = statements().map(|it| ((it.span().start, it.span().end), it)).collect();
        Some(Assertions { annotations, parents, by_identity, by_place, logical: logical_values(prepared) })
    }

    pub fn passed(&self, arrival: &Arrival, writer: &mut Writer) -> Vec<Check> {
        let mut checks = Vec::new();
        let mut check = |role: &str, assertion: &Expression, configuration: &Configuration| {
            let state = || NumberedState::clone(configuration.state());
            checks
                .extend((checks.len() < MOST_PER_STEP).then(|| self.check(role, assertion, state(), writer)));
        };
        let (by, next) = (arrival.by.as_ref(), &arrival.next);
        let (left, entered) = (self.around(by.and_then(NextStep::site)), self.around(next.site()));
        let is_in = |path: &[&Statement], statement: &Statement| path.iter().any(|it| it.is(statement));
        if let (None, Some(pre)) = (by, &self.annotations.precondition) {
            check("precondition", pre, arrival.now());
        }
        // An exception does not pass the assertions after the statements that it leaves.
        if let Some(step) = by.filter(|step| step.path.last().is_none_or(|it| it.raised().is_none())) {
            for statement in left.iter().filter(|it| !is_in(&entered, it)) {
                // Where `skip` is final, a statement is left by a step of the one around it.
                let finished =
                    step.spine().find(|line| is_within(&line.input, statement)).map(|line| &line.result);
                let finished = finished.or(step.path.last()).unwrap_or(arrival.now());
                for assertion in self.annotations.notes(statement).iter().flat_map(|notes| &notes.after) {
                    check("assertion", assertion, finished);
                }
            }
        }
        let innermost = next.path.last().unwrap_or(arrival.now());
        for statement in entered.iter().rev().filter(|it| !is_in(&left, it)) {
            for assertion in self.annotations.notes(statement).iter().flat_map(|notes| &notes.before) {
                check(
                    "assertion",
                    assertion,
                    next.path.iter().find(|it| is_within(it, statement)).unwrap_or(innermost),
                );
            }
        }
        if let Some(head) = next.site().and_then(|site| at_loop_head(site, innermost, next))
            && let Some(notes) = entered.first().and_then(|whole| self.annotations.notes(whole))
        {
            notes.invariant.iter().for_each(|it| check("invariant", it, &head));
            notes.variant.iter().for_each(|it| check("variant", it, &head));
        }
        if next.has_terminated {
            // Where `skip` is final, no step enters the program's last one.
            let last = arrival.now().statement().and_then(|last| self.annotations.notes(last));
            for assertion in last.iter().flat_map(|notes| notes.before.iter().chain(&notes.after)) {
                check("assertion", assertion, arrival.now());
            }
            self.annotations
                .postcondition
                .iter()
                .for_each(|post| check("postcondition", post, arrival.now()));
        }
        checks
    }

    /// The statement of the program that `site` is or has come from, and those around that, innermost first.
    fn around(&self, site: Option<&Statement>) -> Vec<&'p Statement> {
        let place = |it: &Statement| self.by_place.get(&(it.span().start, it.span().end));
        let written = site.and_then(|it| self.by_identity.get(&it.identity()).or_else(|| place(it))).copied();
        std::iter::successors(written, |inner| self.parents.get(&inner.identity()).copied()).collect()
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

/// Where the invariant has to hold, if a loop is about to be taken up. A counter has its value for the coming round.
fn at_loop_head<'p>(site: &Statement, now: &Configuration<'p>, next: &NextStep) -> Option<Configuration<'p>> {
    if let Some(Construct::For { counter, from, .. }) = site.construct() {
        // A user's rule may give the counter another value.
        if next.rules().last().is_some_and(|it| !it.is_built_in) {
            return None;
        }
        let mut state = NumberedState::clone(now.state());
        state.exchange(counter, Slot::holding(arithmetic(from, &state, &mut Fuel::default()).ok()?));
        return Some(Configuration::State(state.into()));
    }
    let is_loop =
        matches!(site.kind(), StatementKind::While(..)) || site.built_in().is_some_and(BuiltIn::is_loop);
    is_loop.then(|| now.clone())
}

/// The outermost such configuration has the state as it is just outside the statement, with the local values around it.
fn is_within(configuration: &Configuration, statement: &Statement) -> bool {
    configuration.statement().is_some_and(|it| statement.span().contains(it.span()))
}
