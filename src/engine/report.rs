//! The answers that scripts and the command line get.

use super::claims::whole_state;
use super::protocol::{Culprit, Job, Message, Outcome, Refusal, RunReport, TracedConfiguration};
use super::runs::dead_end::runaway;
use super::runs::ending::Ending;
use super::runs::prepared::Prepared;
use super::session::Session;
use super::views::arrival::Arrival;
use super::views::conclusion::near_misses;
use crate::notation::words::blame;
use crate::notation::{Style, Writer};
use crate::rules::{Arrow, Configuration, NextStep};
use crate::semantics::Semantics;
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
        let last = timeline.outer_state_at(steps);
        let Some(outcome) = ending.outcome() else {
            let blamed = runaway(runs, job.semantics, (steps, ending)).map(|it| format!(" {}", blame(it)));
            return Err(Refusal {
                message: format!(
                    "The run stops, because {}.{}",
                    reason.unwrap_or_default(),
                    blamed.unwrap_or_default()
                ),
                culprit: Culprit::Program(span),
                switch: None,
            });
        };
        let style = Style::of(prepared.rules.file.notation);
        let near_misses = match outcome {
            Outcome::Stuck => near_misses(
                runs,
                job.semantics,
                (steps, ending),
                &mut Writer::new(prepared.vocabulary(), style, false),
            ),
            _ => Vec::new(),
        };
        Ok(RunReport {
            near_misses: near_misses
                .iter()
                .map(|(indent, line)| format!("{}{line}", "  ".repeat(*indent)))
                .collect(),
            outcome,
            reason: reason.map(|reason| Message::at(&job.code, span, reason)),
            state: whole_state(&last, &prepared.variables),
            output: last.streams().map(|it| it.latest_items(usize::MAX)).unwrap_or_default(),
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
        let arrow = match job.semantics {
            Semantics::Small => Arrow::Small,
            Semantics::Machine => Arrow::Machine,
            _ => {
                return Err(Refusal {
                    message: "Only the `small` and `machine` semantics have a derivation sequence to trace."
                        .to_owned(),
                    culprit: Culprit::Program(Span::default()),
                    switch: None,
                });
            }
        };
        let run = runs.sequence(arrow);
        run.advance(job.steps, &mut { u64::MAX });
        let (mut configurations, mut bytes, mut latest) = (Vec::new(), 0, None);
        for step in first..=run.length().min(job.steps) {
            let arrival = latest.take().map_or_else(
                || Arrival::with_calls(usize::MAX, run, (&prepared.rules, arrow), step),
                Arrival::onwards,
            );
            let traced = traced(&arrival, prepared);
            bytes += 100 + traced.statement.as_ref().map_or(0, String::len) + arrival.now().state().weight();
            configurations.push(traced);
            latest = Some(arrival);
            if bytes > TRACE_BYTES {
                break;
            }
        }
        Ok(configurations)
    })
}

pub fn compile(session: &mut Session) -> Result<String, Refusal> {
    let prepared = session.borrow_owner();
    prepared.check_coverage(Semantics::Machine)?;
    Ok(crate::semantics::machine::Written(prepared.code()).to_string())
}

fn traced(arrival: &Arrival, prepared: &Prepared) -> TracedConfiguration {
    let now = arrival.now();
    TracedConfiguration {
        statement: match now {
            Configuration::Statement(statement, _) => {
                let text = statement.to_text(prepared.rules.file.notation.dialect);
                Some(if arrival.next.calls_left_out.is_some() { format!("⋯ {text} ⋯") } else { text })
            }
            Configuration::Expression(expression, _) => Some(expression.to_string()),
            Configuration::Machine(machine) => Some(machine.code.to_string()),
            Configuration::State(_) | Configuration::Value(_) => None,
        },
        stack: now.machine().map(|machine| machine.stack.iter().rev().map(ToString::to_string).collect()),
        state: whole_state(now.state(), &prepared.variables),
        rules: arrival.by.iter().flat_map(NextStep::rules).map(|rule| rule.name.to_string()).collect(),
    }
}
