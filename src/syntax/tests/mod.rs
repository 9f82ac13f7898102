//! Tests of the parser and the formatter, through what `syntax` exports.

mod assertion_errors;
mod assertions;
mod construct_properties;
mod constructs;
mod errors;
mod foreign;
mod form_properties;
mod formatting;
mod forms;
mod grammar;
mod indentation;
mod letters;
mod limits;
mod pasted;
mod procedures;
mod properties;
mod spellings;
mod warnings;

use super::{Diagnostic, Expression, Parsed, Program, Span, TokenClass, Variables, parse_program};
use crate::rules::built_in_forms;

fn parse(source: &str) -> Result<Parsed, Diagnostic> {
    parse_program(source, &built_in_forms(), &mut Variables::default())
}

/// The program as the printer writes it, which shows how it was read.
#[track_caller]
fn reading(source: &str) -> String {
    match parse(source) {
        Ok(parsed) => parsed.program.body.to_string(),
        Err(error) => panic!("{source:?} is refused: {}", error.message),
    }
}

/// Checks how the text is read, and that Format keeps that reading.
#[track_caller]
fn check_reading(source: &str, expected: &str) {
    assert_eq!(reading(source), expected, "{source}");
    properties::check_formatting(source);
}

/// Each assertion with its place. A statement is named by its label, or by its text if it has none.
fn annotations(program: &Program) -> String {
    let annotations = &program.annotations;
    let mut parts = Vec::from_iter(annotations.is_total.then(|| "total".to_owned()));
    let mut list = |place: &str, expressions: &[Expression]| {
        parts.extend(expressions.iter().map(|expression| format!("{place}: {expression}")));
    };
    list("pre", annotations.precondition.as_slice());
    for statement in program.body.descendants() {
        let Some(notes) = annotations.notes(statement) else { continue };
        let name = statement.label().map_or_else(|| statement.to_string(), |label| label.to_string());
        list(&format!("before {name}"), &notes.before);
        list(&format!("invariant {name}"), notes.invariant.as_slice());
        list(&format!("variant {name}"), notes.variant.as_slice());
        list(&format!("after {name}"), &notes.after);
    }
    list("post", annotations.postcondition.as_slice());
    parts.join(", ")
}

#[track_caller]
fn refusal(source: &str) -> Diagnostic {
    parse(source).expect_err(source)
}

fn marked(source: &str, span: Span) -> &str {
    &source[span.start as usize..span.end as usize]
}

#[track_caller]
fn apply_fix(source: &str, diagnostic: &Diagnostic) -> String {
    let Some(fix) = &diagnostic.fix else { panic!("no fix for {source:?}: {}", diagnostic.message) };
    assert!(fix.edits.is_sorted_by(|first, second| first.span.end <= second.span.start), "{source:?}");
    let mut text = source.to_owned();
    for edit in fix.edits.iter().rev() {
        text.replace_range(edit.span.start as usize..edit.span.end as usize, &edit.replacement);
    }
    text
}

fn format(source: &str) -> Result<String, Diagnostic> {
    super::format(source, &built_in_forms())
}

fn highlight(source: &str) -> Vec<(Span, TokenClass)> {
    super::highlight(source, &built_in_forms())
}
