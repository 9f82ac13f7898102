//! Which variables a path needs to be set, though its simplified result may no longer mention them.

use std::collections::BTreeMap;

use super::prover::simplify;
use super::symbolic::{Branch, Explorer};
use super::terms::{all, and, binary, conjuncts, is_too_large, is_true, not, truth};
use crate::syntax::{Expression, ExpressionKind, Operator, Variable};

/// A variable of the starting state that a path reads.
#[derive(Clone)]
pub struct Read {
    pub variable: Variable,
    /// `true`, unless the left side of a `∧` or `∨` may spare the reading.
    pub condition: Expression,
}

/// In the order of their names. `None` if a condition grows too large.
pub fn reads(explorer: &mut Explorer, path: &Branch) -> Option<Vec<Read>> {
    let mut by_slot = BTreeMap::new();
    for expression in path.thread.evaluated.iter().flatten() {
        collect(expression, &truth(true), &mut by_slot)?;
    }
    let mut reads = Vec::new();
    for Read { variable, condition } in by_slot.into_values() {
        if explorer.entails(&path.facts, &condition) {
            reads.push(Read { variable, condition: truth(true) });
        } else if !explorer.entails(&path.facts, &not(&condition)) {
            let condition = simplify(&condition);
            let open = conjuncts(&condition).into_iter().filter(|part| !explorer.entails(&path.facts, part));
            reads.push(Read { variable, condition: all(open) });
        }
    }
    reads.sort_by(|one, other| one.variable.name().cmp(other.variable.name()));
    Some(reads)
}

/// The expression is evaluated in the states where `is_reached` holds.
fn collect(
    expression: &Expression,
    is_reached: &Expression,
    found: &mut BTreeMap<usize, Read>,
) -> Option<()> {
    let (first, links) = expression.chain();
    if let ExpressionKind::Variable(variable) = first.kind() {
        let condition = match found.get(&variable.slot()).map(|read| &read.condition) {
            Some(earlier) if is_true(earlier) || earlier == is_reached => earlier.clone(),
            Some(earlier) if !is_true(is_reached) => binary(Operator::Or, earlier, is_reached),
            _ => is_reached.clone(),
        };
        if is_too_large(&condition) {
            return None;
        }
        found.insert(variable.slot(), Read { variable: variable.clone(), condition });
    }
    first.kind().parts().try_for_each(|part| collect(part, is_reached, found))?;
    let mut left = first;
    for link in links {
        let is_needed = match link.operator {
            Operator::And => left.clone(),
            Operator::Or => not(left),
            _ => truth(true),
        };
        collect(link.right, &and(is_reached, &is_needed), found)?;
        left = link.whole;
    }
    Some(())
}
