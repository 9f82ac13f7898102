//! Symbolic execution: runs a program on every state at once, one path at a time, as far as a loop.

mod constructs;
mod loops;
mod thread;

pub use thread::{Decision, Task, Thread};

use super::Obstacle;
use super::prover::{Answer, Model, Prover, simplify};
use super::terms::{self, all, defined, implies, is_too_large, is_true, not};
use crate::syntax::{Expression, ExpressionKind, Statement, StatementKind, Variables};

/// What is known of the starting state on one path. Each may be evaluated if those before it hold.
pub type Facts = Vec<Expression>;

#[derive(Clone, Copy)]
pub enum Stop<'p> {
    Ended,
    Raised(&'p str),
    Stuck(Obstacle),
    /// The loop is about to decide on another round. The thread's `rest` is what follows the loop.
    AtLoop(&'p Statement),
}

#[derive(Clone)]
pub struct Branch<'p> {
    pub facts: Facts,
    pub thread: Thread<'p>,
    pub stop: Stop<'p>,
}

/// The paths that have parted from the one that is being followed.
#[derive(Default)]
struct OtherPaths<'p> {
    pending: Vec<(Thread<'p>, Facts)>,
    stopped: Vec<Branch<'p>>,
}

/// Its methods give `None` when the budget is spent or a formula grows too large.
pub struct Explorer {
    pub prover: Prover,
    variables: Variables,
}

impl Explorer {
    pub fn new(variables: &Variables, budget: u64) -> Explorer {
        Explorer { prover: Prover::new(budget), variables: variables.clone() }
    }

    /// A value of which nothing is known.
    pub fn unknown(&mut self) -> Expression {
        terms::variable(&self.variables.intern(&format!("#{}", self.variables.count())))
    }

    /// The expression in terms of the starting state.
    pub fn value(&mut self, thread: &Thread, expression: &Expression) -> Option<Expression> {
        let value = thread.substituted(expression)?;
        self.prover.charge(20 + 40 * value.size() as u64);
        (!self.prover.is_spent()).then(|| simplify(&value))
    }

    pub fn entails(&mut self, facts: &[Expression], goal: &Expression) -> bool {
        let claim = implies(&all(facts), goal);
        is_true(goal) || (!is_too_large(&claim) && self.prover.is_valid(&claim))
    }

    /// A state with these facts in which the goal is false.
    pub fn counterexample(&mut self, facts: &[Expression], goal: &Expression) -> Option<Model> {
        match self.prover.decide(&Some(implies(&all(facts), goal)).filter(|it| !is_too_large(it))?) {
            Answer::Invalid(model) => Some(model),
            _ => None,
        }
    }

