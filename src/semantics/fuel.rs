//! Measures work. The engine has no clock, so that its answers are the same on every machine.

/// A count of the work that has been done, in units of about one step.
#[derive(Clone, Debug, Default)]
pub struct Fuel {
    spent: u64,
}

#[cfg(test)]
thread_local! {
    static SPENT_BY_ALL: std::cell::Cell<u64> = const { std::cell::Cell::new(0) };
}

impl Fuel {
    /// All the work of this thread, also that which no run is charged for.
    #[cfg(test)]
    pub fn spent_by_all() -> u64 {
        SPENT_BY_ALL.get()
    }

    pub fn spend(&mut self, work: usize) {
        self.spent += work as u64;
        #[cfg(test)]
        SPENT_BY_ALL.set(SPENT_BY_ALL.get() + work as u64);
    }

    /// Counts what another has spent.
    pub fn spend_all(&mut self, spent: u64) {
        self.spent += spent;
    }

    pub fn spent(&self) -> u64 {
        self.spent
    }
}
