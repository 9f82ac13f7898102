//! Every limit, just under and just over, in every semantics, view and export, on a small stack.

use super::*;
use crate::engine::runs::prepared::Prepared;
use crate::semantics::Choice;
use crate::semantics::{NumberedState, State};
use crate::syntax::{MAX_NESTING, MAX_SOURCE_BYTES};
use crate::testing::Tally;

/// The main thread's on Windows, and about what a browser gives a worker.
const STACK_BYTES: usize = 1 << 20;

const FURTHER_VIEWS: [&str; 3] = ["rules=fine&names=off", "view=proof", "view=compare&other=x := 1"];

/// Checks that every semantics which covers the program leaves `x` as given, and that every view
/// and export of it stays small.
fn check(code: String, x: &str) {
    let x = x.to_owned();
    let work = move || {
        let rules = if code.contains("fun") { RuleSet::Fine } else { RuleSet::Book };
        let covering = Tally::default();
        for &semantics in Semantics::ALL {
            let job = Job { code: code.clone(), semantics, rules, ..Job::default() };
            if Prepared::new(&job, None).unwrap().check_coverage(semantics).is_ok() {
                covering.count();
                assert_eq!(Engine::default().run(&job).unwrap().state["x"], x, "{semantics:?}: {code:.60}");
            }
        }
        covering.assert_at_least(2, "semantics that cover the program");
        let exported = Tally::default();
        let mut engine = Engine::default();
        for (view, step) in
            VIEWS.into_iter().chain(FURTHER_VIEWS).flat_map(|view| [(view, "2"), (view, "end")])
        {
            let mut query = Query { schemata: true, ..query(&code, &format!("{view}&step={step}")) };
            if let ViewQuery::Steps(rows) = &mut query.view {
                rows.opened = vec![1];
            }
            let screen = screen_from(&mut engine, &query);
            assert!(serde_json::to_string(&screen).unwrap().len() < 8_000_000, "{view}");
            if let (Body::Ready(scene), "2") = (screen.body, step) {
                exported.count();
                assert!(
                    crate::engine::export::written(
                        *scene,
                        &NumberedState::new(State::new(Unset::Zero, [])),
                        Form::LatexDocument
                    )
                    .ends_with("\\end{document}\n")
                );
            }
        }
        // Only the views with the `fine` rules show a program that has functions.
        exported.assert_at_least(if rules == RuleSet::Fine { 2 } else { 8 }, "views that show the program");
    };
    on_a_small_stack(work);
}

pub fn on_a_small_stack(work: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(STACK_BYTES).spawn(work).unwrap().join().unwrap();
}

/// What each semantics that covers the program says in refusing it.
fn check_refusal(code: &str, settings: &str, limit: &str) {
    let job = query(code, settings).job;
    let semantics = if job.rules == RuleSet::Fine { &Semantics::ALL[..2] } else { Semantics::ALL };
    for &semantics in semantics {
        let answer = Engine::default().run(&Job { semantics, ..job.clone() });
        assert!(
            matches!(&answer, Err(it) if it.message.contains(limit)),
            "{semantics:?} should name {limit}"
        );
    }
}

/// A program in three parts around `levels` of one kind of nesting, and the x that it gives.
fn nested(levels: usize) -> Vec<(String, String)> {
    let wrap = |[before, open, inside, close, after]: [&str; 5]| {
        format!("{before}{}{inside}{}{after}", open.repeat(levels), close.repeat(levels))
    };
    let deep_sum = wrap(["x := ", "1 + 1 * (", "1", ")", ""]);
    [
        (wrap(["", "(", "x := 1", "; skip)", ""]), 1),
        (wrap(["", "if x = 0 then ", "x := 1", "", ""]), 1),
        (wrap(["", "while x = 0 do ", "x := 1", "", ""]), 1),
        (wrap(["{true} ", "repeat ", "x := 1", " until x = 1", " {x = 1}"]), 1),
        (wrap(["[true] ", "do ", "x := 1", " while x = 0", " [x = 1]"]), 1),
        (wrap(["", "let y = y + 1 in ", "x := y", "", ""]), levels),
        (wrap(["", "begin ", "raise e", " handle e: x := x + 1; raise e end", ""]), levels),
        (wrap(["x := ", "- ", "y", "", " + 1"]), 1),
        (wrap(["if ", "y = 1 ∨ 1 / 1 = 1 ∧ (", "true", ")", " then x := 1"]), 1),
        (wrap(["if ", "¬", "true", "", " then x := 1"]), 1),
        (wrap(["x := ", "(fun y -> y + 1) (", "0", ")", ""]), levels),
        (wrap(["{true} ", "if x = 0 then ", &deep_sum, "", " {x > 0 ∨ x ≤ 0}"]), levels + 1),
    ]
    .map(|(code, x)| (code, x.to_string()))
    .into()
}

