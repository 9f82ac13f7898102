//! The next small step as an exercise.

use super::printed::as_typed;
use super::rule::Choices;
use super::transition::Transition;
use super::{state, statement};
use crate::engine::protocol::{Attempt, Exercise, Feedback};
use crate::engine::runs::operational::Sequence;
use crate::engine::runs::prepared::Prepared;
use crate::notation::{Style, Writer};
use crate::rules::{Arrow, CALLS_IN_A_ROW, Configuration, NextStep, Phrase};
use crate::semantics::{NumberedState, Stepper};

pub struct Task<'r, 'p> {
    prepared: &'p Prepared,
    transition: Transition<'r>,
    step: NextStep<'p>,
}

/// Where there are several steps, the attempt is marked against the one that it comes closest to.
pub fn mark<'p>(
    run: &dyn Sequence<'p>,
    step: u64,
    prepared: &'p Prepared,
    attempt: &Attempt,
) -> Option<Feedback> {
    let (task, mut now) =
        (Task::new(run, step, prepared)?, run.by_rules_at(step, &prepared.rules, Arrow::Small));
    let (index, mut feedback) = (now.path.forks_passed, Vec::new());
    let marked = |(option, next): (usize, NextStep<'p>)| {
        let option = next.is_fork.then_some((index, option as u32 + 1));
        let task = Task { prepared, transition: Transition::of(run, step, &next)?, step: next };
        Some(Feedback { option, ..task.mark(attempt, task.step.result()?) })
    };
    match prepared.rules.may_overlap() {
        true => feedback.extend(
            NextStep::all(&prepared.rules, Arrow::Small, &task.step.from).into_iter().filter_map(marked),
        ),
        false => feedback.push(task.mark(attempt, task.step.result()?)),
    }
    // Deep in a recursion, the next row may show more or fewer of the calls than this one. That is right too.
    if prepared.rules.scope().is_some() && !task.step.is_fork && now.step().is_ok() {
        let next_row = now.next_step(CALLS_IN_A_ROW).from;
        let transition = Transition { after: NumberedState::clone(next_row.state()), ..task.transition };
        feedback.push(Task { transition, ..task }.mark(attempt, &next_row));
    }
    // Between two that are equally close, the rule says best which is meant, and then the statement.
    let distance = |it: &Feedback| {
        (
            [&it.rule, &it.statement, &it.state].into_iter().flatten().count(),
            it.rule.is_some(),
            it.statement.is_some(),
        )
    };
    feedback.into_iter().min_by_key(distance)
}

impl<'r, 'p> Task<'r, 'p> {
    pub fn new(run: &'r dyn Sequence<'p>, step: u64, prepared: &'p Prepared) -> Option<Self> {
        let (transition, step) = Transition::at(run, &prepared.rules, Arrow::Small, step)?;
        Some(Task { prepared, transition, step })
    }

    pub fn exercise(&self) -> Exercise {
        let (mut writer, choices) = (self.writer(), self.choices());
        let current = match self.step.phrase_and_redex() {
            Some((Phrase::Statement(statement), _)) => as_typed(&writer.spelled_out(&statement)),
            _ => String::new(),
        };
        Exercise {
            rules: choices.names(),
            is_machine: false,
            current,
            hints: vec![
                format!(
                    "{} is about {}. The rest stays as it is.",
                    if self.step.is_fork {
                        "There are several steps, and any will do. One"
                    } else {
                        "The step"
                    },
                    choices.redex(&mut writer)
                ),
                choices.hint(),
            ],
        }
    }

    fn mark(&self, attempt: &Attempt, result: &Configuration<'p>) -> Feedback {
        let (mut writer, rules) = (self.writer(), &self.prepared.rules);
        // As the next row will have it, since a copy of that is right even where it cannot be read back.
        let next = Some(result).filter(|it| matches!(it, Configuration::Statement(..)));
        let expected = match next
            .and_then(|it| NextStep::at_a_glance(rules, Arrow::Small, it.clone()).phrase_and_redex())
        {
            Some((Phrase::Statement(statement), _)) => Some(statement),
            _ => None,
        };
        Feedback {
            rule: self.choices().mark(attempt.rule, &mut writer),
            statement: statement::mark(&attempt.statement, expected.as_ref(), writer.style, self.prepared),
            state: state::mark(&attempt.state, &self.transition, writer.style, self.prepared),
            stack: None,
            option: None,
        }
    }

    fn writer(&self) -> Writer<'p> {
        Writer::new(self.prepared.vocabulary(), Style::of(self.prepared.rules.file.notation), true)
    }

    fn choices(&self) -> Choices<'_, 'p> {
        Choices { rules: &self.prepared.rules, step: &self.step }
    }
}
