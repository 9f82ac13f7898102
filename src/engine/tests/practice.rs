//! Marking a student's attempt at the next step.

use proptest::prelude::proptest;

use super::theorems::state;
use super::*;
use crate::examples::examples;
use crate::notation::{Formula, Row};
use crate::syntax::arbitrary::{self, Extensions, seeded};

const FACTORIAL: &str = include_str!("../../../www/examples/factorial.while");

/// What is said to be wrong with an attempt: `[rule, statement, state, stack]`.
fn mark(code: &str, settings: &str, [rule, statement, state, stack]: [&str; 4]) -> Vec<String> {
    let query = Query { practice: true, ..query(code, settings) };
    let rule = scene(&query).exercise.unwrap().rules.iter().position(|name| name.to_string() == rule);
    let attempt = Attempt { rule, statement: statement.into(), state: state.into(), stack: stack.into() };
    let Answer::Feedback(it) = Engine::default().answer(Question::Mark(query, attempt)) else {
        panic!("no feedback")
    };
    [it.rule, it.statement, it.state, it.stack].into_iter().flatten().collect()
}

#[test]
fn a_right_answer_may_be_spelled_in_any_way() {
    for (step, attempt) in [
        (0, ["[ass]", "W", "y=1", ""]),
        (0, ["[comp²]", "while not (x == 1) do y := y*x; x := x-1 od", "[y ↦ 1, x ↦ 3]", ""]),
        (1, ["[while]", "if !(x=1) then (B; W) else skip", "", ""]),
        (1, ["[while]", "IF ¬(x = 1) { y := y * x; x := x - 1; while ¬(x = 1) do B }", "s1", ""]),
        (2, ["[ifᵗᵗ]", "y := y * x; x := x - 1; W", "x -> 3", ""]),
        (3, ["[ass]", "x := x - 1; W", "s₁[y ↦ 1 * 3]", ""]),
        (11, ["[skip]", "", "x: 1; y: 06", ""]),
    ] {
        assert_eq!(mark(FACTORIAL, &format!("state=x=3&step={step}"), attempt), [""; 0], "{attempt:?}");
    }
    assert_eq!(mark("y := x + x", "state=x=x0&step=0", ["[ass]", "", "y = 2 * x₀", ""]), [""; 0]);
    assert_eq!(
        mark("y := x + x", "state=x=4&rules=fine&step=0", ["[ident]", "y := (4) + x", "", ""]),
        [""; 0]
    );
}

#[test]
fn a_wrong_answer_is_told_which_part_is_wrong_and_why() {
    for (step, attempt, expected) in [
        (2, ["[ifᶠᶠ]", "B; W", "", ""], "[ifᶠᶠ] needs `ℬ⟦¬(x = 1)⟧s₁ = ff`, but it is `tt`."),
        (
            0,
            ["[comp¹]", "W", "y=1", ""],
            "[comp¹] needs `⟨y := 1, s₀⟩ ⇒ ⟨S₁′, s′⟩`, but that step ends in a state, and not in a configuration.",
        ),
        (
            1,
            ["[ifᵗᵗ]", "if ¬(x = 1) then (B; W)", "", ""],
            "[ifᵗᵗ] is for `if b then S₁ else S₂`. Here the step is about `while ¬(x = 1) do B`.",
        ),
        (2, ["[ifᵗᵗ]", "B", "", ""], "It starts right, but lacks 1 statement at the end."),
        (2, ["[ifᵗᵗ]", "x := x - 1; W", "", ""], "`x := x - 1` does not come next."),
        (2, ["[ifᵗᵗ]", "if true then B else W", "", ""], "`if true then B else W` does not come next."),
        (3, ["[ass]", "x := x - 1; W", "", ""], "This step changes `y`."),
        (3, ["[ass]", "x := x - 1; W", "y=3, x=2", ""], "This step does not change `x`."),
        (3, ["[ass]", "x := x - 1; W", "q=3", ""], "The program has no variable `q`."),
        (
            11,
            ["[skip]", "skip", "", ""],
            "This step ends the run, so no statement is left. Leave this blank.",
        ),
    ] {
        assert_eq!(mark(FACTORIAL, &format!("state=x=3&step={step}"), attempt), [expected]);
    }
}

