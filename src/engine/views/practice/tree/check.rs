//! Goes through the work from its root, left premise first, and holds each goal to its rule.
//!
//! No run is needed: a goal is judged by its own conclusion and premises alone, so any correct tree is accepted.

use std::rc::Rc;

use super::super::around::NoNames;
use super::answers::{Answer, AnswerReader};
use super::goals::{Checked, CheckedGoal, Entry, Mistake};
use super::leaves;
use super::work::{MOST_GOALS, MOST_LEVELS, Work, past_the_limits, rule_called};
use crate::engine::protocol::Blank;
use crate::engine::runs::SLICE;
use crate::engine::runs::prepared::Prepared;
use crate::rules::{Arrow, Certainty, Configuration, PartialUse, Pattern, Request, Rule, Side, state_part};
use crate::semantics::{NumberedState, Value};

/// The fuel for checking one tree.
const MOST_FUEL: u64 = 10 * SLICE;

/// Gives each rule in `work` its premises. With `fills_leaves`, it also completes each goal that an axiom closes.
pub fn check<'p>(work: &mut Work, prepared: &'p Prepared, fills_leaves: bool) -> Result<Checked<'p>, String> {
    let mut checker = Checker {
        prepared,
        reader: AnswerReader::new(prepared, &NoNames),
        listed: [Arrow::Small, Arrow::Steps, Arrow::Big, Arrow::Machine].map(|it| prepared.rules.listed(it)),
        fills_leaves,
        latest_version: 0,
        checked: Checked { goals: Vec::new(), agenda: Vec::new() },
    };
    checker.goal(work, CheckedGoal::root(prepared), None, 1)?;
    Ok(checker.checked)
}

struct Checker<'p> {
    prepared: &'p Prepared,
    reader: AnswerReader<'p>,
    /// The rules in force, for each arrow.
    listed: [Vec<&'p Rule>; 4],
    fills_leaves: bool,
    /// The highest number that a state has so far.
    latest_version: u64,
    checked: Checked<'p>,
}

impl<'p> Checker<'p> {
    /// `claim` is a result that was typed further down, for a letter that stands here too. Gives the goal's number.
    fn goal(
        &mut self,
        work: &mut Work,
        mut goal: CheckedGoal<'p>,
        claim: Option<&Answer<'p>>,
        level: usize,
    ) -> Result<usize, String> {
        let number = self.enter(&goal, level)?;
        if self.fills_leaves && work.rule.is_empty() {
            work.rule = leaves::axiom_for(&goal, &self.prepared.rules, &mut self.reader.fuel);
        }
        let own = goal.input.clone().filter(|_| !work.result.is_empty());
        let own = own.map(|from| Answer { text: work.result.clone(), from, is_start: false });
        let claim = own.as_ref().or(claim);
        self.choose_rule(work, &mut goal);
        if work.rule.is_empty() {
            self.checked.agenda.push(number);
        }
        while let Some(request) = goal.usage.as_mut().and_then(|it| it.next_request(&mut self.reader.fuel)) {
            match request {
                Request::Number(letter) => self.number(work, (number, &mut goal), letter, claim),
                Request::Premise(index) => {
                    self.premise(&mut work.premises[index], (number, &mut goal), index, claim, level)?;
                }
            }
        }
        // What no longer fits is kept in sight, with nothing known of its goals.
        for (index, premise) in work.premises.iter_mut().enumerate().skip(goal.premises.len()) {
            let arrow = goal.rule.and_then(|it| it.premises.get(index)).map_or(goal.arrow, |it| it.arrow);
            let unknown = CheckedGoal { below: Some(number), ..CheckedGoal::new(arrow, None) };
            goal.premises.push(self.goal(premise, unknown, None, level + 1)?);
        }
        self.has_fuel()?;
        self.conclude(work, &mut goal, claim);
        if goal.is_wrong() || goal.wants_result() {
            self.checked.agenda.push(number);
        }
        self.checked.goals[number] = goal;
        Ok(number)
    }

