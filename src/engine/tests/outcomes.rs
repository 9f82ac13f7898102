//! The Outcomes view, the agreement line of programs that can choose, and the limits of a search.

use super::*;
use crate::engine::runs::explorations;
use crate::engine::runs::prepared::Prepared;
use crate::rules::exploration::{Bounds, Cut, Exploration};

const EVERY_WAY: &str = "x := 2 or x := 1 or abort or (while true do skip) or raise e or x := 1 / 0";

fn outcomes_query(code: &str, settings: &str) -> Query {
    Query { view: ViewQuery::Outcomes, ..query(code, settings) }
}

fn view_of(screen: Screen) -> OutcomesView {
    match &screen.body {
        Body::Ready(scene) if let View::Outcomes(view) = &scene.view => view.clone(),
        other => panic!("no outcomes: {other:?}"),
    }
}

fn outcomes(code: &str, settings: &str) -> OutcomesView {
    view_of(screen(&outcomes_query(code, settings)))
}

fn agreement(code: &str, settings: &str) -> (Accord, String) {
    let Agreement { verdict, sentence } = scene(&query(code, settings)).agreement.unwrap();
    (verdict, sentence)
}

#[test]
fn every_way_to_go_is_listed_and_drawn() {
    insta::assert_snapshot!(text(&outcomes_query(EVERY_WAY, "state=x=0")));
}

#[test]
fn the_graph_is_exported_as_latex() {
    insta::assert_snapshot!(exported(&outcomes_query("x := 1 par x := 2", "state=x=0"), Form::LatexFragment));
}

#[test]
fn paths_that_meet_are_merged_whatever_they_print() {
    let view = outcomes("(print 1 or print 2); x := 1", "");
    let successors: Vec<_> = view.graph.iter().map(|node| &node.successors[..]).collect();
    assert_eq!(successors, [&[1, 2][..], &[3], &[3], &[4], &[]]);
    assert_eq!(view.outcomes.len(), 1);
}

#[test]
fn the_input_that_is_left_tells_configurations_apart_but_not_final_states() {
    assert_eq!(outcomes("(read x or skip); x := 0; read y", "input=1,2").outcomes.len(), 2);
    assert_eq!(outcomes("(read x or skip); x := 0", "input=1,2").outcomes.len(), 1);
}

#[test]
fn an_outcome_has_a_shortest_route() {
    let view = outcomes("(skip; skip; x := 1) or x := 1 or (while true do skip)", "");
    let routes: Vec<_> = view.outcomes.into_iter().map(|it| (it.outcome, it.route.unwrap())).collect();
    let route = |choices: &[u32], steps| Route { choices: choices.to_vec(), steps };
    assert_eq!(
        routes,
        [(Some(Outcome::Terminated), route(&[1, 2], 3)), (Some(Outcome::Loops), route(&[2], 4))]
    );
}

#[test]
fn a_path_that_cannot_be_followed_hides_no_other() {
    for (code, words) in [
        ("(if a = 0 then skip else skip) or y := 1", "depends on a symbolic value"),
        ("(y := 2; while true do y := y * y) or y := 1", "past the limit of 1,000,000 bits"),
    ] {
        let view = outcomes(code, "state=a=n");
        assert_eq!(view.outcomes[0].state.to_string(), "[a ↦ n, y ↦ 1]");
        assert!(view.outcomes[1].words.contains(words) && view.remark.contains("not complete"), "{view:?}");
        assert_eq!(agreement(code, "state=a=n").0, Accord::Open);
    }
}

#[test]
fn only_a_havoc_that_is_reached_leaves_the_search_incomplete() {
    assert_eq!(outcomes("if true then skip else havoc x", "").remark, "");
    assert!(outcomes("protect havoc x; x := 0 end", "").remark.contains("only the range"));
}

#[test]
fn a_long_search_shows_what_it_has_at_every_slice() {
    let (query, mut engine) = (outcomes_query("x := 7 or (while true do y := y + 1)", ""), Engine::default());
    let screens = [(); 2].map(|()| engine.show(&query));
    assert!(screens.iter().all(Screen::is_unfinished));
    let [first, second] = screens.map(view_of);
    assert_eq!(first.outcomes[0].state.to_string(), "[x ↦ 7]");
    assert!(first.remark.contains("so far") && first.remark != second.remark);
}

