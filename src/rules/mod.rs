//! Reads rule files, and finds derivations by them. The files in `www/rules/` are the operational semantics.
//!
//! | file | job |
//! |---|---|
//! | `library`, `reader/` | the built-in files; text to a [`RuleFile`] |
//! | `rule`, `pattern`, `notation`, `copy` | what a file holds; a built-in rule as text to edit |
//! | `in_force` | the rules that one program needs, indexed by the shape of their conclusions |
//! | `term`, `code` | what letters stand for |
//! | `matching`, `building`, `building_states` | inputs are matched, and outputs are built |
//! | `operations` | what a `where` can ask of the input, the output, the store and the environments |
//! | `goal`, `need` | tries all the rules on one goal, side by side; what each needs next |
//! | `partial/` | one use of a rule in a tree that has holes |
//! | `branch`, `frames`, `kinds`, `search` | a stack of goals, and the results that each accepts; the search among branches |
//! | `derivation`, `successors` | what a search finds; all that it finds |
//! | `near_miss`, `mismatch` | why a rule does not apply; which part of a pattern does not fit |
//! | `transitions`, `natural` | runs on the rules alone, in small steps and in big ones |
//! | `chooser` | which option a run of big steps takes |
//! | `long_steps`, `memo`, `runaway` | a long search in portions; what it has found; the rule that has led it to a limit |
//! | `path`, `context`, `scopes` | a run's choices; its place in a deep recursion; its blocks and calls in progress |
//! | `exploration/` | all the paths of a program that can choose |
//! | `check/`, `tally` | tests a file on generated programs; which rules that has used |

mod branch;
mod building;
mod building_states;
pub mod check;
mod chooser;
mod code;
mod context;
mod copy;
mod derivation;
pub mod exploration;
mod file;
mod frames;
mod goal;
mod in_force;
mod kinds;
pub mod library;
mod long_steps;
mod matching;
mod memo;
mod mismatch;
mod natural;
mod near_miss;
mod need;
mod notation;
mod operations;
mod partial;
mod path;
mod pattern;
mod reader;
mod rule;
mod runaway;
mod scopes;
mod scratch;
mod search;
mod successors;
mod tally;
mod term;
#[cfg(test)]
mod tests;
mod transitions;

pub use building::Builder;
pub use code::{CodePiece, CodeTerm, InstructionTerm, Operand};
pub use derivation::{Inference, NextStep};
pub use file::{Law, RuleFile};
pub use goal::Goal;
pub use in_force::{Rules, USUAL_RANGE};
pub use library::built_in_forms;
pub use mismatch::Mismatch;
pub use natural::{Deriving, Natural, Node};
pub use near_miss::{Failure, Inquiry, NearMiss, Setback};
pub use need::Need;
pub use notation::Notation;
pub use operations::Operation;
pub use partial::{Certainty, HOLE, Miss, PartialUse, Request, Side, state_part};
pub use path::Path;
pub use pattern::{Letter, Pattern, Shape, Sort};
pub use reader::{Content, Excerpt, Passage, colours, forms_under, syntax_lines};
pub use rule::{Arrow, Condition, Judgement, Name, Rule};
pub use runaway::Runaway;
pub use scopes::Scopes;
pub use successors::{PORTION_FUEL, Successors, successors};
use tally::Tally;
pub use term::{Bindings, Configuration, MachineConfiguration, Phrase, Term};
pub use transitions::{CALLS_IN_A_ROW, Transitions};
