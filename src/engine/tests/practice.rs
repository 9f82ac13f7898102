//! Marking a student's attempt at the next step.

use super::*;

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
        (2, ["[ifᶠᶠ]", "B; W", "", ""], "[ifᶠᶠ] is for an `if` whose test is false. Here the test is true."),
        (
            0,
            ["[comp¹]", "W", "y=1", ""],
            "[comp¹] is for a sequence whose first statement steps and is not finished. Here `y := 1` finishes in this step.",
        ),
        (
            1,
            ["[ifᵗᵗ]", "if ¬(x = 1) then (B; W)", "", ""],
            "[ifᵗᵗ] is for an `if` whose test is true. Here the step is about `while ¬(x = 1) do B`, which is a `while`.",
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
