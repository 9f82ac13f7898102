//! One line on standard error that says how far a long command has come, if that is a terminal.

use std::io::{self, IsTerminal, Write};
use std::time::{Duration, Instant};

/// A command that is over sooner shows no progress.
const PATIENCE: Duration = Duration::from_millis(300);

pub struct Meter {
    started: Option<Instant>,
    /// The number of characters that it has on the screen.
    width: usize,
}

impl Meter {
    pub fn start() -> Meter {
        Meter { started: io::stderr().is_terminal().then(Instant::now), width: 0 }
    }

    pub fn show(&mut self, progress: &str) {
        if self.started.is_some_and(|started| started.elapsed() >= PATIENCE) {
            let line = format!("{progress} Ctrl-C stops.");
            self.width = line.len();
            let _ = write!(io::stderr(), "{line}");
        }
    }

    pub fn erase(&mut self) {
        if self.width > 0 {
            let _ = write!(io::stderr(), "\r{}\r", " ".repeat(std::mem::take(&mut self.width)));
        }
    }
}
