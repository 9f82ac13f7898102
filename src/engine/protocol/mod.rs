//! The messages that the engine takes and gives.

mod check;
mod claims;
mod constructs;
mod export;
mod history;
mod job;
mod outcomes;
mod practice;
mod query;
mod report;
mod screen;
mod views;
mod work;

use serde::{Deserialize, Serialize};

use self::job::given_job;
pub use check::*;
pub use claims::*;
pub use constructs::*;
pub use export::*;
pub use history::*;
pub use job::*;
pub use outcomes::*;
pub use practice::*;
pub use query::*;
pub use report::*;
pub use screen::*;
pub use views::*;
pub use work::*;

/// A question for the [`Engine`](crate::Engine), made by deserialising it.
///
/// `{"run": {"code": "y := x + 1", "state": "x=3"}}` is one; `docs/scripting.md` has them all.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(transparent)]
pub struct Request(pub(super) Command);

/// The [`Engine`](crate::Engine)'s answer, read by serialising it.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(transparent)]
pub struct Response(pub(super) Report);

/// What anyone may ask. It is promised.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Command {
    Run(#[serde(deserialize_with = "given_job")] Job),
    Compile(#[serde(deserialize_with = "given_job")] Job),
    Verify(#[serde(deserialize_with = "given_job")] Job),
    Equiv { code: String, other: String },
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Report {
    Run(RunReport),
    Compile {
        code: String,
    },
    Verify(ClaimReport),
    Equiv(ClaimReport),
    #[serde(untagged)]
    Refused(RefusalReport),
}

/// What the page asks. It may change from one release to the next.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Question {
    /// Does a short slice of work. The page asks again while the screen [is unfinished](Screen::is_unfinished).
    Show(Query),
    /// Every digit of a variable's value at the query's step.
    WholeValue(Query, String),
    /// The SMT-LIB script for the condition with this number, counted from 1.
    Smtlib(Job, usize),
    /// Marks an attempt at the step after the query's.
    Mark(Query, Attempt),
    /// Changes the tree that the query is building.
    Edit(Query, Edit),
    /// What the query shows, as a text to keep. A sequence reaches further back than it does on the screen.
    Export(Query, Form),
    /// The trace table up to the query's step, as a text to keep.
    ExportTrace(Query, Form),
    /// The job's own rule file, typeset.
    ExportRules(Job, Form),
    /// The program laid out afresh.
    Format(Job),
}

/// It travels by the order of its fields, so no type in it may leave a field out.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Answer {
    Screen(Box<Screen>),
    Feedback(Feedback),
    /// The work after an edit, with the goal to go on with.
    Work(WorkQuery),
    Text(String),
    /// The question is refused.
    Error(Message),
}
