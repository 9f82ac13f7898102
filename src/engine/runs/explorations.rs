//! The searches among all the runs of a job, their bounds, and the words for what they leave out.

use std::rc::Rc;

use super::ending::Ending;
use super::prepared::Prepared;
use crate::notation::words::{blame, counted};
use crate::rules::Configuration;
use crate::rules::exploration::{Bounds, Cut, Findings, Paths, Trees};
use crate::semantics::Halt;

/// The most memory that `explore` holds.
pub const MOST_BYTES: usize = 512 << 20;

/// The page's search has to end within seconds, and to fit a phone.
pub const IN_THE_PAGE: Bounds = Bounds { configurations: 500_000, steps: u64::MAX, bytes: 32 << 20 };

pub fn paths(prepared: &Prepared, bounds: Bounds) -> Paths<'_> {
    Paths::new(&prepared.rules, start(prepared), &prepared.vocabulary().variables, bounds)
}

pub fn trees(prepared: &Prepared, bounds: Bounds) -> Trees<'_> {
    Trees::new(&prepared.rules, start(prepared), &prepared.vocabulary().variables, bounds)
}

/// Why a search that is finished may have missed some outcome, as a sentence.
pub fn why_incomplete(findings: &Findings, prepared: &Prepared) -> Option<String> {
    let Bounds { configurations, steps, bytes } = findings.bounds;
    let why = match findings.cut {
        Some(Cut::Configurations) => {
            format!("it stopped at its limit of {}", counted(configurations, "configuration"))
        }
        Some(Cut::Steps) => format!("it followed no path further than {}", counted(steps, "step")),
        Some(Cut::Memory) => format!("it stopped at its limit of {} MB", bytes >> 20),
        Some(Cut::Unknown(fault)) => {
            format!("on some path, {}", Ending::Halt(Halt::Fault(fault)).reason(prepared.source())?)
        }
        None if findings.has_used_range => {
            "where any integer may be chosen, it tried only the range".to_owned()
        }
        None => return None,
    };
    let blamed = findings.runaway.map(|it| format!(" {}", blame(it))).unwrap_or_default();
    Some(format!("The search is not complete: {why}.{blamed}"))
}

fn start(prepared: &Prepared) -> Configuration<'_> {
    Configuration::Statement(prepared.program.body.clone(), Rc::new(prepared.initial.clone()))
}
