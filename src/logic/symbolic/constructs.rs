//! Symbolic execution of the built-in statements beyond the core.

use super::{Decision, Explorer, Facts, OtherPaths, Task, Thread};
use crate::logic::Obstacle;
use crate::logic::terms::evaluates_to;
use crate::syntax::{Construct, Expression, Statement, Variable};

/// Whether the path that is being followed goes on.
type Passage = Result<(), Obstacle>;

impl Explorer {
    /// Takes the thread past the statement, or into it. `None` also for a form that only its rules give a meaning.
    pub(super) fn construct<'p>(
        &mut self,
        statement: &'p Statement,
        thread: &mut Thread<'p>,
        facts: &mut Facts,
        others: &mut OtherPaths<'p>,
    ) -> Option<Passage> {
        match statement.construct()? {
            Construct::Repeat { body, .. } | Construct::DoWhile { body, .. } => {
                thread.rest.extend([Task::Again(statement), Task::Run(body)]);
            }
            Construct::WhileAny(_) => thread.rest.push(Task::Again(statement)),
            Construct::For { from, to, .. } => {
                let [next, last] = self.counters(thread);
                thread.rest.push(Task::Again(statement));
                return self.assign_all(&[(&next, from), (&last, to)], thread, facts, others);
            }
            Construct::Simultaneous(pairs) => return self.assign_all(&pairs, thread, facts, others),
            Construct::Abort => return Some(Err(Obstacle::Other)),
            Construct::Assert(test) | Construct::Assume(test) => {
                let (holds, obstacle) = (evaluates_to(test, true), Obstacle::at(statement));
                if !self.require(thread, (&holds, obstacle), facts, &mut others.stopped)? {
                    return Some(Err(obstacle));
                }
            }
            // Two equal sides lead to one configuration, so a run has no choice to make.
            Construct::Or(s1, s2) | Construct::IfAny(s1, s2) if s1 == s2 => thread.rest.push(Task::Run(s1)),
            Construct::Or(s1, s2) | Construct::IfAny(s1, s2) => {
                let mut second = self.fork(thread, facts)?;
                thread.rest.push(Task::Run(s1));
                second.rest.push(Task::Run(s2));
                others.pending.push((second, facts.clone()));
            }
            Construct::Havoc(x) => {
                let value = self.unknown();
                thread.decisions.push(Decision::Value(value.clone()));
                thread.set(x, value);
            }
            Construct::Other => return None,
        }
        Some(Ok(()))
    }

    /// Lets the thread take the first of two options, and gives a copy that takes the second.
    pub(super) fn fork<'p>(&mut self, thread: &mut Thread<'p>, facts: &Facts) -> Option<Thread<'p>> {
        self.prover.charge(200 + 8 * (thread.weight() + facts.len()) as u64);
        let mut second = thread.clone();
        thread.decisions.push(Decision::First);
        second.decisions.push(Decision::Second);
        (!self.prover.is_spent()).then_some(second)
    }

    /// Evaluates all the expressions before it sets any variable.
    fn assign_all<'p>(
        &mut self,
        pairs: &[(&Variable, &Expression)],
        thread: &mut Thread<'p>,
        facts: &mut Facts,
        others: &mut OtherPaths<'p>,
    ) -> Option<Passage> {
        let mut values = Vec::new();
        for (_, a) in pairs {
            if !self.require_value(thread, a, facts, &mut others.stopped)? {
                return Some(Err(Obstacle::Other));
            }
            values.push(self.value(thread, a)?);
        }
        pairs.iter().zip(values).for_each(|((x, _), value)| thread.set(x, value));
        Some(Ok(()))
    }
}
