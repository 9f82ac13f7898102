//! Measures work. The engine has no clock, so that its answers are the same on every machine.

/// A count of the work that has been done, in units of about one step.
#[derive(Clone, Debug, Default)]
pub struct Fuel {
    spent: u64,
}

impl Fuel {
    pub fn spend(&mut self, work: usize) {
        self.spent += work as u64;
    }

    pub fn spent(&self) -> u64 {
        self.spent
    }
}
