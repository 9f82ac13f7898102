//! Practice in Tree: the student builds the big-step derivation, by any rules.
//!
//! | file | job |
//! |---|---|
//! | `work` | what the student has put in, and its text in a link |
//! | `check`, `goals` | holds each goal to its rule; what that finds |
//! | `answers`, `leaves` | reads a typed state, value or configuration; finds the axiom that closes a goal |
//! | `drawing`, `panel`, `reasons` | the tree; the selected goal's rules and boxes; the words |
//! | `editing` | one change to the work |

mod answers;
mod check;
mod drawing;
mod editing;
mod goals;
mod leaves;
mod panel;
mod reasons;
#[cfg(test)]
mod tests;
mod work;

pub use drawing::blocks;
pub use editing::edit;

use self::answers::AnswerReader;
use self::check::check;
use self::goals::{Checked, CheckedGoal};
use self::reasons::Explainer;
use self::work::Work;
use super::around::NoNames;
use crate::engine::protocol::{Standing, View, WorkQuery, WorkView};
use crate::engine::views::{Context, Drawing, States};
use crate::notation::words::{counted, listed};
use crate::rules::Arrow;
use crate::semantics::NumberedState;

/// An export gives the reasons for so many wrong goals.
const MOST_MISTAKES: usize = 10;

pub fn draw(query: &WorkQuery, context: &mut Context) -> Drawing {
    let prepared = context.prepared;
    let (checked, damage) = match Work::read(&query.work).and_then(|mut it| check(&mut it, prepared, false)) {
        Ok(checked) => (checked, None),
        Err(reason) => (Checked::bare(prepared), Some(format!("The saved tree cannot be shown. {reason}"))),
    };
    let (goals, selected) =
        (&checked.goals[..], checked.selected(query.selected).filter(|_| damage.is_none()));
    let tree = drawing::tree(goals, 0, selected, &mut context.writer);
    let reader = AnswerReader::new(prepared, &NoNames);
    let mut explainer = Explainer { goals, reader: &reader, writer: &mut context.writer };
    let mut mistakes = Vec::new();
    for goal in goals.iter().filter(|it| it.is_wrong()).take(MOST_MISTAKES) {
        mistakes.push(format!("Wrong: {}", explainer.remark(goal)));
    }
    let view = WorkView {
        tree,
        standings: goals.iter().map(CheckedGoal::standing).collect(),
        mistakes,
        damage,
        selected: selected.map(|number| panel::selected_goal(number, &mut explainer)),
    };
    // The table of variables and the output would give the result away, so they wait for the whole tree.
    let end = goals[0].result.as_ref().filter(|_| view.is_finished());
    let state = end.map_or(&prepared.initial, |it| it.configuration.state());
    let goal = selected.map(|number| &goals[number]);
    let usage = goal.and_then(|it| it.usage.as_ref()).map(|it| (it.rule, it.matched_bindings()));
    let in_use = usage.as_ref().map(|(rule, bindings)| (*rule, &bindings[..]));
    Drawing {
        narration: view.damage.clone().unwrap_or_else(|| summary(&view)),
        view: View::Work(Box::new(view)),
        next: goal.and_then(|it| Some(it.input.as_ref()?.configuration.span())),
        states: States::unchanged(NumberedState::clone(state)),
        schemata: context.rules_panel(goal.map_or(Arrow::Big, |it| it.arrow), in_use.as_slice()),
    }
}

fn summary(view: &WorkView) -> String {
    if view.is_finished() {
        let rules = counted(view.standings.len() as u64, "rule");
        return format!("The tree is finished and correct. It has {rules}.");
    }
    use Standing::*;
    let mut counts = Vec::new();
    for (standing, words) in
        [(Right, "right"), (Wrong, "wrong"), (Pending, "pending"), (Open, "with no rule")]
    {
        let count = view.standings.iter().filter(|it| **it == standing).count() as u64;
        let number = if counts.is_empty() { counted(count, "goal") } else { count.to_string() };
        counts.extend((count > 0).then(|| format!("{number} {words}")));
    }
    format!("The tree is not finished: {}.", listed(&counts))
}
