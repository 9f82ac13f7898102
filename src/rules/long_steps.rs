//! The small steps of one run whose search is long, as that of a `protect` or of a bad rule can be.
//!
//! The run does such a search a portion at a time, so that no answer has to wait for all of it. The result is kept,
//! since a view asks about each step many times.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use super::Successors;
use super::memo::Memo;
use super::successors::{Finder, PORTION};

#[derive(Default)]
pub struct LongSteps<'p> {
    pub known: Memo<Successors<'p>>,
    /// The search for the step that the run has come to, and the first step that can still need one.
    unfinished: RefCell<Option<(u64, Finder<'p>)>>,
    first_unknown: Cell<u64>,
}

impl<'p> LongSteps<'p> {
    /// Whether the search after so many steps is known to be long.
    pub fn has(&self, step: u64) -> bool {
        self.known.get(step).is_some()
            || self.unfinished.borrow().as_ref().is_some_and(|(own, _)| *own == step)
    }

    /// The successors after so many steps. `None` if their search is not finished by one more portion.
    pub fn find(&self, step: u64, start: &dyn Fn() -> Finder<'p>) -> Option<Rc<Successors<'p>>> {
        if let Some(known) = self.known.get(step) {
            return Some(known);
        }
        // A replay cannot be interrupted, so it finds at once what has been forgotten.
        let all = if step < self.first_unknown.get() {
            start().go_on(u64::MAX)?
        } else {
            let mut unfinished = self.unfinished.borrow_mut();
            let all = unfinished.get_or_insert_with(|| (step, start())).1.go_on(PORTION)?;
            *unfinished = None;
            self.first_unknown.set(step + 1);
            all
        };
        let all = Rc::new(all);
        self.known.keep(step, all.weight(), &all);
        Some(all)
    }
}
