//! Practice: the student works out the next step before seeing it.

use serde::{Deserialize, Serialize};

use crate::notation::Formula;

/// The feedback on an attempt that names no rule.
pub const NO_RULE: &str = "Choose a rule.";

/// What there is to know in order to ask for the next step. It gives nothing away but the hints.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Exercise {
    /// The names of the rules to choose from.
    pub rules: Vec<Formula>,
    /// Whether a configuration has code and a stack, and not a statement.
    pub is_machine: bool,
    /// The current statement or code as it would be typed, with its names, to start an answer from.
    pub current: String,
    /// Each says more than the one before.
    pub hints: Vec<String>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Attempt {
    /// An index into [`Exercise::rules`].
    pub rule: Option<usize>,
    /// The statement or the code that is left. Blank if none is.
    pub statement: String,
    /// The variables that are not mentioned are unchanged.
    pub state: String,
    /// Top first.
    pub stack: String,
}

/// What is wrong with each part of an attempt, in words. `None` for a part that is right.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Feedback {
    pub rule: Option<String>,
    pub statement: Option<String>,
    pub state: Option<String>,
    pub stack: Option<String>,
    /// At a fork, the fork's index and the option that the attempt is marked against. See [`Fork`](super::Fork).
    pub option: Option<(usize, u32)>,
}
