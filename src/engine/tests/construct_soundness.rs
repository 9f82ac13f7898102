//! Verdicts on generated programs with the statements beyond the core, held against all the paths of their runs.

use std::rc::Rc;

use proptest::prelude::*;

use super::claims::{equiv, holds, small_states, typed, verify};
use super::generated::{
    self, CHOOSING, CORE, DETERMINISTIC, LOCAL, TESTING_LAST, with_clauses, without_clauses,
};
use super::theorems::{job, result};
use super::*;
use crate::engine::runs::prepared::Prepared;
use crate::rules::{Arrow, Configuration, NextStep, successors};
use crate::semantics::Fuel;
use crate::semantics::expression::boolean;
use crate::syntax::BuiltIn;
use crate::syntax::arbitrary::seeded;
use crate::testing::Tally;

const MOST_CONFIGURATIONS: usize = 150;

/// Explores the paths from the job's state, and gives how many final states meet the postcondition, or what breaks the claim.
fn explore_claim(job: &Job) -> Result<usize, &'static str> {
    let prepared = Prepared::new(job, None).unwrap();
    let (rules, annotations) = (&prepared.rules, &prepared.program.annotations);
    let mut found =
        vec![Configuration::Statement(prepared.program.body.clone(), Rc::new(prepared.initial.clone()))];
    let (mut edges, mut finals) = (Vec::new(), 0);
    for index in 0..MOST_CONFIGURATIONS {
        let Some(now) = found.get(index).cloned() else { break };
        let next = successors(rules, &now, &mut Fuel::default()).found;
        if let Configuration::State(state) = &now {
            if boolean(annotations.postcondition.as_ref().unwrap(), state, &mut Fuel::default()) != Ok(true) {
                return Err("the postcondition is false");
            }
            finals += 1;
        } else if next.is_empty() {
            match NextStep::of(rules, Arrow::Small, now).site().unwrap().built_in() {
                Some(BuiltIn::Assert) => return Err("an assert fails"),
                Some(BuiltIn::Assume) => {}
                _ if annotations.is_total => return Err("a path is stuck or raises"),
                _ => {}
            }
        }
        for successor in next {
            let is_same =
                |it: &Configuration| it.has_same_control(&successor) && ***it.state() == ***successor.state();
            let place = found.iter().position(is_same).unwrap_or(found.len());
            found.extend((place == found.len()).then_some(successor));
            edges.push((index, place));
        }
    }
    if annotations.is_total && has_cycle(edges) { Err("a path loops") } else { Ok(finals) }
}

/// An edge into a node that has no way out is on no cycle. Without a cycle, dropping such edges leaves none.
fn has_cycle(mut edges: Vec<(usize, usize)>) -> bool {
    while let Some(dead_end) = edges.iter().rposition(|(_, to)| edges.iter().all(|(from, _)| from != to)) {
        edges.remove(dead_end);
    }
    !edges.is_empty()
}

/// Whether the run that the report describes breaks the claim.
fn is_replayed(claim: ClaimReport, [pre, code, post]: [&str; 3], is_total: bool) -> bool {
    let state = typed(&claim.counterexample.unwrap());
    let (choices, range) = (claim.choices.unwrap_or_default(), claim.range.unwrap_or_default());
    let path = Job { choices, range, ..job(code, &state) };
    if claim.reason.contains("comes back to a configuration") {
        let ending = explore_claim(&Job { code: format!("[true] {code} [true]"), ..path });
        return is_total && holds(pre, &state) && ending.is_err();
    }
    let run = report(path).unwrap();
    let is_stuck_at = |word: &str| {
        // Neither statement has a `;` or a bracket in it.
        let before: String = code.chars().take(run.reason.as_ref().unwrap().column + word.len()).collect();
        before.rfind(word).is_some_and(|start| {
            !before[start..].contains([';', '(', ')']) && !before[start..].contains(" until")
        })
    };
    holds(pre, &state)
        && match run.outcome {
            Outcome::Terminated => !holds(post, &typed(&run.state)),
            Outcome::Stuck if claim.reason.contains("fails the `assert`") => is_stuck_at("assert"),
            Outcome::Stuck => is_total && !run.reason.unwrap().message.contains("`assume"),
            Outcome::OutOfSteps => is_total && claim.reason.contains("never ends"),
            _ => is_total,
        }
}

