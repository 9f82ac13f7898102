//! The goals that are still open in a derivation.
//!
//! A last premise ends in the same state as its conclusion, so it takes the conclusion's place
//! among the goals, and a loop of any length needs no more memory.

use crate::semantics::stack::Stack;
use crate::syntax::Statement;

#[derive(Clone)]
pub struct Goals<'p> {
    /// It is kept apart from the others, since every step reads it and most steps write it.
    pub next: Goal<'p>,
    /// The first is what is left when all are derived.
    later: Stack<Goal<'p>>,
}

#[derive(Clone, Copy)]
pub struct Goal<'p> {
    pub task: Task<'p>,
    /// The index of the step that set the task.
    pub set_at: u64,
    /// How many rules have been used on the goals that had this place before.
    pub link: u64,
}

#[derive(Clone, Copy)]
pub enum Task<'p> {
    Execute(&'p Statement),
    Evaluate,
    /// No goal is left.
    Rest,
    // The others are what is left of a rule when one of its premises has been derived.
    /// The statement's own expression has its value.
    UseValue(&'p Statement),
    /// So many of the expression's parts have their values.
    Combine(usize),
    /// The body of a `let` has run.
    Restore,
    /// The first part of `begin S₁ handle e: S₂ end` has run. This is the whole.
    Guard(&'p Statement),
}

impl<'p> Goals<'p> {
    pub fn new(root: Task<'p>) -> Self {
        let goal = |task| Goal { task, set_at: 0, link: 0 };
        let mut later = Stack::new(goal(Task::Rest));
        later.push(goal(Task::Rest));
        Goals { next: goal(root), later }
    }

    pub fn count(&self) -> usize {
        self.later.len()
    }

    /// The root's place is 0, and the next goal has the highest.
    pub fn at(&self, place: usize) -> Option<&Goal<'p>> {
        if place + 1 == self.count() { Some(&self.next) } else { self.later.get(place + 1) }
    }

    pub fn have_same_tasks(&self, other: &Self) -> bool {
        self.count() == other.count()
            && self.next.task == other.next.task
            && self.later.iter().zip(other.later.iter()).rev().all(|(a, b)| a.task == b.task)
    }

    #[inline(always)]
    pub fn pop(&mut self) {
        if let Some(goal) = self.later.pop() {
            self.next = goal;
        }
    }

    /// Puts `rest` in the next goal's place, and `first` before it.
    #[inline(always)]
    pub fn split(&mut self, first: Task<'p>, rest: Task<'p>, step: u64) {
        self.later.push(Goal { task: rest, set_at: step, link: self.next.link });
        self.next = Goal { task: first, set_at: step, link: 0 };
    }
}

/// Statements are compared by their place in the program. Comparing the text would take as long as the rest of the program, at every loop.
impl PartialEq for Task<'_> {
    fn eq(&self, other: &Self) -> bool {
        use Task::*;
        match (*self, *other) {
            (Execute(a), Execute(b)) | (UseValue(a), UseValue(b)) | (Guard(a), Guard(b)) => a.is(b),
            (Combine(m), Combine(n)) => m == n,
            (Evaluate, Evaluate) | (Rest, Rest) | (Restore, Restore) => true,
            _ => false,
        }
    }
}
