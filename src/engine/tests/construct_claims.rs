//! Triples and pairs of programs that use the statements beyond the core.

use insta::assert_snapshot;

use super::claims::{equiv, verify};
use super::*;
use crate::syntax::MAX_NESTING;

#[test]
fn true_triples_are_proved() {
    for code in [
        "[n ≥ 1] p := 1; repeat p := p + n; n := n - 1 until n = 0 invariant n ≥ 1 ∧ p ≥ 1 variant n [p ≥ 2]",
        "[d > 0] do d := d / 2 while d > 0 invariant d > 0 variant d [d = 0]",
        // The last round need not lower the variant.
        "[x ≥ 0] repeat if x > 0 then x := x - 1 until x = 0 invariant x ≥ 0 variant x [x = 0]",
        // The inner loop changes what the outer test reads.
        "[n > 0] repeat n := n - 1; for j := 1 to 3 invariant n ≥ 0 do s := s - j until n = 0 ∨ s > 9 invariant n > 0 variant n [n ≥ 0]",
        "[n ≥ 0] f := 1; for i := 1 to n invariant f = (i - 1)! do f := f * i [f = n!]",
        "[i = 7] for i := 1 to n do skip [(n < 1 ⇒ i = 7) ∧ (n ≥ 1 ⇒ i = n)]",
        "{m ≥ 0 ∧ n ≥ 0} s := 0; for i := 1 to n invariant s = (i - 1) * m ∧ m ≥ 0 do for j := 1 to m invariant s = (i - 1) * m + j - 1 do s := s + 1 {s = n * m}",
        // The bounds are evaluated once, and the body may set the counter.
        "[n = 4] s := 0; for i := 1 to n invariant s = i - 1 do (n := n + 1; s := s + 1) [s = 4]",
        "[n ≥ 4] s := 0; for i := 1 to n invariant s = i - 1 do (n := 0; s := s + 1) [s ≥ 4]",
        "{true} k := n; s := 0; for i := 1 to 2 * n invariant s = i - 1 do (n := 0; s := s + 1) {k > 0 ⇒ s = 2 * k}",
        "[true] s := 0; for i := 1 to 3 invariant s = i - 1 do (s := s + 1; i := 9) [s = 3 ∧ i = 9]",
        "{k = 2} for k := k to k + 2 do skip {k = 4}",
        "{n = 2} s := 0; for i := 1 to n invariant s = i - 1 do (while n > 0 invariant s = i - 1 do n := n - 1; s := s + 1) {s = 2}",
        "[x = a ∧ y = b] x, y := y, x [x = b ∧ y = a]",
        "{true} abort {false}",
        "[x > 0] if x < 0 then abort [true]",
        "[true] assume x > 0; assume 1 / y = 1 [x > 0 ∧ y = 1]",
        "x := y * y; assert x ≥ 0",
        "[true] (x := 1 or x := 2); if * then y := x else y := 2 * x [y ≥ x]",
        "[x ≥ 0] while * invariant x ≥ 0 variant x do (assume x > 0; x := x - 1) [x ≥ 0]",
        "[y = 3] havoc x; assume x > y [x > 3]",
        "[x ≤ 0] begin repeat (if x = 1 then raise out); x := x + 1 until false invariant x ≤ 1 variant 1 - x handle out: skip end [x = 1]",
    ] {
        let report = verify(code);
        assert_eq!(report.verdict, Verdict::Proved, "{code}: {}", report.reason);
    }
}

