//! Says which part of a statement is wrong. It quotes the student's own text, and never the right one.

use super::names::Names;
use crate::notation::words::{capitalised, counted, quote_text};
use crate::syntax::{BuiltIn, Expression, ExpressionKind, Part, Sort, Statement, StatementKind};

/// The first place where the two differ, in words. The grouping of `;` does not count.
pub fn difference(given: &Statement, expected: &Statement, names: &Names) -> Option<String> {
    in_part(given, expected, None, names)
}

/// `part` is what the two are of the statement around them, such as "the body of `while …`".
fn in_part(given: &Statement, expected: &Statement, part: Option<&str>, names: &Names) -> Option<String> {
    let (given, expected) = (names.items(given), names.items(expected));
    let located = |clause: String| match part {
        Some(part) => format!("In {part}, {clause}."),
        None => format!("{}.", capitalised(&clause)),
    };
    for (index, (one, other)) in given.iter().zip(&expected).enumerate() {
        if one.is(other) {
            continue;
        }
        if !is_recognisable(one, other) {
            return Some(located(match index.checked_sub(1) {
                None if part.is_none() => format!("{} does not come next", names.quote(one)),
                None => format!("{} does not come first", names.quote(one)),
                Some(before) => {
                    format!("{} does not follow {}", names.quote(one), names.quote(given[before]))
                }
            }));
        }
        if let Some(fault) = in_head(one, other, names) {
            return Some(located(fault));
        }
        for ((a, b), title) in one.kind().parts().zip(other.kind().parts()).zip(part_titles(one)) {
            if let Some(fault) = in_part(a, b, Some(&format!("{title} of {}", names.quote(one))), names) {
                return Some(fault);
            }
        }
    }
    match (given.get(expected.len()), expected.len().saturating_sub(given.len())) {
        (Some(extra), _) => Some(located(format!("everything from {} on is too much", names.quote(extra)))),
        (None, 0) => None,
        (None, missing) => {
            let missing = counted(missing as u64, "statement");
            Some(located(format!("it starts right, but lacks {missing} at the end")))
        }
    }
}

/// Whether the one is plainly meant for the other, so that it helps to say which of its parts is wrong.
fn is_recognisable(one: &Statement, other: &Statement) -> bool {
    match (one.kind(), other.kind()) {
        (StatementKind::Assign(x, a), StatementKind::Assign(y, b)) => x == y || is_same(a, b),
        (StatementKind::Form(one, _), StatementKind::Form(other, _)) => one == other,
        (one, other) => std::mem::discriminant(one) == std::mem::discriminant(other),
    }
}

/// What is wrong with a statement apart from the statements inside it, as a clause.
fn in_head(one: &Statement, other: &Statement, names: &Names) -> Option<String> {
    use StatementKind::*;
    let wrong = |part: &str| format!("the {part} of {} is not right", names.quote(one));
    let (part, given, expected) = match (one.kind(), other.kind()) {
        (Assign(x, _), Assign(y, _)) | (Let(x, ..), Let(y, ..)) if x != y => return Some(wrong("variable")),
        (Raise(d), Raise(e)) | (Handle(_, d, _), Handle(_, e, _)) if d != e => {
            return Some(wrong("exception"));
        }
        (Assign(_, a), Assign(_, b)) => ("right-hand side", a, b),
        (Let(_, a, _), Let(_, b, _)) => ("local value", a, b),
        (If(a, ..), If(b, ..)) | (While(a, _), While(b, _)) => ("test", a, b),
        (Form(form, given), Form(_, expected)) => {
            let mut parts = form.holes().zip(given.iter().zip(expected));
            return parts.find_map(|((_, letter), pair)| {
                let wrong = || wrong(&format!("part `{letter}`"));
                match pair {
                    (Part::Variable(x), Part::Variable(y)) if x != y => Some(wrong()),
                    (Part::Expression(a), Part::Expression(b)) if !is_same(a, b) => {
                        Some(at_difference(wrong(), a, b))
                    }
                    (Part::List(xs), Part::List(ys)) if xs.len() != ys.len() => Some(wrong()),
                    // The statements in a list are compared with the others that are inside.
                    (Part::List(xs), _) if xs.iter().any(|it| it.statement().is_some()) => None,
                    (Part::List(_) | Part::Name(_) | Part::Text(_), _) if pair.0 != pair.1 => Some(wrong()),
                    _ => None,
                }
            });
        }
        _ => return None,
    };
    (!is_same(given, expected)).then(|| at_difference(wrong(part), given, expected))
}

/// The clause, with the place where the two differ if that is less than the whole.
fn at_difference(clause: String, given: &Expression, expected: &Expression) -> String {
    match smallest_difference(given, expected) {
        place if place.is(given) => clause,
        place => format!("{clause} at {}", quote_text(&place.to_string())),
    }
}

fn part_titles(statement: &Statement) -> Vec<String> {
    let titles: &[&str] = match statement.kind() {
        StatementKind::Form(..) if statement.built_in() == Some(BuiltIn::Procedures) => {
            return statement.kind().parts().map(|_| "a part".to_owned()).collect();
        }
        StatementKind::Form(form, _) => {
            let holes = form.holes().filter(|(sort, _)| *sort == Sort::Statement);
            return holes.map(|(_, letter)| format!("the part `{letter}`")).collect();
        }
        StatementKind::If(..) => &["the `then` branch", "the `else` branch"],
        StatementKind::Handle(..) => &["the guarded statement", "the handler"],
        _ => &["the body"],
    };
    titles.iter().map(|title| (*title).to_owned()).collect()
}

/// Goes down into two expressions that differ, for as long as they have the same operator.
fn smallest_difference<'e>(mut given: &'e Expression, mut expected: &'e Expression) -> &'e Expression {
    use ExpressionKind::*;
    loop {
        (given, expected) = match (given.kind(), expected.kind()) {
            (Negate(a), Negate(b)) | (Not(a), Not(b)) => (a, b),
            (Function(x, a), Function(y, b)) if x == y => (a, b),
            (Let(x, a, c), Let(y, b, d)) if x == y => {
                if is_same(a, b) {
                    (c, d)
                } else {
                    (a, b)
                }
            }
            // The right operands are compared, since the left ones may be long chains.
            (Binary(p, a, c), Binary(q, b, d)) if p == q => {
                if is_same(c, d) {
                    (a, b)
                } else {
                    (c, d)
                }
            }
            _ => return given,
        };
    }
}

/// A symbolic value is read back as an expression, so only its text can be compared.
fn is_same(one: &Expression, other: &Expression) -> bool {
    one == other || one.to_string() == other.to_string()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::protocol::Job;
    use crate::engine::runs::prepared::Prepared;
    use crate::syntax::{Variables, parse_program};

    #[test]
    fn a_declared_statement_is_compared_part_by_part() {
        let code = "repeat y := y * x; x := x - 1; z := 0 until x = 1".to_owned();
        let prepared = Prepared::new(&Job { code, ..Job::default() }, None).unwrap();
        let names = Names::of(&prepared);
        let fault = |typed: &str| {
            let given =
                parse_program(&names.with_placeholders(typed), &names.forms, &mut Variables::default());
            difference(&given.unwrap().program.body, &prepared.program.body, &names).unwrap_or_default()
        };
        assert_eq!(fault("repeat B until x = 1"), "");
        assert_eq!(
            fault("repeat B until x = 2"),
            "The part `b` of `repeat B until x = 2` is not right at `2`."
        );
        assert_eq!(
            fault("repeat skip until x = 1"),
            "In the part `S` of `repeat skip until x = 1`, `skip` does not come first."
        );
    }
}
