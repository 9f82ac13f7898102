//! Programs that parse, but whose looks say something else than the grammar does.

use super::input::Input;
use super::outline::{Mark, Role, is_first_branch};
use super::{assertion_warnings, comments, letters};
use crate::syntax::limits::MAX_WARNINGS;
use crate::syntax::token::{Bracket, Keyword, TokenKind};
use crate::syntax::{Diagnostic, Edit, Variables};

/// For a program that has been parsed, in source order.
pub fn find(start: Input, variables: &Variables) -> Vec<Diagnostic> {
    let mut warnings = misleading_indentation(start);
    let mut add = |more: &mut dyn Iterator<Item = Diagnostic>| warnings.extend(more.take(MAX_WARNINGS));
    add(&mut repeated_labels(start));
    add(&mut nothing_but_procedures(start).into_iter());
    add(&mut missing_elses(start, &start.context.outline.borrow()));
    add(&mut comments::that_look_like_code(start, variables));
    add(&mut comments::read_as_remainders(start));
    add(&mut letters::taken_for_variables(start, variables).into_iter());
    assertion_warnings::find(start, &mut add);
    warnings.sort_by_key(|warning| warning.span.start);
    warnings.truncate(MAX_WARNINGS);
    warnings
}

/// A body of one statement, with nothing to show where it ends.
#[derive(Clone, Copy)]
struct BareBody<'p> {
    header: Input<'p>,
    start: Input<'p>,
    depth: usize,
}

impl BareBody<'_> {
    fn seems_to_hold(self, statement: Input) -> bool {
        let (header, first) = (self.header.token(), self.start.token());
        let indentation = statement.token().indentation;
        // The header may be far to the right, as in `x := 0; while …`.
        let is_level_with_body = first.indentation > header.indentation && indentation >= first.indentation;
        indentation > header.column || is_level_with_body
    }

    /// Stricter, since many authors indent all their assertions to set them off from the code.
    fn seems_to_hold_assertion(self, assertion: Input) -> bool {
        let indentation = self.start.token().indentation;
        indentation > self.header.token().indentation && assertion.token().indentation == indentation
    }
}

fn misleading_indentation(start: Input) -> Vec<Diagnostic> {
    let outline = start.context.outline.borrow();
    let mut warnings = Vec::new();
    let mut open: Vec<BareBody> = Vec::new();
    for (index, mark) in outline.iter().enumerate() {
        let here = start.at(mark.position);
        let (around, ended) = open.split_at(open.partition_point(|body| body.depth <= mark.depth));
        let warning = match mark.role {
            _ if !here.starts_line() || warnings.len() == MAX_WARNINGS => None,
            Role::Item => {
                let body = ended.iter().rfind(|body| body.seems_to_hold(here));
                body.map(|body| outside_body(*body, here, &outline[index..]))
            }
            Role::Assertion if !is_postcondition(mark, &outline) => {
                let body = ended.iter().rfind(|body| body.seems_to_hold_assertion(here));
                body.map(|body| outside_body(*body, here, &outline[index..]))
            }
            Role::Divider { opener } => {
                let outer = around.last().filter(|body| body.depth == mark.depth);
                outer.and_then(|outer| dangling_else(*outer, start.at(opener), here))
            }
            _ => None,
        };
        if mark.role == Role::Assertion && warning.is_none() {
            // The statement after it may still look as if it were in a body that has ended.
            continue;
        }
        warnings.extend(warning);
        open.truncate(around.len());
        if let Role::BareBody { header } = mark.role {
            open.push(BareBody { header: start.at(header), start: here, depth: mark.depth });
        }
    }
    warnings
}

fn is_postcondition(mark: &Mark, marks: &[Mark]) -> bool {
    let is_last = marks.last().is_some_and(|last| last.position == mark.position);
    mark.role == Role::Assertion && mark.depth == 0 && is_last
}

