//! Turns two programs into one automaton.

use std::ops::RangeInclusive;
use std::rc::Rc;

use super::automaton::{Action, Automaton, END, Grain, Node, Role, STUCK, made};
use crate::logic::symbolic::Explorer;
use crate::logic::terms::{self, conjuncts, defined, is_true};
use crate::logic::{Law, laws};
use crate::number::Number;
use crate::semantics::{Loop, LoopKind};
use crate::syntax::{
    BuiltIn, Construct, Expression, ExpressionKind, Form, Item, Operator, Part, Statement, StatementKind,
    Variable,
};

/// A `for` between two numerals is written out if it has no more rounds than this.
const MOST_ROUNDS: i64 = 8;

/// What a `raise` meets on its way out.
enum Scope {
    Handler(Rc<str>, usize),
    /// The action that leaves a `let` or a `for`.
    Local(usize),
}

/// A statement is built from its end to its start, so that each node knows those that follow it.
struct Builder<'e> {
    automaton: Automaton,
    grain: Grain,
    explorer: &'e mut Explorer,
    scopes: Vec<Scope>,
    has_remainders: bool,
}

impl Automaton {
    pub fn new(programs: [&Statement; 2], grain: Grain, explorer: &mut Explorer) -> Automaton {
        let automaton = Automaton {
            nodes: vec![Node::Stuck, Node::End(None)],
            actions: vec![Action { statement: skip(), role: Role::Run }],
            starts: [END; 2],
            programs: programs.map(Statement::clone),
            remainders: vec![abort(), skip()],
            laws: Vec::from_iter((grain != Grain::Assignments).then_some(Law::SymbolicExecution)),
        };
        let has_remainders = grain == Grain::Assignments;
        let mut builder = Builder { automaton, grain, explorer, scopes: Vec::new(), has_remainders };
        builder.automaton.starts = programs.map(|program| builder.sequence(program, END));
        if !builder.has_remainders {
            builder.automaton.remainders.clear();
        }
        builder.automaton
    }
}

