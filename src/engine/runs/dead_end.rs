//! The goal at which a run is stuck.

use super::Runs;
use super::operational::Operational;
use super::run::{Run, replay};
use crate::rules::{Arrow, Configuration, Deriving, Natural, Need};
use crate::semantics::Semantics;

pub struct DeadEnd<'p> {
    pub arrow: Arrow,
    pub goal: Configuration<'p>,
    /// Its premises that the run has derived, with their results.
    pub derived: Vec<(Need<'p>, Configuration<'p>)>,
}

/// The run must be stuck after so many steps. `None` if it follows no rules, or has no open goal.
pub fn dead_end<'p>(runs: &mut Runs<'p>, semantics: Semantics, step: u64) -> Option<DeadEnd<'p>> {
    let arrow = match semantics {
        Semantics::Small => Arrow::Small,
        Semantics::Machine => Arrow::Machine,
        Semantics::Big if let Operational::ByRules(run) = runs.big() => return in_tree(run, step),
        _ => return None,
    };
    Some(DeadEnd { arrow, goal: runs.sequence(arrow).configuration_at(step), derived: Vec::new() })
}

/// The tree is not stored, so the goal and its premises are found by bisection.
fn in_tree<'p>(run: &Run<Natural<'p>>, step: u64) -> Option<DeadEnd<'p>> {
    let end = run.at(step);
    let (place, refused) = end.failed_goal()?;
    let has_passed = |later: &Natural| later.has_passed(place, place.link);
    let at = run.last_before(&run.at(place.index), place.index, step, has_passed).unwrap_or(end);
    let (node, mut derived) = (at.next_node()?, Vec::new());
    let mut next = replay(at, 1);
    while let Some(premise) = next.next_node().filter(|it| it.position.index > node.position.index) {
        let (need, position) = (Need::Premise(premise.arrow, premise.input.clone()), premise.position);
        if position.place <= node.position.place {
            derived.extend(refused.map(|result| (need, result)));
            break;
        }
        let last = run.last_before(&next, position.index, step, |later| later.has_finished(position))?;
        derived.push((need, last.clone().result_of(&premise)?));
        next = replay(last, 1);
    }
    Some(DeadEnd { arrow: node.arrow, goal: node.input, derived })
}
