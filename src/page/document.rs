//! Opening and changing what is open.
//!
//! Nothing that is opened is ever written over a draft. Editing a link or an example starts a new one.

use std::rc::Rc;

use super::own_rules::holds_rules;
use super::{Address, Draft, FileNames, Model, Notice, has_same_work};
use crate::engine::protocol::{Job, Target, Uses};
use crate::examples::examples;
use crate::link::{Link, Modes, Tab};
use crate::syntax::Fix;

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

    /// For someone else, who gets the whole page whatever the modes are here.
    pub fn link_to_share(&self) -> Link {
        let mut link = self.link_to_here();
        link.modes = Modes { is_practising: self.modes.is_practising, ..Modes::default() };
        // What is out of sight may be the answer to an exercise.
        link.rules_set_aside = None;
        // The end of a run leaves nothing to work out, and shows every answer.
        if self.modes.is_practising && self.scene().is_some_and(|scene| scene.ending.is_some()) {
            link.step = None;
        }
        // A link that has work opens as the exercise.
        if !self.is_building_tree() {
            link.work.clear();
        }
        link
    }

    fn link_to_here(&self) -> Link {
        let step = match self.place() {
            Target::End => Some(Target::End),
            Target::Step(_) => Some(self.position()).filter(|step| *step > 0).map(Target::Step),
        };
        Link { step, modes: self.modes, ..Link::clone(&self.link) }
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

    /// An edit or a setting. Another run has other forks, so it does not inherit the choices.
    pub(super) fn amend(&mut self, change: impl FnOnce(&mut Link)) {
        let mut link = Link::clone(&self.link);
        change(&mut link);
        if !have_same_run(&self.link, &link) {
            link.job.choices.clear();
        }
        if link.view == Tab::Check && self.link.job.rule_file.is_some() && link.job.rule_file.is_none() {
            link.view = Tab::Steps;
        }
        self.replace_link(link);
    }

    /// Changes what is open, forgets what that makes untrue, and keeps the result for a reload.
    pub(super) fn replace_link(&mut self, link: Link) {
        if *self.link == link {
            return;
        }
        let after = Rc::new(link);
        let before = std::mem::replace(&mut self.link, after.clone());

        let is_same_run = have_same_run(&before, &after);
        if !is_same_run || !before.has_same_text(&after) {
            self.rewind();
            self.forget_answers();
        } else if (before.view, before.style) != (after.view, after.style) {
            self.halt();
            self.forget_answers();
        }
        if before.job.code != after.job.code {
            self.note = None;
        }

        // A draft is never read-only, so the work on such a link is kept in the address.
        let is_edit =
            !before.has_same_text(&after) || (before.work != after.work && !self.modes.is_read_only);
        if is_edit && self.draft_id.is_none() {
            self.start_draft();
        }
        self.update_address();
        // The first visit's program is not worth keeping until something of it has been changed.
        let is_worth_keeping = is_edit || !is_same_run || self.open_draft().is_some();
        if let Some(id) = self.draft_id.filter(|_| is_worth_keeping) {
            self.drafts.retain(|draft| draft.id != id);
            self.drafts.insert(0, Draft { id, link: after });
        }
    }

    /// A draft comes back from storage, and anything else from the address.
    pub(super) fn update_address(&mut self) {
        self.address = self.draft_id.is_none().then(|| Rc::new(self.link_to_here()));
    }

    pub(super) fn replace_code(&mut self, code: String) {
        if !self.modes.is_read_only {
            self.amend(|link| link.job.code = code);
            self.revision.count += 1;
        }
    }

    pub(super) fn apply_fix(&mut self, fix: &Fix) {
        // The places in a stale fix are those of another text.
        if let Some(code) = fixed(&self.link.job.code, fix).filter(|_| !self.is_stale) {
            self.replace_code(code);
        }
    }

    pub(super) fn replace_other(&mut self, code: String) {
        self.amend(|link| link.other = code);
        self.revision.count += 1;
    }

    pub(super) fn apply_fix_to_other(&mut self, fix: &Fix) {
        if let Some(code) = fixed(&self.link.other, fix).filter(|_| !self.is_stale) {
            self.replace_other(code);
        }
    }

    /// Moves each breakpoint to the line on which the engine says that it stands.
    pub(super) fn place_breakpoints(&mut self) {
        let is_about_them =
            self.answered.as_ref().is_some_and(|it| it.breakpoints.lines == self.link.breakpoints);
        if let Some(screen) = self.screen()
            && is_about_them
            && screen.breakpoints != self.link.breakpoints
        {
            let lines = screen.breakpoints.clone();
            self.amend(|link| link.breakpoints = lines);
        }
    }

    pub(super) fn warn_of_storage(&mut self) {
        if !std::mem::replace(&mut self.has_warned_of_storage, true) {
            let warning = "This browser’s storage is blocked or full, so your draft will not survive \
                           a reload. Share makes a link that keeps it.";
            self.notice = Some(Notice::Trouble(warning.into()));
        }
    }

    pub(super) fn offer_link(&mut self) {
        let message = "This frame may not open a new tab. Copy the link, and open it yourself.";
        self.notice = Some(Notice::Refusal { message, link: Rc::new(self.link_to_share()) });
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

    fn start_draft(&mut self) -> u64 {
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

/// A larger budget is the same run.
fn have_same_run(one: &Link, other: &Link) -> bool {
    one.job == Job { steps: one.job.steps, ..other.job.clone() }
}

fn fixed(code: &str, fix: &Fix) -> Option<String> {
    let mut result = String::new();
    let mut copied = 0;
    for edit in &fix.edits {
        result += code.get(copied..edit.span.start as usize)?;
        result += &edit.replacement;
        copied = edit.span.end as usize;
    }
    Some(result + code.get(copied..)?)
}
