//! Follows every path of a program that can choose, in slices and in bounded memory.
//!
//! | file | job |
//! |---|---|
//! | `paths` | small steps: the search, breadth first |
//! | `graph` | which configuration leads to which; shortest paths and cycles |
//! | `trees` | big steps: the results of all derivation trees |
//! | `packed`, `index` | a set of configurations that takes a few bytes for each |

mod graph;
mod index;
mod packed;
mod paths;
mod trees;

use std::rc::Rc;

pub use self::graph::Route;
use self::packed::PackedSet;
pub use self::paths::{MOST_REPLAYED, Paths};
pub use self::trees::Trees;
use super::{Configuration, Runaway};
use crate::semantics::{Fault, NumberedState, State, Unset};
use crate::syntax::Variable;

/// How far a search may go.
#[derive(Clone, Copy, PartialEq)]
pub struct Bounds {
    /// The most configurations to visit. In big steps they are the goals.
    pub configurations: u64,
    /// The most small steps on one path.
    pub steps: u64,
    pub bytes: usize,
}

/// Why a search has left something out.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cut {
    Configurations,
    Steps,
    Memory,
    /// It cannot be told how some path goes on: a value is symbolic, or past a limit.
    Unknown(Fault),
}

/// A search among all the runs of one semantics.
pub trait Exploration<'p> {
    /// Goes on until it is finished, or the fuel is spent.
    fn advance(&mut self, fuel: &mut u64);

    fn findings(&self) -> &Findings<'p>;
}

/// What a search has found so far.
pub struct Findings<'p> {
    pub bounds: Bounds,
    pub visited: u64,
    pub is_finished: bool,
    pub cut: Option<Cut>,
    /// The first of a user's rules that has led some path to a limit.
    pub runaway: Option<Runaway<'p>>,
    /// Whether some rule has offered any integer, of which only a range is tried.
    pub has_used_range: bool,
    /// Whether some run ends in an exception that nothing handles.
    pub can_raise: bool,
    variables: &'p [Variable],
    finals: PackedSet<'p>,
}

impl<'p> Findings<'p> {
    fn new(variables: &'p [Variable], bounds: Bounds) -> Self {
        Findings {
            bounds,
            visited: 0,
            is_finished: false,
            cut: None,
            runaway: None,
            has_used_range: false,
            can_raise: false,
            variables,
            finals: PackedSet::default(),
        }
    }

    /// Whether every run that the range allows has been followed.
    pub fn is_exhaustive(&self) -> bool {
        self.is_finished && self.cut.is_none()
    }

    pub fn final_count(&self) -> usize {
        self.finals.len()
    }

    /// They are numbered from 0, in the order in which they were found.
    pub fn final_state(&self, number: usize) -> Rc<NumberedState> {
        self.finals.get(number).state().clone()
    }

    pub fn has_same_finals(&self, other: &Findings<'p>) -> bool {
        self.final_count() == other.final_count() && self.final_beyond(other).is_none()
    }

    /// The first of its final states that the other lacks.
    pub fn final_beyond(&self, other: &Findings<'p>) -> Option<Rc<NumberedState>> {
        let mut union = other.finals.clone();
        let is_new = |number: &usize| union.add(self.finals.get(*number)) == other.final_count();
        (0..self.final_count()).find(is_new).map(|number| self.final_state(number))
    }

    /// Tells whether the state is new. Only its variables count, and not what has been read or printed.
    fn add_final(&mut self, state: &State) -> bool {
        let values = self.variables.iter().filter_map(|it| Some((it.clone(), state.get(it)?.clone())));
        let bare = NumberedState::new(State::new(Unset::default(), values));
        let known = self.finals.len();
        self.finals.add(Configuration::State(Rc::new(bare))) == known
    }

    /// `bytes` is what the search holds beside these findings.
    fn is_out_of_memory(&self, bytes: usize) -> bool {
        bytes.saturating_add(self.finals.bytes()) > self.bounds.bytes
    }

    fn stop(&mut self, cut: Cut) {
        (self.is_finished, self.cut) = (true, Some(cut));
    }
}
