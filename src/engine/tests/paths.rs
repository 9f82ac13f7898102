//! Runs that choose, read and print.

use super::*;
use crate::semantics::{Choice, MAX_OUTPUT_BYTES, MAX_OUTPUT_ITEMS};

const BOTH: [Semantics; 2] = [Semantics::Small, Semantics::Big];

fn job(code: &str, choices: &[u32]) -> Job {
    Job { code: code.to_owned(), choices: choices.to_vec(), ..Job::default() }
}

fn values(job: Job) -> String {
    let run = Engine::default().run(&job).unwrap_or_else(|error| panic!("`{}`: {error:?}", job.code));
    let values = run.state.iter().map(|(name, value)| format!(" {name}={value}"));
    run.outcome.in_words().to_owned() + &values.collect::<String>()
}

fn steps(job: Job, step: u64) -> Query {
    Query::new(job, ViewQuery::Steps(RowsQuery::default()), Target::Step(step))
}

#[test]
fn each_construct_means_the_same_in_every_rule_set() {
    for (code, choices, expected) in [
        ("do x := x + 2 while x < 5", &[][..], "terminated x=6"),
        ("n := 2; for i := 1 to n + 1 do (n := n + i; i := 9)", &[], "terminated i=9 n=8"),
        ("x := 1; x, y := 7, x; assert y = 1; assume x = 7", &[], "terminated x=7 y=1"),
        ("x := 1; assert x = 2; x := 3", &[], "stuck x=1"),
        ("x := 1 or x := 2; havoc y; if * then z := 1 else z := 2", &[2, 5], "terminated x=2 y=2 z=1"),
        ("while * do x := x + 1", &[1, 1, 2], "terminated x=2"),
        ("abort or x := 1", &[], "stuck"),
        ("protect x := 1; while x < 9 do x := x * 2 end; print x", &[], "terminated x=16"),
        (
            "begin for i := 1 to 9 do protect do if i = 2 then raise e while false end handle e: x := i end",
            &[],
            "terminated i=2 x=2",
        ),
        ("begin while * do (raise e or skip) handle e: x := 1 end", &[1, 2, 1, 1], "terminated x=1"),
    ] {
        for (&rules, semantics) in RuleSet::ALL.iter().flat_map(|rules| BOTH.map(|it| (rules, it))) {
            assert_eq!(
                values(Job { rules, semantics, ..job(code, choices) }),
                expected,
                "{rules:?} {semantics:?} {code}"
            );
        }
    }
}

#[test]
fn a_configuration_that_comes_back_is_no_cycle_while_choices_are_left() {
    for semantics in BOTH {
        let run = |choices: &[u32]| values(Job { semantics, ..job("x := 1; while * do skip", choices) });
        assert_eq!(run(&[[1; 40].as_slice(), &[2]].concat()), "terminated x=1");
        assert_eq!(run(&[1; 40]), "loops x=1");
    }
}

#[test]
fn a_function_is_refused_where_the_rules_could_not_call_it() {
    let run = |last| {
        Engine::default()
            .run(&Job { rules: RuleSet::Fine, ..job(&format!("f := fun x -> x + 1; {last}"), &[]) })
    };
    assert_eq!(run("y := f 2; print y").unwrap().output, ["3"]);
    assert!(run("print (f 2)").unwrap_err().message.contains("cannot evaluate a function"));
}

#[test]
fn equal_successors_are_one_option() {
    for semantics in BOTH {
        assert_eq!(
            values(Job { semantics, ..job("x := 1 or x := 1; y := 1 or y := 2", &[2]) }),
            "terminated x=1 y=2"
        );
        for wrong in [0, 3] {
            let error = Engine::default()
                .run(&Job { semantics, ..job("skip;\nx := 1 or x := 2", &[wrong]) })
                .unwrap_err();
            assert!(error.message.contains("does not have the option") && error.line == 2, "{error:?}");
        }
    }
}

#[test]
fn a_protected_loop_waits_for_the_other_side() {
    assert_eq!(values(job("protect while x = 0 do skip; y := x end par x := 3", &[])), "terminated x=3 y=3");
    // The loop has endlessly many runs but three results, of which the longest way comes first.
    let result = |choice| values(job("x := 0; protect while * do x := (x + 1) % 3 end", &[choice]));
    assert_eq!([1, 2, 3].map(result), ["terminated x=2", "terminated x=1", "terminated x=0"]);
    assert_eq!(values(job("protect while true do skip end", &[])), "stuck");
}

#[test]
fn steps_offers_the_options_and_follows_the_one_that_is_chosen() {
    let code = "(x := 1; havoc y) par x := 2";
    let options = |choices: &[u32], step| {
        let Fork { index, options, taken, .. } =
            scene(&steps(Job { range: "3..4".into(), ..job(code, choices) }, step)).fork?;
        let options = options.iter().map(|it| format!("{} {}", it.configuration, it.rules));
        Some((index, taken, options.collect::<Vec<_>>()))
    };
    let first =
        ["⟨havoc y par x := 2, s₀[x ↦ 1]⟩ [par¹] [comp²] [ass]", "⟨x := 1; havoc y, s₀[x ↦ 2]⟩ [par⁴] [ass]"];
    assert_eq!(options(&[2], 0), Some((0, 2, first.map(String::from).to_vec())));
    assert_eq!(options(&[2], 1), None);
    assert_eq!(
        options(&[2], 2),
        Some((1, 1, ["s₂[y ↦ 3] [havoc]", "s₂[y ↦ 4] [havoc]"].map(String::from).to_vec()))
    );
    insta::assert_snapshot!(text(&steps(job(code, &[1, 6, 2]), 9)));
}

