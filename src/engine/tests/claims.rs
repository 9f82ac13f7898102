//! Triples, pairs of programs, endless loops and closed forms.

use insta::assert_snapshot;
use proptest::prelude::*;

use super::*;
use crate::syntax::arbitrary::{self, Extensions, seeded};
use crate::syntax::{Expression, Statement};
use crate::testing::Tally;

pub const CORE: Extensions = Extensions { local_variables: false, exceptions: false, functions: false };
pub const STATEMENTS: Extensions = Extensions { functions: false, ..Extensions::ALL };

pub fn verify(code: &str) -> ClaimReport {
    Engine::default().verify(&Job { code: code.to_owned(), ..Job::default() }).unwrap()
}

pub fn equiv(code: &str, other: &str) -> ClaimReport {
    Engine::default().equiv(code.to_owned(), other).unwrap()
}

fn run(code: &str, state: &str) -> Option<RunReport> {
    report(Job { code: code.to_owned(), state: state.to_owned(), steps: 1_000, ..Job::default() })
}

pub fn typed(state: &std::collections::BTreeMap<String, String>) -> String {
    state.iter().map(|(name, value)| format!("{name}={value};")).collect()
}

/// Whether the test is true in the state, by running a program that asks.
pub fn holds(test: &str, state: &str) -> bool {
    run(&format!("if {test} then answer := 1"), state).is_some_and(|it| it.state.contains_key("answer"))
}

pub fn small_states() -> impl Iterator<Item = String> {
    (0..125).map(|index| format!("x={}, y={}, z={}", index % 5 - 2, index / 5 % 5 - 2, index / 25 * 2 - 3))
}

/// Whether the run from `state` shows the triple to be false.
fn breaks([pre, code, post]: [&str; 3], is_total: bool, state: &str) -> bool {
    let Some(report) = run(code, state).filter(|_| holds(pre, state)) else { return false };
    match report.outcome {
        Outcome::Terminated => !holds(post, &typed(&report.state)),
        outcome => is_total && outcome != Outcome::OutOfSteps,
    }
}

#[test]
fn true_triples_are_proved() {
    for code in [
        "{x = n} x := x * 2; {x = 2 * n} x := x + 1 {x % 2 ≠ 0}",
        "{true} z := x / y {z * y + x % y = x}",
        "[y ≠ 0] z := x / y [true]",
        "[true] if y ≠ 0 and x / y > 1 then z := 1 [true]",
        "{x = 1} let x = 5 in y := x {x = 1 ∧ y = 5}",
        "[true] begin (if x < 0 then raise negative); y := x handle negative: y := -x end [y ≥ 0]",
        "{true} raise e {false}",
        "{true} while x > 0 do x := x - 1 {x ≤ 0}",
        "[b ≥ 0] p := 0; i := b; while i > 0 invariant p + i * a = a * b ∧ i ≥ 0 variant i do (p := p + a; {p + (i - 1) * a = a * b ∧ i > 0} i := i - 1) [p = a * b]",
        "[true] while i < n invariant true variant n - i do (j := 0; while j < 3 invariant true variant 3 - j do j := j + 1; i := i + 1) [i ≥ n]",
    ] {
        let report = verify(code);
        assert_eq!(report.verdict, Verdict::Proved, "{code}: {}", report.reason);
    }
}

#[test]
fn false_triples_are_refuted_by_a_run() {
    for (triple, is_total) in [
        (["true", "y := x / 2", "2 * y ≤ x"], false),
        (["x > 0", "while x ≠ 0 do x := x - 2", "true"], true),
        (["true", "while x > 0 do x := x + 1", "true"], true),
        (["true", "if x = 7 then raise e", "true"], true),
        (["n ≥ 0", "i := 0; while i < 3 do (i := i + 1; n := n + i)", "n ≠ 40000"], false),
        (["x > 200", "while x > 0 do x := x - 1", "x = 1"], false),
    ] {
        let ([pre, code, post], [open, close]) = (triple, if is_total { ['[', ']'] } else { ['{', '}'] });
        let report = verify(&format!("{open}{pre}{close} {code} {open}{post}{close}"));
        let state = typed(&report.counterexample.unwrap_or_else(|| panic!("{code}: {}", report.reason)));
        assert!(breaks(triple, is_total, &state), "{code} from {state}");
    }
}

