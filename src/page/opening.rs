//! Opening a link, an example, a file or a draft.
//!
//! Nothing that is opened is ever written over a draft. Editing a link or an example starts a new one.

use std::rc::Rc;

use super::own_rules::holds_rules;
use super::{Address, Draft, FileNames, Model, Notice, has_same_work};
use crate::engine::protocol::{Job, Uses};
use crate::examples::examples;
use crate::link::{Link, Modes};

impl Model {
    /// Ids count up from `now`, which keeps them apart from those of other loads of the page.
    pub fn new(drafts: Vec<Draft>, now: u64, mut address: Address, is_embedded: bool) -> Model {
        let mut model = Model { drafts, next_id: now, ..Model::default() };
        model.modes.is_embedded = is_embedded;
        model.open_latest_draft();
        // A draft that another tab has made since goes before the first program.
        if matches!(address.link, Ok(None)) && !model.drafts.is_empty() {
            address.bookmark.take_if(|bookmark| bookmark.draft.is_none());
        }
        model.follow_address(address);
        model
    }

    pub fn open_draft(&self) -> Option<&Draft> {
        self.drafts.iter().find(|draft| Some(draft.id) == self.draft_id)
    }

    /// The draft to offer a return to.
    pub fn way_back(&self) -> Option<u64> {
        let is_kept = |id: &u64| self.drafts.iter().any(|draft| draft.id == *id);
        self.displaced_draft_id.filter(|id| is_kept(id) && !self.modes.is_embedded)
    }

    pub(super) fn open_latest_draft(&mut self) {
        match self.drafts.first() {
            Some(latest) => self.return_to_draft(latest.id),
            None => self.open_first_program(),
        }
    }

    /// What a newcomer finds.
    pub(super) fn open_first_program(&mut self) {
        self.open_example(0);
        self.address = None;
        self.start_draft();
    }

    pub(super) fn open_link(&mut self, link: Link) {
        self.begin_visit();
        // A reload after Share brings the draft's own link.
        let is_own = self.open_draft().is_some_and(|draft| has_same_work(&draft.link, &link));
        let mut opened = link.clone();
        if is_own {
            opened.rules_set_aside = self.link.rules_set_aside.clone();
        } else {
            self.leave_draft();
        }
        self.open(opened);
        // Once a page is embedded, no link gives it the visitor's storage.
        let is_embedded = self.modes.is_embedded || link.modes.is_embedded;
        self.modes = Modes { is_embedded, ..link.modes };
        self.resume_work();
        self.address = Some(Rc::new(link));
    }

    pub(super) fn open_example(&mut self, index: usize) {
        let Some(example) = examples().into_iter().nth(index) else { return };
        let job = Job { code: example.code.to_owned(), ..Job::default() };
        match Link::from_job(job).with_settings(example.settings) {
            Ok(link) => {
                self.begin_visit();
                self.leave_draft();
                // An example in Tree is there to be seen, also after one that was to be built.
                self.modes.is_practising &= !self.is_building_tree();
                self.open(link.clone());
                self.modes.is_practising |= link.modes.is_practising;
                self.address = Some(Rc::new(Link { modes: self.modes, ..link }));
                self.note = Some(example.note);
            }
            Err(error) => self.notice = Some(Notice::Trouble(error.to_string())),
        }
    }

    /// The file becomes a draft of its own. A program keeps the options and rules in force, and rules keep the program.
    pub(super) fn open_file(&mut self, name: String, text: Result<String, String>) {
        let text = match text {
            _ if self.modes.is_read_only => return,
            Ok(text) => text,
            Err(reason) => {
                self.notice = Some(Notice::Trouble(format!("`{name}` was not opened. {reason}")));
                return;
            }
        };
        let (mut job, mut file_names) = (self.link.job.clone(), self.file_names.clone());
        if holds_rules(&name, &text) {
            (job.rule_file, file_names.rules) = (Some(text), Some(name));
        } else {
            (job.code, file_names.program) = (text, Some(name));
            (job.state, job.input) = Default::default();
        }
        job.choices.clear();
        self.begin_visit();
        self.leave_draft();
        self.open(Link { job, view: self.link.view, style: self.link.style, ..Link::default() });
        let id = self.start_draft();
        self.drafts.insert(0, Draft { id, link: self.link.clone() });
        (self.file_names, self.address) = (file_names, None);
    }

    pub(super) fn return_to_draft(&mut self, id: u64) {
        let Some(draft) = self.drafts.iter().find(|draft| draft.id == id) else { return };
        let link = Link::clone(&draft.link);
        self.begin_visit();
        self.open(link);
        self.resume_work();
        (self.draft_id, self.displaced_draft_id, self.address) = (Some(id), None, None);
    }

    pub(super) fn open(&mut self, mut link: Link) {
        // The editor knows one kind of line end, and places in the text must mean the same to both.
        for code in [&mut link.job.code, &mut link.other].into_iter().chain(&mut link.job.rule_file) {
            *code = code.replace("\r\n", "\n").replace('\r', "\n");
        }
        let step = link.step.take();
        link.modes = Modes::default();
        (self.modes.is_read_only, self.file_names, self.calls_to_rules) = (false, FileNames::default(), 0);
        self.typed_own_code = link.own_code.clone();
        self.link = Rc::new(link);
        self.openings += 1;
        self.checked_visit = None;
        self.revision.count += 1;
        (self.note, self.notice, self.screen, self.scene) = (None, None, None, None);
        self.uses = Uses::default();
        self.rewind();
        self.forget_answers();
        if let Some(step) = step {
            self.go_to(step);
        }
    }

    pub(super) fn start_draft(&mut self) -> u64 {
        let id = self.new_id();
        self.draft_id = Some(id);
        id
    }

    pub(super) fn new_id(&mut self) -> u64 {
        self.next_id += 1;
        // The clock may be coarse, or may have been set back since a draft was made.
        while self.drafts.iter().any(|draft| draft.id == self.next_id) {
            self.next_id += 1;
        }
        self.next_id
    }

    pub(super) fn leave_draft(&mut self) {
        self.displaced_draft_id = self.way_back().or(self.open_draft().map(|draft| draft.id));
        self.draft_id = None;
    }
}
