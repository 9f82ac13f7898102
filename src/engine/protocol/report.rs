//! The objects that `--json` prints and `window.meanwhile` returns. Their fields are promised.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::IN_THE_OTHER;
use crate::rules::built_in_forms;
use crate::syntax::{Span, Variables, parse_program};

/// Starts a message whose line and column are in the starting state, and not in the program.
pub const IN_THE_STATE: &str = "In the starting state: ";

/// These start a message whose line and column are in the input, and in the range.
pub const IN_THE_INPUT: &str = "In the input: ";
pub const IN_THE_RANGE: &str = "In the range: ";

/// Starts a message whose line and column are in a rule file.
pub const IN_THE_RULES: &str = "In the rules: ";

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct RunReport {
    pub outcome: Outcome,
    /// Why the run ended as it did, unless it terminated.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<Message>,
    /// Where no rule applies, the rules that came close and what failed in each, as indented lines.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub near_misses: Vec<String>,
    pub state: BTreeMap<String, String>,
    /// What the run has printed, also if it did not terminate.
    pub output: Vec<String>,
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

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct RefusalReport {
    pub error: Message,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub warnings: Vec<Message>,
}

impl RefusalReport {
    /// An error in `code` comes with its warnings, since a misread body is often why a run meets a limit.
    pub fn new(error: Message, code: &str) -> RefusalReport {
        let is_elsewhere = [IN_THE_STATE, IN_THE_INPUT, IN_THE_RANGE, IN_THE_OTHER, IN_THE_RULES]
            .iter()
            .any(|start| error.message.starts_with(start));
        let warnings = match parse_program(code, &built_in_forms(), &mut Variables::default()) {
            Ok(parsed) if !is_elsewhere => parsed.warnings,
            _ => Vec::new(),
        };
        let warnings = warnings.into_iter().map(|it| Message::at(code, it.span, it.message)).collect();
        RefusalReport { error, warnings }
    }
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
