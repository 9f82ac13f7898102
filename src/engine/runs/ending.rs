//! How a run ends, and the words for it.

use crate::engine::protocol::{Conclusion, Outcome};
use crate::notation::words::{capitalised, counted, predicate, quote};
use crate::number::with_commas;
use crate::semantics::{Cause, Halt};
use crate::syntax::Span;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Ending {
    Halt(Halt),
    /// The last configuration is the one after `earlier` steps again.
    Repeats {
        earlier: u64,
    },
    /// The budget is spent, and the loop with this test is proved never to be left.
    Endless {
        test: Span,
    },
    OutOfSteps,
}

impl Ending {
    /// `None` when a limit stopped the run.
    pub fn outcome(self) -> Option<Outcome> {
        Some(match self {
            Ending::Halt(Halt::Terminated) => Outcome::Terminated,
            Ending::Halt(Halt::Raised(_)) => Outcome::Raised,
            Ending::Halt(Halt::Fault(fault)) if fault.cause.is_limit() => return None,
            Ending::Halt(Halt::Fault(fault)) if fault.cause == Cause::Undecided => Outcome::Undecided,
            Ending::Halt(Halt::Fault(_) | Halt::Bottom) => Outcome::Stuck,
            Ending::Repeats { .. } | Ending::Endless { .. } => Outcome::Loops,
            Ending::OutOfSteps => Outcome::OutOfSteps,
        })
    }

    pub fn in_words(self) -> &'static str {
        self.outcome().map_or("stopped at a limit", Outcome::in_words)
    }

    /// The place that the ending is about, if there is one.
    pub fn span(self) -> Option<Span> {
        match self {
            Ending::Halt(Halt::Raised(span)) | Ending::Endless { test: span } => Some(span),
            Ending::Halt(Halt::Fault(fault)) => Some(fault.span),
            _ => None,
        }
    }

    /// Why the run ended so, as a clause. `None` if it terminated.
    pub fn reason(self, source: &str) -> Option<String> {
        Some(match self {
            Ending::Halt(Halt::Terminated) => return None,
            Ending::Halt(Halt::Raised(span)) => format!("nothing handles {}", quote(source, span)),
            Ending::Halt(Halt::Fault(fault)) if fault.cause == Cause::UnsetVariable => {
                format!("{} needs a value that was never set", quote(source, fault.span))
            }
            // The rules may have made something else of what stands there in the source.
            Ending::Halt(Halt::Fault(fault)) if fault.cause == Cause::NoRule => {
                format!("no rule applies at {}", quote(source, fault.span))
            }
            Ending::Halt(Halt::Fault(fault)) => {
                format!("{} {}", quote(source, fault.span), predicate(fault.cause))
            }
            Ending::Halt(Halt::Bottom) => "the meaning is undefined here".to_owned(),
            Ending::Endless { test } => {
                format!(
                    "the run never ends, as the loop’s body provably keeps {} true from here on",
                    quote(source, test)
                )
            }
            Ending::Repeats { earlier } => {
                format!(
                    "the configuration of step {} has come back, so the run never ends",
                    with_commas(earlier)
                )
            }
            Ending::OutOfSteps => {
                "the budget is spent, which says nothing of whether the run would end".to_owned()
            }
        })
    }

    /// `steps` is `None` in a view whose steps are not those of the run.
    pub fn conclusion(self, steps: Option<u64>, source: &str) -> Conclusion {
        let outcome = self.outcome();
        let name = capitalised(self.in_words());
        let place =
            self.span().map(|span| format!(" (line {})", span.line_and_column(source).0)).unwrap_or_default();
        let (reason, repeats) = match (self, steps) {
            (Ending::Repeats { .. }, None) => {
                (Some("a state comes back to a loop, so the run never ends".to_owned()), None)
            }
            (Ending::Repeats { earlier }, Some(_)) => (self.reason(source), Some(earlier)),
            _ => (self.reason(source), None),
        };
        let reason = reason.map(|reason| format!(": {reason}{place}")).unwrap_or_default();
        let after = steps.map(|steps| format!(" after {}", counted(steps, "step"))).unwrap_or_default();
        let awaits_input = matches!(self, Ending::Halt(Halt::Fault(fault)) if fault.cause == Cause::NoInput);
        Conclusion {
            outcome,
            sentence: format!("{name}{after}{reason}."),
            repeats,
            unset_reads: Vec::new(),
            awaits_input,
            near_misses: Vec::new(),
        }
    }
}

impl Outcome {
    pub fn in_words(self) -> &'static str {
        match self {
            Outcome::Terminated => "terminated",
            Outcome::Stuck => "stuck",
            Outcome::Raised => "raised",
            Outcome::Loops => "loops",
            Outcome::OutOfSteps => "out of steps",
            Outcome::Undecided => "undecided",
        }
    }
}
