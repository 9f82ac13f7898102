//! Phrases of English that several views share.

use std::borrow::Borrow;

use super::rule_name;
use crate::number::{MAX_BITS, MAX_DEGREE, MAX_TERMS, with_commas};
use crate::rules::Runaway;
use crate::semantics::function::{MAX_TERM_NESTING, MAX_TERM_SIZE};
use crate::semantics::{
    Cause, MAX_ANY_VALUES, MAX_ATTEMPTS, MAX_CALL_BYTES, MAX_CALLS, MAX_GOAL_WORK, MAX_LOOK_AHEAD,
    MAX_MEMORY_BYTES, MAX_OPEN_GOALS, MAX_OUTPUT_BYTES, MAX_OUTPUT_ITEMS, MAX_PHRASE_NESTING,
    MAX_PHRASE_SIZE, Semantics,
};
use crate::syntax::Span;

const LONGEST_QUOTE: usize = 48;

/// What the expression or instruction at fault does, as the rest of a sentence about it.
pub fn predicate(cause: Cause) -> String {
    let limit = |count: usize| with_commas(count as u64);
    match cause {
        Cause::DivisionByZero => "divides by zero".to_owned(),
        Cause::UnsetVariable => "reads a variable that has no value".to_owned(),
        Cause::NotANumber => "needs a number where it is given a function".to_owned(),
        Cause::TruthForNumber => "needs a number where it is given a truth value".to_owned(),
        Cause::NotATruthValue => "needs a truth value where it is given a number".to_owned(),
        Cause::NotAFunction => "applies a number as if it were a function".to_owned(),
        Cause::ShortStack => "needs more values than the stack holds".to_owned(),
        Cause::FalseTest => "has a test that is false".to_owned(),
        Cause::NoInput => "has no input left to read".to_owned(),
        Cause::UnknownProcedure => "calls a procedure that is not declared there".to_owned(),
        Cause::WrongArguments => "does not have as many arguments and results as its procedure".to_owned(),
        Cause::NoSuchOption => "does not have the option that the choices name for it".to_owned(),
        Cause::TooManyCalls => format!(
            "is past the limit on recursion, which is {} calls in progress and {} MB for them",
            limit(MAX_CALLS),
            limit(MAX_CALL_BYTES >> 20)
        ),
        Cause::CallsTooDeep => {
            format!(
                "is past the limit on recursion, which here is {} levels of statement",
                limit(MAX_PHRASE_NESTING)
            )
        }
        Cause::TooMuchOutput => {
            format!(
                "prints past the limit of {} items and {} MB of output",
                limit(MAX_OUTPUT_ITEMS),
                MAX_OUTPUT_BYTES >> 20
            )
        }
        Cause::NoRule => "has no rule".to_owned(),
        Cause::NoFinalState => {
            "is left over: the whole tree ends in that configuration, and not in a state".to_owned()
        }
        Cause::PhraseTooLarge => {
            format!(
                "is made by the rules into a phrase past the limit of {} parts and {} levels",
                limit(MAX_PHRASE_SIZE),
                limit(MAX_PHRASE_NESTING)
            )
        }
        Cause::SearchTooLong => {
            format!(
                "needs a search among the rules past the limit of {} attempts and {} open goals",
                with_commas(MAX_ATTEMPTS),
                limit(MAX_OPEN_GOALS)
            )
        }
        Cause::TooManyValues => {
            format!("is past the limit of {} values for `where any`", limit(MAX_ANY_VALUES))
        }
        Cause::GoalTooCostly => format!(
            "takes the terms of its rules past the limit of {} operations",
            with_commas(MAX_GOAL_WORK)
        ),
        Cause::TooManyOptions => "has a step, but the search for its others is past its limit".to_owned(),
        Cause::LookAheadTooLong => format!(
            "has no derivation by the rules that the run has chosen, and to try the others is past the limit of {} attempts",
            with_commas(MAX_LOOK_AHEAD)
        ),
        Cause::StillSearching => "needs a longer search".to_owned(),
        Cause::Undecided => "depends on a symbolic value".to_owned(),
        Cause::TooManyBits => format!("gives a number past the limit of {} bits", limit(MAX_BITS)),
        Cause::PolynomialTooLarge => {
            format!(
                "gives a symbolic value past the limit of {} terms and degree {}",
                limit(MAX_TERMS),
                limit(MAX_DEGREE as usize)
            )
        }
        Cause::TermTooLarge => {
            format!(
                "builds a term past the limit of {} parts and {} levels",
                limit(MAX_TERM_SIZE),
                limit(MAX_TERM_NESTING)
            )
        }
        Cause::TooMuchMemory => {
            format!("is reached with values past the limit of {} MB in all", MAX_MEMORY_BYTES >> 20)
        }
    }
}

/// A sentence to follow the reason why a run has stopped.
pub fn blame(runaway: Runaway) -> String {
    match runaway {
        Runaway::RepeatsConclusion(rule) => {
            format!("The rule {} has a premise that repeats its conclusion.", rule_name(&rule.name))
        }
        Runaway::AwaitsSteps(rule) => {
            format!("The rule {} waits for steps that have not come to an end.", rule_name(&rule.name))
        }
        Runaway::AtWork(rule) => format!("The rule at work is {}.", rule_name(&rule.name)),
    }
}

pub fn semantics(semantics: Semantics) -> &'static str {
    match semantics {
        Semantics::Small => "small-step",
        Semantics::Big => "big-step",
        Semantics::Denotational => "denotational",
        Semantics::Continuation => "continuation",
        Semantics::Machine => "machine",
    }
}

/// The start of the source at `span`, on one line and between backticks.
pub fn quote(source: &str, span: Span) -> String {
    quote_text(source.get(span.start as usize..span.end as usize).unwrap_or_default())
}

pub fn quote_text(text: &str) -> String {
    let mut characters =
        text.split_whitespace().flat_map(|word| word.chars().chain([' '])).filter(|it| *it != '`');
    let start: String = characters.by_ref().take(LONGEST_QUOTE).collect();
    format!("`{}{}`", start.trim_end(), if characters.next().is_some() { "…" } else { "" })
}

/// "1 step", "1,000 steps".
pub fn counted(count: u64, noun: &str) -> String {
    format!("{} {noun}{}", with_commas(count), if count == 1 { "" } else { "s" })
}

/// "a", "a and b", "a, b and c".
pub fn listed<T: Borrow<str>>(items: &[T]) -> String {
    match items {
        [] => String::new(),
        [only] => only.borrow().to_owned(),
        [most @ .., last] => format!("{} and {}", most.join(", "), last.borrow()),
    }
}

pub fn capitalised(text: &str) -> String {
    let mut characters = text.chars();
    characters.next().into_iter().map(|first| first.to_ascii_uppercase()).chain(characters).collect()
}
