//! Marks a store, under static scope. An answer may speak of a location, such as `ℓ₁ ↦ 5`, or of its variable.

use super::bindings::split_binding;
use super::brackets::items;
use super::printed::plain_name;
use super::reader::Reader;
use super::transition::Transition;
use crate::engine::runs::prepared::Prepared;
use crate::notation::Writer;
use crate::notation::words::quote_text;
use crate::semantics::Value;
use crate::syntax::Variable;

/// A location that has a value after the step.
struct Cell {
    /// The location first, and then the variables that mean it somewhere in the step.
    names: Vec<String>,
    before: Option<Value>,
    after: Value,
}

/// What is wrong with `typed` as the store after the step. It need not say which locations are freed.
pub fn mark(typed: &str, transition: &Transition, writer: &Writer, prepared: &Prepared) -> Option<String> {
    let (cells, reader) = (cells(transition, writer.variables()), Reader::new(prepared, writer, transition));
    // An answer that starts from the new store's own name has all of its changes.
    let base = plain_name(typed.split(['[', '∖', '\\']).next().unwrap_or_default());
    let is_named =
        base.rsplit('=').next().unwrap_or_default().trim() == format!("sto{}", transition.after.version());
    let mut is_mentioned = vec![is_named; cells.len()];
    for item in bindings(typed) {
        let Some((name, value, _)) = split_binding(item) else {
            return Some(format!(
                "Expected a location or a variable and its value, as in `ℓ₁ ↦ 2`, but found {}.",
                quote_text(item)
            ));
        };
        let plain = plain_name(name).replace('ℓ', "l");
        let meant = || cells.iter().enumerate().filter(|(_, cell)| cell.names.contains(&plain));
        let is_right = |cell: &Cell| reader.value(value, Some(&cell.after)).is_ok_and(|it| it == cell.after);
        let right: Vec<usize> = meant().filter(|(_, cell)| is_right(cell)).map(|(index, _)| index).collect();
        if right.is_empty() {
            return Some(match reader.value(value, None) {
                Err(problem) => problem,
                Ok(_) if meant().any(|(_, cell)| cell.is_changed()) => {
                    format!(
                        "This step does change {}, but not to that. Evaluate in the store before the step.",
                        quote_text(name)
                    )
                }
                Ok(_) => format!("This step does not change {}.", quote_text(name)),
            });
        }
        right.into_iter().for_each(|index| is_mentioned[index] = true);
    }
    let (missed, _) =
        cells.iter().zip(is_mentioned).find(|(cell, is_mentioned)| cell.is_changed() && !is_mentioned)?;
    Some(format!("This step changes the location of `{}`.", missed.names.last()?))
}

impl Cell {
    fn is_changed(&self) -> bool {
        self.before.as_ref() != Some(&self.after)
    }
}

/// Those between square brackets, or all of the text if it has none and is more than a store's name.
fn bindings(typed: &str) -> Vec<&str> {
    let typed = typed.split(['∖', '\\']).next().unwrap_or_default().trim();
    let inside = match typed.strip_suffix(']').and_then(|it| it.split_once('[')) {
        Some((name, inside)) if name.is_empty() || name.starts_with("sto") => inside,
        _ if typed.starts_with("sto") && typed.split('=').all(|it| it.trim().starts_with("sto")) => "",
        _ => typed,
    };
    inside.split("][").flat_map(|it| items(it, &[',', ';', '\n'])).filter(|it| *it != "⋯").collect()
}

fn cells(Transition { before, after, lines, made, .. }: &Transition, variables: &[Variable]) -> Vec<Cell> {
    let global = |it: &Variable| {
        let names = vec![format!("l{}", plain_name(it.name())), plain_name(it.name())];
        Some(Cell { names, before: before.global(it).value, after: after.global(it).value? })
    };
    let mut cells: Vec<Cell> = variables.iter().filter_map(global).collect();
    // A new location is not in any environment of this step, and may go by any name that the step declares.
    for (index, slot) in after.surroundings().iter().flat_map(|it| it.store.locals()).enumerate() {
        let (location, Some(value)) = (index + 1, slot.and_then(|it| it.value.clone())) else { continue };
        let old = before.at_location(location).and_then(|it| it.value.clone());
        let means_it = |it: &&Variable| match old {
            Some(_) => lines.iter().any(|line| line.location(it) == Some(location)),
            None => made.as_ref().is_some_and(|new| new.kind().targets().any(|own| own == *it)),
        };
        let names = variables.iter().filter(means_it).map(|it| plain_name(it.name()));
        cells.push(Cell {
            names: [format!("l{location}")].into_iter().chain(names).collect(),
            before: old,
            after: value,
        });
    }
    cells
}
