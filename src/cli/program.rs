//! A program that the command line has opened: asks the engine about it, and writes the answers.

use std::io::Write;

use super::arguments::RunFlags;
use super::output::{Refused, Source, write_claim, write_json};
use super::{Failure, Success, input};
use crate::engine::Engine;
use crate::engine::protocol::*;
use crate::notation::row_text;
use crate::notation::words::{capitalised, counted};

pub struct Program {
    engine: Engine,
    pub job: Job,
    source: Source,
    /// The second program of `equiv`.
    pub other: Source,
}

impl Program {
    pub fn new(job: Job, source: Source) -> Program {
        Program { engine: Engine::default(), job, source, other: Source::default() }
    }

    pub fn open(flags: &RunFlags) -> Result<Program, Refused> {
        let source = input::read(&flags.file)?;
        Ok(Program::new(flags.job(source.text.clone()), source))
    }

    pub fn ask(&mut self, question: Question) -> Result<Answer, Refused> {
        match self.engine.handle(Request(question)).0 {
            Answer::Error(message) => Err(Refused { source: self.source_of(&message), message }),
            answer => Ok(answer),
        }
    }

    /// The text that a message counts its place in.
    fn source_of(&self, message: &Message) -> Source {
        match &message.message {
            words if words.starts_with(IN_THE_STATE) => {
                Source { name: "--state".to_owned(), text: self.job.state.clone() }
            }
            words if words.starts_with(IN_THE_OTHER) => self.other.clone(),
            _ => self.source.clone(),
        }
    }

    pub fn judge(&self, answer: Answer, as_json: bool, out: &mut dyn Write) -> Result<Success, Failure> {
        let (Answer::Verify(report) | Answer::Equiv(report)) = answer else { return Ok(false) };
        if as_json {
            write_json(&report, out)?;
        } else {
            report
                .warnings
                .iter()
                .try_for_each(|warning| self.source_of(warning).mark("warning", warning))?;
            write_claim(&report, out)?;
        }
        Ok(report.verdict == Verdict::Proved)
    }

    pub fn run(&mut self) -> Result<RunReport, Refused> {
        match self.ask(Question::Run(self.job.clone()))? {
            Answer::Run(report) => Ok(report),
            _ => Err(Refused::plain("the engine gave no report".to_owned())),
        }
    }

    pub fn configurations(&mut self, first: u64) -> Result<Vec<TracedConfiguration>, Refused> {
        Ok(if let Answer::Trace(some) = self.ask(Question::Trace(self.job.clone(), first))? {
            some
        } else {
            Vec::new()
        })
    }

    pub fn summarise(&self, report: &RunReport, out: &mut dyn Write) -> std::io::Result<()> {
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
    pub fn trace(&mut self, report: &RunReport, out: &mut dyn Write) -> Result<(), Failure> {
        let (width, mut next, mut legend) = (report.steps.to_string().len(), 0, Vec::new());
        while next <= report.steps {
            let rows = RowsQuery { first: Some(next), opened: Vec::new() };
            let view = match self.job.semantics {
                Semantics::Machine => ViewQuery::Machine(MachineQuery { rows, own_code: None }),
                _ => ViewQuery::Steps(rows),
            };
            let target = Target::Step(report.steps.min(next + WINDOW_ROWS - 1));
            let query = Query { names: false, ..Query::new(self.job.clone(), view, target) };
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

    pub fn export(&mut self, view: ViewQuery, names: bool, form: Form) -> Result<String, Refused> {
        let query = Query { names, ..Query::new(self.job.clone(), view, Target::End) };
        Ok(if let Answer::Text(text) = self.ask(Question::Export(query, form))? {
            text
        } else {
            String::new()
        })
    }

    pub fn trace_as_json(&mut self, report: &RunReport, out: &mut dyn Write) -> Result<(), Failure> {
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
