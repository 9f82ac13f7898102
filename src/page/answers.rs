//! What to ask the engine, and what to make of its answers.

use std::rc::Rc;

use super::{Model, Notice, PracticeState};
use crate::engine::protocol::{
    Answer, Body, Breakpoints, Culprit, Form, Query, Question, Refusal, Scene, Screen, Uses,
};
use crate::semantics::Choice;

/// A program that brings down every worker must not keep the page starting new ones.
const MOST_FAILURES: u32 = 3;

/// A question on its way, with the generation that it was asked in.
#[derive(Clone)]
pub struct Ticket {
    pub generation: u32,
    pub question: Rc<Question>,
}

/// A text to copy or save: a whole value, a condition as SMT-LIB, or an export.
#[derive(PartialEq)]
pub struct Handout {
    pub title: String,
    pub file_name: String,
    pub text: String,
}

impl Model {
    pub fn query(&self) -> Query {
        let query = Query::new(self.link.job.clone(), self.view_query(), self.place());
        Query {
            breakpoints: Breakpoints { lines: self.link.breakpoints.clone(), stop: self.stops.stop },
            names: self.link.names,
            schemata: self.shows_schemata,
            practice: self.modes.is_practising,
            history: self.history_query(),
            ..query
        }
    }

    /// The next question for the engine, if there is anything left to ask.
    pub fn wanted(&self) -> Option<Question> {
        if self.has_given_up() {
            return None;
        }
        if let Some(priority_question) = &self.priority_question {
            return Some(Question::clone(priority_question));
        }
        if let Some(edit) = self.edit_to_ask() {
            return Some(edit);
        }
        let query = self.query();
        let is_complete = self.answer_to(&query).is_some_and(|screen| !screen.is_unfinished());
        (!is_complete && self.abandoned.as_deref() != Some(&query)).then_some(Question::Show(query))
    }

    pub fn has_given_up(&self) -> bool {
        self.failures >= MOST_FAILURES
    }

    /// How far the engine has come, while it is on its way to the target.
    pub fn progress(&self) -> Option<u64> {
        match self.answer_to(&self.query())?.body {
            Body::Working { reached } if self.wanted().is_some() => Some(reached),
            _ => None,
        }
    }

    /// Whether the scene in view is the very one that was asked for.
    pub fn has_arrived(&self) -> bool {
        self.answer_to(&self.query()).is_some_and(|screen| matches!(screen.body, Body::Ready(_)))
    }

    pub fn screen(&self) -> Option<&Screen> {
        self.screen.as_deref().filter(|_| !self.is_stale)
    }

    pub fn scene(&self) -> Option<&Scene> {
        self.scene.as_deref().filter(|_| !self.is_stale)
    }

    pub fn refusal(&self) -> Option<&Refusal> {
        match &self.screen()?.body {
            Body::Refused(refusal) => Some(refusal),
            _ => None,
        }
    }

    /// What was last drawn. If it `is_stale`, it must be drawn as on its way out.
    pub fn last_drawn(&self) -> (Option<&Screen>, Option<&Rc<Scene>>) {
        (self.screen.as_deref(), self.scene.as_ref())
    }

    pub fn is_stale(&self) -> bool {
        self.is_stale
    }

    /// Whether what was last drawn is about another text, or a step that the run has left.
    pub fn is_behind(&self) -> bool {
        self.is_stale || self.progress().is_some()
    }

    /// Such as `tree.svg`.
    pub fn export_name(&self, extension: &str) -> String {
        format!("{}.{extension}", self.link.view.name())
    }

    pub(super) fn receive(&mut self, ticket: &Ticket, answer: Answer) {
        if ticket.generation != self.generation {
            return;
        }
        if self.priority_question.as_ref() == Some(&ticket.question) {
            self.priority_question = None;
        }
        match (&*ticket.question, answer) {
            (Question::Show(query), Answer::Screen(screen)) => self.show(query, *screen),
            (question @ Question::Edit(..), answer) => self.receive_edit(question, answer),
            (Question::Format(_), Answer::Text(code)) => self.replace_code(code),
            (Question::WholeValue(_, name), Answer::Text(text)) => {
                self.hand_out(format!("The value of `{name}`"), "value.txt".into(), text);
            }
            (Question::Smtlib(_, number), Answer::Text(text)) => {
                self.hand_out(format!("SMT-LIB for condition ({number})"), "condition.smt2".into(), text);
            }
            (
                question @ (Question::Export(_, form)
                | Question::ExportTrace(_, form)
                | Question::ExportRules(_, form)),
                Answer::Text(text),
            ) => {
                let (title, extension) = match form {
                    Form::Text => ("Plain text", "txt"),
                    Form::LatexFragment => ("LaTeX fragment", "tex"),
                    Form::LatexDocument => ("LaTeX document", "tex"),
                    Form::Bussproofs => ("LaTeX for bussproofs", "tex"),
                };
                let file_name = match question {
                    Question::ExportTrace(..) => format!("trace.{extension}"),
                    Question::ExportRules(..) => format!("rules.{extension}"),
                    _ => self.export_name(extension),
                };
                self.hand_out(title.into(), file_name, text);
            }
            (Question::Mark(query, attempt), Answer::Feedback(feedback)) => {
                self.receive_feedback(query, attempt, feedback);
            }
            (Question::Format(_), Answer::Error(error)) => {
                let message = format!("Format cannot read line {}: {}", error.line, error.message);
                self.notice = Some(Notice::Trouble(message));
            }
            (_, Answer::Error(error)) if !matches!(*ticket.question, Question::Show(_)) => {
                self.notice = Some(Notice::Trouble(error.message))
            }
            _ => self.lose_worker("it answered another question"),
        }
    }