#[test]
fn a_refutation_says_how_to_replay_it() {
    for (code, ending, outcome) in [
        (
            "{true} repeat x := x + 1 until true {x ≠ 1}",
            "ends with the postcondition false.",
            Outcome::Terminated,
        ),
        ("[true] do x := x + 1 while x > 0 [true]", "provably never ends.", Outcome::Loops),
        ("{n = 2} for i := 1 to n invariant i ≤ n + 1 do n := n + 1 {i = n}", "false.", Outcome::Terminated),
        ("{true} for i := 1 to 0 do skip {i = 1}", "false.", Outcome::Terminated),
        ("{true} for i := 1 to 3 do skip {i = 4}", "false.", Outcome::Terminated),
        ("{true} x, y := 1, x {y = 1}", "false.", Outcome::Terminated),
        ("skip;\nassert x ≠ 4321", "fails the `assert` on line 2.", Outcome::Stuck),
        (
            "{true} assert 1 / x ≤ 1; while true do skip {false}",
            "fails the `assert` on line 1.",
            Outcome::Stuck,
        ),
        ("[true] assume x > 0; if x = 3 then abort [true]", "gets stuck.", Outcome::Stuck),
        ("{true} x := 1 or x := 2 {x = 2}", "false, given the choices `1`.", Outcome::Terminated),
        (
            "{true} (skip or skip); if * then x := 1 else x := 2 {x = 1}",
            "the choices `2`.",
            Outcome::Terminated,
        ),
        ("{x = 0} while * do x := x + 1 {x ≠ 3}", "the choices `1,1,1,2`.", Outcome::Terminated),
        ("[true] while * do x := x + 1 [true]", "never ends, given the choices `1`.", Outcome::Loops),
        ("[true] skip or (while true do skip) [true]", "the choices `2`.", Outcome::Loops),
        ("{x = 0} while * do x := x + 1 {x < 40}", "…`.", Outcome::Terminated),
        (
            "{x = 0} for i := 1 to 10 do (x := x + 1 or x := x + 2) {x < 20}",
            "`2,2,2,2,2,2,2,2,2,2`.",
            Outcome::Terminated,
        ),
        (
            "{s = 0} havoc n; for i := 1 to n do s := s + i {s < 100}",
            "`65` and the range `-50..50`.",
            Outcome::Terminated,
        ),
        // The replay goes round once, and then leaves the loop by the first option.
        (
            "[x = 0] while x = 0 do (x := 1 or skip) [true]",
            "round so for ever, given the choices `2`.",
            Outcome::Terminated,
        ),
        ("havoc x; assert x ≠ 1000000", "the range `1000000..1000000`.", Outcome::Stuck),
        (
            "havoc x; havoc y; assume x = 9; assert y ≠ 7",
            "the choices `3,1` and the range `7..9`.",
            Outcome::Stuck,
        ),
    ] {
        let claim = verify(code);
        assert!(
            claim.verdict == Verdict::Refuted && claim.reason.ends_with(ending),
            "{code}: {}",
            claim.reason
        );
        let View::Proof(view) = scene(&query(code, "view=proof")).view else { panic!("no view") };
        let Counterexample { state, choices, range, .. } = view.counterexample.unwrap();
        assert_eq!(
            (&choices, &range),
            (&claim.choices.unwrap_or_default(), &claim.range.unwrap_or_default())
        );
        let job = Job { code: code.to_owned(), state, choices, range, steps: 1_000, ..Job::default() };
        assert_eq!(report(job).unwrap().outcome, outcome, "{code}");
    }
}

#[test]
fn what_is_neither_proved_nor_refuted_says_why() {
    for (code, why) in [
        ("[x > 0] repeat x := x - 1 until x = 0 invariant x > 0 [x = 0]", "needs a variant"),
        ("[n ≥ 0] s := 0; for i := 1 to n do s := s + 1 [s = n]", "the loop on line 1 needs an invariant."),
        ("{x = 0} while * do x := x + 1 {x ≥ 0}", "needs an invariant"),
        // No range holds both values, so no run shows it.
        ("havoc x; havoc y; assert x ≠ 0 ∨ y ≠ 5000", "condition 1 fails"),
        (
            &format!("{{x ≥ 0}} {} {{x ≥ 0}}", "(x := x + y * y or x := 2 * x + z * z);".repeat(60)),
            "too large",
        ),
    ] {
        let report = verify(code);
        assert!(
            report.verdict == Verdict::Unknown && report.reason.contains(why),
            "{code}: {}",
            report.reason
        );
    }
}

#[test]
fn deep_nesting_is_proved_or_said_to_be_too_large_on_a_small_stack() {
    for [open, close] in [
        ["for i := 1 to n do ", ""],
        ["while * do ", ""],
        ["if * then skip else ", ""],
        ["repeat ", " until x = 1"],
    ] {
        let [deep, deepest] = [12, MAX_NESTING].map(|levels| {
            let code = format!("{}assert x = x{}", open.repeat(levels), close.repeat(levels));
            let thread = std::thread::Builder::new().stack_size(1 << 20).spawn(move || verify(&code));
            thread.unwrap().join().unwrap()
        });
        assert_eq!(deep.verdict, Verdict::Proved, "{open}: {}", deep.reason);
        assert!(
            deepest.verdict == Verdict::Proved || deepest.reason.contains("too large"),
            "{open}: {}",
            deepest.reason
        );
    }
}

#[test]
fn what_nested_variants_need_does_not_double_with_each_loop() {
    let nested = (0..20).fold("skip".to_owned(), |body, _| {
        format!("repeat {body}; for i := 1 to n do skip until true variant 0")
    });
    let report = verify(&format!("[true] {nested} [true]"));
    assert_eq!(report.verdict, Verdict::Proved, "{}", report.reason);
}

