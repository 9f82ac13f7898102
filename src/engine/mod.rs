//! Answers requests. Knows nothing of browsers, files or clocks.

pub mod protocol;
