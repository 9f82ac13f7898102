//! Practice in Tree: the student builds the derivation, and the engine checks each use of a rule.

use serde::{Deserialize, Serialize};

use crate::notation::{Derivation, Formula};

/// Goals are numbered from the root, which is 0, with each before its premises.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct WorkQuery {
    /// The tree so far, as links have it.
    pub work: String,
    /// `None` selects the first goal at which there is something to do.
    pub selected: Option<usize>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct WorkView {
    /// Each node has its goal's number as its `id`.
    pub tree: Derivation,
    /// One for each goal.
    pub standings: Vec<Standing>,
    /// Why the first few wrong goals are wrong.
    pub mistakes: Vec<String>,
    /// Why the work cannot be read. The tree is then the bare root.
    pub damage: Option<String>,
    /// `None` if the tree is finished and no goal is selected.
    pub selected: Option<SelectedGoal>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Standing {
    /// It has no rule yet.
    Open,
    /// It has a rule, and cannot be judged until a hole is filled.
    Pending,
    /// It is an instance of its rule, given what its conclusion and its premises say.
    Right,
    Wrong,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SelectedGoal {
    pub number: usize,
    pub judgement: Formula,
    /// Such as `s₂ = [x ↦ 1, y ↦ 2]`, for the state that it starts in. Empty if that has no name, or is a hole.
    pub start: Formula,
    /// The rules to choose from, each with its name as the work spells it.
    pub rules: Vec<(String, Formula)>,
    /// The one that is chosen. Empty if none is.
    pub rule: String,
    pub fields: Vec<Field>,
    /// Why it is wrong, or what it waits for.
    pub remark: String,
    /// Each says more than the one before.
    pub hints: Vec<String>,
}

/// A box to type in.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Field {
    pub blank: Blank,
    pub label: String,
    pub text: String,
    pub placeholder: String,
    /// Whether the rule leaves this to the student, who has not yet got it right.
    pub is_wanted: bool,
    pub is_wrong: bool,
}

/// What the student can fill in, with the number of its goal.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Blank {
    Start(usize),
    Result(usize),
    /// The letter of a `where any`, with its place among those of the rule.
    Number(usize, usize),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Edit {
    /// For the selected goal. An empty name takes its rule back.
    ChooseRule(String),
    /// An empty text makes a hole again.
    Fill(Vec<(Blank, String)>),
    /// Completes the goals that an axiom closes.
    FillLeaves,
    /// Changes only the goal that the next edit is for.
    Select(usize),
}

impl WorkView {
    pub fn is_finished(&self) -> bool {
        self.standings.iter().all(|it| *it == Standing::Right)
    }
}
