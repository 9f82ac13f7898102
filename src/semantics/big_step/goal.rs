//! A goal that is still open in a derivation.
//!
//! A last premise ends in the same state as its conclusion, so it takes the conclusion's place
//! among the goals, and a loop of any length needs no more memory.

use crate::syntax::Statement;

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

/// By place in the program. Comparing the text would take as long as the rest of the program, at every loop.
impl PartialEq for Task<'_> {
    fn eq(&self, other: &Self) -> bool {
        use Task::*;
        match (*self, *other) {
            (Execute(a), Execute(b)) | (UseValue(a), UseValue(b)) | (Guard(a), Guard(b)) => a.is(b),
            (Combine(m), Combine(n)) => m == n,
            (Evaluate, Evaluate) | (Restore, Restore) => true,
            _ => false,
        }
    }
}
