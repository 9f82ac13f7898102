//! Choices, input and scope: which path the page is on, and what keeps or drops it.

use super::*;
use crate::engine::protocol::{Scope, Target, Uses};

const TWO_FORKS: &str = "x := 1 or x := 2; y := 10 or y := 20";
const SCOPED: &str = "begin var x := 1; proc p is y := x; begin var x := 2; call p end end";

impl Page {
    fn act(&mut self, action: Action) {
        self.send(action);
        self.settle();
    }

    fn go(&mut self, movement: Move) {
        self.act(Action::Move(movement));
    }

    fn choices(&self) -> &[u32] {
        &self.model.link.job.choices
    }

    fn output(&self) -> &[String] {
        &self.model.screen().unwrap().output.items
    }
}

#[test]
fn back_and_another_choice_go_down_another_path() {
    let mut page = Page::at(TWO_FORKS, "choices=2,2&step=2");
    page.go(Move::Step);
    page.go(Move::Step);
    assert_eq!(page.value("y").unwrap(), "20");

    // The path's own option keeps the choices after it.
    page.go(Move::Reset);
    page.act(Action::Choose(2));
    assert_eq!((page.model.position(), page.choices()), (1, &[2, 2][..]));
    page.go(Move::Back);
    page.act(Action::Choose(1));
    assert_eq!((page.model.position(), page.choices()), (1, &[1][..]));
    page.go(Move::Run);
    assert_eq!((page.value("x").unwrap(), page.value("y").unwrap()), ("1".into(), "10".into()));
}

#[test]
fn forks_that_were_stepped_through_count_as_their_first_option() {
    let mut page = Page::at(TWO_FORKS, "step=2");
    page.act(Action::Choose(2));
    assert_eq!((page.model.position(), page.choices()), (3, &[1, 2][..]));
}

#[test]
fn a_digit_that_names_no_option_does_nothing() {
    for (settings, option) in [("", 0), ("", 3), ("step=1", 1), ("practice=on", 2), ("view=tree", 2)] {
        let mut page = Page::at(TWO_FORKS, settings);
        let position = page.model.position();
        page.act(Action::Choose(option));
        assert_eq!((page.model.position(), page.choices()), (position, &[][..]), "{settings}");
    }
}

#[test]
fn quick_choices_all_count_unless_a_move_comes_after_them() {
    let mut page = Page::at("havoc x; havoc y; havoc z", "range=1..9");
    for option in [3, 1, 4] {
        page.send(Action::Choose(option));
    }
    page.settle();
    assert_eq!((page.model.position(), page.choices()), (3, &[3, 1, 4][..]));

    page.go(Move::Reset);
    page.send(Action::Choose(5));
    page.send(Action::Choose(6));
    page.go(Move::Back);
    assert_eq!((page.model.position(), page.choices()), (0, &[5][..]));
}

#[test]
fn a_choice_can_lead_on_past_the_end_of_the_path_before() {
    let mut page = Page::at("skip or (x := 1; x := 2; x := 3)", "");
    page.send(Action::Choose(2));
    for _ in 0..3 {
        page.press(Move::Step);
    }
    page.settle();
    assert_eq!(page.value("x").unwrap(), "3");
}

#[test]
fn a_path_that_loops_can_be_left_where_it_comes_back() {
    let mut page = Page::at("while * do skip; x := 5", "step=end");
    while page.model.scene().unwrap().fork.is_none() {
        page.go(Move::Back);
    }
    page.act(Action::Choose(2));
    page.go(Move::Run);
    assert_eq!(page.value("x").unwrap(), "5");
}

#[test]
fn what_changes_the_run_drops_the_choices_and_nothing_else_does() {
    let setting = |setting| Action::Set(setting);
    for (action, keeps_them) in [
        (Action::Typed(format!("{TWO_FORKS}; skip")), false),
        (set_state("x=4"), false),
        (setting(Setting::Range("0..1".into())), false),
        (setting(Setting::Input("3".into())), false),
        (Action::OpenFile("other.while".into(), Ok(TWO_FORKS.into())), false),
        (Action::ForgetChoices, false),
        (set_view(Tab::Tree), true),
        (setting(Setting::Names(false)), true),
        (Action::SetBreakpoints(vec![1]), true),
        (Action::TypedOther("skip".into()), true),
        (Action::Move(Move::Reset), true),
    ] {
        let mut page = Page::at(TWO_FORKS, "choices=2,2");
        page.act(action);
        assert_eq!(page.choices(), if keeps_them { &[2, 2][..] } else { &[] });
    }
}

