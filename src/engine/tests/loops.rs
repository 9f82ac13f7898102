//! `repeat`, `do` and `for` in each semantics that has them, and what the other semantics say of the constructs they lack.

use insta::assert_snapshot;
use proptest::prelude::*;
use proptest::strategy::Strategy;

use super::generated::{self, CORE, LOCAL, TESTING_LAST, without_clauses};
use super::theorems::{check_agreement, job, result, state};
use super::*;
use crate::semantics::Choice;
use crate::syntax::arbitrary::seeded;
use crate::testing::Tally;

/// A statement with loops of every kind in it.
fn body() -> impl Strategy<Value = String> {
    let shapes = [TESTING_LAST, CORE, LOCAL, &["for v := a to a do (S)", "v := a"]].concat();
    generated::program(&shapes, &shapes).prop_map(|it| without_clauses(&it))
}

#[test]
fn repeat_and_do_agree_in_all_five_semantics() {
    let ended = Tally::default();
    proptest!(seeded(200), |(program in generated::program(TESTING_LAST, &[TESTING_LAST, CORE].concat()), state in state(), is_partial: bool)| {
        let job = Job { unset: if is_partial { Unset::Stuck } else { Unset::Zero }, ..job(without_clauses(&program), &state) };
        for &semantics in Semantics::ALL {
            prop_assert!(report(Job { semantics, steps: 1, ..job.clone() }).is_some(), "{:?}", semantics);
        }
        check_agreement(job, &ended)?;
    });
    ended.assert_at_least(70, "runs that end");
}

#[test]
fn they_agree_with_local_variables_and_exceptions_inside() {
    let ended = Tally::default();
    let outer = [TESTING_LAST, &["begin repeat S until b handle e: S end"]].concat();
    proptest!(seeded(150), |(program in generated::program(&outer, &[TESTING_LAST, LOCAL].concat()), state in state())| {
        check_agreement(job(without_clauses(&program), &state), &ended)?;
    });
    ended.assert_at_least(50, "runs that end");
}

#[test]
fn each_loop_ends_as_its_expansion_into_while_does() {
    let ended = [(); 3].map(|()| Tally::default());
    proptest!(seeded(150), |(body in body(), test in generated::test(), from in generated::number(), to in generated::number(), state in state())| {
        let pairs = [
            (format!("repeat {body} until {test}"), format!("({body}); while ¬({test}) do ({body})")),
            (format!("do ({body}) while {test}"), format!("({body}); while {test} do ({body})")),
            (format!("for x := {from} to {to} do ({body})"), format!("let i = {from} in let n = {to} in while i ≤ n do (x := i; ({body}); i := i + 1)")),
        ];
        for ((code, expansion), ended) in pairs.iter().zip(&ended) {
            let Some(expected) = result(job(expansion, &state)).filter(|it| it.0 != Outcome::Loops) else { continue };
            prop_assert_eq!(result(Job { steps: 100_000, ..job(code, &state) }), Some(expected), "{}", code);
            check_agreement(job(code, &state), ended)?;
        }
    });
    ended.iter().for_each(|it| it.assert_at_least(40, "runs that end"));
}

#[test]
fn the_code_of_nested_loops_has_each_body_once() {
    let compiled = |code: &str| Engine::default().compile(&job(code, "")).unwrap();
    assert_eq!(compiled("repeat x := 1 until true"), "LOOP(PUSH-1:STORE-x:TRUE:NEG, NOOP)");
    assert_eq!(compiled("do x := 1 while false"), "LOOP(PUSH-1:STORE-x:FALSE, NOOP)");
    let nested = format!("{}x := 1{}", "repeat do (".repeat(40), ") while false until true".repeat(40));
    assert_eq!(compiled(&nested).matches("STORE").count(), 1);
}

#[test]
fn meaning_and_the_machine_show_the_equations_of_both_loops() {
    let programs = ["repeat y := y + x; x := x - 1 until x ≤ 0", "do x := x - 1 while x > 0"];
    let views = ["view=meaning&step=2", "view=meaning&style=continuation", "view=machine&step=1"];
    let texts =
        programs.map(|code| views.map(|view| text(&query(code, &format!("{view}&state=x=2")))).join("\n"));
    assert_snapshot!(texts.join("\n"));
}

