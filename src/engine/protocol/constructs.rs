//! What the page shows of choices, output and procedures, in the programs that have them.

use serde::{Deserialize, Serialize};

use super::Scope;
use crate::notation::Formula;

/// No option is offered past so many choices, since a link has to hold them all.
pub const MOST_CHOICES: usize = 10_000;

/// What the program has, and so which controls it calls for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Uses {
    /// Whether a run may go more than one way.
    pub choice: bool,
    pub range: bool,
    pub input: bool,
    pub output: bool,
    pub procedures: bool,
    /// Whether a user's file changes the rules of the machine. Machine then follows it, on code from the built-in compiler.
    pub own_machine: bool,
}

/// A configuration that has several successors.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Fork {
    /// How many the run has passed before it. So this is its index in `Job::choices`, where a missing one is 1.
    pub index: usize,
    pub options: Vec<Successor>,
    /// The option that the job's path takes, counted from 1. It is past the last if the job names none of them.
    pub taken: u32,
    /// False if a limit has cut the search for options short.
    pub is_complete: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Successor {
    pub arrow: Formula,
    pub configuration: Formula,
    /// The names of the rules of the step, as a row has them.
    pub rules: Formula,
}

/// What has been printed up to the current step.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Output {
    /// The latest items, oldest first. A long one is cut short.
    pub items: Vec<String>,
    pub items_before: usize,
    /// How many of the items the latest step has printed.
    pub new_items: usize,
}

/// How the whole run ends under one scope.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ScopeResult {
    pub scope: Scope,
    /// The final values that tell the scopes apart, such as y ↦ 5, or else how the run ends.
    pub result: Formula,
}

/// The local variables that exist at the current step.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Locals {
    /// The latest calls in progress, outermost first. A first entry with no `call` has the blocks outside every call.
    pub calls: Vec<Activation>,
    /// How many calls in progress are left out, between that entry and the others.
    pub unlisted_calls: usize,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Activation {
    /// The procedure's name.
    pub call: Option<String>,
    /// Its parameters, and then the variables of its blocks.
    pub variables: Vec<LocalRow>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct LocalRow {
    pub name: String,
    /// Such as ℓ₂, under static scope. Otherwise it is empty.
    pub location: Formula,
    pub now: Formula,
    /// Whether the name means this variable in the statement that runs next.
    pub is_meant: bool,
    /// Whether the latest step wrote it.
    pub has_changed: bool,
}
