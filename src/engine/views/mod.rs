//! One module for each view of a run. Each draws only what is in sight, however long the run.

pub mod arrival;
pub mod assertions;
pub mod caches;
pub mod check;
pub mod compare;
pub mod conclusion;
pub mod continuation;
pub mod fork;
mod graph;
pub mod history;
mod justification;
mod law;
mod layers;
pub mod locals;
pub mod machine;
pub mod meaning;
pub mod outcomes;
pub mod practice;
pub mod proof;
pub mod scope_results;
pub mod steps;
mod substitution;
pub mod syntax;
pub mod tree;

use std::ops::RangeInclusive;

use self::arrival::Arrival;
use self::justification::shown_inferences;
use super::protocol::{RowsQuery, View, ViewQuery};
use super::runs::ending::Ending;
use super::runs::operational::Sequence;
use super::runs::prepared::Prepared;
use super::runs::run::{Run, replay};
use crate::notation::rules::{Entry, Letters, RuleWriter, Rulebook};
use crate::notation::{Schema, Writer, value};
use crate::number::with_commas;
use crate::rules::{Arrow, Bindings, Rule};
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

    /// Draws the rows with these numbers.
    pub fn rows<T>(
        run: &Run<M>,
        numbers: RangeInclusive<u64>,
        mut draw: impl FnMut(u64, &Self) -> T,
    ) -> Vec<T> {
        let first = *numbers.start();
        let mut moment = Moment::at(run, first);
        let mut rows = vec![draw(first, &moment)];
        for number in numbers.skip(1) {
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

impl<'p> Context<'p> {
    /// The rows that the query asks for: not too many, and none past the current step.
    pub fn row_numbers(&self, query: &RowsQuery) -> RangeInclusive<u64> {
        let latest_first = self.step.saturating_sub(self.rows - 1);
        let first = query.first.map_or(latest_first, |first| first.min(latest_first));
        first..=self.step.min(first + self.rows - 1)
    }

    /// All that goes with a view of a derivation sequence at its current step.
    fn describe(&mut self, view: View, arrival: &Arrival<'p>, run: &dyn Sequence<'p>) -> Drawing {
        let lines = arrival.by.iter().flat_map(shown_inferences);
        let in_use: Vec<_> =
            lines.filter_map(|line| line.rule.as_ref()).map(|(rule, it)| (*rule, &**it)).collect();
        Drawing {
            view,
            narration: self.narration(arrival.clause(self.prepared)),
            next: run.next_span_at(self.step),
            states: arrival.states(),
            schemata: self.rules_panel(arrival.arrow, &in_use),
        }
    }

    /// The Rules panel of an operational semantics, if it is open.
    fn rules_panel(&mut self, arrow: Arrow, in_use: &[(&Rule, &Bindings)]) -> Vec<Schema> {
        let (rules, writer) = (&self.prepared.rules, &mut self.writer);
        let schema = |rule: &Rule| {
            let bindings = in_use.iter().find(|(own, _)| std::ptr::eq(*own, rule)).map(|(_, it)| *it);
            RuleWriter::new(rule, rules, writer.style).schema(bindings, writer)
        };
        if self.wants_schemata { rules.listed(arrow).into_iter().map(schema).collect() } else { Vec::new() }
    }

    pub fn rulebook<R: Copy + PartialEq>(&self, entries: &'static [Entry<R>]) -> Rulebook<R> {
        Rulebook::new(entries, self.writer.style)
    }

    /// The Rules panel of a semantics that is code, if it is open.
    pub fn schemata<R: Copy + PartialEq>(
        &mut self,
        entries: &'static [Entry<R>],
        in_use: impl FnOnce(&mut Writer) -> Vec<(R, Letters)>,
    ) -> Vec<Schema> {
        if !self.wants_schemata {
            return Vec::new();
        }
        let in_use = in_use(&mut self.writer);
        self.rulebook(entries).schemata(&self.prepared.program.body, &self.prepared.extensions, &in_use)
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
        ViewQuery::Work(_)
        | ViewQuery::Outcomes
        | ViewQuery::Proof
        | ViewQuery::Compare(_)
        | ViewQuery::Check => None,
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
