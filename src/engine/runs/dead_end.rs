//! The goal at which a run is stuck, or the rule that has led it to a limit.

use super::Runs;
use super::ending::Ending;
use super::operational::Operational;
use super::run::{Run, replay};
use crate::rules::{Arrow, Configuration, Deriving, Natural, Need, Runaway};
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

/// The user's rule that is to blame for this ending after so many steps, if it is a limit or a rule asks for itself.
pub fn runaway<'p>(
    runs: &mut Runs<'p>,
    semantics: Semantics,
    (step, ending): (u64, Ending),
) -> Option<Runaway<'p>> {
    let (rules, is_limit) = (&runs.prepared.rules, ending.outcome().is_none());
    runs.prepared.job.rule_file.as_ref()?;
    let arrow = match semantics {
        Semantics::Small if is_limit => Arrow::Small,
        Semantics::Machine if is_limit => Arrow::Machine,
        Semantics::Big if let Operational::ByRules(run) = runs.big() => {
            return match ending {
                Ending::Repeats { .. } => run.at(step).repetition(),
                _ => is_limit.then(|| run.at(step).runaway()).flatten(),
            };
        }
        _ => return None,
    };
    runs.sequence(arrow).by_rules_at(step, rules, arrow).runaway()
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
