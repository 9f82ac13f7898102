//! `meanwhile rules`, `meanwhile check` and `--rules FILE`. What is tested here is promised.

mod common;

use std::process::Command;

use common::{json, meanwhile};
use serde_json::json;

const FACTORIAL: &str = include_str!("../www/examples/factorial.while");

fn printed(name: &str) -> String {
    let output = Command::new(env!("CARGO_BIN_EXE_meanwhile")).args(["rules", name]).output().unwrap();
    assert!(output.status.success());
    String::from_utf8(output.stdout).unwrap()
}

/// The path of a new file with this text.
fn saved(name: &str, text: impl AsRef<[u8]>) -> String {
    let path = format!("{}/{name}.rules", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&path, text).unwrap();
    path
}

#[test]
fn a_printed_rule_set_runs_as_the_set_does() {
    for name in ["book", "labelled", "fine", "skip-final"] {
        let file = saved(name, printed(name));
        for (command, semantics) in [("trace", "small"), ("run", "big"), ("trace", "machine")] {
            let run = |rules| {
                json(command, FACTORIAL, &["--state", "x=3", "--semantics", semantics, "--rules", rules])
            };
            assert_eq!(run(&file), run(name));
            assert_eq!(run(name).1["state"]["y"], "6");
        }
    }
}

#[test]
fn an_edited_file_is_followed() {
    let file = saved("edited", printed("book").replace("s[x ↦ 𝒜⟦a⟧s]", "s[x ↦ 𝒜⟦a⟧s + 1]"));
    for semantics in ["small", "big"] {
        let (_, report) = json("run", "x := 1", &["--rules", &file, "--semantics", semantics]);
        assert_eq!(report["state"], json!({"x": "2"}));
    }
}

#[test]
fn a_declared_statement_is_traced_and_exported() {
    let file = saved("twice", "extends book\nsyntax twice S\n[twice-1]\n<twice S, s> => <S; S, s>\n");
    let (_, trace) = json("trace", "twice x := x + 1", &["--rules", &file]);
    assert_eq!(trace["configurations"][0]["statement"], "twice x := x + 1");
    assert_eq!(trace["configurations"][1]["rules"], json!(["twice¹"]));
    assert_eq!(trace["state"], json!({"x": "2"}));
    let latex = meanwhile("export", "twice skip", &["--rules", &file]).text;
    assert!(latex.contains("\\mathbf{twice}"), "{latex}");
}

#[test]
fn a_mistake_is_marked_in_the_rule_file() {
    let file = saved("mistaken", "extends book\n\n[skip]\n<skip, s> => s'\n");
    let (status, refusal) = json("run", "skip", &["--rules", &file]);
    assert_eq!((status, &refusal["error"]["line"]), (2, &json!(4)));
    let errors = meanwhile("run", "skip", &["--rules", &file]).errors;
    assert!(errors.starts_with("error: In the rules: Nothing has given `s′`"), "{errors}");
    assert!(errors.contains("mistaken.rules:4:1\n4 | <skip, s> => s'"), "{errors}");
}

#[test]
fn rules_that_cannot_be_had_are_refused() {
    for (command, flags, words) in [
        ("run", &["--rules", "textbook"][..], "or one of book, labelled, fine, skip-final"),
        ("run", &["--rules", "-"], "but not both"),
    ] {
        let output = meanwhile(command, "skip", flags);
        assert!(output.status == 2 && output.errors.contains(words), "{}", output.errors);
    }
}

#[test]
fn a_link_holds_the_rule_file_and_refuses_a_mistake_in_it() {
    let link = |rules: &str| meanwhile("link", "skip", &["--rules", rules, "--base", "page"]);
    let [one, other] =
        ["book", "fine"].map(|set| link(&saved(&format!("on-{set}"), format!("extends {set}"))));
    assert!(one.status == 0 && one.text.starts_with("page#"), "{}", one.errors);
    assert!(one.text != other.text && one.text != link("book").text);
    assert!(link(&saved("no-base", "extends nothing")).errors.starts_with("error: In the rules"));
}

#[test]
fn check_passes_a_rule_set_by_its_name() {
    let output = Command::new(env!("CARGO_BIN_EXE_meanwhile")).args(["check", "book"]).output().unwrap();
    let text = String::from_utf8(output.stdout).unwrap();
    assert_eq!(output.status.code(), Some(0));
    assert_eq!(text.matches("passed    2,000 programs tried").count(), 4, "{text}");
    assert!(text.contains("Every rule was used.") && text.contains("no proof"), "{text}");
}

#[test]
fn check_gives_a_counterexample_that_can_be_run() {
    let rules = "extends book\n[ass]\n<x := a, s> => s[x |-> A[[a]]s + 1]\n\nlaw S; S == S";
    let (status, report) = json("check", rules, &[]);
    let properties = report["properties"].as_array().unwrap();
    let verdicts: Vec<_> = properties.iter().map(|it| json!([it["name"], it["verdict"]])).collect();
    let expected = json!([
        ["small-deterministic", "passed"],
        ["big-deterministic", "passed"],
        ["progress", "passed"],
        ["agreement", "refuted"],
        ["law 1", "refuted"]
    ]);
    assert_eq!((status, json!(verdicts)), (1, expected));
    assert_eq!(properties[0]["tests"], 2_000);
    assert_eq!((&properties[3]["program"], &properties[3]["state"]), (&json!("x := 0"), &json!({"x": "0"})));
    assert_eq!(
        (&properties[4]["program"], &properties[4]["other"]),
        (&json!("x := x; x := x"), &json!("x := x"))
    );
}

#[test]
fn check_refuses_a_file_with_a_mistake() {
    let (status, refusal) = json("check", "extends book\n\n[skip]\n<skip, s> => s'\n", &[]);
    assert_eq!((status, &refusal["error"]["line"]), (2, &json!(4)));
}

#[test]
fn the_worked_exercise_does_what_the_manual_says() {
    let blocks = |kind: &str| -> Vec<&str> {
        let starts = include_str!("../docs/writing-rules.md").split(kind).skip(1);
        starts.map(|rest| rest.split("```").next().unwrap()).collect()
    };
    let (rules, programs) = (blocks("```rules").concat(), blocks("```while"));
    let file = saved("exercise", &rules);
    for semantics in ["small", "big"] {
        let (_, report) = json("run", programs[0], &["--rules", &file, "--semantics", semantics]);
        assert_eq!(report["state"], json!({"x": "3", "y": "3"}));
    }
    assert_eq!(json("check", &rules, &[]).0, 0);
    let (_, report) = json("check", rules.replace("B[[b]]s' = ff", "B[[b]]s = ff"), &[]);
    assert_eq!(report["properties"][3]["verdict"], "refuted");
    assert_eq!(json("equiv", programs[1], &[&saved("unfolded", programs[2])]).1["verdict"], "proved");
}

#[test]
fn the_file_in_the_manual_runs() {
    let manual = include_str!("../docs/rules.md");
    let file = saved("manual", manual.split("```rules").nth(1).unwrap().split("```").next().unwrap());
    for semantics in ["small", "big"] {
        let (_, report) =
            json("run", "x := 3; do x times x := 2 * x", &["--rules", &file, "--semantics", semantics]);
        assert_eq!(report["state"], json!({"x": "24"}));
    }
}
