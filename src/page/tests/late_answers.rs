//! An answer may arrive after the visitor has moved on.

use super::*;

#[test]
fn a_screen_for_the_text_before_an_edit_is_not_shown() {
    let mut page = Page::at("old := 1", "");
    page.press(Move::Run);
    let late = page.ask();
    page.type_code("fresh := 2");
    page.send(late);
    assert!(page.model.is_stale() && page.model.scene().is_none());
    page.press(Move::Run);
    page.settle();
    assert_eq!((page.value("old"), page.value("fresh")), (None, Some("2".into())));
}

#[test]
fn a_screen_for_another_view_is_not_shown() {
    let mut page = Page::at(FACTORIAL, "state=x=3");
    page.press(Move::Step);
    let late = page.ask();
    page.send(set_view(Tab::Tree));
    page.send(late);
    assert!(page.model.scene().is_none() && page.model.wanted().is_some());
}

#[test]
fn presses_that_outrun_the_engine_all_count() {
    let mut page = Page::at(FACTORIAL, "state=x=3");
    page.press(Move::Step);
    let first = page.ask();
    page.press(Move::Step);
    page.press(Move::Step);
    page.send(first);
    assert_eq!((page.model.position(), page.model.has_arrived()), (3, false));
    page.settle();
    assert_eq!(page.model.scene().unwrap().position, 3);
}

#[test]
fn a_run_stays_where_it_was_stopped() {
    let mut page = Page::at(ENDLESS, "steps=9000000000");
    page.press(Move::Run);
    page.exchange();
    let (reached, late) = (page.model.progress().unwrap(), page.ask());
    page.press(Move::Stop);
    page.send(late);
    page.settle();
    assert_eq!(page.model.scene().unwrap().position, reached);
    assert_eq!(page.model.motion, Motion::Stopped { was_playing: false });
}

#[test]
fn format_does_not_replace_what_has_been_typed_since() {
    let mut page = Page::at("x:=1", "");
    page.send(Action::Format);
    let late = page.ask();
    page.type_code("x:=12");
    page.send(late);
    page.settle();
    assert_eq!(page.code(), "x:=12");

    page.send(Action::Format);
    page.settle();
    assert_eq!(page.code().trim_end(), "x := 12");
}

#[test]
fn an_export_of_a_program_that_has_been_left_is_not_handed_out() {
    let mut page = Page::at("old := 1", "");
    page.send(Action::Export(Form::Text));
    let late = page.ask();
    page.send(Action::OpenExample(0));
    page.send(late);
    page.settle();
    assert!(page.model.handout.is_none());

    page.send(Action::Export(Form::Text));
    page.settle();
    assert_eq!(page.model.handout.as_ref().unwrap().file_name, "steps.txt");
}

#[test]
fn a_fix_for_the_text_before_an_edit_is_not_applied() {
    let mut page = Page::at("whiel x < 1 do skip", "");
    let fix = page.model.screen().unwrap().diagnostics[0].fix.clone().unwrap();
    page.type_code("skip; whiel x < 1 do skip");
    page.send(Action::ApplyFix(fix));
    assert_eq!(page.code(), "skip; whiel x < 1 do skip");
}

#[test]
fn a_breakpoint_is_not_moved_by_an_answer_about_another() {
    let mut page = Page::at("\nskip;\n\nskip", "");
    page.send(Action::SetBreakpoints(vec![1]));
    let late = page.ask();
    page.send(Action::SetBreakpoints(vec![3]));
    page.send(late);
    assert_eq!(page.model.link.breakpoints, [3]);
    page.settle();
    assert_eq!(page.model.link.breakpoints, [4]);
}

/// A page on which the first step has been worked out rightly, and the mark that is still on its way.
fn marking() -> (Page, Action) {
    let mut page = Page::at("x := 1; y := 2; z := 3", "practice=on");
    let rules = &page.model.exercise().unwrap().rules;
    let rule = rules.iter().position(|name| name.to_string() == "[ass]").unwrap();
    for action in [
        PracticeAction::ChooseRule(rule),
        PracticeAction::Type(Part::Statement, "y := 2; z := 3".into()),
        PracticeAction::Type(Part::State, "x=1".into()),
        PracticeAction::Check,
    ] {
        page.send(Action::Practice(action));
    }
    let mark = page.ask();
    (page, mark)
}

#[test]
fn a_right_answer_takes_one_step_however_often_it_is_checked() {
    let (mut page, mark) = marking();
    page.send(Action::Practice(PracticeAction::Check));
    page.send(mark);
    page.settle();
    assert_eq!((page.model.position(), page.model.practice.result), (1, "✓ Right."));
}

#[test]
fn a_mark_takes_no_step_once_the_exercise_has_been_left() {
    for (leave, position) in [(Action::Move(Move::Step), 1), (Action::TogglePractice, 0)] {
        let (mut page, mark) = marking();
        page.send(leave);
        page.send(mark);
        page.settle();
        assert_eq!((page.model.position(), page.model.practice.result), (position, ""));
    }
}
