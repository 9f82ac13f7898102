//! Marks a statement. Spelling, the grouping of `;` and the use of the legend's names are all free.

use super::difference::difference;
use super::names::Names;
use super::printed::{as_typed, is_copy_of, squeezed};
use super::reader::no_such_variable;
use crate::engine::runs::prepared::Prepared;
use crate::notation::words::quote_text;
use crate::notation::{Style, Writer, without_subscripts};
use crate::semantics::Extension;
use crate::syntax::{BuiltIn, Diagnostic, Forms, Statement, StatementKind, parse_program};

/// How far a text is searched for its first wrong word.
const MOST_WORDS: usize = 300;

/// Application is read only in a text that has `fun`, and what is left of a program may have none.
const SOME_FUNCTION: &str = "f := fun x -> x;\n";

/// What is wrong with `typed` as what is left to run. `expected` is `None` if nothing is.
pub fn mark(typed: &str, expected: Option<&Statement>, style: Style, prepared: &Prepared) -> Option<String> {
    let is_blank = matches!(typed.trim(), "" | "ε" | "-" | "none" | "nothing");
    let expected = match (expected, is_blank) {
        (None, true) => return None,
        (None, false) => {
            return Some("This step ends the run, so no statement is left. Leave this blank.".to_owned());
        }
        (Some(_), true) => {
            return Some("The run does not end with this step, so some statement is left.".to_owned());
        }
        (Some(expected), false) => expected,
    };
    for has_names in [true, false] {
        let mut writer = Writer::new(prepared.vocabulary(), style, has_names);
        if is_copy_of(typed, &writer.statement(expected)) || is_copy_of(typed, &writer.spelled_out(expected))
        {
            return None;
        }
    }
    if expected.descendants().any(|it| it.built_in().is_some_and(BuiltIn::is_made_by_runs)) {
        return difference_in_text(typed, expected, style, prepared);
    }
    let names = Names::of(prepared);
    match read(&names.with_placeholders(typed), &names.forms, prepared) {
        Ok(given) => difference(&given, expected, &names),
        // The parser refuses some statements that are stuck, such as one that adds to a function.
        Err(_) if typed.trim() == expected.to_string() => None,
        Err(error) => Some(unreadable(&error)),
    }
}

/// The statement that is typed, where there is none to compare it with.
pub fn with_names_spelled_out(typed: &str, names: &Names, prepared: &Prepared) -> Result<Statement, String> {
    let text = names.spelled_out(typed).ok_or("The statement is too long to read.")?;
    let statement = read(&text, &prepared.rules.file.forms, prepared).map_err(|error| unreadable(&error))?;
    match statement.variables().iter().find(|it| prepared.variables.find(it.name()).is_none()) {
        Some(unknown) => Err(no_such_variable(unknown.name())),
        None => Ok(statement),
    }
}

fn unreadable(error: &Diagnostic) -> String {
    format!("The statement cannot be read. {}", error.message)
}

/// No program can hold a call in progress or a location, so the parser does not read them. The text is compared instead.
fn difference_in_text(
    typed: &str,
    expected: &Statement,
    style: Style,
    prepared: &Prepared,
) -> Option<String> {
    let plain = |text: &str| squeezed(&without_subscripts(text));
    let mut right = "";
    for has_names in [true, false] {
        let whole =
            plain(&as_typed(&Writer::new(prepared.vocabulary(), style, has_names).spelled_out(expected)));
        if whole == plain(typed) {
            return None;
        }
        let word_ends =
            typed.match_indices(' ').take(MOST_WORDS).map(|(end, _)| &typed[..end]).chain([typed]);
        right = word_ends
            .take_while(|start| whole.starts_with(&plain(start)))
            .fold(right, |best, start| if start.len() > best.len() { start } else { best });
    }
    let shape = "A call in progress is written `in p: S end`, and a variable with its location `var x at l1`";
    Some(match typed[right.len()..].trim() {
        "" => "It starts right, but something is missing at the end.".to_owned(),
        rest => format!("It is not right from {} on. {shape}.", quote_text(rest)),
    })
}

fn read(text: &str, forms: &Forms, prepared: &Prepared) -> Result<Statement, Diagnostic> {
    let parse =
        |text: &str| parse_program(text, forms, &mut prepared.variables.clone()).map(|it| it.program.body);
    parse(text).or_else(|error| {
        if prepared.extensions.first_use(Extension::Functions).is_some()
            && let Ok(whole) = parse(&format!("{SOME_FUNCTION}{text}"))
            && let StatementKind::Sequence(_, given) = whole.kind()
        {
            return Ok(given.clone());
        }
        Err(error)
    })
}
