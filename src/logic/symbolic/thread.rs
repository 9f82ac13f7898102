//! A symbolic run in progress.

use std::collections::BTreeMap;
use std::rc::Rc;

use crate::logic::terms::{self, is_too_large, with_values};
use crate::syntax::{Expression, Statement, Variable};

#[derive(Clone)]
pub struct Thread<'p> {
    /// The variables that have been written, by slot, in terms of the starting state.
    store: Rc<BTreeMap<usize, (Variable, Expression)>>,
    /// The next is last.
    pub rest: Vec<Task<'p>>,
    /// Each expression that has been evaluated, in terms of the starting state and not simplified.
    /// `None` if that is not asked for.
    pub evaluated: Option<Vec<Expression>>,
    /// What has been chosen so far, where the program leaves a choice.
    pub decisions: Vec<Decision>,
}

#[derive(Clone, PartialEq)]
pub enum Task<'p> {
    Run(&'p Statement),
    /// Let this loop, which has been entered, decide on another round.
    Again(&'p Statement),
    Restore(&'p Variable, Expression),
    Guard(&'p str, &'p Statement),
}

#[derive(Clone)]
pub enum Decision {
    /// The left side or the true branch.
    First,
    Second,
    /// A `havoc` gave the value of this unknown.
    Value(Expression),
}

impl<'p> Thread<'p> {
    pub fn start(statement: &'p Statement) -> Self {
        Thread {
            store: Rc::default(),
            rest: vec![Task::Run(statement)],
            evaluated: None,
            decisions: Vec::new(),
        }
    }

    pub fn get(&self, variable: &Variable) -> Expression {
        self.store.get(&variable.slot()).map_or_else(|| terms::variable(variable), |(_, value)| value.clone())
    }

    pub fn set(&mut self, variable: &Variable, value: Expression) {
        Rc::make_mut(&mut self.store).insert(variable.slot(), (variable.clone(), value));
    }

    /// Leaves the variable as if it had never been written.
    pub(super) fn forget(&mut self, variable: &Variable) {
        self.set(variable, terms::variable(variable));
    }

    pub fn written(&self) -> impl Iterator<Item = &Variable> {
        self.store.values().map(|(variable, _)| variable)
    }

    /// About what it costs to copy.
    pub(super) fn weight(&self) -> usize {
        self.store.len() + self.rest.len() + self.decisions.len()
    }

    pub(super) fn substituted(&self, expression: &Expression) -> Option<Expression> {
        if is_too_large(expression) {
            return None;
        }
        let known = |variable: &Variable| Some(self.store.get(&variable.slot())?.1.clone());
        Some(with_values(expression, &known)).filter(|it| !is_too_large(it))
    }

    pub(super) fn note_evaluation(&mut self, expression: &Expression) -> Option<()> {
        if let Some(mut evaluated) = self.evaluated.take() {
            evaluated.push(self.substituted(expression)?);
            self.evaluated = Some(evaluated);
        }
        Some(())
    }
}
