//! What each view shows of particular programs.

use insta::assert_snapshot;

use super::*;

const COUNT: &str = "i := 0; while i < n do i := i + 1";

fn shown(code: &str, settings: &str) -> String {
    text(&query(code, settings))
}

fn rules_in_use(code: &str, settings: &str) -> String {
    let schemata = scene(&Query { schemata: true, ..query(code, settings) }).schemata;
    let line = |schema: &crate::notation::Schema| {
        let letters: Vec<_> =
            schema.instantiation.iter().map(|it| format!("{} = {}", it.name, it.value)).collect();
        format!("{} {} with {}\n", schema.derivation.rule, schema.derivation.conclusion, letters.join(", "))
    };
    schemata.iter().filter(|schema| schema.is_in_use).map(line).collect()
}

#[test]
fn a_long_loop_folds_to_its_count() {
    assert_snapshot!(shown(COUNT, "state=n=1000000&view=tree"));
}

#[test]
fn a_tree_is_revealed_rule_by_rule() {
    assert_snapshot!(shown(COUNT, "state=n=2&view=tree&step=4"));
}

#[test]
fn a_run_that_does_not_end_has_an_unfinished_tree() {
    let cases = [
        ("while true do skip", ""),
        ("x := 1; y := x / 0", ""),
        ("y := 2 + 1 / 0", "rules=fine"),
        (COUNT, "state=n=99&steps=50"),
    ];
    assert_snapshot!(cases.map(|(code, settings)| shown(code, &format!("view=tree&{settings}"))).join("\n"));
}

#[test]
fn a_subtree_can_be_folded_or_drawn_as_the_root() {
    let with = |options| text(&Query { view: ViewQuery::Tree(options), ..query(COUNT, "state=n=1") });
    assert_snapshot!(
        with(TreeQuery { folded: vec![2], ..TreeQuery::default() })
            + &with(TreeQuery { root: 2, ..TreeQuery::default() })
    );
}

#[test]
fn a_window_far_into_a_run_starts_its_legend_afresh() {
    let scene = scene(&query(COUNT, "state=n=1000000&step=2000000"));
    let View::Steps(rows) = scene.view else { panic!("no rows") };
    assert_eq!((rows.len() as u64, rows[0].number), (WINDOW_ROWS, 2_000_001 - WINDOW_ROWS));
    // Three steps an iteration follow the first assignment.
    assert_eq!(scene.legend.states[0].value.to_string(), "[i ↦ 666658, n ↦ 1000000]");
}

#[test]
fn a_loop_is_cut_at_the_first_configuration_that_comes_back() {
    let ending =
        scene(&query("while true do (if x < 1000 then x := x + 1 else x := 998)", "")).ending.unwrap();
    assert_eq!(
        ending.sentence,
        "Loops after 4,004 steps: the configuration of step 3,992 has come back, so the run never ends. \
         The two states are equal: s₁₀₀₁ = s₉₉₈ = [x ↦ 998]. \
         It read `x`, which was never given a value and so counts as 0."
    );
}

#[test]
fn a_local_value_stays_in_the_statement() {
    let mut query = query("let x = y + 1 in (x := x * 2; y := x)", "state=x=9");
    query.view = ViewQuery::Steps(RowsQuery { first: None, opened: vec![2] });
    assert_snapshot!(text(&query));
}

#[test]
fn a_test_is_worked_out_as_far_as_it_is_needed() {
    let mut query = query("if ¬(x < -1) ∧ (x = 0 ∨ 1 / x = 1) then skip", "step=1");
    query.view = ViewQuery::Steps(RowsQuery { first: None, opened: vec![1] });
    assert_snapshot!(text(&query));
}

#[test]
fn the_rules_in_use_are_instantiated() {
    let cases = [
        ("(z := x; x := y); y := z", "state=x=5&step=1"),
        ("y := x + 1", "rules=fine&step=1"),
        ("while x < 1 do skip", "rules=labelled&view=tree&step=1"),
        ("y := 7 - 2", "view=machine&step=3"),
        ("x := 1; skip", "view=meaning&style=continuation&step=1"),
    ];
    assert_snapshot!(cases.map(|(code, settings)| rules_in_use(code, settings)).join("\n"));
}

#[test]
fn own_code_gets_stuck_with_the_reason() {
    for (code, reason) in [
        ("PUSH-1:ADD", "Stuck after 1 step: `ADD` needs more values than the stack holds (line 1)."),
        (
            "true store-x",
            "Stuck after 1 step: `store-x` needs a number where it is given a truth value (line 1).",
        ),
        (
            "PUSH--1;\nNEG",
            "Stuck after 1 step: `NEG` needs a truth value where it is given a number (line 2).",
        ),
    ] {
        assert_eq!(
            scene(&query("not a program", &format!("view=machine&am={code}"))).ending.unwrap().sentence,
            reason
        );
    }
}

