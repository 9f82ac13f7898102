//! A program that the command line has opened, and its questions to the engine.

use std::path::Path;

use super::arguments::{RunFlags, rule_set_names};
use super::input::{self, Source};
use super::output::Refused;
use crate::engine::Engine;
use crate::engine::protocol::*;

pub struct Program {
    engine: Engine,
    pub job: Job,
    source: Source,
    /// The second program of `equiv`.
    other: Source,
    rule_file: Source,
}

impl Program {
    /// The file gives the job its code.
    pub fn open(file: &Path, job: Job) -> Result<Program, Refused> {
        let source = input::read(file)?;
        let job = Job { code: source.text.clone(), ..job };
        Ok(Program {
            engine: Engine::default(),
            job,
            source,
            other: Source::default(),
            rule_file: Source::default(),
        })
    }

    pub fn from_flags(flags: &RunFlags) -> Result<Program, Refused> {
        let Some(path) = flags.rule_file() else { return Program::open(&flags.file, flags.job()) };
        if path == Path::new("-") && flags.file == path {
            return Err(Refused::plain(
                "Standard input can hold the program or the rules, but not both.".to_owned(),
            ));
        }
        let rule_file = input::read(path).map_err(|mut refused| {
            refused.message.message +=
                &format!(" `--rules` takes a rule file, or one of {}.", rule_set_names());
            refused
        })?;
        let job = Job { rule_file: Some(rule_file.text.clone()), ..flags.job() };
        Ok(Program { rule_file, ..Program::open(&flags.file, job)? })
    }

    pub fn run(&mut self) -> Result<RunReport, Refused> {
        self.engine.run(&self.job).map_err(|message| self.refused(message))
    }

    /// Some configurations from step `first` on, and none once the run is over.
    pub fn configurations(&mut self, first: u64) -> Result<Vec<TracedConfiguration>, Refused> {
        self.engine.trace(&self.job, first).map_err(|message| self.refused(message))
    }

    /// The view at this step, with statements and states in full.
    pub fn scene(&mut self, view: ViewQuery, step: u64) -> Result<Scene, Refused> {
        let query = Query { names: false, ..Query::new(self.job.clone(), view, Target::Step(step)) };
        loop {
            match self.engine.show(&query).body {
                Body::Ready(scene) => return Ok(*scene),
                Body::Refused(refusal) => return Err(Refused::plain(refusal.message)),
                Body::Working { .. } => {}
            }
        }
    }

    /// A slice of the search, with the final states from number `first` on.
    pub fn explore(&mut self, configurations: u64, first: usize) -> Result<ExploreSlice, Refused> {
        self.engine.explore(&self.job, configurations, first).map_err(|message| self.refused(message))
    }

    pub fn compile(&mut self) -> Result<String, Refused> {
        self.engine.compile(&self.job).map_err(|message| self.refused(message))
    }

    pub fn verify(&mut self) -> Result<ClaimReport, Refused> {
        self.engine.verify(&self.job).map_err(|message| self.refused(message))
    }

    /// `None` compares the program with itself.
    pub fn compare(&mut self, other: Option<Source>) -> Result<ClaimReport, Refused> {
        self.other = other.unwrap_or_else(|| self.source.clone());
        self.engine.equiv(self.job.code.clone(), &self.other.text).map_err(|message| self.refused(message))
    }

    pub fn export(&mut self, view: ViewQuery, names: bool, form: Form) -> Result<String, Refused> {
        let query = Query { names, ..Query::new(self.job.clone(), view, Target::End) };
        self.engine.export(&query, form).map_err(|message| self.refused(message))
    }

    /// Refuses a starting state, an input or a range that cannot be read, whatever the program is.
    pub fn check_state(&mut self) -> Result<(), Refused> {
        let job = Job { code: String::new(), ..self.job.clone() };
        self.engine.run(&job).map(drop).map_err(|message| self.refused(message))
    }

    /// Marks each in the text that it is about.
    pub fn warn(&self, warnings: &[Message]) {
        warnings.iter().for_each(|warning| self.source_of(warning).mark("warning", warning));
    }

    fn refused(&self, message: Message) -> Refused {
        Refused { source: self.source_of(&message), message }
    }

    /// The text that a message counts its place in.
    fn source_of(&self, message: &Message) -> Source {
        let flag = |name: &str, text: &str| Source { name: name.to_owned(), text: text.to_owned() };
        match &message.message {
            words if words.starts_with(IN_THE_STATE) => flag("--state", &self.job.state),
            words if words.starts_with(IN_THE_INPUT) => flag("--input", &self.job.input),
            words if words.starts_with(IN_THE_RANGE) => flag("--range", &self.job.range),
            words if words.starts_with(IN_THE_OTHER) => self.other.clone(),
            words if words.starts_with(IN_THE_RULES) => self.rule_file.clone(),
            _ => self.source.clone(),
        }
    }
}
