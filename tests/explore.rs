//! The command line, for programs that choose, read and print.

mod common;

use common::{json, meanwhile};
use serde_json::json;

#[test]
fn flags_take_values_that_start_with_a_minus() {
    let flags = ["--input", "-5,3", "--range", "-7..-6", "--choices", "2"];
    let output = meanwhile("run", "read a; havoc b; print a * b", &flags);
    assert_eq!(output.text, "30\nTerminated after 3 steps.\na = -5\nb = -6\n");
    let link = meanwhile("link", "skip", &[&flags[..], &["--base", "page"]].concat());
    assert_ne!(link.text, meanwhile("link", "skip", &["--base", "page"]).text);
}

#[test]
fn a_bad_value_is_refused_by_the_name_of_its_flag() {
    let too_many = ["1"; 10_001].join(",");
    for (flag, value) in [
        ("--choices", "0"),
        ("--choices", "1,,2"),
        ("--choices", &too_many),
        ("--input", "1,x"),
        ("--range", "3..1"),
    ] {
        let output = meanwhile("run", "skip", &[flag, value]);
        assert!(output.status == 2 && output.errors.contains(flag), "{}", output.errors);
    }
    assert_eq!(meanwhile("run", "skip", &["--choices", &too_many[2..]]).status, 0);
}

#[test]
fn explore_gives_the_final_states_and_how_else_a_path_can_go() {
    let program = "x := 5 or x := 6 or abort or raise e or while true do skip";
    let finals = json!([{"x": "5"}, {"x": "6"}]);
    let object = |can: Option<bool>, visited| {
        json!({"finals": finals, "can_stick": can, "can_loop": can, "can_raise": true, "complete": true,
            "visited": visited, "warnings": []})
    };
    assert_eq!(json("explore", program, &[]), (0, object(Some(true), 13)));
    assert_eq!(json("explore", program, &["--semantics", "big"]), (0, object(None, 10)));
}

#[test]
fn explore_names_the_flags_that_show_a_failure() {
    let program = "x := 1 or (x := 0; y := 1 / x)";
    assert_eq!(
        meanwhile("explore", program, &[]).text,
        "[x=1]\nStuck: `1 / x` divides by zero (--choices 2 --steps 2).\n\
         1 final state among 5 configurations: some path gets stuck.\n"
    );
    assert_eq!(json("run", program, &["--choices", "2", "--steps", "2"]).1["outcome"], "stuck");
}

#[test]
fn a_search_is_complete_at_its_limit_and_not_past_it() {
    let program = "x := 1 or x := 2";
    for (semantics, flag, enough, too_few) in [
        ("small", "--configurations", "5", "4"),
        ("big", "--configurations", "3", "2"),
        ("small", "--steps", "2", "1"),
    ] {
        let [within, past] =
            [enough, too_few].map(|limit| json("explore", program, &["--semantics", semantics, flag, limit]));
        assert_eq!((within.0, &within.1["complete"]), (0, &json!(true)));
        assert_eq!((past.0, &past.1["complete"]), (0, &json!(false)));
        assert!(past.1["reason"].as_str().unwrap().contains(too_few));
    }
}

#[test]
fn final_states_are_written_once_each_over_many_slices() {
    let (_, report) = json("explore", "havoc x; havoc y", &["--range", "1..200"]);
    let mut finals: Vec<String> =
        report["finals"].as_array().unwrap().iter().map(ToString::to_string).collect();
    assert_eq!(finals.len(), 40_000);
    finals.sort();
    finals.dedup();
    assert_eq!(finals.len(), 40_000);
}

#[test]
fn big_steps_are_searched_fairly_beside_a_branch_with_endless_results() {
    let program = "(x := 1; repeat x := x + 1; (z := 0 or z := 1) until z = 0) or x := -1";
    let (_, report) = json("explore", program, &["--semantics", "big", "--configurations", "500"]);
    assert!(report["finals"].as_array().unwrap().contains(&json!({"x": "-1"})), "{report}");
}

#[test]
fn explore_refuses_a_semantics_that_has_no_such_paths() {
    for (program, semantics, words) in
        [("skip", "machine", "`small` and `big`"), ("skip par skip", "big", "par")]
    {
        let (status, report) = json("explore", program, &["--semantics", semantics]);
        assert!(status == 2 && report["error"]["message"].as_str().unwrap().contains(words), "{report}");
    }
}