#[test]
fn the_machine_asks_for_the_stack_too() {
    let at = |step, attempt| mark(FACTORIAL, &format!("state=x=3&view=machine&step={step}"), attempt);
    assert_eq!(at(2, ["[loop]", "c1:branch(c₂:loop(c1,c2),noop)", "", "ε"]), [""; 0]);
    let offered =
        scene(&Query { practice: true, ..query(FACTORIAL, "state=x=3&view=machine&step=7") }).exercise;
    assert_eq!(offered.unwrap().current, "BRANCH(c2:LOOP(c1, c2), NOOP)");
    let rest = "EQ NEG BRANCH(c2 LOOP(c1, c2), NOOP)";
    assert_eq!(at(4, ["[fetch]", rest, "", "3:1"]), [""; 0]);
    assert_eq!(
        at(4, ["[push]", rest, "", "1 3"]),
        [
            "[push] is for code that starts with `PUSH`. Here it starts with `FETCH`.",
            "The stack is upside down: its top is written on the left."
        ]
    );
}

#[test]
fn the_offered_statement_can_be_read_back() {
    for rules in ["book", "labelled", "fine", "skip-final"] {
        let settings = |step| format!("state=x=2&rules={rules}&step={step}");
        let exercise = |step| scene(&Query { practice: true, ..query(FACTORIAL, &settings(step)) }).exercise;
        for (step, next) in (0..).map_while(|step| Some((step, exercise(step + 1)?))) {
            let faults = mark(FACTORIAL, &settings(step), ["", &next.current, "", ""]);
            assert!(
                faults.iter().all(|it| it == "Choose a rule." || it.starts_with("This step changes")),
                "{rules} {}: {faults:?}",
                next.current
            );
        }
    }
}

/// What is said of a state alone.
fn mark_state(code: &str, settings: &str, state: &str) -> Option<String> {
    let attempt = Attempt { state: state.into(), ..Attempt::default() };
    feedback(&mut Engine::default(), &query(code, settings), attempt).state
}

fn feedback(engine: &mut Engine, query: &Query, attempt: Attempt) -> Feedback {
    match engine.answer(Question::Mark(query.clone(), attempt)) {
        Answer::Feedback(feedback) => feedback,
        other => panic!("no feedback: {other:?}"),
    }
}

#[test]
fn a_state_may_be_written_as_the_page_writes_it() {
    let at = |step, state| mark_state(FACTORIAL, &format!("state=x=3&step={step}"), state);
    for state in [
        "s2 = s1[y ↦ 3]",
        "s_1[y |-> 3]",
        "s_{1}[y -> 3]",
        "s₁[y ↦ 3]",
        "s1[y ↦ A[[y*x]]s1]",
        "s₁[y ↦ 𝒜⟦y ∗ x⟧s₁]",
        "s' = s[y ↦ 𝒜⟦y⟧s × 𝒜⟦x⟧s]",
        "s₁[y ↦ s₁(y) × s₁(x)]",
        "s0[y ↦ 1][y ↦ A[[y*x]](s0[y ↦ 1])]",
        "y = y*x",
        "y=3 x=3",
    ] {
        assert_eq!(at(3, state), None, "{state}");
    }
    for state in ["unchanged", "Same", "s1", "𝑠1", "s", "s₁ = s₀[y ↦ 1]"] {
        assert_eq!(at(2, state), None, "{state}");
    }
}

#[test]
fn a_state_that_is_nearly_right_is_wrong() {
    let not_to = |value| {
        format!("This step does change `y`, but not to {value}. Evaluate in the state before the step.")
    };
    for (state, expected) in [
        ("unchanged", "This step changes `y`.".to_owned()),
        ("s3", "This step changes `y`.".to_owned()),
        ("s1[y ↦ 6]", "This step does not change `x`.".to_owned()),
        ("s3[y ↦ A[[y*x]]s2]", not_to(9)),
        ("y = y + x", not_to(5)),
        ("y = y * q", "The program has no variable `q`.".to_owned()),
        ("s9[y ↦ 6]", "No state so far is called `s9`.".to_owned()),
        ("s3[y ↦ 6", "The state cannot be read from `[y ↦ 6` on.".to_owned()),
        ("y = 6 / 0", "`6 / 0` has no value here.".to_owned()),
    ] {
        assert_eq!(mark_state(FACTORIAL, "state=x=3&step=7", state), Some(expected), "{state}");
    }
    let deep = format!("{}s{}", "s[y ↦ A[[y]]".repeat(500), " ]".repeat(500));
    let refusal = mark_state(FACTORIAL, "state=x=3&step=7", &deep).unwrap();
    assert_eq!(refusal, "An answer may use at most 64 states and meanings.");
    let refusal = mark_state(FACTORIAL, "state=x=3&step=7", &"⟦".repeat(100_000)).unwrap();
    assert!(refusal.starts_with("This is too long to mark."), "{refusal}");
}

