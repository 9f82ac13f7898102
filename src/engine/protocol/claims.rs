//! What is said of a Hoare triple, or of two programs: to scripts, and in the page.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::Message;
use crate::notation::{Definition, Derivation, Formula, Legend, ProofLine, Row};
use crate::syntax::{Diagnostic, Fix, Span};

/// Starts a message whose line and column are in the second of two programs.
pub const IN_THE_OTHER: &str = "In the second program: ";

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    Proved,
    Refuted,
    Unknown,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Status {
    Holds,
    Fails,
    Open,
}

/// The object of `verify --json` and `equiv --json`. Its fields are promised.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct ClaimReport {
    pub verdict: Verdict,
    /// The verdict and its grounds, in words.
    pub reason: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub counterexample: Option<BTreeMap<String, String>>,
    /// For a law that is refuted: each letter as it is written, and the text that it stood for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub instance: Option<BTreeMap<String, String>>,
    /// The `--choices` of the run that refutes a triple, if that run chooses.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub choices: Option<Vec<u32>>,
    /// Its `--range`, if a `havoc` has to give a value outside the usual one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub range: Option<String>,
    /// For a triple.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub conditions: Option<Vec<ConditionReport>>,
    /// For two programs that are proved equivalent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub laws: Option<Vec<String>>,
    /// For a claim that is unknown.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub states_tried: Option<u64>,
    pub warnings: Vec<Message>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct ConditionReport {
    pub description: String,
    pub line: usize,
    pub column: usize,
    pub formula: String,
    pub status: Status,
    /// A state in which it is false. The program need not be able to reach it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub state: Option<BTreeMap<String, String>>,
    pub smtlib: String,
}

/// The timeline goes through the conditions: at position k, the kth is the current one.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ProofView {
    /// `None` while the program claims nothing.
    pub verdict: Option<Verdict>,
    pub summary: String,
    pub counterexample: Option<Counterexample>,
    /// What the author is asked to add, each with the edit that makes a start.
    pub requests: Vec<Fix>,
    pub conditions: Vec<ConditionRow>,
    /// These two are missing for a proof that is too large to show.
    pub annotated: Vec<ProofLine>,
    pub tree: Option<Derivation>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Counterexample {
    pub shown: Formula,
    /// As it is typed, to start a run from.
    pub state: String,
    /// The path of that run, as a [`Job`](super::Job) has it.
    pub choices: Vec<u32>,
    pub range: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ConditionRow {
    pub description: String,
    pub span: Span,
    pub line: usize,
    pub formula: Formula,
    pub status: Status,
    /// The state in which it fails, or nothing.
    pub state: Formula,
}

/// The timeline goes through the two runs together: at position k, row k of each is the current one.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct CompareView {
    /// `None` while there is no second program that can be read.
    pub verdict: Option<Verdict>,
    pub summary: String,
    /// The second program's errors and warnings, for its editor.
    pub diagnostics: Vec<Diagnostic>,
    pub laws: Vec<LawRow>,
    /// The bisimulation that proves a law, if it is small. Its pairs are numbered from 1.
    pub pairs: Vec<PairRow>,
    /// For a law that is refuted.
    pub instance: Option<InstanceView>,
    pub counterexample: Option<Counterexample>,
    /// The runs of the two programs from the counterexample.
    pub runs: Vec<ShownRun>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct LawRow {
    pub name: String,
    pub statement: Formula,
}

/// What remains to be run of the two programs, and what they do next.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct PairRow {
    pub formula: Formula,
    pub cases: Vec<CaseRow>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct CaseRow {
    pub condition: Formula,
    pub moves: Formula,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct InstanceView {
    /// Each letter, and what it stands for.
    pub meanings: Vec<Definition>,
    /// The two programs with that written in, unless they are too long to open.
    pub programs: Option<[String; 2]>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ShownRun {
    /// The first steps and the last. Where the numbers jump, rows are left out.
    pub rows: Vec<Row>,
    pub legend: Legend,
    pub ending: String,
    /// The earlier step whose configuration the last one is.
    pub repeats: Option<u64>,
}
