//! A prepared job, together with all that has been worked out about it.

use super::protocol::{Query, Scene};
use super::runs::Runs;
use super::runs::breakpoints::Search;
use super::runs::prepared::Prepared;
use super::views::States;
use super::views::caches::Caches;

// Configurations point into the program, so the two are kept in one cell.
self_cell::self_cell!(
    pub struct Session {
        owner: Prepared,
        #[not_covariant]
        dependent: Progress,
    }
);

/// What is kept from one request to the next.
pub struct Progress<'p> {
    pub runs: Runs<'p>,
    pub caches: Caches<'p>,
    /// The latest search for a step to stop at.
    pub search: Option<Search<'p>>,
    /// A scene that lacks only its agreement line, which may take many slices more.
    pub awaiting_agreement: Option<(Query, Box<Scene>, States)>,
}

impl Session {
    pub fn start(prepared: Prepared) -> Session {
        Session::new(prepared, |prepared| Progress {
            runs: Runs::new(prepared),
            caches: Caches::new(prepared),
            search: None,
            awaiting_agreement: None,
        })
    }

    pub fn with_progress<T>(&mut self, action: impl FnOnce(&mut Progress) -> T) -> T {
        self.with_dependent_mut(|_, progress| action(progress))
    }

    pub fn with_runs<T>(&mut self, action: impl FnOnce(&mut Runs) -> T) -> T {
        self.with_progress(|progress| action(&mut progress.runs))
    }
}
