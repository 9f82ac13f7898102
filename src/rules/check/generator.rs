//! Makes the cases. Each depends on its number alone, and early ones are small.
//!
//! A loop with a random test mostly ends at once or never. So a loop is usually given a counter, which its
//! body moves towards a bound and nothing else assigns. A run of each form shows which way round its test is meant.

use super::Language;
use super::case::{
    Case, VARIABLES, binary, expression, numeral, plainest, read, sorts_of, statement, with_parts,
};
use super::language::CORE_SHAPES;
use super::trial::Trial;
use crate::number::Random;
use crate::rules::Sort;
use crate::semantics::Fuel;
use crate::syntax::{Expression, ExpressionKind, Operator, Part, Statement, StatementKind, Variable};

/// How deep statements nest, at most.
const MOST_DEPTH: usize = 3;
/// So many cases come before each greater depth is allowed.
const CASES_A_DEPTH: usize = 100;
const WIDENED_CASES: usize = 200;
/// A form with more holes than this gets plain statements in them.
const MANY_HOLES: usize = 6;

/// The holes of a statement, or the letters of a law.
pub struct Mould {
    sorts: Vec<Sort>,
    /// Whether it runs for ever if all its tests are false, and if all are true.
    is_endless: [bool; 2],
}

impl Mould {
    pub fn of_statement(shape: &Statement, language: &Language, fuel: &mut Fuel) -> Mould {
        Mould::probed(
            sorts_of(shape),
            &|parts| vec![Part::Statement(with_parts(shape, parts))],
            None,
            language,
            fuel,
        )
    }

    pub fn of_law(law: usize, language: &Language, fuel: &mut Fuel) -> Mould {
        let sorts = language.rules.file.laws[law].letters.iter().map(|it| it.sort).collect();
        Mould::probed(sorts, &|parts| parts, Some(law), language, fuel)
    }

    fn probed(
        sorts: Vec<Sort>,
        into_case: &dyn Fn(Vec<Part>) -> Vec<Part>,
        law: Option<usize>,
        language: &Language,
        fuel: &mut Fuel,
    ) -> Mould {
        let is_endless = [false, true].map(|truth| {
            let parts = sorts.iter().map(|it| plainest(*it, truth, &language.variables[0])).collect();
            let case = Case { parts: into_case(parts), values: [0; VARIABLES], may_widen: false };
            Trial::new(&case, law, language, fuel).may_be_endless()
        });
        Mould { sorts, is_endless }
    }

    fn is_simple(&self) -> bool {
        !self.sorts.contains(&Sort::Statement)
    }
}

/// One program, or else a part for each of the `letters`. There is a mould for each of the language's shapes.
pub fn case(number: usize, letters: Option<&Mould>, moulds: &[Mould], language: &Language) -> Case {
    let mut random = Random::new((number as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15));
    let depth = 1 + random.below(MOST_DEPTH.min(1 + number / CASES_A_DEPTH));
    let mut generator =
        Generator { random, language, moulds, counters: [false; VARIABLES], has_own_form: false };
    let values = [(); VARIABLES].map(|()| generator.number());
    let parts = match letters {
        Some(letters) => generator.fill(letters, depth.min(MOST_DEPTH - 1)),
        None => vec![Part::Statement(generator.program(depth))],
    };
    Case { parts, values, may_widen: number < WIDENED_CASES }
}

struct Generator<'g> {
    random: Random,
    language: &'g Language,
    moulds: &'g [Mould],
    /// For each variable, whether it counts the rounds of a loop that is being made.
    counters: [bool; VARIABLES],
    has_own_form: bool,
}

/// The indices of the core's shapes.
const SKIP: usize = 0;
const ASSIGN: usize = 1;
const SEQUENCE: usize = 2;
const IF: usize = 3;
const WHILE: usize = 4;

