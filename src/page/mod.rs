//! All of the page's state, and its reducer. Knows nothing of browsers.
//!
//! The state decides one query, and only actions change it.

mod action;
mod answers;
mod check;
mod document;
mod draft;
mod framing;
mod history;
mod modes;
mod opening;
mod own_rules;
mod path;
mod practice;
#[cfg(test)]
mod tests;
mod transport;
mod visits;
mod work;

use std::rc::Rc;

pub use action::{Action, Setting};
pub use answers::{Handout, Ticket};
pub use draft::{Draft, has_same_work};
pub use framing::{Framing, Pointer, Reframe};
pub use modes::Menu;
pub use path::whole_number;
pub use practice::{Part, PracticeAction, PracticeState};
pub use transport::{Motion, Move, SPEEDS};
pub use visits::{Address, Bookmark, Revision};
pub use work::{WorkAction, WorkState};

use crate::engine::protocol::{Breakpoints, Query, Question, Scene, Screen, Uses};
use crate::link::{Link, Modes};

#[derive(Clone, Default)]
pub struct Model {
    // What is open. `opening.rs`, `document.rs` and `own_rules.rs` change these.
    pub link: Rc<Link>,
    /// How many things have been opened, so that half-typed input does not outlive its program.
    pub openings: u32,
    pub revision: Revision,
    /// What to watch in the open example.
    pub note: Option<&'static str>,
    pub file_names: FileNames,
    /// How many times the rules editor has been asked for since something was opened. Each time it takes the focus.
    pub calls_to_rules: u32,
    /// Kept so that a look at the compiled code does not cost what has been typed.
    pub typed_own_code: Option<String>,
    /// The link that belongs in the address bar.
    pub address: Option<Rc<Link>>,
    /// The latest first.
    pub drafts: Vec<Draft>,
    /// Where changes are saved. `None` for a link or an example whose text is untouched.
    draft_id: Option<u64>,
    /// For the next draft or visit.
    next_id: u64,
    /// The draft that a link or an example took the place of.
    displaced_draft_id: Option<u64>,
    has_warned_of_storage: bool,

    // What was open before. `visits.rs` changes these.
    visits: Vec<Rc<visits::Visit>>,
    /// While a counterexample of Check is open, the visit whose rules it refutes.
    pub checked_visit: Option<u64>,
    /// If so, the browser's history has an entry for what is open.
    pub was_opened_by_browser: bool,

    // How it is shown. `modes.rs` changes these.
    pub modes: Modes,
    pub menu: Option<Menu>,

    // Where the reader is. `transport.rs`, `path.rs`, `framing.rs` and `practice.rs` change these.
    places: transport::Places,
    pub motion: Motion,
    /// Where the latest Run is to stop. Every other move passes breakpoints by.
    stops: Breakpoints,
    /// Options that were chosen by key before their forks were in view.
    early_options: Vec<u32>,
    pub practice: PracticeState,
    speed: transport::SpeedIndex,
    pub framing: Framing,
    pub shows_schemata: bool,
    tracing: history::Tracing,
    pointer: Option<Pointer>,

    // What the engine has said. `answers.rs` changes these.
    /// Rises whenever the answers still to come have lost their use.
    pub generation: u32,
    screen: Option<Rc<Screen>>,
    /// The latest scene, which stays in view while a run works towards the next.
    scene: Option<Rc<Scene>>,
    /// Whether those two are about another text or view. They are then only kept against flicker.
    is_stale: bool,
    /// What the latest text that could be read has, so that controls do not come and go with every key.
    pub uses: Uses,
    /// The query that `screen` answers.
    answered: Option<Rc<Query>>,
    /// The query that Stop gave up on.
    abandoned: Option<Rc<Query>>,
    /// A question such as Format or Export, which is asked once and before the query.
    priority_question: Option<Rc<Question>>,
    /// Workers lost since the last complete answer.
    failures: u32,
    /// Why the latest of them was lost.
    failure_reason: String,
    pub handout: Option<Rc<Handout>>,
    pub notice: Option<Notice>,
}

/// Of the files that the program and the rules came from.
#[derive(Clone, Default)]
pub struct FileNames {
    pub program: Option<String>,
    pub rules: Option<String>,
}

/// Something that the page has to say about itself rather than about the program.
#[derive(Clone, Debug, PartialEq)]
pub enum Notice {
    /// Goes away by itself.
    Done(&'static str),
    Trouble(String),
    /// Says what the browser has refused to do with a link, and offers that to be copied by hand.
    Refusal {
        message: &'static str,
        link: Rc<Link>,
    },
}
