//! What formulas are arranged into: trees, sequences, calculations and legends.

use serde::{Deserialize, Serialize};

use super::Formula;

/// A derivation tree. Its depth and its number of nodes are bounded, whatever the run.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Derivation {
    pub conclusion: Formula,
    pub support: Support,
    /// The rule's name in its brackets, for the side of the bar. Empty while it is not known.
    pub rule: Formula,
    /// The side condition, such as `if ℬ⟦x = 1⟧s₁ = ff`. Often empty.
    pub condition: Formula,
    pub premises: Vec<Derivation>,
    /// Names the node in requests to fold or open it. `None` where that is not possible.
    pub id: Option<u64>,
    /// Whether this is where the latest step happened, or the goal that the next step takes up.
    pub is_current: bool,
}

/// What stands above a conclusion.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum Support {
    /// A bar, with the premises (if any) above it.
    #[default]
    Rule,
    /// Nothing: no rule has been applied to this goal yet, or it is a premise that is still to come.
    Open,
    /// No rule applies, for the reason given.
    Stuck(String),
    /// Vertical dots with a caption, for a subtree that is hidden.
    Folded(String),
    /// Vertical dots with a caption such as "× 12 iterations". The one premise is where the tree goes on.
    Elided(String),
}

/// `name = value`, an entry of a "where" legend.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Definition {
    pub name: Formula,
    pub value: Formula,
}

/// The names that a view uses, each with what it stands for.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Legend {
    pub statements: Vec<Definition>,
    /// Oldest first.
    pub states: Vec<Definition>,
    /// Each of those states written out, for a reader who cannot see the one before it.
    pub whole_states: Vec<Formula>,
}

/// `left = line₁ = line₂ = …`, set one line under another with the equals signs aligned.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Calculation {
    pub left: Formula,
    pub lines: Vec<Formula>,
    /// Words after the last line, such as why it goes no further. Often empty.
    pub remark: String,
}

/// One configuration of a sequence, with the step that led to it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Row {
    pub number: u64,
    /// Empty in row 0.
    pub arrow: Formula,
    pub configuration: Formula,
    /// The names of the rules of the step, outermost first, each in its brackets.
    pub rules: Formula,
    /// The assertions that the run passes on its way here.
    pub checks: Vec<Check>,
    /// Present in the rows that were asked to be open.
    pub justification: Option<Justification>,
}

/// Why a step takes place.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Justification {
    pub derivation: Derivation,
    /// 𝒜⟦a⟧s or ℬ⟦b⟧s worked out, if the step needs one.
    pub calculation: Option<Calculation>,
}

/// A rule as the lectures state it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Schema {
    /// The rule's own name is in `derivation.rule`. An equation is a conclusion with `Support::Open`.
    pub derivation: Derivation,
    pub explanation: String,
    /// Whether the latest step used it.
    pub is_in_use: bool,
    /// What its letters stood for in that step.
    pub instantiation: Vec<Definition>,
    /// Its text for a rule file. Empty unless it is a rule of a built-in file.
    pub copy: String,
}

/// An assertion, and what it comes to where the run passes it: `role formula result`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Check {
    /// Such as "invariant".
    pub role: String,
    pub formula: Formula,
    /// `None` for a variant, and for an assertion that cannot be evaluated.
    pub holds: Option<bool>,
    /// Such as "is true".
    pub result: Formula,
}

/// A line of an annotated program.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ProofLine {
    pub indent: usize,
    pub formula: Formula,
    pub is_assertion: bool,
    /// The rule that is used there, and the conditions that it rests on. Often empty.
    pub note: Formula,
}
