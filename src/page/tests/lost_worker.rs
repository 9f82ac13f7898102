//! A worker may fail at any time, and the next one knows nothing.

use super::*;

impl Page {
    fn lose_worker(&mut self) {
        self.engine = Engine::default();
        self.send(Action::WorkerFailed("out of memory".into()));
    }

    fn lose_every_worker(&mut self) {
        (0..3).for_each(|_| self.lose_worker());
        assert!(self.model.has_given_up() && self.model.wanted().is_none());
    }
}

#[test]
fn the_next_worker_finishes_the_run() {
    let mut page = Page::at("while x < 3000000 do x := x + 1", "");
    page.press(Move::Run);
    page.exchange();
    assert!(page.model.progress().is_some());
    page.lose_worker();
    page.assert_trouble("another was started. Your text is intact. (out of memory)");
    page.settle();
    assert_eq!(page.value("x").unwrap(), "3000000");
}

#[test]
fn the_next_worker_is_asked_the_question_that_was_lost() {
    let mut page = Page::at("x:=1", "");
    page.send(Action::Format);
    page.lose_worker();
    page.settle();
    assert_eq!(page.code().trim_end(), "x := 1");
}

#[test]
fn only_failures_in_a_row_make_the_page_give_up() {
    let mut page = Page::at(FACTORIAL, "state=x=3");
    for _ in 0..5 {
        page.lose_worker();
        page.settle();
        assert!(page.model.has_arrived());
    }
    page.lose_every_worker();
    page.assert_trouble("and so did the next ones");
    assert_eq!(page.code(), FACTORIAL);
}

#[test]
fn a_run_that_brings_down_each_worker_on_its_way_is_given_up() {
    let mut page = Page::at(ENDLESS, "steps=9000000000");
    page.press(Move::Run);
    for _ in 0..3 {
        page.exchange();
        page.lose_worker();
    }
    assert!(page.model.has_given_up());
}

#[test]
fn a_request_an_edit_or_reset_starts_another_worker() {
    for action in [Action::RetryWorker, Action::Typed("skip".into()), Action::Move(Move::Reset)] {
        let mut page = Page::at(FACTORIAL, "state=x=3");
        page.lose_every_worker();
        page.send(action);
        page.settle();
        assert!(page.model.has_arrived());
    }
}

#[test]
fn the_offer_to_try_again_comes_back_after_another_notice() {
    let mut page = Page::at(FACTORIAL, "state=x=3");
    page.lose_every_worker();
    page.send(Action::Notify(Some(Notice::Done("Link copied."))));
    page.send(Action::Notify(None));
    page.assert_trouble("and so did the next ones. Your text is intact. (out of memory)");
}

#[test]
fn an_answer_of_the_wrong_kind_counts_as_a_failure() {
    let mut page = Page::first_visit();
    let code = page.code().to_owned();
    let Action::Answered(ticket, _) = page.ask() else { panic!("no answer") };
    page.send(Action::Answered(ticket, Answer::Text("skip".into())));
    page.assert_trouble("it answered another question");
    assert_eq!(page.code(), code);
}

#[test]
fn a_worker_that_is_replaced_for_being_overdue_has_not_failed() {
    let mut page = Page::first_visit();
    (0..5).for_each(|_| page.send(Action::WorkerReplaced));
    page.settle();
    assert!(page.model.has_arrived() && page.model.notice.is_none());
}
