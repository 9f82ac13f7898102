//! Says why a goal is wrong or what it waits for, and gives hints. Only the last hint gives an answer away.

use super::super::difference::difference;
use super::super::names::Names;
use super::answers::AnswerReader;
use super::goals::{CheckedGoal, Entry, Mistake};
use crate::engine::protocol::Standing;
use crate::notation::rules::{Instance, RuleWriter, Wording, why_not};
use crate::notation::words::{counted, listed, predicate, quote_text};
use crate::notation::{Writer, rule_name};
use crate::rules::{
    Certainty, Configuration, Failure, Goal, Miss, NearMiss, PartialUse, Pattern, Rule, Side, Sort,
    state_part,
};
use crate::semantics::Fuel;

/// A hint names no more rules than this.
const MOST_RULES_NAMED: usize = 6;
/// An answer of more bytes than this is given in no hint.
const LONGEST_HINT: usize = 1_000;

pub struct Explainer<'e, 'p> {
    pub goals: &'e [CheckedGoal<'p>],
    pub reader: &'e AnswerReader<'p>,
    pub writer: &'e mut Writer<'p>,
}

impl<'p> Explainer<'_, 'p> {
    pub fn remark(&mut self, goal: &CheckedGoal<'p>) -> String {
        match (goal.standing(), goal.rule) {
            (Standing::Wrong, _) => self.why_wrong(goal).unwrap_or_default(),
            (Standing::Open, _) => "Choose a rule.".to_owned(),
            (Standing::Right, Some(rule)) => format!("This is a correct use of {}.", rule_name(&rule.name)),
            _ => self.why_pending(goal),
        }
    }

    pub fn hints(&mut self, goal: &CheckedGoal<'p>) -> Vec<String> {
        let Some(input) = goal.input.as_ref().filter(|it| it.is_phrase_known) else { return Vec::new() };
        let Some(usage) = goal.usage.as_ref().filter(|_| !goal.does_not_apply()) else {
            return self.hints_at_rule(goal, input);
        };
        let (rule, is_wanted) = (usage.rule, |it: &Entry| it.given.is_none() || it.differs);
        let (pattern, entry, is_start) = match goal.starts.iter().find(|(_, it)| is_wanted(it)) {
            Some((index, entry)) => (state_part(&rule.premises[*index].input), entry, true),
            None if goal.wants_result() || goal.end.is_wrong() => (&rule.conclusion.output, &goal.end, false),
            None => return Vec::new(),
        };
        let printed = self.printed(rule);
        let mut hint = format!("The rule asks for {}", printed.side(pattern));
        let mut patterns = vec![pattern];
        for condition in rule.conditions.iter().filter(|it| !it.defined().is_empty()) {
            hint += &format!(", where {}", printed.condition(condition));
            patterns.extend(&condition.patterns()[condition.defined().len()..]);
        }
        let first = format!("{hint}.{}", self.letters(usage, &patterns));
        let answer =
            entry.expected.as_ref().and_then(|it| self.reader.text_for(&it.configuration, input, is_start));
        let last = answer.filter(|it| it.len() <= LONGEST_HINT).map(|it| format!("That comes to `{it}`."));
        [first].into_iter().chain(last).collect()
    }

    fn hints_at_rule(&mut self, goal: &CheckedGoal<'p>, input: &Side<'p>) -> Vec<String> {
        let rules = &self.reader.prepared.rules;
        let mut fitting = rules.listed(goal.arrow);
        fitting.retain(|rule| PartialUse::new(rule, input).is_some());
        if fitting.is_empty() {
            return vec!["No rule has a conclusion of this shape, so this goal has no tree.".to_owned()];
        }
        let mut hints = vec![format!("A conclusion of this shape is in {}.", names_of(&fitting))];
        let mut tried = Goal::new(goal.arrow, input.configuration.clone());
        if input.is_known() && tried.open(rules, &mut Fuel::default()).is_ok() {
            let count = fitting.len();
            fitting.retain(|rule| tried.candidates().any(|(own, _)| std::ptr::eq(own, *rule)));
            match fitting.len() {
                // The input that is left may not be known yet, and then nothing can be ruled out.
                _ if rules.needs_surroundings() && input.state != Certainty::Derived => {}
                0 => hints.push("None of them applies in this state, so this goal has no tree.".to_owned()),
                left if left < count => hints.push(format!("This state leaves {}.", names_of(&fitting))),
                _ => {}
            }
        }
        hints
    }

    fn why_wrong(&mut self, goal: &CheckedGoal<'p>) -> Option<String> {
        let (input, numbers) = (goal.input.as_ref()?, goal.numbers.iter().map(|it| &it.1));
        let mut entries = numbers.chain(goal.starts.iter().map(|it| &it.1)).chain([&goal.end]);
        let problem = entries.find_map(|it| it.problem.clone());
        let Some(rule) = goal.rule else {
            let name = quote_text(&goal.name);
            return match goal.mistake {
                Some(_) => Some(format!("The rules for this program have none called {name} for this goal.")),
                None => problem,
            };
        };
        let (name, printed) = (rule_name(&rule.name), self.printed(rule));
        if goal.mistake == Some(Mistake::Pattern) {
            let rules = &self.reader.prepared.rules;
            return why_not(rule, &input.configuration, rules, &[], self.writer).map(|it| it.to_string());
        }
        let Some(usage) = &goal.usage else { return problem };
        if goal.mistake == Some(Mistake::TooManyPremises) {
            let [has, given] =
                [rule.premises.len(), goal.premises.len()].map(|it| counted(it as u64, "premise"));
            return Some(format!("{name} has {has}, and this goal has {given}. Choose the rule again."));
        }
        if let Some(miss) = usage.miss.filter(|_| goal.does_not_apply()) {
            return Some(format!("{name}{}", self.missed(miss, goal, usage)?));
        }
        if let Some((index, entry)) = goal.starts.iter().find(|(_, it)| it.differs) {
            let state = printed.side(state_part(&rule.premises[*index].input));
            let how = self.how_it_differs(entry, input, true)?;
            return Some(format!("{name} starts {} in {state}. {how}", premise_name(rule, *index)));
        }
        problem.or_else(|| {
            let how = self.how_it_differs(&goal.end, input, false)?;
            Some(format!("{name} ends in {}. {how}", printed.side(&rule.conclusion.output)))
        })
    }

    /// The rest of a sentence that starts with the rule's name.
    fn missed(&mut self, miss: Miss<'p>, goal: &CheckedGoal<'p>, usage: &PartialUse<'p>) -> Option<String> {
        let (rule, printed) = (usage.rule, self.printed(usage.rule));
        Some(match miss {
            Miss::Fault(fault) => format!(" does not apply, since it {}.", predicate(fault.cause)),
            Miss::Condition(condition) => {
                let (bindings, goal) = (usage.known_bindings(), &goal.input.as_ref()?.configuration);
                let tested = Instance { rule, bindings: &bindings, goal }.tested_in(condition);
                let miss =
                    NearMiss { rule, bindings: bindings.into(), failure: Failure::Condition(condition) };
                let words =
                    Wording { rules: &self.reader.prepared.rules, writer: self.writer }.miss(&miss, goal);
                let variables = tested.as_ref().map(|(test, _)| test.free_variables()).unwrap_or_default();
                match tested.filter(|(_, state)| variables.iter().any(|it| state.get(it).is_some())) {
                    Some((_, state)) => format!("{words} for {}.", self.writer.in_full(&state, &variables)),
                    None => format!("{words}."),
                }
            }
            Miss::Premise(index) => {
                let (wanted, premise) = (&rule.premises[index].output, &self.goals[goal.premises[index]]);
                let result = self.writer.configuration(&premise.result.as_ref()?.configuration);
                let kind = if wanted.sort() == Sort::State { "the state " } else { "" };
                let (premise, side) = (premise_name(rule, index), printed.side(wanted));
                let letters = self.letters(usage, &[wanted]);
                format!(" needs {premise} to end in {kind}{side}, but it ends in {result}.{letters}")
            }
        })
    }

    /// It names what is off, and never what would be right.
    fn how_it_differs(&mut self, entry: &Entry<'p>, from: &Side<'p>, is_start: bool) -> Option<String> {
        use Configuration::*;
        let (given, expected) =
            (&entry.given.as_ref()?.configuration, &entry.expected.as_ref()?.configuration);
        match (given, expected) {
            _ if is_start || given.has_same_control(expected) => {}
            (Value(value), Value(_)) => return Some(format!("That is not {}.", self.writer.value(&value.0))),
            (Statement(one, _), Statement(other, _)) => {
                let how = difference(one, other, &Names::of(self.reader.prepared));
                return Some(how.unwrap_or("The statement is grouped in another way.".to_owned()));
            }
            (Expression(..), Expression(..)) => return Some("The expression is another.".to_owned()),
            (_, State(_)) => return Some("Here that is a state alone.".to_owned()),
            (_, Value(_)) => return Some("Here that is a value.".to_owned()),
            _ => {
                return Some(
                    "Here that is a configuration, which is typed as `<statement, state>`.".to_owned(),
                );
            }
        }
        let place = self.reader.differing_place(given.state(), expected.state())?;
        let (name, unset) = (quote_text(&place.name(expected.state())), self.reader.prepared.job.unset);
        let [before, given, expected] =
            [&from.configuration, given, expected].map(|it| place.reading(it.state(), unset));
        Some(match given {
            Some(given) if !from.is_known() => format!("There {name} is not {}.", self.writer.value(&given)),
            _ if before == expected => format!("That does not change {name}."),
            Some(given) if before.as_ref() != Some(&given) => {
                format!("That does change {name}, but not to {}.", self.writer.value(&given))
            }
            _ => format!("That changes {name}."),
        })
    }

    fn why_pending(&self, goal: &CheckedGoal<'p>) -> String {
        if let Some(Miss::Fault(fault)) = goal.miss() {
            return format!("This cannot be judged, since it {}.", predicate(fault.cause));
        }
        let (Some(rule), Some(_)) = (goal.rule, goal.input.as_ref().filter(|it| it.is_phrase_known)) else {
            return "This cannot be judged until the rules below it say what its goal is.".to_owned();
        };
        let open_premise = goal.premises.iter().position(|it| self.goals[*it].result.is_none());
        let awaited = if goal.input.as_ref().is_some_and(|it| !it.is_known()) {
            "the state that it starts in".to_owned()
        } else if goal.numbers.iter().any(|(_, it)| it.text.is_empty()) {
            "a number of your choice".to_owned()
        } else if let Some((index, _)) = goal.starts.iter().find(|(_, it)| it.given.is_none()) {
            format!("the state that {} starts in", premise_name(rule, *index))
        } else if let Some(index) = open_premise {
            format!("the result of {}", premise_name(rule, index))
        } else if goal.wants_result() {
            "its result".to_owned()
        } else {
            "the trees before it".to_owned()
        };
        format!("{} fits so far. It waits for {awaited}.", rule_name(&rule.name))
    }

    /// " Here x is y and s is s₁.", for the known letters of these patterns.
    fn letters(&mut self, usage: &PartialUse<'p>, patterns: &[&Pattern]) -> String {
        let mut bindings = usage.matched_bindings();
        for (slot, term) in bindings.iter_mut().enumerate() {
            term.take_if(|_| {
                !patterns.iter().flat_map(|it| it.descendants()).any(|it| it.slot() == Some(slot))
            });
        }
        let known = self.printed(usage.rule).schema(Some(&bindings), self.writer).instantiation;
        let clauses: Vec<_> = known.iter().map(|it| format!("{} is `{}`", it.name, it.value)).collect();
        if clauses.is_empty() { String::new() } else { format!(" Here {}.", listed(&clauses)) }
    }

    fn printed(&self, rule: &'p Rule) -> RuleWriter<'p> {
        RuleWriter::new(rule, &self.reader.prepared.rules, self.writer.style)
    }
}

pub fn premise_name(rule: &Rule, index: usize) -> String {
    if rule.premises.len() == 1 { "the premise".to_owned() } else { format!("premise {}", index + 1) }
}

fn names_of(rules: &[&Rule]) -> String {
    let named = rules.iter().take(MOST_RULES_NAMED).map(|it| rule_name(&it.name).to_string());
    listed(&Vec::from_iter(named.chain((rules.len() > MOST_RULES_NAMED).then(|| "others".to_owned()))))
}
