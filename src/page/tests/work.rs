//! Practice in Tree: the work is in the link, and nothing loses it in silence.

use super::*;
use crate::engine::protocol::{Blank, Edit, Standing};

const TWO: &str = "x := 1; y := x + 1";
const BUILDING: &str = "view=tree&practice=on";

impl Page {
    fn work(&mut self, action: WorkAction) {
        self.send(Action::Work(action));
        self.settle();
    }

    fn standings(&self) -> &[Standing] {
        &self.model.work_view().unwrap().standings
    }

    fn selected(&self) -> Option<usize> {
        Some(self.model.work_view()?.selected.as_ref()?.number)
    }
}

fn rule(name: &str) -> WorkAction {
    WorkAction::Edit(Edit::ChooseRule(name.to_owned()))
}

#[test]
fn quick_edits_all_count_and_each_can_be_undone() {
    let mut page = Page::at(TWO, BUILDING);
    for action in [rule("comp"), rule("ass"), WorkAction::Edit(Edit::FillLeaves)] {
        page.send(Action::Work(action));
    }
    page.settle();
    assert_eq!(page.model.link.work, "comp(ass{x=1},ass{y=2})");
    assert_eq!((page.selected(), page.value("y").as_deref()), (None, Some("2")));
    page.work(WorkAction::StartAgain);
    assert_eq!(page.standings(), [Standing::Open]);
    page.work(WorkAction::Undo);
    page.work(WorkAction::Undo);
    assert_eq!(
        (page.model.link.work.as_str(), page.selected(), page.value("y")),
        ("comp(ass)", Some(1), None)
    );
}

#[test]
fn a_text_that_cannot_be_read_stays_in_its_box() {
    let mut page = Page::at(TWO, "view=tree&work=comp(ass)");
    page.work(WorkAction::Type(Blank::Result(1), "z = 1".to_owned()));
    page.work(WorkAction::Check);
    let (state, goal) =
        (&page.model.practice.tree, page.model.work_view().unwrap().selected.as_ref().unwrap());
    assert_eq!(state.complaint, "The program has no variable `z`.");
    assert_eq!(
        (state.typed_in(&goal.fields[0]), page.model.link.work.as_str()),
        (Some("z = 1"), "comp(ass)")
    );
}

#[test]
fn a_text_goes_into_the_tree_also_without_enter() {
    let mut page = Page::at(TWO, "view=tree&work=comp");
    page.work(WorkAction::Type(Blank::Result(1), "x = 1".to_owned()));
    page.work(rule("ass"));
    page.work(WorkAction::Type(Blank::Result(2), "y = 2".to_owned()));
    page.work(WorkAction::Select(0));
    assert_eq!((page.model.link.work.as_str(), page.selected()), ("comp(ass{x = 1},?{y = 2})", Some(0)));
}

#[test]
fn an_edit_to_the_program_keeps_the_work_and_checks_it_again() {
    let mut page = Page::at(TWO, "view=tree&work=comp(ass{x=1},ass{y=2})");
    for (code, last) in [("x := 1; y := x + 12", Standing::Wrong), (TWO, Standing::Right)] {
        page.type_code("x := 1; y :=");
        page.settle();
        page.type_code(code);
        page.settle();
        assert_eq!(page.standings()[2], last);
    }
}

#[test]
fn an_answer_to_an_edit_of_another_text_is_dropped() {
    let mut page = Page::at(TWO, BUILDING);
    page.send(Action::Work(rule("comp")));
    let late = page.ask();
    page.type_code("skip");
    page.send(late);
    page.settle();
    assert_eq!(page.model.link.work, "");
}

#[test]
fn the_work_is_a_draft_that_opens_in_practice_and_that_no_link_writes_over() {
    let mut page = Page::at(TWO, BUILDING);
    page.work(rule("comp"));
    let mut reloaded = Page::load(page.model.drafts.clone(), no_link());
    reloaded.settle();
    assert_eq!(reloaded.standings().len(), 3);

    reloaded.follow(address(TWO, "view=tree&work=skip"));
    reloaded.work(rule("ass"));
    let works: Vec<_> = reloaded.model.drafts.iter().map(|it| it.link.work.as_str()).collect();
    assert_eq!(works, ["ass", "comp"]);
}

#[test]
fn only_a_link_to_the_exercise_has_the_work_and_an_older_page_refuses_that() {
    let mut page = Page::at(TWO, "view=tree&practice=on&readonly=on");
    assert_eq!(page.model.link_to_share().version(), 2);
    page.work(rule("comp"));
    assert_eq!(page.model.address.as_ref().unwrap().work, "comp");
    let shared = Link::from_fragment(&page.model.link_to_share().to_fragment()).unwrap().unwrap();
    assert_eq!((shared.work.as_str(), shared.modes.is_practising), ("comp", true));

    page.send(Action::TogglePractice);
    let shared = page.model.link_to_share();
    assert_eq!((shared.work.as_str(), shared.version(), page.model.link.work.as_str()), ("", 1, "comp"));
}

#[test]
fn the_keys_of_a_run_go_from_goal_to_goal_and_show_no_result() {
    let mut page = Page::at(TWO, "view=tree&step=end&work=comp");
    for (movement, goal) in
        [(Move::Step, 2), (Move::Step, 2), (Move::Run, 2), (Move::Back, 1), (Move::Reset, 0)]
    {
        page.press(movement);
        page.settle();
        assert_eq!((page.selected(), page.value("y")), (Some(goal), None));
        assert!(page.model.scene().unwrap().ending.is_none());
    }
}
