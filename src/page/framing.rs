//! Which part of each view is wanted: open rows, folds, roots, and what is pointed at.

use super::Model;
use crate::engine::protocol::{
    MachineQuery, MeaningQuery, RowsQuery, SyntaxNode, SyntaxQuery, TreeQuery, View, ViewQuery,
};
use crate::link::{Style, Tab};
use crate::syntax::Span;

#[derive(Clone, Default, PartialEq)]
pub struct Framing {
    steps: RowsQuery,
    machine: RowsQuery,
    folded: Vec<u64>,
    unfolded: Vec<u64>,
    /// The subtrees that have been drawn as the root, outermost first.
    pub tree_roots: Vec<u64>,
    pub syntax_roots: Vec<Span>,
    meaning: MeaningQuery,
    /// The properties in Check that the reader has opened or closed, by their places.
    pub toggled_properties: Vec<u64>,
}

#[derive(Clone)]
pub enum Reframe {
    ToggleRow(u64),
    /// Opens this row, and closes the others.
    ShowOnlyRow(u64),
    /// `None` returns to the current row.
    FirstRow(Option<u64>),
    Fold(u64),
    Unfold(u64),
    EnterSubtree(u64),
    EnterSyntax(Span),
    /// Back to the root before this one.
    Leave,
    Table(MeaningQuery),
    ToggleProperty(u64),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Pointer {
    /// At a byte of the source.
    Source(u32),
    /// At something in the view that stands for this part of the source.
    View(Span),
}

impl Framing {
    pub(super) fn follow_current_row(&mut self) {
        (self.steps.first, self.machine.first) = (None, None);
    }
}

impl Model {
    /// The part of the source to light up, both in the editor and in the view.
    pub fn pointed_span(&self) -> Option<Span> {
        self.span_at(self.pointer)
    }

    pub(super) fn span_at(&self, pointer: Option<Pointer>) -> Option<Span> {
        let view = &self.scene()?.view;
        let place = match pointer? {
            Pointer::View(span) => return Some(span),
            Pointer::Source(place) => place,
        };
        let mut spans = Vec::new();
        match view {
            View::Machine(machine) => spans.extend(machine.listing.iter().filter_map(|line| line.source)),
            View::Syntax(syntax) => collect_spans(&syntax.tree, &mut spans),
            _ => {}
        }
        spans.retain(|span| !span.is_empty() && span.start <= place && place <= span.end);
        spans.into_iter().min_by_key(|span| span.end - span.start)
    }

    pub(super) fn view_query(&self) -> ViewQuery {
        let (link, framing) = (&self.link, &self.framing);
        match (link.view, link.style) {
            (Tab::Steps, _) => ViewQuery::Steps(framing.steps.clone()),
            (Tab::Tree, _) if self.modes.is_practising => ViewQuery::Work(self.work_query()),
            (Tab::Tree, _) => ViewQuery::Tree(TreeQuery {
                root: framing.tree_roots.last().copied().unwrap_or(0),
                folded: framing.folded.clone(),
                unfolded: framing.unfolded.clone(),
            }),
            (Tab::Meaning, Style::Direct) => ViewQuery::Meaning(framing.meaning.clone()),
            (Tab::Meaning, Style::Continuation) => ViewQuery::Continuation,
            (Tab::Machine, _) => ViewQuery::Machine(MachineQuery {
                rows: framing.machine.clone(),
                own_code: link.own_code.clone(),
            }),
            (Tab::Outcomes, _) => ViewQuery::Outcomes,
            (Tab::Check, _) => ViewQuery::Check,
            (Tab::Proof, _) => ViewQuery::Proof,
            (Tab::Compare, _) => ViewQuery::Compare(link.other.clone()),
            (Tab::Syntax, _) => ViewQuery::Syntax(SyntaxQuery {
                root: framing.syntax_roots.last().copied(),
                expression: link.expression.clone(),
                variable: link.variable.clone(),
                replacement: link.replacement.clone(),
            }),
        }
    }

    pub(super) fn reframe(&mut self, change: Reframe) {
        // A click on a drawing that is on its way out names a part of another run.
        if self.is_stale {
            return;
        }
        self.pointer = None;
        let (view, framing) = (self.link.view, &mut self.framing);
        let rows = if view == Tab::Machine { &mut framing.machine } else { &mut framing.steps };
        match change {
            Reframe::ToggleRow(number) => {
                if !remove(&mut rows.opened, number) {
                    rows.opened.push(number);
                }
            }
            Reframe::ShowOnlyRow(number) => rows.opened = vec![number],
            Reframe::FirstRow(first) => rows.first = first,
            Reframe::Fold(id) => {
                remove(&mut framing.unfolded, id);
                framing.folded.push(id);
            }
            Reframe::Unfold(id) => {
                // Also asked for by name, or the engine might fold it again to save room.
                remove(&mut framing.folded, id);
                framing.unfolded.push(id);
            }
            Reframe::EnterSubtree(id) => framing.tree_roots.push(id),
            Reframe::EnterSyntax(span) => framing.syntax_roots.push(span),
            Reframe::Leave if view == Tab::Tree => _ = framing.tree_roots.pop(),
            Reframe::Leave => _ = framing.syntax_roots.pop(),
            Reframe::Table(table) => framing.meaning = table,
            Reframe::ToggleProperty(index) => {
                if !remove(&mut framing.toggled_properties, index) {
                    framing.toggled_properties.push(index);
                }
            }
        }
    }
}

/// Whether it was there.
fn remove(list: &mut Vec<u64>, item: u64) -> bool {
    let length = list.len();
    list.retain(|other| *other != item);
    list.len() < length
}

fn collect_spans(node: &SyntaxNode, spans: &mut Vec<Span>) {
    spans.push(node.span);
    node.children.iter().for_each(|child| collect_spans(child, spans));
}
