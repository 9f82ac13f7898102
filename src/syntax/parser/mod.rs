//! Tokens to tree.
//!
//! | file | job |
//! |---|---|
//! | `survey` | what is decided once a program, and what each bracket holds |
//! | `marker` | which words are keywords by their position, and which close bodies |
//! | `input` | the place in the tokens, and the combinators that read one token |
//! | `statements`, `assignments`, `blocks`, `sequences`, `expressions` | the grammar of the core |
//! | `separators` | where `;` may be left out |
//! | `forms`, `input_output`, `declarations`, `procedures` | the grammar of the other statements |
//! | `assertions`, `clauses`, `assertion_operators` | the grammar of `{P}`, of `invariant I`, and of what they hold |
//! | `notes` | gives each assertion to the program or to a statement |
//! | `sorts` | keeps numbers and tests apart |
//! | `labels` | written and automatic labels |
//! | `letters` | the `S` and `b` of a law |
//! | `outline` | notes on where statements and bodies start, for layout |
//! | `indentation`, `open_constructs` | how far the editor indents a line, from the survey alone |
//! | `mistakes`, `closers`, `foreign` | errors: slips, unbalanced blocks, constructs of other languages |
//! | `foreign_words`, `foreign_programs` | errors: their words, and what marks a whole text as theirs |
//! | `foreign_logic` | errors: what other logics have and assertions lack |
//! | `pasted`, `misspellings` | errors whose cause is elsewhere than where parsing stopped |
//! | `comments`, `prose` | errors and warnings: comments that do not start or end where they seem to |
//! | `warnings`, `assertion_warnings` | programs that parse, but perhaps not as their author meant |
//!
//! The grammar chooses by looking ahead and never backtracks, so time is linear.
//!
//! 256 levels of expression within 256 of statement must fit the 384 KB of stack that Safari leaves a
//! worker, where a call takes some 300 bytes however little it does. So expressions are read in a loop, and the
//! `#[inline]` attributes keep a level of statement to two calls, and other work out of those.

mod assertion_operators;
mod assertion_warnings;
mod assertions;
mod assignments;
mod blocks;
mod clauses;
mod closers;
mod comments;
mod declarations;
mod expressions;
mod foreign;
mod foreign_logic;
mod foreign_programs;
mod foreign_words;
mod forms;
mod indentation;
mod input;
mod input_output;
mod labels;
mod letters;
mod marker;
mod misspellings;
mod mistakes;
mod notes;
mod open_constructs;
mod outline;
mod pasted;
mod procedures;
mod prose;
mod separators;
mod sequences;
mod sorts;
mod statements;
mod survey;
mod warnings;

use std::mem::take;

use nom::Parser;
use nom::sequence::terminated;

use super::limits::check_length;
use super::token::{Token, TokenKind};
use super::{Diagnostic, Expression, Forms, Program, Span, Variables};
pub use indentation::{enclosed_lines, indentation};
use input::{Context, Input, Parse, Problem, expect};
pub(super) use outline::{Mark, Role};
use survey::Survey;
pub(super) use survey::classify;

#[derive(Clone, Debug)]
pub struct Parsed {
    pub program: Program,
    pub warnings: Vec<Diagnostic>,
}

/// A program with all that its tree leaves out.
pub(super) struct Outlined {
    pub parsed: Parsed,
    /// Without comments and repeated semicolons.
    pub tokens: Vec<Token>,
    pub comments: Vec<Token>,
    pub outline: Vec<Mark>,
}

pub fn parse_program(source: &str, forms: &Forms, variables: &mut Variables) -> Result<Parsed, Diagnostic> {
    parse_outlined(source, forms, variables).map(|outlined| outlined.parsed)
}

/// One expression: a number or a test.
pub fn parse_expression(source: &str, variables: &mut Variables) -> Result<Expression, Diagnostic> {
    parse_alone(expressions::expression, source, variables)
}

/// One expression of either sort, as it may stand in an assertion or a variant.
pub fn parse_assertion(source: &str, variables: &mut Variables) -> Result<Expression, Diagnostic> {
    parse_alone(assertion_operators::formula, source, variables)
}

fn parse_alone(
    parser: fn(Input) -> Parse<Expression>,
    source: &str,
    variables: &mut Variables,
) -> Result<Expression, Diagnostic> {
    check_length(source)?;
    let survey = Survey::of(source, &Forms::default());
    let context = Context::new(source, &survey, take(variables));
    let end = expect(TokenKind::EndOfText, "an operator or the end of the expression");
    finish(terminated(parser, end).parse(Input::new(&context)), &context, variables)
}

pub(super) fn parse_outlined(
    source: &str,
    forms: &Forms,
    variables: &mut Variables,
) -> Result<Outlined, Diagnostic> {
    check_length(source)?;
    // A text that is a program without letters keeps that reading.
    let plain = forms.without_letters();
    let needs_letters = forms.has_letters() && place_of_error(source, &plain).is_some();
    let survey = Survey::of(source, if needs_letters { forms } else { &plain });
    let context = Context::new(source, &survey, take(variables));
    let start = Input::new(&context);
    let body =
        finish(sequences::program(start), &context, variables).map_err(|error| true_cause(error, start))?;
    let warnings = warnings::find(start, variables);
    let mut declared = context.declared.take();
    let mut is_new = vec![true; variables.count()];
    declared.retain(|variable| take(&mut is_new[variable.slot()]));
    let program = Program { body, declared, annotations: context.annotations.take() };
    let outline = context.outline.take();
    let Survey { tokens, comments, .. } = survey;
    Ok(Outlined { parsed: Parsed { program, warnings }, tokens, comments, outline })
}

/// Some mistakes stop the parser at a place, or with words, that would not lead the author to them.
#[inline(never)]
fn true_cause(error: Diagnostic, start: Input) -> Diagnostic {
    let stop = start.at_offset(error.span.start);
    pasted::configuration(start)
        .or_else(|| pasted::flattened_labels(stop))
        .or_else(|| comments::nested(stop))
        .or_else(|| comments::bracketed_star(stop))
        .or_else(|| comments::unequal_sign(stop))
        .or_else(|| foreign_programs::find(stop))
        .or_else(|| misspellings::keyword_near(stop))
        .or_else(|| letters::outside_compare(&error, stop))
        .unwrap_or(error)
}

/// Where the parser stops, if the text is no program.
fn place_of_error(source: &str, forms: &Forms) -> Option<Span> {
    let survey = Survey::of(source, forms);
    let context = Context::new(source, &survey, Variables::default());
    let result = finish(sequences::program(Input::new(&context)), &context, &mut Variables::default());
    result.err().map(|error| error.span)
}

/// Hands the table of variables back, whatever the result.
fn finish<T>(result: Parse<T>, context: &Context, variables: &mut Variables) -> Result<T, Diagnostic> {
    *variables = context.variables.take();
    match result {
        Ok((_, value)) => Ok(value),
        Err(nom::Err::Failure(Problem::Refused(diagnostic))) => Err(*diagnostic),
        Err(_) => Err(Diagnostic::error(Default::default(), "This text cannot be read as While.")),
    }
}
