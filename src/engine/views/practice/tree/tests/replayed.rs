//! The rule engine's own derivations of generated programs, replayed as a student's work.

use std::rc::Rc;

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::TestRunner;

use super::super::super::places::{Place, places};
use super::super::work::Work;
use super::*;
use crate::engine::runs::prepared::Prepared;
use crate::engine::tests::generated::{
    CHOOSING, CORE, DETERMINISTIC, LOCAL, TESTING_LAST, program, without_clauses,
};
use crate::rules::{Arrow, Condition, Configuration, Inference, NextStep};
use crate::testing::Tally;

const OTHERS: &[&str] = &[
    "begin var v := a; (S) end",
    "begin proc p is (S); begin var v := a; call p end end",
    "begin proc q(x; y) is y := x + z; (S); call q( a ; v ) end",
    "(S); read v",
    "print a",
];
const SETTINGS: [&str; 7] = [
    "state=x=1,y=2",
    "state=x=2,y=1,z=0&unset=stuck",
    "state=x=1,y=2&rules=fine",
    "state=x=0,y=1&rules=labelled",
    "state=x=1,y=1&rules=skip-final&scope=dynamic",
    "state=y=2&scope=mixed&rules=fine",
    "state=x=1,y=1,z=z0",
];

/// A derivation, as work that gives every state in full.
struct Replay<'p> {
    prepared: &'p Prepared,
    work: Work,
    /// By the numbers of their goals.
    inferences: Vec<&'p Inference<'p>>,
    /// For each goal, its place among the goals in the order in which they are finished.
    finished: Vec<usize>,
}

impl<'p> Replay<'p> {
    fn add(&mut self, derivation: &'p [Inference<'p>], index: usize) -> Work {
        let inference = &derivation[index];
        self.inferences.push(inference);
        self.finished.push(index);
        Work {
            rule: inference.rule.as_ref().unwrap().0.name.typed(),
            start: self.state(&inference.input),
            numbers: Vec::new(),
            result: self.result(&inference.result, ""),
            premises: inference.premises.iter().map(|it| self.add(derivation, *it)).collect(),
        }
    }

    fn state(&self, configuration: &Configuration) -> String {
        let state = configuration.state();
        let binding = |place: Place| {
            let value = place.value(state).map_or("unset".to_owned(), |it| it.to_string());
            format!("{} -> {value}", place.name(state))
        };
        Vec::from_iter(places(&self.prepared.vocabulary().variables, state).into_iter().map(binding))
            .join(", ")
    }

    fn result(&self, result: &Configuration, more: &str) -> String {
        match result {
            Configuration::Value(result) => result.0.to_string(),
            Configuration::Statement(statement, _) => format!("⟨{statement}, {}{more}⟩", self.state(result)),
            _ => self.state(result) + more,
        }
    }

    fn standings(&self, change: impl FnOnce(&mut Work)) -> (Vec<Standing>, String) {
        let mut work = self.work.clone();
        change(&mut work);
        let mut student = Student::of(self.prepared.job.clone(), &work.written());
        (student.standings(), format!("{work}\n{}", student.export(Form::Text)))
    }

    /// The goal is wrong, and no goal that is finished before it is.
    fn blames(&self, number: usize, change: impl FnOnce(&mut Work)) -> Result<(), TestCaseError> {
        let (standings, text) = self.standings(|work| change(work.goal_mut(number).unwrap()));
        prop_assert_eq!(standings[number], Wrong, "goal {} of {}", number, text);
        for earlier in (0..number).filter(|it| self.finished[*it] < self.finished[number]) {
            prop_assert_eq!(standings[earlier], Right, "goal {} of {}", earlier, text);
        }
        Ok(())
    }
}

