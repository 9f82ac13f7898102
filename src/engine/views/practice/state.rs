//! Marks a state by the values that it gives to the variables.

use super::printed::is_copy_of;
use super::reader::Reader;
use super::store;
use super::transition::Transition;
use crate::engine::runs::prepared::Prepared;
use crate::notation::{Style, Writer, variable};
use crate::semantics::State;
use crate::syntax::fold;

const WORDS_FOR_UNCHANGED: [&str; 8] =
    ["unchanged", "same", "the same", "no change", "no changes", "none", "nothing", "-"];

/// What is wrong with `typed` as the state after the step.
pub fn mark(typed: &str, transition: &Transition, style: Style, prepared: &Prepared) -> Option<String> {
    let typed = &*fold(typed);
    let mut writer = Writer::new(prepared.vocabulary(), style, false);
    let definition = typed.split_once('=').map_or(typed, |(_, contents)| contents);
    let printed = [writer.contents(&transition.after), writer.whole_state(&transition.after)];
    if printed.iter().any(|it| is_copy_of(typed, it) || is_copy_of(definition, it)) {
        return None;
    }
    let is_unchanged = is_word_for_unchanged(typed);
    if writer.has_store() {
        return store::mark(if is_unchanged { "" } else { typed }, transition, &writer, prepared);
    }
    let fault = |reader: Reader| match reader.state(if is_unchanged { "" } else { typed }) {
        Ok(answer) => difference(&answer, transition, &writer),
        Err(problem) => Some(problem),
    };
    let reader = || Reader::new(prepared, &writer, transition);
    if style.notation.has_states_as_updates && fault(reader().counting_from_the_start()).is_none() {
        return None;
    }
    fault(reader())
}

pub fn is_word_for_unchanged(typed: &str) -> bool {
    WORDS_FOR_UNCHANGED.contains(&typed.trim().trim_end_matches('.').to_lowercase().as_str())
}

fn difference(answer: &State, transition: &Transition, writer: &Writer) -> Option<String> {
    let Transition { before, after, .. } = transition;
    let wrong = writer.variables().iter().find(|it| answer.read(it) != after.read(it))?;
    let name = variable(wrong.name());
    let given = answer.read(wrong).map(|it| writer.value(it)).unwrap_or_default();
    Some(match (before.read(wrong) == after.read(wrong), before.read(wrong) == answer.read(wrong)) {
        (true, _) => format!("This step does not change `{name}`."),
        (false, true) => format!("This step changes `{name}`."),
        (false, false) => format!(
            "This step does change `{name}`, but not to {given}. Evaluate in the state before the step."
        ),
    })
}
