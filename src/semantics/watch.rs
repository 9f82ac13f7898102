//! Notices that a configuration has come back, in constant memory.

use super::Stepper;

/// Brent's method: compare with one earlier configuration, which is replaced at doubling distances.
pub struct Watch<M> {
    earlier: M,
    step: u64,
    suspect_slot: usize,
}

impl<M: Stepper> Watch<M> {
    pub fn new(start: &M) -> Self {
        Watch { earlier: start.clone(), step: 0, suspect_slot: 0 }
    }

    /// An earlier step whose configuration was `now`. It need not be the first that came back.
    #[inline(always)]
    pub fn sees_repetition(&mut self, now: &M, step: u64) -> Option<u64> {
        if !now.is_turning_point() {
            return None;
        }
        if now.is_same(&self.earlier, &mut self.suspect_slot) {
            return Some(self.step);
        }
        if step > 2 * self.step {
            self.remember(now, step);
        }
        None
    }

    #[cold]
    #[inline(never)]
    fn remember(&mut self, now: &M, step: u64) {
        (self.earlier, self.step) = (now.clone(), step);
    }
}
