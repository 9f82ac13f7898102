//! What each command does.

use std::io::Write;

use serde_json::json;

use super::arguments::{Command, ExportFormat, ExportedView};
use super::output::write_json;
use super::program::Program;
use super::{Failure, Success, input};
use crate::engine::protocol::{Answer, Form, Job, Outcome, Question, Semantics, ViewQuery};
use crate::link::Link;

pub fn carry_out(command: Command, out: &mut dyn Write) -> Result<Success, Failure> {
    match command {
        Command::Run { run, form } => {
            let mut program = Program::open(&run)?;
            let report = program.run()?;
            if form.json {
                write_json(&report, out)?
            } else {
                program.summarise(&report, out)?
            }
            Ok(report.outcome == Outcome::Terminated)
        }
        Command::Trace { run, form } => {
            let mut program = Program::open(&run)?;
            // Asked first, so that a semantics with no sequence is refused before any output.
            program.configurations(u64::MAX)?;
            let report = program.run()?;
            if form.json {
                program.trace_as_json(&report, out)?
            } else {
                program.trace(&report, out)?
            }
            Ok(report.outcome == Outcome::Terminated)
        }
        Command::Compile { file, unset, form } => {
            let source = input::read(&file)?;
            let mut program =
                Program::new(Job { code: source.text.clone(), unset, ..Job::default() }, source);
            if let Answer::Compile { code } = program.ask(Question::Compile(program.job.clone()))? {
                if form.json { write_json(&json!({ "code": code }), out)? } else { writeln!(out, "{code}")? }
            }
            Ok(true)
        }
        Command::Verify { file, form } => {
            let source = input::read(&file)?;
            let mut program = Program::new(Job { code: source.text.clone(), ..Job::default() }, source);
            let answer = program.ask(Question::Verify(program.job.clone()))?;
            program.judge(answer, form.json, out)
        }
        Command::Equiv { file, other, form } => {
            let source = input::read(&file)?;
            let other = if other == file { source.clone() } else { input::read(&other)? };
            let question = Question::Equiv { code: source.text.clone(), other: other.text.clone() };
            let mut program = Program::new(Job::default(), source);
            program.other = other;
            let answer = program.ask(question)?;
            program.judge(answer, form.json, out)
        }
        Command::Export { run, view, format, no_names } => {
            let mut program = Program::open(&run)?;
            let view = match view {
                ExportedView::Steps => ViewQuery::Steps(Default::default()),
                ExportedView::Tree => ViewQuery::Tree(Default::default()),
                ExportedView::Meaning if program.job.semantics == Semantics::Continuation => {
                    ViewQuery::Continuation
                }
                ExportedView::Meaning => ViewQuery::Meaning(Default::default()),
                ExportedView::Machine => ViewQuery::Machine(Default::default()),
                ExportedView::Proof => ViewQuery::Proof,
            };
            let form = if let ExportFormat::Latex = format { Form::LatexDocument } else { Form::Text };
            out.write_all(program.export(view, !no_names, form)?.as_bytes())?;
            Ok(true)
        }
        Command::Link { run, base, form } => {
            let mut program = Program::open(&run)?;
            // A program with a mistake may be worth sharing, but the starting state must be read.
            program.ask(Question::Run(Job { code: String::new(), ..program.job.clone() }))?;
            let page = base.split('#').next().unwrap_or_default();
            let link = format!("{page}#{}", Link::from_job(program.job).to_fragment());
            if form.json {
                write_json(&json!({ "link": link }), out)?
            } else {
                writeln!(out, "{link}")?
            }
            Ok(true)
        }
    }
}