#[test]
fn the_draft_and_a_shared_link_keep_the_choices() {
    let mut page = Page::first_visit();
    page.act(Action::Typed(TWO_FORKS.into()));
    page.act(Action::Choose(2));
    assert_eq!(page.model.drafts[0].link.job.choices, [2]);
    let shared = page.model.link_to_share();
    assert_eq!((shared.job.choices, shared.step), (vec![2], Some(Target::Step(1))));
}

#[test]
fn a_replay_opens_steps_on_its_path() {
    let mut page = Page::at(TWO_FORKS, "view=tree&choices=2");
    page.act(Action::Replay { choices: vec![1, 2], step: 4 });
    assert_eq!((page.model.link.view, page.model.position()), (Tab::Steps, 4));
    assert_eq!((page.value("x").unwrap(), page.value("y").unwrap()), ("1".into(), "20".into()));
}

#[test]
fn outcomes_has_a_tab_for_a_program_that_can_choose_and_no_steps() {
    assert!(!Page::at(MINE, "").model.tabs().contains(&Tab::Outcomes));
    assert!(Page::at(MINE, "view=outcomes").model.tabs().contains(&Tab::Outcomes));

    let mut page = Page::at(TWO_FORKS, "step=1");
    assert!(page.model.tabs().contains(&Tab::Outcomes));
    page.act(set_view(Tab::Outcomes));
    assert!([Move::Back, Move::Step, Move::Play, Move::Stop].into_iter().all(|it| !page.model.can(it)));
    page.go(Move::Run);
    page.act(set_view(Tab::Steps));
    assert_eq!((page.model.position(), page.model.motion), (1, Motion::Still));
}

#[test]
fn the_search_for_outcomes_can_be_stopped_and_continued() {
    let mut page = Page::load(Vec::new(), address("while * do x := x + 1", "view=outcomes"));
    for movement in [Move::Continue, Move::Run] {
        page.exchange();
        page.press(Move::Stop);
        assert!(page.model.wanted().is_none());
        page.press(movement);
        assert!(page.model.wanted().is_some());
    }
}

#[test]
fn practice_goes_down_the_path_of_the_answer() {
    let mut page = Page::at("havoc x", "practice=on");
    page.send(Action::Practice(PracticeAction::Type(Part::Statement, String::new())));
    let rules = &page.model.exercise().unwrap().rules;
    let havoc = rules.iter().position(|rule| rule.to_string().contains("havoc")).unwrap();
    page.send(Action::Practice(PracticeAction::ChooseRule(havoc)));
    for (state, position) in [("x = 7", 0), ("x = 1", 1)] {
        page.send(Action::Practice(PracticeAction::Type(Part::State, state.into())));
        page.act(Action::Practice(PracticeAction::Check));
        assert_eq!(page.model.position(), position, "{state}");
    }
    assert_eq!((page.choices(), page.model.practice.result), (&[4][..], "✓ Right."));
}

#[test]
fn a_number_for_read_goes_on_as_the_run_came_and_keeps_its_choices() {
    let mut page = Page::at("skip or print 0; read a; print a; read b; print a + b", "choices=2&step=2");
    for wrong in ["", "a", "1.5", "1, y=2"] {
        page.act(Action::GiveInput(wrong.into()));
        assert!(page.model.awaits_input(), "{wrong}");
    }
    page.act(Action::GiveInput(" -3 ".into()));
    assert_eq!((page.model.position(), page.output()), (3, &["0".to_owned()][..]));

    page.go(Move::Run);
    page.act(Action::GiveInput("10".into()));
    assert_eq!(page.output(), ["0", "-3", "7"]);
    assert_eq!((page.model.link.job.input.as_str(), page.choices()), ("-3, 10", &[2][..]));

    page.act(Action::GiveInput("1".into()));
    page.go(Move::Back);
    assert_eq!(page.output(), ["0", "-3"]);
    assert_eq!(page.model.link.job.input, "-3, 10");
}

#[test]
fn controls_stay_while_a_text_is_half_typed() {
    let mut page = Page::first_visit();
    page.settle();
    assert_eq!(page.model.uses, Uses::default());
    for (code, has_input) in [("read x", true), ("read x; y :=", true), ("y := 1", false)] {
        page.act(Action::Typed(code.into()));
        assert_eq!(page.model.uses.input, has_input, "{code}");
    }
}

#[test]
fn a_mistake_in_a_link_s_input_or_range_has_a_field_to_be_mended_in() {
    assert!(Page::at("skip", "input=3,x").model.uses.input);
    assert!(Page::at("skip", "range=6").model.uses.range);
}

#[test]
fn a_scope_s_result_leads_to_the_end_of_its_run() {
    let mut page = Page::at(SCOPED, "step=end");
    assert_eq!(page.value("y").unwrap(), "1");
    page.act(Action::ShowEndUnder(Scope::Dynamic));
    assert_eq!(page.value("y").unwrap(), "2");
}
