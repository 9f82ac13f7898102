//! How the page is shown: its open menu, Present and Practice.

use super::{Model, Move, PracticeState};
use crate::link::Tab;
use crate::semantics::Choice;

#[derive(Clone, Copy, PartialEq)]
pub enum Menu {
    Examples,
    File,
    Drafts,
    Export,
    Options,
    Share,
    Help,
}

impl Model {
    /// Whether a newcomer has come with no link, and has not yet typed or taken a step.
    pub fn is_first_sight(&self) -> bool {
        self.openings == 1 && self.drafts.is_empty() && self.position() == 0 && self.link.view == Tab::Steps
    }

    pub fn tabs(&self) -> Vec<Tab> {
        let is_called_for = |tab: &Tab| match tab {
            _ if *tab == self.link.view => true,
            Tab::Outcomes => self.uses.choice,
            Tab::Check => self.link.job.rule_file.is_some(),
            _ => true,
        };
        Tab::ALL.iter().copied().filter(is_called_for).collect()
    }

    pub(super) fn toggle_menu(&mut self, menu: Menu) {
        self.menu = (self.menu != Some(menu)).then_some(menu);
    }

    pub(super) fn present(&mut self, is_presenting: bool) {
        (self.modes.is_presenting, self.menu) = (is_presenting, None);
        self.update_address();
    }

    pub(super) fn toggle_practice(&mut self) {
        self.modes.is_practising = !self.modes.is_practising;
        self.practice = PracticeState::default();
        // Tree in Practice is another view, and the answer must not stay in sight as its exercise.
        if self.link.view == Tab::Tree {
            self.halt();
            self.forget_answers();
        }
        self.update_address();
    }

    /// Ends the latest thing that was begun.
    pub(super) fn escape(&mut self) {
        if self.menu.is_some() {
            self.menu = None;
        } else if self.modes.is_presenting && !self.is_under_way() {
            self.present(false);
        } else {
            self.travel(Move::Stop);
        }
    }
}
