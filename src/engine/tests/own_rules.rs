//! Runs that go by the rule engine alone: those of a user's file, and those of a declared statement.

use proptest::prelude::*;

use super::theorems::state;
use super::*;
use crate::rules::library;
use crate::semantics::Choice;
use crate::syntax::arbitrary::{self, Extensions, seeded};

const STATEMENTS: Extensions = Extensions { functions: false, ..Extensions::ALL };

pub const BREAK: &str = "
    syntax break

    [break]
    <break, s> -> <break, s>

    [break-first]
    <S1, s> -> <break, s'>
    ---
    <S1; S2, s> -> <break, s'>

    [break-second]
    <S1, s> -> s'   <S2, s'> -> <break, s''>
    ---
    <S1; S2, s> -> <break, s''>

    [break-loop]
    <S, s> -> <break, s'>
    ---
    <while b do S, s> -> s'
    if B[[b]]s = tt
";

pub const ATOMIC: &str = "
    syntax atomic S end

    [atomic]
    <S, s> =>* s'
    ---
    <atomic S end, s> => s'
";

pub fn job(rules: &str, code: &str, semantics: Semantics) -> Job {
    Job {
        code: code.to_owned(),
        rule_file: Some(format!("extends book\n{rules}")),
        semantics,
        ..Job::default()
    }
}

/// How the run ends, or why it is refused.
pub fn ending(job: Job) -> String {
    match Engine::default().run(&job) {
        Ok(RunReport { outcome, steps, state, reason, .. }) => {
            format!("{outcome:?} {steps} {state:?} {}", reason.map(|it| it.message).unwrap_or_default())
        }
        Err(refusal) => refusal.message,
    }
}

pub fn shown(rules: &str, code: &str, settings: &str) -> String {
    let mut query = query(code, settings);
    query.job.rule_file = Some(format!("extends book\n{rules}"));
    if let ViewQuery::Steps(rows) = &mut query.view {
        rows.opened = vec![1];
    }
    text(&query)
}

