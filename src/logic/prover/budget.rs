//! Counts work instead of time, so that an answer is the same on every machine.

pub struct Budget {
    left: u64,
}

/// The work is too much, or is of a kind that the prover does not do. Nothing follows from it.
#[derive(Debug, PartialEq)]
pub struct GaveUp;

impl Budget {
    pub fn new(units: u64) -> Budget {
        Budget { left: units }
    }

    /// Pays for work that is about to be done.
    pub fn spend(&mut self, units: u64) -> Result<(), GaveUp> {
        let is_covered = units <= self.left;
        self.left = self.left.saturating_sub(units);
        if is_covered { Ok(()) } else { Err(GaveUp) }
    }

    /// Pays for `count` pieces of work that are alike.
    pub fn spend_each(&mut self, count: usize, units: u64) -> Result<(), GaveUp> {
        self.spend(units.saturating_mul(count as u64))
    }

    pub fn left(&self) -> u64 {
        self.left
    }

    pub fn is_spent(&self) -> bool {
        self.left == 0
    }

    /// Sets up to `units` aside for one task.
    pub fn lend(&mut self, units: u64) -> Budget {
        let left = units.min(self.left);
        self.left -= left;
        Budget { left }
    }

    pub fn take_back(&mut self, unused: Budget) {
        self.left += unused.left;
    }
}