impl Builder<'_> {
    /// Gives the node at which the statement starts, as do the other methods that take `next`.
    fn sequence(&mut self, statement: &Statement, mut next: usize) -> usize {
        let mut items: Vec<_> = statement.sequence().collect();
        while let Some(item) = items.pop() {
            let first_new = self.automaton.nodes.len();
            let remainder = self.followed_by(item, next);
            if self.grain == Grain::Stretches && is_opaque(item) {
                let mut stretch = item.clone();
                while let Some(earlier) = items.pop_if(|it| is_opaque(it)) {
                    stretch = made(StatementKind::Sequence(earlier.clone(), stretch));
                }
                next = self.stretch(&stretch, next);
            } else {
                next = self.item(item, next);
            }
            // The head of a loop has its remainder already.
            if next >= first_new && !matches!(self.automaton.nodes[next], Node::Head(_)) {
                self.automaton.remainders[next] = remainder;
            }
        }
        next
    }

    fn item(&mut self, statement: &Statement, next: usize) -> usize {
        if let Some(parts) = Loop::of(statement) {
            return self.tested_loop(statement, parts, next);
        }
        match (statement.kind(), statement.construct()) {
            (StatementKind::Skip, _) => next,
            (StatementKind::Sequence(..), _) => self.sequence(statement, next),
            (StatementKind::If(test, yes, no), _) => {
                let (yes, no) = (self.sequence(yes, next), self.sequence(no, next));
                self.branch(test, yes, no)
            }
            (StatementKind::Assign(x, a), _) if self.grain == Grain::Symbolic => self.assign(&[(x, a)], next),
            (_, Some(Construct::Simultaneous(pairs))) if self.grain == Grain::Symbolic => {
                self.assign(&pairs, next)
            }
            (StatementKind::Let(x, a, body), _) => {
                let header = made(StatementKind::Let(x.clone(), a.clone(), skip()));
                let leave = self.leave(&header, next);
                let start = self.sequence(body, leave);
                self.enter(&header, start)
            }
            (StatementKind::Handle(body, exception, handler), _) => {
                let handler = self.sequence(handler, next);
                self.has_remainders = false;
                self.scopes.push(Scope::Handler(exception.clone(), handler));
                let start = self.sequence(body, next);
                self.scopes.pop();
                start
            }
            (StatementKind::Raise(exception), _) => self.raise(exception),
            (_, Some(Construct::Abort)) => STUCK,
            (_, Some(Construct::Assert(test) | Construct::Assume(test))) => self.branch(test, next, STUCK),
            (_, Some(Construct::For { counter, from, to, body })) => match rounds(from, to, body) {
                Some(values) => values.rev().fold(next, |next, value| {
                    let start = made(StatementKind::Assign(counter.clone(), terms::number(value)));
                    self.sequence(&made(StatementKind::Sequence(start, body.clone())), next)
                }),
                None => self.counted_loop(statement, body, next),
            },
            _ => self.act(statement, Role::Run, next),
        }
    }

    fn tested_loop(&mut self, whole: &Statement, Loop { kind, test, body }: Loop, next: usize) -> usize {
        let head = self.add(Node::Head(STUCK));
        let from_head = match kind {
            LoopKind::While => whole.clone(),
            LoopKind::Repeat => made(StatementKind::If(test.clone(), skip(), whole.clone())),
            LoopKind::DoWhile => made(StatementKind::If(test.clone(), whole.clone(), skip())),
        };
        self.automaton.remainders[head] = self.followed_by(&from_head, next);
        let round = self.sequence(body, head);
        let (yes, no) = if kind.goes_on_if() { (round, next) } else { (next, round) };
        self.automaton.nodes[head] = Node::Head(self.branch(test, yes, no));
        if kind == LoopKind::While { head } else { round }
    }

    fn counted_loop(&mut self, whole: &Statement, body: &Statement, next: usize) -> usize {
        let mut kind = whole.kind().clone();
        if let StatementKind::Form(_, parts) = &mut kind
            && let [.., last] = &mut parts[..]
        {
            *last = Part::Statement(skip());
        }
        let header = made(kind);
        let (leave, head) = (self.leave(&header, next), self.add(Node::Head(STUCK)));
        let start_of_body = self.sequence(body, head);
        let round = self.act(&header, Role::StartRound, start_of_body);
        // It asks the hidden stack, and is known by a name that no program can write.
        let has_round_left = terms::variable(&Variable::letter("#round"));
        self.automaton.nodes[head] = Node::Head(self.branch(&has_round_left, round, leave));
        self.enter(&header, head)
    }

    /// The way out of a `let` or a `for`, which every `raise` takes too until [`Self::enter`] is called.
    fn leave(&mut self, header: &Statement, next: usize) -> usize {
        let action = self.action(header, Role::Leave);
        self.has_remainders = false;
        self.scopes.push(Scope::Local(action));
        self.add(Node::Act(action, next))
    }

    fn enter(&mut self, header: &Statement, next: usize) -> usize {
        self.scopes.pop();
        self.act(header, Role::Enter, next)
    }

    fn raise(&mut self, exception: &Rc<str>) -> usize {
        let (mut next, mut to_leave) = (self.add(Node::End(Some(exception.clone()))), Vec::new());
        for scope in &self.scopes {
            match scope {
                Scope::Handler(handled, handler) if handled == exception => {
                    (next, to_leave) = (*handler, Vec::new())
                }
                Scope::Handler(..) => {}
                Scope::Local(action) => to_leave.push(*action),
            }
        }
        to_leave.into_iter().fold(next, |next, action| self.add(Node::Act(action, next)))
    }

    /// `∧` and `∨` look at their right side only if the left leaves the matter open, as ℬ does.
    fn branch(&mut self, mut test: &Expression, mut yes: usize, mut no: usize) -> usize {
        loop {
            test = match test.kind() {
                ExpressionKind::Truth(truth) => return if *truth { yes } else { no },
                ExpressionKind::Not(inner) => {
                    (yes, no) = (no, yes);
                    inner
                }
                ExpressionKind::Binary(Operator::And, left, right) => {
                    yes = self.branch(right, yes, no);
                    left
                }
                ExpressionKind::Binary(Operator::Or, left, right) => {
                    no = self.branch(right, yes, no);
                    left
                }
                _ => {
                    let node = self.add(Node::Test(test.clone(), yes, no));
                    return self.unless_stuck(test, node);
                }
            };
        }
    }

    /// Goes to `next` only if the expression does not divide by zero.
    fn unless_stuck(&mut self, expression: &Expression, mut next: usize) -> usize {
        for condition in conjuncts(&defined(expression)).into_iter().rev().filter(|it| !is_true(it)) {
            next = self.add(Node::Test(condition.clone(), next, STUCK));
        }
        next
    }

    fn assign(&mut self, pairs: &[(&Variable, &Expression)], next: usize) -> usize {
        let node = self.add(Node::Assign(pairs.iter().map(|&(x, a)| (x.clone(), a.clone())).collect(), next));
        pairs.iter().fold(node, |next, (_, a)| self.unless_stuck(a, next))
    }

    fn stretch(&mut self, stretch: &Statement, next: usize) -> usize {
        let known = self
            .automaton
            .actions
            .iter()
            .filter(|it| it.role == Role::Run && it.statement.letter().is_none());
        let known: Vec<_> = known.map(|it| it.statement.clone()).collect();
        let equivalent = known.iter().find(|it| self.are_equivalent(stretch, it)).unwrap_or(stretch);
        if *equivalent.kind() == StatementKind::Skip { next } else { self.act(equivalent, Role::Run, next) }
    }

    fn are_equivalent(&mut self, one: &Statement, other: &Statement) -> bool {
        if one == other || self.explorer.prover.is_spent() {
            return one == other;
        }
        let Some(used) = laws::prove([one, other], self.explorer) else { return false };
        for law in used {
            if !self.automaton.laws.contains(&law) {
                self.automaton.laws.push(law);
            }
        }
        true
    }

    fn act(&mut self, statement: &Statement, role: Role, next: usize) -> usize {
        let action = self.action(statement, role);
        self.add(Node::Act(action, next))
    }

    fn action(&mut self, statement: &Statement, role: Role) -> usize {
        let (actions, action) = (&mut self.automaton.actions, Action { statement: statement.clone(), role });
        actions.iter().position(|known| *known == action).unwrap_or_else(|| {
            actions.push(action);
            actions.len() - 1
        })
    }

    fn add(&mut self, node: Node) -> usize {
        self.automaton.nodes.push(node);
        self.automaton.remainders.push(self.automaton.remainders[END].clone());
        self.automaton.nodes.len() - 1
    }

    fn followed_by(&self, statement: &Statement, next: usize) -> Statement {
        match next {
            END => statement.clone(),
            _ => made(StatementKind::Sequence(statement.clone(), self.automaton.remainders[next].clone())),
        }
    }
}

/// Whether all that the statement does is to turn one state into another, in a way that the prover can look into.
fn is_opaque(statement: &Statement) -> bool {
    statement.letters().is_empty()
        && !statement.descendants().any(|it| matches!(it.kind(), StatementKind::Raise(_)))
}

/// The values of the counter, if the loop is to be written out. One with another inside is not, or they would multiply.
fn rounds(from: &Expression, to: &Expression, body: &Statement) -> Option<RangeInclusive<i64>> {
    let (ExpressionKind::Number(Number::Small(from)), ExpressionKind::Number(Number::Small(to))) =
        (from.kind(), to.kind())
    else {
        return None;
    };
    let is_innermost = body.descendants().all(|it| it.built_in() != Some(BuiltIn::For));
    (to.saturating_sub(*from) < MOST_ROUNDS && is_innermost).then_some(*from..=*to)
}

fn abort() -> Statement {
    let form = Form { items: vec![Item::Word("abort".to_owned())], built_in: Some(BuiltIn::Abort) };
    made(StatementKind::Form(Rc::new(form), Box::default()))
}

fn skip() -> Statement {
    made(StatementKind::Skip)
}
