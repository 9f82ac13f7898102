//! Tests of the reducer. A real engine answers, and each test decides when its answers arrive.

mod any_order;
mod check;
mod drafts;
mod late_answers;
mod lost_worker;
mod own_rules;
mod paths;
mod undo;
mod work;

use std::rc::Rc;

use super::*;
use crate::Engine;
use crate::engine::protocol::{Answer, Form, Job};
use crate::link::Tab;

const FACTORIAL: &str = "y := 1; while ¬(x = 1) do (y := y * x; x := x - 1)";
/// It outlasts any budget, and cannot be proved to loop, since in principle it ends.
const ENDLESS: &str = "while x < 100000000000000000000 do x := x + 1";
const MINE: &str = "mine := x; y := 2";

/// The time at which the page is loaded.
const NOW: u64 = 1_000;

/// The model, with an engine in place of the worker.
struct Page {
    model: Rc<Model>,
    engine: Engine,
}

impl Page {
    fn load(drafts: Vec<Draft>, address: Address) -> Page {
        Page { model: Rc::new(Model::new(drafts, NOW, address, false)), engine: Engine::default() }
    }

    fn first_visit() -> Page {
        Page::load(Vec::new(), no_link())
    }

    /// Opens a link with these fields, and waits for its scene.
    fn at(code: &str, settings: &str) -> Page {
        let mut page = Page::load(Vec::new(), address(code, settings));
        page.settle();
        page
    }

    /// Someone has typed `MINE` on a first visit.
    fn with_draft() -> Page {
        let mut page = Page::first_visit();
        page.type_code(MINE);
        page.settle();
        page
    }

    fn send(&mut self, action: Action) {
        self.model = self.model.clone().after(action);
    }

    fn press(&mut self, movement: Move) {
        self.send(Action::Move(movement));
    }

    fn type_code(&mut self, code: &str) {
        self.send(Action::Typed(code.to_owned()));
    }

    fn follow(&mut self, address: Address) {
        self.send(Action::AddressChanged(Box::new(address)));
    }

    /// Asks what the model wants to know. The answer has not arrived until it is sent.
    #[track_caller]
    fn ask(&mut self) -> Action {
        let question = self.model.wanted().expect("The model has nothing to ask.");
        let answer = self.engine.answer(question.clone());
        Action::Answered(Ticket { generation: self.model.generation, question: Rc::new(question) }, answer)
    }

    fn exchange(&mut self) {
        let answer = self.ask();
        self.send(answer);
    }

    #[track_caller]
    fn settle(&mut self) {
        for _ in 0..1_000 {
            if self.model.wanted().is_none() {
                return;
            }
            self.exchange();
        }
        panic!("The model never stops asking.");
    }

    fn code(&self) -> &str {
        &self.model.link.job.code
    }

    /// The text of each draft, the latest first.
    fn drafts(&self) -> Vec<&str> {
        self.model.drafts.iter().map(|draft| draft.link.job.code.as_str()).collect()
    }

    /// What the table of variables shows for `name`.
    fn value(&self, name: &str) -> Option<String> {
        let row = self.model.screen()?.variables.iter().find(|row| row.name == name)?;
        row.now.as_ref().map(ToString::to_string)
    }

    #[track_caller]
    fn assert_trouble(&self, words: &str) {
        let notice = &self.model.notice;
        assert!(matches!(notice, Some(Notice::Trouble(message)) if message.contains(words)), "{notice:?}");
    }
}

fn link(code: &str, settings: &str) -> Link {
    Link::from_job(Job { code: code.to_owned(), ..Job::default() }).with_settings(settings).unwrap()
}

fn address(code: &str, settings: &str) -> Address {
    Address { link: Ok(Some(link(code, settings))), bookmark: None }
}

fn no_link() -> Address {
    Address { link: Ok(None), bookmark: None }
}

fn draft(id: u64, code: &str) -> Draft {
    Draft { id, link: Rc::new(link(code, "")) }
}

fn set_state(state: &str) -> Action {
    Action::Set(Setting::State(state.to_owned()))
}

fn set_view(view: Tab) -> Action {
    Action::Set(Setting::View(view))
}
