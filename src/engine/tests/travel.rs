//! Breakpoints, stepping over loops, and what is said of a run that does not end.

use super::*;

/// Every view whose steps are those of a run, under every rule set that it has.
pub const STEPPED_VIEWS: [&str; 10] = [
    "rules=book",
    "rules=labelled",
    "rules=fine",
    "rules=skip-final",
    "view=tree",
    "view=tree&rules=labelled",
    "view=tree&rules=fine",
    "view=tree&rules=skip-final",
    "view=meaning&style=continuation",
    "view=machine",
];
/// The machine has no `let` and no exceptions.
const VIEWS_WITH_BLOCKS: &[&str] = STEPPED_VIEWS.split_at(9).0;

fn with_stop(query: &Query, lines: &[u32], stop: Option<Stop>) -> Query {
    Query { breakpoints: Breakpoints { lines: lines.to_vec(), stop }, ..query.clone() }
}

fn value_of(name: &str, screen: &Screen) -> String {
    let row = screen.variables.iter().find(|it| it.name == name).unwrap();
    row.now.as_ref().map_or("unset".to_owned(), ToString::to_string)
}

fn scene_of(screen: &Screen) -> &Scene {
    let Body::Ready(scene) = &screen.body else { panic!("no scene: {:?}", screen.body) };
    scene
}

/// The value of `i` at each pause, when Run is pressed until the run ends.
fn pauses(code: &str, view: &str, lines: &[u32]) -> Vec<String> {
    let (mut engine, mut from, mut seen) = (Engine::default(), 0, Vec::new());
    loop {
        let screen =
            screen_from(&mut engine, &with_stop(&query(code, view), lines, Some(Stop::AtLine { from })));
        if !scene_of(&screen).is_at_breakpoint {
            return seen;
        }
        seen.push(value_of("i", &screen));
        from = scene_of(&screen).position + 1;
    }
}

#[test]
fn a_run_stops_each_time_that_it_comes_to_a_breakpoint() {
    let code = "i := 0;\nwhile i < 90000 do (i := i + 1;\n  if i % 40000 = 1 then\n    j := i\n)";
    for view in STEPPED_VIEWS {
        assert_eq!(pauses(code, view, &[4]), ["1", "40001", "80001"], "{view}");
    }
}

const SPACIOUS: &str =
    "// Counts.\ni := 0;\n\nwhile i < 2 do\n(\n  i :=\n    i + 1;\n  j := i\n)\n// Done.\n";

#[test]
fn a_breakpoint_moves_to_a_line_on_which_a_statement_starts() {
    let placed = |code, lines: &[u32]| screen(&with_stop(&query(code, ""), lines, None)).breakpoints;
    let each = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 99].map(|line| placed(SPACIOUS, &[line])[0]);
    assert_eq!(each, [2, 2, 4, 4, 6, 6, 8, 8, 8, 8, 8]);
    assert_eq!(placed(SPACIOUS, &[9, 1, 2, 7]), [2, 8]);
    assert_eq!(placed("\n\nx := ", &[1]), [1], "a text that does not parse");
}

#[test]
fn every_line_pauses_once_each_time_that_its_statement_is_reached() {
    for view in STEPPED_VIEWS {
        let at = |line| pauses(SPACIOUS, view, &[line]);
        assert_eq!([at(1), at(2)], [["unset"]; 2], "{view}");
        assert_eq!([at(3), at(4)], [["0", "1", "2"]; 2], "{view}");
        assert_eq!([at(5), at(6)], [["0", "1"]; 2], "{view}");
        assert_eq!([at(7), at(8), at(9), at(10)], [["1", "2"]; 4], "{view}");
        assert_eq!(pauses("i := 1; i := 2; if i = 3 then skip; i := 4", view, &[1]), ["unset"], "{view}");
    }
}

#[test]
fn a_block_with_no_step_of_its_own_pauses_when_it_is_entered() {
    let code = "i := 0;\nbegin\n  let x = 1 in\n    while i < 2 do i := i + 1\nhandle e:\n  skip\nend";
    for view in VIEWS_WITH_BLOCKS {
        assert_eq!([2, 3].map(|line| pauses(code, view, &[line])), [["0"]; 2], "{view}");
    }
}

#[test]
fn lines_alone_stop_nothing() {
    let screen = screen(&with_stop(&query(SPACIOUS, ""), &[1, 6], None));
    assert_eq!(scene_of(&screen).ending.as_ref().unwrap().outcome, Some(Outcome::Terminated));
}

