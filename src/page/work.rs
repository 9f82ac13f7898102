//! Practice in Tree: the goal that is selected, what is typed for it, and the edits on their way to the engine.
//!
//! The tree itself is `Link::work`. The page never looks inside that text: the engine gives it back after each edit.

use super::{Model, Move};
use crate::engine::protocol::{Answer, Blank, Edit, Field, Question, View, WorkQuery, WorkView};
use crate::link::Tab;

/// So many edits can be undone.
const MOST_UNDONE: usize = 100;

const NOTHING_TYPED: &str = "There is nothing new to check. For a state that does not change, type `same`.";

#[derive(Clone, Default)]
pub struct WorkState {
    /// `None` leaves it to the engine.
    selected: Option<usize>,
    /// What has been typed and not yet checked.
    typed: Vec<(Blank, String)>,
    /// The first is being asked. Each applies to the work that the one before it leaves.
    edits: Vec<Edit>,
    /// The work before each of the latest edits.
    earlier: Vec<WorkQuery>,
    /// Why the latest edit was refused.
    pub complaint: String,
    /// Rises whenever the focus should go to the selected goal's controls.
    pub focus_moves: u32,
}

#[derive(Clone)]
pub enum WorkAction {
    Select(usize),
    Type(Blank, String),
    /// Puts what is typed into the tree.
    Check,
    Edit(Edit),
    Undo,
    StartAgain,
}

impl WorkState {
    pub fn can_undo(&self) -> bool {
        !self.earlier.is_empty()
    }

    /// `None` if the box still holds what the engine has put there.
    pub fn typed_in(&self, field: &Field) -> Option<&str> {
        self.typed.iter().find(|(blank, _)| *blank == field.blank).map(|(_, text)| text.as_str())
    }

    /// A text is not lost for want of Enter. Tells whether there was one.
    fn enter_what_is_typed(&mut self) -> bool {
        let is_new = !self.typed.is_empty() && self.edits.is_empty();
        if is_new {
            self.edits.push(Edit::Fill(self.typed.clone()));
        }
        is_new
    }
}

impl Model {
    pub fn is_building_tree(&self) -> bool {
        self.modes.is_practising && self.link.view == Tab::Tree
    }

    /// The tree that was last drawn. It stays while an edit to the program is checked, against flicker.
    pub fn work_view(&self) -> Option<&WorkView> {
        match &self.last_drawn().1?.view {
            View::Work(view) if self.is_building_tree() => Some(view),
            _ => None,
        }
    }

    pub(super) fn work_query(&self) -> WorkQuery {
        WorkQuery { work: self.link.work.clone(), selected: self.practice.tree.selected }
    }

    pub(super) fn edit_to_ask(&self) -> Option<Question> {
        Some(Question::Edit(self.query(), self.practice.tree.edits.first()?.clone()))
    }

    /// Work is of use only in Practice, and a draft does not keep that mode.
    pub(super) fn resume_work(&mut self) {
        self.modes.is_practising |= self.link.view == Tab::Tree && !self.link.work.is_empty();
    }

    pub(super) fn update_work(&mut self, action: WorkAction) {
        let (selected, state) = (self.selected_goal(), &mut self.practice.tree);
        state.complaint.clear();
        match action {
            WorkAction::Select(number) => {
                state.focus_moves += 1;
                self.go_to_goal(number);
            }
            WorkAction::Type(blank, text) => {
                state.typed.retain(|(own, _)| *own != blank);
                state.typed.push((blank, text));
            }
            WorkAction::Check if state.typed.is_empty() => state.complaint = NOTHING_TYPED.to_owned(),
            WorkAction::Check => state.edits.push(Edit::Fill(state.typed.clone())),
            WorkAction::Edit(edit) => {
                if state.enter_what_is_typed() {
                    state.edits.extend(selected.map(Edit::Select));
                }
                state.edits.push(edit);
            }
            WorkAction::Undo => {
                state.edits.clear();
                if let Some(earlier) = state.earlier.pop() {
                    self.show_work(earlier);
                }
            }
            WorkAction::StartAgain => {
                state.edits.clear();
                self.change_work(WorkQuery::default());
            }
        }
    }

    /// A tree that is being built has no steps, so the keys for those go from goal to goal.
    pub(super) fn move_among_goals(&mut self, movement: Move) {
        let Some(last) = self.work_view().map(|it| it.standings.len() - 1) else { return };
        let number = match (movement, self.selected_goal()) {
            (Move::Step, Some(number)) => number + 1,
            (Move::Back, Some(number)) => number.saturating_sub(1),
            (Move::Step | Move::Back | Move::Reset, _) => 0,
            _ => return,
        };
        self.go_to_goal(number.min(last));
    }

    pub(super) fn receive_edit(&mut self, question: &Question, answer: Answer) {
        let Question::Edit(query, edit) = question else { return };
        let state = &self.practice.tree;
        // It has been undone, or is about other work. If it is still wanted, it is asked again.
        if state.edits.first() != Some(edit) || query.view != self.view_query() {
            return;
        }
        self.practice.tree.edits.remove(0);
        match answer {
            Answer::Work(work) => self.change_work(work),
            Answer::Error(error) => {
                self.practice.tree.edits.clear();
                self.practice.tree.complaint = error.message;
            }
            _ => self.lose_worker("it answered another question"),
        }
    }

    fn selected_goal(&self) -> Option<usize> {
        self.practice.tree.selected.or_else(|| Some(self.work_view()?.selected.as_ref()?.number))
    }

    /// The edits that are under way are for the goal that was selected, so the move waits its turn.
    fn go_to_goal(&mut self, number: usize) {
        let state = &mut self.practice.tree;
        state.enter_what_is_typed();
        if state.edits.is_empty() {
            self.select(Some(number));
        } else {
            state.edits.push(Edit::Select(number));
        }
    }

    fn change_work(&mut self, work: WorkQuery) {
        let before = WorkQuery { selected: self.selected_goal(), ..self.work_query() };
        let earlier = &mut self.practice.tree.earlier;
        if before.work != work.work {
            earlier.drain(..earlier.len().saturating_sub(MOST_UNDONE - 1));
            earlier.push(before);
        }
        self.show_work(work);
    }

    fn show_work(&mut self, WorkQuery { work, selected }: WorkQuery) {
        self.amend(|link| link.work = work);
        self.select(selected);
        self.practice.tree.focus_moves += 1;
    }

    fn select(&mut self, number: Option<usize>) {
        let state = &mut self.practice.tree;
        (state.selected, state.typed, self.practice.hints_shown) = (number, Vec::new(), 0);
        state.complaint.clear();
    }
}