#[test]
fn a_construct_that_a_view_lacks_offers_a_switch() {
    for (code, settings, switch) in [
        ("raise e", "view=meaning", Switch::ContinuationStyle),
        ("let x = 1 in skip", "view=machine", Switch::Steps),
        ("x := fun y -> y", "view=tree", Switch::FineRules),
    ] {
        let Body::Refused(refusal) = screen(&query(code, settings)).body else {
            panic!("{code} is not refused")
        };
        assert_eq!(refusal.switch, Some(switch));
    }
}

#[test]
fn the_agreement_line_names_the_semantics_that_apply() {
    let sentence = |code| scene(&query(code, "")).agreement.unwrap().sentence;
    assert_eq!(
        sentence("x := 1"),
        "The small-step, big-step, denotational, continuation and machine semantics agree."
    );
    assert_eq!(sentence("raise e"), "The small-step, big-step and continuation semantics agree.");
}

#[test]
fn substitution_renames_a_binder_that_would_capture() {
    assert_snapshot!(shown("skip", "view=syntax&expression=fun y -> x + y&variable=x&replacement=y * 2"));
}

#[test]
fn a_function_from_memory_is_not_captured_in_the_reduction_graph() {
    let text = shown("x := 1; f := fun y -> x", "rules=fine&view=syntax&expression=(fun x -> f 0) 5");
    assert!(text.contains("Every order that ends, ends in `1`."), "{text}");
}

#[test]
fn a_large_reduction_graph_says_that_it_is_cut() {
    let View::Syntax(view) = scene(&query("x := a + b + c + d + e + f + g", "view=syntax")).view else {
        panic!("no view")
    };
    let graph = view.graph.unwrap();
    assert_eq!(graph.terms.len(), 40);
    assert!(graph.remark.contains("The graph is cut"), "{}", graph.remark);
}

#[test]
fn a_huge_value_is_shortened_and_can_be_had_whole() {
    let query = query("x := 1; while i < 40 do (x := x * 10; i := i + 1)", "");
    let row = screen(&query).variables.remove(1);
    assert_eq!((row.now.unwrap().to_string().as_str(), row.is_shortened), ("100000…000000(41 digits)", true));
    let whole = Engine::default().answer(Question::WholeValue(query, "x".to_owned()));
    assert_eq!(whole, Answer::Text(format!("1{}", "0".repeat(40))));
}

#[test]
fn a_half_built_rule_has_a_place_for_each_premise_to_come() {
    for (code, settings, expected) in [
        ("x := 1; y := 2", "step=1", vec!["⟨x := 1, s₀⟩ → ?", "⋯"]),
        ("x := 1; y := 2", "step=2", vec!["⟨x := 1, s₀⟩ → s₁", "⟨y := 2, s₁⟩ → ?"]),
        ("if true then skip else skip", "step=1", vec!["⟨skip, s₀⟩ → ?"]),
        ("if true then skip else skip", "step=1&rules=fine", vec!["(true, m₀) ⇓ ?", "⋯"]),
    ] {
        let View::Tree(tree) = scene(&query(code, &format!("view=tree&{settings}"))).view else {
            panic!("no tree")
        };
        let premises: Vec<_> = tree.premises.iter().map(|it| it.conclusion.to_string()).collect();
        assert_eq!(premises, expected, "{code} at {settings}");
    }
}

#[test]
fn the_closed_form_is_undefined_where_an_unset_variable_is_read() {
    let settings = "view=meaning&unset=stuck&state=x=1&step=2";
    let View::Meaning(view) = scene(&query("while x > 0 do x := 0 * z", settings)).view else {
        panic!("no meaning")
    };
    let conditions: Vec<_> = view.closed_form.unwrap().cases.iter().map(|[_, it]| it.to_string()).collect();
    assert!(conditions[1].ends_with("x, z are set"), "{conditions:?}");
}

#[test]
fn compare_shows_why_a_configuration_has_come_back() {
    let settings = "view=compare&other=skip";
    let View::Compare(view) = scene(&query("x := 1; while true do x := 1", settings)).view else {
        panic!("no runs")
    };
    assert_eq!(view.runs[0].repeats, Some(1));
    assert!(view.runs[0].rows[4].checks[0].result.to_string().starts_with("since s₂ = s₁"));
}
