//! The answers that scripts and the command line get.

use super::claims::whole_state;
use super::protocol::{Culprit, Job, Message, Refusal, RunReport, TracedConfiguration};
use super::runs::ending::Ending;
use super::runs::run::{Run, Timeline, replay};
use super::session::Session;
use crate::notation::rules::{Rulebook, machine, small_step};
use crate::notation::{Formula, Style};
use crate::semantics::small_step::Phrase;
use crate::semantics::{RuleSet, Semantics, Stepper};
use crate::syntax::Span;

/// Roughly how much text one answer about a trace holds.
const TRACE_BYTES: usize = 1 << 20;

pub fn run(session: &mut Session, job: &Job) -> Result<RunReport, Refusal> {
    session.with_runs(|runs| {
        let prepared = runs.prepared;
        prepared.check_coverage(job.semantics)?;
        let timeline = runs.advance(job.semantics, job.steps, job.steps, &mut { u64::MAX });
        let (steps, ending) = timeline.ending(job.steps).unwrap_or((timeline.length(), Ending::OutOfSteps));
        let span = ending.span().unwrap_or_default();
        let reason = ending.reason(&job.code);
        let Some(outcome) = ending.outcome() else {
            return Err(Refusal {
                message: format!("The run stops, because {}.", reason.unwrap_or_default()),
                culprit: Culprit::Program(span),
                switch: None,
            });
        };
        Ok(RunReport {
            outcome,
            reason: reason.map(|reason| Message::at(&job.code, span, reason)),
            state: whole_state(&timeline.outer_state_at(steps), &prepared.variables),
            steps,
            warnings: prepared.warnings(),
        })
    })
}

/// Some configurations of the derivation sequence, from step `first`. None once it is over.
pub fn trace(session: &mut Session, job: &Job, first: u64) -> Result<Vec<TracedConfiguration>, Refusal> {
    session.with_runs(|runs| {
        let prepared = runs.prepared;
        prepared.check_coverage(job.semantics)?;
        let bare = |name: Formula| name.to_string().trim_matches(['[', ']']).to_owned();
        match job.semantics {
            Semantics::Small => {
                let style = Style::of(job.rules);
                let rulebook = Rulebook::new(small_step::RULES, style, job.strategy);
                Ok(window(runs.small(), job.steps, first, |before, now| {
                    let configuration = now.configuration();
                    let rules = before.map(|it| it.next_rules()).unwrap_or_default();
                    TracedConfiguration {
                        statement: match &configuration.phrase {
                            Some(Phrase::Statement(statement)) => Some(statement.to_text(style.dialect)),
                            _ => None,
                        },
                        stack: None,
                        state: whole_state(&configuration.state, &prepared.variables),
                        rules: rules.into_iter().rev().map(|rule| bare(rulebook.name(rule))).collect(),
                    }
                }))
            }
            Semantics::Machine => {
                let rulebook = Rulebook::new(machine::RULES, Style::of(RuleSet::Book), job.strategy);
                Ok(window(runs.machine(), job.steps, first, |before, now| TracedConfiguration {
                    statement: Some(now.remaining_code()),
                    stack: Some(now.stack().map(|value| value.to_string()).collect()),
                    state: whole_state(now.state(), &prepared.variables),
                    rules: before.map(|it| bare(rulebook.name(it.next_rule()))).into_iter().collect(),
                }))
            }
            _ => Err(Refusal {
                message: "Only the `small` and `machine` semantics have a derivation sequence to trace."
                    .to_owned(),
                culprit: Culprit::Program(Span::default()),
                switch: None,
            }),
        }
    })
}

pub fn compile(session: &mut Session) -> Result<String, Refusal> {
    let prepared = session.borrow_owner();
    prepared.check_coverage(Semantics::Machine)?;
    Ok(crate::semantics::machine::Written(prepared.code()).to_string())
}

fn window<M: Stepper>(
    run: &mut Run<M>,
    budget: u64,
    first: u64,
    describe: impl Fn(Option<&M>, &M) -> TracedConfiguration,
) -> Vec<TracedConfiguration> {
    run.advance(budget, &mut { u64::MAX });
    let last = run.length().min(budget);
    let mut before = first.checked_sub(1).map(|step| run.at(step));
    let (mut configurations, mut bytes) = (Vec::new(), 0);
    for _ in first..=last {
        let now = before.clone().map_or_else(|| run.at(0), |before| replay(before, 1));
        let traced = describe(before.as_ref(), &now);
        bytes += 100 + traced.statement.as_ref().map_or(0, String::len) + now.state().weight();
        configurations.push(traced);
        before = Some(now);
        if bytes > TRACE_BYTES {
            break;
        }
    }
    configurations
}
