//! Changes the work, and finds the goal to go on with.

use std::cell::Cell;

use super::super::around::Numbering;
use super::answers::{Answer, AnswerReader};
use super::check::check;
use super::drawing;
use super::goals::{Checked, CheckedGoal, entry_at, lowest_with_result_of};
use super::work::{MOST_BYTES, Work, past_the_limits};
use crate::engine::protocol::{Blank, Edit, Query, ViewQuery, WorkQuery};
use crate::engine::runs::prepared::Prepared;
use crate::notation::{Style, Writer};
use crate::semantics::{NumberedState, Value};

/// The work after the edit, or why the edit is refused.
pub fn edit(
    Query { view, names, .. }: &Query,
    edit: &Edit,
    prepared: &Prepared,
) -> Result<WorkQuery, String> {
    let ViewQuery::Work(query) = view else { return Err("No tree is being built.".to_owned()) };
    let mut work = Work::read(&query.work)?;
    let before = check(&mut work, prepared, *edit == Edit::FillLeaves)?;
    let selected = before.selected(query.selected).unwrap_or(0);
    match edit {
        Edit::ChooseRule(name) => choose_rule(&mut work, selected, name, &before.goals, prepared)?,
        Edit::Fill(texts) => {
            let mut writer =
                Writer::new(prepared.vocabulary(), Style::of(prepared.rules.file.notation), *names);
            drawing::tree(&before.goals, 0, None, &mut writer);
            let legend = Legend { writer, is_used: Cell::new(false) };
            for (blank, text) in texts {
                let text = lasting(text.trim(), *blank, &before.goals, &legend, prepared)?;
                fill(&mut work, *blank, text, &before.goals);
            }
        }
        Edit::FillLeaves if work.written() == Work::read(&query.work)?.written() => {
            return Err(
                "No leaf can be filled in now. A leaf needs its start, and one axiom that closes it.".into(),
            );
        }
        Edit::FillLeaves => {}
        Edit::Select(number) => return Ok(WorkQuery { selected: Some(*number), ..query.clone() }),
    }
    let written = work.written();
    if written.len() > MOST_BYTES {
        return Err(past_the_limits());
    }
    let after = check(&mut work, prepared, false)?;
    let is_taken_back = *edit == Edit::ChooseRule(String::new());
    Ok(WorkQuery {
        work: written,
        selected: if is_taken_back { Some(selected) } else { next(&after, selected) },
    })
}

/// The work on a premise is kept if the new rule has a premise about the same phrase in its place.
fn choose_rule(
    work: &mut Work,
    number: usize,
    name: &str,
    before: &[CheckedGoal],
    prepared: &Prepared,
) -> Result<(), String> {
    let Some(goal) = work.goal_mut(number) else { return Ok(()) };
    let old = std::mem::take(&mut goal.premises);
    if goal.rule != name {
        (goal.rule, goal.numbers) = (name.to_owned(), Vec::new());
    }
    for (index, premise) in old.into_iter().enumerate().filter(|(_, it)| !it.is_blank()) {
        // A later premise may depend on the result of the one that has just been put back.
        let after = check(work, prepared, false)?.goals;
        let [was, is] = [before, &after].map(|it| it[number].premises.get(index).map(|own| &it[*own]));
        let (Some(was), Some(is)) = (was, is) else { break };
        let is_same = match (&was.input, &is.input) {
            (Some(one), Some(other)) => one.configuration.has_same_control(&other.configuration),
            _ => true,
        };
        if let Some(goal) = work.goal_mut(number).filter(|_| is_same && was.arrow == is.arrow) {
            goal.premises[index] = premise;
        }
    }
    Ok(())
}

fn fill(work: &mut Work, blank: Blank, text: String, goals: &[CheckedGoal]) {
    // The letter stands for one result, so what was typed for it at another goal gives way.
    if let Blank::Result(number) = blank {
        let lowest = lowest_with_result_of(goals, number);
        for other in (0..goals.len()).filter(|it| lowest_with_result_of(goals, *it) == lowest) {
            work.goal_mut(other).into_iter().for_each(|it| it.result.clear());
        }
    }
    let (Blank::Start(number) | Blank::Result(number) | Blank::Number(number, _)) = blank;
    let Some(goal) = work.goal_mut(number) else { return };
    match blank {
        Blank::Start(_) => goal.start = text,
        Blank::Result(_) => goal.result = text,
        Blank::Number(_, index) => {
            goal.numbers.resize(goal.numbers.len().max(index + 1), String::new());
            goal.numbers[index] = text;
        }
    }
}

/// The states that the student has in sight.
struct Legend<'p> {
    writer: Writer<'p>,
    is_used: Cell<bool>,
}

impl Numbering for Legend<'_> {
    fn numbered(&self, version: u64) -> Option<NumberedState> {
        self.is_used.set(true);
        self.writer.named_state(version).cloned()
    }
}

/// The text as it is kept. One that names a state is written afresh, since the names change as the tree grows.
fn lasting(
    text: &str,
    blank: Blank,
    goals: &[CheckedGoal],
    legend: &Legend,
    prepared: &Prepared,
) -> Result<String, String> {
    let gone = || "The tree has changed, and that box is no longer part of it.".to_owned();
    let (goal, entry) = entry_at(goals, blank).ok_or_else(gone)?;
    let Some(from) = goal.input.clone().filter(|_| !text.is_empty()) else { return Ok(String::new()) };
    let mut reader = AnswerReader::new(prepared, legend);
    legend.is_used.set(false);
    let frame = match blank {
        Blank::Number(..) => {
            return match reader.value(text, &from, None)? {
                Some(number @ Value::Number(_)) => Ok(number.to_string()),
                _ => Err("Type an integer.".to_owned()),
            };
        }
        Blank::Start(premise) => goals[premise].input.as_ref().ok_or_else(gone)?,
        Blank::Result(_) => &from,
    };
    let expected = entry.expected.as_ref().map(|it| &it.configuration);
    let frame = expected.unwrap_or(&frame.configuration);
    let answer =
        Answer { text: text.to_owned(), from: from.clone(), is_start: matches!(blank, Blank::Start(_)) };
    let mut read = reader.read(&answer, frame, expected)?;
    // This notation writes each state as updates of the first, but its rules use the same letter for their own.
    let is_right = read.as_ref().zip(expected).is_some_and(|(read, expected)| reader.is_same(read, expected));
    if legend.writer.style.notation.has_states_as_updates && !is_right {
        reader.counts_from_the_start = true;
        let plain = std::mem::replace(&mut read, reader.read(&answer, frame, expected)?);
        legend.is_used.set(legend.is_used.get() || plain != read);
    }
    match read {
        _ if !legend.is_used.get() => Ok(answer.text),
        Some(read) => {
            reader.text_for(&read, &from, answer.is_start).ok_or("This is too long to keep.".into())
        }
        None => {
            Err("This needs the state that the goal starts in. Give that first, or give plain values.".into())
        }
    }
}

/// A mistake at this goal or below it comes first. Otherwise it is the nearest goal that has something to do.
fn next(Checked { goals, agenda }: &Checked, from: usize) -> Option<usize> {
    let down = |start: usize| std::iter::successors(Some(start), |it| goals[*it].below);
    let from = from.min(goals.len() - 1);
    let within = |root: usize| agenda.iter().copied().find(|it| down(*it).any(|below| below == root));
    // A mistake that is further down may have been left for later.
    let near = down(from).take(2).find(|it| goals[*it].is_wrong());
    near.or_else(|| down(from).find_map(within))
}
