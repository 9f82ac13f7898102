//! The local variables and the calls in progress, for the variable table.

use crate::engine::protocol::{Activation, LocalRow, Locals};
use crate::engine::runs::prepared::Prepared;
use crate::notation::{Style, Writer};
use crate::rules::Scopes;

const MOST_CALLS: usize = 8;
const MOST_LOCALS: usize = 50;

/// `earlier` has those of the step before, if there was one.
pub fn locals(scopes: &Scopes, earlier: Option<&Scopes>, prepared: &Prepared) -> Locals {
    let mut locals = listed(scopes, MOST_CALLS, prepared);
    let Some(earlier) = earlier else { return locals };
    // A step may enter or leave many calls, so the earlier list is made to start at the same one.
    let before = listed(earlier, earlier.calls().saturating_sub(locals.unlisted_calls).max(1), prepared);
    let depths_before = depths(&before);
    for (depth, activation) in depths(&locals).into_iter().zip(&mut locals.calls) {
        let old =
            depths_before.iter().position(|it| *it == depth).map(|index| &before.calls[index].variables);
        for (index, row) in activation.variables.iter_mut().enumerate() {
            let old = old.and_then(|it| it.get(index));
            row.has_changed = old.is_none_or(|old| (&old.name, &old.now) != (&row.name, &row.now));
        }
    }
    locals
}

fn listed(scopes: &Scopes, most_calls: usize, prepared: &Prepared) -> Locals {
    let (writer, mut calls) =
        (Writer::new(prepared.vocabulary(), Style::default(), false), Vec::<Activation>::new());
    for scope in scopes.unwind(most_calls.min(4 * MOST_CALLS)).0 {
        if scope.call.is_some() || calls.is_empty() {
            calls.push(Activation { call: scope.call.as_deref().map(str::to_owned), variables: Vec::new() });
        }
        let Some(Activation { variables, .. }) = calls.last_mut() else { continue };
        let room = MOST_LOCALS - variables.len();
        variables.extend(scope.locals.into_iter().take(room).map(|local| LocalRow {
            name: local.variable.name().to_owned(),
            location: local.location.map(|it| writer.location(it)).unwrap_or_default(),
            now: local.slot.value.map(|it| writer.value(&it)).unwrap_or_default(),
            is_meant: local.is_meant,
            has_changed: false,
        }));
    }
    let unlisted_calls = scopes.calls() - calls.iter().filter(|it| it.call.is_some()).count();
    Locals { calls, unlisted_calls }
}

/// For each entry, how many calls are in progress in it.
fn depths(locals: &Locals) -> Vec<usize> {
    let mut depth = locals.unlisted_calls;
    let next = |entry: &Activation| {
        depth += usize::from(entry.call.is_some());
        if entry.call.is_some() { depth } else { 0 }
    };
    locals.calls.iter().map(next).collect()
}
