//! Which statements are long enough to get a name. A name holds for the whole run.

use std::collections::BTreeMap;

use super::{Face, Formula};
use crate::syntax::{BuiltIn, Expression, ExpressionKind, Statement, StatementKind};

// The widths, in characters, past which each kind of statement is named.
const LOOP: usize = 22;
const LOOP_BODY: usize = 20;
const BRANCH: usize = 32;
const REST_OF_SEQUENCE: usize = 44;

/// For loops, their bodies and all else.
const LETTERS: [&str; 3] = ["W", "B", "S"];
const W: usize = 0;
const B: usize = 1;
const S: usize = 2;

pub struct Abbreviations {
    /// By the statement's identity: the index of its letter.
    letters: BTreeMap<usize, usize>,
    /// Likewise, its number among those with that letter.
    numbers: BTreeMap<usize, usize>,
    counts: [usize; 3],
}

impl Abbreviations {
    pub fn of(program: &Statement) -> Abbreviations {
        let mut letters = BTreeMap::new();
        measure(program, &mut letters);
        let (mut numbers, mut counts) = (BTreeMap::new(), [0; 3]);
        for statement in program.descendants() {
            if let Some(&letter) = letters.get(&statement.identity()) {
                counts[letter] += 1;
                numbers.insert(statement.identity(), counts[letter]);
            }
        }
        Abbreviations { letters, numbers, counts }
    }

    pub fn name(&self, statement: &Statement) -> Option<Formula> {
        let (&letter, &number) =
            (self.letters.get(&statement.identity())?, self.numbers.get(&statement.identity())?);
        // A bare S would be taken for the S of the rules.
        let is_alone = self.counts[letter] == 1 && letter != S;
        Some(if is_alone {
            Formula::of(LETTERS[letter], Face::Meta)
        } else {
            Formula::indexed(LETTERS[letter], number)
        })
    }
}

/// Names what is too long inside the statement, and gives about the width that is then left.
fn measure(statement: &Statement, letters: &mut BTreeMap<usize, usize>) -> usize {
    let own: usize = statement.kind().expressions().map(expression_width).sum();
    let mut part = |part: &Statement, limit, letter| {
        let width = measure(part, letters);
        name_if_wider(part, width, limit, letter, letters)
    };
    match statement.kind() {
        StatementKind::Assign(variable, _) => variable.name().len() + 4 + own,
        StatementKind::Skip | StatementKind::Raise(_) => 6,
        StatementKind::If(_, yes, no) => 15 + own + part(yes, BRANCH, S) + part(no, BRANCH, S),
        StatementKind::Let(_, _, body) => 12 + own + part(body, BRANCH, S),
        StatementKind::Handle(body, _, handler) => 22 + part(body, BRANCH, S) + part(handler, BRANCH, S),
        StatementKind::While(_, body) => {
            let body_width = part(body, LOOP_BODY, B);
            let has_named_part = letters.contains_key(&body.identity());
            name_if_wider(statement, 10 + own + body_width, if has_named_part { 0 } else { LOOP }, W, letters)
        }
        StatementKind::Form(form, _) => {
            let words: usize = form.words().map(|word| word.len() + 2).sum();
            let variables: usize = statement.kind().targets().map(|it| it.name().len()).sum();
            // A user's form may be a loop, which its rules repeat, so it is named as early as one.
            let may_loop = form.built_in.map_or(!form.is_infix(), BuiltIn::is_loop);
            let (limit, letter) = match form.built_in {
                Some(BuiltIn::Procedure) => (LOOP_BODY, B),
                _ if may_loop => (LOOP_BODY, B),
                _ => (BRANCH, S),
            };
            let mut bodies = 0;
            for body in statement.kind().parts() {
                // A declaration stays in sight, and only its body is named.
                let is_declaration = body.built_in() == Some(BuiltIn::Procedure);
                bodies += part(body, if is_declaration { usize::MAX } else { limit }, letter);
            }
            let width = words + variables + own + bodies;
            match form.built_in {
                _ if bodies == 0 || !may_loop => width,
                Some(_) => name_if_wider(statement, width, LOOP, W, letters),
                None => name_if_wider(statement, width, LOOP, S, letters),
            }
        }
        StatementKind::Sequence(..) => {
            let (links, last) = statement.links();
            let last_width = measure(last, letters);
            let widen = |(width, rest), (whole, first)| {
                (
                    measure(first, letters) + 2 + name_if_wider(rest, width, REST_OF_SEQUENCE, S, letters),
                    whole,
                )
            };
            links.into_iter().rev().fold((last_width, last), widen).0
        }
    }
}

fn name_if_wider(
    statement: &Statement,
    width: usize,
    limit: usize,
    letter: usize,
    letters: &mut BTreeMap<usize, usize>,
) -> usize {
    if width <= limit || matches!(statement.kind(), StatementKind::Assign(..)) {
        return width;
    }
    letters.insert(statement.identity(), letter);
    2
}

fn expression_width(expression: &Expression) -> usize {
    let width = |part: &Expression| match part.kind() {
        ExpressionKind::Variable(variable) => variable.name().len(),
        ExpressionKind::Number(_) => 1,
        _ => 3,
    };
    expression.descendants().map(width).sum()
}
