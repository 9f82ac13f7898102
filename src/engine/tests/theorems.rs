//! The course's theorems, on generated programs.

use proptest::prelude::*;

use super::claims::{CORE, STATEMENTS};
use super::{Job, Outcome, RuleSet, Semantics, Unset, report};
use crate::engine::runs::prepared::Prepared;
use crate::engine::runs::run::{Run, Timeline};
use crate::semantics::denotational::{Application, Meaning};
use crate::semantics::expression::evaluate;
use crate::semantics::machine::{Machine, Written, read_code};
use crate::semantics::{Choice, Fuel, Stepper};
use crate::syntax::arbitrary::{self, Extensions, seeded};
use crate::syntax::{Expression, parse_expression};
use crate::testing::Tally;

const BUDGET: u64 = 3_000;

/// `z` is sometimes left unset.
pub fn state() -> impl Strategy<Value = String> {
    (-4..8, -4..8, proptest::option::of(-4..8))
        .prop_map(|(x, y, z)| format!("x={x}, y={y}{}", z.map(|z| format!(", z={z}")).unwrap_or_default()))
}

pub fn job(code: impl ToString, state: &str) -> Job {
    Job { code: code.to_string(), state: state.to_owned(), steps: BUDGET, ..Job::default() }
}

/// The outcome, with the state unless the run is endless. `None` if the run claims nothing.
pub fn result(job: Job) -> Option<(Outcome, Option<String>)> {
    let report = report(job).filter(|it| it.outcome != Outcome::OutOfSteps)?;
    Some((report.outcome, (report.outcome != Outcome::Loops).then(|| format!("{:?}", report.state))))
}

/// Counts the job if its run ends, for then every semantics must come to a result.
pub fn check_agreement(job: Job, ended: &Tally) -> Result<(), TestCaseError> {
    let rules = if job.code.contains("fun") { RuleSet::Fine } else { RuleSet::Book };
    let Some(expected) = result(Job { rules, ..job.clone() }) else { return Ok(()) };
    if expected.0 != Outcome::Loops {
        ended.count();
    }
    for &semantics in Semantics::ALL {
        for &rules in RuleSet::ALL {
            // An endless run spends all that it is given, and may not be found out in every semantics.
            let is_endless = expected.0 == Outcome::Loops;
            let job = Job {
                semantics,
                rules,
                steps: if is_endless { BUDGET } else { 1_000 * BUDGET },
                ..job.clone()
            };
            if Prepared::new(&job, None).unwrap().check_coverage(semantics).is_ok() {
                let own = result(job).or(is_endless.then(|| expected.clone()));
                prop_assert_eq!(own, Some(expected.clone()), "{:?} {:?}", semantics, rules);
            }
        }
    }
    Ok(())
}

fn with_slots(expression: &Expression, prepared: &mut Prepared) -> Expression {
    parse_expression(&expression.to_string(), &mut prepared.variables).unwrap()
}

fn expression() -> impl Strategy<Value = Expression> {
    prop_oneof![arbitrary::number(CORE), arbitrary::test(CORE)]
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn compiled_expressions_leave_exactly_their_value(expression in expression(), state in state()) {
        let mut prepared = Prepared::new(&job("", &state), None).unwrap();
        let expression = with_slots(&expression, &mut prepared);
        let code = prepared.compiler.expression(&expression);
        let mut machine = Machine::new(&code, prepared.initial.clone());
        let halt = std::iter::repeat_with(|| machine.step()).find_map(Result::err);
        let stack = (halt == Some(crate::semantics::Halt::Terminated)).then(|| machine.stack().collect::<Vec<_>>());
        prop_assert_eq!(stack, evaluate(&expression, &prepared.initial, &mut Fuel::default()).ok().map(|value| vec![value]));
    }

    #[test]
    fn written_code_reads_back(program in arbitrary::statement(CORE)) {
        let mut prepared = Prepared::new(&job(program, ""), None).unwrap();
        let text = Written(prepared.code()).to_string();
        prop_assert_eq!(Written(&read_code(&text, &mut prepared.variables).unwrap()).to_string(), text);
    }
}

