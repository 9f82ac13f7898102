//! Each inference that the Proof tab draws is an instance of the rule that the Rules panel prints.
//!
//! Both are read from their text, so a rule that is printed wrongly fails here as a wrong proof does.

mod drawn;
mod guess;
mod instance;
mod schema;

use std::cell::RefCell;

use proptest::prelude::*;

use self::instance::Checker;
use self::schema::{Mismatch, PrintedRule};
use super::claims::{CORE, STATEMENTS, annotated};
use super::generated::{self, CHOOSING, DETERMINISTIC, LOCAL, TESTING_LAST, with_clauses};
use super::*;
use crate::examples::examples;
use crate::syntax::Variables;
use crate::syntax::arbitrary::{self, seeded};

/// Its proof uses every rule. Its names leave the rules their usual letters.
const EVERY_RULE: &str = "
    begin
      let i = j + 1 in (j := i; if i < j then raise out else skip);
      let i = 2 / j in (j := i % j; if 1 / i = j then raise lost else raise out)
    handle out: i := i + j end;
    while i < j invariant i ≥ 0 variant j - i do i := i + 1;
    while 4 / i < j invariant j ≥ 0 variant j do j := j - 1;
    while 0 < j invariant j ≥ 0 variant j / i do j := j - 1;
    repeat i := i + 1 until i > j invariant i ≥ 1 variant j - i;
    repeat i := i + 1 until 2 / i > j invariant i ≥ 2 variant j - i;
    do i := i - 1 while i > j invariant i ≠ j variant i;
    do i := i - 1 while i > j / i invariant j ≥ 1 variant i / j;
    for i := 1 to j invariant k = i do k := k + 1;
    for i := 1 to 2 / j invariant k ≥ i do (j := j + 1; i := 0);
    while * invariant i > 0 variant i do (i, j := j, i + 1 or i, j := 1 / j, 2 / i);
    while * invariant j > 0 variant 2 / j do if * then abort else (assert i > 0; assert 1 / i = 1);
    havoc i; assume i > k; assume 2 / j = 1";

fn triple(pre: &str, code: &str, post: &str, is_total: bool) -> String {
    if is_total { format!("[{pre}] {code} [{post}]") } else { format!("{{{pre}}} {code} {{{post}}}") }
}

fn proof_scene(code: &str) -> Scene {
    scene(&Query { schemata: true, ..query(code, "view=proof&names=off") })
}

fn with_every_rule(is_total: bool) -> String {
    triple("i = 1", EVERY_RULE, "i > j", is_total)
}

fn printed_rules(is_total: bool) -> Vec<PrintedRule> {
    proof_scene(&with_every_rule(is_total)).schemata.iter().map(PrintedRule::new).collect()
}

/// Gives the name of the rule of each inference, and none if the proof is not drawn in full.
fn check(code: &str, rules: &[PrintedRule], is_total: bool) -> Result<Vec<String>, Mismatch> {
    let View::Proof(view) = proof_scene(code).view else { panic!("no view") };
    let mut checker = Checker { rules, is_total, variables: Variables::default(), checked: Vec::new() };
    if let Some(root) = drawn::read(&view, &mut checker.variables) {
        checker.check_proof(&root)?;
    }
    Ok(checker.checked)
}

#[test]
fn one_proof_has_an_instance_of_every_printed_rule() {
    use crate::notation::rules::hoare::{PARTIAL, TOTAL};
    for (is_total, entries) in [(false, PARTIAL), (true, TOTAL)] {
        let rules = printed_rules(is_total);
        assert_eq!(rules.len(), entries.len());
        let checked = check(&with_every_rule(is_total), &rules, is_total).unwrap();
        rules.iter().for_each(|rule| assert!(checked.contains(&rule.name), "{}", rule.name));
    }
}

#[test]
fn the_proofs_of_the_examples_follow_the_printed_rules() {
    let proofs: Vec<_> = examples().into_iter().filter(|it| it.settings.contains("view=proof")).collect();
    assert!(proofs.len() >= 7);
    for example in proofs {
        let View::Proof(view) = proof_scene(example.code).view else { panic!("no view") };
        let is_total = view.tree.unwrap().conclusion.to_string().starts_with('[');
        let checked = check(example.code, &printed_rules(is_total), is_total).unwrap();
        assert!(!checked.is_empty(), "{}", example.title);
    }
}

