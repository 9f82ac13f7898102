//! What the views have worked out about a job, and would take long to work out again at every step.

use std::rc::Rc;

use super::meaning::Approximations;
use super::scope_results::scope_results;
use crate::engine::claims::Comparison;
use crate::engine::protocol::{MeaningQuery, Plot, ScopeResult};
use crate::engine::runs::Runs;
use crate::engine::runs::explorations;
use crate::engine::runs::outcome_sets::OutcomeSets;
use crate::engine::runs::prepared::Prepared;
use crate::rules::exploration::{Bounds, Exploration, Paths, Trees};
use crate::semantics::Semantics;
use crate::syntax::{Diagnostic, Variable};

/// What a plot is of: a run, a variable, and the last step.
type PlotKey = (Semantics, Variable, u64);

/// A semantics, and a budget.
type RunKey = (Semantics, u64);

/// Each keeps the latest result, with what it was made for.
pub struct Caches<'p> {
    prepared: &'p Prepared,
    approximations: Option<(MeaningQuery, Rc<Approximations<'p>>)>,
    comparison: Option<(String, Rc<Result<Comparison, Diagnostic>>)>,
    plot: Option<(PlotKey, Rc<Plot>)>,
    scopes: Option<(RunKey, Rc<Vec<ScopeResult>>)>,
    paths: Option<Paths<'p>>,
    trees: Option<Trees<'p>>,
    outcome_sets: Option<OutcomeSets<'p>>,
}

impl<'p> Caches<'p> {
    pub fn new(prepared: &'p Prepared) -> Self {
        Caches {
            prepared,
            approximations: None,
            comparison: None,
            plot: None,
            scopes: None,
            paths: None,
            trees: None,
            outcome_sets: None,
        }
    }

    pub fn approximations(&mut self, query: &MeaningQuery) -> Rc<Approximations<'p>> {
        latest(&mut self.approximations, query, || Approximations::new(self.prepared, query))
    }

    pub fn comparison(&mut self, other: &String) -> Rc<Result<Comparison, Diagnostic>> {
        latest(&mut self.comparison, other, || Comparison::new(self.prepared, other))
    }

    pub fn scope_results(&mut self, runs: &mut Runs, key: &RunKey) -> Rc<Vec<ScopeResult>> {
        latest(&mut self.scopes, key, || scope_results(runs, key.0, key.1))
    }

    /// Moving to and fro within the history leaves its plot as it is.
    pub fn plot(&mut self, key: &PlotKey, make: impl FnOnce() -> Plot) -> Rc<Plot> {
        latest(&mut self.plot, key, make)
    }

    /// The search within these bounds, as far as it has come.
    pub fn paths(&mut self, bounds: Bounds) -> &mut Paths<'p> {
        self.paths.take_if(|it| it.findings().bounds != bounds);
        self.paths.get_or_insert_with(|| explorations::paths(self.prepared, bounds))
    }

    pub fn trees(&mut self, bounds: Bounds) -> &mut Trees<'p> {
        self.trees.take_if(|it| it.findings().bounds != bounds);
        self.trees.get_or_insert_with(|| explorations::trees(self.prepared, bounds))
    }

    pub fn outcome_sets(&mut self) -> &mut OutcomeSets<'p> {
        self.outcome_sets.get_or_insert_with(|| OutcomeSets::new(self.prepared))
    }
}

/// What is kept for `key`, made afresh if it was for another.
fn latest<K: Clone + PartialEq, T>(
    kept: &mut Option<(K, Rc<T>)>,
    key: &K,
    make: impl FnOnce() -> T,
) -> Rc<T> {
    let entry = kept.take().filter(|(own, _)| own == key).unwrap_or_else(|| (key.clone(), Rc::new(make())));
    kept.insert(entry).1.clone()
}
