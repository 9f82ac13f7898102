//! All the paths of a program that can choose: the Outcomes view, and the answer of `explore`.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{Message, Outcome};
use crate::notation::Formula;
pub use crate::rules::exploration::Route;

pub const DEFAULT_CONFIGURATIONS: u64 = 1_000_000;

/// It has no timeline, so the query's target is not read.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct OutcomesView {
    /// The final states in the order of their values, and then the other ways in which a path can go.
    pub outcomes: Vec<PathOutcome>,
    /// By number, with the start first. It is empty if there are too many to draw.
    pub graph: Vec<GraphNode>,
    /// What an edge stands for, in the notation of the rule set.
    pub arrow: Formula,
    /// How far the search has come, and what it leaves out. Often empty.
    pub remark: String,
    /// Whether the search goes on if the same is asked again.
    pub is_growing: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct PathOutcome {
    /// `None` for a path that a limit stops.
    pub outcome: Option<Outcome>,
    /// A final state. Any other outcome has words instead.
    pub state: Formula,
    pub words: String,
    /// The number of the configuration in which it shows.
    pub node: usize,
    /// A shortest way there, and for a loop once round it. `None` if a link cannot hold its choices.
    pub route: Option<Route>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct GraphNode {
    /// Such as γ₃, for where no arrow can be drawn.
    pub name: Formula,
    /// Empty for a bare state.
    pub statement: Formula,
    pub state: Formula,
    /// In the order of the options.
    pub successors: Vec<usize>,
    /// The node before it on `route`.
    pub parent: Option<usize>,
    /// The row to draw it in. An edge goes down, unless it closes a cycle.
    pub layer: usize,
    /// Why it has no successor. `None` if it has one, or a limit hides them.
    pub outcome: Option<Outcome>,
    pub route: Route,
}

/// What one slice of `explore` has found.
pub struct ExploreSlice {
    /// Some final states, from the first that was asked for.
    pub finals: Vec<BTreeMap<String, String>>,
    pub visited: u64,
    /// Present once the search is finished, and no final state is still to come.
    pub report: Option<ExploreReport>,
}

/// With `finals` it is the object that `explore --json` prints, whose fields are promised.
#[derive(Serialize)]
pub struct ExploreReport {
    /// Big steps cannot tell these two.
    pub can_stick: Option<bool>,
    pub can_loop: Option<bool>,
    pub can_raise: bool,
    pub complete: bool,
    /// Why it is not complete.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
    pub visited: u64,
    pub warnings: Vec<Message>,
    #[serde(skip)]
    pub summary: String,
    /// The outcomes that are no final states.
    #[serde(skip)]
    pub others: Vec<PathOutcome>,
}
