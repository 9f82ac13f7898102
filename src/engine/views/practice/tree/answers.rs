//! Reads what is typed into a blank: a state, a value or a configuration. It also writes such a text.

use std::rc::Rc;

use super::super::around::{Numbering, States};
use super::super::brackets::{group, items, split_at_commas};
use super::super::names::Names;
use super::super::places::{Place, places};
use super::super::reader::{LONGEST_ANSWER, Reader, UNSET, lacks_a_value};
use super::super::state::is_word_for_unchanged;
use super::super::statement;
use crate::engine::runs::prepared::Prepared;
use crate::notation::{Style, Writer};
use crate::rules::{Certainty, Configuration, Side};
use crate::semantics::{Fuel, NumberedState, Value};
use crate::syntax::{Statement, fold};

/// No variable ever holds a truth value, so one marks each place of a state that is still a hole.
const UNKNOWN: Value = Value::Truth(true);
/// A statement may have commas of its own, and each is tried as the one before the state.
const MOST_COMMAS: usize = 16;

/// `None` while the text depends on a state that is a hole.
pub type Reading<T> = Result<Option<T>, String>;

/// A text, with what it is read against.
#[derive(Clone)]
pub struct Answer<'p> {
    pub text: String,
    /// The goal that it is typed for. What it does not mention is as in that goal's start.
    pub from: Side<'p>,
    /// Whether it is the state that a premise starts in, and no result.
    pub is_start: bool,
}

pub struct AnswerReader<'a> {
    pub prepared: &'a Prepared,
    pub writer: Writer<'a>,
    /// The legend's states. Their numbers change as a tree grows, so the work itself never has their names.
    pub named: &'a dyn Numbering,
    /// Whether a state's letter with no number is the first state of all.
    pub counts_from_the_start: bool,
    pub fuel: Fuel,
}

impl<'a> AnswerReader<'a> {
    pub fn new(prepared: &'a Prepared, named: &'a dyn Numbering) -> Self {
        let writer = Writer::new(prepared.vocabulary(), Style::of(prepared.rules.file.notation), true);
        AnswerReader { prepared, writer, named, counts_from_the_start: false, fuel: Fuel::default() }
    }