/// `marks` start with that of `statement`.
fn outside_body(body: BareBody, statement: Input, marks: &[Mark]) -> Diagnostic {
    let depth = marks[0].depth;
    let is_outside = |mark: &&Mark| {
        let here = statement.at(mark.position);
        let starts_line =
            mark.depth == depth && matches!(mark.role, Role::Item | Role::Assertion) && here.starts_line();
        mark.depth < depth || is_postcondition(mark, marks) || (starts_line && !body.seems_to_hold(here))
    };
    let next = marks.iter().find(is_outside);
    let end = statement.at(next.map_or(statement.survey().tokens.len(), |mark| mark.position));
    let needs_semicolon = !end.back().is(TokenKind::Semicolon)
        && !end.context.separators.are_line_ends()
        && next.is_some_and(|mark| mark.role == Role::Item);
    let message = format!(
        "This is indented as if it were inside the {} on line {}, but it comes after it: \
         without parentheses a body is one statement.",
        body.header.quoted(),
        body.header.line_number(),
    );
    let closer = if needs_semicolon { ");" } else { ")" };
    // An arrow between two assertions cannot reach out of the parentheses.
    let arrow = Some(end.back()).filter(|arrow| arrow.is(TokenKind::Implies));
    let mut edits = parentheses(body.start, arrow.unwrap_or(end), closer);
    edits.extend(arrow.map(|arrow| Edit::replace(arrow.gap().to(arrow.span()), "")));
    Diagnostic::warning(statement.span(), message).with_fix("Add parentheses to move it inside", edits)
}

/// An `else` that stands under an outer `if`, though it belongs to the nearest.
fn dangling_else(outer: BareBody, nearest: Input, word: Input) -> Option<Diagnostic> {
    let indentation = word.token().indentation;
    let is_misleading = word.is(Keyword::Else)
        && word.survey().if_closer.is_none()
        && outer.header.is(Keyword::If)
        && !outer.start.back().is(Keyword::Else)
        && indentation == outer.header.token().indentation
        && indentation < nearest.token().indentation;
    is_misleading.then(|| {
        let message = format!(
            "This `else` stands under the `if` on line {}, but it belongs to the nearest one, on line {}.",
            outer.header.line_number(),
            nearest.line_number(),
        );
        let edits = parentheses(outer.start, word, ")");
        Diagnostic::warning(word.span(), message)
            .with_fix("Add parentheses to give it to the outer `if`", edits)
    })
}

fn parentheses(start: Input, end: Input, closer: &str) -> Vec<Edit> {
    let end = if end.back().is(TokenKind::Semicolon) { end.back() } else { end };
    if !start.starts_line() {
        return vec![Edit::before(start.span(), "("), Edit::after(end.gap(), closer)];
    }
    let margin = " ".repeat(start.back().token().indentation as usize);
    vec![Edit::after(start.gap(), " ("), Edit::after(end.gap(), &format!("\n{margin}{closer}"))]
}

/// Whoever writes `proc main() { … }` may expect it to run.
fn nothing_but_procedures(start: Input) -> Option<Diagnostic> {
    let word = start.onwards().find(|word| !start.context.is_past_head.get() && word.is(Keyword::Proc))?;
    let message = "The program declares procedures, but has no statement that calls one.";
    Some(Diagnostic::warning(word.span(), message))
}

fn repeated_labels(start: Input<'_>) -> impl Iterator<Item = Diagnostic> {
    let repeated = start.context.labels.repeated(start.context.source, start.remaining());
    repeated.map(|(label, span)| Diagnostic::warning(span, format!("Label {label} is used twice.")))
}

/// In `if (b) { S₁ } { S₂ }`, the second block is no branch, though `if b (S₁) S₂` has two.
fn missing_elses<'p>(start: Input<'p>, outline: &'p [Mark]) -> impl Iterator<Item = Diagnostic> {
    outline.iter().enumerate().filter_map(move |(index, mark)| {
        let is_brace = |input: &Input| input.is(TokenKind::Open(Bracket::Curly));
        let first = start.at(mark.position);
        if mark.role != Role::BlockBody || !is_brace(&first) || !is_first_branch(&outline[..=index], start) {
            return None;
        }
        let second = first.after_brackets().filter(is_brace)?;
        let next = outline.get(outline.partition_point(|mark| mark.position < second.position()))?;
        let message = "This block is not a branch: it runs after the `if`, whatever the test says. \
                       A second branch needs `else`.";
        (next.role == Role::Item).then(|| {
            Diagnostic::warning(second.span(), message)
                .with_edit("Insert `else`", Edit::before(second.span(), "else "))
        })
    })
}
