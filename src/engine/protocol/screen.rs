//! The answer to a query: all that the page shows of a program.

use serde::{Deserialize, Serialize};

use super::{Exercise, Fork, History, Locals, Outcome, Output, ScopeResult, Uses, View};
use crate::notation::{Formula, Legend, Schema};
use crate::syntax::{Diagnostic, Span};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Screen {
    /// The program's errors and warnings, for the editor.
    pub diagnostics: Vec<Diagnostic>,
    /// In the order of their names. Empty if the program does not parse.
    pub variables: Vec<VariableRow>,
    /// How many variables there are beyond those listed.
    pub unlisted_variables: usize,
    pub uses: Uses,
    /// Beside the global variables, which are in `variables`.
    pub locals: Locals,
    pub output: Output,
    /// Each scope's result, at the end of a run of a program that has procedures. Otherwise there is none.
    pub scopes: Vec<ScopeResult>,
    /// The lines on which the query's breakpoints stand. One on a line where no statement starts
    /// has moved to the next where one does, or else to the last. In a text that is not run, none moves.
    pub breakpoints: Vec<u32>,
    /// Present if it was asked for, the scene is ready, and the view's steps are those of a run.
    pub history: Option<History>,
    pub body: Body,
}

impl Screen {
    /// Whether asking the same again would get further.
    pub fn is_unfinished(&self) -> bool {
        match &self.body {
            Body::Refused(_) => false,
            Body::Working { .. } => true,
            Body::Ready(scene) => {
                scene.agreement.as_ref().is_some_and(|it| it.verdict == Accord::Checking)
                    || matches!(&scene.view, View::Outcomes(view) if view.is_growing)
                    || matches!(&scene.view, View::Check(view) if view.is_growing)
                    || self.history.as_ref().is_some_and(|it| it.is_growing)
            }
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct VariableRow {
    pub name: String,
    /// `None` while the variable is unset. A logical variable has the value that the precondition gives it.
    pub now: Option<Formula>,
    /// Whether `now` leaves digits out. `Question::WholeValue` has them.
    pub is_shortened: bool,
    /// Whether the latest step wrote it.
    pub has_changed: bool,
    /// Whether its name means a local variable in the statement that runs next.
    pub is_hidden: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Body {
    Refused(Refusal),
    /// The target is further on. Any step up to `reached` can be shown at once.
    Working {
        reached: u64,
    },
    Ready(Box<Scene>),
}

/// Why the view cannot show this program.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Refusal {
    /// With program text between backticks, like every message here.
    pub message: String,
    pub culprit: Culprit,
    pub switch: Option<Switch>,
}

/// The text that a refusal is about, and the place in it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Culprit {
    Program(Span),
    State(Span),
    Input(Span),
    Range(Span),
    OwnCode(Span),
    Rules(Span),
}

/// The one click that leads to a semantics which covers the program.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Switch {
    /// The `fine` rules, in Steps unless the view is Tree.
    FineRules,
    ContinuationStyle,
    Steps,
    Compare,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Scene {
    pub position: u64,
    /// How far the run is known. It is the whole run if `is_length_final`.
    pub length: u64,
    pub is_length_final: bool,
    /// Whether a breakpoint has stopped the run short of its target.
    pub is_at_breakpoint: bool,
    /// Whether the run is at the test or in the body of a loop, and so can step over it.
    pub is_in_loop: bool,
    /// Present when `position` is the end of the run, or of its budget.
    pub ending: Option<Conclusion>,
    /// Present with `ending`.
    pub agreement: Option<Agreement>,
    /// The latest step in words, such as "Step 3: the test is true, so take the first branch."
    pub narration: String,
    /// The part of the program that runs next.
    pub next: Option<Span>,
    pub view: View,
    pub legend: Legend,
    /// The rules of the view's semantics, if they were asked for.
    pub schemata: Vec<Schema>,
    /// Present if it was asked for in Steps or Machine, and there is a next step.
    pub exercise: Option<Exercise>,
    /// Present in Steps if the current configuration has several successors.
    pub fork: Option<Fork>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Conclusion {
    /// `None` when a limit stopped the run, and in Outcomes, which has many runs.
    pub outcome: Option<Outcome>,
    /// Starts with the outcome's name, such as "Terminated after 12 steps."
    pub sentence: String,
    /// The earlier step whose configuration the last one is. In Tree, that is the `id` of its node.
    pub repeats: Option<u64>,
    /// Variables that a run which does not end has read while they had no value. The sentence names them.
    pub unset_reads: Vec<String>,
    /// Whether the run is stuck at a `read`, and would go on with more input.
    pub awaits_input: bool,
    /// Where no rule applies, the rules that came close and what failed in each: lines, each with its indent.
    pub near_misses: Vec<(usize, Formula)>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Agreement {
    pub verdict: Accord,
    pub sentence: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Accord {
    /// The other semantics are still running.
    Checking,
    Agree,
    /// Some run claims nothing, so there is nothing to compare.
    Open,
    Disagree,
}