#[test]
fn each_kind_of_loop_is_given_its_invariant_in_one_click() {
    for expected in [
        "{x = 0} (repeat x := x + 1 until (x > 5) invariant true) {x = 6}",
        "{x = 0} (do x := x + 1 while x < 6 invariant true) {x = 6}",
        "{x = 0} for i := 1 to (6) invariant true do x := x + 1 {x = 6}",
        "{x = 0} while (* any *) * invariant true do x := x * 2 {x = 0}",
    ] {
        let mut code = expected.replace(" invariant true", "");
        let View::Proof(view) = scene(&query(&code, "view=proof")).view else { panic!("no view") };
        let edit = &view.requests[0].edits[0];
        code.insert_str(edit.span.start as usize, &edit.replacement);
        assert_eq!(code, expected);
    }
}

#[test]
fn a_proof_is_drawn_around_each_construct() {
    let code = "{true} havoc n; assume n > 0; s := 0; for i := 1 to n invariant s ≥ i - 1 do (s := s + 1 or s := s + 2); repeat s := s - 1 until s = 0 invariant s > 0; assert s = 0";
    assert_snapshot!(text(&query(code, "view=proof")));
}

#[test]
fn proofs_refuse_the_other_constructs_by_name() {
    for (code, name) in [
        ("skip par skip", " par "),
        ("protect skip end", "`protect S end`"),
        ("begin var x := 1; skip end", "blocks"),
        ("call p", "procedures"),
        ("read x", "`read`"),
        ("print \"a\"", "`print`"),
    ] {
        let job = Job { code: format!("{{true}} {code} {{true}}"), ..Job::default() };
        let mut engine = Engine::default();
        for answer in [
            engine.verify(&job),
            engine.equiv(code.to_owned(), "skip"),
            engine.equiv("skip".to_owned(), code),
        ] {
            let message = answer.unwrap_err().message;
            assert!(message.contains("Proofs do not cover") && message.contains(name), "{message}");
        }
    }
}

#[test]
fn deterministic_constructs_are_compared() {
    use Verdict::*;
    for (code, other, verdict) in [
        (
            "repeat y := y + x; x := x - 1 until x ≤ 0",
            "y := y + x; x := x - 1; while x > 0 do (y := y + x; x := x - 1)",
            Proved,
        ),
        ("do x := x / 2 while x > y", "repeat x := x / 2 until x ≤ y", Proved),
        (
            "repeat repeat x := x - 1 until x ≤ y; y := y - 1 until y ≤ 0",
            "do (do x := x - 1 while x > y; y := y - 1) while y > 0",
            Proved,
        ),
        ("if x > 0 then do x := x - y while x > 0", "while x > 0 do x := x - y", Proved),
        ("for i := 1 to n do s := s + i", "for i := 1 to n do s := i + s", Proved),
        (
            "for i := 1 to n do s := s + i; i := 0",
            "i := 1; while i ≤ n do (s := s + i; i := i + 1); i := 0",
            Proved,
        ),
        ("for i := 1 to 3 do s := s + i", "s, i := s + 6, 3", Proved),
        ("assert x > 0", "if x ≤ 0 then abort", Proved),
        ("repeat x := x - 1 until x ≤ 0", "while x > 0 do x := x - 1", Refuted),
        ("for i := 1 to n do skip", "i := 1; while i ≤ n do i := i + 1", Refuted),
        (
            "for i := 1 to n do n := n - 1; i := 0",
            "i := 1; while i ≤ n do (n := n - 1; i := i + 1); i := 0",
            Refuted,
        ),
        ("for i := 1 to n do s := s + 1; i := 0", "for i := 1 to m do s := s + 1; i := 0", Refuted),
        ("x := y; y := x", "x, y := y, x", Refuted),
        ("skip", "assume x ≠ 99", Refuted),
    ] {
        for (one, other) in [(code, other), (other, code)] {
            let report = equiv(one, other);
            assert_eq!(report.verdict, verdict, "{one} and {other}: {}", report.reason);
        }
    }
}

#[test]
fn compare_shows_the_run_of_a_second_program_that_has_a_form() {
    let View::Compare(view) = scene(&query("skip", "view=compare&other=for i := 1 to 2 do skip")).view else {
        panic!("no view")
    };
    assert_eq!(view.runs[1].ending, "Terminated after 5 steps.");
}

#[test]
fn programs_that_choose_are_not_compared() {
    for code in ["x := 1 or x := 2", "havoc x", "if * then skip else x := 1", "while * do skip"] {
        for (one, other) in [(code, "x := 1"), ("x := 1", code)] {
            let message = Engine::default().equiv(one.to_owned(), other).unwrap_err().message;
            assert!(message.contains("allows several"), "{message}");
        }
        assert!(matches!(screen(&query(code, "view=compare&other=skip")).body, Body::Refused(_)));
    }
}
