//! Tests of the parser and the formatter, through what `syntax` exports.

mod errors;
mod formatting;
mod grammar;
mod limits;
mod properties;
mod warnings;

use super::{Diagnostic, Parsed, Span, Variables, parse_program};

fn parse(source: &str) -> Result<Parsed, Diagnostic> {
    parse_program(source, &mut Variables::default())
}

/// The program as the printer writes it, which shows how it was read.
#[track_caller]
fn reading(source: &str) -> String {
    match parse(source) {
        Ok(parsed) => parsed.program.body.to_string(),
        Err(error) => panic!("{source:?} is refused: {}", error.message),
    }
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
