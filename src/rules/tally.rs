//! Which rules the searches have used.

use std::cell::RefCell;

use super::Rule;

/// It has their addresses, in order.
#[derive(Default)]
pub struct Tally(RefCell<Vec<usize>>);

impl Tally {
    pub fn add(&self, rule: &Rule) {
        if let Err(place) = self.place_of(rule) {
            self.0.borrow_mut().insert(place, std::ptr::from_ref(rule).addr());
        }
    }

    pub fn has(&self, rule: &Rule) -> bool {
        self.place_of(rule).is_ok()
    }

    fn place_of(&self, rule: &Rule) -> Result<usize, usize> {
        self.0.borrow().binary_search(&std::ptr::from_ref(rule).addr())
    }
}
