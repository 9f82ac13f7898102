//! The library's public face. What is tested here is promised.

use meanwhile::Engine;
use serde_json::{Value, json};

fn ask(engine: &mut Engine, request: Value) -> Value {
    serde_json::to_value(engine.handle(serde_json::from_value(request).unwrap())).unwrap()
}

#[test]
fn each_semantics_gives_exact_integers() {
    let code = include_str!("../www/examples/factorial.while");
    for semantics in ["small", "big", "denotational", "continuation", "machine"] {
        let answer = ask(
            &mut Engine::default(),
            json!({"run": {"code": code, "state": "x=30", "semantics": semantics}}),
        );
        assert_eq!(answer["run"]["state"]["y"], "265252859812191058636308480000000");
    }
}

#[test]
fn an_answer_does_not_depend_on_earlier_questions() {
    let run = |steps: u64| json!({"run": {"code": "while i < 100 do i := i + 1", "steps": steps}});
    let mut engine = Engine::default();
    for steps in [30, 1_000, 30, 60] {
        assert_eq!(ask(&mut engine, run(steps)), ask(&mut Engine::default(), run(steps)));
    }
    assert_eq!(ask(&mut engine, run(30))["run"]["state"]["i"], "10");
}

#[test]
fn rules_are_given_by_name_or_as_a_text() {
    let job = |rules: &str| json!({"run": {"code": "x := 1", "rules": rules}});
    let run = |rules| ask(&mut Engine::default(), job(rules));
    assert_eq!(run("fine")["run"]["state"]["x"], "1");
    assert_eq!(run("extends book\n[ass]\n<x := a, s> => s[x |-> 7]")["run"]["state"]["x"], "7");
    assert_eq!(run("extends book\n[ass]")["error"]["line"], 2);
    let unknown = serde_json::from_value::<meanwhile::Request>(job("mine")).unwrap_err();
    assert!(unknown.to_string().contains("`mine` is neither a rule set nor a rule file"));
}

#[test]
fn a_refusal_is_a_response() {
    assert_eq!(
        ask(&mut Engine::default(), json!({"compile": {"code": "x := 1"}})),
        json!({"compile": {"code": "PUSH-1:STORE-x"}})
    );
    assert_eq!(ask(&mut Engine::default(), json!({"run": {"code": "skip;\nx :="}}))["error"]["line"], 2);
}
