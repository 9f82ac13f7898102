//! Laws: programs with letters, in `equiv` and in Compare.

mod properties;

use std::collections::BTreeMap;

use super::claims::equiv;
use super::*;

/// The text with each word that is a key replaced, as a script would do it.
fn written_in(law: &str, instance: &BTreeMap<String, String>) -> String {
    let is_in_word = |it: char| it.is_alphanumeric() || "'′".contains(it);
    let piece = |piece: &str| {
        let word = piece.trim_end_matches(|it| !is_in_word(it));
        format!("{}{}", instance.get(word).map_or(word, String::as_str), &piece[word.len()..])
    };
    law.split_inclusive(|it| !is_in_word(it)).map(piece).collect()
}

fn run(code: String, state: &str, steps: u64) -> RunReport {
    let job = Job { code, state: state.to_owned(), steps, ..Job::default() };
    Engine::default().run(&job).unwrap_or_else(|error| panic!("`{}`: {error:?}", job.code))
}

/// Runs the instance from the counterexample, and sees that the two programs differ.
#[track_caller]
fn check_refutation(law: [&str; 2], report: &ClaimReport) {
    assert_eq!(report.verdict, Verdict::Refuted, "{law:?}: {}", report.reason);
    let state = report.counterexample.iter().flatten().map(|(name, value)| format!("{name}={value}"));
    let (state, instance) =
        (state.collect::<Vec<_>>().join(","), report.instance.clone().unwrap_or_default());
    let [one, other] = law.map(|it| run(written_in(it, &instance), &state, 20_000));
    let differ = match (one.outcome, other.outcome) {
        (Outcome::Terminated, Outcome::Terminated) => one.state != other.state,
        (Outcome::Terminated, outcome) | (outcome, Outcome::Terminated) => outcome != Outcome::OutOfSteps,
        _ => false,
    };
    assert!(differ, "{law:?} with {instance:?} from {state}: {one:?} and {other:?}");
}

fn sides(law: &str) -> [&str; 2] {
    law.split_once(" ≡ ").unwrap().into()
}

fn verdict_on(law: &str) -> ClaimReport {
    let [one, other] = sides(law);
    equiv(one, other)
}

#[test]
fn true_laws_are_proved() {
    for law in [
        "while b do S ≡ while b do (S; if b then S)",
        "do S while b ≡ repeat S until ¬b",
        "if b1 ∨ b2 then S1 else S' ≡ if ¬b₁ ∧ ¬b₂ then S′ else S₁",
        "while b1 do S; while b1 ∨ b2 do S ≡ while b1 ∨ b2 do S",
        "assert b; if b then S1 else S2 ≡ if b then S1 else abort",
        "while b do skip ≡ assume ¬b",
        "while true do S1 ≡ S2; abort",
        "begin while true do (if b then raise e; S) handle e: skip end ≡ while ¬b do S",
        // The parts that are no letters are compared by the prover.
        "if x < 1 then S1 else S2 ≡ if x ≥ 1 then S2 else S1",
        "while b do (x := x + 1; y := 2 * y; S) ≡ while b do (y := y + y; x++; S)",
        "while b do (x := 1; y := 2) ≡ while b do x, y := 1, 2",
        "x := 1; if x > 0 then S1 else S2 ≡ x := 1; S1",
        "x := 0; while x = 0 do (S; x := 1) ≡ x := 0; S; x := 1",
        "if x = 0 then (x := 0; S) else S ≡ S",
        "i := 0; while i < 3 do i := i + 1; S ≡ i := 3; S",
        "if 1 / x > 0 then S else S ≡ assert x ≠ 0; S",
        "for i := 1 to 2 do S ≡ i := 1; S; i := 2; S",
        "for i := 1 to n do (if b then S else S) ≡ for i := 1 to n do S",
        "let x = 1 in (S; skip) ≡ let x = 1 in S",
    ] {
        let report = verdict_on(law);
        assert_eq!((report.verdict, &report.instance), (Verdict::Proved, &None), "{law}: {}", report.reason);
    }
}

#[test]
fn false_laws_get_an_instance_that_differs() {
    for law in [
        "S ≡ skip",
        "S ≡ S'",
        "while b do S ≡ if b then S",
        "while b do skip ≡ skip",
        "while true do S ≡ S",
        "while b1 ∧ b2 do S ≡ while b1 do while b2 do S",
        "S; assert b ≡ assert b; S",
        "S; x := 1 ≡ x := 1",
        "x := 1; S; y := x ≡ x := 1; S; y := 1",
        "if 1 / x > 0 then S else S ≡ S",
        "if b ∧ 1 / x > 0 then S ≡ if 1 / x > 0 ∧ b then S",
        "if x = 12345 then S ≡ skip",
        "x := 70; if b then y := 1; x := 0 ≡ x := 71; if b then y := 1; x := 0",
        "let x = 1 in S ≡ x := 1; S",
        "let x = 1 in (S1; S2) ≡ (let x = 1 in S1); let x = 1 in S2",
        "begin let x = 1 in raise e handle e: S end ≡ let x = 1 in S",
        "for i := 1 to n do S ≡ i := 1; while i ≤ n do (S; i := i + 1)",
    ] {
        check_refutation(sides(law), &verdict_on(law));
    }
}

