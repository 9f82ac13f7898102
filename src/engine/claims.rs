//! Checks triples and pairs of programs, and puts the findings into words.

use std::collections::BTreeMap;

use super::prepared::Prepared;
use super::protocol::{ClaimReport, ConditionReport, Culprit, Message, Refusal, Status, Verdict};
use crate::logic::equivalence::{Equivalence, compare};
use crate::logic::hoare::{Aim, Condition, Origin};
use crate::logic::prover::{Answer, to_smtlib};
use crate::logic::triple::Verification;
use crate::logic::{Fate, Finding};
use crate::notation::rules::laws;
use crate::notation::words::{capitalised, counted, quote};
use crate::order::{gather, sort_by_key};
use crate::semantics::{Extension, Extensions, State};
use crate::syntax::{Diagnostic, Parsed, Span, Statement, Variables, parse_program};

/// A second program, compared with the prepared one.
pub struct Comparison {
    pub other: Parsed,
    pub variables: Variables,
    pub equivalence: Equivalence,
}

impl Comparison {
    /// The error is about the second program.
    pub fn new(prepared: &Prepared, other: &str) -> Result<Comparison, Diagnostic> {
        let mut variables = prepared.variables.clone();
        let other = parse_program(other, &mut variables)?;
        check_first_order(&Extensions::of(&other.program.body))
            .map_err(|(message, span)| Diagnostic::error(span, message))?;
        let equivalence = compare([&prepared.program.body, &other.program.body], &variables);
        Ok(Comparison { other, variables, equivalence })
    }

    pub fn summary(&self) -> String {
        match &self.equivalence.finding {
            Finding::Proved => {
                "Proved: from every state, both programs end in the same state or neither ends in one."
                    .to_owned()
            }
            Finding::Refuted((_, [Fate::Ends(one), Fate::Ends(other)])) => {
                let differs = |it: &_| one.read(it) != other.read(it);
                let values = self.variables.iter().find(differs).map(|it| {
                    let [one, other] = [one, other]
                        .map(|state| state.read(&it).map(crate::notation::value).unwrap_or_default());
                    format!("`{}` as {one} and the second as {other}", crate::notation::variable(it.name()))
                });
                format!("Refuted: from this state, the first program leaves {}.", values.unwrap_or_default())
            }
            Finding::Refuted((_, [first, second])) => {
                format!(
                    "Refuted: from this state, the first program {} and the second {}.",
                    in_words(first),
                    in_words(second)
                )
            }
            Finding::Unknown { states_tried } => {
                format!(
                    "Unknown: the laws give no proof, and no difference showed in {}.",
                    counted(*states_tried, "starting state")
                )
            }
        }
    }

    pub fn report(&self, prepared: &Prepared, other: &str) -> ClaimReport {
        let Equivalence { finding, laws: used } = &self.equivalence;
        let second = |it: &Diagnostic| {
            Message::at(other, it.span, format!("{}{}", super::protocol::IN_THE_OTHER, it.message))
        };
        let mut report = report_of(finding, self.summary(), &self.variables, prepared);
        report.warnings.extend(self.other.warnings.iter().map(second));
        report.laws = matches!(finding, Finding::Proved)
            .then(|| used.iter().map(|law| laws::name_and_statement(*law).0.to_owned()).collect());
        report
    }
}

/// Refuses a program that the logic has no rules for.
pub fn check_provable(prepared: &Prepared) -> Result<(), Refusal> {
    check_first_order(&prepared.extensions).map_err(|(message, span)| Refusal {
        message: message.to_owned(),
        culprit: Culprit::Program(span),
        switch: None,
    })
}

fn check_first_order(extensions: &Extensions) -> Result<(), (&'static str, Span)> {
    let message = "Proofs are about numbers alone, and do not cover functions or `let` in expressions.";
    extensions.first_use(Extension::Functions).map_or(Ok(()), |span| Err((message, span)))
}