#[test]
fn names_in_a_state_mean_what_they_do_on_the_page() {
    for (code, settings, right, wrong) in [
        ("s := s + 1", "", "σ₁ = σ₀[s ↦ 1]", "σ₀"),
        ("s := s + 1", "", "s = s + 1", "s = s"),
        ("let x = 2 in y := x + 1", "", "s₀[y ↦ 𝒜⟦x + 1⟧s₀[x ↦ 2]]", "s₀[y ↦ 𝒜⟦x + 1⟧s₀]"),
        ("let x = 2 in y := x + 1", "", "y = x + 1", "y = x"),
        ("z := x * x + x * y * 2", "state=x=a0,y=b", "z = 2a₀·b + a₀²", "z = 2a₀·b + a₀"),
        ("z := x - y", "state=x=a0,y=a₀", "z = -a₀ + a0", "z = a₀ - a0"),
        ("x := x + 1", "state=x=y,y=x", "x = 1 + y", "x = 2 + y"),
        ("f := fun x -> x + 1", "rules=fine", "f = fun x -> (x + 1)", "f = fun x -> x"),
    ] {
        let at = |state| mark_state(code, &format!("{settings}&step=0"), state);
        assert_eq!(at(right), None, "{right}");
        assert_ne!(at(wrong), None, "{wrong}");
    }
}

#[test]
fn a_wrong_statement_is_told_which_of_its_parts_differs() {
    for (step, statement, expected) in [
        (3, "x := x - 2; W", "The right-hand side of `x := x - 2` is not right at `2`."),
        (3, "x := 2; W", "The right-hand side of `x := 2` is not right."),
        (3, "y := x - 1; W", "The variable of `y := x - 1` is not right."),
        (3, "x := x - 1; skip", "`skip` does not follow `x := x - 1`."),
        (3, "x := x - 1; W; skip", "Everything from `skip` on is too much."),
        (3, "x := x - 1; while x = 1 do B", "The test of `while x = 1 do B` is not right."),
        (
            1,
            "if ¬(x = 1) then B else skip",
            "In the `then` branch of `if ¬(x = 1) then B else skip`, it starts right, but lacks 1 statement at the end.",
        ),
        (
            1,
            "if ¬(x = 1) then (B; W) else W",
            "In the `else` branch of `if ¬(x = 1) then (B; W) else W`, `while ¬(x = 1) do (y := y * x; x := x - 1)` does not come first.",
        ),
    ] {
        let attempt = Attempt { statement: statement.into(), ..Attempt::default() };
        let query = query(FACTORIAL, &format!("state=x=3&step={step}"));
        assert_eq!(feedback(&mut Engine::default(), &query, attempt).statement.as_deref(), Some(expected));
    }
}

#[test]
fn the_offered_statement_keeps_the_subscripts_of_variables() {
    let exercise = scene(&Query { practice: true, ..query("x₁ := x1 - 1", "step=0") }).exercise;
    assert_eq!(exercise.unwrap().current, "x₁ := x1 - 1");
}

/// A row as the boxes ask for it: what is left to run, the stack and the state.
fn printed_answer(row: &Row, is_machine: bool, write: fn(&Formula) -> String) -> Attempt {
    let text = write(&row.configuration);
    let Some(inside) =
        text.trim_matches(['⋯', ' ']).strip_prefix(['⟨', '(']).and_then(|it| it.strip_suffix(['⟩', ')']))
    else {
        return Attempt { state: text, ..Attempt::default() };
    };
    let split_last = |text: &str| {
        let mut depth = 0;
        let (comma, _) = (text.char_indices().rev())
            .find(|&(_, it)| {
                depth += i32::from(")]}".contains(it)) - i32::from("([{".contains(it));
                depth == 0 && it == ','
            })
            .unwrap();
        (text[..comma].to_owned(), text[comma + 1..].to_owned())
    };
    let (left, state) = split_last(inside);
    let (statement, stack) = if is_machine { split_last(&left) } else { (left, String::new()) };
    Attempt { rule: None, statement, state, stack }
}

