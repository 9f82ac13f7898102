//! Rules that run away. Each answer takes bounded work, and the last one names the cause and the rule.

use super::limits::on_a_small_stack;
use super::own_rules::{ATOMIC, ending, job};
use super::*;
use crate::engine::runs::SLICE;
use crate::semantics::Fuel;
use crate::semantics::Semantics::{Big, Small};

/// The most work for one answer. It takes so much to draw the last steps that evaluate millions of parts.
const MOST_WORK: u64 = 13 * SLICE;

/// The step of `go n` has a derivation with n lines.
const DEEP: &str = "syntax go a\n[more]\n<go n1, s> => s'\n---\n<go n, s> => s'\nif n > 1\nwhere n1 = n - 1\n[none]\n<go 1, s> => s";

/// The view with every pane open.
fn in_full(rules: &str, code: &str, settings: &str) -> Query {
    let mut query = Query { schemata: true, practice: true, ..query(code, settings) };
    query.job = Job { steps: query.job.steps, ..job(rules, code, Small) };
    query.history = Some(HistoryQuery { variable: "x".to_owned(), reach: 0 });
    if let ViewQuery::Steps(rows) = &mut query.view {
        rows.opened = vec![1, 2];
    }
    query
}

/// Asks as the page does, at most so often, and checks the work of each answer. Gives all that the last one says of the end.
fn said(engine: &mut Engine, query: &Query, most_answers: usize) -> String {
    let mut words = "unfinished".to_owned();
    for answer in 0..most_answers {
        let before = Fuel::spent_by_all();
        let screen = engine.show(query);
        let work = Fuel::spent_by_all() - before;
        assert!(work <= MOST_WORK, "`{}`, answer {answer} in {:?}: {work}", query.job.code, query.view);
        match screen.body {
            Body::Ready(ref scene) if screen.is_unfinished() => {
                words = scene.ending.clone().map_or(words, |it| it.sentence)
            }
            Body::Ready(ref scene) if let View::Outcomes(view) = &scene.view => return view.remark.clone(),
            Body::Ready(scene) => return scene.ending.map(|it| it.sentence).unwrap_or_default(),
            Body::Refused(refusal) => return refusal.message,
            Body::Working { .. } => {}
        }
    }
    words
}

/// The same rule in both semantics. `~>` stands for the arrow.
fn in_both(form: &str, rule: &str) -> String {
    format!("syntax {form}\n[bad]\n{}\n\n[bad]\n{}", rule.replace("~>", "=>"), rule.replace("~>", "->"))
}

#[test]
fn every_answer_is_quick_and_the_last_names_the_rule() {
    let growing = |form: &str, from: &str, to: &str, conditions: &str| {
        let big = format!("<{to}, s> -> s'\n---\n<{from}, s> -> s'");
        format!("syntax {form}\n[bad]\n<{from}, s> => <{to}, s>\n{conditions}\n\n[bad]\n{big}\n{conditions}")
    };
    let (repeats, at_work) = ("[bad] has a premise that repeats its conclusion", "at work is [bad]");
    let cases = [
        (
            in_both("go", "<go, s> ~> g\n---\n<go, s> ~> g"),
            "x := 1; go",
            ["open goals", "never ends"],
            repeats,
        ),
        (
            in_both("go", "<go, s> ~> s'   <go, s'> ~> s''\n---\n<go, s> ~> s''"),
            "go",
            ["open goals", "32 MB"],
            repeats,
        ),
        (
            in_both("go S", "<go (S; S), s> ~> g\n---\n<go S, s> ~> g"),
            "go x := 1",
            ["4,000,000 parts"; 2],
            at_work,
        ),
        (growing("go S", "go S", "go (S; S)", ""), "go x := 1", ["4,000,000 parts"; 2], at_work),
        (growing("go S", "go S", "go (go S)", ""), "go x := 1", ["1,000 levels"; 2], at_work),
        (growing("go a", "go a", "go a + a", "if A[[a]]s > 0"), "go 1", ["4,000,000 parts"; 2], at_work),
        (growing("go a", "go a", "go -a", ""), "go x", ["1,000 levels"; 2], at_work),
        (
            growing("go a", "go a", "go n", "where n = A[[a]]s * A[[a]]s"),
            "go 3",
            ["1,000,000 bits"; 2],
            at_work,
        ),
    ];
    on_a_small_stack(move || {
        for (rules, code, [small, big], blame) in cases {
            let mut engine = Engine::default();
            said(&mut engine, &in_full(&rules, code, "step=0"), 100);
            said(
                &mut engine,
                &Query { view: ViewQuery::Work(WorkQuery::default()), ..in_full(&rules, code, "") },
                1,
            );
            // Here a term that doubles is large, and the run is not yet over.
            said(&mut engine, &in_full(&rules, code, "step=18"), 100);
            for (view, cause) in [("steps", small), ("syntax", small), ("outcomes", small), ("tree", big)] {
                let words = said(&mut engine, &in_full(&rules, code, &format!("view={view}")), 100);
                assert!(words.contains(cause) && words.contains(blame), "{rules}\n{view}: {words}");
            }
        }
    });
}

#[test]
fn an_endless_premise_of_many_steps_is_searched_in_portions() {
    let (mut engine, code) = (Engine::default(), "x := 1; atomic while true do x := x + 1 end");
    assert_eq!(said(&mut engine, &in_full(ATOMIC, code, "step=0"), 1), "");
    assert_eq!(said(&mut engine, &in_full(ATOMIC, code, "view=outcomes"), 3), "unfinished");
    let words = said(&mut engine, &in_full(ATOMIC, code, ""), 200);
    assert!(words.contains("10,000,000 attempts") && words.contains("[atomic] waits for steps"), "{words}");
    // The answer is kept.
    assert_eq!(said(&mut engine, &in_full(ATOMIC, code, "step=1"), 1), words);
}

