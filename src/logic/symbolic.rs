//! Symbolic execution: runs a program on every state at once, one path at a time, as far as a loop.

use std::collections::{BTreeMap, VecDeque};
use std::rc::Rc;

use super::prover::{Answer, Model, Prover, simplify};
use super::terms::{self, all, defined, implies, is_too_large, is_true, not, with_values};
use crate::syntax::{Expression, ExpressionKind, Statement, StatementKind, Variable, Variables};

/// How often loops are unfolded on one path, and how many paths are followed, in search of a failure.
const UNROLLINGS: usize = 6;
const UNROLLED_PATHS: usize = 48;

/// What is known of the starting state on one path. Each may be evaluated if those before it hold.
pub type Facts = Vec<Expression>;

/// A run in progress.
#[derive(Clone)]
pub struct Thread<'p> {
    /// The variables that have been written, by slot, in terms of the starting state.
    store: Rc<BTreeMap<usize, (Variable, Expression)>>,
    /// The next is last.
    pub rest: Vec<Task<'p>>,
    /// Each expression that has been evaluated, in terms of the starting state and not simplified.
    /// `None` if that is not asked for.
    pub evaluated: Option<Vec<Expression>>,
}

#[derive(Clone, PartialEq)]
pub enum Task<'p> {
    Run(&'p Statement),
    Restore(&'p Variable, Expression),
    Guard(&'p str, &'p Statement),
}

#[derive(Clone, Copy)]
pub enum Stop<'p> {
    Ended,
    Raised(&'p str),
    Stuck,
    /// The thread's `rest` is what follows the loop.
    AtLoop(&'p Statement),
}

#[derive(Clone)]
pub struct Branch<'p> {
    pub facts: Facts,
    pub thread: Thread<'p>,
    pub stop: Stop<'p>,
}

impl<'p> Thread<'p> {
    pub fn start(statement: &'p Statement) -> Self {
        Thread { store: Rc::default(), rest: vec![Task::Run(statement)], evaluated: None }
    }

    pub fn get(&self, variable: &Variable) -> Expression {
        self.store.get(&variable.slot()).map_or_else(|| terms::variable(variable), |(_, value)| value.clone())
    }

    pub fn set(&mut self, variable: &Variable, value: Expression) {
        Rc::make_mut(&mut self.store).insert(variable.slot(), (variable.clone(), value));
    }

    pub fn written(&self) -> impl Iterator<Item = &Variable> {
        self.store.values().map(|(variable, _)| variable)
    }

    fn substituted(&self, expression: &Expression) -> Option<Expression> {
        if is_too_large(expression) {
            return None;
        }
        let known = |variable: &Variable| Some(self.store.get(&variable.slot())?.1.clone());
        Some(with_values(expression, &known)).filter(|it| !is_too_large(it))
    }

    fn note_evaluation(&mut self, expression: &Expression) -> Option<()> {
        if let Some(mut evaluated) = self.evaluated.take() {
            evaluated.push(self.substituted(expression)?);
            self.evaluated = Some(evaluated);
        }
        Some(())
    }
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
        let (mut pending, mut stopped) = (vec![(thread, facts)], Vec::new());
        while let Some((mut thread, mut facts)) = pending.pop() {
            let stop = loop {
                let statement = match thread.rest.pop() {
                    None => break Stop::Ended,
                    Some(Task::Run(statement)) => statement,
                    Some(Task::Guard(..)) => continue,
                    Some(Task::Restore(x, outer)) => {
                        thread.set(x, outer);
                        continue;
                    }
                };
                match statement.kind() {
                    StatementKind::While(..) => break Stop::AtLoop(statement),
                    StatementKind::Raise(exception) if !unwind(&mut thread, exception) => {
                        break Stop::Raised(exception);
                    }
                    StatementKind::Skip | StatementKind::Raise(_) => {}
                    // Only its rules say what a declared statement does.
                    StatementKind::Form(..) => return None,
                    StatementKind::Sequence(s1, s2) => thread.rest.extend([Task::Run(s2), Task::Run(s1)]),
                    StatementKind::Handle(s1, exception, s2) => {
                        thread.rest.extend([Task::Guard(exception, s2), Task::Run(s1)])
                    }
                    StatementKind::Assign(_, own)
                    | StatementKind::Let(_, own, _)
                    | StatementKind::If(own, ..) => {
                        if !self.require_value(&thread, own, &mut facts, &mut stopped)? {
                            break Stop::Stuck;
                        }
                        thread.note_evaluation(own)?;
                        let value = self.value(&thread, own)?;
                        pending.extend(self.proceed(statement, value, &mut thread, &mut facts));
                    }
                }
            };
            stopped.push(Branch { facts, thread, stop });
        }
        Some(stopped)
    }

    /// The paths that one unfolding of the loop starts. Each says whether it went into the body.
    pub fn unfold<'p>(&mut self, at_loop: &Branch<'p>) -> Option<Vec<(bool, Branch<'p>)>> {
        let Stop::AtLoop(whole) = at_loop.stop else { return None };
        let StatementKind::While(test, body) = whole.kind() else { return None };
        let (mut facts, mut stuck) = (at_loop.facts.clone(), Vec::new());
        if !self.require_value(&at_loop.thread, test, &mut facts, &mut stuck)? {
            return Some(vec![(false, Branch { stop: Stop::Stuck, ..at_loop.clone() })]);
        }
        let mut branches: Vec<_> = stuck.into_iter().map(|branch| (false, branch)).collect();
        let value = self.value(&at_loop.thread, test)?;
        for (truth, facts) in self.cases(&facts, &value) {
            let mut thread = at_loop.thread.clone();
            thread.note_evaluation(test)?;
            if truth {
                thread.rest.extend([Task::Run(whole), Task::Run(body)]);
            }
            branches.extend(self.run(thread, facts)?.into_iter().map(|branch| (truth, branch)));
        }
        Some(branches)
    }

    /// Some of the paths with a few unfoldings of loops, the shortest first, stopping anywhere.
    pub fn unrolled<'p>(&mut self, thread: Thread<'p>, facts: Facts) -> Vec<Branch<'p>> {
        let mut pending: VecDeque<_> =
            self.run(thread, facts).into_iter().flatten().map(|branch| (0, branch)).collect();
        let (mut finished, mut unfinished) = (Vec::new(), Vec::new());
        while let Some((depth, branch)) =
            pending.pop_front().filter(|_| finished.len() + unfinished.len() < UNROLLED_PATHS)
        {
            match branch.stop {
                Stop::AtLoop(_) if depth < UNROLLINGS => {
                    pending.extend(
                        self.unfold(&branch).into_iter().flatten().map(|(_, next)| (depth + 1, next)),
                    );
                }
                Stop::AtLoop(_) => unfinished.push(branch),
                _ => finished.push(branch),
            }
        }
        finished.extend(unfinished);
        finished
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
        let has_value = self.value(thread, &defined(expression))?;
        let mut cases = self.cases(facts, &has_value);
        let (is_possible, good) = cases.pop()?;
        stopped.extend(cases.pop().map(|(_, facts)| Branch {
            facts,
            thread: thread.clone(),
            stop: Stop::Stuck,
        }));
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
                self.prover.charge(4 * (thread.store.len() + thread.rest.len()) as u64);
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
}

/// Drops what the exception passes over. False if it finds no handler.
fn unwind(thread: &mut Thread, exception: &str) -> bool {
    while let Some(task) = thread.rest.pop() {
        match task {
            Task::Guard(handled, handler) if handled == exception => {
                thread.rest.push(Task::Run(handler));
                return true;
            }
            Task::Restore(x, outer) => thread.set(x, outer),
            _ => {}
        }
    }
    false
}