/// Answers each of the first steps with the row that the page prints next, and then with near misses of it.
fn check_printed_answers(code: &str, settings: &str, steps: u64) {
    let copied = |formula: &Formula| formula.0.iter().map(|token| token.text.as_str()).collect();
    let (mut engine, base) = (Engine::default(), query(code, &format!("{settings}&steps=200")));
    let is_machine = matches!(base.view, ViewQuery::Machine(_));
    for (step, names) in (0..steps).flat_map(|step| [(step, true), (step, false)]) {
        let at = |step| Query { target: Target::Step(step), names, ..base.clone() };
        let Screen { body: Body::Ready(next), variables, .. } = screen_from(&mut engine, &at(step + 1))
        else {
            return;
        };
        let (View::Steps(rows) | View::Machine(MachineView { rows, .. })) = &next.view else {
            panic!("no rows")
        };
        let Some(row) = rows.last().filter(|row| row.number == step + 1) else { return };
        let mut faults = |attempt: &Attempt| {
            let Feedback { statement, stack, state, .. } = feedback(&mut engine, &at(step), attempt.clone());
            [statement, stack, state]
        };
        let right = printed_answer(row, is_machine, Formula::to_string);
        let mut answers = vec![right.clone(), printed_answer(row, is_machine, copied)];
        if let Some(latest) = next.legend.states.last().filter(|_| names) {
            let states = [latest.value.to_string(), format!("{} = {}", latest.name, latest.value)];
            answers.extend(states.map(|state| Attempt { state, ..right.clone() }));
        }
        for answer in &answers {
            assert_eq!(faults(answer), [None, None, None], "{code}, {settings}, step {step}: {answer:?}");
        }

        let number = variables
            .iter()
            .find_map(|it| Some((&it.name, it.now.as_ref()?.to_string().parse::<u32>().ok()?)));
        let state =
            right.state.rsplit(" = ").next().filter(|_| !right.state.contains("fun")).unwrap_or_default();
        let miss = Attempt {
            rule: None,
            statement: format!("{}; {}", right.statement, if is_machine { "NOOP" } else { "skip" }),
            stack: format!("0 : {}", right.stack),
            state: number
                .map(|(name, value)| format!("{state}[{name} ↦ {value} + 1]"))
                .unwrap_or("q = 1".into()),
        };
        let is_wrong = faults(&miss).map(|fault| fault.is_some());
        // At a fork, the state that is wrong for this option may be that of another.
        let is_fork = scene(&at(step)).fork.is_some();
        assert_eq!(
            is_wrong,
            [true, is_machine, !is_fork || is_wrong[2]],
            "{code}, {settings}, step {step}: {miss:?}"
        );
    }
}

const PRACTISED: [&str; 5] =
    ["rules=book", "rules=labelled", "rules=fine", "rules=skip-final", "view=machine"];

#[test]
fn the_next_row_of_every_example_is_a_right_answer() {
    // A law has letters, and no run.
    for example in
        examples().into_iter().filter(|it| !it.settings.contains("view=compare") || !it.code.contains('S'))
    {
        let job = query(example.code, example.settings).job;
        for settings in PRACTISED {
            check_printed_answers(example.code, &format!("state={}&{settings}", job.state), 10);
        }
    }
}

#[test]
fn the_next_row_is_right_where_it_is_cut_short_or_its_letters_are_taken() {
    let many: Vec<_> = (0..20).map(|index| format!("v{index}={index}")).collect();
    for (code, state) in [
        ("while W < 3 do (W := W + 1; s := σ + m * c₁ * B)", String::new()),
        ("z := 1; x := -3; y := x", many.join(",")),
        ("x := x * x * x; y := x + 1", "x=100000000000000000000".to_owned()),
        ("x′ := x * x - y; y := x′ * 2", "x=a0,y=a₀".to_owned()),
        (&format!("skip; x := {}1", "1 + ".repeat(400)), String::new()),
    ] {
        PRACTISED.iter().for_each(|it| check_printed_answers(code, &format!("state={state}&{it}"), 14));
    }
}

proptest! {
    #![proptest_config(seeded(30))]

    #[test]
    fn the_next_row_of_any_program_is_a_right_answer(
        core in arbitrary::statement(Extensions::default()),
        statements in arbitrary::statement(Extensions { functions: false, ..Extensions::ALL }),
        functions in arbitrary::statement(Extensions::ALL),
        state in state(),
    ) {
        let programs = [&statements, &statements, &functions, &statements, &core];
        for (program, settings) in programs.into_iter().zip(PRACTISED) {
            check_printed_answers(&program.to_string(), &format!("state={state}&{settings}"), 16);
        }
    }
}
