//! Practice: the student's attempt at the next step, and what has been said of it.

use std::rc::Rc;

use super::{Model, Move, Reframe, WorkState};
use crate::engine::protocol::{Attempt, Exercise, Feedback, Query, Question};

/// It is about one step, so every move starts it afresh.
#[derive(Clone, Default)]
pub struct PracticeState {
    attempt: Attempt,
    /// Until then, the statement's box holds the current one.
    has_typed_statement: bool,
    /// The latest attempt that was wrong.
    pub marked: Option<Rc<(Attempt, Feedback)>>,
    pub hints_shown: usize,
    /// How the exercise before this one ended.
    pub result: &'static str,
    pub tree: WorkState,
}

/// The parts of an answer that are typed.
#[derive(Clone, Copy)]
pub enum Part {
    Statement,
    Stack,
    State,
}

#[derive(Clone)]
pub enum PracticeAction {
    ChooseRule(usize),
    Type(Part, String),
    Check,
    Hint,
    GiveUp,
}

impl Model {
    pub fn exercise(&self) -> Option<&Exercise> {
        self.scene()?.exercise.as_ref().filter(|_| self.modes.is_practising)
    }

    pub fn attempt(&self) -> Attempt {
        let mut attempt = self.practice.attempt.clone();
        if let Some(exercise) = self.exercise().filter(|_| !self.practice.has_typed_statement) {
            attempt.statement = exercise.current.clone();
        }
        attempt
    }

    pub(super) fn update_practice(&mut self, action: PracticeAction) {
        let practice = &mut self.practice;
        practice.result = "";
        match action {
            PracticeAction::ChooseRule(index) => practice.attempt.rule = Some(index),
            PracticeAction::Type(Part::Statement, text) => {
                (practice.attempt.statement, practice.has_typed_statement) = (text, true);
            }
            PracticeAction::Type(Part::Stack, text) => practice.attempt.stack = text,
            PracticeAction::Type(Part::State, text) => practice.attempt.state = text,
            PracticeAction::Hint => practice.hints_shown += 1,
            // The exercise in view may still be that of the step before.
            PracticeAction::Check | PracticeAction::GiveUp if !self.has_arrived() => {}
            PracticeAction::Check => {
                self.priority_question = Some(Rc::new(Question::Mark(self.query(), self.attempt())))
            }
            PracticeAction::GiveUp => {
                self.travel(Move::Step);
                self.practice.result = "The step is shown above, with its reason.";
                self.reframe(Reframe::ShowOnlyRow(self.position()));
            }
        }
    }

    pub(super) fn receive_feedback(&mut self, query: &Query, attempt: &Attempt, feedback: Feedback) {
        if query.target != self.place() || !self.modes.is_practising {
            return;
        }
        if feedback != (Feedback { option: feedback.option, ..Feedback::default() }) {
            self.practice.marked = Some(Rc::new((attempt.clone(), feedback)));
            return;
        }
        match feedback.option {
            Some((fork, option)) => self.take_option(fork, option),
            None => self.travel(Move::Step),
        }
        self.practice.result = "✓ Right.";
    }
}
