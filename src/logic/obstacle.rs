//! Why a run is stuck, as far as a claim about it cares.

use super::terms::{defined, is_true};
use crate::syntax::{BuiltIn, Span, Statement};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Obstacle {
    /// The `assert` there is not true, which breaks every claim.
    Assertion(Span),
    /// An `assume` is not true, which breaks no claim.
    Assumption,
    /// An `abort` or a division by zero, which breaks only a total claim.
    Other,
}

impl Obstacle {
    /// For a run that cannot get past this statement.
    pub fn at(statement: &Statement) -> Obstacle {
        match statement.built_in() {
            Some(BuiltIn::Assert) => Obstacle::Assertion(statement.span()),
            Some(BuiltIn::Assume) => Obstacle::Assumption,
            _ => Obstacle::Other,
        }
    }

    pub fn breaks_claim(self, is_total: bool) -> bool {
        match self {
            Obstacle::Assertion(_) => true,
            Obstacle::Assumption => false,
            Obstacle::Other => is_total,
        }
    }
}

/// False only if no run gets stuck anywhere in the statement.
pub fn may_get_stuck(statement: &Statement) -> bool {
    statement.descendants().any(|part| {
        matches!(part.built_in(), Some(BuiltIn::Abort | BuiltIn::Assert | BuiltIn::Assume))
            || part.kind().expressions().any(|own| !is_true(&defined(own)))
    })
}
