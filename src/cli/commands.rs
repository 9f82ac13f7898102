//! What each command does.

use std::io::Write;

use super::arguments::{Command, ExportFormat, ExportedView, JsonFlag};
use super::output::{Refused, write_claim, write_field, write_json, write_run};
use super::program::Program;
use super::{Failure, Success, check, explore, input, trace};
use crate::engine::protocol::{ClaimReport, Form, Job, Outcome, Semantics, Verdict, ViewQuery};
use crate::link::Link;
use crate::rules::library;

pub fn carry_out(command: Command, out: &mut dyn Write) -> Result<Success, Failure> {
    match command {
        Command::Run { run, form: JsonFlag { json } } => {
            let mut program = Program::from_flags(&run)?;
            let report = program.run()?;
            if json {
                write_json(&report, out)?;
            } else {
                program.warn(&report.warnings);
                write_run(&report, out)?;
            }
            Ok(report.outcome == Outcome::Terminated)
        }
        Command::Trace { run, form: JsonFlag { json } } => {
            let mut program = Program::from_flags(&run)?;
            // Asked first, so that a semantics with no sequence is refused before any output.
            program.configurations(u64::MAX)?;
            let report = program.run()?;
            if json {
                trace::write_json(&mut program, &report, out)?;
            } else {
                trace::write_text(&mut program, &report, out)?;
                program.warn(&report.warnings);
                write_run(&report, out)?;
            }
            Ok(report.outcome == Outcome::Terminated)
        }
        Command::Explore { run, configurations, form: JsonFlag { json } } => {
            explore::write(&mut Program::from_flags(&run)?, configurations, json, out)?;
            Ok(true)
        }
        Command::Compile { file, unset, form: JsonFlag { json } } => {
            let code = Program::open(&file, Job { unset, ..Job::default() })?.compile()?;
            write_field("code", &code, json, out)?;
            Ok(true)
        }
        Command::Verify { file, form: JsonFlag { json } } => {
            let mut program = Program::open(&file, Job::default())?;
            let report = program.verify()?;
            give_verdict(&program, &report, json, out)
        }
        Command::Equiv { file, other, form: JsonFlag { json } } => {
            let mut program = Program::open(&file, Job::default())?;
            // Standard input can be read only once.
            let other = if other == file { None } else { Some(input::read(&other)?) };
            let report = program.compare(other)?;
            give_verdict(&program, &report, json, out)
        }
        Command::Check { file, form: JsonFlag { json } } => check::write(&file, json, out),
        Command::Export { run, view, format, no_names } => {
            let mut program = Program::from_flags(&run)?;
            let view = view_query(view, program.job.semantics);
            let form = match format {
                ExportFormat::Latex => Form::LatexDocument,
                ExportFormat::Fragment => Form::LatexFragment,
                ExportFormat::Bussproofs => Form::Bussproofs,
                ExportFormat::Text => Form::Text,
            };
            out.write_all(program.export(view, !no_names, form)?.as_bytes())?;
            Ok(true)
        }
        Command::Rules { name } => {
            out.write_all(library::text(&name).unwrap_or_default().as_bytes())?;
            Ok(true)
        }
        Command::Link { run, base, form: JsonFlag { json } } => {
            let mut program = Program::from_flags(&run)?;
            // A program with a mistake may be worth sharing, but the starting state must be read.
            program.check_state()?;
            write_field("link", &link(&base, program.job)?, json, out)?;
            Ok(true)
        }
    }
}

fn give_verdict(
    program: &Program,
    report: &ClaimReport,
    as_json: bool,
    out: &mut dyn Write,
) -> Result<Success, Failure> {
    if as_json {
        write_json(report, out)?;
    } else {
        program.warn(&report.warnings);
        write_claim(report, out)?;
    }
    Ok(report.verdict == Verdict::Proved)
}

fn view_query(view: ExportedView, semantics: Semantics) -> ViewQuery {
    match view {
        ExportedView::Steps => ViewQuery::Steps(Default::default()),
        ExportedView::Tree => ViewQuery::Tree(Default::default()),
        ExportedView::Meaning if semantics == Semantics::Continuation => ViewQuery::Continuation,
        ExportedView::Meaning => ViewQuery::Meaning(Default::default()),
        ExportedView::Machine => ViewQuery::Machine(Default::default()),
        ExportedView::Outcomes => ViewQuery::Outcomes,
        ExportedView::Proof => ViewQuery::Proof,
    }
}

fn link(base: &str, job: Job) -> Result<String, Refused> {
    let fragment = Link::from_job(job).to_fragment();
    // Escapes and the other fields can carry a program that is within its own limit past that of a link.
    if Link::from_fragment(&fragment).is_err() {
        return Err(Refused::plain(
            "This program is too long to share: a link holds at most 1 MB.".to_owned(),
        ));
    }
    let page = base.split('#').next().unwrap_or_default();
    Ok(format!("{page}#{fragment}"))
}
