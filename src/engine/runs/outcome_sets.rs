//! The agreement line of a program that can choose. It compares all the final states of small and big steps.

use super::own_agreement::{disagreement, quoted};
use super::prepared::Prepared;
use super::{SLICE, explorations};
use crate::engine::protocol::{Accord, Agreement, Semantics};
use crate::notation::words::counted;
use crate::rules::exploration::{Bounds, Cut, Exploration, Paths, Trees};

/// Nobody has asked for these searches, so they are short.
const SMALL_BOUNDS: Bounds = Bounds { configurations: 20_000, steps: u64::MAX, bytes: 16 << 20 };
/// A tree has goals for the parts of a statement too, and the same goal may wait in several places.
const BIG_BOUNDS: Bounds = Bounds { configurations: 100_000, ..SMALL_BOUNDS };
/// A single step may be long too, in a `protect`.
const MOST_FUEL: u64 = 100 * SLICE;

const TOO_MANY: &str = "There are too many configurations to compare the outcomes of small and big steps.";

pub struct OutcomeSets<'p> {
    prepared: &'p Prepared,
    small: Paths<'p>,
    big: Trees<'p>,
    fuel_left: u64,
}

impl<'p> OutcomeSets<'p> {
    pub fn new(prepared: &'p Prepared) -> Self {
        let small = explorations::paths(prepared, SMALL_BOUNDS);
        OutcomeSets { prepared, small, big: explorations::trees(prepared, BIG_BOUNDS), fuel_left: MOST_FUEL }
    }

    /// Does a slice of the work. The verdict is `Checking` until all of it is done.
    pub fn compare(&mut self, fuel: &mut u64) -> Agreement {
        if self.prepared.check_coverage(Semantics::Big).is_err() {
            return open(
                "Big steps cannot express `par`: a tree runs each part to its end, so nothing interleaves.",
            );
        }
        let before = *fuel;
        if self.fuel_left > 0 && self.small.findings().cut.is_none() {
            self.small.advance(fuel);
            if self.small.findings().is_exhaustive() && self.big.findings().cut.is_none() {
                self.big.advance(fuel);
            }
        }
        self.fuel_left = self.fuel_left.saturating_sub(before - *fuel);
        let (small, big) = (self.small.findings(), self.big.findings());
        match small.cut.or(big.cut) {
            Some(Cut::Unknown(_)) => {
                open("Some path cannot be followed to its end, so the outcomes are not compared.")
            }
            Some(_) => open(TOO_MANY),
            None if !big.is_finished && self.fuel_left == 0 => open(TOO_MANY),
            None if !big.is_finished => Agreement {
                verdict: Accord::Checking,
                sentence: "Following every path, to compare…".to_owned(),
            },
            None if small.has_same_finals(big) && small.can_raise == big.can_raise => self.agreement(),
            None if self.prepared.job.rule_file.is_some() => disagreement(&self.difference()),
            None => Agreement {
                verdict: Accord::Disagree,
                sentence: "Small and big steps have different outcomes. That is a fault in Meanwhile."
                    .to_owned(),
            },
        }
    }

    /// Something that one of the two can come to and the other cannot, as a clause.
    fn difference(&self) -> String {
        let (small, big) = (("small", self.small.findings()), ("big", self.big.findings()));
        for ((name, one), (other_name, other)) in [(small, big), (big, small)] {
            let end = match one.final_beyond(other) {
                Some(state) => quoted(&state, &self.prepared.vocabulary().variables, self.prepared),
                None if one.can_raise && !other.can_raise => "an exception".to_owned(),
                None => continue,
            };
            return format!("{name} steps can end in {end}, and {other_name} steps cannot");
        }
        "they have different outcomes".to_owned()
    }

    fn agreement(&self) -> Agreement {
        let findings = self.small.findings();
        let finals = match findings.final_count() {
            0 => "no final state".to_owned(),
            1 => "the same final state".to_owned(),
            count => format!("the same {}", counted(count as u64, "final state")),
        };
        let range = if findings.has_used_range { " within the range" } else { "" };
        let hidden = match (self.small.cycle.is_some(), self.small.can_stick) {
            (false, false) => "",
            (true, false) => " Big steps hide the branch that loops, since it has no tree.",
            (false, true) => " Big steps hide the branch that is stuck, since it has no tree.",
            (true, true) => " Big steps hide the branches that loop or are stuck, since they have no tree.",
        };
        let whose = if self.prepared.job.rule_file.is_some() { "your " } else { "" };
        let sentence =
            format!("Over all paths{range}, {whose}small and big steps agree: they have {finals}.{hidden}");
        Agreement { verdict: Accord::Agree, sentence }
    }
}

fn open(sentence: &str) -> Agreement {
    Agreement { verdict: Accord::Open, sentence: sentence.to_owned() }
}