pub const NO_CLAIM: &str = "There is no claim to check. Write `{P}` before the program and `{Q}` after it, or `[P]` and `[Q]` to claim also that it ends.";

pub fn verify(prepared: &Prepared) -> Result<ClaimReport, Refusal> {
    check_provable(prepared)?;
    let (source, end) = (prepared.source(), prepared.source().trim_end().len());
    let Some(verification) = prepared.verification() else {
        return Err(Refusal {
            message: NO_CLAIM.to_owned(),
            culprit: Culprit::Program(Span::new(end, end)),
            switch: None,
        });
    };
    let describe = |(condition, answer): &(Condition, Answer)| {
        let (line, column) = condition.place().line_and_column(source);
        let state = match answer {
            Answer::Invalid(model) => {
                Some(model.iter().map(|(name, value)| (name.to_string(), value.to_string())).collect())
            }
            _ => None,
        };
        let (description, formula) = (description(condition, source), condition.formula.to_string());
        ConditionReport {
            description,
            line,
            column,
            formula,
            status: status_of(answer),
            state,
            smtlib: to_smtlib(&condition.formula),
        }
    };
    let conditions = listing_order(verification)
        .into_iter()
        .map(|index| describe(&verification.conditions[index]))
        .collect();
    Ok(ClaimReport {
        conditions: Some(conditions),
        ..report_of(
            &verification.finding,
            triple_summary(verification, prepared),
            &prepared.variables,
            prepared,
        )
    })
}

/// The script for the condition that is listed under `number`.
pub fn smtlib(prepared: &Prepared, number: usize) -> String {
    let script = prepared.verification().and_then(|verification| {
        let index = *listing_order(verification).get(number.checked_sub(1)?)?;
        Some(to_smtlib(&verification.conditions[index].0.formula))
    });
    script.unwrap_or_default()
}

pub fn triple_summary(verification: &Verification, prepared: &Prepared) -> String {
    let states_tried = match &verification.finding {
        Finding::Proved if prepared.program.annotations.is_total => {
            return "Proved: from every state that meets the precondition, the program ends in one that meets the postcondition.".to_owned();
        }
        Finding::Proved => {
            return "Proved: if the program starts in a state that meets the precondition and ends, the postcondition holds.".to_owned();
        }
        Finding::Refuted((_, fate)) => {
            let what =
                if let Fate::Ends(_) = fate { "ends with the postcondition false" } else { in_words(fate) };
            return format!("Refuted: this state meets the precondition, and from it the program {what}.");
        }
        Finding::Unknown { states_tried } => *states_tried,
    };
    let line = |whole: &Statement| whole.span().line_and_column(prepared.source()).0;
    let mut unproved = listing_order(verification)
        .into_iter()
        .map(|index| status_of(&verification.conditions[index].1))
        .enumerate();
    let why = match (verification.loops_without_invariant.first(), verification.loops_without_variant.first())
    {
        _ if verification.is_too_large => {
            "the conditions grow too large to work with. Midconditions would cut them short".to_owned()
        }
        (Some(whole), _) => format!("the loop on line {} needs an invariant", line(whole)),
        (_, Some(whole)) => format!("the loop on line {} needs a variant", line(whole)),
        _ => match unproved
            .clone()
            .find(|(_, status)| *status == Status::Fails)
            .or(unproved.find(|(_, status)| *status == Status::Open))
        {
            Some((index, Status::Fails)) => {
                format!("condition {} fails, so these annotations do not prove the claim", index + 1)
            }
            Some((index, _)) => {
                format!("condition {} is open, as the prover could neither prove nor refute it", index + 1)
            }
            None => String::new(),
        },
    };
    format!("Unknown: {why}. No run broke the claim, in {} tried.", counted(states_tried, "starting state"))
}

