//! Whose history is open, and how far the reader has been.

use std::rc::Rc;

use super::Model;
use super::transport::TIMELINES;
use crate::engine::protocol::{Body, History, HistoryQuery, Screen};
use crate::link::{Style, Tab};

#[derive(Clone, Default)]
pub struct Tracing {
    /// `None` while no history is open.
    variable: Option<String>,
    /// The furthest step that has been shown and then left, on each timeline.
    furthest: [u64; TIMELINES],
    /// The latest history, which stays in view while a run works towards the next.
    latest: Option<Rc<History>>,
}

impl Model {
    /// Whether the view's steps are those of a run.
    pub fn can_have_history(&self) -> bool {
        !self.is_building_tree()
            && !matches!(
                (self.link.view, self.link.style),
                (Tab::Proof | Tab::Compare | Tab::Outcomes | Tab::Check, _) | (Tab::Meaning, Style::Direct)
            )
    }

    pub fn history(&self) -> Option<&Rc<History>> {
        self.tracing.latest.as_ref().filter(|_| self.tracing.variable.is_some() && self.can_have_history())
    }

    pub(super) fn history_query(&self) -> Option<HistoryQuery> {
        let variable = self.tracing.variable.clone()?;
        Some(HistoryQuery { variable, reach: self.tracing.furthest[self.timeline()] })
    }

    pub(super) fn open_history(&mut self, variable: Option<String>) {
        if variable.is_none() {
            self.tracing.latest = None;
        }
        self.tracing.variable = variable;
    }

    /// A text that does not parse leaves the history in view, so that it does not come and go with every key.
    pub(super) fn keep_history(&mut self, screen: &Screen) {
        if matches!(screen.body, Body::Ready(_)) {
            self.tracing.latest = screen.history.clone().map(Rc::new);
        }
    }

    /// Called as a step is left. A note on arrival would change the query, and cost a second answer.
    pub(super) fn note_visit(&mut self) {
        if let Some(position) = self.scene().filter(|_| self.has_arrived()).map(|scene| scene.position) {
            let furthest = &mut self.tracing.furthest[self.timeline()];
            *furthest = position.max(*furthest);
        }
    }

    pub(super) fn forget_visits(&mut self) {
        self.tracing.furthest = Default::default();
    }
}