#[test]
fn runs_end_as_their_rules_say() {
    use Semantics::{Big, Denotational, Machine, Small};
    let guarded = "syntax try S1 else S2\n[try]\n<S1, s> -> s'\n---\n<try S1 else S2, s> -> s'\nif B[[true]]s' = tt\n\n\
                   [else]\n<S2, s> -> s'\n---\n<try S1 else S2, s> -> s'";
    let swap = "syntax swap x1 x2\n[swap]\n<swap x1 x2, s> => s[x1 |-> s(x2)][x2 |-> s(x1)]";
    for (rules, code, semantics, expected) in [
        (swap, "x := 1; swap x y", Small, r#"Terminated 2 {"x": "0", "y": "1"}"#),
        (
            swap,
            "swap x y",
            Big,
            "The big-step semantics has no rules for `swap x1 x2`. The small-step semantics has.",
        ),
        ("", "havoc x", Denotational, "The denotational semantics has no rules for `havoc x`."),
        ("syntax halt", "x := 1; halt; x := 2", Small, r#"Stuck 1 {"x": "1"} no rule applies at `halt`"#),
        ("syntax halt", "x := 1; halt; x := 2", Big, r#"Stuck 3 {"x": "1"} no rule applies at `halt`"#),
        (BREAK, "while true do (x := 5; break; x := 6)", Big, r#"Terminated 5 {"x": "5"}"#),
        (BREAK, "x := 1; break", Big, r#"Stuck 3 {"x": "1"} `break` is left over: the whole tree ends in"#),
        (
            BREAK,
            "while true do if true then break",
            Big,
            "Stuck 3 {} no rule applies at `if true then break`",
        ),
        (ATOMIC, "atomic while x < 9 do x := x + 1 end", Small, r#"Terminated 1 {"x": "9"}"#),
        (ATOMIC, "atomic x := 1; x := 1 / 0 end", Small, "Stuck 0 {} `1 / 0` divides by zero"),
        (guarded, "try (x := 1; x := 1 / 0) else y := 2", Big, r#"Terminated 2 {"y": "2"}"#),
        ("", "repeat x := 1 until 1 / 0 = 1", Big, r#"Stuck 2 {"x": "1"} `1 / 0` divides"#),
        ("", "repeat skip until x = 1", Small, "Loops 3 {}"),
        ("", "repeat skip until x = 1", Big, "Loops 2 {}"),
        (
            "[add]\n<ADD : c, z1 : z2 : e, s> |> <c, 7 : e, s>",
            "x := 1 + 1",
            Machine,
            r#"Terminated 4 {"x": "7"}"#,
        ),
    ] {
        let ending = ending(job(rules, code, semantics));
        assert!(ending.starts_with(expected), "`{code}`: {ending}");
    }
}

#[test]
fn an_edited_loop_is_not_taken_for_the_built_in_one() {
    let once = "[ass]\n<x := a, s> => s[x |-> s(x) - 1]";
    let job = Job {
        state: "x=500".to_owned(),
        steps: 31,
        ..job(once, "while x > 0 do x := x + 1", Semantics::Small)
    };
    assert!(ending(job.clone()).starts_with("OutOfSteps"));
    assert!(ending(Job { steps: 30, ..job }).starts_with("OutOfSteps"));
}

#[test]
fn rules_that_run_away_meet_a_limit() {
    use Semantics::{Big, Machine, Small};
    for (rule, code, semantics, limit) in [
        ("[skip]\n<skip, s> => g\n---\n<skip, s> => g", "skip", Small, "10,000,000 attempts"),
        ("[skip]\n<skip, s> => <S, s'>\n---\n<skip, s> => s'", "skip", Small, "100,000 open goals"),
        ("[skip]\n<skip, s> -> s'   <skip, s'> -> s''\n---\n<skip, s> -> s''", "skip", Big, "past the limit"),
        ("[skip]\n<skip, s> => <skip; skip, s>", "skip", Small, "1,000 levels"),
        ("[ass]\n<x := a, s> => <x := a + a, s>", "x := 1", Small, "4,000,000 parts"),
        ("[ass]\n<x := a, s> => <x := -a, s>", "x := 1", Small, "1,000 levels"),
        ("[noop]\n<NOOP : c, e, s> |> <NOOP : LOOP(c, c), e, s>", "skip", Machine, "4,000,000 parts"),
        ("[ass]\n<x := a, s> => <x := 1 + (a), s>", "x := 1", Small, "1,000 levels"),
        (ATOMIC, "atomic while true do x := x + 1 end", Small, "10,000,000 attempts"),
    ] {
        let ending = ending(job(rule, code, semantics));
        assert!(ending.starts_with("The run stops") && ending.contains(limit), "{rule}: {ending}");
    }
}

#[test]
fn a_declared_statement_is_shown_as_any_other() {
    let count = "syntax do a times S\n[more] Once more.\n<do a times S, s> => <S; do n times S, s>\nif A[[a]]s > 0\nwhere n = A[[a]]s - 1";
    let looping = "repeat x := x + 1; y := y + x * x until x = 9";
    let views = [
        shown("", looping, "step=5"),
        shown("", looping, "view=tree"),
        shown(count, "do x + 1 times skip", ""),
        shown(ATOMIC, "atomic x := 1; x := 2 end; skip", ""),
        shown(BREAK, "while true do if true then break", "view=tree"),
    ];
    insta::assert_snapshot!(views.join("\n"));
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn a_copy_of_a_built_in_file_shows_what_the_set_does(program in arbitrary::statement(STATEMENTS), state in state(), set in 0..4usize) {
        let name = RuleSet::ALL[set].name();
        for view in ["steps", "tree"] {
            let built_in = query(&program.to_string(), &format!("state={state}&rules={name}&view={view}&step=12"));
            let mut copy = Query { schemata: true, ..built_in.clone() };
            copy.job = Job { rules: RuleSet::Book, rule_file: library::text(name).map(str::to_owned), ..copy.job };
            let (mut expected, mut shown) = (scene(&Query { schemata: true, ..built_in }), scene(&copy));
            // Only a built-in rule is offered for copying.
            expected.schemata.iter_mut().chain(&mut shown.schemata).for_each(|it| it.copy.clear());
            // Only the tuned run is cut short where it is known to loop, or is cut at another place.
            if [&expected, &shown].iter().all(|it| it.ending.is_none()) {
                prop_assert_eq!((shown.view, shown.narration, shown.schemata), (expected.view, expected.narration, expected.schemata));
            } else if expected.ending.as_ref().is_some_and(|it| it.outcome != Some(Outcome::Loops)) {
                prop_assert_eq!((shown.view, shown.position), (expected.view, expected.position));
            } else {
                prop_assert!([expected, shown].iter().all(|it| it.ending.iter().all(|it| it.outcome == Some(Outcome::Loops))));
            }
        }
    }
}

#[test]
fn repeat_obeys_its_law_in_every_rule_set_and_both_semantics() {
    let compared = std::cell::Cell::new(0);
    let check = |(body, test, state): (_, _, String)| {
        let run = |code, rules, semantics| {
            let report =
                report(Job { code, state: state.clone(), rules, semantics, steps: 2_000, ..Job::default() })?;
            (!matches!(report.outcome, Outcome::Loops | Outcome::OutOfSteps))
                .then_some((report.outcome, report.state))
        };
        let Some(expected) =
            run(format!("({body}); while not ({test}) do ({body})"), RuleSet::Fine, Semantics::Small)
        else {
            return Ok(());
        };
        compared.set(compared.get() + 1);
        for (&rules, semantics) in
            RuleSet::ALL.iter().flat_map(|it| [(it, Semantics::Small), (it, Semantics::Big)])
        {
            prop_assert_eq!(
                run(format!("repeat {body} until {test}"), rules, semantics),
                Some(expected.clone())
            );
        }
        Ok(())
    };
    let cases = (arbitrary::statement(STATEMENTS), arbitrary::test(STATEMENTS), state());
    proptest::test_runner::TestRunner::new(seeded(300)).run(&cases, check).unwrap();
    assert!(compared.get() > 100, "{}", compared.get());
}
