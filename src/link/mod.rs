//! Share links: what the page has open, as the fragment of an address. Knows nothing of browsers.
//!
//! `docs/page.md` describes the formats. A link that opens today must open for ever.

mod fields;
mod fragment;
#[cfg(test)]
mod tests;

use std::fmt;

use crate::engine::protocol::{Job, MOST_CHOICES, Semantics, Target};
use crate::number::with_commas;
use crate::semantics::Choice;

/// Of links and drafts alike.
pub const LATEST_VERSION: u64 = 2;

#[derive(Clone, Debug, PartialEq)]
pub struct Link {
    /// `job.semantics` is not carried: `view` and `style` say which semantics is shown.
    pub job: Job,
    /// A rule file that is kept while a built-in set is in use.
    pub rules_set_aside: Option<String>,
    pub view: Tab,
    /// The place in that view. `None` is the start.
    pub step: Option<Target>,
    /// Whether long statements and states get names.
    pub names: bool,
    pub style: Style,
    /// AM code that Machine runs in place of the compiled program.
    pub own_code: Option<String>,
    /// The a, y and a₀ of a[y ↦ a₀] in Syntax.
    pub expression: String,
    pub variable: String,
    pub replacement: String,
    /// The second program of Compare.
    pub other: String,
    /// The tree that is being built in Practice. Only the engine reads it.
    pub work: String,
    /// The lines that Run stops at, counted from 1.
    pub breakpoints: Vec<u32>,
    pub modes: Modes,
}

/// How the page shows what is open. Links carry these, and drafts do not.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Modes {
    pub is_embedded: bool,
    pub is_read_only: bool,
    pub is_practising: bool,
    pub is_presenting: bool,
}

impl Link {
    /// Opens the tab that shows `job.semantics`.
    pub fn from_job(job: Job) -> Link {
        let (view, style) = match job.semantics {
            Semantics::Small => (Tab::Steps, Style::Direct),
            Semantics::Big => (Tab::Tree, Style::Direct),
            Semantics::Denotational => (Tab::Meaning, Style::Direct),
            Semantics::Continuation => (Tab::Meaning, Style::Continuation),
            Semantics::Machine => (Tab::Machine, Style::Direct),
        };
        Link {
            job: Job { semantics: Semantics::default(), ..job },
            rules_set_aside: None,
            view,
            step: None,
            names: true,
            style,
            own_code: None,
            expression: String::new(),
            variable: String::new(),
            replacement: String::new(),
            other: String::new(),
            work: String::new(),
            breakpoints: Vec::new(),
            modes: Modes::default(),
        }
    }

    /// Whether the two have the same programs and the same rule file.
    pub fn has_same_text(&self, other: &Link) -> bool {
        (&self.job.code, &self.job.rule_file) == (&other.job.code, &other.job.rule_file)
            && (&self.own_code, &self.other) == (&other.own_code, &other.other)
    }

    /// The earliest format that holds it. A page ignores unknown fields, but refuses a version later than its own.
    pub fn version(&self) -> u64 {
        // An earlier page has no Practice in Tree, and would show the answer in its place.
        let is_tree_to_build = !self.work.is_empty() || (self.view == Tab::Tree && self.modes.is_practising);
        if self.job.rule_file.is_some() || is_tree_to_build || self.view == Tab::Check { 2 } else { 1 }
    }
}

impl Default for Link {
    fn default() -> Link {
        Link::from_job(Job::default())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tab {
    Steps,
    Tree,
    Meaning,
    Machine,
    Proof,
    Compare,
    Syntax,
    Outcomes,
    Check,
}

impl Choice for Tab {
    const ALL: &[Tab] = &[
        Tab::Steps,
        Tab::Tree,
        Tab::Meaning,
        Tab::Machine,
        Tab::Proof,
        Tab::Compare,
        Tab::Syntax,
        Tab::Outcomes,
        Tab::Check,
    ];

    fn name(self) -> &'static str {
        match self {
            Tab::Steps => "steps",
            Tab::Tree => "tree",
            Tab::Meaning => "meaning",
            Tab::Machine => "machine",
            Tab::Proof => "proof",
            Tab::Compare => "compare",
            Tab::Syntax => "syntax",
            Tab::Outcomes => "outcomes",
            Tab::Check => "check",
        }
    }
}

/// Which denotational semantics Meaning shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    Direct,
    Continuation,
}

impl Choice for Style {
    const ALL: &[Style] = &[Style::Direct, Style::Continuation];

    fn name(self) -> &'static str {
        match self {
            Style::Direct => "direct",
            Style::Continuation => "continuation",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum LinkError {
    Damaged,
    CutShort,
    TooLarge,
    TooManyChoices,
    LaterVersion,
    NoProgram,
    /// The field of that name has a value that it cannot take.
    BadField(String),
}

impl fmt::Display for LinkError {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            LinkError::Damaged => write!(out, "This link is damaged, so it cannot be opened."),
            LinkError::CutShort => {
                write!(out, "This link is damaged: it seems to be cut short. Was all of it copied?")
            }
            LinkError::TooLarge => write!(out, "This link holds more than the limit of 1 MB."),
            LinkError::TooManyChoices => {
                write!(
                    out,
                    "This link holds more than the limit of {} choices.",
                    with_commas(MOST_CHOICES as u64)
                )
            }
            LinkError::LaterVersion => write!(out, "This link was made by a later version of Meanwhile."),
            LinkError::NoProgram => write!(out, "This link is damaged: it has no `code` field."),
            LinkError::BadField(name) => {
                write!(out, "This link is damaged: the value of its `{name}` field is not understood.")
            }
        }
    }
}

impl std::error::Error for LinkError {}
