//! Makes a failing case simpler, one change at a time, for as long as it still fails.
//!
//! Every change makes a phrase shorter, a number nearer to 0, or a variable an earlier one. So it comes to an end.

use super::case::{Case, binary, expression, numeral, parts_of, read, statement, with_parts};
use super::trial::{Failure, Judgement, Trial};
use super::{Language, Property};
use crate::number::Number;
use crate::semantics::Fuel;
use crate::syntax::{Expression, ExpressionKind, Operator, Part, Statement, StatementKind, Variable};

/// The fuel for making one simpler case.
const CANDIDATE: usize = 100;

pub struct Shrinking {
    /// The simplest so far.
    pub failure: Failure,
    /// The simpler cases that are still to be tried, the next one last. `None` after each success.
    untried: Option<Vec<Case>>,
    fuel_left: u64,
}

impl Shrinking {
    pub fn new(failure: Failure, fuel_left: u64) -> Shrinking {
        Shrinking { failure, untried: None, fuel_left }
    }

    /// Tries one simpler case. False once it is over.
    pub fn advance(&mut self, property: Property, language: &Language, fuel: &mut Fuel) -> bool {
        let before = fuel.spent();
        let untried = self.untried.get_or_insert_with(|| {
            let mut cases = Simpler(&language.variables).cases(&self.failure.case);
            fuel.spend(CANDIDATE * cases.len());
            cases.reverse();
            cases
        });
        let Some(case) = untried.pop() else { return false };
        if let Judgement::Fails(failure) = Trial::new(&case, property.law(), language, fuel).judge(property)
            && failure.is_as_clear_as(&self.failure)
        {
            (self.failure, self.untried) = (failure, None);
        }
        self.fuel_left = self.fuel_left.saturating_sub(fuel.spent() - before);
        self.fuel_left > 0
    }
}

/// Lists what is one change simpler, the boldest changes first. It has the language's variables.
struct Simpler<'v>(&'v [Variable]);

impl Simpler<'_> {
    fn cases(&self, case: &Case) -> Vec<Case> {
        let mut cases: Vec<Case> =
            self.lists(&case.parts).into_iter().map(|parts| Case { parts, ..*case }).collect();
        for (slot, variable) in self.0.iter().enumerate() {
            for earlier in &self.0[..slot] {
                let parts: Vec<Part> = case.parts.iter().map(|it| renamed(it, variable, earlier)).collect();
                let mut values = case.values;
                values.swap(slot, earlier.slot());
                cases.extend((parts != case.parts).then_some(Case { parts, values, ..*case }));
            }
            for value in numbers(case.values[slot]) {
                let mut simpler = case.clone();
                simpler.values[slot] = value;
                cases.push(simpler);
            }
        }
        cases
    }

    fn lists(&self, parts: &[Part]) -> Vec<Vec<Part>> {
        let mut lists = Vec::new();
        for (index, part) in parts.iter().enumerate() {
            let simpler: Vec<Part> = match part {
                Part::Statement(it) => self.statements(it).into_iter().map(Part::Statement).collect(),
                Part::Expression(it) => self.expressions(it).into_iter().map(Part::Expression).collect(),
                Part::Variable(it) => self.0[..it.slot()].iter().cloned().map(Part::Variable).collect(),
                _ => Vec::new(),
            };
            for part in simpler {
                let mut list = parts.to_vec();
                list[index] = part;
                lists.push(list);
            }
        }
        lists
    }

    fn statements(&self, whole: &Statement) -> Vec<Statement> {
        let mut simpler = vec![statement(StatementKind::Skip)];
        if *whole == simpler[0] {
            return Vec::new();
        }
        simpler.extend(whole.kind().parts().cloned());
        for x in &self.0[..2] {
            let values = [numeral(0), numeral(1), binary(Operator::Add, read(x), numeral(1))];
            let assignments = values.map(|it| statement(StatementKind::Assign(x.clone(), it)));
            simpler.extend(assignments.into_iter().filter(|it| it.size() < whole.size()));
        }
        simpler.extend(self.lists(&parts_of(whole)).into_iter().map(|parts| with_parts(whole, parts)));
        simpler
    }

    /// A numeral stays one, since its hole may take nothing else.
    fn expressions(&self, whole: &Expression) -> Vec<Expression> {
        let mut simpler: Vec<Expression> = match whole.kind() {
            ExpressionKind::Number(Number::Small(number)) => return numbers(*number).map(numeral).collect(),
            ExpressionKind::Truth(_) => return Vec::new(),
            ExpressionKind::Negate(only)
                if let ExpressionKind::Number(Number::Small(number)) = only.kind() =>
            {
                vec![numeral(number.saturating_neg())]
            }
            _ if whole.is_test() => [true, false].map(|it| expression(ExpressionKind::Truth(it))).into(),
            _ => [0, 1, 2, -1].map(numeral).into(),
        };
        if let ExpressionKind::Variable(variable) = whole.kind() {
            simpler.extend(self.0[..variable.slot()].iter().map(read));
        }
        simpler.extend(whole.kind().parts().filter(|it| it.is_test() == whole.is_test()).cloned());
        for (index, part) in whole.kind().parts().enumerate() {
            simpler.extend(self.expressions(part).into_iter().map(|it| whole.with_part(index, it)));
        }
        simpler
    }
}

/// Those that are nearer to 0, or as near and positive.
fn numbers(number: i64) -> impl Iterator<Item = i64> {
    let rank = |it: i64| (it.unsigned_abs(), it < 0);
    [0, 1, number.saturating_neg(), number / 2, number - number.signum()]
        .into_iter()
        .filter(move |it| rank(*it) < rank(number))
}

fn renamed(part: &Part, old: &Variable, new: &Variable) -> Part {
    fn in_expression(whole: &Expression, old: &Variable, new: &Variable) -> Expression {
        let rename =
            |so_far: Expression, (index, part)| so_far.with_part(index, in_expression(part, old, new));
        match whole.kind() {
            ExpressionKind::Variable(own) if own == old => read(new),
            kind => kind.parts().enumerate().fold(whole.clone(), rename),
        }
    }
    match part {
        Part::Statement(it) => {
            Part::Statement(with_parts(it, parts_of(it).iter().map(|it| renamed(it, old, new)).collect()))
        }
        Part::Expression(it) => Part::Expression(in_expression(it, old, new)),
        Part::Variable(own) if own == old => Part::Variable(new.clone()),
        _ => part.clone(),
    }
}
