//! A program with all that decides its run.

use serde::{Deserialize, Deserializer, Serialize, de};

use crate::rules::forms_under;
use crate::semantics::Choice;
pub use crate::semantics::{RuleSet, Scope, Semantics, Strategy, Unset};
use crate::syntax::Forms;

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
    /// The text of a rule file, to follow in place of `rules`.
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

impl Job {
    /// The statements that its program may use, even while its rule file has a mistake.
    pub fn forms(&self) -> Forms {
        forms_under(self.rule_file.as_deref())
    }
}

/// Links and scripts give `rules` as a rule set's name or as a file's text. Every file has a space, and no name has.
pub fn is_rule_file(rules: &str) -> bool {
    rules.trim().contains(char::is_whitespace)
}

/// Reads a job as a script gives it.
pub(super) fn given_job<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Job, D::Error> {
    #[derive(Deserialize)]
    struct Given {
        rules: Option<String>,
        #[serde(flatten)]
        job: Job,
    }
    let Given { rules, mut job } = Given::deserialize(deserializer)?;
    job.rule_file = None;
    match rules {
        Some(text) if is_rule_file(&text) => job.rule_file = Some(text),
        Some(name) => {
            let unknown = || de::Error::custom(format!("`{name}` is neither a rule set nor a rule file"));
            job.rules = RuleSet::from_name(&name).ok_or_else(unknown)?;
        }
        None => {}
    }
    Ok(job)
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
