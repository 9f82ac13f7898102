//! Marks a state, however it is written: whole, as its changes alone, or as `s₁[y ↦ 2 * 3]`.

use crate::engine::prepared::Prepared;
use crate::notation::{value, variable};
use crate::number::Number;
use crate::semantics::expression::arithmetic;
use crate::semantics::{State, Unset, Value};
use crate::syntax::{StartValue, Variable, Variables, parse_assertion, parse_state};

/// What is wrong with `typed` as the state after a step from `before` to `after`.
pub fn mark(typed: &str, before: &State, after: &State, prepared: &Prepared) -> Option<String> {
    let answer = match read_state(typed, before, &prepared.variables) {
        Ok(answer) => answer,
        Err(problem) => return Some(problem),
    };
    let wrong = prepared.variables.iter().find(|it| answer.read(it) != after.read(it))?;
    let (name, given) = (variable(wrong.name()), answer.read(&wrong).map(value).unwrap_or_default());
    Some(match (before.read(&wrong) == after.read(&wrong), before.read(&wrong) == answer.read(&wrong)) {
        (true, _) => format!("This step does not change `{name}`."),
        (false, true) => format!("This step changes `{name}`."),
        (false, false) => format!(
            "This step does change `{name}`, but not to {given}. Evaluate in the state before the step."
        ),
    })
}

/// A number, or arithmetic on numbers and the names of symbolic values.
pub fn read_value(text: &str) -> Result<Value, String> {
    let mut names = Variables::default();
    let expression = parse_assertion(text, &mut names)
        .map_err(|error| format!("A value cannot be read. {}", error.message))?;
    let symbol =
        |it: Variable| (it.clone(), Value::Number(Number::symbol(&super::without_subscripts(it.name()))));
    arithmetic(&expression, &State::new(Unset::Zero, names.iter().map(symbol)))
        .or(Err("A value cannot be worked out.".to_owned()))
}

/// `before`, with the updates that are typed.
fn read_state(typed: &str, before: &State, variables: &Variables) -> Result<State, String> {
    let mut state = before.clone();
    for (name, text) in bindings(typed)? {
        let unknown = || format!("The program has no variable `{}`.", variable(&name));
        state.write(&variables.find(&name).ok_or_else(unknown)?, read_value(&text)?);
    }
    Ok(state)
}

/// Names, each with the text of its value.
fn bindings(typed: &str) -> Result<Vec<(String, String)>, String> {
    let is_state_name = |text: &str| {
        let mut characters = text.trim().chars();
        characters.next().is_some_and(|it| "smσ".contains(it)) && characters.all(char::is_numeric)
    };
    let updates = match typed.find('[').map(|bracket| typed.split_at(bracket)) {
        Some((name, updates)) if is_state_name(name) => updates,
        _ if is_state_name(typed) => "",
        _ => typed,
    };
    let error = match parse_state(updates) {
        Err(error) => error,
        Ok(plain) => {
            let text = |(StartValue::Numeral(text) | StartValue::Name(text))| text;
            return Ok(plain.into_iter().map(|it| (it.name, text(it.value))).collect());
        }
    };
    let parts = updates.split([',', ';', '\n', '[', ']', '{', '}']).filter(|part| !part.trim().is_empty());
    let binding = |part: &str| {
        let (name, value) =
            ["↦", "|->", "->", ":=", "=", ":"].iter().find_map(|sign| part.split_once(sign))?;
        Some((name.trim().to_owned(), value.to_owned()))
    };
    parts.map(binding).collect::<Option<_>>().ok_or(error.message)
}
