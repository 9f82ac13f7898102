//! The tuned steppers against the rule files, in every rule set.

use std::cell::Cell;

use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::Strategy as Generator;
use proptest::test_runner::TestRunner;

use super::theorems::state;
use super::*;
use crate::engine::protocol::Strategy;
use crate::engine::runs::operational::{Operational, Transitional};
use crate::engine::runs::prepared::Prepared;
use crate::engine::runs::run::{Run, Timeline};
use crate::engine::views::{Context, tree};
use crate::notation::{Derivation, Style as Notation, Support, Writer};
use crate::rules::{Arrow, Configuration, Deriving, Rules, Transitions};
use crate::semantics::big_step::BigStep;
use crate::semantics::machine::Machine;
use crate::semantics::small_step::SmallStep;
use crate::semantics::{Choice, Halt, Stepper};
use crate::syntax::arbitrary::{self, Extensions, seeded};

const STATEMENTS: Extensions = Extensions { functions: false, ..Extensions::ALL };
const ATTEMPTS: u64 = 100_000;

/// A program that the set has rules for, with any of the options, and now and then a symbolic value.
fn jobs(rules: RuleSet, extensions: Extensions) -> impl Generator<Value = Job> {
    let state = prop_oneof![5 => state(), 1 => Just("x=x0, y=2".to_owned())];
    (arbitrary::statement(extensions), state, select(Unset::ALL), select(Strategy::ALL)).prop_map(
        move |(program, state, unset, strategy)| Job {
            code: program.to_string(),
            state,
            rules,
            unset,
            strategy,
            ..Job::default()
        },
    )
}

/// Checks so many jobs in each rule set. `check` says how many things it has compared, and they must be many.
fn in_every_rule_set(cases: u32, fewest: u64, check: impl Fn(Job) -> Result<u64, TestCaseError>) {
    let with_functions = [(RuleSet::Fine, Extensions::ALL)];
    for (rules, extensions) in RuleSet::TUNED.map(|it| (it, STATEMENTS)).into_iter().chain(with_functions) {
        let compared = Cell::new(0);
        let count = |job| check(job).map(|count| compared.set(compared.get() + count));
        TestRunner::new(seeded(cases)).run(&jobs(rules, extensions), count).unwrap();
        assert!(compared.get() >= fewest, "only {} were compared in {rules:?}", compared.get());
    }
}

/// With the number that names its state, and the variables that count as just written.
fn described(configuration: &Configuration, prepared: &Prepared) -> String {
    let state = configuration.state();
    let mut writer = Writer::new(prepared.vocabulary(), Notation::of(prepared.rules.file.notation), false);
    let is_new = |it: &_| state.is_written_since(it, state.version().saturating_sub(1));
    let written: Vec<_> = prepared.variables.iter().filter(is_new).collect();
    format!("{} {} {written:?}", writer.configuration(configuration), state.version())
}

/// Each step of the stepper is the one and only that the rules derive, and where it halts they do too.
fn check_transitions<'p>(
    mut tuned: impl Transitional<'p>,
    (rules, arrow): (&'p Rules, Arrow),
    prepared: &Prepared,
) -> Result<u64, TestCaseError> {
    for step in 0..60 {
        let now = tuned.configuration();
        let (successors, _) = rules.all_results(arrow, &now, ATTEMPTS);
        if let Err(halt) = tuned.step() {
            prop_assert!(successors.is_empty(), "{} has a step", described(&now, prepared));
            prop_assert_eq!(
                Transitions::new(rules, arrow, now, Default::default()).step().err().map(outcome),
                Some(outcome(halt))
            );
            return Ok(step);
        }
        let next = tuned.configuration();
        let shown: Vec<_> = successors.iter().map(|it| described(it, prepared)).collect();
        prop_assert_eq!(shown, [described(&next, prepared)], "from {}", described(&now, prepared));
        prop_assert!(successors[0] == next);
    }
    Ok(60)
}

fn outcome(halt: Halt) -> Option<Outcome> {
    crate::engine::runs::ending::Ending::Halt(halt).outcome()
}

fn small_stepper(prepared: &Prepared) -> SmallStep<'_> {
    SmallStep::new(
        &prepared.program.body,
        prepared.initial.clone(),
        prepared.job.rules,
        prepared.job.strategy,
    )
}

#[test]
fn each_small_step_is_the_only_one_that_the_rules_allow() {
    in_every_rule_set(500, 2_000, |job| {
        let prepared = Prepared::new(&job, None).unwrap();
        check_transitions(small_stepper(&prepared), (&prepared.rules, Arrow::Small), &prepared)
    });
}

#[test]
fn a_false_rule_would_be_noticed() {
    for rule in [
        "[let]\n<let x = a in S, s> => <let x = v in S, s>\nwhere v = A[[a]]s",
        "[ass]\n<x := a, s> => s",
        "without [skip] =>",
    ] {
        let code = "let x = 1 in y := x; skip".to_owned();
        let job = Job { code, rule_file: Some(format!("extends book\n{rule}")), ..Job::default() };
        let prepared = Prepared::new(&job, None).unwrap();
        assert!(
            check_transitions(small_stepper(&prepared), (&prepared.rules, Arrow::Small), &prepared).is_err(),
            "{rule}"
        );
    }
}

