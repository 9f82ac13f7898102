//! What the page wants to see. A query is complete in itself, so a fresh worker can answer any.

use serde::{Deserialize, Serialize};

use super::{HistoryQuery, Job, WorkQuery};
use crate::syntax::Span;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Query {
    /// The view decides the semantics, so `job.semantics` is not read.
    pub job: Job,
    pub view: ViewQuery,
    pub target: Target,
    pub breakpoints: Breakpoints,
    /// Whether long statements and states get names and a legend.
    pub names: bool,
    /// Whether the Rules panel is open.
    pub schemata: bool,
    /// Whether the next step is wanted as an exercise.
    pub practice: bool,
    /// Present while a variable's history is open.
    pub history: Option<HistoryQuery>,
}

/// A place on the view's own timeline: transitions in Steps, Syntax and Machine, rule uses in
/// Tree, the n of Fⁿ(⊥) in Meaning, and continuations applied in Continuation.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Target {
    /// That step, or the last if the run or its budget ends before it.
    Step(u64),
    /// The end of the run, or of its budget.
    End,
}

impl Query {
    /// The view with names, and nothing more.
    pub fn new(job: Job, view: ViewQuery, target: Target) -> Query {
        Query {
            job,
            view,
            target,
            breakpoints: Breakpoints::default(),
            names: true,
            schemata: false,
            practice: false,
            history: None,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum ViewQuery {
    Steps(RowsQuery),
    Tree(TreeQuery),
    /// Tree in Practice.
    Work(WorkQuery),
    /// The Meaning tab in direct style.
    Meaning(MeaningQuery),
    /// The Meaning tab in continuation style.
    Continuation,
    Machine(MachineQuery),
    Syntax(SyntaxQuery),
    /// All the paths of small steps.
    Outcomes,
    Proof,
    /// With the second program.
    Compare(String),
    /// The tests of the job's rules, in which its program has no part.
    Check,
}

impl ViewQuery {
    /// Whether `S` and `b` may stand for any statement and any test.
    pub fn takes_letters(&self) -> bool {
        matches!(self, ViewQuery::Compare(_))
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Breakpoints {
    /// Counted from 1. By themselves they stop nothing. [`Screen::breakpoints`](super::Screen) says where they stand.
    pub lines: Vec<u32>,
    /// Where to stop short of the target. Views whose steps are not those of a run ignore it.
    pub stop: Option<Stop>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Stop {
    /// At the first step from `from` on that comes to one of the lines, or to a new round of a loop there.
    /// Own code has no such lines.
    AtLine { from: u64 },
    /// At the first step that is no part of the innermost loop that step `from` is in.
    AfterLoop { from: u64 },
}

/// The most rows that one answer holds.
pub const WINDOW_ROWS: u64 = 25;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct RowsQuery {
    /// Where the window starts. `None` keeps the current row at its end.
    pub first: Option<u64>,
    /// The rows whose justification is wanted.
    pub opened: Vec<u64>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct TreeQuery {
    /// The node to draw as the root. The whole tree is 0.
    pub root: u64,
    pub folded: Vec<u64>,
    /// `Folded` nodes to open, and `Elided` ones to show more of. A node may be in it many times.
    pub unfolded: Vec<u64>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct MeaningQuery {
    /// Which loop the table is about, counted in source order from 0.
    pub loop_index: usize,
    /// The variable that differs from row to row. `None` lets the engine choose.
    pub variable: Option<String>,
    /// Its value in the first row. `None` lets the engine choose.
    pub from: Option<i32>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct MachineQuery {
    pub rows: RowsQuery,
    /// AM code to run in place of the compiled program.
    pub own_code: Option<String>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct SyntaxQuery {
    /// The span of the node to draw as the root, for a tree too large to draw whole.
    pub root: Option<Span>,
    /// The a of a[y ↦ a₀]. Where one of these three is blank, the engine chooses.
    pub expression: String,
    pub variable: String,
    pub replacement: String,
}
