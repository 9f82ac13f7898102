//! Finds what a pair of nodes does next, for all values of the tests.
//!
//! The cases are the leaves of a decision tree. A test is only decided when a run comes to it, so a case
//! covers all the atoms that differ in tests which neither side looks at.

use std::rc::Rc;

use super::automaton::{Automaton, Node, PAUSE};
use super::{Limit, MOST_STEPS};
use crate::logic::symbolic::{Explorer, Facts, Thread};
use crate::logic::terms::{binary, not};
use crate::syntax::{Expression, Operator};

/// Where a side comes to a halt.
#[derive(Clone, PartialEq)]
pub enum Stop {
    End(Option<Rc<str>>),
    Stuck,
    /// It goes round a loop without doing anything.
    Spins,
    /// An action and the node after it.
    Act(usize, usize),
}

pub struct Decision<'a> {
    pub test: &'a Expression,
    pub truth: bool,
    /// Whether the earlier decisions leave it no other value.
    pub is_forced: bool,
    /// The state in which it was asked.
    thread: Thread<'a>,
    /// The test in terms of the state that the pair starts from. A letter has none.
    value: Option<Expression>,
}

pub struct Cases<'a> {
    automaton: &'a Automaton,
    explorer: &'a mut Explorer,
    /// Those of the current case.
    pub decisions: Vec<Decision<'a>>,
    steps: usize,
}

impl<'a> Cases<'a> {
    pub fn new(automaton: &'a Automaton, explorer: &'a mut Explorer) -> Self {
        Cases { automaton, explorer, decisions: Vec::new(), steps: 0 }
    }

    /// Where the two sides stop in the current case, and whether they are then in the same state.
    pub fn follow(&mut self, nodes: [usize; 2]) -> Result<([Stop; 2], bool), Limit> {
        let [mut left, mut right] = self.automaton.programs.each_ref().map(Thread::start);
        let stops = [self.walk(nodes[0], &mut left)?, self.walk(nodes[1], &mut right)?];
        Ok((stops, self.have_same_state(&left, &right)))
    }

    /// Goes on to the pair's next case. False if there is none, and then the first of any pair is current.
    pub fn advance(&mut self) -> bool {
        while let Some(last) = self.decisions.last_mut() {
            if last.truth && !last.is_forced {
                last.truth = false;
                return true;
            }
            self.decisions.pop();
        }
        false
    }

    pub fn charge(&mut self, steps: usize) -> Result<(), Limit> {
        self.steps += steps;
        if self.steps > MOST_STEPS { Err(Limit::Steps) } else { Ok(()) }
    }

    fn walk(&mut self, mut node: usize, thread: &mut Thread<'a>) -> Result<Stop, Limit> {
        let mut heads = Vec::new();
        loop {
            self.charge(1 + heads.len())?;
            node = match &self.automaton.nodes[node] {
                Node::Stuck => return Ok(Stop::Stuck),
                Node::End(exception) => return Ok(Stop::End(exception.clone())),
                Node::Act(action, next) => return Ok(Stop::Act(*action, *next)),
                Node::Head(_) if heads.contains(&node) => {
                    // If nothing has changed, the tests will lead back here every time.
                    let has_assigned = thread.written().next().is_some();
                    return Ok(if has_assigned { Stop::Act(PAUSE, node) } else { Stop::Spins });
                }
                Node::Head(next) => {
                    heads.push(node);
                    *next
                }
                Node::Test(test, yes, no) => *if self.decide(test, thread)? { yes } else { no },
                Node::Assign(pairs, next) => {
                    let before = thread.clone();
                    for (x, a) in pairs {
                        thread.set(x, self.explorer.value(&before, a).ok_or(Limit::Prover)?);
                    }
                    *next
                }
            };
        }
    }

    /// The value of the test in the current case. One that is still open is first taken to be true.
    fn decide(&mut self, test: &'a Expression, thread: &Thread<'a>) -> Result<bool, Limit> {
        self.charge(self.decisions.len())?;
        let value = match test.letter() {
            Some(_) => None,
            None => Some(self.explorer.value(thread, test).ok_or(Limit::Prover)?),
        };
        for index in 0..self.decisions.len() {
            let earlier = &self.decisions[index];
            let is_same = match &value {
                Some(_) => earlier.value == value,
                None => {
                    earlier.test.letter() == test.letter()
                        && self.have_same_state(&earlier.thread.clone(), thread)
                }
            };
            if is_same {
                return Ok(self.decisions[index].truth);
            }
        }
        let forced = value.as_ref().and_then(|value| {
            let facts = self.facts();
            [true, false].into_iter().find(|truth| self.explorer.entails(&facts, &claim(value, *truth)))
        });
        let truth = forced.unwrap_or(true);
        self.decisions.push(Decision {
            test,
            truth,
            is_forced: forced.is_some(),
            thread: thread.clone(),
            value,
        });
        Ok(truth)
    }

    fn have_same_state(&mut self, left: &Thread, right: &Thread) -> bool {
        left.written().chain(right.written()).all(|variable| {
            let (one, other) = (left.get(variable), right.get(variable));
            self.explorer.prover.charge(10);
            one == other || self.explorer.entails(&self.facts(), &binary(Operator::Equal, &one, &other))
        })
    }

    fn facts(&self) -> Facts {
        self.decisions.iter().filter_map(|it| Some(claim(it.value.as_ref()?, it.truth))).collect()
    }
}

/// That the test has this value.
pub fn claim(test: &Expression, truth: bool) -> Expression {
    if truth { test.clone() } else { not(test) }
}
