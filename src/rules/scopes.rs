//! The blocks and calls that are in progress, read off the open goals of a derivation.

use std::rc::Rc;

use super::{Configuration, Rules};
use crate::semantics::{NumberedState, Scope, Slot};
use crate::syntax::{BuiltIn, Part, StatementKind, Variable};

pub struct Scopes<'p> {
    /// The goals that are a call or have local variables, outermost first.
    goals: Vec<Configuration<'p>>,
    /// That of the statement which runs next.
    state: Rc<NumberedState>,
    is_static: bool,
}

/// A block's variable or a call, with what it has now.
pub struct Activation {
    /// The procedure's name.
    pub call: Option<Rc<str>>,
    pub locals: Vec<Local>,
}

pub struct Local {
    pub variable: Variable,
    /// Present under static scope.
    pub location: Option<usize>,
    pub slot: Slot,
    /// Whether its name means it in the statement that runs next.
    pub is_meant: bool,
}

impl<'p> Scopes<'p> {
    /// `around` has the inputs of the goals that wait for a premise, outermost first, and `next` is that of the last premise.
    pub(super) fn new<'c>(
        rules: &Rules,
        around: impl Iterator<Item = &'c Configuration<'p>>,
        next: Option<&Configuration>,
        state: &Rc<NumberedState>,
    ) -> Self
    where
        'p: 'c,
    {
        let (mut around, mut goals) = (around.peekable(), Vec::new());
        while let Some(goal) = around.next() {
            // A `let` has no variable yet while its expression is worked out.
            let is_entered = !matches!(around.peek().copied().or(next), Some(Configuration::Expression(..)));
            if is_entered && (goal.is_call() || !declared(goal).is_empty()) {
                goals.push(goal.clone());
            }
        }
        Scopes { goals, state: state.clone(), is_static: rules.scope() == Some(Scope::Static) }
    }

    /// The state as it would be outside them all.
    pub fn globals(&self) -> NumberedState {
        self.unwind(0).1
    }

    pub fn calls(&self) -> usize {
        self.goals.iter().filter(|goal| goal.is_call()).count()
    }

    /// Those outside every call and those of the latest so many calls, outermost first. The globals come with them.
    pub fn unwind(&self, latest_calls: usize) -> (Vec<Activation>, NumberedState) {
        let outside_calls = self.goals.iter().take_while(|goal| !goal.is_call()).count();
        let (mut activations, mut calls, mut shadowed) = (Vec::new(), 0, Vec::new());
        let mut outer = NumberedState::clone(&self.state);
        for (index, goal) in self.goals.iter().enumerate().rev() {
            // The premise of this goal is where its variables first have their locations.
            let inside = self.goals.get(index + 1).map_or(&self.state, Configuration::state);
            let mut locals = Vec::new();
            for variable in declared(goal) {
                let location = inside.location(&variable);
                let (slot, is_meant) = match location {
                    Some(own) => (
                        self.state.at_location(own).cloned().unwrap_or_default(),
                        self.state.location(&variable) == location,
                    ),
                    // Without locations, each scope keeps the value that it hides and puts that back when it ends.
                    None => (
                        outer.exchange(&variable, goal.state().slot(&variable)),
                        !shadowed.contains(&variable),
                    ),
                };
                shadowed.extend(is_meant.then(|| variable.clone()));
                locals.push(Local { variable, location, slot, is_meant });
            }
            if latest_calls > 0 && (calls < latest_calls || index < outside_calls) {
                activations.push(Activation { call: callee(goal).cloned(), locals });
            }
            calls += usize::from(goal.is_call());
        }
        activations.reverse();
        outer.leave_all_scopes();
        (activations, outer)
    }

    /// Whether the name means a local variable in the statement that runs next.
    pub fn hides(&self, global: &Variable) -> bool {
        match self.is_static {
            true => self.state.location(global).is_some(),
            false => self.goals.iter().any(|goal| declared(goal).contains(global)),
        }
    }
}

fn callee<'c>(goal: &'c Configuration) -> Option<&'c Rc<str>> {
    match goal.statement()?.kind().form_parts() {
        [Part::Name(name), ..] if goal.is_call() => Some(name),
        _ => None,
    }
}

/// The variables that are local to the goal's premise.
fn declared(goal: &Configuration) -> Vec<Variable> {
    let Some(statement) = goal.statement() else { return Vec::new() };
    match (statement.kind(), statement.built_in()) {
        (kind @ StatementKind::Let(..), _) | (kind, Some(BuiltIn::Var | BuiltIn::VarAt)) => {
            kind.targets().cloned().collect()
        }
        (_, Some(BuiltIn::CallWith | BuiltIn::InCallWith | BuiltIn::InCallAt)) => {
            let procedures = goal.state().environment().procedures;
            let Some(procedure) = callee(goal).and_then(|name| procedures.find(name)) else {
                return Vec::new();
            };
            procedure
                .parameters
                .iter()
                .chain(&**procedure.results)
                .filter_map(Part::variable)
                .cloned()
                .collect()
        }
        _ => Vec::new(),
    }
}
