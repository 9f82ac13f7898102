//! What the tests on generated cases share: their seed, and a count of the cases that they judge.

use std::cell::Cell;

const DEFAULT_SEED: u64 = 2024;

/// The same on every run, unless `MEANWHILE_SEED` gives another. A test that fails shows it.
pub fn seed() -> u64 {
    let seed = match std::env::var("MEANWHILE_SEED") {
        Ok(text) => {
            text.parse().unwrap_or_else(|_| panic!("MEANWHILE_SEED is `{text}`, not a natural number"))
        }
        Err(_) => DEFAULT_SEED,
    };
    println!("MEANWHILE_SEED={seed}");
    seed
}

/// Counts the cases on which a test has come to a verdict, so that it cannot pass by skipping them all.
#[derive(Default)]
pub struct Tally(Cell<usize>);

impl Tally {
    pub fn count(&self) {
        self.0.set(self.0.get() + 1);
    }

    /// The floor must hold for any seed, so about half of the usual count is a good one.
    #[track_caller]
    pub fn assert_at_least(&self, floor: usize, what: &str) {
        let count = self.0.get();
        println!("{count} {what}");
        assert!(count >= floor, "There were only {count} {what}, and the test needs {floor}.");
    }
}