impl Generator<'_> {
    /// Most have one of the file's own forms, since the core is seldom where a mistake is.
    fn program(&mut self, depth: usize) -> Statement {
        let program = self.statement(depth);
        match self.own_shape(false).filter(|_| !self.has_own_form && !self.one_in(12)) {
            Some(shape) => self.of_shape(shape, depth),
            None => program,
        }
    }

    fn statement(&mut self, depth: usize) -> Statement {
        let own = self.own_shape(depth == 0).filter(|_| self.one_in(3));
        let core: &[usize] = match depth {
            0 => &[SKIP, ASSIGN, ASSIGN, ASSIGN, ASSIGN, ASSIGN, ASSIGN],
            _ => &[ASSIGN, SEQUENCE, SEQUENCE, SEQUENCE, IF, WHILE],
        };
        let shape = own.unwrap_or(core[self.random.below(core.len())]);
        self.of_shape(shape, depth)
    }

    fn own_shape(&mut self, is_simple: bool) -> Option<usize> {
        let fitting =
            || (CORE_SHAPES..self.moulds.len()).filter(|it| !is_simple || self.moulds[*it].is_simple());
        fitting().nth(self.random.below(fitting().count()))
    }

    fn of_shape(&mut self, shape: usize, depth: usize) -> Statement {
        self.has_own_form |= shape >= CORE_SHAPES;
        let mut parts = self.fill(&self.moulds[shape], depth);
        // An update such as `x := x + 1` shows how often it has run, and in what order.
        if shape == ASSIGN
            && let [Part::Variable(x), Part::Expression(a)] = &mut parts[..]
            && self.one_in(2)
        {
            *a = binary(self.operator(), read(x), self.arithmetic(0));
        }
        with_parts(&self.language.shapes[shape], parts)
    }

    fn fill(&mut self, mould: &Mould, depth: usize) -> Vec<Part> {
        let depth = if mould.sorts.len() > MANY_HOLES { 0 } else { depth.saturating_sub(1) };
        let is_loop = mould.is_endless != [false; 2];
        let has_counter = !mould.is_simple() && if is_loop { !self.one_in(10) } else { self.one_in(5) };
        if !has_counter {
            return mould.sorts.iter().map(|sort| self.part(*sort, depth)).collect();
        }
        let (counter, outer, rises) = (self.target(), self.counters, !self.one_in(3));
        self.counters[counter.slot()] = true;
        let goes_on_if =
            if mould.is_endless[0] == mould.is_endless[1] { self.one_in(2) } else { mould.is_endless[1] };
        // A loop that no test ends is left by a statement such as `break`.
        let needs_exit = mould.is_endless == [true; 2] || self.one_in(4);
        let part = |sort: &Sort| match sort {
            Sort::Test => Part::Expression(self.bound(&counter, rises, goes_on_if)),
            Sort::Statement => Part::Statement(self.body(&counter, rises, needs_exit, depth)),
            _ => self.part(*sort, depth),
        };
        let parts = mould.sorts.iter().map(part).collect();
        self.counters = outer;
        parts
    }

    /// A test that has the value `at_first` until the counter has come far enough.
    fn bound(&mut self, counter: &Variable, rises: bool, at_first: bool) -> Expression {
        let operators = match rises == at_first {
            true => [Operator::Less, Operator::LessOrEqual],
            false => [Operator::Greater, Operator::GreaterOrEqual],
        };
        let limit = if rises { self.random.between(1, 5) } else { self.random.between(-2, 1) };
        binary(operators[self.random.below(2)], read(counter), numeral(limit))
    }

    fn body(&mut self, counter: &Variable, rises: bool, needs_exit: bool, depth: usize) -> Statement {
        let operator = if rises { Operator::Add } else { Operator::Subtract };
        let mut body =
            statement(StatementKind::Assign(counter.clone(), binary(operator, read(counter), numeral(1))));
        if let Some(exit) = self.own_shape(true).filter(|_| needs_exit) {
            let (test, skip) = (self.bound(counter, rises, false), statement(StatementKind::Skip));
            let exit = statement(StatementKind::If(test, self.of_shape(exit, 0), skip));
            body = self.in_any_order(body, exit);
        }
        if !self.one_in(4) {
            let work = self.statement(depth);
            body = self.in_any_order(body, work);
        }
        body
    }

    fn in_any_order(&mut self, one: Statement, other: Statement) -> Statement {
        statement(if self.one_in(2) {
            StatementKind::Sequence(one, other)
        } else {
            StatementKind::Sequence(other, one)
        })
    }

    fn part(&mut self, sort: Sort, depth: usize) -> Part {
        match sort {
            Sort::Statement => Part::Statement(self.statement(depth)),
            Sort::Arithmetic => Part::Expression(self.arithmetic(2)),
            Sort::Test => Part::Expression(self.test(1)),
            Sort::Truth => Part::Expression(expression(ExpressionKind::Truth(self.one_in(2)))),
            Sort::Variable => Part::Variable(self.target()),
            Sort::Exception => Part::Name(if self.one_in(4) { "d" } else { "e" }.into()),
            _ => Part::Expression(numeral(self.number())),
        }
    }

    /// It never divides by zero, since a law is not meant to hold of that.
    fn arithmetic(&mut self, depth: usize) -> Expression {
        match self.random.below(if depth == 0 { 14 } else { 22 }) {
            0..7 => numeral(self.number()),
            7..14 => read(&self.variable()),
            14 => {
                expression(ExpressionKind::Negate(binary(Operator::Add, read(&self.variable()), numeral(1))))
            }
            15 => {
                let operator = if self.one_in(2) { Operator::Divide } else { Operator::Remainder };
                binary(operator, self.arithmetic(depth - 1), numeral(self.random.between(2, 3)))
            }
            _ => binary(self.operator(), self.arithmetic(depth - 1), self.arithmetic(0)),
        }
    }

    fn operator(&mut self) -> Operator {
        use Operator::*;
        [Add, Add, Add, Subtract, Subtract, Multiply][self.random.below(6)]
    }

    fn test(&mut self, depth: usize) -> Expression {
        use Operator::*;
        match self.random.below(if depth == 0 { 12 } else { 15 }) {
            0 => expression(ExpressionKind::Truth(self.one_in(2))),
            12 => expression(ExpressionKind::Not(self.test(0))),
            13 => binary(And, self.test(0), self.test(0)),
            14 => binary(Or, self.test(0), self.test(0)),
            _ => {
                let comparison =
                    [Less, LessOrEqual, Equal, NotEqual, GreaterOrEqual, Greater][self.random.below(6)];
                let left = if self.one_in(5) { self.arithmetic(1) } else { read(&self.variable()) };
                binary(comparison, left, self.arithmetic(0))
            }
        }
    }

    /// Mostly a small count, and now and then one at or beside a numeral of the rules.
    fn number(&mut self) -> i64 {
        let mentioned = &self.language.numerals;
        match self.random.below(20) {
            0 | 1 if !mentioned.is_empty() => {
                mentioned[self.random.below(mentioned.len())].saturating_add(self.random.between(-1, 1))
            }
            2 => self.random.between(5, 12),
            3..6 => self.random.between(-3, -1),
            _ => self.random.between(0, 4),
        }
    }

    /// The first two come most often, so that the parts of a program have to do with each other.
    fn variable(&mut self) -> Variable {
        self.language.variables[[0, 0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 3][self.random.below(12)]].clone()
    }

    /// A variable to assign. It is seldom a counter.
    fn target(&mut self) -> Variable {
        let chosen = self.variable();
        let free = self.language.variables.iter().find(|it| !self.counters[it.slot()]);
        match free {
            Some(free) if self.counters[chosen.slot()] && !self.one_in(16) => free.clone(),
            _ => chosen,
        }
    }

    fn one_in(&mut self, chances: usize) -> bool {
        self.random.below(chances) == 0
    }
}
