//! What a rule can end in. A last premise that takes its conclusion's place must still end in such a result.

use super::{Configuration, Rule, Sort};
use crate::semantics::Value;

/// A set of kinds of results.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Kinds(u8);

impl Kinds {
    const STATE: Kinds = Kinds(1);
    pub const RAISE: Kinds = Kinds(2);
    pub const OTHER_CONFIGURATION: Kinds = Kinds(4);
    const INTEGER: Kinds = Kinds(8);
    const FUNCTION: Kinds = Kinds(16);
    const TRUTH: Kinds = Kinds(32);
    pub const ALL: Kinds = Kinds(63);

    /// Those that the letter fits in which the rule ends.
    pub fn ending(rule: &Rule) -> Kinds {
        match rule.conclusion.output.sort() {
            Sort::State if rule.propagates => Kinds(Kinds::STATE.0 | Kinds::RAISE.0),
            Sort::State => Kinds::STATE,
            Sort::Integer => Kinds::INTEGER,
            Sort::Value => Kinds(Kinds::INTEGER.0 | Kinds::FUNCTION.0),
            Sort::Truth => Kinds::TRUTH,
            _ => Kinds(Kinds::STATE.0 | Kinds::RAISE.0 | Kinds::OTHER_CONFIGURATION.0),
        }
    }

    pub fn has(self, result: &Configuration) -> bool {
        let kind = match result {
            Configuration::State(_) => Kinds::STATE,
            Configuration::Value(result) => match result.0 {
                Value::Number(_) => Kinds::INTEGER,
                Value::Function(_) => Kinds::FUNCTION,
                Value::Truth(_) => Kinds::TRUTH,
            },
            _ if result.raised().is_some() => Kinds::RAISE,
            _ => Kinds::OTHER_CONFIGURATION,
        };
        self.includes(kind)
    }

    pub fn includes(self, kind: Kinds) -> bool {
        self.0 & kind.0 != 0
    }

    pub fn and(self, other: Kinds) -> Kinds {
        Kinds(self.0 & other.0)
    }
}