/// Where Step over leads from each step of the run, as the values of `names` there. Repeats are dropped.
fn steps_over(code: &str, view: &str, names: &[&str]) -> Vec<String> {
    let (mut engine, end) = (Engine::default(), query(code, view));
    let mut landings = Vec::new();
    for from in 0..scene(&end).length {
        let here = screen_from(&mut engine, &Query { target: Target::Step(from), ..end.clone() });
        let there = screen_from(&mut engine, &with_stop(&end, &[1], Some(Stop::AfterLoop { from })));
        assert_eq!(scene_of(&here).is_in_loop, scene_of(&there).position > from, "{view}, step {from}");
        assert!(!scene_of(&there).is_at_breakpoint);
        if scene_of(&here).is_in_loop {
            landings.push(names.iter().map(|name| value_of(name, &there)).collect::<Vec<_>>().join(" "));
        }
    }
    landings.dedup();
    landings
}

#[test]
fn step_over_leaves_the_innermost_loop_even_if_it_is_entered_again_at_once() {
    let code = "i := 0; k := 0; while i < 4 do while i < 2 or i = 2 and k = 0 or i = 3 do (i := i + 1; if i = 9 then skip); k := 1";
    let again = "i := 0; k := 0; while k < 2 do (k := k + 1; while i < 2 * k do (i := i + 1; if i = 9 then skip)); k := 7";
    for view in STEPPED_VIEWS {
        assert_eq!(steps_over(code, view, &["i", "k"]), ["4 0"], "{view}");
        assert_eq!(steps_over(again, view, &["i", "k"]), ["4 2", "2 1", "4 2"], "{view}");
    }
    // The inner loop is the whole body, and ends without a round, so the outer one comes back.
    let empty = |from| {
        scene(&with_stop(
            &query("while true do while false do skip", ""),
            &[],
            Some(Stop::AfterLoop { from }),
        ))
    };
    assert_eq!([2, 3, 4].map(|from| empty(from).position), [5; 3]);
}

#[test]
fn step_over_lands_on_the_statement_after_the_loop() {
    let code = "i := 0; while i < 3 do i := i + 1; done := 1";
    for view in STEPPED_VIEWS {
        let end = query(code, view);
        let from = (0..)
            .find(|&step| scene(&Query { target: Target::Step(step), ..end.clone() }).is_in_loop)
            .unwrap();
        let there = scene(&with_stop(&end, &[], Some(Stop::AfterLoop { from })));
        let last_statement = code.find("done").unwrap() as u32;
        assert!(there.next.unwrap().start >= last_statement, "{view}");
        assert!(scene(&Query { target: Target::Step(there.position - 1), ..end }).is_in_loop, "{view}");
    }
}

#[test]
fn step_over_follows_an_exception_out_of_the_loop_and_not_one_that_is_handled_inside() {
    let code = "i := 0; begin while true do (i := i + 1; begin raise d handle d: skip end; if i = 3 then raise e); i := 8 handle e: i := 9 end";
    for view in VIEWS_WITH_BLOCKS {
        assert_eq!(steps_over(code, view, &["i"]), ["3"], "{view}");
    }
}

#[test]
fn a_function_that_was_written_elsewhere_neither_leaves_a_loop_nor_enters_one() {
    let code = "f := fun n -> n + 1; i := 0; while i < 2 do (i := f i; g := fun n -> n * 5); i := g i";
    for view in ["rules=fine", "view=tree&rules=fine"] {
        assert_eq!(steps_over(code, view, &["i"]), ["2"], "{view}");
    }
}

#[test]
fn own_code_steps_over_its_loops() {
    let own_code =
        Some("PUSH-3:STORE-i:LOOP(FETCH-i:PUSH-1:LE, PUSH-1:FETCH-i:SUB:STORE-i):PUSH-9:STORE-i".to_owned());
    let end = Query {
        view: ViewQuery::Machine(MachineQuery { own_code, ..MachineQuery::default() }),
        ..query("", "")
    };
    let there = screen(&with_stop(&end, &[], Some(Stop::AfterLoop { from: 2 })));
    assert_eq!(
        (value_of("i", &there).as_str(), scene_of(&there).length - scene_of(&there).position),
        ("0", 2)
    );
}