#[test]
fn practice_accepts_any_option_and_says_which() {
    let query = Query { practice: true, ..steps(job("x := 1 or havoc y; skip", &[2]), 0) };
    let mark = |query: &Query, rule: &str, statement: &str, state: &str| {
        let rule = scene(query).exercise.unwrap().rules.iter().position(|it| it.to_string() == rule);
        let attempt =
            Attempt { rule, statement: statement.into(), state: state.into(), ..Attempt::default() };
        let Answer::Feedback(it) = Engine::default().answer(Question::Mark(query.clone(), attempt)) else {
            panic!()
        };
        (it.option, [it.rule, it.statement, it.state].into_iter().flatten().count())
    };
    assert_eq!(mark(&query, "[or¹]", "x := 1; skip", ""), (Some((0, 1)), 0));
    assert_eq!(mark(&query, "[or²]", "havoc y; skip", ""), (Some((0, 2)), 0));
    assert_eq!(mark(&query, "[or²]", "x := 1; skip", ""), (Some((0, 2)), 1));
    let later = Query { target: Target::Step(1), ..query };
    assert_eq!(mark(&later, "[havoc]", "skip", "y = 1"), (Some((1, 4)), 0));
    assert_eq!(mark(&later, "[havoc]", "skip", "y = 3").1, 1);
}

#[test]
fn the_output_follows_the_current_step_and_a_read_waits_for_input() {
    let job = Job { input: "4; −5".into(), ..job("while true do (read x; print x * 2)", &[]) };
    let output = |step| screen(&steps(job.clone(), step)).output;
    assert_eq!(
        [3, 4, 5, 8].map(|it| (output(it).items.join(" "), output(it).new_items)),
        [("", 0), ("8", 1), ("8", 0), ("8 -10", 1)].map(|(items, new)| (items.to_owned(), new))
    );
    for view in [ViewQuery::Steps(Default::default()), ViewQuery::Tree(Default::default())] {
        let end = screen(&Query::new(job.clone(), view, Target::End));
        let Body::Ready(scene) = end.body else { panic!() };
        assert!(scene.ending.unwrap().awaits_input && end.output.items.len() == 2);
    }
    assert!(text(&steps(job.clone(), 8)).ends_with("8\n-10\n"), "{}", text(&steps(job.clone(), 8)));
    // The same number twice leaves the same state, but less input.
    assert_eq!(values(Job { input: "0 0 0 0 0 0".into(), ..job }), "stuck x=0");
}

#[test]
fn output_runs_up_to_its_limits() {
    let run = |code: String| Engine::default().run(&job(&code, &[]));
    let items = |count| run(format!("for i := 1 to {count} do print i"));
    assert_eq!(items(MAX_OUTPUT_ITEMS).unwrap().output.len(), MAX_OUTPUT_ITEMS);
    assert!(items(MAX_OUTPUT_ITEMS + 1).unwrap_err().message.contains("100,000 items"));
    let bytes = |more| {
        run(format!("for i := 1 to {} do print \"{}\"; {more}", MAX_OUTPUT_BYTES / 1024, "a".repeat(1024)))
    };
    assert!(bytes("skip").is_ok());
    assert!(bytes("print 1").unwrap_err().message.contains("4 MB of output"));
}

#[test]
fn an_input_or_a_range_that_cannot_be_read_is_refused() {
    let run = |input: &str, range: &str| {
        Engine::default().run(&Job { input: input.into(), range: range.into(), ..job("havoc x", &[2001]) })
    };
    assert_eq!(run("", "-1000 .. 1000").unwrap().state["x"], "1000");
    for (input, range, message) in [
        ("3, x", "", "In the input: Expected an integer, but found `x`."),
        ("1.5", "", "In the input: Expected an integer, but found `1.5`."),
        ("", "-1000..1001", "In the range: A range holds at most 2,001 numbers"),
        ("", "2..1", "In the range: The least number comes first"),
        ("", "..1", "In the range: Expected an integer, but found nothing."),
        ("", "7", "In the range: Expected the least and the greatest"),
    ] {
        assert!(run(input, range).unwrap_err().message.starts_with(message), "{input} {range}");
    }
}

#[test]
fn a_tree_follows_its_choices() {
    let job = job("for i := 1 to 2 do (havoc x or skip); while * do y, z := i, x", &[1, 4, 2, 1, 2]);
    let tree = |target| Query::new(job.clone(), ViewQuery::Tree(Default::default()), target);
    assert_eq!(scene(&tree(Target::Step(4))).narration, "Step 4: `x` becomes 1.");
    insta::assert_snapshot!(text(&tree(Target::End)));
}
