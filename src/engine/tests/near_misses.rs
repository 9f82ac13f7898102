//! What is said where no rule applies.

use super::own_rules::{ATOMIC, BREAK, job, shown};
use super::*;
use crate::semantics::Semantics::{Big, Machine, Small};

const WHEN: &str = "
    syntax when b do S

    [when-tt]
    <when b do S, s> => <S, s>
    if B[[b]]s = tt

    [when-tt]
    <S, s> -> s'
    ---
    <when b do S, s> -> s'
    if B[[b]]s = tt
";

const ENSURE: &str =
    "syntax ensure b after S\n[ensure]\n<S, s> -> s'\n---\n<ensure b after S, s> -> s'\nif B[[b]]s' = tt";

fn lines(job: Job) -> String {
    Engine::default().run(&job).unwrap().near_misses.join("\n")
}

#[test]
fn each_kind_of_failure_is_named() {
    let rule = |form: &str, rule: &str| format!("syntax {form}\n[r]\n{rule}");
    let only_big = rule("twice S", "<S; S, s> -> s'\n---\n<twice S, s> -> s'");
    let cases = [
        (WHEN.to_owned(), "x := 1; when x < 1 do skip; y := 1", Small),
        (WHEN.to_owned(), "x := 1; ((when x < 1 do skip; skip); skip); y := 1", Small),
        (WHEN.to_owned(), "x := 1; when x < 1 do skip; y := 1", Big),
        (WHEN.to_owned(), "when false do skip par when 1 = 2 do skip", Small),
        (WHEN.to_owned(), "when true do (skip; raise e)", Big),
        (ENSURE.to_owned(), "ensure x = 0 after while x < 30000 do x := x + 1", Big),
        (BREAK.to_owned(), "while true do if true then break", Big),
        (format!("syntax halt\n{ATOMIC}"), "atomic x := 1; halt end", Small),
        (ATOMIC.to_owned(), "atomic raise e end", Small),
        (String::new(), "protect while true do skip end", Small),
        ("syntax halt".to_owned(), "halt", Big),
        (rule("wait a", "<wait n, s> => s"), "wait x + 1", Small),
        (rule("wait a", "<wait 0, s> => s"), "wait 1", Small),
        (rule("wait a", "<wait a, s> => s\nif A[[a]]s > 0"), "wait x - 1", Small),
        (rule("wait a", "<wait a, s> => s\nwhere n = A[[a]]s\nif n % 2 = 0"), "wait 3", Small),
        (rule("wait a", "<wait a, s> => s\nwhere n = 1 / A[[a]]s"), "wait 0", Small),
        (rule("same x1 x2", "<same x x, s> => s"), "same p q", Small),
        (rule("swap x1 x2", "<swap x1 x2, s> => s\nif x1 != x2"), "swap p p", Small),
        (rule("pick x", "<pick x, s> => s[x |-> n]\nwhere any n\nif n > 9"), "pick x", Small),
        (rule("once S", "<S, s> => <S', s'>\n---\n<once S, s> => <once S', s'>"), "once skip", Small),
        (rule("once S", "<S, s> => s'\n---\n<once S, s> => s'"), "once (skip; skip)", Small),
        (rule("pure S", "<S, s> -> s\n---\n<pure S, s> -> s"), "pure x := 1", Big),
        (format!("{only_big}\n\n[skip]\n<skip, s> => <twice skip, s>"), "skip", Small),
        ("without [if-ff]".to_owned(), "if false then skip", Small),
        ("without [skip]".to_owned(), "skip", Big),
        ("[assert]\n<assert b, s> => s\nif B[[b]]s = ff".to_owned(), "assert true", Small),
        ("[add]\n<ADD : c, 0 : z : e, s> |> <c, z : e, s>".to_owned(), "x := 1 + 2", Machine),
    ];
    let told = cases.map(|(rules, code, semantics)| {
        format!("{code} ({semantics:?})\n{}\n", lines(job(&rules, code, semantics)))
    });
    insta::assert_snapshot!(told.join("\n"));
}

#[test]
fn a_reason_that_says_it_all_gets_no_more_words() {
    for code in ["x := 1 / 0", "skip; abort", "assert false", "read x"] {
        for semantics in [Small, Big] {
            let report = report(job(WHEN, code, semantics)).unwrap();
            assert_eq!((report.outcome, report.near_misses), (Outcome::Stuck, vec![]), "{code}");
        }
    }
}

#[test]
fn a_premise_has_the_result_that_the_run_has_chosen() {
    let job = Job { choices: vec![2], ..job(ENSURE, "ensure x = 1 after (x := 1 or x := 2)", Big) };
    assert!(lines(job).ends_with("[ensure] needs ℬ⟦x = 1⟧[x ↦ 2] = tt, but it is ff."));
}

#[test]
fn steps_and_tree_show_the_near_misses_and_export_them() {
    let code = "x := 1; while true do when x < 1 do skip";
    insta::assert_snapshot!([shown(WHEN, code, ""), shown(WHEN, code, "view=tree")].join("\n"));
}

#[test]
fn a_stuck_outcome_is_explained_where_it_is_replayed() {
    let job = job(WHEN, "(x := 0 or x := 1); when x < 1 do skip", Small);
    let View::Outcomes(view) = scene(&Query::new(job.clone(), ViewQuery::Outcomes, Target::End)).view else {
        panic!()
    };
    let route =
        view.outcomes.into_iter().find(|it| it.outcome == Some(Outcome::Stuck)).unwrap().route.unwrap();
    let replay = Query::new(
        Job { choices: route.choices, ..job },
        ViewQuery::Steps(RowsQuery::default()),
        Target::Step(route.steps),
    );
    let lines = scene(&replay).ending.unwrap().near_misses;
    assert_eq!(lines[1].1.to_string(), "[whenᵗᵗ] needs ℬ⟦x < 1⟧s₁ = tt, but it is ff.");
}