#[test]
fn the_graph_is_drawn_up_to_64_configurations() {
    let chain = |skips: usize| outcomes(&format!("{}(skip or skip)", "skip; ".repeat(skips)), "");
    assert_eq!(chain(61).graph.len(), 64);
    assert_eq!((chain(62).graph.len(), chain(62).outcomes.len()), (0, 1));
}

#[test]
fn the_list_has_up_to_100_final_states() {
    let [under, over] = ["range=1..100", "range=1..101"].map(|range| outcomes("havoc x", range));
    assert_eq!((under.outcomes.len(), over.outcomes.len()), (100, 100));
    assert!(!under.remark.contains("nearest") && over.remark.contains("Of the 101 final states"));
}

#[test]
fn a_route_is_offered_if_a_link_can_hold_its_choices() {
    let has_route = |rounds: usize| {
        outcomes(&format!("for i := 1 to {rounds} do (skip or abort)"), "").outcomes[0].route.is_some()
    };
    assert!(has_route(MOST_CHOICES) && !has_route(MOST_CHOICES + 1));
}

#[test]
fn the_page_holds_up_to_32_megabytes() {
    // Each round keeps one more integer of 8 KB, in a state that has another beside it.
    let remark = |rounds: u32| {
        let code = format!("b := 2; for k := 1 to 16 do b := b * b; for i := 1 to {rounds} do c := b + i");
        outcomes(&code, "").remark
    };
    assert!(!remark(1_950).contains("not complete"));
    assert!(remark(2_050).contains("its limit of 32 MB"));
}

#[test]
fn big_steps_are_bounded_in_bytes_too() {
    let job =
        Job { code: "(x := 1; while true do x := x * 1000000007) or y := 4".to_owned(), ..Job::default() };
    let prepared = Prepared::new(&job, None).unwrap();
    let mut trees = explorations::trees(&prepared, Bounds { bytes: 1 << 20, ..explorations::IN_THE_PAGE });
    trees.advance(&mut { u64::MAX });
    assert_eq!((trees.findings().cut, trees.findings().final_count()), (Some(Cut::Memory), 1));
}

#[test]
fn a_hundred_thousand_small_configurations_fit_in_five_megabytes() {
    let code = ["a", "b", "c"].map(|it| format!("(while true do {it} := {it} + 1)")).join(" par ");
    let prepared = Prepared::new(&Job { code, ..Job::default() }, None).unwrap();
    let mut paths =
        explorations::paths(&prepared, Bounds { configurations: 100_000, steps: u64::MAX, bytes: 5 << 20 });
    paths.advance(&mut { u64::MAX });
    assert_eq!(paths.findings().cut, Some(Cut::Configurations));
}

#[test]
fn the_agreement_line_compares_sets_and_says_what_big_steps_hide() {
    for (code, verdict, words) in [
        ("x := 1 or x := 2", Accord::Agree, "the same 2 final states."),
        ("(while true do skip) or x := 4", Accord::Agree, "hide the branch that loops"),
        ("abort or x := 4", Accord::Agree, "hide the branch that is stuck"),
        ("havoc x", Accord::Agree, "within the range"),
        ("x := 1 par x := 2", Accord::Open, "cannot express `par`"),
        ("skip or while true do x := x + 1", Accord::Open, "too many configurations"),
    ] {
        let (own, sentence) = agreement(code, "");
        assert!(own == verdict && sentence.contains(words), "{code}: {sentence}");
    }
    assert_eq!(agreement("x := 1 or x := 2", "view=tree"), agreement("x := 1 or x := 2", ""));
}

#[test]
fn a_protected_body_that_fails_halfway_is_no_disagreement() {
    for code in ["protect x := 1; print x; abort end", "protect x := 1; while true do skip end"] {
        assert_eq!(agreement(code, "").0, Accord::Agree, "{code}");
    }
}

#[test]
fn configurations_that_differ_in_the_store_alone_are_written_differently() {
    let view = outcomes("begin var x := 1; proc p is x := 2; (call p or skip); y := x end", "");
    let written: Vec<_> = view.graph.iter().map(|it| format!("{} {}", it.statement, it.state)).collect();
    assert!(written.iter().all(|one| written.iter().filter(|it| *it == one).count() == 1), "{written:#?}");
    assert_eq!(
        view.outcomes.iter().map(|it| it.state.to_string()).collect::<Vec<_>>(),
        ["[y ↦ 1]", "[y ↦ 2]"]
    );
}
