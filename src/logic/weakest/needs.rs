//! What must hold at one place in a program.

use crate::logic::hoare::Aim;
use crate::logic::terms::{all, and, implies};
use crate::syntax::Expression;

/// An assertion, as a conjunction whose parts each remember what they are for.
pub type Needs = Vec<(Aim, Expression)>;

/// An author cannot name the values that an outer loop's variant and bounds started from. So what is needed of
/// them is added to the assertions on the way, as one more thing that they must establish and keep.
pub fn carried(needs: &Needs) -> impl Iterator<Item = (Aim, Expression)> {
    needs.iter().filter(|(aim, _)| matches!(aim, Aim::VariantIsLowered(_) | Aim::Bounds(_))).cloned()
}

pub fn whole(needs: &Needs) -> Expression {
    all(needs.iter().map(|(_, needed)| needed))
}

pub fn under(hypothesis: &Expression, needs: Needs) -> Needs {
    needs.into_iter().map(|(aim, needed)| (aim, implies(hypothesis, &needed))).collect()
}

/// The needs of both, with those of one aim joined, so that branches do not multiply the conditions.
pub fn merge(mut needs: Needs, more: Needs) -> Needs {
    for (aim, needed) in more {
        match needs.iter_mut().find(|(known, _)| *known == aim) {
            Some((_, same)) if *same == needed => {}
            Some((_, both)) => *both = and(both, &needed),
            None => needs.push((aim, needed)),
        }
    }
    needs
}

/// The needs of two cases, one of which holds. What both need stands once, or each nested loop would double it.
pub fn by_cases([one, other]: [&Expression; 2], mut first: Needs, mut second: Needs) -> Needs {
    let shared: Needs = carried(&first).filter(|need| second.contains(need)).collect();
    for needs in [&mut first, &mut second] {
        needs.retain(|need| !shared.contains(need));
    }
    merge(merge(under(one, first), under(other, second)), shared)
}
