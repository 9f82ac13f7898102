//! One module for each view of a run. Each draws only what is in sight, however long the run.

pub mod assertions;
pub mod caches;
pub mod compare;
pub mod conclusion;
pub mod continuation;
mod graph;
pub mod history;
pub mod machine;
pub mod meaning;
pub mod practice;
pub mod proof;
pub mod steps;
mod substitution;
pub mod syntax;
pub mod tree;

use super::protocol::{RowsQuery, View, ViewQuery};
use super::runs::ending::Ending;
use super::runs::prepared::Prepared;
use super::runs::run::{Run, replay};
use crate::notation::rules::{Entry, Letters, Rulebook};
use crate::notation::{Schema, Writer, value};
use crate::number::with_commas;
use crate::semantics::{NumberedState, Semantics, State, Stepper};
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

/// The state at the current step, and the version that it had a step earlier.
#[derive(Clone)]
pub struct States {
    pub now: NumberedState,
    pub earlier_version: u64,
}

impl States {
    pub fn unchanged(now: NumberedState) -> States {
        States { now, earlier_version: u64::MAX }
    }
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

/// `None` for a view whose steps are not those of a run.
pub fn stepped_semantics(view: &ViewQuery) -> Option<Semantics> {
    semantics_of(view).filter(|it| *it != Semantics::Denotational)
}

/// `None` for a view that shows no run.
pub fn semantics_of(view: &ViewQuery) -> Option<Semantics> {
    match view {
        ViewQuery::Steps(_) | ViewQuery::Syntax(_) => Some(Semantics::Small),
        ViewQuery::Tree(_) => Some(Semantics::Big),
        ViewQuery::Meaning(_) => Some(Semantics::Denotational),
        ViewQuery::Continuation => Some(Semantics::Continuation),
        ViewQuery::Machine(_) => Some(Semantics::Machine),
        ViewQuery::Proof | ViewQuery::Compare(_) => None,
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