#[test]
fn each_step_of_the_machine_is_the_only_one_that_its_rules_allow() {
    let plain = "PUSH-0 PUSH-3 PUSH--2 FETCH-x STORE-y TRUE FALSE ADD SUB MULT DIV MOD EQ LE AND NEG NOOP";
    let instruction = select(plain.split(' ').collect::<Vec<_>>()).prop_map(str::to_owned);
    let code = instruction.prop_recursive(3, 24, 4, |inner| {
        let part = || proptest::collection::vec(inner.clone(), 0..4).prop_map(|it| it.join(" "));
        (select(&["TRUE BRANCH", "BRANCH", "LOOP"][..]), part(), part())
            .prop_map(|(it, c1, c2)| format!("{it}({c1}, {c2})"))
    });
    let own = proptest::collection::vec(code, 0..6).prop_map(|it| format!("PUSH-1 PUSH-2 {}", it.join(" ")));
    let compared = Cell::new(0);
    let check = |(job, own): (Job, Option<String>)| {
        let prepared = Prepared::new(&job, own.as_deref()).unwrap();
        let machine = Machine::new(prepared.code(), prepared.initial.clone());
        check_transitions(machine, (&prepared.rules, Arrow::Machine), &prepared)
            .map(|it| compared.set(compared.get() + it))
    };
    let cases = (jobs(RuleSet::Book, Extensions::default()), proptest::option::of(own));
    TestRunner::new(seeded(1_000)).run(&cases, check).unwrap();
    assert!(compared.get() > 5_000, "{}", compared.get());
}

#[test]
fn each_big_step_takes_up_the_goal_that_the_rules_do_and_the_result_is_their_only_one() {
    in_every_rule_set(500, 2_000, |job| {
        let prepared = Prepared::new(&job, None).unwrap();
        let (body, start) = (&prepared.program.body, || prepared.initial.clone());
        let mut tuned = BigStep::new(body, start(), job.rules, job.strategy);
        let mut by_rules = prepared.following().big_steps_by_rules(body, start()).at(0);
        let root = by_rules.next_node().unwrap().input;
        for step in 0..100 {
            let goals = [tuned.next_node(), by_rules.next_node()]
                .map(|it| it.map(|it| described(&it.input, &prepared)));
            prop_assert_eq!(&goals[0], &goals[1]);
            let halt = tuned.step().err();
            prop_assert_eq!(halt.map(outcome), by_rules.step().err().map(outcome));
            if let Some(halt) = halt {
                prop_assert!(*tuned.outer_state() == *by_rules.outer_state());
                let (results, _) = prepared.rules.all_results(Arrow::Big, &root, ATTEMPTS);
                prop_assert_eq!(results.len(), usize::from(!matches!(halt, Halt::Fault(_))));
                return Ok(step);
            }
        }
        Ok(100)
    });
}

/// The tree at `step`, and its narration.
fn tree_of<'p>(
    run: &Run<impl Deriving<'p>>,
    step: u64,
    query: &TreeQuery,
    prepared: &'p Prepared,
) -> (Derivation, String) {
    let writer = Writer::new(prepared.vocabulary(), Notation::of(prepared.rules.file.notation), true);
    let mut context = Context { prepared, step, ending: None, rows: 1, writer, wants_schemata: false };
    let drawing = tree::draw_from(run, query, &mut context);
    let View::Tree(tree) = drawing.view else { panic!("no tree") };
    (tree, drawing.narration)
}

fn count_skipped_parts(tree: &Derivation) -> u64 {
    let own = matches!(tree.support, Support::Elided(_) | Support::Folded(_));
    u64::from(own) + tree.premises.iter().map(count_skipped_parts).sum::<u64>()
}

/// The tuned stepper finds the way past the folded parts. Here the rules derive those too, and must draw the same.
#[test]
fn every_node_that_is_drawn_of_a_long_run_is_derived_by_the_rules() {
    in_every_rule_set(40, 30, |job| {
        let body = format!("begin {} handle e: skip end", job.code);
        let code = format!(
            "while i < 150 do (i := i + 1; j := 0; while j < 4 do (j := j + 1; x := i % 7; y := j; {body}))"
        );
        let prepared =
            Prepared::new(&Job { code, state: format!("{}, i=0", job.state), ..job }, None).unwrap();
        let (body, start, following) =
            (&prepared.program.body, || prepared.initial.clone(), prepared.following());
        let Operational::Tuned(mut tuned) = following.big_steps(body, start()) else {
            panic!("no tuned run")
        };
        tuned.advance(6_000, &mut { 200_000 });
        let mut by_rules = following.big_steps_by_rules(body, start());
        by_rules.advance(tuned.length(), &mut { u64::MAX });
        let (last, mut skipped) = (by_rules.length(), 0);
        for (step, root) in [(last, 0), (last * 5 / 7, 0), (last, last / 3)] {
            let query = TreeQuery { root, folded: vec![3], unfolded: (0..40).collect() };
            let drawn = tree_of(&tuned, step, &query, &prepared);
            prop_assert_eq!(&drawn, &tree_of(&by_rules, step, &query, &prepared));
            skipped += count_skipped_parts(&drawn.0);
        }
        Ok(skipped)
    });
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn every_view_shows_every_step(program in arbitrary::statement(Extensions::ALL), core in arbitrary::statement(Extensions::default()), state in state(), step in 0..30u64) {
        let cases = ["steps", "tree", "syntax"].map(|view| (&program, format!("view={view}&rules=fine")));
        let more = ["meaning", "meaning&style=continuation", "machine", "tree"].map(|view| (&core, format!("view={view}")));
        for (program, settings) in cases.into_iter().chain(more) {
            let query = Query { schemata: true, ..query(&program.to_string(), &format!("state={state}&steps=200&step={step}&{settings}")) };
            let scene = scene(&query);
            prop_assert_eq!(scene.position, step.min(scene.length));
            prop_assert_ne!(scene.agreement.map(|it| it.verdict), Some(Accord::Disagree));
        }
    }
}
