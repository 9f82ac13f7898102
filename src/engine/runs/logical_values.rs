//! The values of logical variables, such as the n of `{x = n}`.

use std::collections::BTreeSet;

use super::prepared::Prepared;
use crate::logic::bind_by_equations;
use crate::semantics::{State, Value};
use crate::syntax::Variable;

/// The variables of the assertions alone that were given no value, with those that the precondition gives them.
pub fn logical_values(prepared: &Prepared) -> Vec<(Variable, Value)> {
    let Some(precondition) = &prepared.program.annotations.precondition else { return Vec::new() };
    let own: BTreeSet<usize> = prepared.program.body.variables().iter().map(Variable::slot).collect();
    let is_free = |it: &Variable| prepared.initial.get(it).is_none() && !own.contains(&it.slot());
    let mut bound = State::clone(&prepared.initial);
    bind_by_equations(precondition, &mut bound, &is_free);
    prepared
        .variables
        .iter()
        .filter(is_free)
        .filter_map(|it| Some((it.clone(), bound.get(&it)?.clone())))
        .collect()
}
