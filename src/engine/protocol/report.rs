//! The objects that `--json` prints and `window.meanwhile` returns. Their fields are promised.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct RunReport {
    pub outcome: Outcome,
    /// Why the run ended as it did, unless it terminated.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub reason: Option<Message>,
    pub state: BTreeMap<String, String>,
    pub steps: u64,
    pub warnings: Vec<Message>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Outcome {
    Terminated,
    Stuck,
    Raised,
    Loops,
    OutOfSteps,
    Undecided,
}

/// Words about a place, counted from 1.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Message {
    pub message: String,
    pub line: usize,
    pub column: usize,
}