    /// Keeps the goal's place in the list, which it takes once it is checked.
    fn enter(&mut self, goal: &CheckedGoal<'p>, level: usize) -> Result<usize, String> {
        let number = self.checked.goals.len();
        if number >= MOST_GOALS || level > MOST_LEVELS {
            return Err(past_the_limits());
        }
        self.has_fuel()?;
        if let Some(Side { configuration, .. }) = &goal.input {
            self.reader.fuel.spend((configuration.size() + configuration.state().weight()) / 8);
        }
        self.checked.goals.push(CheckedGoal::new(goal.arrow, None));
        Ok(number)
    }

    fn has_fuel(&self) -> Result<(), String> {
        if self.reader.fuel.spent() > MOST_FUEL {
            return Err("The tree’s numbers or statements are too large to check.".to_owned());
        }
        Ok(())
    }

    fn choose_rule(&self, work: &mut Work, goal: &mut CheckedGoal<'p>) {
        goal.name = work.rule.clone();
        goal.rule = rule_called(&work.rule, &self.listed[goal.arrow as usize]);
        let Some(rule) = goal.rule else {
            goal.mistake = (!work.rule.is_empty() && goal.input.is_some()).then_some(Mistake::NoSuchRule);
            return;
        };
        goal.usage = goal.input.as_ref().and_then(|input| PartialUse::new(rule, input));
        if goal.usage.is_none() && goal.input.as_ref().is_some_and(|it| it.is_phrase_known) {
            goal.mistake = Some(Mistake::Pattern);
        } else if work.premises.iter().skip(rule.premises.len()).any(|it| !it.is_blank()) {
            work.premises.truncate(work.premises.iter().rposition(|it| !it.is_blank()).unwrap_or(0) + 1);
            goal.mistake = Some(Mistake::TooManyPremises);
        } else {
            work.premises.resize(rule.premises.len(), Work::default());
        }
    }