/// The indices of the conditions, in the order in which a run would meet them.
pub fn listing_order(verification: &Verification) -> Vec<usize> {
    let mut order: Vec<_> = (0..verification.conditions.len()).collect();
    sort_by_key(&mut order, |index| match verification.conditions[*index].0.origin {
        Origin::Precondition => (0, 0),
        Origin::Test(whole) => (whole.start, 1),
        Origin::Body(whole) => (whole.start, 2),
        Origin::Exit(whole) => (whole.end, 0),
        Origin::Midcondition(span) => (span.start, 0),
    });
    order
}

pub fn description(condition: &Condition, source: &str) -> String {
    let line = |span: Span| span.line_and_column(source).0;
    let aim = match (condition.origin, condition.aim) {
        (Origin::Body(own), Aim::Invariant(whole)) if own == whole => {
            return "The body keeps the invariant".to_owned();
        }
        (Origin::Body(own), Aim::VariantIsLowered(whole)) if own == whole => {
            return "The body lowers the variant".to_owned();
        }
        (_, Aim::VariantIsNatural(_)) => {
            return "The variant is at least 0 whenever the body starts".to_owned();
        }
        (Origin::Precondition, Aim::Invariant(_)) => {
            return "The invariant holds when the loop is first reached".to_owned();
        }
        (_, Aim::Postcondition(_)) => "the postcondition holds at the end".to_owned(),
        (_, Aim::Midcondition(span)) => {
            format!("the assertion on line {} holds when it is reached", line(span))
        }
        (_, Aim::Invariant(whole)) => {
            format!("the invariant of the loop on line {} holds when that is reached", line(whole))
        }
        (_, Aim::VariantIsLowered(whole)) => {
            format!("the variant of the loop on line {} will have been lowered", line(whole))
        }
        (_, Aim::NotStuck(span)) => format!("{} does not divide by zero", quote(source, span)),
        (_, Aim::NotReached(span)) => {
            format!("{}, which has no handler, is not reached", quote(source, span))
        }
    };
    capitalised(&match condition.origin {
        Origin::Precondition => format!("given the precondition, {aim}"),
        Origin::Midcondition(span) => format!("given the assertion on line {}, {aim}", line(span)),
        Origin::Test(_) => format!("given the invariant, {aim}"),
        Origin::Body(whole) => {
            format!("from the start of the body of the loop on line {}, {aim}", line(whole))
        }
        Origin::Exit(whole) => format!("given the invariant and a false test on line {}, {aim}", line(whole)),
    })
}

pub fn status_of(answer: &Answer) -> Status {
    match answer {
        Answer::Valid => Status::Holds,
        Answer::Invalid(_) => Status::Fails,
        Answer::Unknown => Status::Open,
    }
}

pub fn verdict_of<T>(finding: &Finding<T>) -> Verdict {
    match finding {
        Finding::Proved => Verdict::Proved,
        Finding::Refuted(_) => Verdict::Refuted,
        Finding::Unknown { .. } => Verdict::Unknown,
    }
}

pub fn whole_state(state: &State, variables: &Variables) -> BTreeMap<String, String> {
    gather(variables.iter().filter_map(|it| Some((it.name().to_owned(), state.get(&it)?.to_string()))))
}

fn report_of<T>(
    finding: &Finding<(State, T)>,
    reason: String,
    variables: &Variables,
    prepared: &Prepared,
) -> ClaimReport {
    ClaimReport {
        verdict: verdict_of(finding),
        reason,
        counterexample: if let Finding::Refuted((state, _)) = finding {
            Some(whole_state(state, variables))
        } else {
            None
        },
        conditions: None,
        laws: None,
        states_tried: if let Finding::Unknown { states_tried } = finding {
            Some(*states_tried)
        } else {
            None
        },
        warnings: prepared.warnings(),
    }
}

fn in_words(fate: &Fate) -> &'static str {
    match fate {
        Fate::Ends(_) => "ends",
        Fate::Stuck => "gets stuck",
        Fate::Raised => "raises an exception that nothing handles",
        Fate::Loops => "provably never ends",
        Fate::Unknown => "runs on",
    }
}
