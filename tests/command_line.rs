//! The commands, their output and their exit status. What is tested here is promised.

mod common;

use common::{json, meanwhile};
use serde_json::json;

const FACTORIAL: &str = include_str!("../www/examples/factorial.while");

#[test]
fn run_gives_the_outcome_the_state_and_the_steps() {
    let expected = json!({"outcome": "terminated", "state": {"x": "1", "y": "24"}, "output": [], "steps": 16, "warnings": []});
    assert_eq!(json("run", FACTORIAL, &["--state", "x=4"]), (0, expected));
    assert_eq!(
        meanwhile("run", FACTORIAL, &["--state", "x=4"]).text,
        "Terminated after 16 steps.\nx = 1\ny = 24\n"
    );
}

#[test]
fn every_other_outcome_has_status_one_and_a_reason() {
    for (program, flags, outcome, reason) in [
        ("x := 7 % (y - y)", "", "stuck", "`7 % (y - y)` divides by zero"),
        ("x := y", "--unset stuck", "stuck", "`y` needs a value that was never set"),
        ("raise oops", "", "raised", "nothing handles `raise oops`"),
        ("while true do x := 1 - x", "", "loops", "has come back"),
        ("while x < 99 do x := x + 1", "--steps 10", "out-of-steps", "budget"),
        ("if x < 1 then skip", "--state x=n", "undecided", "`x < 1` depends on a symbolic value"),
    ] {
        let (status, report) = json("run", program, &flags.split_whitespace().collect::<Vec<_>>());
        assert_eq!((status, &report["outcome"]), (1, &json!(outcome)));
        assert!(report["reason"]["message"].as_str().unwrap().contains(reason), "{report}");
    }
}

#[test]
fn a_run_that_ends_with_its_budget_has_terminated() {
    assert_eq!(json("run", "x := 1; y := 2", &["--steps", "2"]).1["outcome"], "terminated");
    assert_eq!(json("run", "x := 1; y := 2", &["--steps", "1"]).1["state"], json!({"x": "1"}));
}

#[test]
fn symbolic_values_are_polynomials() {
    let (_, report) =
        json("run", "p := (x + y) * (x - y) - 3; if x < x + 1 then q := 2 * x", &["--state", "x=a, y=b"]);
    assert_eq!((&report["state"]["p"], &report["state"]["q"]), (&json!("a^2 - b^2 - 3"), &json!("2*a")));
}

#[test]
fn trace_lists_every_configuration() {
    let expected = json!([
        {"statement": "x := 2; skip", "state": {}, "rules": []},
        {"statement": "skip", "state": {"x": "2"}, "rules": ["comp²", "ass"]},
        {"statement": null, "state": {"x": "2"}, "rules": ["skip"]},
    ]);
    assert_eq!(json("trace", "x := 2; skip", &[]).1["configurations"], expected);
    let (_, machine) = json("trace", "x := 2", &["--semantics", "machine"]);
    assert_eq!(
        machine["configurations"][1],
        json!({"statement": "STORE-x", "stack": ["2"], "state": {}, "rules": ["push"]})
    );
}

#[test]
fn a_long_trace_has_each_step_once() {
    let program = "while i < 9000 do i := i + 1";
    let (_, report) = json("trace", program, &[]);
    assert_eq!(report["configurations"].as_array().unwrap().len(), 27_004);
    let text = meanwhile("trace", program, &[]).text;
    let numbers = text.lines().map_while(|line| line.split_whitespace().next()?.parse::<u32>().ok());
    assert!(numbers.eq(0..27_004));
}

#[test]
fn compile_uses_the_books_instructions() {
    for (program, code) in [
        ("x := -y / 2", "PUSH-2:FETCH-y:PUSH-0:SUB:DIV:STORE-x"),
        ("while x < 1 do skip", "LOOP(FETCH-x:PUSH-1:LE:NEG, NOOP)"),
        ("if true or false then skip", "FALSE:NEG:TRUE:NEG:AND:NEG:BRANCH(NOOP, NOOP)"),
        (
            "if true and 1 / x = 0 then skip",
            "TRUE:BRANCH(PUSH-0:FETCH-x:PUSH-1:DIV:EQ, FALSE):BRANCH(NOOP, NOOP)",
        ),
    ] {
        assert_eq!(json("compile", program, &[]), (0, json!({ "code": code })));
    }
}

#[test]
fn verify_lists_its_conditions() {
    let (status, report) = json("verify", "{x > 0}\nx := x - 1\n{x > 0}", &[]);
    assert_eq!(
        (status, &report["verdict"], &report["counterexample"]),
        (1, &json!("refuted"), &json!({"x": "1"}))
    );
    let condition = &report["conditions"][0];
    assert_eq!(
        [&condition["formula"], &condition["status"], &condition["line"]],
        [&json!("x > 0 ⇒ x - 1 > 0"), &json!("fails"), &json!(3)]
    );
    assert!(condition["smtlib"].as_str().unwrap().contains("(check-sat)"));
    assert_eq!(json("verify", include_str!("../www/examples/factorial-total.while"), &[]).0, 0);
    assert_eq!(json("verify", "x := 1", &[]).0, 2);
}

