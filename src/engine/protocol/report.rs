//! The objects that `--json` prints and `window.meanwhile` returns. Their fields are promised.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::syntax::Span;

/// Starts a message whose line and column are in the starting state, and not in the program.
pub const IN_THE_STATE: &str = "In the starting state: ";

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct RunReport {
    pub outcome: Outcome,
    /// Why the run ended as it did, unless it terminated.
    #[serde(skip_serializing_if = "Option::is_none")]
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

impl Message {
    pub fn at(source: &str, span: Span, message: String) -> Message {
        let (line, column) = span.line_and_column(source);
        Message { message, line, column }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct TracedConfiguration {
    /// `None` for a bare state. The machine's is its code.
    pub statement: Option<String>,
    /// The machine's stack, top first.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub stack: Option<Vec<String>>,
    pub state: BTreeMap<String, String>,
    /// The rules of the step that led here, outermost first.
    pub rules: Vec<String>,
}
