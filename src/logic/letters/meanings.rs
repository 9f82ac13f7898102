//! What a letter may stand for in a refutation. None of these statements and tests is ever stuck.

use super::automaton::made;
use super::bisimulation::Moment;
use crate::logic::terms::{binary, defined, is_true, number, successor, truth, variable};
use crate::syntax::{Expression, Operator, Part, Statement, StatementKind, Variable};

const MOST_TESTS: usize = 80;

/// Statements and tests, the simplest first.
pub fn simple_meanings(variables: &[Variable], programs: [&Statement; 2]) -> (Vec<Part>, Vec<Part>) {
    use Operator::*;
    let (mut statements, mut tests) = (Vec::new(), Vec::new());
    for (change, by, comparison, with) in [
        (Add, 1, Less, 2),
        (Multiply, 2, Less, 1),
        (Add, 2, Equal, 0),
        (Subtract, 1, Greater, 0),
        (Add, 3, Equal, 1),
    ] {
        for x in variables {
            statements.push(Part::Statement(assignment(x, binary(change, &variable(x), &number(by)))));
            tests.push(Part::Expression(binary(comparison, &variable(x), &number(with))));
        }
    }
    for x in variables {
        // These two let a loop come back to a state, and a statement show what it has found in a variable.
        statements.push(Part::Statement(assignment(x, number(0))));
        statements.extend(
            variables.last().filter(|it| *it != x).map(|it| Part::Statement(assignment(it, variable(x)))),
        );
    }
    // A test may be all that sees what an assignment has done.
    for statement in programs.into_iter().flat_map(Statement::descendants) {
        if let StatementKind::Assign(x, value) = statement.kind()
            && tests.len() < MOST_TESTS
            && is_true(&defined(value))
        {
            tests.push(Part::Expression(binary(Equal, &variable(x), value)));
        }
    }
    tests.extend([true, false].map(|it| Part::Expression(truth(it))));
    (statements, tests)
}

/// Each statement leaves a mark of its own in the counter.
pub fn by_trace(name: &str, index: usize, counter: &Variable) -> Part {
    match is_test(name) {
        true => Part::Expression(binary(Operator::Less, &variable(counter), &number(2))),
        false => Part::Statement(assignment(
            counter,
            binary(Operator::Add, &variable(counter), &number(index as i64 + 1)),
        )),
    }
}

/// The counter says how far along the string a run is, and each test has the value that the string gives it there.
///
/// If `is_strict`, a statement that runs out of turn sets the counter to −1 for good. Then a run that follows
/// the string ends with a value that no other run ends with.
pub fn by_script(name: &str, string: &[Moment], counter: &Variable, is_strict: bool) -> Part {
    let (mut turns, mut position) = (None::<Expression>, 0);
    for moment in string {
        if moment.letter.as_deref() == Some(name) || moment.true_tests.iter().any(|it| it == name) {
            let now = binary(Operator::Equal, &variable(counter), &number(position));
            turns = Some(turns.map_or(now.clone(), |earlier| binary(Operator::Or, &earlier, &now)));
        }
        position += i64::from(moment.letter.is_some());
    }
    let (on, off) = (assignment(counter, successor(counter)), assignment(counter, number(-1)));
    match turns {
        _ if is_test(name) => Part::Expression(turns.unwrap_or_else(|| truth(false))),
        _ if !is_strict => Part::Statement(on),
        Some(turns) => Part::Statement(made(StatementKind::If(turns, on, off))),
        None => Part::Statement(off),
    }
}

fn assignment(target: &Variable, value: Expression) -> Statement {
    made(StatementKind::Assign(target.clone(), value))
}

pub fn is_test(letter: &str) -> bool {
    letter.starts_with('b')
}
