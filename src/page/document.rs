//! Changing what is open, and keeping it in its draft or in a link.

use std::rc::Rc;

use super::{Draft, Model, Notice};
use crate::engine::protocol::{Job, Target};
use crate::link::{Link, Modes, Tab};
use crate::syntax::Fix;

impl Model {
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
