//! The Check tab, and the way to a counterexample and back.

use super::*;
use crate::engine::protocol::View;

const WRONG: &str = "extends book\n[ass]\n<x := a, s> => s";

/// Has `MINE` and the wrong rules in a draft, and is at the counterexample's big steps.
fn at_counterexample() -> Page {
    let mut mine = link(MINE, "state=x=7&view=check");
    mine.job.rule_file = Some(WRONG.to_owned());
    let mut page = Page::load(vec![Draft { id: 1, link: Rc::new(mine) }], no_link());
    page.settle();
    let View::Check(view) = &page.model.scene().unwrap().view else { panic!("another view") };
    let job = view.properties[3].refutation.as_ref().unwrap().runs[1].job.clone();
    page.send(Action::OpenCounterexample(Box::new(job), 0));
    page.settle();
    page
}

#[test]
fn the_tab_is_there_only_with_own_rules() {
    assert!(!Page::at(MINE, "").model.tabs().contains(&Tab::Check));
    assert!(at_counterexample().model.tabs().contains(&Tab::Check));
}

#[test]
fn a_counterexample_leaves_the_draft_as_it_was() {
    let mut page = at_counterexample();
    assert_eq!((page.code(), page.model.link.view, page.drafts()), ("x := 0", Tab::Tree, vec![MINE]));
    assert_eq!(page.model.link.job.rule_file.as_deref(), Some(WRONG));
    page.send(Action::ReturnToVisit(page.model.checked_visit.unwrap()));
    assert_eq!((page.code(), page.model.link.job.state.as_str()), (MINE, "x=7"));
    assert_eq!(page.model.checked_visit, None);
}

#[test]
fn rules_that_were_mended_beside_a_counterexample_come_back_with_the_program() {
    let mut page = at_counterexample();
    Rc::make_mut(&mut page.model).amend(|link| link.job.rule_file = Some("extends book".to_owned()));
    page.send(Action::OpenCounterexample(Box::new(Job { code: "skip".to_owned(), ..Job::default() }), 0));
    page.send(Action::ReturnToVisit(page.model.checked_visit.unwrap()));
    assert_eq!((page.code(), page.model.link.job.rule_file.as_deref()), (MINE, Some("extends book")));
}
