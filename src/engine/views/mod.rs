//! One module for each view of a run. Each draws only what is in sight, however long the run.

pub mod assertions;
pub mod compare;
pub mod continuation;
mod graph;
pub mod machine;
pub mod meaning;
pub mod proof;
pub mod steps;
mod substitution;
pub mod syntax;
pub mod tree;

use super::ending::Ending;
use super::prepared::Prepared;
use super::protocol::{RowsQuery, View};
use super::run::{Run, replay};
use super::screen::States;
use crate::notation::rules::{Entry, Letters, Rulebook};
use crate::notation::{Schema, Writer, value};
use crate::number::with_commas;
use crate::semantics::{State, Stepper};
use crate::syntax::{Span, Variable};

pub struct Context<'p> {
    pub prepared: &'p Prepared,
    /// The current step of the view's run.
    pub step: u64,
    /// Present if that step is the last.
    pub ending: Option<Ending>,
    /// The most rows that a sequence shows.
    pub rows: u64,
    pub writer: Writer<'p>,
    pub wants_schemata: bool,
}

pub struct Drawing {
    pub view: View,
    pub narration: String,
    pub next: Option<Span>,
    pub states: States,
    pub schemata: Vec<Schema>,
}

/// A configuration, with the one before it.
pub struct Moment<M> {
    pub before: Option<M>,
    pub now: M,
}

impl<M: Stepper> Moment<M> {
    pub fn at(run: &Run<M>, step: u64) -> Self {
        let before = step.checked_sub(1).map(|earlier| run.at(earlier));
        Moment { now: before.clone().map_or_else(|| run.at(0), |before| replay(before, 1)), before }
    }

    /// Draws the rows that the query asks for, at `most` so many and none past step `current`.
    pub fn rows<T>(
        run: &Run<M>,
        query: &RowsQuery,
        [current, most]: [u64; 2],
        mut draw: impl FnMut(u64, &Self) -> T,
    ) -> Vec<T> {
        let latest_first = current.saturating_sub(most - 1);
        let first = query.first.map_or(latest_first, |first| first.min(latest_first));
        let mut moment = Moment::at(run, first);
        let mut rows = vec![draw(first, &moment)];
        for number in first + 1..=current.min(first + most - 1) {
            moment = Moment { now: replay(moment.now.clone(), 1), before: Some(moment.now) };
            rows.push(draw(number, &moment));
        }
        rows
    }

    pub fn states(&self) -> States {
        States {
            now: self.now.state().clone(),
            earlier_version: self.before.as_ref().map_or(0, |it| it.state().version()),
        }
    }
}

impl Context<'_> {
    pub fn rulebook<R: Copy + PartialEq>(&self, entries: &'static [Entry<R>]) -> Rulebook<R> {
        Rulebook::new(entries, self.writer.style, self.prepared.job.strategy)
    }

    /// The Rules panel, if it is open.
    pub fn schemata<R: Copy + PartialEq>(
        &mut self,
        entries: &'static [Entry<R>],
        in_use: impl FnOnce(&mut Writer) -> Vec<(R, Letters)>,
    ) -> Vec<Schema> {
        if !self.wants_schemata {
            return Vec::new();
        }
        let in_use = in_use(&mut self.writer);
        self.rulebook(entries).schemata(&self.prepared.extensions, &in_use)
    }

    /// "Step 3: …", given what the latest step did.
    pub fn narration(&self, clause: Option<String>) -> String {
        format!(
            "Step {}: {}.",
            with_commas(self.step),
            clause.as_deref().unwrap_or("nothing has happened yet")
        )
    }
}

/// "`y` becomes 6"
pub fn becomes(variable: &Variable, after: &State, prepared: &Prepared) -> String {
    format!(
        "`{}` becomes {}",
        crate::notation::variable(variable.name()),
        after.get(variable).map(|it| prepared.vocabulary().alphabet.respell(value(it))).unwrap_or_default()
    )
}

/// `sorted` is in the order of names, as the syntax tree gives its variables.
fn is_among(variable: &Variable, sorted: &[Variable]) -> bool {
    sorted.binary_search_by(|other| other.name().cmp(variable.name())).is_ok()
}