    /// The number of a `where any` is typed, unless the result shows it.
    fn number(
        &mut self,
        work: &Work,
        (own, goal): (usize, &mut CheckedGoal<'p>),
        letter: &'p Pattern,
        claim: Option<&Answer<'p>>,
    ) {
        let (Some(usage), Some(input)) = (&mut goal.usage, &goal.input) else { return };
        if let Some(variable) = usage.variable_holding(letter) {
            let result = claim.and_then(|it| self.reader.read(it, &input.configuration, None).ok()?);
            let number = result.and_then(|it| it.state().read(variable).ok().cloned());
            return usage.choose(letter, number);
        }
        let text = work.numbers.get(goal.numbers.len()).cloned().unwrap_or_default();
        let mut entry = Entry { text, ..Entry::default() };
        let number = match self.reader.value(&entry.text, input, None) {
            _ if entry.text.is_empty() => None,
            Ok(number @ (Some(Value::Number(_)) | None)) => number,
            other => {
                entry.problem = Some(other.err().unwrap_or("That is no integer.".to_owned()));
                None
            }
        };
        if entry.text.is_empty() {
            self.checked.agenda.push(own);
        }
        usage.choose(letter, number);
        goal.numbers.push((letter, entry));
    }

    fn premise(
        &mut self,
        work: &mut Work,
        (below, goal): (usize, &mut CheckedGoal<'p>),
        index: usize,
        claim: Option<&Answer<'p>>,
        level: usize,
    ) -> Result<(), String> {
        let (Some(usage), Some(from)) = (&mut goal.usage, &goal.input) else { return Ok(()) };
        let (rule, number) = (usage.rule, self.checked.goals.len());
        let (judgement, state) = (&rule.premises[index], state_part(&rule.premises[index].input));
        let mut premise = CheckedGoal {
            below: Some(below),
            ends_as_below: judgement.output == rule.conclusion.output,
            ..CheckedGoal::new(judgement.arrow, usage.start_of(index, &mut self.reader.fuel))
        };
        if let Some(built) = premise.input.as_mut().filter(|_| rule.works_out(state)) {
            let answer = Answer { text: work.start.clone(), from: from.clone(), is_start: true };
            let expected = Some(built.clone()).filter(|it| it.state > Certainty::Hole);
            let entry = self.entry(&answer, &built.configuration, expected);
            match &entry.given {
                Some(given) => *built = Side { is_phrase_known: built.is_phrase_known, ..given.clone() },
                None => built.state = Certainty::Hole,
            }
            if work.start.is_empty() {
                self.checked.agenda.push(below);
            }
            premise.origin = Some(Blank::Start(number));
            goal.starts.push((index, entry));
        } else if state == state_part(&rule.conclusion.input) {
            premise.origin = goal.origin;
        } else if let Some(earlier) = rule.premises[..index].iter().position(|it| it.output == *state) {
            premise.origin = Some(Blank::Result(goal.premises[earlier]));
        }
        let claim = claim.filter(|_| premise.ends_as_below);
        goal.premises.push(self.goal(work, premise, claim, level + 1)?);
        usage.receive(index, self.checked.goals[number].result.as_ref());
        Ok(())
    }

    /// Settles what the goal ends in: what is typed for it, or else what its rule merely repeats.
    fn conclude(&mut self, work: &mut Work, goal: &mut CheckedGoal<'p>, claim: Option<&Answer<'p>>) {
        let expected = goal.usage.as_mut().and_then(|it| it.result(&mut self.reader.fuel));
        let expected = expected.filter(|_| goal.mistake.is_none());
        goal.end = match (claim, &goal.input) {
            (Some(claim), Some(input)) => self.entry(claim, &input.configuration, expected),
            _ => Entry { expected, ..Entry::default() },
        };
        // A text that cannot be read is a mistake only where it was typed.
        goal.end.problem.take_if(|_| work.result.is_empty());
        goal.end.text = work.result.clone();
        goal.result = goal.end.given.clone();
        let (None, Some(rule), Some(expected)) = (claim, goal.rule, &goal.end.expected) else { return };
        if !rule.works_out(&rule.conclusion.output) {
            goal.result = Some(expected.clone());
        } else if self.fills_leaves
            && rule.premises.is_empty()
            && let Some(input) = &goal.input
            && let Some(text) = self.reader.text_for(&expected.configuration, input, false)
        {
            self.latest_version = self.latest_version.max(expected.configuration.state().version());
            (work.result, goal.result) = (text.clone(), Some(expected.clone()));
            goal.end.text = text;
        }
    }

    /// Reads an answer. If it is right, the rule's own configuration stands for it, with its name and its input.
    fn entry(
        &mut self,
        answer: &Answer<'p>,
        start: &Configuration<'p>,
        expected: Option<Side<'p>>,
    ) -> Entry<'p> {
        let mut entry = Entry { text: answer.text.clone(), ..Entry::default() };
        let wanted = expected.as_ref().map(|it| &it.configuration);
        match self.reader.read(answer, wanted.unwrap_or(start), wanted) {
            _ if answer.text.is_empty() => {}
            Ok(Some(given)) if wanted.is_some_and(|it| self.reader.is_same(&given, it)) => {
                entry.given = expected.clone();
            }
            Ok(Some(given)) => {
                entry.differs = expected.is_some();
                let state = self.named(given.state(), start.state());
                entry.given = Some(Side::known(given.with_state(state), Certainty::Claimed));
            }
            Ok(None) => {}
            Err(problem) => entry.problem = Some(problem),
        }
        let version = entry.given.as_ref().map_or(0, |it| it.configuration.state().version());
        self.latest_version = self.latest_version.max(version);
        Entry { expected, ..entry }
    }

    /// The typed values in the surroundings of `start`. They get the next free name, unless `start` has them all.
    fn named(&self, typed: &NumberedState, start: &Rc<NumberedState>) -> Rc<NumberedState> {
        let mut changed = self.reader.places(start);
        changed.retain(|it| it.value(typed) != it.value(start));
        if changed.is_empty() {
            return start.clone();
        }
        let mut state = NumberedState::clone(start);
        while state.version() <= self.latest_version.max(start.version()) {
            state.count_write();
        }
        changed.iter().for_each(|place| place.set(&mut state, place.value(typed)));
        Rc::new(state)
    }
}
