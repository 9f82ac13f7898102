//! What is claimed of a program is true of its runs, and says why.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::Strategy;

use super::claims::{CORE, STATEMENTS, small_states};
use super::theorems::state;
use super::*;
use crate::engine::runs::prepared::Prepared;
use crate::engine::runs::run::{Run, Timeline};
use crate::logic::closed_form::{Case, closed_forms};
use crate::semantics::denotational::{Application, Meaning};
use crate::semantics::expression::{arithmetic, boolean};
use crate::semantics::{Choice, Fuel, State};
use crate::syntax::Expression;
use crate::syntax::arbitrary::{self, Extensions, seeded};
use crate::testing::Tally;

/// An inner loop that outlasts the look-ahead of the proof that a run never ends.
const DELAY: &str = "let i = 0 in while i < 3000 do i := i + 1";

fn outcome(job: &Job, steps: u64) -> Option<Outcome> {
    report(Job { steps, ..job.clone() }).map(|it| it.outcome)
}

#[test]
fn a_value_that_is_hidden_between_two_lets_may_yet_stop_the_run() {
    for (value, semantics, end) in [
        ("fun a -> a", &Semantics::ALL[..2], Outcome::Stuck),
        ("u", &Semantics::ALL[..4], Outcome::Undecided),
    ] {
        let code = format!("let x = {value} in while true do (let x = 0 in {DELAY}; if x + 1 > 0 then skip)");
        for &semantics in semantics {
            let job = Job { semantics, ..query(&code, "state=x=0,u=u0&rules=fine").job };
            assert_eq!(outcome(&job, 100), Some(Outcome::OutOfSteps), "{code} in {semantics:?}");
            assert_eq!(outcome(&job, 1_000_000), Some(end), "{code} in {semantics:?}");
            let with_integer = Job { code: code.replacen(&format!("= {value} in"), "= 7 in", 1), ..job };
            assert_eq!(outcome(&with_integer, 100), Some(Outcome::Loops), "{semantics:?}");
        }
    }
}

/// A loop within local variables of every sort, whose body hides them again for a long time.
fn loop_among_lets() -> impl Strategy<Value = String> {
    let name = || select(&arbitrary::NAMES[..]);
    let outer = (name(), select(&["fun a -> a", "u", "u", "1", "2"][..]));
    let test = prop_oneof![Just("true".to_owned()), arbitrary::test(CORE).prop_map(|it| it.to_string())];
    let reader = name().prop_map(|name| format!("if {name} > 0 then n := n + 1"));
    let rest = prop_oneof![reader, arbitrary::statement(STATEMENTS).prop_map(|it| it.to_string())];
    (outer, test, name(), rest).prop_map(|((outer, value), test, inner, rest)| {
        format!("let {outer} = {value} in while {test} do (let {inner} = 0 in {DELAY}; {rest})")
    })
}

fn check_loops_only_if_endless(job: Job, confirmed: &Tally) -> Result<(), TestCaseError> {
    if outcome(&job, job.steps) == Some(Outcome::Loops) {
        // A run that meets a limit on its values tells nothing.
        let Some(later) = outcome(&job, 200_000) else { return Ok(()) };
        prop_assert!(matches!(later, Outcome::Loops | Outcome::OutOfSteps), "{:?}", later);
        confirmed.count();
    }
    Ok(())
}

#[test]
fn a_closed_form_names_the_variables_that_must_be_set() {
    let needs = |code: &str| {
        let prepared = Prepared::new(&query(code, "").job, None).unwrap();
        let forms = closed_forms(Unset::Stuck, &prepared.program.body, &prepared.variables, 2);
        assert!(!forms.is_total);
        let reads =
            forms.cases[1].reads.iter().map(|read| format!("{} if {}", read.variable, read.condition));
        reads.collect::<Vec<_>>().join(", ")
    };
    assert_eq!(needs("while x > 0 do x := 0 * z"), "x if true, z if true");
    assert_eq!(needs("while x > 0 do (y := 1; let z = y in x := z - z)"), "x if true");
    assert_eq!(needs("while x > 0 ∧ (x = 5 ∨ z = z) do x := 0"), "x if true, z if x ≠ 5");
}

/// What the cases give for `start`, read as a student would read them.
fn closed_value(cases: &[Case], n: u64, start: &State) -> Option<State> {
    // A variable that a case does not ask for may be given any value.
    let mut filled = start.clone();
    for variable in cases.iter().flat_map(|case| &case.reads).map(|read| &read.variable) {
        filled.write(variable, start.get(variable).cloned().unwrap_or(crate::semantics::Value::ZERO));
    }
    let holds = |test: &Expression| boolean(test, &filled, &mut Fuel::default()) == Ok(true);
    let mut applying = cases.iter().filter(|case| {
        case.iterations < n
            && case.conditions.iter().all(holds)
            && case.reads.iter().all(|read| start.get(&read.variable).is_some() || !holds(&read.condition))
    });
    let (case, mut state) = (applying.next()?, start.clone());
    assert!(applying.next().is_none(), "two cases overlap");
    case.updates
        .iter()
        .for_each(|(x, value)| state.write(x, arithmetic(value, start, &mut Fuel::default()).unwrap()));
    Some(state)
}

fn proof_and_rules(code: &str) -> (ProofView, Vec<String>) {
    let scene = scene(&Query { schemata: true, ..query(code, "view=proof") });
    let View::Proof(view) = scene.view else { panic!("no view") };
    let rules = scene.schemata.iter().map(|it| format!("{} {}", it.derivation.rule, it.derivation.condition));
    (view, rules.collect())
}

