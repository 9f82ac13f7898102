//! Notices that a configuration has come back, in constant memory.

use super::Stepper;

/// Brent's method: compare with one earlier configuration, which is replaced at doubling distances.
pub struct Watch<M> {
    earlier: M,
    step: u64,
    /// A slot whose value probably differs from the earlier one, and that value if it is a word.
    suspect_slot: usize,
    suspect_word: Option<i64>,
}

impl<M: Stepper> Watch<M> {
    pub fn new(start: &M) -> Self {
        Watch { earlier: start.clone(), step: 0, suspect_slot: 0, suspect_word: start.state().word_in(0) }
    }

    /// An earlier step whose configuration was `now`. It need not be the first that came back.
    #[inline(always)]
    pub fn sees_repetition(&mut self, now: &M, step: u64) -> Option<u64> {
        match now.state().word_in(self.suspect_slot) {
            word @ Some(_) if word != self.suspect_word && step <= 2 * self.step => None,
            _ => self.is_repetition(now, step).then_some(self.step),
        }
    }

    #[cold]
    #[inline(never)]
    fn is_repetition(&mut self, now: &M, step: u64) -> bool {
        if now.is_same(&self.earlier, &mut self.suspect_slot) {
            return true;
        }
        if step > 2 * self.step {
            (self.earlier, self.step) = (now.clone(), step);
        }
        self.suspect_word = self.earlier.state().word_in(self.suspect_slot);
        false
    }
}
