//! Takes a symbolic run through a loop, one round at a time.

use std::collections::VecDeque;

use super::{Branch, Explorer, Facts, Stop, Task, Thread};
use crate::logic::Obstacle;
use crate::logic::terms::{self, binary, goes_on, successor};
use crate::semantics::Loop;
use crate::syntax::{BuiltIn, Construct, Expression, Operator, Statement, Variable};

/// How often loops are unfolded on one path, and how many paths are followed, in search of a failure.
const UNROLLINGS: usize = 6;
const UNROLLED_PATHS: usize = 48;

impl Explorer {
    /// The paths that one unfolding of the loop starts. Each says whether it went into the body.
    pub fn unfold<'p>(&mut self, at_loop: &Branch<'p>) -> Option<Vec<(bool, Branch<'p>)>> {
        let Stop::AtLoop(whole) = at_loop.stop else { return None };
        let (mut thread, mut facts, mut stuck) = (at_loop.thread.clone(), at_loop.facts.clone(), Vec::new());
        let mut ways = Vec::new();
        if let Some(test) = self.test_of(&thread, whole) {
            if !self.require_value(&thread, &test, &mut facts, &mut stuck)? {
                return Some(vec![(false, Branch { stop: Stop::Stuck(Obstacle::Other), ..at_loop.clone() })]);
            }
            let value = self.value(&thread, &test)?;
            thread.note_evaluation(&test)?;
            for (is_entered, facts) in self.cases(&facts, &value) {
                ways.push((is_entered, thread.clone(), facts));
            }
        } else {
            ways.push((false, self.fork(&mut thread, &facts)?, facts.clone()));
            ways.push((true, thread, facts));
        }
        let mut branches: Vec<_> = stuck.into_iter().map(|branch| (false, branch)).collect();
        for (is_entered, mut thread, facts) in ways {
            if is_entered {
                self.enter(&mut thread, whole)?;
            } else {
                self.leave(&mut thread, whole);
            }
            branches.extend(self.run(thread, facts)?.into_iter().map(|branch| (is_entered, branch)));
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

    /// True where the loop that the thread is at goes round again. `None` for `while *`, which may always do either.
    pub fn test_of(&mut self, thread: &Thread, whole: &Statement) -> Option<Expression> {
        if !is_for(whole) {
            return Loop::of(whole).map(goes_on);
        }
        let [next, last] = self.counters(thread).each_ref().map(terms::variable);
        Some(binary(Operator::LessOrEqual, &next, &last))
    }

    /// The hidden variables of the `for` that the thread is at: the values for its next round and for its last.
    ///
    /// They are named by how many such loops are around it, so two programs that run in step use the same ones.
    pub fn counters(&mut self, thread: &Thread) -> [Variable; 2] {
        let depth = thread.rest.iter().filter(|it| matches!(it, Task::Again(outer) if is_for(outer))).count();
        ["next", "last"].map(|name| self.variables.intern(&format!("#{name}{depth}")))
    }

    /// Ends the loop that the thread is at.
    pub fn leave(&mut self, thread: &mut Thread, whole: &Statement) {
        if is_for(whole) {
            self.counters(thread).iter().for_each(|it| thread.forget(it));
        }
    }

    fn enter<'p>(&mut self, thread: &mut Thread<'p>, whole: &'p Statement) -> Option<()> {
        if let Some(Construct::For { counter, .. }) = whole.construct() {
            let [next, _] = self.counters(thread);
            thread.set(counter, thread.get(&next));
            thread.set(&next, self.value(thread, &successor(&next))?);
        }
        thread.rest.extend([Task::Again(whole), Task::Run(whole.kind().parts().next()?)]);
        Some(())
    }
}

fn is_for(statement: &Statement) -> bool {
    statement.built_in() == Some(BuiltIn::For)
}
