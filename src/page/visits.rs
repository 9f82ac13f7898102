//! The way back to what was open before, for undo and for the browser's Back, Forward and Reload.
//!
//! A visit lasts from opening a link, an example, a file or a draft until something else is opened.

use std::rc::Rc;

use super::{FileNames, Model, Notice};
use crate::engine::protocol::Target;
use crate::link::{Link, LinkError, Modes};
use crate::semantics::Choice;

/// An entry of the browser's history.
#[derive(Clone, Debug)]
pub struct Address {
    pub link: Result<Option<Link>, LinkError>,
    /// Only an entry that the whole page has written has one.
    pub bookmark: Option<Bookmark>,
}

/// What brings the visitor back to the same place, beyond what the link says.
#[derive(Clone, Debug, PartialEq)]
pub struct Bookmark {
    pub visit: u64,
    /// By the id that it has in storage.
    pub draft: Option<u64>,
    /// Fields of a link, such as `view=tree&style=direct&step=3`.
    pub place: String,
}

/// Tells an editor when to take its text from the model.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Revision {
    /// The id of the current visit.
    pub visit: u64,
    /// How many times a program was changed other than by typing.
    pub count: u32,
}

/// A visit as it was left.
pub struct Visit {
    id: u64,
    /// With its step and its modes.
    link: Link,
    address: Option<Rc<Link>>,
    draft_id: Option<u64>,
    was_saved: bool,
    displaced_draft_id: Option<u64>,
    note: Option<&'static str>,
    file_names: FileNames,
    typed_own_code: Option<String>,
}

impl Model {
    /// The view and the step, as fields of a link. `None` on the way to the end of a run, which may have none.
    pub fn place_to_keep(&self) -> Option<String> {
        let step = match self.step_to_keep()? {
            Target::Step(step) => step.to_string(),
            Target::End => "end".into(),
        };
        Some(format!("view={}&style={}&step={step}", self.link.view.name(), self.link.style.name()))
    }

    /// Opens what the browser has gone to.
    pub(super) fn follow_address(&mut self, Address { link, bookmark }: Address) {
        match (link, bookmark) {
            (Err(error), _) => self.notice = Some(Notice::Trouble(error.to_string())),
            (_, Some(bookmark)) if self.has_visited(bookmark.visit) => self.return_to_visit(bookmark.visit),
            (Ok(link), Some(bookmark)) if !self.modes.is_embedded => self.follow_bookmark(link, &bookmark),
            (Ok(Some(link)), _) => self.open_link(link),
            (Ok(None), _) => {
                if let (None, Some(id)) = (self.draft_id, self.way_back()) {
                    self.return_to_draft(id);
                }
            }
        }
        self.was_opened_by_browser = true;
    }

    /// Call it before anything of what is open changes.
    pub(super) fn begin_visit(&mut self) {
        let visit = Visit {
            id: self.revision.visit,
            link: Link { step: self.step_to_keep(), modes: self.modes, ..Link::clone(&self.link) },
            address: self.address.clone(),
            draft_id: self.draft_id,
            was_saved: self.open_draft().is_some(),
            displaced_draft_id: self.displaced_draft_id,
            note: self.note,
            file_names: self.file_names.clone(),
            typed_own_code: self.typed_own_code.clone(),
        };
        self.visits.retain(|earlier| earlier.id != visit.id);
        self.visits.push(Rc::new(visit));
        self.revision.visit = self.new_id();
        self.was_opened_by_browser = false;
    }

    pub(super) fn return_to_visit(&mut self, id: u64) {
        let is_elsewhere = id != self.revision.visit;
        let Some(visit) = self.visits.iter().find(|visit| is_elsewhere && visit.id == id).cloned() else {
            return;
        };
        // The rules may have been mended beside the counterexample, and that work comes along.
        let mended = (self.checked_visit == Some(id)).then(|| self.link.job.rule_file.clone());
        self.begin_visit();
        self.revision.visit = id;

        // A later visit may have changed the draft, and the older version must not be written over that.
        let draft = self.drafts.iter().find(|draft| Some(draft.id) == visit.draft_id);
        let is_discarded = visit.was_saved && draft.is_none();
        let link = match draft.map(|draft| Link::clone(&draft.link)) {
            Some(latest) if latest.job != visit.link.job => latest,
            Some(latest) => {
                Link { step: visit.link.step.filter(|_| latest.view == visit.link.view), ..latest }
            }
            None => visit.link.clone(),
        };
        self.open(link);
        self.modes = Modes { is_presenting: self.modes.is_presenting, ..visit.link.modes };
        (self.note, self.file_names) = (visit.note, visit.file_names.clone());
        self.typed_own_code = self.link.own_code.clone().or(visit.typed_own_code.clone());

        if visit.draft_id.is_some() && !is_discarded {
            (self.draft_id, self.displaced_draft_id) = (visit.draft_id, visit.displaced_draft_id);
            self.address = None;
        } else {
            self.leave_draft();
            let address = visit.address.as_deref().unwrap_or(&visit.link).clone();
            self.address = Some(Rc::new(Link { modes: self.modes, ..address }));
        }
        if let Some(rules) = mended {
            self.amend(|link| link.job.rule_file = rules);
        }
    }

    /// For an entry of the browser's history that was made before the page was last loaded.
    fn follow_bookmark(&mut self, link: Option<Link>, bookmark: &Bookmark) {
        let draft_id = bookmark.draft.filter(|id| self.drafts.iter().any(|draft| draft.id == *id));
        if let Some(id) = draft_id {
            self.return_to_draft(id);
        }
        match (link, bookmark.draft) {
            (Some(link), _) => self.open_link(link),
            (None, None) => self.open_first_program(),
            // The step is that of a draft that is gone.
            (None, Some(_)) if draft_id.is_none() => return self.open_latest_draft(),
            (None, Some(_)) => {}
        }
        if let Ok(Link { view, style, step: Some(step), .. }) = Link::default().with_settings(&bookmark.place)
        {
            let link = Rc::make_mut(&mut self.link);
            (link.view, link.style) = (view, style);
            self.go_to(step);
        }
    }

    fn has_visited(&self, id: u64) -> bool {
        id == self.revision.visit || self.visits.iter().any(|visit| visit.id == id)
    }

    fn step_to_keep(&self) -> Option<Target> {
        match self.place() {
            Target::Step(_) => Some(Target::Step(self.position())),
            Target::End => self.has_arrived().then_some(Target::End),
        }
    }
}