#[test]
fn the_deepest_nesting_runs() {
    nested(MAX_NESTING)
        .into_iter()
        .filter(|(code, _)| !code.contains("fun"))
        .for_each(|(code, x)| check(code, &x));
    // A call's brackets and its `fun` are levels too.
    nested(MAX_NESTING - 1)
        .into_iter()
        .filter(|(code, _)| code.contains("fun"))
        .for_each(|(code, x)| check(code, &x));
}

#[test]
fn one_level_more_is_refused() {
    nested(MAX_NESTING + 1).into_iter().for_each(|(code, _)| check_refusal(&code, "", "256"));
}

#[test]
fn length_is_not_nesting() {
    check(format!("{{x = 0}} {} {{x = 50000}}", "x := x + 1; ".repeat(50_000)), "50000");
    check(format!("x := 1{}", " + 1".repeat(49_999)), "50000");
    check(format!("if true{} then x := 1", " ∧ y / 1 = 0".repeat(20_000)), "1");
}

#[test]
fn many_variables_and_long_names_are_shown_in_part() {
    check(
        (0..5_000).map(|index| format!("v{index} := {index}; ")).collect::<String>() + "x := v4999",
        "4999",
    );
    check(format!("{0} := 7; x := {0}", "n".repeat(100_000)), "7");
}

#[test]
fn a_source_may_have_one_megabyte() {
    let padded = |bytes: usize| format!("x := 1 //{}", ".".repeat(bytes - 9));
    check(padded(MAX_SOURCE_BYTES), "1");
    check_refusal(&padded(MAX_SOURCE_BYTES + 1), "", "1 MB");
}

#[test]
fn an_integer_may_have_a_million_bits() {
    check(format!("y := {}; x := y % 1000", "7".repeat(300_000)), "777");
    check_refusal(&format!("x := {}", "7".repeat(302_000)), "", "1,000,000 bits");
    // 2 to the power 999,999 has exactly a million bits.
    let power = "b := 2; n := 999999; p := 1; while n > 0 do (if n % 2 = 1 then p := p * b; n := n / 2; if n > 0 then b := b * b)";
    assert_eq!(report(query(&format!("{power}; p := -p % 10; b := 0"), "").job).unwrap().state["p"], "-8");
    check_refusal(&format!("{power}; p := p + p"), "", "1,000,000 bits");
    check_refusal(&format!("{power}; p := -p - p"), "", "1,000,000 bits");
    check_refusal("x := 3; while true do x := x * x", "", "1,000,000 bits");
}

#[test]
fn symbolic_values_and_terms_that_keep_growing_meet_their_limits() {
    check_refusal("while true do x := x * x", "state=x=a", "degree 1,000");
    check_refusal("while true do x := x * (x + y + z)", "state=x=a,y=b,z=c", "500 terms");
    for (code, strategy) in [
        ("f := fun x -> x; while true do f := (fun g -> fun x -> g (g x)) f", "value"),
        ("x := (fun f -> 1 + f f) (fun f -> 1 + f f)", "value"),
        ("x := (fun f -> f f f) (fun f -> f f f)", "name"),
        ("x := (fun f -> f f 1) (fun f -> fun n -> f f (n + n))", "name"),
    ] {
        check_refusal(code, &format!("rules=fine&strategy={strategy}"), "250,000 parts");
    }
}

#[test]
fn a_configuration_may_not_fill_the_memory() {
    let copies: String = (0..400).map(|index| format!("v{index} := y + {index}; ")).collect();
    check_refusal(&format!("y := {}; {copies}", "7".repeat(300_000)), "", "32 MB");
    let ending = scene(&query("", "view=machine&am=LOOP(TRUE, PUSH-1)")).ending.unwrap();
    assert!(ending.sentence.contains("32 MB"), "{}", ending.sentence);
}