#[test]
fn an_instance_is_simple_and_has_each_spelling_of_its_letters() {
    let report = verdict_on("while b do S1 ≡ while b do (S₁; S1)");
    let expected = [("S1", "x := x + 1"), ("S₁", "x := x + 1"), ("b", "x < 2")];
    assert_eq!(report.instance, Some(expected.map(|(letter, text)| (letter.into(), text.into())).into()));
    assert_eq!(report.counterexample, Some([("x".into(), "1".into())].into()));
}

#[test]
fn a_difference_that_no_simple_instance_shows_is_scripted() {
    let steps: String = (0..12).map(|it| format!("assert {}b; S{}; ", ["", "¬"][it % 2], it % 3)).collect();
    let law = format!("{steps}while b do S1 ≡ {steps}while b do S2");
    let report = verdict_on(&law);
    check_refutation(sides(&law), &report);
    assert!(report.instance.unwrap()["b"].starts_with("(x = 0 ∨ x = 2 ∨ x = 4"));
}

#[test]
fn a_proof_says_when_it_counts_stuck_as_looping() {
    assert!(verdict_on("while b do skip ≡ assert ¬b").reason.contains("stuck where the other loops"));
    assert!(!verdict_on("assert b; S ≡ if b then S else abort").reason.contains("loops"));
}

#[test]
fn a_true_law_that_needs_more_than_a_bisimulation_is_unknown() {
    let report = verdict_on("let x = 1 in let x = 2 in S ≡ let x = 2 in S");
    assert_eq!(report.verdict, Verdict::Unknown);
    assert!(report.reason.contains("no bisimulation") && report.states_tried > Some(100), "{report:?}");
}

#[test]
fn past_a_limit_the_verdict_is_unknown_and_names_it() {
    let idle_tests =
        |count| (0..count).map(|it| format!("if b{it} then skip; ")).collect::<String>() + "S ≡ S";
    assert_eq!(verdict_on(&idle_tests(14)).verdict, Verdict::Proved);
    let rounds = |count| format!("while b do ({}skip)", "if b then S; ".repeat(count));
    for (law, limit) in [
        (idle_tests(40), "10,000,000 steps"),
        (format!("{} ≡ {}", rounds(47), rounds(53)), "2,000 pairs"),
        (format!("{}S ≡ S", "skip; ".repeat(1_000)), "2,000 parts"),
    ] {
        let report = verdict_on(&law);
        assert!(report.verdict == Verdict::Unknown && report.reason.contains(limit), "{}", report.reason);
    }
    let long = format!("{}S ≡ S", "S; ".repeat(1_000));
    check_refutation(sides(&long), &verdict_on(&long));
}

#[test]
fn only_compare_takes_letters_and_the_other_views_offer_it() {
    let mut engine = Engine::default();
    for code in ["while b do S", "S; x := 1"] {
        for view in VIEWS.into_iter().chain(["view=proof", "view=outcomes"]) {
            let compared = screen_from(&mut engine, &query(code, "view=compare&other=S"));
            assert!(compared.diagnostics.is_empty() && matches!(compared.body, Body::Ready(_)));
            let Screen { body: Body::Refused(refusal), diagnostics, .. } =
                screen_from(&mut engine, &query(code, view))
            else {
                panic!("{view} runs `{code}`")
            };
            assert_eq!((refusal.switch, &refusal.message), (Some(Switch::Compare), &diagnostics[0].message));
        }
        engine.equiv(code.to_owned(), "S").unwrap();
        let error = engine.run(&Job { code: code.to_owned(), ..Job::default() }).unwrap_err();
        assert!(error.message.contains("only for Compare"), "{}", error.message);
    }
}

#[test]
fn a_mistake_in_a_law_is_marked_and_its_letters_are_not() {
    let diagnostics = screen(&query("while b do (S; x :=)", "view=compare")).diagnostics;
    assert!(diagnostics.len() == 1 && diagnostics[0].message.contains("an expression"), "{diagnostics:?}");
    assert_eq!(screen(&query("while b do S", "view=compare&state=x=")).diagnostics, []);
}

#[test]
fn the_runs_of_a_refutation_follow_the_built_in_rules() {
    let shown =
        |rules: &str| text(&query("repeat S until b", &format!("view=compare&other=S&rules={rules}")));
    assert_eq!(shown("extends book\nwithout [ass]"), shown("book"));
}

#[test]
fn a_law_that_chooses_is_refused() {
    let error = Engine::default().equiv("S1 or S2".to_owned(), "S2 or S1").unwrap_err();
    assert!(error.message.contains("allows several"), "{}", error.message);
}

#[test]
fn dead_ends_and_a_run_that_does_not_end_are_shown() {
    let shown = [
        ("if b then (S1; abort) else S2", "other=while b do skip; S2"),
        ("repeat S until b; assert x > 0", "other=S; while ¬b do S; if x ≤ 0 then abort"),
        ("while b do skip", "other=skip&rules=labelled"),
        ("assert b; S", "other=S"),
    ];
    let shown = shown.map(|(code, settings)| text(&query(code, &format!("view=compare&{settings}"))));
    insta::assert_snapshot!(shown.join("\n────────\n"));
}
