//! Undo and the browser's Back lead to an earlier visit. Within a visit, undo is the editor's own.

use super::*;

impl Page {
    fn visit(&self) -> u64 {
        self.model.revision.visit
    }
}

#[test]
fn undo_brings_back_the_whole_draft_and_redo_what_took_its_place() {
    for opening in [
        Action::OpenExample(1),
        Action::AddressChanged(Box::new(address("theirs := 1", "view=machine"))),
        Action::OpenFile("a.while".into(), Ok("file := 1".into())),
    ] {
        let mut page = Page::with_draft();
        for action in [set_state("x=7"), set_view(Tab::Tree), Action::SetBreakpoints(vec![1])] {
            page.send(action);
        }
        page.press(Move::Step);
        let (mine, my_link) = (page.visit(), page.model.link.clone());
        page.send(opening);
        let (other, other_link) = (page.visit(), page.model.link.clone());
        assert_ne!(my_link, other_link);

        page.send(Action::ReturnToVisit(mine));
        assert_eq!((&page.model.link, page.model.position()), (&my_link, 1));
        assert_eq!(page.model.open_draft().unwrap().link, my_link);
        page.send(Action::ReturnToVisit(other));
        assert_eq!((&page.model.link, page.model.position()), (&other_link, 0));
    }
}

#[test]
fn typing_after_undo_goes_on_in_the_same_draft() {
    let mut page = Page::with_draft();
    let mine = page.visit();
    page.send(Action::OpenExample(1));
    page.send(Action::ReturnToVisit(mine));
    page.type_code("mine := 2");
    assert_eq!(page.drafts(), ["mine := 2"]);
}

#[test]
fn undo_does_not_write_an_earlier_version_over_a_draft() {
    let mut page = Page::with_draft();
    let first = page.visit();
    page.press(Move::Step);
    page.send(Action::OpenExample(1));
    page.send(Action::OpenDraft(page.model.way_back().unwrap()));
    page.type_code("later := 1");
    page.send(Action::ReturnToVisit(first));
    assert_eq!((page.code(), page.drafts()), ("later := 1", vec!["later := 1"]));
    assert_eq!(page.model.position(), 0, "The step was one of the earlier version.");
}

#[test]
fn undo_shows_a_discarded_draft_without_saving_it_again() {
    let mut page = Page::with_draft();
    let mine = page.visit();
    page.send(Action::OpenExample(1));
    page.send(Action::DiscardDraft(page.model.drafts[0].id));
    page.send(Action::ReturnToVisit(mine));
    page.send(set_view(Tab::Tree));
    assert_eq!((page.code(), page.drafts()), (MINE, vec![]));
    assert_eq!(page.model.address.as_ref().unwrap().job.code, MINE);
}

#[test]
fn undo_does_not_start_a_run_again_that_had_not_ended() {
    let mut page = Page::at(ENDLESS, "steps=9000000000");
    let endless = page.visit();
    page.press(Move::Run);
    page.exchange();
    page.send(Action::OpenExample(1));
    page.send(Action::ReturnToVisit(endless));
    page.exchange();
    assert!(page.model.has_arrived() && page.model.position() == 0);
}

#[test]
fn undo_brings_back_a_read_only_program_as_read_only() {
    let mut page = Page::at("theirs := 1", "readonly=on");
    let theirs = page.visit();
    page.send(Action::OpenExample(1));
    assert!(!page.model.modes.is_read_only);
    page.send(Action::ReturnToVisit(theirs));
    assert!(page.model.modes.is_read_only);
}

#[test]
fn a_visit_that_is_not_known_changes_nothing() {
    let mut page = Page::with_draft();
    let revision = page.model.revision;
    page.send(Action::ReturnToVisit(7));
    page.send(Action::ReturnToVisit(page.visit()));
    assert!(page.model.revision == revision && page.model.has_arrived());
}

#[test]
fn back_after_a_reload_finds_the_draft_and_its_step_by_the_bookmark() {
    let mut page = Page::load(vec![draft(2, "later := 1"), draft(1, MINE)], no_link());
    let place = "view=tree&style=direct&step=2".to_owned();
    page.follow(Address { link: Ok(None), bookmark: Some(Bookmark { visit: 7, draft: Some(1), place }) });
    assert_eq!((page.code(), page.model.link.view, page.model.position()), (MINE, Tab::Tree, 2));
}