/// Each triple has a statement of one of these shapes outermost.
fn check_triples(shapes: &[&'static str]) {
    let inner = [TESTING_LAST, DETERMINISTIC, CHOOSING, CORE, LOCAL].concat();
    let (all_proved, refuted) = (Tally::default(), Tally::default());
    for shape in shapes {
        let proved = Tally::default();
        proptest!(seeded(60), |(
            program in generated::program(&[shape], &inner),
            [pre, post, invariant] in [(); 3].map(|()| generated::test()),
            variant in prop_oneof![generated::number(), Just("2 - x")],
            is_total in proptest::bool::weighted(0.4),
            offset in 0..5usize,
        )| {
            let [open, close] = if is_total { ['[', ']'] } else { ['{', '}'] };
            let (code, pre) = (with_clauses(&program, invariant, variant), format!("({pre}) ∧ ({invariant})"));
            let post = format!("({post}) ∨ ({invariant})");
            let triple = format!("{open}{pre}{close} {code} {open}{post}{close}");
            let claim = verify(&triple);
            if claim.verdict == Verdict::Proved {
                let mut finals = 0;
                for state in small_states().filter(|state| holds(&pre, state)).skip(offset).step_by(3) {
                    let explored = explore_claim(&job(&triple, &state));
                    finals += explored.map_err(|why| TestCaseError::fail(format!("{triple} from {state}: {why}")))?;
                }
                if finals > 0 {
                    proved.count();
                    all_proved.count();
                }
            } else if claim.verdict == Verdict::Refuted {
                let reason = claim.reason.clone();
                prop_assert!(is_replayed(claim, [&pre, &without_clauses(&program), &post], is_total), "{}: {}", triple, reason);
                refuted.count();
            }
        });
        proved.assert_at_least(3, &format!("proved triples about `{shape}` with a path that ends"));
    }
    all_proved.assert_at_least(7 * shapes.len(), "proved triples with a path that ends");
    refuted.assert_at_least(12 * shapes.len(), "refuted triples");
}

#[test]
fn no_path_contradicts_a_verdict_on_repeat_or_do() {
    check_triples(TESTING_LAST);
}

#[test]
fn no_path_contradicts_a_verdict_on_for_or_the_plain_statements() {
    check_triples(DETERMINISTIC);
}

#[test]
fn no_path_contradicts_a_verdict_on_a_choice() {
    check_triples(CHOOSING);
}

#[test]
fn exploration_finds_each_way_of_breaking_a_claim() {
    for (triple, why) in [
        ("{true} skip or x := 1 {x = 0}", Err("the postcondition is false")),
        ("{true} havoc x; assert x < 2 {true}", Err("an assert fails")),
        ("[true] skip or abort [true]", Err("a path is stuck or raises")),
        ("[true] while * do skip [true]", Err("a path loops")),
        ("[true] havoc x; assume x > 0 [x > 0]", Ok(2)),
    ] {
        assert_eq!(explore_claim(&job(triple, "")), why);
    }
}

#[test]
fn no_run_contradicts_a_verdict_on_two_programs() {
    let (proved, refuted) = (Tally::default(), Tally::default());
    let shapes = [TESTING_LAST, DETERMINISTIC, CORE, LOCAL, &["v := a"]].concat();
    proptest!(seeded(100), |(
        body in generated::program(&shapes, &shapes),
        test in generated::test(),
        [from, to, other] in [(); 3].map(|()| generated::number()),
        which in 0..6usize,
    )| {
        let body = without_clauses(&body);
        let counting = format!("for x := {from} to {to} do ({body}); x := 0");
        // Some of these are laws, and some only seem to be.
        let (one, other) = match which {
            0 => (format!("repeat {body} until {test}"), format!("({body}); while ¬({test}) do ({body})")),
            1 => (format!("do ({body}) while {test}"), format!("while {test} do ({body})")),
            2 => (format!("do ({body}) while {test}"), format!("repeat {body} until ¬({test})")),
            3 => (counting, format!("x := {from}; while x ≤ {to} do (({body}); x := x + 1); x := 0")),
            4 => (counting, format!("for x := {from} to {other} do (skip; {body}); x := 0")),
            _ => (counting, format!("for x := {from} to 0 + {to} do ({}); x := 0", body.replacen("+ 1", "- 1", 1))),
        };
        // `None` if a run claims nothing, and otherwise the final state of each, if it has one.
        let ends = |state: &str| {
            let [one, other] = [&one, &other].map(|code| result(job(code, state)));
            Some([one?, other?].map(|(outcome, state)| state.filter(|_| outcome == Outcome::Terminated)))
        };
        let claim = equiv(&one, &other);
        if claim.verdict == Verdict::Proved {
            for state in small_states().step_by(4) {
                prop_assert!(ends(&state).is_none_or(|[a, b]| a == b), "{} and {} from {}", one, other, state);
            }
            proved.count();
        } else if let Some([a, b]) = claim.counterexample.and_then(|state| ends(&typed(&state))) {
            prop_assert_ne!(a, b, "{} and {}", one, other);
            refuted.count();
        }
    });
    proved.assert_at_least(15, "proved pairs");
    refuted.assert_at_least(12, "refuted pairs");
}
