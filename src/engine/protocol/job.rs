//! A program with all that decides its run.

use serde::{Deserialize, Serialize};

pub use crate::semantics::{RuleSet, Scope, Semantics, Strategy, Unset};

pub const DEFAULT_STEPS: u64 = 10_000_000;

pub const DEFAULT_RANGE: &str = "-2..2";

/// The largest count of steps that JavaScript holds exactly.
pub const MAX_STEPS: u64 = (1 << 53) - 1;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Job {
    pub code: String,
    /// The starting values as typed, such as `x=5, y=-7`.
    pub state: String,
    pub semantics: Semantics,
    pub rules: RuleSet,
    /// The text of a rule file, to follow in place of `rules`. Only the command line gives one.
    #[serde(skip)]
    pub rule_file: Option<String>,
    pub unset: Unset,
    pub strategy: Strategy,
    pub scope: Scope,
    /// The integers that `read` takes, as typed, such as `3, 4`.
    pub input: String,
    /// The integers that `havoc` offers, as typed, such as `1..6`. Blank means [`DEFAULT_RANGE`].
    pub range: String,
    /// The option to take at each point that has several, counted from 1. After these, the first is taken.
    pub choices: Vec<u32>,
    /// The budget.
    pub steps: u64,
}

impl Default for Job {
    fn default() -> Job {
        Job {
            code: String::new(),
            state: String::new(),
            semantics: Semantics::default(),
            rules: RuleSet::default(),
            rule_file: None,
            unset: Unset::default(),
            strategy: Strategy::default(),
            scope: Scope::default(),
            input: String::new(),
            range: String::new(),
            choices: Vec::new(),
            steps: DEFAULT_STEPS,
        }
    }
}