#[test]
fn a_let_says_what_its_raise_must_establish() {
    let code = "{x = 1} begin let x = 2 in raise e handle e: y := x end {y = 1}";
    let (view, rules) = proof_and_rules(code);
    let local = &view.tree.as_ref().unwrap().premises[0];
    assert_eq!(local.condition.to_string(), "where x₀ is the outer x, and Re is x₀ = 1");
    assert_eq!(local.premises[0].conclusion.to_string(), "{x₀ = 1} raise e {y = 1}");
    assert!(rules.iter().any(|it| it.starts_with("[let]") && it.ends_with("Rη is Rη[x ↦ Y]")), "{rules:?}");
}

#[test]
fn the_letters_of_proofs_and_laws_avoid_the_variables() {
    let code =
        "{P₁ + R + R₀ > 1000000} begin let R = 2 in raise e handle e: skip end {P₁ + R + R₀ > 1000000}";
    let tree = proof_and_rules(code).0.tree.unwrap();
    assert!(tree.conclusion.to_string().starts_with("{A₁}"), "{}", tree.conclusion);
    assert_eq!(tree.premises[0].condition.to_string(), "where R₁ is the outer R, and Ωe is A₂");

    let settings = "view=compare&other=while S < S do b := 1";
    let View::Compare(view) = scene(&query("skip", settings)).view else { panic!("no view") };
    assert_eq!(view.laws[1].statement.to_string(), "while β do T ≡ skip where β is false");
}

#[test]
fn the_rules_for_division_are_listed_where_they_are_used() {
    let dividing = |code| proof_and_rules(code).1.iter().filter(|rule| rule.contains("def(")).count();
    assert_eq!(dividing("[true] x := y / 2 [true]"), 0);
    assert_eq!(dividing("[y > 0] x := 2 / y; if x / y > 0 then skip [true]"), 2);
}

#[test]
fn a_loop_with_no_variant_is_a_gap_in_a_total_proof() {
    let tree = proof_and_rules("[true] while x > 0 do x := x - 1 [¬(x > 0)]").0.tree.unwrap();
    assert_eq!(
        (tree.support, tree.condition.to_string()),
        (crate::notation::Support::Open, "needs a variant".to_owned())
    );
}

#[test]
fn a_run_that_is_said_to_loop_does_not_end() {
    let confirmed = Tally::default();
    proptest!(seeded(300), |(
        program in arbitrary::statement(Extensions::ALL),
        first_order in arbitrary::statement(STATEMENTS),
        test in arbitrary::test(CORE),
        state in state(),
        semantics in select(Semantics::ALL),
        rules in select(RuleSet::ALL),
        steps in 1..40u64,
    )| {
        let endless = format!("while {test} do ({first_order}; x := x + 1)");
        let job = Job { code: endless.clone(), state, semantics, rules, steps, ..Job::default() };
        check_loops_only_if_endless(Job { code: format!("{program}; {endless}"), rules: RuleSet::Fine, ..job.clone() }, &confirmed)?;
        check_loops_only_if_endless(job, &confirmed)?;
    });
    confirmed.assert_at_least(5, "runs that were said to loop and went on");
}

#[test]
fn nor_does_one_that_hides_functions_symbols_or_unset_variables() {
    let confirmed = Tally::default();
    proptest!(seeded(300), |(
        code in loop_among_lets(),
        state in state(),
        semantics in select(&Semantics::ALL[..4]),
        unset in select(Unset::ALL),
        steps in 1..60u64,
    )| {
        let state = format!("{state}, n=0, i=0, u=u0");
        check_loops_only_if_endless(Job { code, state, semantics, unset, steps, rules: RuleSet::Fine, ..Job::default() }, &confirmed)?;
    });
    confirmed.assert_at_least(15, "runs that were said to loop and went on");
}

#[test]
fn closed_forms_agree_with_the_approximations() {
    let defined = Tally::default();
    let undefined = Tally::default();
    proptest!(seeded(120), |(
        test in arbitrary::test(CORE),
        body in arbitrary::statement(Extensions { local_variables: true, ..CORE }),
        unset in select(Unset::ALL),
        shape in select(&["while TEST do (BODY)", "repeat BODY until TEST", "do (BODY) while TEST", "while TEST do repeat BODY until x > 0"][..]),
    )| {
        let code = shape.replace("TEST", &test.to_string()).replace("BODY", &format!("{body}; x := x + 1"));
        let prepare = |state| Prepared::new(&Job { code: code.clone(), state, unset, ..Job::default() }, None).unwrap();
        let prepared = prepare(String::new());
        let forms = closed_forms(unset, &prepared.program.body, &prepared.variables, 4);
        let meaning = Meaning::of(&prepared.program.body);
        for (index, (n, state)) in (0..=forms.known_up_to.min(5)).cycle().zip(small_states()).enumerate() {
            let left_out = if unset == Unset::Stuck { index % 7 } else { usize::MAX };
            let bindings = state.split(',').enumerate().filter(|(place, _)| *place != left_out);
            let start = prepare(bindings.map(|(_, binding)| binding).collect()).initial;
            let mut run = Run::new(Application::approximately(&meaning, n as u32, start.clone()));
            run.advance(2_000, &mut 100_000);
            let Some((steps, Some(outcome))) = run.ending(u64::MAX).map(|(steps, it)| (steps, it.outcome())) else { continue };
            let by_cases = closed_value(&forms.cases, n, &start);
            prop_assert_eq!(by_cases.is_some(), outcome == Outcome::Terminated, "n = {}, {:?}", n, start);
            if let Some(by_cases) = by_cases {
                prop_assert!(by_cases == *run.outer_state_at(steps));
                defined.count();
            } else {
                undefined.count();
            }
        }
    });
    defined.assert_at_least(800, "states in which an approximation is defined");
    undefined.assert_at_least(6_000, "states in which it is not");
}