#[test]
fn stepping_over_an_endless_loop_reports_its_progress_and_ends_with_the_budget() {
    let query = query("x := 1; while x > 0 do x := x + 1; y := 1", "steps=3000000");
    let (mut engine, query) = (Engine::default(), with_stop(&query, &[], Some(Stop::AfterLoop { from: 1 })));
    assert!(matches!(engine.show(&query).body, Body::Working { reached } if reached > 1));
    let screen = screen_from(&mut engine, &query);
    assert_eq!((scene_of(&screen).position, scene_of(&screen).is_in_loop), (3_000_000, false));
}

fn conclusion(code: &str, settings: &str) -> Conclusion {
    scene(&query(code, settings)).ending.unwrap()
}

#[test]
fn a_configuration_that_comes_back_is_seen_to_be_the_earlier_one() {
    let code = "x := 0; while true do x := 1";
    let ending = conclusion(code, "");
    assert_eq!(ending.repeats, Some(4));
    assert!(
        ending.sentence.ends_with("never ends. The two states are equal: s₃ = s₂ = [x ↦ 1]."),
        "{ending:?}"
    );
    for view in STEPPED_VIEWS {
        let Conclusion { repeats, sentence, .. } = conclusion(code, view);
        let (_, equation) = sentence.split_once("equal: ").unwrap_or_else(|| panic!("{view}: {sentence}"));
        let note = format!("the same as step {}, since {}", repeats.unwrap(), equation.trim_end_matches('.'));
        assert!(equation.contains("x ↦ 1"), "{view}: {sentence}");
        assert_eq!(text(&query(code, view)).contains(&note), !view.contains("tree"), "{view}");
    }
    assert_eq!(conclusion(code, "view=meaning").repeats, None, "Meaning has no such step to mark");
}

#[test]
fn the_last_row_names_an_earlier_one_that_is_out_of_the_window() {
    let scene = scene(&query("while true do x := (x + 1) % 100", "state=x=0"));
    let View::Steps(rows) = &scene.view else { panic!("no rows") };
    let [check] = &rows.last().unwrap().checks[..] else { panic!("no note") };
    assert_eq!(rows[0].number, 276);
    assert_eq!(
        format!("{} {} {}", check.role, check.formula, check.result),
        "the same as step 0, since s₁₀₀ = s₀ = [x ↦ 0]"
    );
}

#[test]
fn a_logical_variable_has_one_value_in_every_view() {
    let code = "{x = n} y := x; x := 0 {y = n}";
    for view in STEPPED_VIEWS.into_iter().chain(["view=meaning", "view=proof", "view=syntax", "view=compare"])
    {
        let query = query(code, &format!("state=x=3&{view}"));
        assert_eq!(value_of("n", &screen(&query)), "3", "{view}");
        assert_eq!(
            Engine::default().answer(Question::WholeValue(query, "n".into())),
            Answer::Text("3".into())
        );
    }
    assert!(text(&query(code, "state=x=3")).contains("y = n is true, with n = 3"));
    assert_eq!(value_of("n", &screen(&query(code, "state=x=3,n=5"))), "5");
}

#[test]
fn a_run_that_does_not_end_names_the_unset_variables_that_it_has_read() {
    let code = "y := 1; if y = 2 then y := never; while ¬(x = 1) do (y := y + z; x := x - 1; w := 1; w := w)";
    for view in STEPPED_VIEWS.into_iter().chain(["view=meaning"]) {
        assert_eq!(conclusion(code, &format!("steps=500&{view}")).unset_reads, ["x", "z"], "{view}");
    }
    let sentence = conclusion(code, "steps=500&state=z=1").sentence;
    assert!(
        sentence.ends_with(". It read `x`, which was never given a value and so counts as 0."),
        "{sentence}"
    );
    assert_eq!(conclusion("while (x) = 0 do skip", "").unset_reads, ["x"], "a run that comes back");
    assert_eq!(conclusion("y := x + 2; while true do y := y * y", "").unset_reads, ["x"], "a limit");
}

#[test]
fn no_variable_is_named_that_was_not_read_while_unset() {
    let none = |code, settings| assert_eq!(conclusion(code, settings).unset_reads, [""; 0], "{code}");
    none("y := x", "");
    none("while true or x = 1 do skip", "");
    none("let x = 1 in while x = 1 do skip", "");
    none("f := fun n -> x; while true do skip", "rules=fine");
    none("skip; skip; y := x", "steps=2");
    assert_eq!(conclusion("skip; y := x; skip", "steps=2").unset_reads, ["x"]);
}
