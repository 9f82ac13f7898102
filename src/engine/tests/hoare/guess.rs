//! Guesses what the letters of a printed rule stand for in one inference.

use super::drawn::Inference;
use super::instance::Handlers;
use super::schema::{Clause, Letters, Mismatch, PrintedRule, is_letter, words};
use crate::logic::terms::{all, conjuncts};
use crate::syntax::{Construct, Expression, ExpressionKind, Statement, StatementKind};

/// Any guess is fair, since the whole rule is then checked with it.
pub fn letters(rule: &PrintedRule, inference: &Inference, handlers: &Handlers) -> Result<Letters, Mismatch> {
    let mut letters = Letters::default();
    for ([pre, statement, post], drawn) in rule.triples().zip(with_premises(inference)) {
        for (pattern, value) in [
            (pre, drawn.pre.to_string()),
            (statement, drawn.statement.to_string()),
            (post, drawn.post.to_string()),
        ] {
            if words(pattern).len() == 1 && is_letter(pattern) {
                letters.bind(pattern, value);
            }
        }
        let own = words(statement).into_iter().filter(|word| is_letter(word));
        own.zip(parts(&drawn.statement)).for_each(|(letter, part)| letters.bind(letter, part));
    }
    if let Some(outer) = &inference.outer {
        letters.bind("y", outer);
    }
    // What a `havoc` gives is bound before it and not after. Where it is nowhere mentioned, any new name will do.
    if rule.conclusion.contains('∀') {
        let [before, after] = &inference.bound;
        letters.bind("y", before.iter().find(|it| !after.contains(it)).map_or("unmentioned", String::as_str));
    }
    if let (Some([pattern, ..]), [body]) = (rule.triples().nth(1), &inference.premises[..]) {
        guess_from_end(pattern, &body.pre, &mut letters);
    }
    if let StatementKind::Raise(exception) = inference.statement.kind() {
        if let Some(needed) = handlers.get(&**exception) {
            letters.bind("Re", needed);
        }
        for clause in rule.clauses()? {
            if let Clause::Unhandled(needed) = clause {
                letters.bind("Re", needed);
            }
        }
    }
    Ok(letters)
}

/// A loop's variant and new names are not drawn with it, but the body's precondition ends in comparisons of them.
fn guess_from_end(pattern: &str, drawn: &Expression, letters: &mut Letters) {
    let mut rest = conjuncts(drawn);
    for part in pattern.rsplit(" ∧ ") {
        match (&words(part)[..], rest.last().map(|it| it.kind())) {
            ([one, "=" | "≤", other], Some(ExpressionKind::Binary(_, left, right))) => {
                letters.bind(one, left);
                letters.bind(other, right);
                rest.pop();
            }
            (["I"], _) => return letters.bind("I", all(rest)),
            _ => return,
        }
    }
}

/// In the order in which they are written.
fn parts(statement: &Statement) -> Vec<String> {
    let parts: Vec<&dyn ToString> = match statement.kind() {
        StatementKind::Assign(x, a) => vec![x, a],
        StatementKind::Sequence(first, second) => vec![first, second],
        StatementKind::If(b, yes, no) => vec![b, yes, no],
        StatementKind::While(b, body) => vec![b, body],
        StatementKind::Let(x, a, body) => vec![x, a, body],
        StatementKind::Raise(e) => vec![e],
        StatementKind::Handle(body, e, handler) => vec![body, e, handler],
        _ => match statement.construct() {
            Some(Construct::Repeat { body, test } | Construct::DoWhile { body, test }) => vec![body, test],
            Some(Construct::For { counter, from, to, body }) => vec![counter, from, to, body],
            Some(Construct::Simultaneous(pairs)) => vec![pairs[0].0, pairs[1].0, pairs[0].1, pairs[1].1],
            Some(Construct::Assert(b) | Construct::Assume(b)) => vec![b],
            Some(Construct::Or(s1, s2) | Construct::IfAny(s1, s2)) => vec![s1, s2],
            Some(Construct::WhileAny(body)) => vec![body],
            Some(Construct::Havoc(x)) => vec![x],
            _ => Vec::new(),
        },
    };
    parts.into_iter().map(ToString::to_string).collect()
}

pub fn with_premises(inference: &Inference) -> impl Iterator<Item = &Inference> {
    [inference].into_iter().chain(&inference.premises)
}
