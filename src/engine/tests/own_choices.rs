//! A user's rules that overlap, on purpose or by mistake, and the agreement of their two semantics.

use super::own_rules::{ATOMIC, BREAK, ending, job, shown};
use super::*;
use crate::semantics::Semantics::{Big, Machine, Small};

const EITHER: &str = "
    syntax S1 either S2
    [either-1]
    <S1 either S2, s> => <S1, s>
    [either-2]
    <S1 either S2, s> => <S2, s>
    [either-1]
    <S1, s> -> g1
    ---
    <S1 either S2, s> -> g1
    [either-2]
    <S2, s> -> g2
    ---
    <S1 either S2, s> -> g2
";

/// It is deterministic, but its big steps need different premises, and only a later condition tells which is right.
const UNTIL: &str = "
    syntax loop S until b
    [until]
    <loop S until b, s> => <S; if b then skip else loop S until b, s>
    [until-tt]
    <S; skip, s> -> s'
    ---
    <loop S until b, s> -> s'
    if B[[b]]s' = tt
    [until-ff]
    <S, s> -> s'   <loop S until b, s'> -> s''
    ---
    <loop S until b, s> -> s''
    if B[[b]]s' = ff
";

/// The small steps that go with `BREAK`. A round of a loop is marked, so that a `break` can tell where it ends.
const SMALL_BREAK: &str = "
    syntax round S1 then S2 end
    [while]
    <while b do S, s> => <if b then round S then while b do S end else skip, s>
    [break-first]
    <break; S2, s> => <break, s>
    [round-1]
    <S1, s> => <S1', s'>
    ---
    <round S1 then S2 end, s> => <round S1' then S2 end, s'>
    [round-2]
    <S1, s> => s'
    ---
    <round S1 then S2 end, s> => <S2, s'>
    [break-loop]
    <round break then S2 end, s> => s
    [break-then]
    <S1, s> -> <break, s'>
    ---
    <if b then S1 else S2, s> -> <break, s'>
    if B[[b]]s = tt
";

/// The second rule has lost its condition.
const OVERLAP: &str =
    "syntax when b do S\n[yes]\n<when b do S, s> => <S, s>\nif B[[b]]s = tt\n[no]\n<when b do S, s> => s";

fn view(job: Job, view: &str) -> Query {
    Query { job, ..query("", view) }
}

fn agreement(rules: &str, code: &str, settings: &str) -> Option<(Accord, String)> {
    scene(&view(job(rules, code, Small), settings)).agreement.map(|it| (it.verdict, it.sentence))
}

#[test]
fn outcomes_is_offered_only_if_the_rules_do_overlap() {
    let times = "syntax do a times S\n[more]\n<do a times S, s> => <S; do n times S, s>\nif A[[a]]s > 0\nwhere n = A[[a]]s - 1\n\
                 [none]\n<do a times S, s> => s\nif A[[a]]s <= 0";
    for (rules, code, can_choose) in [
        (EITHER, "y := 1; x := 1 either x := 2", true),
        (EITHER, "x := 1", false),
        (OVERLAP, "when true do x := 1", true),
        (OVERLAP, "when false do x := 1", false),
        (times, "do 3 times x := x + 1", false),
        (UNTIL, "loop x := x + 1 until x = 3", false),
        (ATOMIC, "atomic x := 1; x := 2 end", false),
    ] {
        for settings in ["step=0", "view=tree&step=0", "view=meaning"] {
            assert_eq!(
                screen(&view(job(rules, code, Small), settings)).uses.choice,
                can_choose,
                "{code}, {settings}"
            );
        }
    }
}

#[test]
fn steps_shows_each_fork_and_practice_takes_any_option() {
    let job = job(OVERLAP, "when true do x := 1; when true do x := 2", Small);
    let fork = scene(&view(job.clone(), "step=2")).fork.unwrap();
    let options: Vec<_> = fork.options.iter().map(|it| it.rules.to_string()).collect();
    assert_eq!((fork.index, options), (1, vec!["[yes]".to_owned(), "[no]".to_owned()]));

    let query = Query { practice: true, ..view(job.clone(), "step=2") };
    let rule = scene(&query).exercise.unwrap().rules.iter().position(|it| it.to_string() == "[no]");
    let Answer::Feedback(feedback) =
        Engine::default().answer(Question::Mark(query, Attempt { rule, ..Attempt::default() }))
    else {
        panic!()
    };
    assert_eq!(feedback, Feedback { option: Some((1, 2)), ..Feedback::default() });

    let View::Outcomes(outcomes) = scene(&view(job, "view=outcomes")).view else { panic!() };
    let finals: Vec<_> = outcomes.outcomes.iter().map(|it| it.state.to_string()).collect();
    assert_eq!(finals, ["[ ]", "[x ↦ 1]", "[x ↦ 2]"]);
}

#[test]
fn both_semantics_follow_the_same_choices_past_rules_that_only_seem_to_choose() {
    let rules = format!("{EITHER}{UNTIL}");
    let code = "loop z := z + 1 until z = 3; x := 1 either x := 2; y := 1 or y := 2";
    for (x, y, semantics) in [(1, 2, Small), (2, 1, Small), (1, 2, Big), (2, 1, Big), (2, 2, Big)] {
        let state = report(Job { choices: vec![x, y], ..job(&rules, code, semantics) }).unwrap().state;
        assert_eq!(["x", "y", "z"].map(|it| state[it].clone()), [x, y, 3].map(|it| it.to_string()));
    }
}