    /// `frame` has the environments and the locations that the answer's state has. Where the text can be read as
    /// `expected`, it is.
    pub fn read<'p>(
        &mut self,
        answer: &Answer<'p>,
        frame: &Configuration<'p>,
        expected: Option<&Configuration<'p>>,
    ) -> Reading<Configuration<'p>> {
        let (text, goal) = (&*fold(answer.text.trim()), &answer.from.configuration);
        let is_value = match expected {
            Some(expected) => matches!(expected, Configuration::Value(_)),
            None => matches!(goal, Configuration::Expression(..)),
        };
        if answer.is_start {
            return Ok(self.state(text, answer, frame)?.map(|state| frame.with_state(state)));
        }
        if let Some(inside) = inside_configuration(text) {
            return self.configuration(inside, answer, frame, expected);
        }
        if !is_value {
            return Ok(self.state(text, answer, frame)?.map(Configuration::State));
        }
        let value = self.value(text, &answer.from, expected.and_then(value_of))?;
        Ok(value.map(|it| Configuration::Value(Rc::new((it, goal.state().clone())))))
    }

    pub fn value(&mut self, text: &str, from: &Side, expected: Option<&Value>) -> Reading<Value> {
        if let Some(truth) = ["ff", "tt", "false", "true"].iter().position(|it| it.eq_ignore_ascii_case(text))
        {
            return Ok(Some(Value::Truth(truth % 2 == 1)));
        }
        let start = self.start(from);
        let states = States { before: &start, inside: &start, after: &start, named: self.named };
        let reader = Reader::among(self.prepared, &self.writer, states);
        let value = reader.value(text, expected);
        self.fuel.spend(reader.work_done());
        Ok(waiting_if_unknown(value, from)?.filter(|it| from.state > Certainty::Hole || *it != UNKNOWN))
    }

    /// The first place in which the two differ.
    pub fn differing_place(&self, given: &NumberedState, expected: &NumberedState) -> Option<Place> {
        let differs = |it: &Place| {
            let [given, expected] = [given, expected].map(|state| it.reading(state, self.prepared.job.unset));
            given != expected
        };
        self.places(expected).into_iter().find(differs)
    }

    pub fn is_same<'p>(&self, given: &Configuration<'p>, expected: &Configuration<'p>) -> bool {
        given.has_same_control(expected)
            && (value_of(given).is_some() || self.differing_place(given.state(), expected.state()).is_none())
    }

    pub fn places(&self, state: &NumberedState) -> Vec<Place> {
        places(self.writer.variables(), state)
    }

    /// A text that reads as `result` for a goal that starts as `from` does. It names no state.
    /// `None` if it would be too long to read back.
    pub fn text_for(&self, result: &Configuration, from: &Side, is_start: bool) -> Option<String> {
        if !is_start && result.size() > LONGEST_ANSWER {
            return None;
        }
        let (state, start) = (result.state(), self.start(from));
        let mut changes = Vec::new();
        for place in self.places(state).iter().filter(|it| it.value(state) != it.value(&start)) {
            let value = place.value(state).map_or(UNSET.to_owned(), |it| it.to_string());
            changes.push(format!("{}={value}", place.name(state)));
        }
        let changes = if changes.is_empty() { "same".to_owned() } else { changes.join(", ") };
        let text = match result {
            Configuration::Value(result) => result.0.to_string(),
            Configuration::Statement(phrase, _) if !is_start => format!("<{phrase}, {changes}>"),
            Configuration::Expression(phrase, _) if !is_start => format!("<{phrase}, {changes}>"),
            _ => changes,
        };
        (text.len() <= LONGEST_ANSWER).then_some(text)
    }

    fn configuration<'p>(
        &mut self,
        inside: &str,
        answer: &Answer<'p>,
        frame: &Configuration<'p>,
        expected: Option<&Configuration<'p>>,
    ) -> Reading<Configuration<'p>> {
        let (state, mut problem) = (frame.state().clone(), None);
        for (phrase, rest) in split_at_commas(inside).take(MOST_COMMAS) {
            let read = match &answer.from.configuration {
                Configuration::Expression(..) => {
                    let reader = Reader::among(self.prepared, &self.writer, States::at(&state, self.named));
                    reader.expression(phrase).map(|it| Configuration::Expression(it, state.clone()))
                }
                _ => (self.statement(phrase, expected.and_then(Configuration::statement)))
                    .map(|it| Configuration::Statement(it, state.clone())),
            };
            match read {
                Ok(read) => return Ok(self.state(rest, answer, frame)?.map(|it| read.with_state(it))),
                Err(own) => problem = problem.or(Some(own)),
            }
        }
        Err(problem.unwrap_or_default())
    }

    fn statement(&mut self, text: &str, expected: Option<&Statement>) -> Result<Statement, String> {
        let size = self.prepared.program.body.size() + text.len() + expected.map_or(0, Statement::size);
        self.fuel.spend(64 * size);
        match expected {
            Some(it) if statement::mark(text, expected, self.writer.style, self.prepared).is_none() => {
                Ok(it.clone())
            }
            _ => statement::with_names_spelled_out(text, &Names::of(self.prepared), self.prepared),
        }
    }

    /// A result's variables are those of the goal that it was typed for, and a start's those of its premise.
    fn state(&mut self, text: &str, answer: &Answer, frame: &Configuration) -> Reading<Rc<NumberedState>> {
        let (from, after) = (&answer.from, frame.state());
        let enter_frame = |state: &mut NumberedState| {
            if state.environment() != after.environment() {
                state.enter(after.environment());
            }
        };
        let inside = self.start(from);
        let mut before = inside.clone();
        if answer.is_start {
            enter_frame(&mut before);
        }
        // Which locations are freed follows from the rules, so that part of a store is not read.
        let text = text.split('∖').next().filter(|it| !is_word_for_unchanged(it)).unwrap_or_default();
        let states = States { before: &before, inside: &inside, after, named: self.named };
        let mut reader = Reader::among(self.prepared, &self.writer, states);
        if self.counts_from_the_start {
            reader = reader.counting_from_the_start();
        }
        let state = reader.state(text);
        self.fuel.spend(reader.work_done() + inside.weight() / 8);
        let Some(mut state) = waiting_if_unknown(state, from)? else { return Ok(None) };
        enter_frame(&mut state);
        for place in self.places(&state) {
            if let Place::Location(location) = place
                && after.at_location(location).is_none()
            {
                state.set_location(location, None);
            }
        }
        match self.places(after).iter().find(|it| matches!(it.value(&state), Some(Value::Truth(_)))) {
            None => Ok(Some(Rc::new(state))),
            Some(_) if from.state == Certainty::Hole => Ok(None),
            Some(place) => Err(format!("`{}` cannot hold a truth value.", place.name(&state))),
        }
    }

    fn start(&self, from: &Side) -> NumberedState {
        let mut state = NumberedState::clone(from.configuration.state());
        if from.state == Certainty::Hole {
            self.places(&state).iter().for_each(|place| place.set(&mut state, Some(UNKNOWN)));
        }
        state
    }
}

pub fn value_of<'c>(configuration: &'c Configuration) -> Option<&'c Value> {
    if let Configuration::Value(result) = configuration { Some(&result.0) } else { None }
}

/// A calculation that fails for want of the start is no mistake.
fn waiting_if_unknown<T>(read: Result<T, String>, from: &Side) -> Reading<T> {
    match read {
        Err(problem) if from.state == Certainty::Hole && lacks_a_value(&problem) => Ok(None),
        read => read.map(Some),
    }
}

/// What is between the brackets of `⟨S, s⟩`, `<S, s>` or `(S, s)`. An exception may come without them.
fn inside_configuration(text: &str) -> Option<&str> {
    if let Some(rest) = text.strip_prefix(['<', '⟨']) {
        return Some(rest.strip_suffix(['>', '⟩']).unwrap_or(rest));
    }
    match group(text, &['(']) {
        Some((inside, "")) if items(inside, &[',']).len() > 1 => Some(inside),
        _ if text
            .strip_prefix("raise ")
            .is_some_and(|it| it.trim_start().starts_with(char::is_alphabetic)) =>
        {
            Some(text)
        }
        _ => None,
    }
}
