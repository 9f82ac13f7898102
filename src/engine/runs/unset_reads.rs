//! Finds the variables that a run has read while they had no value.
//!
//! Where such a read is stuck, the same run gets stuck at the first of them. So its start is taken
//! again in that way, with a 0 for each variable found so far, and no stepper has to watch its reads.

use super::ending::Ending;
use super::outline::instructions;
use super::prepared::Prepared;
use super::run::{Run, Timeline};
use crate::semantics::continuation::Continued;
use crate::semantics::denotational::Application;
use crate::semantics::machine::Operation;
use crate::semantics::{Cause, Halt, NumberedState, Semantics, State, Unset, Value};
use crate::syntax::{ExpressionKind, Span, Variable};

const MOST_NAMES: usize = 5;
/// How much of the run's start is looked at.
const FUEL: u64 = 200_000;

/// Those that are read in the first `steps` steps, in the order of their reading.
pub fn unset_reads(prepared: &Prepared, semantics: Semantics, steps: u64) -> Vec<String> {
    let given =
        prepared.variables.iter().filter_map(|it| Some((it.clone(), prepared.initial.get(&it)?.clone())));
    let mut state = State::new(Unset::Stuck, given);
    let mut names = Vec::new();
    while prepared.job.unset == Unset::Zero && names.len() < MOST_NAMES {
        let ending = ending_from(prepared.initial.with_values(state.clone()), prepared, semantics, steps);
        let Some((taken, Ending::Halt(Halt::Fault(fault)))) = ending else { break };
        // The step after the last is no part of the run.
        if fault.cause != Cause::UnsetVariable || taken == steps {
            break;
        }
        let Some(variable) = variable_at(fault.span, prepared) else { break };
        state.write(variable, Value::ZERO);
        names.push(variable.name().to_owned());
    }
    names
}

/// How the first `steps` steps of the run from this state end, if they do within the fuel.
fn ending_from(
    state: NumberedState,
    prepared: &Prepared,
    semantics: Semantics,
    steps: u64,
) -> Option<(u64, Ending)> {
    let ending = |run: &mut dyn Timeline| {
        run.advance(steps, &mut { FUEL });
        run.ending(steps)
    };
    let (body, following) = (&prepared.program.body, prepared.following());
    match semantics {
        Semantics::Small => ending(following.small_steps(body, state).timeline()),
        Semantics::Big => ending(following.big_steps(body, state).timeline()),
        Semantics::Denotational => ending(&mut Run::new(Application::new(prepared.meaning(), state))),
        Semantics::Continuation => ending(&mut Run::new(Continued::new(prepared.continuations(), state))),
        Semantics::Machine => ending(following.machine(prepared.code(), state).timeline()),
    }
}

/// The variable that is read at this place in the source.
fn variable_at(span: Span, prepared: &Prepared) -> Option<&Variable> {
    if prepared.own_code.is_some() {
        return instructions(prepared.code()).find_map(|it| match &it.operation {
            Operation::Fetch(variable) if it.span == span => Some(variable),
            _ => None,
        });
    }
    let expressions = prepared.program.body.descendants().flat_map(|it| it.kind().expressions());
    expressions.flat_map(|it| it.descendants()).find_map(|it| match it.kind() {
        ExpressionKind::Variable(variable) if it.span() == span => Some(variable),
        _ => None,
    })
}
