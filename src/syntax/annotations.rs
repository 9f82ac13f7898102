//! The assertions of a program. They stand beside its tree, since running it ignores them.

use std::collections::BTreeMap;

use super::{Expression, Statement};

#[derive(Clone, Debug, Default)]
pub struct Annotations {
    /// `[P] S [Q]`, and not `{P} S {Q}`.
    pub is_total: bool,
    /// The assertion that the program starts with.
    pub precondition: Option<Expression>,
    /// The assertion that it ends with.
    pub postcondition: Option<Expression>,
    /// By the statement's identity. A sequence has none: its first and last statements have them.
    notes: BTreeMap<usize, Notes>,
}

/// What is asserted around one statement.
#[derive(Clone, Debug, Default)]
pub struct Notes {
    /// Midconditions, in source order.
    pub before: Vec<Expression>,
    /// Those that no statement follows in their sequence.
    pub after: Vec<Expression>,
    pub invariant: Option<Expression>,
    pub variant: Option<Expression>,
}

impl Annotations {
    pub fn is_empty(&self) -> bool {
        self.precondition.is_none() && self.postcondition.is_none() && self.notes.is_empty()
    }

    pub fn notes(&self, statement: &Statement) -> Option<&Notes> {
        self.notes.get(&statement.identity())
    }

    pub fn notes_mut(&mut self, statement: &Statement) -> &mut Notes {
        self.notes.entry(statement.identity()).or_default()
    }

    /// Every assertion and variant, in no particular order.
    pub fn expressions(&self) -> impl Iterator<Item = &Expression> {
        let notes = self
            .notes
            .values()
            .flat_map(|it| it.before.iter().chain(&it.after).chain(&it.invariant).chain(&it.variant));
        self.precondition.iter().chain(&self.postcondition).chain(notes)
    }
}
