//! What costly searches have found. The copies of a run share it, so a replay does not search again.

use std::cell::RefCell;
use std::rc::Rc;

/// In inferences, of some hundred bytes each.
const MOST_WEIGHT: usize = 40_000;
const LEAST_WEIGHT: usize = 16;

/// Each entry has the place in the run that it is for, and its weight. The oldest is first.
pub struct Memo<T>(RefCell<Vec<(u64, usize, Rc<T>)>>);

impl<T> Default for Memo<T> {
    fn default() -> Self {
        Memo(RefCell::default())
    }
}

impl<T> Memo<T> {
    pub fn get(&self, place: u64) -> Option<Rc<T>> {
        self.0.borrow().iter().rfind(|(own, ..)| *own == place).map(|(.., found)| found.clone())
    }

    /// The oldest entries make room for it.
    pub fn keep(&self, place: u64, weight: usize, found: &Rc<T>) {
        let mut entries = self.0.borrow_mut();
        let mut total = weight + entries.iter().map(|(_, weight, _)| weight).sum::<usize>();
        while total > MOST_WEIGHT && !entries.is_empty() {
            total -= entries.remove(0).1;
        }
        entries.push((place, weight.max(LEAST_WEIGHT), found.clone()));
    }
}