#[test]
fn equiv_compares_two_files() {
    let other = concat!(env!("CARGO_MANIFEST_DIR"), "/www/examples/add-one.while");
    let (status, report) = json("equiv", "y := 2; y := x + y - 1", &[other]);
    assert_eq!(
        (status, &report["verdict"], &report["laws"]),
        (0, &json!("proved"), &json!(["symbolic execution"]))
    );
    let output = meanwhile("equiv", "y := 1", &[other]);
    assert_eq!(output.status, 1);
    assert!(
        output.text.starts_with("Refuted") && output.text.contains("Counterexample: x=1, y=0"),
        "{}",
        output.text
    );
}

#[test]
fn export_writes_a_whole_document_or_text() {
    for view in ["steps", "tree", "meaning", "machine", "proof"] {
        let output = meanwhile(
            "export",
            include_str!("../www/examples/swap-proof.while"),
            &["--view", view, "--format", "latex"],
        );
        assert!(
            output.text.starts_with("\\documentclass") && output.text.ends_with("\\end{document}\n"),
            "{view}: {}",
            output.errors
        );
    }
    let text = meanwhile("export", "x := 2", &["--view", "tree", "--format", "text", "--no-names"]).text;
    assert_eq!(text, "⟨x := 2, [ ]⟩ → [x ↦ 2]   [ass]\n\nTerminated after 1 step.\n");
}

#[test]
fn export_writes_a_fragment_for_either_package_or_for_bussproofs_alone() {
    let export = |format| meanwhile("export", "x := 2", &["--view", "tree", "--format", format]).text;
    let packages = |latex: String| {
        ["\\documentclass", "\\begin{prooftree}", "\\DisplayProof"].map(|it| latex.contains(it))
    };
    assert_eq!(packages(export("latex")), [true, true, false]);
    assert_eq!(packages(export("fragment")), [false, true, true]);
    assert_eq!(packages(export("bussproofs")), [false, false, true]);
}

#[test]
fn program_text_cannot_become_latex_commands() {
    let latex = meanwhile("export", "a_b := 1 /* \\input{x} $ & # */ % 0", &[]).text;
    assert!(
        latex.contains("a\\_b") && latex.contains("$\\backslash$input$\\{$x$\\}$ \\$ \\& \\#"),
        "{latex}"
    );
}

#[test]
fn link_puts_the_program_in_the_fragment() {
    let output = meanwhile("link", FACTORIAL, &["--base", "https://example.org/while/#old"]);
    assert!(output.text.starts_with("https://example.org/while/#v1="), "{}", output.text);
    assert_eq!(meanwhile("link", FACTORIAL, &["--base", "x", "--state", "x=="]).status, 2);
}

#[test]
fn a_link_that_would_not_open_is_refused() {
    // Within the limit as a program, but a line end takes two bytes in a link.
    let output = meanwhile("link", "\n".repeat(600_000), &["--base", "x"]);
    assert!(output.status == 2 && output.errors.contains("1 MB"), "{}", output.errors);
}

#[test]
fn an_error_marks_its_place() {
    let output = meanwhile("run", "x := 1;\ny := 2 +", &[]);
    assert_eq!((output.status, output.text.as_str()), (2, ""));
    assert!(
        output.errors.contains("--> standard input:2:") && output.errors.contains("2 | y := 2 +\n"),
        "{}",
        output.errors
    );
    let (status, refusal) = json("run", "x := 1;\ny = 2", &[]);
    assert_eq!((status, &refusal["error"]["line"], &refusal["error"]["column"]), (2, &json!(2), &json!(3)));
}

#[test]
fn a_semantics_refuses_what_it_does_not_cover() {
    for (program, semantics, pointer) in [
        ("raise e", "denotational", "continuation"),
        ("let x = 1 in skip", "machine", "small-step"),
        ("x := (fun y -> y) 1", "small", "`fine`"),
    ] {
        let (status, refusal) = json("run", program, &["--semantics", semantics]);
        assert!(status == 2 && refusal["error"]["message"].as_str().unwrap().contains(pointer), "{refusal}");
    }
}

#[test]
fn a_bad_flag_is_a_refusal_in_json_too() {
    let (status, refusal) = json("run", "skip", &["--rules", "mine"]);
    assert!(status == 2 && refusal["error"]["message"].as_str().unwrap().contains("skip-final"), "{refusal}");
}
