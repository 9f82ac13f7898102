//! Notices that a configuration has come back, in constant memory.

use super::Stepper;

/// This is Brent's method: it compares with one earlier configuration, which is replaced at doubling distances.
pub struct CycleDetector<M> {
    earlier: M,
    step: u64,
    /// The states differed in this slot last time, so it is mostly the only one that has to be compared.
    suspect_slot: usize,
}

impl<M: Stepper> CycleDetector<M> {
    pub fn new(start: &M) -> Self {
        CycleDetector { earlier: start.clone(), step: 0, suspect_slot: 0 }
    }

    /// Returns an earlier step whose configuration was `now`. It need not be the first that came back.
    pub fn check(&mut self, now: &M, step: u64) -> Option<u64> {
        // Mostly one word shows that the states differ, and it is not yet time to replace the earlier one.
        let word = now.state().word_in(self.suspect_slot);
        let differs = word.is_some() && word != self.earlier.state().word_in(self.suspect_slot);
        if differs && step <= 2 * self.step { None } else { self.check_in_full(now, step) }
    }

    #[inline(never)]
    fn check_in_full(&mut self, now: &M, step: u64) -> Option<u64> {
        let (state, earlier) = (now.state(), self.earlier.state());
        if state.value_in(self.suspect_slot) == earlier.value_in(self.suspect_slot) {
            match state.first_difference(earlier) {
                Some(slot) => self.suspect_slot = slot,
                None if now.has_same_control(&self.earlier) => return Some(self.step),
                None => {}
            }
        }
        if step > 2 * self.step {
            (self.earlier, self.step) = (now.clone(), step);
        }
        None
    }
}