#[test]
fn rows_of_long_steps_are_not_searched_for_again() {
    let code = "while y < 9 do atomic y := y + 1; x := 0; while x < 2000 do x := x + 1 end";
    let words = said(&mut Engine::default(), &in_full(ATOMIC, code, ""), 100);
    assert_eq!(words, "Terminated after 30 steps.");
}

#[test]
fn steps_with_huge_derivations_are_shown_a_few_at_a_time() {
    let words =
        said(&mut Engine::default(), &in_full(DEEP, "while y < 9 do (y := y + 1; go 30000)", ""), 100);
    assert_eq!(words, "Terminated after 39 steps.");
}

#[test]
fn costly_conditions_of_many_rules_meet_a_limit() {
    let rule = |n| format!("[r{n}]\n<go x, s> => s\nif s(x) * s(x) < {n}\n");
    let rules = format!("syntax go x\n{}", (0..900).map(rule).collect::<String>());
    let code = "x := 3; while y < 17 do (x := x * x; y := y + 1); go x";
    let words = said(&mut Engine::default(), &in_full(&rules, code, ""), 100);
    assert!(words.contains("10,000,000 operations") && words.contains("The rule at work is [r"), "{words}");
}

#[test]
fn a_fork_says_when_it_lacks_options() {
    let rule = |n| format!("[r{n}]\n<go x, s> => s[x |-> {n}]\n");
    for (count, is_complete) in [(1_000, true), (1_001, false)] {
        let rules = format!("syntax go x\n{}", (0..count).map(rule).collect::<String>());
        let fork = scene(&Query { job: job(&rules, "go x", Small), ..query("", "step=0") }).fork.unwrap();
        assert_eq!((fork.options.len(), fork.is_complete), (1_000, is_complete));
    }
}

#[test]
fn very_many_rules_or_results_take_bounded_work() {
    let many =
        |rule: &dyn Fn(usize) -> String| format!("syntax go x\n{}", (0..900).map(rule).collect::<String>());
    let none_fits =
        many(&|n| format!("[r{n}]\n<go x, s> => s\nif s(x) > {n}\n[r{n}]\n<go x, s> -> s\nif s(x) > {n}\n"));
    let all_fit =
        many(&|n| format!("[r{n}]\n<go x, s> => s[x |-> {n}]\n[r{n}]\n<go x, s> -> s[x |-> {n}]\n"));
    let premises: String =
        (0..30).map(|n| format!("<x := 2 * x or x := 2 * x + 1, s{n}> -> s{}\n", n + 1)).collect();
    let all_results = in_both("go x", &format!("{premises}---\n<go x, s0> ~> s30"));
    let no_result = in_both("go x", &format!("{premises}---\n<go x, s0> ~> s30\nif s30(x) < 0"));
    let transitive = "[again]\n<S, s> => <S1, s1>   <S1, s1> => g\n---\n<S, s> => g".to_owned();
    let looping = "while y < 3 do (y := y + 1; go x)";
    on_a_small_stack(move || {
        for (rules, code, end) in [
            (none_fits, looping, "Stuck"),
            (all_fit, looping, "Terminated"),
            (all_results, "go x", "Terminated"),
            (no_result, "go x", "unfinished"),
            (transitive, "while x < 3 do x := x + 1", "Terminated"),
        ] {
            let mut engine = Engine::default();
            for settings in ["step=0", "step=3", "view=tree", "view=outcomes"] {
                said(&mut engine, &in_full(&rules, code, settings), 8);
            }
            said(
                &mut engine,
                &Query { view: ViewQuery::Work(WorkQuery::default()), ..in_full(&rules, code, "") },
                1,
            );
            let words = said(&mut engine, &in_full(&rules, code, ""), 20);
            assert!(words.starts_with(end), "{code}: {words}");
        }
    });
}

#[test]
fn each_limit_lets_pass_what_is_just_under_it() {
    let nest = "syntax go a in S\n[more]\n<go n in S, s> => <go n1 in (S; skip), s>\nif n > 0\nwhere n1 = n - 1\n[none]\n<go 0 in S, s> => s";
    let double = nest.replace("(S; skip)", "(S; S)");
    let pick =
        "syntax pick x\n[pick]\n<pick x, s> -> s[x |-> n1 + n2]\nwhere any n1\nwhere any n2\nif n1 = n2";
    for (rules, code, [under, over], limit) in [
        (DEEP, "go #", ["100000", "100001"], "100,000 open goals"),
        (nest, "go # in skip", ["999", "1000"], "1,000 levels"),
        (&double, "go # in skip", ["20", "21"], "4,000,000 parts"),
    ] {
        let [under, over] = [under, over].map(|size| ending(job(rules, &code.replace('#', size), Small)));
        assert!(under.starts_with("Terminated") && over.contains(limit), "{code}: {under}\n{over}");
    }
    let [under, over] =
        ["1..70", "1..71"].map(|range| ending(Job { range: range.to_owned(), ..job(pick, "pick x", Big) }));
    assert!(
        under.starts_with("Terminated")
            && over.contains("5,000 values for `where any`. The rule at work is [pick]."),
        "{under}\n{over}"
    );
}
