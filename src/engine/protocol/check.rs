//! What the tests of a rule file have found: the Check view, and the answer of `check`.

use serde::{Deserialize, Serialize};

use super::{Job, Scene, Target};

/// It has no timeline, so the query's target is not read.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct CheckView {
    pub properties: Vec<PropertyRow>,
    /// Such as `[while] ⇒`. It is empty until the tests are over.
    pub unused_rules: Vec<String>,
    /// What was left out, which rules were never used, and how much a pass is worth.
    pub remarks: Vec<String>,
    /// Whether the tests go on if the same is asked again.
    pub is_growing: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct PropertyRow {
    pub name: String,
    /// What it says, such as "no run of small steps gets stuck".
    pub claim: String,
    pub verdict: Tested,
    pub tests: usize,
    pub planned: usize,
    pub inconclusive: usize,
    /// Those counts in words.
    pub evidence: String,
    pub refutation: Option<Refutation>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Tested {
    NotYet,
    Passed,
    /// Nothing has refuted it, but hardly any test could have.
    Hardly,
    Refuted,
}

/// A counterexample, in texts that can be typed.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Refutation {
    /// The left side of a law, with the right side as the other.
    pub program: String,
    pub other: Option<String>,
    /// What each of a law's letters stood for.
    pub letters: Vec<(String, String)>,
    /// The starting value of each variable that it has.
    pub state: Vec<(String, String)>,
    /// Blank unless it reads.
    pub input: String,
    /// What differs.
    pub sentence: String,
    pub runs: Vec<WitnessRun>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct WitnessRun {
    pub role: Role,
    /// It lacks only the rules. Its semantics says whether the run is one of small steps or of big ones.
    pub job: Job,
    /// Where the scene is.
    pub target: Target,
    /// A file with a great many mistakes has only the first ones drawn.
    pub scene: Option<Scene>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Role {
    OneStep,
    AnotherStep,
    OneTree,
    AnotherTree,
    SmallSteps,
    BigSteps,
    LeftSide,
    RightSide,
}

impl Tested {
    pub fn in_words(self) -> &'static str {
        match self {
            Tested::NotYet => "not finished",
            Tested::Passed => "passed",
            Tested::Hardly => "hardly tested",
            Tested::Refuted => "refuted",
        }
    }
}

impl Refutation {
    /// The state as `--state` takes it.
    pub fn typed_state(&self) -> String {
        self.state.iter().map(|(name, value)| format!("{name}={value}")).collect::<Vec<_>>().join(", ")
    }

    /// Each of its texts that is not blank, after what that is.
    pub fn lines(&self) -> Vec<(String, String)> {
        let mut lines: Vec<_> =
            self.letters.iter().map(|(letter, text)| (format!("{letter} is"), text.clone())).collect();
        let program = if self.other.is_some() { Role::LeftSide.title() } else { "Program" };
        for (role, text) in [
            (program, self.program.clone()),
            (Role::RightSide.title(), self.other.clone().unwrap_or_default()),
            ("State", self.typed_state()),
            ("Input", self.input.clone()),
        ] {
            lines.extend((!text.is_empty()).then(|| (role.to_owned(), text)));
        }
        lines
    }
}

impl Role {
    pub fn title(self) -> &'static str {
        match self {
            Role::OneStep => "One step",
            Role::AnotherStep => "Another step",
            Role::OneTree => "One tree",
            Role::AnotherTree => "Another tree",
            Role::SmallSteps => "Small steps",
            Role::BigSteps => "Big steps",
            Role::LeftSide => "Left side",
            Role::RightSide => "Right side",
        }
    }
}