    pub(super) fn ask_to_format(&mut self) {
        self.priority_question = Some(Rc::new(Question::Format(self.link.job.clone())));
    }

    pub(super) fn ask_for_value(&mut self, name: String) {
        if self.has_arrived() {
            self.priority_question = Some(Rc::new(Question::WholeValue(self.query(), name)));
        }
    }

    pub(super) fn ask_for_smtlib(&mut self, number: usize) {
        if self.has_arrived() {
            self.priority_question = Some(Rc::new(Question::Smtlib(self.link.job.clone(), number)));
        }
    }

    pub(super) fn ask_to_export(&mut self, form: Form) {
        if self.has_arrived() {
            self.priority_question = Some(Rc::new(Question::Export(self.query(), form)));
        }
    }

    pub(super) fn ask_to_export_rules(&mut self, form: Form) {
        self.priority_question = Some(Rc::new(Question::ExportRules(self.link.job.clone(), form)));
    }

    pub(super) fn ask_for_trace(&mut self, form: Form) {
        if self.history().is_some() && !self.is_behind() {
            self.priority_question = Some(Rc::new(Question::ExportTrace(self.query(), form)));
        }
    }

    /// The text or the view has changed, so nothing that the engine has said or will say is about it.
    pub(super) fn forget_answers(&mut self) {
        self.begin_generation();
        (self.is_stale, self.answered, self.pointer) = (true, None, None);
        self.practice = PracticeState::default();
    }

    pub(super) fn begin_generation(&mut self) {
        self.generation += 1;
        (self.priority_question, self.abandoned, self.failures) = (None, None, 0);
    }

    pub(super) fn lose_worker(&mut self, reason: &str) {
        self.failures += 1;
        // Asking again starts the next worker.
        self.answered = None;
        self.failure_reason = reason.to_owned();
        self.notice = Some(self.failure_notice());
    }

    pub(super) fn notify(&mut self, notice: Option<Notice>) {
        self.notice = notice;
        // That notice has the button which starts another worker, so it must come back.
        if self.notice.is_none() && self.has_given_up() {
            self.notice = Some(self.failure_notice());
        }
    }

    pub(super) fn retry_worker(&mut self) {
        (self.failures, self.notice) = (0, None);
    }

    fn failure_notice(&self) -> Notice {
        let sequel = if self.has_given_up() { "and so did the next ones" } else { "so another was started" };
        let reason = &self.failure_reason;
        Notice::Trouble(format!(
            "The worker that runs programs failed, {sequel}. Your text is intact. ({reason})"
        ))
    }

    fn hand_out(&mut self, title: String, file_name: String, text: String) {
        self.handout = Some(Rc::new(Handout { title, file_name, text }));
    }

    fn answer_to(&self, query: &Query) -> Option<&Screen> {
        self.screen().filter(|_| self.answered.as_deref() == Some(query))
    }

    fn keep_uses(&mut self, screen: &Screen) {
        match &screen.body {
            // A job that cannot be read uses nothing, but the field with the mistake must be there to mend.
            Body::Refused(refusal) if screen.uses == Uses::default() => {
                self.uses.input |= matches!(refusal.culprit, Culprit::Input(_));
                self.uses.range |= matches!(refusal.culprit, Culprit::Range(_));
            }
            _ => self.uses = screen.uses,
        }
    }

    fn show(&mut self, query: &Query, screen: Screen) {
        match &screen.body {
            Body::Ready(scene) => self.scene = Some(Rc::new(Scene::clone(scene))),
            Body::Working { .. } if !self.is_stale => {}
            Body::Working { .. } | Body::Refused(_) => self.scene = None,
        }
        self.keep_uses(&screen);
        self.keep_history(&screen);
        if !screen.is_unfinished() {
            self.failures = 0;
        }
        (self.screen, self.answered) = (Some(Rc::new(screen)), Some(Rc::new(query.clone())));
        self.is_stale = false;
        self.come_to_rest();
    }
}