#[test]
fn all_semantics_and_rule_sets_agree() {
    let ended = Tally::default();
    proptest!(seeded(600), |(program in arbitrary::statement(CORE), state in state(), is_partial in any::<bool>())| {
        let unset = if is_partial { Unset::Stuck } else { Unset::Zero };
        check_agreement(Job { unset, ..job(program, &state) }, &ended)?;
    });
    ended.assert_at_least(400, "runs that end");
}

#[test]
fn they_agree_on_local_variables_and_exceptions() {
    let ended = Tally::default();
    proptest!(seeded(600), |(program in arbitrary::statement(STATEMENTS), state in state())| {
        check_agreement(job(program, &state), &ended)?;
    });
    ended.assert_at_least(400, "runs that end");
}

#[test]
fn they_agree_on_functions() {
    let ended = Tally::default();
    proptest!(seeded(600), |(program in arbitrary::statement(Extensions::ALL), state in state(), is_by_name in any::<bool>())| {
        let strategy = if is_by_name { super::Strategy::Name } else { super::Strategy::Value };
        check_agreement(Job { strategy, ..job(program, &state) }, &ended)?;
    });
    ended.assert_at_least(400, "runs that end");
}

#[test]
fn by_value_and_by_name_agree_where_both_end() {
    let ended = Tally::default();
    proptest!(seeded(600), |(value in arbitrary::number(Extensions::ALL), state in state())| {
        let job = Job { rules: RuleSet::Fine, ..job(format!("r := (fun f -> f) ({value}) + 0"), &state) };
        let [by_value, by_name] = [super::Strategy::Value, super::Strategy::Name]
            .map(|strategy| result(Job { strategy, ..job.clone() }).filter(|it| it.0 == Outcome::Terminated));
        // By name ends wherever by value does.
        if by_value.is_some() {
            prop_assert_eq!(by_value, by_name);
            ended.count();
        }
    });
    ended.assert_at_least(150, "runs that end by value");
}

#[test]
fn the_substitution_lemma_holds() {
    let defined = Tally::default();
    proptest!(seeded(600), |(a in expression(), a0 in arbitrary::number(CORE), state in state())| {
        let mut prepared = Prepared::new(&job("", &state), None).unwrap();
        let (a, a0, y) = (with_slots(&a, &mut prepared), with_slots(&a0, &mut prepared), prepared.variables.intern("y"));
        if let Ok(value) = evaluate(&a0, &prepared.initial, &mut Fuel::default()) {
            defined.count();
            let mut updated = prepared.initial.clone();
            updated.write(&y, value);
            prop_assert_eq!(evaluate(&a.substitute(&y, &a0), &prepared.initial, &mut Fuel::default()).ok(), evaluate(&a, &updated, &mut Fuel::default()).ok());
        }
    });
    defined.assert_at_least(400, "replacements that have a value");
}

#[test]
fn approximations_form_a_chain_below_the_limit() {
    let rising = Tally::default();
    proptest!(seeded(600), |(test in arbitrary::test(CORE), body in arbitrary::statement(CORE), state in state())| {
        let prepared = Prepared::new(&job(format!("while ({test}) and x < 9 do ({body}; x := x + 2)"), &state), None).unwrap();
        let meaning = Meaning::of(&prepared.program.body);
        let apply = |application| {
            let mut run = Run::new(application);
            run.advance(BUDGET, &mut { u64::MAX });
            let (steps, ending) = run.ending(BUDGET)?;
            (ending.outcome() == Some(Outcome::Terminated)).then(|| run.outer_state_at(steps))
        };
        let mut chain: Vec<_> = (0..10).map(|n| apply(Application::approximately(&meaning, n, prepared.initial.clone()))).collect();
        chain.push(apply(Application::new(&meaning, prepared.initial.clone())));
        prop_assert!(chain[0].is_none());
        if chain[1].is_none() && chain[9].is_some() {
            rising.count();
        }
        for pair in chain.windows(2) {
            if let [Some(lower), upper] = pair {
                prop_assert!(upper.as_ref().is_some_and(|upper| **upper == **lower));
            }
        }
    });
    rising.assert_at_least(25, "chains that are first defined after a round of the loop");
}
