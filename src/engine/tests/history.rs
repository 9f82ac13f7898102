//! The histories of variables: plots and trace tables.

use super::travel::STEPPED_VIEWS;
use super::*;

const FACTORIAL: &str = "y := 1;\nwhile ¬(x = 1) do (\n  y := y * x;\n  x := x - 1\n)";

fn asking(code: &str, settings: &str, variable: &str, reach: u64) -> Query {
    Query { history: Some(HistoryQuery { variable: variable.to_owned(), reach }), ..query(code, settings) }
}

fn history(code: &str, settings: &str, variable: &str) -> History {
    screen(&asking(code, settings, variable, 0)).history.unwrap()
}

/// Each row as its line and its values, with a star on those that are written.
fn rows(table: &TraceTable) -> Vec<String> {
    let cell = |it: &TraceCell| {
        let value = it.value.as_ref().map_or("-".to_owned(), ToString::to_string);
        format!(" {value}{}", if it.is_written { "*" } else { "" })
    };
    let row =
        |it: &TraceRow| format!("{}:{}", it.line.unwrap_or(0), it.cells.iter().map(cell).collect::<String>());
    table.rows.iter().map(row).collect()
}

fn labels(ticks: &[Tick]) -> Vec<String> {
    ticks.iter().map(|it| it.label.to_string()).collect()
}

fn heights(plot: &Plot) -> Vec<u64> {
    plot.points.iter().map(|it| it.height).collect()
}

#[test]
fn the_trace_table_has_a_row_for_each_write_in_every_view() {
    for view in STEPPED_VIEWS {
        let History { table, plot, .. } = history(FACTORIAL, &format!("state=x=3&{view}"), "y");
        assert_eq!(rows(&table), ["0: 3 -", "1: 3 1*", "3: 3 3*", "4: 2* 3", "3: 2 6*", "4: 1* 6"], "{view}");
        assert_eq!(labels(&plot.height_ticks), ["unset", "0", "2", "4", "6"], "{view}");
        assert_eq!(heights(&plot), [0, 375, 625, 1000], "{view}");
        assert_eq!((plot.remark.as_str(), table.remark.as_str()), ("", ""), "{view}");
    }
}

#[test]
fn at_every_step_the_trace_table_agrees_with_the_table_of_variables() {
    let code =
        "{x = n} let x = 5 in (x := x + 1; y := x); begin let z = 1 in raise e handle e: x := 0 end {true}";
    for view in STEPPED_VIEWS.into_iter().filter(|it| *it != "view=machine") {
        let mut engine = Engine::default();
        for step in 0..=scene(&query(code, view)).length {
            let query = asking(code, &format!("state=x=3&step={step}&{view}"), "x", u64::MAX);
            let Screen { variables, history, .. } = screen_from(&mut engine, &query);
            let row = history.unwrap().table.rows.into_iter().rfind(|it| it.step <= step).unwrap();
            let [traced, listed]: [Vec<_>; 2] = [
                row.cells.into_iter().map(|it| it.value).collect(),
                variables.into_iter().map(|it| it.now).collect(),
            ];
            assert_eq!(traced, listed, "{view}, step {step}");
        }
    }
}

#[test]
fn a_history_goes_as_far_as_the_furthest_step_visited_and_no_further() {
    let steps = |step: u64, reach| {
        let history =
            screen(&asking(FACTORIAL, &format!("state=x=3&step={step}"), "y", reach)).history.unwrap();
        (history.reach, history.table.rows.last().unwrap().step, history.plot.points.last().unwrap().step)
    };
    assert_eq!(
        [steps(0, 0), steps(3, 0), steps(1, 6), steps(1, 999)],
        [(0, 0, 0), (3, 1, 1), (6, 5, 4), (12, 9, 8)]
    );
}

#[test]
fn a_long_run_is_sampled_and_says_so() {
    // The first is replayed, and the second read off its checkpoints, by a worker that has not been there.
    for reach in [30_000, 6_000_000] {
        let query = asking("i := 0; while i < 9000000 do i := i + 1", "step=15001", "i", reach);
        let History { plot, table, reach: reached, .. } = screen(&query).history.unwrap();
        assert_eq!((reached, plot.points.last().unwrap().step), (reach, reach));
        assert!(plot.is_sampled && plot.remark.starts_with("Sampled at"));
        assert!((100..=241).contains(&plot.points.len()), "{} points", plot.points.len());
        let [zero, .., top] = &plot.height_ticks[1..] else { panic!("no scale") };
        for point in &plot.points[1..] {
            let expected = zero.at + (top.at - zero.at) * (point.step / 3) / (reach / 3);
            assert!(point.height.abs_diff(expected) <= 1, "{point:?}");
        }
        assert_eq!(table.remark, "The table covers steps 14,821 to 15,181.");
        assert_eq!(rows(&table)[60], "1: 5000*");
    }
}

#[test]
fn values_that_do_not_fit_a_scale_are_plotted_for_what_they_are() {
    let plot = |code, settings| history(code, settings, "x").plot;
    let huge = plot("while i < 4 do (x := x * -10000000000; i := i + 1)", "state=x=1");
    assert_eq!(labels(&huge.height_ticks), ["−10⁴⁰", "−10²⁰", "0", "10²⁰", "10⁴⁰"]);
    assert_eq!(
        (heights(&huge), huge.remark.as_str()),
        (vec![504, 375, 750, 125, 1000], "The scale is logarithmic.")
    );

    let mixed = plot("x := a; x := fun n -> n; x := -3", "rules=fine&state=a=a0");
    assert_eq!(labels(&mixed.height_ticks), ["unset", "function", "symbolic", "−3", "−2", "−1", "0"]);
    assert_eq!(mixed.points.iter().map(|it| it.is_integer).collect::<Vec<_>>(), [false, false, false, true]);
    assert_eq!(heights(&mixed), [0, 333, 167, 500]);

    assert_eq!(labels(&plot("y := x", "").height_ticks), ["unset"]);
    let extreme = plot("x := -9223372036854775807 - 1", "state=x=9223372036854775807");
    assert_eq!(labels(&extreme.height_ticks), ["−10¹⁹", "−5×10¹⁸", "0", "5×10¹⁸", "10¹⁹"]);
}

#[test]
fn the_chosen_variable_has_a_column_however_many_there_are() {
    let code: Vec<_> = (10..50).map(|it| format!("v{it} := {it}")).collect();
    let History { table, .. } = history(&code.join("; "), "", "v49");
    assert_eq!(table.columns.last().unwrap(), "v49");
    assert_eq!(table.remark, "There is no room for 16 more variables.");
    assert_eq!(history("x := 1", "", "gone").variable, "x");
    assert_eq!(screen(&asking("skip", "", "x", 0)).history, None);
}

#[test]
fn the_trace_table_is_exported_up_to_the_current_step() {
    let export = |form| {
        let question = Question::ExportTrace(asking(FACTORIAL, "state=x=3&step=6", "y", 12), form);
        let Answer::Text(text) = Engine::default().answer(question) else { panic!("no text") };
        text
    };
    let expected = "step   line   x   y\n0             3   unset\n1      1          1\n4      3          3\n5      4      2\n";
    assert_eq!(export(Form::Text), expected);
    assert!(export(Form::LatexFragment).contains("$4$ & $3$"));
    assert!(export(Form::LatexDocument).contains("\\begin{document}"));
}
