//! The messages that the engine takes and gives.

mod claims;
mod job;
mod practice;
mod query;
mod report;
mod screen;
mod views;

use serde::{Deserialize, Serialize};

pub use claims::*;
pub use job::*;
pub use practice::*;
pub use query::*;
pub use report::*;
pub use screen::*;
pub use views::*;

/// A question for the [`Engine`](crate::Engine), made by deserialising it.
///
/// `{"run": {"code": "y := x + 1", "state": "x=3"}}` is one; `docs/scripting.md` has them all.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Request(pub(crate) Question);

/// The [`Engine`](crate::Engine)'s answer, read by serialising it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Response(pub(crate) Answer);

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Question {
    /// Runs to the end of the budget, however long that takes.
    Run(Job),
    /// The program's AM code.
    Compile(Job),
    /// Checks the program's Hoare triple.
    Verify(Job),
    /// Checks whether two programs are equivalent.
    Equiv { code: String, other: String },
    // The rest are for the page and the command line, and may change from one release to the next.
    /// Some configurations of the derivation sequence, from this step on. None once it is over.
    Trace(Job, u64),
    /// Does a short slice of work. The page asks again while the screen [is unfinished](Screen::is_unfinished).
    Show(Query),
    /// Every digit of a variable's value at the query's step.
    WholeValue(Query, String),
    /// The SMT-LIB script for the condition with this number, counted from 1.
    Smtlib(Job, usize),
    /// Marks an attempt at the step after the query's.
    Mark(Query, Attempt),
    /// What the query shows, as a text to keep. A sequence reaches further back than it does on the screen.
    Export(Query, Form),
    /// The program laid out afresh.
    Format(String),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Answer {
    Run(RunReport),
    Compile {
        code: String,
    },
    Verify(ClaimReport),
    Equiv(ClaimReport),
    /// The question is refused.
    Error(Message),
    Trace(Vec<TracedConfiguration>),
    Screen(Box<Screen>),
    Feedback(Feedback),
    Text(String),
}
