//! Each command, as questions to the engine and lines of output.

use std::io::Write;

use serde_json::json;

use super::arguments::{Command, RunFlags};
use super::output::{Refused, Source, write_json};
use super::{Failure, Success, input};
use crate::engine::Engine;
use crate::engine::protocol::*;
use crate::link::Link;
use crate::notation::row_text;
use crate::notation::words::{capitalised, counted};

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

struct Program {
    engine: Engine,
    job: Job,
    source: Source,
}

impl Program {
    fn new(job: Job, source: Source) -> Program {
        Program { engine: Engine::default(), job, source }
    }

    fn open(flags: &RunFlags) -> Result<Program, Refused> {
        let source = input::read(&flags.file)?;
        Ok(Program::new(flags.job(source.text.clone()), source))
    }

    fn ask(&mut self, question: Question) -> Result<Answer, Refused> {
        match self.engine.handle(Request(question)).0 {
            Answer::Error(message) if message.message.starts_with(IN_THE_STATE) => Err(Refused {
                message,
                source: Source { name: "--state".to_owned(), text: self.job.state.clone() },
            }),
            Answer::Error(message) => Err(Refused { message, source: self.source.clone() }),
            answer => Ok(answer),
        }
    }

    fn run(&mut self) -> Result<RunReport, Refused> {
        match self.ask(Question::Run(self.job.clone()))? {
            Answer::Run(report) => Ok(report),
            _ => Err(Refused::plain("the engine gave no report".to_owned())),
        }
    }

    fn configurations(&mut self, first: u64) -> Result<Vec<TracedConfiguration>, Refused> {
        Ok(if let Answer::Trace(some) = self.ask(Question::Trace(self.job.clone(), first))? {
            some
        } else {
            Vec::new()
        })
    }

    fn summarise(&self, report: &RunReport, out: &mut dyn Write) -> std::io::Result<()> {
        report.warnings.iter().try_for_each(|warning| self.source.mark("warning", warning))?;
        let reason = report.reason.as_ref().map(|reason| match report.outcome {
            Outcome::Loops | Outcome::OutOfSteps => format!(": {}", reason.message),
            _ => format!(": {} (line {}, column {})", reason.message, reason.line, reason.column),
        });
        let outcome = capitalised(report.outcome.in_words());
        writeln!(out, "{outcome} after {}{}.", counted(report.steps, "step"), reason.unwrap_or_default())?;
        report.state.iter().try_for_each(|(name, value)| writeln!(out, "{name} = {value}"))
    }

    /// Window by window, so that a sequence of any length is written in bounded memory.
    fn trace(&mut self, report: &RunReport, out: &mut dyn Write) -> Result<(), Failure> {
        let (width, mut next, mut legend) = (report.steps.to_string().len(), 0, Vec::new());
        while next <= report.steps {
            let rows = RowsQuery { first: Some(next), opened: Vec::new() };
            let view = match self.job.semantics {
                Semantics::Machine => ViewQuery::Machine(MachineQuery { rows, own_code: None }),
                _ => ViewQuery::Steps(rows),
            };
            let target = Target::Step(report.steps.min(next + WINDOW_ROWS - 1));
            let query = Query { job: self.job.clone(), view, target, names: false, schemata: false };
            let Answer::Screen(screen) = self.ask(Question::Show(query))? else { break };
            let Body::Ready(scene) = screen.body else { break };
            let (View::Steps(rows) | View::Machine(MachineView { rows, .. })) = scene.view else { break };
            for row in rows.iter().filter(|row| row.number >= next) {
                writeln!(out, "{}", row_text(row, width))?;
            }
            (next, legend) = (scene.position + 1, scene.legend.states);
        }
        legend.iter().try_for_each(|it| writeln!(out, "where {} = {}", it.name, it.value))?;
        writeln!(out)?;
        Ok(self.summarise(report, out)?)
    }

    fn trace_as_json(&mut self, report: &RunReport, out: &mut dyn Write) -> Result<(), Failure> {
        let head = serde_json::to_string(report).map_err(std::io::Error::from)?;
        write!(out, "{},\"configurations\":[", head.strip_suffix('}').unwrap_or(&head))?;
        let mut next = 0;
        while let some @ [_, ..] = &self.configurations(next)?[..] {
            for configuration in some {
                out.write_all(if next == 0 { b"" } else { b"," })?;
                serde_json::to_writer(&mut *out, configuration).map_err(std::io::Error::from)?;
                next += 1;
            }
        }
        Ok(writeln!(out, "]}}")?)
    }
}
