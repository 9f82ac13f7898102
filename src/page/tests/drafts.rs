//! What is typed is kept, and nothing that is opened is written over it.

use super::*;
use crate::link::LinkError;

#[test]
fn the_first_program_is_kept_only_once_it_is_changed() {
    let mut page = Page::first_visit();
    page.settle();
    page.press(Move::Step);
    page.send(set_view(Tab::Tree));
    assert!(page.drafts().is_empty());
    page.send(set_state("x=4"));
    assert_eq!(page.drafts(), [page.code()]);
}

#[test]
fn typing_goes_on_in_one_draft() {
    let mut page = Page::with_draft();
    page.type_code("mine := 2");
    assert_eq!(page.drafts(), ["mine := 2"]);
    assert_eq!(page.model.address, None);
}

#[test]
fn a_visit_with_no_link_opens_the_latest_draft() {
    let page = Page::load(vec![draft(2, "later := 1"), draft(1, "earlier := 1")], no_link());
    assert_eq!(page.code(), "later := 1");
    assert_eq!(page.model.open_draft().map(|draft| draft.id), Some(2));
}

#[test]
fn a_link_becomes_a_draft_of_its_own_when_its_text_is_edited() {
    let mut page = Page::load(vec![draft(1, MINE)], address("theirs := 1", ""));
    page.send(set_state("x=1"));
    assert_eq!(page.drafts(), [MINE]);
    assert_eq!(page.model.address.as_deref(), Some(&link("theirs := 1", "state=x=1")));

    page.type_code("theirs := 2");
    assert_eq!(page.drafts(), ["theirs := 2", MINE]);
    assert_eq!((page.model.address.as_deref(), page.model.way_back()), (None, Some(1)));
}

#[test]
fn the_way_back_outlasts_several_examples_but_not_its_draft() {
    let mut page = Page::load(vec![draft(1, MINE)], no_link());
    page.send(Action::OpenExample(1));
    page.send(Action::OpenExample(3));
    assert_eq!(page.model.way_back(), Some(1));
    page.send(Action::DiscardDraft(1));
    assert_eq!(page.model.way_back(), None);
}

#[test]
fn a_reload_after_share_goes_on_in_the_same_draft() {
    let mut page = Page::load(vec![draft(1, MINE)], address(MINE, "step=1"));
    page.type_code("mine := 2");
    assert_eq!(page.drafts(), ["mine := 2"]);
}

#[test]
fn a_file_is_a_draft_at_once_and_one_that_cannot_be_read_changes_nothing() {
    let mut page = Page::with_draft();
    page.send(Action::OpenFile("a.png".into(), Err("It is no text.".into())));
    page.assert_trouble("`a.png` was not opened");
    assert_eq!((page.code(), page.drafts()), (MINE, vec![MINE]));

    page.send(Action::OpenFile("a.while".into(), Ok("skip;\r\nskip".into())));
    assert_eq!(page.drafts(), ["skip;\nskip", MINE]);
}

#[test]
fn a_damaged_link_leaves_the_draft_open() {
    let page = Page::load(vec![draft(1, MINE)], Address { link: Err(LinkError::CutShort), bookmark: None });
    page.assert_trouble("cut short");
    assert_eq!(page.code(), MINE);
}

#[test]
fn a_new_draft_never_takes_the_id_of_one_that_is_stored() {
    // Ids come from the clock, which may be coarse or may have been set back.
    for id in NOW..NOW + 10 {
        let mut page = Page::load(vec![draft(id, MINE)], address("theirs := 1", ""));
        page.type_code("theirs := 2");
        assert_eq!(page.drafts(), ["theirs := 2", MINE], "{id}");
    }
}

#[test]
fn a_read_only_program_is_changed_by_neither_format_nor_a_file() {
    let mut page = Page::at("x:=1", "readonly=on");
    page.send(Action::Format);
    page.settle();
    page.send(Action::OpenFile("a.while".into(), Ok("skip".into())));
    assert_eq!((page.code(), page.drafts()), ("x:=1", vec![]));
}

#[test]
fn storage_that_fails_is_reported_once() {
    let mut page = Page::with_draft();
    page.send(Action::SavingFailed);
    page.assert_trouble("blocked or full");
    page.send(Action::Notify(None));
    page.send(Action::SavingFailed);
    assert_eq!(page.model.notice, None);
}