#[test]
fn the_proofs_of_generated_programs_follow_the_printed_rules() {
    for is_total in [false, true] {
        let (rules, checked) = (printed_rules(is_total), RefCell::new(Vec::new()));
        proptest!(seeded(300), |(
            program in arbitrary::statement(STATEMENTS),
            [pre, post, invariant] in [(); 3].map(|()| arbitrary::test(CORE)),
            variant in arbitrary::number(CORE),
        )| {
            let body = annotated(&program, &invariant, &variant);
            let code = format!("begin let x = y in ({body}) handle e: z := x end");
            let code = triple(&pre.to_string(), &code, &post.to_string(), is_total);
            checked.borrow_mut().extend(check(&code, &rules, is_total).map_err(TestCaseError::fail)?);
        });
        let shapes = [TESTING_LAST, DETERMINISTIC, CHOOSING, generated::CORE, LOCAL].concat();
        proptest!(seeded(500), |(
            program in generated::program(&shapes, &shapes),
            [pre, post, invariant] in [(); 3].map(|()| generated::test()),
            variant in prop_oneof![generated::number(), Just("x / y")],
            is_dividing: bool,
        )| {
            let code = with_clauses(&program, invariant, variant);
            let code = if is_dividing { code.replace(" ≥ 0", " / z ≥ 0").replace(" + 1", " % x") } else { code };
            checked.borrow_mut().extend(check(&triple(pre, &code, post, is_total), &rules, is_total).map_err(TestCaseError::fail)?);
        });
        for rule in &rules {
            let count = checked.borrow().iter().filter(|name| **name == rule.name).count();
            assert!(count >= 10, "{} was checked only {count} times.", rule.name);
        }
    }
}

#[test]
fn a_rule_that_is_printed_wrongly_is_found_out() {
    let partial = [
        ("[skip]", "skip {P}", "skip {¬P}"),
        ("[ass]", "{P[x ↦ a]} x := a {P}", "{P} x := a {P[x ↦ a]}"),
        ("[ass^div]", "⇒", "∧"),
        ("[comp]", "S₁; S₂", "S₂; S₁"),
        ("[if]", "¬b", "b"),
        ("[if^div]", "def(b) ∧ b", "b"),
        ("[while]", "I ∧ ¬b", "I ∧ b"),
        ("[cons]", "P ⇒ P′", "P′ ⇒ P"),
        ("[cons]", " and Q′ ⇒ Q", ""),
        ("[let]", "[y ↦ x]", ""),
        ("[let]", "y is new, and ", ""),
        ("[let]", ", and in S each handler’s Re is Re[x ↦ y]", ""),
        ("[handle]", "Re is R", "Re is Q"),
        ("[handle]", "in S₁", "in S₂"),
        ("[raise]", "true", "false"),
        ("[repeat]", "R ∧ b ⇒ Q", "R ∧ ¬b ⇒ Q"),
        ("[do]", "R ∧ b ⇒ I", "R ⇒ I"),
        ("[for]", "{I[x ↦ x + 1]}", "{I}"),
        ("[for]", " ∧ a₁ ≤ x ∧ x = a₂ ⇒", " ⇒"),
        ("[for^any]", "R ∧ z = n ⇒", "R ⇒"),
        ("[for^any]", "m, n and z are new", "z is new"),
        ("[sim]", "P[x₁, …, xₙ ↦ a₁, …, aₙ]", "P[x₁ ↦ a₁][x₂ ↦ a₂]"),
        ("[assert]", "b ∧ Q", "b ⇒ Q"),
        ("[assume]", "b ⇒ Q", "b ∧ Q"),
        ("[abort]", "true", "false"),
        ("[havoc]", "∀y. ", ""),
    ];
    let total = [
        ("[ass]", "if a cannot divide by zero", ""),
        ("[ass^div]", "∧", "⇒"),
        ("[while]", "V < z", "V ≤ z"),
        ("[while]", "I ∧ b ⇒ V ≥ 0, ", "I ∧ b ⇒ V < 0, "),
        ("[while]", "z is new, ", ""),
        ("[while]", "b and V cannot", "b cannot"),
        ("[while^div]", "I ⇒ def(b), ", ""),
        ("[while^div]", "⇒ def(V) ∧ V ≥ 0", "⇒ def(V)"),
        ("[raise]", "false", "true"),
        ("[repeat]", "I ⇒ V ≥ 0, ", ""),
        ("[do]", "V < z", "V > z"),
        ("[while^any]", "V < z", "V ≤ z"),
        ("[abort]", "false", "true"),
    ];
    for (is_total, misprints) in [(false, &partial[..]), (true, &total[..])] {
        for (name, right, wrong) in misprints {
            let mut rules = printed_rules(is_total);
            let rule = rules.iter_mut().find(|rule| rule.name == *name).expect(name);
            let before = rule.clone();
            for text in rule.premises.iter_mut().chain([&mut rule.conclusion, &mut rule.condition]) {
                *text = text.replace(right, wrong);
            }
            assert!(*rule != before, "{name} has no `{right}`.");
            let verdict = check(&with_every_rule(is_total), &rules, is_total);
            assert!(verdict.is_err(), "{name} passes with `{wrong}` for `{right}`.");
        }
    }
}