#[test]
fn a_true_claim_with_poor_annotations_is_unknown_and_says_why() {
    for (code, why) in [
        ("{x ≥ 0} while x > 0 do x := x - 1 {x = 0}", "the loop on line 1 needs an invariant"),
        ("[true] while x > 0 invariant true do x := x - 1 [x ≤ 0]", "needs a variant"),
        ("[true] while x > 0 invariant true variant 5 do x := x - 1 [x ≤ 0]", "condition 2 fails"),
        ("{true} x := 1; {x = 2} x := 3 {x = 3}", "condition 1 fails"),
        ("[x >= 0] while 1 <= x do x := x - 2 [true]", "the loop on line 1 needs a variant."),
        ("[x ≥ 0] while x > 0 do x := x - 1 [x = 0]", "needs an invariant and a variant"),
        ("[x ≥ 0] while x ≠ 0 variant x do x := x - 1 [true]", "needs another variant, or an invariant"),
        ("{true} x := 1; {x = 2} while x > 0 do x := x - 1 {x ≤ 0}", "condition 1 fails"),
        (
            "{true} while y > 0 do y := 0;\nx := 1; while x > 0 do x := x - 1 {x = 0}",
            "line 2 needs an invariant",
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
fn a_verdict_that_rests_on_a_convention_says_so() {
    for (code, remark) in [
        ("{p = 2^k} k := k + 1; p := 2 * p {p = 2^k}", "Here `2^k` is `2^(-1)`, which is 1: a power"),
        ("{true} skip {0^0 = 0}", "Here `0^0` is 1: a power"),
        ("{f = n!} n := n + 1; f := f * n {f = n!}", "Here `n!` is `(-1)!`, which is 1: the factorial"),
        ("{true} skip {x / x = 1}", "Here `x / x` is `0 / 0`, which has no value: an assertion"),
        ("{true} skip {x % 2 = 0 ∨ x % 2 = 1}", "Here `x % 2` is `-1 % 2`, which is −1: `/` rounds"),
        (
            "{k = 0 ∧ p = 1} while k < 5 invariant p = 2^k do (k := k + 1; p := 2 * p) {true}",
            "which is 1: a power",
        ),
    ] {
        let reason = verify(code).reason;
        assert!(reason.contains(remark), "{code}: {reason}");
    }
    let spared = verify("{k ≥ 0} skip {(k ≥ 0 ∨ 2^(-1) = 1 / 0) ∧ 2^k / 2 = 7}");
    assert!(spared.verdict == Verdict::Refuted && !spared.reason.contains("Here"), "{}", spared.reason);
}

#[test]
fn an_equivalence_of_a_stuck_run_and_an_endless_one_says_so() {
    for (code, other, remark) in [
        ("x := 1 / 0", "while true do skip", "the first gets stuck and the second loops, which small-step"),
        (
            "while x = 777 do y := y + 1",
            "if x = 777 then y := 1 / 0",
            "from `x=777` with the rest 0, the first loops",
        ),
        (
            "while true do x := x + 1",
            "while true do (x := x + 1; y := 1 / (x * x - 49))",
            "the second gets stuck",
        ),
    ] {
        let report = equiv(code, other);
        assert!(
            report.verdict == Verdict::Proved && report.reason.contains(remark),
            "{code}: {}",
            report.reason
        );
    }
    for (code, other) in [("x := 1 / 0", "y := 2 % 0"), ("while true do skip", "while true do x := x + 1")] {
        assert!(equiv(code, other).reason.ends_with("neither ends in one."), "{code}");
    }
}

#[test]
fn a_condition_names_its_line_and_column() {
    let conditions = verify("{true} größe := 1; {größe = 1}\n\nskip\n{\ngröße > 0}").conditions.unwrap();
    let places: Vec<_> = conditions.iter().map(|it| (it.line, it.column)).collect();
    assert_eq!(places, [(1, 21), (5, 1)]);
}

#[test]
fn what_the_proof_tab_asks_for_can_be_added_in_one_click() {
    for (code, expected) in [
        ("while (x > 0) do skip\n", "{true}\nwhile (x > 0) do skip\n{true}\n"),
        (
            "{x > 0} while [(x > 0)]^1 do x := x - 1 {x = 0}",
            "{x > 0} while [(x > 0)]^1 invariant true do x := x - 1 {x = 0}",
        ),
    ] {
        let View::Proof(view) = scene(&query(code, "view=proof")).view else { panic!("no view") };
        let mut edited = code.to_owned();
        for edit in view.requests[0].edits.iter().rev() {
            edited.replace_range(edit.span.start as usize..edit.span.end as usize, &edit.replacement);
        }
        assert_eq!(edited, expected);
    }
}

#[test]
fn equivalences_name_their_laws() {
    for (code, other, laws) in [
        (
            "t := x; x := y; y := t; t := 0",
            "x := x + y; y := x - y; x := x - y; t := 0",
            "symbolic execution",
        ),
        (&"x := x * x;".repeat(40), &"x := x * x;\n".repeat(40), "reflexivity"),
        ("x := 5; while x < 0 do x := x + 1", "x := 5", "symbolic execution, false test"),
        ("while x < 9 do x := x + y", "while 9 > x do (x := y + x; skip)", "symbolic execution, congruence"),
        (
            "while x < n do x := x + 1",
            "while x < n do (x := x + 1; if x < n then x := x + 1)",
            "symbolic execution, unfolding, congruence",
        ),
        (
            "while x > y do y := y + 2",
            "while x > y do y := y + 2; while x > y do skip",
            "symbolic execution, congruence, false test",
        ),
        ("while x > 0 do x := x + 1", "while x > 0 do skip", "symbolic execution, congruence, never ends"),
        (
            "i := 0; while i < 3 do (s := s + i; i := i + 1)",
            "i := 3; s := s + 3",
            "symbolic execution, unfolding, false test",
        ),
    ] {
        let report = equiv(code, other);
        assert_eq!(report.laws.map(|it| it.join(", ")).as_deref(), Some(laws), "{code}: {}", report.reason);
    }
}

#[test]
fn programs_that_only_look_alike_are_refuted() {
    for (code, other, why) in [
        ("y := x / 2 * 2", "y := x", "leaves `y`"),
        ("y := x / x", "y := 1", "the first program gets stuck"),
        ("t := x; x := y; y := t", "x := x + y; y := x - y; x := x - y", "leaves `t`"),
        ("while x ≠ 0 do x := x - 1", "x := 0", "the first program provably never ends"),
        (
            "while x > 0 do x := x - 1",
            "while x > 0 do (if x = 77777 then y := y + 1; x := x - 1)",
            "leaves `y`",
        ),
        ("let x = 1 in y := x", "x := 1; y := x", "leaves `x`"),
    ] {
        let report = equiv(code, other);
        assert!(
            report.verdict == Verdict::Refuted && report.reason.contains(why),
            "{code}: {}",
            report.reason
        );
    }
}

#[test]
fn an_equivalence_beyond_the_laws_says_how_many_states_were_tried() {
    let report = equiv("while x > 0 do x := x - 1", "if x > 0 then x := 0");
    assert!(report.verdict == Verdict::Unknown && report.states_tried > Some(100), "{}", report.reason);
}

#[test]
fn a_spent_budget_is_looping_only_with_a_proof() {
    for (code, state, outcome) in [
        ("while x > 0 do x := x + 1", "x=1", Outcome::Loops),
        ("while x ≠ 1 do x := x - 1", "x=0", Outcome::Loops),
        ("while x ≠ 5001 do x := x + 2", "", Outcome::Loops),
        ("while true do (i := 0; while i < 1000000 do i := i + 1)", "", Outcome::Loops),
        ("while x ≠ 5000 do x := x + 2", "", Outcome::OutOfSteps),
        ("while true do (x := x + 1; y := 1 / (900000 - x))", "", Outcome::OutOfSteps),
        ("while true do (x := x + 1; if x = 900000 then raise e)", "", Outcome::OutOfSteps),
        ("while true do (x := x + 1; if x > 900000 and y > 0 then skip)", "y=y0", Outcome::OutOfSteps),
    ] {
        for semantics in [Semantics::Small, Semantics::Big, Semantics::Continuation] {
            let job = Job {
                code: code.to_owned(),
                state: state.to_owned(),
                semantics,
                steps: 500,
                ..Job::default()
            };
            assert_eq!(report(job).unwrap().outcome, outcome, "{code} in {semantics:?}");
        }
    }
}

#[test]
fn assertions_are_checked_as_the_run_passes_them() {
    let code = "{x = n} y := 0; {y = 1} while x > 0 invariant x + y = n variant x do (x := x - 1; y := y + 1 {y > 0}) {y = n}";
    assert_snapshot!(text(&query(code, "state=x=1")));
}

#[test]
fn every_rule_set_checks_an_assertion_before_the_last_skip_once() {
    for rules in ["book", "labelled", "fine", "skip-final"] {
        let text = text(&query("{true} x := 1; {x = 5} skip {true}", &format!("rules={rules}")));
        assert_eq!(text.matches("x = 5 is false").count(), 1, "{text}");
    }
}

#[test]
fn every_rule_set_checks_an_assertion_inside_a_let_with_the_local_value() {
    for code in [
        "let x = 1 in (x := 2 {x = 2}); y := 0",
        "let x = 2 in (let y = 1 in (y := 3 {x = 2})); y := 0",
        "y := 0; let x = 2 in ({x = 2} skip); y := 0",
        "begin let x = 2 in ({x = 2} raise e) handle e: skip end",
    ] {
        for rules in ["book", "labelled", "fine", "skip-final"] {
            let text = text(&query(code, &format!("rules={rules}")));
            assert_eq!((text.matches("x = 2 is").count(), text.contains("is false")), (1, false), "{text}");
        }
    }
}

#[test]
fn closed_forms_drop_impossible_cases() {
    let form = |code| {
        let View::Meaning(view) = scene(&query(code, "view=meaning&step=3")).view else { panic!("no view") };
        let form = view.closed_form.unwrap();
        let cases: Vec<_> =
            form.cases.iter().map(|[value, condition]| format!("{value} {condition}")).collect();
        format!("{code}\n  {}. {}\n", cases.join("; "), form.remark)
    };
    let codes = [
        "while ¬(x = 1) do (y := y * x; x := x - 1)",
        "while i < n do (i := i + 1; s := s + i)",
        "while x ≠ 0 do skip",
        "while x > 0 do x := 0",
        "while x > 0 do if x % 2 = 0 then x := x / 2 else x := x - 1",
    ];
    assert_snapshot!(codes.map(form).concat());
}

/// The program with an invariant and a variant on each loop.
pub fn annotated(statement: &Statement, invariant: &Expression, variant: &Expression) -> String {
    statement.to_string().replace(" do ", &format!(" invariant {invariant} variant {variant} do "))
}

#[test]
fn no_run_contradicts_a_verdict_on_a_triple() {
    let proved = Tally::default();
    let refuted = Tally::default();
    proptest!(seeded(120), |(
        program in arbitrary::statement(STATEMENTS),
        [pre, post, invariant] in [(); 3].map(|()| arbitrary::test(CORE)),
        variant in arbitrary::number(CORE),
        is_total in any::<bool>(),
    )| {
        let [open, close] = if is_total { ['[', ']'] } else { ['{', '}'] };
        let (code, pre) = (annotated(&program, &invariant, &variant), format!("({pre}) ∧ ({invariant})"));
        // The weaker postcondition makes a good share of the claims true.
        for post in [post.to_string(), format!("({post}) ∨ ({invariant})")] {
            let report = verify(&format!("{open}{pre}{close} {code} {open}{post}{close}"));
            let triple = [&pre, &code, &post].map(String::as_str);
            match (report.verdict, report.counterexample) {
                (Verdict::Proved, _) => {
                    prop_assert_eq!(small_states().find(|state| breaks(triple, is_total, state)), None);
                    if small_states().any(|state| holds(&pre, &state)) {
                        proved.count();
                    }
                }
                (_, Some(state)) if run(&code, &typed(&state)).is_some_and(|it| it.outcome != Outcome::OutOfSteps) => {
                    prop_assert!(breaks(triple, is_total, &typed(&state)));
                    refuted.count();
                }
                _ => {}
            }
        }
    });
    proved.assert_at_least(3, "proved triples whose precondition some state meets");
    refuted.assert_at_least(50, "refuted triples");
}

#[test]
fn no_run_contradicts_a_proved_equivalence() {
    let proved = Tally::default();
    let compared = Tally::default();
    proptest!(seeded(120), |(program in arbitrary::statement(STATEMENTS), test in arbitrary::test(CORE), which in 0..20usize)| {
        let code = program.to_string();
        // Small changes, of which some keep the meaning and some only seem to.
        let changes = [(" < ", " ≤ "), (" + ", " - "), ("skip", "x := x"), (":= ", ":= 0 + "), (" do ", " do if true then "), ("while ", "while true ∧ "), ("z :=", "y :=")];
        let (from, to) = changes[which % changes.len()];
        let pairs = [
            (code.clone(), code.replacen(from, to, 1 + which / changes.len())),
            (format!("while {test} do ({code})"), format!("while {test} do ({code}; if {test} then ({}))", code.replacen(from, to, 1))),
        ];
        for (one, other) in pairs.iter().filter(|(one, other)| equiv(one, other).verdict == Verdict::Proved) {
            if one != other {
                proved.count();
            }
            for state in small_states() {
                let [Some(a), Some(b)] = [one, other].map(|code| run(code, &state).filter(|it| it.outcome != Outcome::OutOfSteps)) else { continue };
                let ends = |it: RunReport| matches!(it.outcome, Outcome::Terminated | Outcome::Raised).then_some((it.outcome, it.state));
                prop_assert_eq!(ends(a), ends(b), "{} and {} from {}", one, other, state);
                compared.count();
            }
        }
    });
    proved.assert_at_least(60, "proved pairs whose texts differ");
    compared.assert_at_least(10_000, "pairs of runs");
}