#[test]
fn the_rules_panel_has_a_loop_s_equation_only_where_the_program_has_the_loop() {
    let rules = |code, view| {
        let scene = scene(&Query { schemata: true, ..query(code, view) });
        let name = |it: &crate::notation::Schema| {
            format!("{}{}", it.derivation.rule, if it.is_in_use { "!" } else { "" })
        };
        scene.schemata.iter().skip(5).map(name).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(rules("skip", "view=meaning&step=0"), "[fix]");
    assert_eq!(rules("repeat skip until true", "view=meaning&step=0"), "[repeat]! [fix]");
    assert_eq!(rules("do skip while false", "view=meaning&style=continuation&step=1"), "[do]! [cond]");
    assert_eq!(rules("do skip while false", "view=meaning&style=continuation&step=3"), "[do] [cond]!");
}

#[test]
fn a_loop_that_keeps_going_is_proved_endless_in_every_semantics() {
    for (code, outcome) in [
        ("repeat x := x + 1 until x < 0", Outcome::Loops),
        ("do x := x + 2 while x ≠ 5001", Outcome::Loops),
        ("while true do repeat x := x + 1 until x % 3 = 0", Outcome::Loops),
        ("repeat x := x + 1 until x = 5000", Outcome::OutOfSteps),
        // The body keeps a true test true, but this one has never been true.
        ("do (repeat y := y + 1 until y = 5000) while x > 0", Outcome::OutOfSteps),
    ] {
        for &semantics in Semantics::ALL {
            let report = report(Job { semantics, steps: 200, ..job(code, "") }).unwrap();
            assert_eq!(report.outcome, outcome, "{code} in {semantics:?}");
        }
    }
    for (code, choices, outcome) in [
        ("while * do x := x + 1", vec![], Outcome::Loops),
        ("while * do x := x + 1", [vec![1; 500], vec![2]].concat(), Outcome::OutOfSteps),
        ("while true do (x := x + 1; assert x < 5000)", vec![], Outcome::OutOfSteps),
        (
            "while true do for i := 1 to 2 do (x := x + 1; if x = 5000 then abort)",
            vec![],
            Outcome::OutOfSteps,
        ),
        (
            "(while x < 5000 do x := x + 1; y := 1) par (while y = 0 do z := z + 1)",
            vec![2; 9],
            Outcome::OutOfSteps,
        ),
    ] {
        assert_eq!(report(Job { choices, steps: 200, ..job(code, "") }).unwrap().outcome, outcome, "{code}");
    }
}

#[test]
fn a_semantics_that_lacks_a_construct_names_it_and_offers_another() {
    for (code, name) in [
        ("for i := 1 to 2 do skip", "`for x :="),
        ("repeat x, y := y, x until true", "simultaneous assignment"),
        ("abort", "`abort`"),
        ("assume true", "`assume b`"),
        ("skip or skip", " or "),
        ("while * do skip", "`while * do S`"),
        ("skip par skip", " par "),
        ("begin var x := 1; skip end", "blocks"),
        ("proc p is skip; call p", "procedures"),
        ("read x", "`read`"),
        ("print 1", "`print`"),
    ] {
        for view in ["view=meaning", "view=meaning&style=continuation", "view=machine"] {
            let Body::Refused(refusal) = screen(&query(code, view)).body else { panic!("{code} in {view}") };
            assert!(
                refusal.message.contains(name) && refusal.message.contains("The small-step"),
                "{}",
                refusal.message
            );
            assert_eq!(refusal.switch, Some(Switch::Steps), "{code}");
        }
    }
    let Body::Refused(refusal) = screen(&query("skip par skip", "view=tree")).body else {
        panic!("par has a tree")
    };
    assert!(refusal.message.contains("no middle in which the other side could run"), "{}", refusal.message);
}

#[test]
fn a_repeat_of_one_s_own_has_no_denotation_code_or_proof() {
    let rule_file =
        Some("extends book\n\nsyntax repeat S until b\n\n[never]\n<repeat S until b, s> => s\n".to_owned());
    let job = Job { rule_file, ..job("{true} repeat x := 1 until true {x = 1}", "") };
    for &semantics in &Semantics::ALL[2..] {
        let error = Engine::default().run(&Job { semantics, ..job.clone() }).unwrap_err();
        assert!(error.message.contains("no rules for `repeat S until b`"), "{}", error.message);
    }
    assert!(Engine::default().verify(&job).unwrap_err().message.contains("operational rules alone"));
}
