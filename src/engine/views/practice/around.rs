//! The states that an answer is read among.

use crate::semantics::NumberedState;

/// Says which state a name such as s₂ stands for.
pub trait Numbering {
    fn numbered(&self, version: u64) -> Option<NumberedState>;
}

pub struct NoNames;

impl Numbering for NoNames {
    fn numbered(&self, _: u64) -> Option<NumberedState> {
        None
    }
}

/// The states that an answer may speak of.
#[derive(Clone, Copy)]
pub struct States<'a> {
    /// What the answer does not mention is as it is here.
    pub before: &'a NumberedState,
    /// Its variables are read in this one.
    pub inside: &'a NumberedState,
    /// A value that can be read in two ways is read as it is here.
    pub after: &'a NumberedState,
    pub named: &'a dyn Numbering,
}

impl<'a> States<'a> {
    pub fn at(state: &'a NumberedState, named: &'a dyn Numbering) -> Self {
        States { before: state, inside: state, after: state, named }
    }
}