/// Tries `test` on the derivations of generated programs that have a small one.
fn for_derivations(
    shapes: &[&[&'static str]],
    test: impl Fn(&Replay, &[Index; 8]) -> Result<(), TestCaseError>,
) {
    let (shapes, replays) = (shapes.concat(), Tally::default());
    let cases = (program(&shapes, &shapes), select(&SETTINGS[..]), any::<[Index; 8]>());
    let outcome = TestRunner::new(config(200)).run(&cases, |(code, settings, picks)| {
        let job = job(&without_clauses(&code), &format!("{settings}&input=3,1,4,1,5&steps=60"));
        let report = Engine::default().run(&Job { semantics: Semantics::Big, ..job.clone() });
        if !report.is_ok_and(|it| matches!(it.outcome, Outcome::Terminated | Outcome::Raised)) {
            return Ok(());
        }
        let prepared = Prepared::new(&job, None).unwrap();
        let start =
            Configuration::Statement(prepared.program.body.clone(), Rc::new(prepared.initial.clone()));
        let derivation = NextStep::of(&prepared.rules, Arrow::Big, start).derivation;
        let (work, inferences, finished) = Default::default();
        let mut replay = Replay { prepared: &prepared, work, inferences, finished };
        replay.work = replay.add(&derivation, derivation.len() - 1);
        replays.count();
        test(&replay, &picks)
    });
    outcome.unwrap_or_else(|error| panic!("{error}"));
    replays.assert_at_least(60, "derivations");
}

const ALL: &[&[&str]] = &[CORE, CORE, TESTING_LAST, DETERMINISTIC, LOCAL, OTHERS, CHOOSING];

#[test]
fn every_derivation_is_accepted_and_no_part_of_one_is_called_wrong() {
    for_derivations(ALL, |replay, picks| {
        let (standings, text) = replay.standings(|_| {});
        prop_assert_eq!(standings, vec![Right; replay.inferences.len()], "{}", text);

        let mut holes = picks.map(|it| it.index(replay.inferences.len()));
        let (standings, text) = replay.standings(|work| {
            holes[2..6].iter().for_each(|it| work.goal_mut(*it).unwrap().result.clear());
            holes[6..].iter().for_each(|it| work.goal_mut(*it).unwrap().start.clear());
            holes[..2].sort_unstable();
            for goal in [holes[1], holes[0]].into_iter().filter(|it| *it > 0) {
                let goal = work.goal_mut(goal).unwrap();
                (goal.rule, goal.premises) = Default::default();
            }
        });
        prop_assert!(!standings.contains(&Wrong), "{}", text);
        Ok(())
    });
}

#[test]
fn a_changed_state_or_value_is_rejected_at_its_goal() {
    for_derivations(ALL, |replay, picks| {
        let number = picks[0].index(replay.inferences.len());
        let Inference { result, rule, .. } = replay.inferences[number];
        if rule.as_ref().unwrap().0.conditions.iter().any(|it| matches!(it, Condition::Any(_))) {
            return Ok(());
        }
        let changed = match result {
            Configuration::Value(_) => "77777".to_owned(),
            _ => replay.result(result, ", y -> 77777"),
        };
        replay.blames(number, |goal| goal.result = changed)
    });
}

#[test]
fn a_changed_rule_is_rejected_at_its_goal_where_there_is_no_choice() {
    for_derivations(&ALL[..ALL.len() - 1], |replay, picks| {
        let number = picks[0].index(replay.inferences.len());
        let own = replay.inferences[number].rule.as_ref().unwrap().0;
        let mut others = replay.prepared.rules.listed(Arrow::Big);
        others.retain(|it| it.name != own.name);
        // A rule for the same kind of phrase is the likely mistake, and the hard one to see.
        let shape = |rule: &crate::rules::Rule| rule.conclusion.input.parts[0].shape.clone();
        let alike = others.iter().filter(|it| shape(it) == shape(own));
        for other in alike.chain([picks[1].get(&others)]) {
            replay.blames(number, |goal| goal.rule = other.name.typed())?;
        }
        Ok(())
    });
}