    /// Every path from the thread to its next stop. Their facts cover all that `facts` allow.
    pub fn run<'p>(&mut self, thread: Thread<'p>, facts: Facts) -> Option<Vec<Branch<'p>>> {
        let mut others = OtherPaths { pending: vec![(thread, facts)], stopped: Vec::new() };
        while let Some((mut thread, mut facts)) = others.pending.pop() {
            let stop = loop {
                let statement = match thread.rest.pop() {
                    None => break Stop::Ended,
                    Some(Task::Run(statement)) => statement,
                    Some(Task::Again(whole)) => break Stop::AtLoop(whole),
                    Some(Task::Guard(..)) => continue,
                    Some(Task::Restore(x, outer)) => {
                        thread.set(x, outer);
                        continue;
                    }
                };
                match statement.kind() {
                    StatementKind::While(..) => break Stop::AtLoop(statement),
                    StatementKind::Raise(exception) if !self.unwind(&mut thread, exception) => {
                        break Stop::Raised(exception);
                    }
                    StatementKind::Skip | StatementKind::Raise(_) => {}
                    StatementKind::Sequence(s1, s2) => thread.rest.extend([Task::Run(s2), Task::Run(s1)]),
                    StatementKind::Handle(s1, exception, s2) => {
                        thread.rest.extend([Task::Guard(exception, s2), Task::Run(s1)])
                    }
                    StatementKind::Assign(_, own)
                    | StatementKind::Let(_, own, _)
                    | StatementKind::If(own, ..) => {
                        if !self.require_value(&thread, own, &mut facts, &mut others.stopped)? {
                            break Stop::Stuck(Obstacle::Other);
                        }
                        thread.note_evaluation(own)?;
                        let value = self.value(&thread, own)?;
                        others.pending.extend(self.proceed(statement, value, &mut thread, &mut facts));
                    }
                    StatementKind::Form(..) => {
                        if let Err(obstacle) =
                            self.construct(statement, &mut thread, &mut facts, &mut others)?
                        {
                            break Stop::Stuck(obstacle);
                        }
                    }
                }
            };
            others.stopped.push(Branch { facts, thread, stop });
        }
        Some(others.stopped)
    }

    /// The values that the test can have, each with the facts that then hold.
    fn cases(&mut self, facts: &Facts, test: &Expression) -> Vec<(bool, Facts)> {
        self.prover.charge(8 * facts.len() as u64);
        let opposite = simplify(&not(test));
        match test.kind() {
            ExpressionKind::Truth(truth) => vec![(*truth, facts.clone())],
            _ if self.entails(facts, test) => vec![(true, facts.clone())],
            _ if self.entails(facts, &opposite) => vec![(false, facts.clone())],
            _ => [(false, opposite), (true, test.clone())]
                .map(|(truth, fact)| (truth, [&facts[..], &[fact]].concat()))
                .into(),
        }
    }

    /// Splits off the path on which the expression divides by zero. False if that is the only one.
    fn require_value<'p>(
        &mut self,
        thread: &Thread<'p>,
        expression: &Expression,
        facts: &mut Facts,
        stopped: &mut Vec<Branch<'p>>,
    ) -> Option<bool> {
        self.require(thread, (&defined(expression), Obstacle::Other), facts, stopped)
    }

    /// Splits off the path on which the condition is false, which meets the obstacle. False if that is the only one.
    fn require<'p>(
        &mut self,
        thread: &Thread<'p>,
        (condition, obstacle): (&Expression, Obstacle),
        facts: &mut Facts,
        stopped: &mut Vec<Branch<'p>>,
    ) -> Option<bool> {
        let holds = self.value(thread, condition)?;
        let mut cases = self.cases(facts, &holds);
        let (is_possible, good) = cases.pop()?;
        let stop = Stop::Stuck(obstacle);
        stopped.extend(cases.pop().map(|(_, facts)| Branch { facts, thread: thread.clone(), stop }));
        *facts = good;
        Some(is_possible)
    }

    /// Uses the value of a statement's own expression. An `if` may leave a second path to follow.
    fn proceed<'p>(
        &mut self,
        statement: &'p Statement,
        value: Expression,
        thread: &mut Thread<'p>,
        facts: &mut Facts,
    ) -> Option<(Thread<'p>, Facts)> {
        match statement.kind() {
            StatementKind::If(_, yes, no) => {
                self.prover.charge(4 * thread.weight() as u64);
                let mut paths = self.cases(facts, &value).into_iter().rev().map(|(truth, facts)| {
                    let mut thread = thread.clone();
                    thread.rest.push(Task::Run(if truth { yes } else { no }));
                    (thread, facts)
                });
                let (first, second) = (paths.next()?, paths.next());
                (*thread, *facts) = first;
                return second;
            }
            StatementKind::Let(x, _, body) => {
                thread.rest.extend([Task::Restore(x, thread.get(x)), Task::Run(body)]);
                thread.set(x, value);
            }
            StatementKind::Assign(x, _) => thread.set(x, value),
            _ => {}
        }
        None
    }

    /// Drops what the exception passes over. False if it finds no handler.
    fn unwind(&mut self, thread: &mut Thread, exception: &str) -> bool {
        while let Some(task) = thread.rest.pop() {
            match task {
                Task::Guard(handled, handler) if handled == exception => {
                    thread.rest.push(Task::Run(handler));
                    return true;
                }
                Task::Restore(x, outer) => thread.set(x, outer),
                Task::Again(whole) => self.leave(thread, whole),
                Task::Guard(..) | Task::Run(_) => {}
            }
        }
        false
    }
}
