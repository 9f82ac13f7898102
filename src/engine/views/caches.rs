//! What the views have worked out about a job, and would take long to work out again at every step.

use std::rc::Rc;

use super::history::PlotCache;
use super::meaning::Approximations;
use crate::engine::claims::Comparison;
use crate::engine::protocol::MeaningQuery;
use crate::engine::runs::prepared::Prepared;
use crate::syntax::Diagnostic;

/// Each keeps the latest result, with what it was made for.
pub struct Caches<'p> {
    prepared: &'p Prepared,
    approximations: Option<(MeaningQuery, Rc<Approximations<'p>>)>,
    comparison: Option<(String, Rc<Result<Comparison, Diagnostic>>)>,
    pub plot: PlotCache,
}

impl<'p> Caches<'p> {
    pub fn new(prepared: &'p Prepared) -> Self {
        Caches { prepared, approximations: None, comparison: None, plot: None }
    }

    pub fn approximations(&mut self, query: &MeaningQuery) -> Rc<Approximations<'p>> {
        latest(&mut self.approximations, query, || Approximations::new(self.prepared, query))
    }

    pub fn comparison(&mut self, other: &String) -> Rc<Result<Comparison, Diagnostic>> {
        latest(&mut self.comparison, other, || Comparison::new(self.prepared, other))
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
