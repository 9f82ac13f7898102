//! What the tests on generated cases share: their seed, and a count of the cases that they judge.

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
