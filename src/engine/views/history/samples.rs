//! The values that a variable takes along a run: all of them if they are few, and otherwise a sample.

use crate::engine::runs::cursor::Cursor;
use crate::engine::runs::{Runs, SLICE};
use crate::semantics::{Semantics, Value};
use crate::syntax::Variable;

const MOST_WRITES: usize = 400;
const MOST_SAMPLES: u64 = 240;
/// The most fuel that is spent on replay. Past it, only checkpoints are sampled.
const MOST_REPLAYED: u64 = SLICE / 2;

pub struct Samples {
    /// Each step with the value there, which is `None` while the variable is unset.
    pub values: Vec<(u64, Option<Value>)>,
    /// Whether they are the start and every write.
    pub is_complete: bool,
}

pub fn samples(runs: &mut Runs, semantics: Semantics, variable: &Variable, reach: u64) -> Samples {
    let last = runs.cursor(semantics, reach);
    if last.fuel_spent() <= MOST_REPLAYED
        && let Some(values) = every_write(runs, semantics, variable, reach)
    {
        return Samples { values, is_complete: true };
    }
    let (mut cursor, mut replayed) = (runs.cursor(semantics, 0), 0);
    let mut values = vec![sample(runs, &cursor, variable)];
    for wanted in (1..MOST_SAMPLES).map(|index| reach * index / MOST_SAMPLES) {
        let checkpoint = runs.timeline(semantics).checkpoint_before(wanted);
        if checkpoint > cursor.step() {
            cursor = runs.cursor(semantics, checkpoint);
        } else if wanted > cursor.step() && replayed < MOST_REPLAYED {
            let before = cursor.fuel_spent();
            cursor.advance(wanted - cursor.step());
            replayed += cursor.fuel_spent() - before;
        } else {
            continue;
        }
        values.push(sample(runs, &cursor, variable));
    }
    values.push(sample(runs, &last, variable));
    Samples { values, is_complete: false }
}

/// `None` if they are too many.
fn every_write(
    runs: &mut Runs,
    semantics: Semantics,
    variable: &Variable,
    reach: u64,
) -> Option<Vec<(u64, Option<Value>)>> {
    let mut cursor = runs.cursor(semantics, 0);
    let (mut values, mut writes) = (vec![sample(runs, &cursor, variable)], 0);
    while cursor.step() < reach {
        let version = cursor.state().version();
        cursor.advance(1);
        if !cursor.state().is_written_since(variable, version) {
            continue;
        }
        writes += 1;
        if writes > MOST_WRITES {
            return None;
        }
        // A view that keeps local values in the statement does not show a write to one.
        if cursor.shown_state().is_written_since(variable, version) {
            values.push(sample(runs, &cursor, variable));
        }
    }
    Some(values)
}

fn sample(runs: &Runs, cursor: &Cursor, variable: &Variable) -> (u64, Option<Value>) {
    (cursor.step(), runs.with_logical_values(cursor.shown_state()).get(variable).cloned())
}