#[test]
fn big_steps_find_a_tree_where_there_is_one_and_claim_nothing_false() {
    let whole = "syntax atomic S end\n[atomic]\n<S, s> =>* s'\n---\n<atomic S end, s> -> s'";
    for (rules, code, choices, expected) in [
        (EITHER, "(while true do skip) either x := 4", vec![], r#"Terminated 2 {"x": "4"}"#),
        (EITHER, "(while true do skip) either x := 4", vec![1], "Loops"),
        (EITHER, "(x := 1 either x := 2); assert x = 2", vec![], r#"Terminated 4 {"x": "2"}"#),
        (&format!("{EITHER}{BREAK}"), "break either x := 4", vec![], r#"Terminated 2 {"x": "4"}"#),
        (&format!("{EITHER}{BREAK}"), "abort either break", vec![], "`break` is left over"),
        (EITHER, "while true do (x := 1 either x := 2)", vec![], "Loops"),
        (UNTIL, "loop x := 1 - x until false", vec![], "Loops"),
        (UNTIL, "loop x := x + 1; if x = 3 then abort until false", vec![], "no rule applies at `abort`"),
        (UNTIL, "loop x := x + 1 until x = 30000", vec![], r#"Terminated 60002 {"x": "30000"}"#),
        (
            UNTIL,
            "loop y := 0; while y < 99000 do y := y + 1; x := x + 1 until x = 2",
            vec![],
            "past the limit of 300,000 attempts",
        ),
        (whole, "atomic while x < 3 do x := x + 1 end; y := 1 or y := 2", vec![2], r#"{"x": "3", "y": "2"}"#),
        (whole, "atomic x := 1 or x := 2 end", vec![2], r#"{"x": "2"}"#),
        (whole, "atomic x := 1 or x := 2 end", vec![], r#"{"x": "1"}"#),
    ] {
        let ending = ending(Job { choices, ..job(rules, code, Big) });
        assert!(ending.contains(expected), "`{code}`: {ending}");
    }
}

#[test]
fn a_loop_catches_a_break_in_both_semantics() {
    let (rules, code) =
        (format!("{BREAK}{SMALL_BREAK}"), "while true do (x := x + 1; if x = 2 then break; y := x)");
    insta::assert_snapshot!([shown(&rules, code, ""), shown(&rules, code, "view=tree")].join("\n"));
    assert_eq!(agreement(&rules, code, "").unwrap().0, Accord::Agree);
    assert_eq!(agreement(&rules, "x := 1; break", "").unwrap().0, Accord::Agree);
}

#[test]
fn the_agreement_line_compares_the_two_semantics_of_the_file() {
    let once = "[while-tt]\n<S, s> -> s'\n---\n<while b do S, s> -> s'\nif B[[b]]s = tt";
    let (counting, one_sided) = ("y := 7; while x < 2 do x := x + 1", format!("{EITHER}\nwithout [or-2] ->"));
    let second_tree = "[other]\n<skip; x := 9, s> -> s'\n---\n<x := 1, s> -> s'";
    let lines = [
        (UNTIL, "loop x := x + 1 until x = 3", ""),
        (UNTIL, "loop x := x + 1 until x = 3", "view=tree"),
        (UNTIL, "loop skip until false", ""),
        (UNTIL, "x := 1", "view=meaning"),
        (UNTIL, "x := 1", "view=machine"),
        (ATOMIC, "atomic skip end", ""),
        (once, counting, ""),
        (once, "while true do skip", "view=tree"),
        (once, "while true do x := x + 1", "view=tree"),
        ("without [while-ff]", counting, ""),
        (EITHER, "x := 1 either x := 2", "view=outcomes"),
        (&one_sided, "x := 1 or x := 2", ""),
        (second_tree, "x := 1", ""),
    ]
    .map(|(rules, code, settings)| format!("{code} ({settings}): {:?}", agreement(rules, code, settings)));
    insta::assert_snapshot!(lines.join("\n"));
}

#[test]
fn the_other_views_follow_the_built_in_rules() {
    let wrong = "[while]\n<while b do S, s> => s\n[repeat]\n<repeat S until b, s> => s\n[ass]\n<x := a, s> => s\n[ass]\n<x := a, s> -> s";
    let code = "{x = 0} while x < 2 invariant x <= 2 do x := x + 1; repeat y := y + 1 until true {x = 2}";
    for settings in [
        "view=meaning",
        "view=meaning&style=continuation",
        "view=machine",
        "view=proof",
        "view=compare&other=x := 3",
    ] {
        let built_in = query(code, settings);
        let own = Query { job: job(wrong, code, Small), ..built_in.clone() };
        assert_eq!(text(&own), text(&built_in), "{settings}");
    }
    let own_repeat = ending(job("syntax repeat S until b", "repeat skip until true", Machine));
    assert!(own_repeat.contains("no rules for `repeat S until b`, which your file declares"), "{own_repeat}");
    for (rules, own_machine) in
        [(wrong, false), ("without [add]", true), ("[add]\n<ADD : c, e, s> |> <c, e, s>", true)]
    {
        assert_eq!(screen(&view(job(rules, "skip", Small), "")).uses.own_machine, own_machine);
    }
}
