//! Answers requests. Knows nothing of browsers, files or clocks.
//!
//! Imports run one way: `protocol` ← `runs` ← `claims` ← `views` ← the files here, which answer the requests.

mod check;
mod claims;
mod explore;
mod export;
mod export_rules;
pub mod protocol;
mod report;
mod runs;
mod scene;
mod screen;
mod session;
#[cfg(test)]
mod tests;
mod views;

use self::check::Checking;
use self::protocol::*;
use self::runs::Runs;
use self::runs::prepared::Prepared;
use self::session::Session;
use self::views::{history, practice};
use crate::semantics::NumberedState;

/// Runs While programs. It remembers the latest, so further questions about it are quick.
///
/// ```
/// let request = serde_json::json!({"run": {"code": "y := x * x", "state": "x=12"}});
/// let response = meanwhile::Engine::default().handle(serde_json::from_value(request)?);
/// assert_eq!(serde_json::to_value(response)?["run"]["state"]["y"], "144");
/// # Ok::<(), serde_json::Error>(())
/// ```
#[derive(Default)]
pub struct Engine {
    session: Option<Session>,
    /// It outlasts the sessions, so that a change of the program does not start it again.
    checking: Checking,
}

impl Engine {
    /// Answers any request: one that cannot be carried out gets a response that says why.
    pub fn handle(&mut self, request: Request) -> Response {
        let (report, code) = match &request.0 {
            Command::Run(job) => (self.run(job).map(Report::Run), &job.code),
            Command::Compile(job) => (self.compile(job).map(|code| Report::Compile { code }), &job.code),
            Command::Verify(job) => (self.verify(job).map(Report::Verify), &job.code),
            Command::Equiv { code, other } => (self.equiv(code.clone(), other).map(Report::Equiv), code),
        };
        Response(report.unwrap_or_else(|error| Report::Refused(RefusalReport::new(error, code))))
    }

    /// Runs to the end of the budget, however long that takes.
    pub(crate) fn run(&mut self, job: &Job) -> Result<RunReport, Message> {
        self.in_session(job, |session| report::run(session, job))
    }

    /// Some configurations of the derivation sequence, from step `first` on. None once it is over.
    pub(crate) fn trace(&mut self, job: &Job, first: u64) -> Result<Vec<TracedConfiguration>, Message> {
        self.in_session(job, |session| report::trace(session, job, first))
    }

    /// A slice of the search among all paths, with the final states from number `first` on.
    pub(crate) fn explore(
        &mut self,
        job: &Job,
        configurations: u64,
        first: usize,
    ) -> Result<ExploreSlice, Message> {
        self.in_session(job, |session| {
            session.with_progress(|progress| explore::slice(progress, job, configurations, first))
        })
    }

    /// A slice of the tests of the job's rules, and all that they have found so far.
    pub(crate) fn check(&mut self, query: &Query) -> Result<Scene, Message> {
        self.checking.slice(query).map_err(|refusal| refusal.into_message(&query.job))
    }

    /// The program's AM code.
    pub(crate) fn compile(&mut self, job: &Job) -> Result<String, Message> {
        self.in_session(job, report::compile)
    }

    /// Checks the program's Hoare triple.
    pub(crate) fn verify(&mut self, job: &Job) -> Result<ClaimReport, Message> {
        self.in_session(job, |session| claims::verify(session.borrow_owner()))
    }

    /// Checks whether two programs are equivalent.
    pub(crate) fn equiv(&mut self, code: String, other: &str) -> Result<ClaimReport, Message> {
        let job = Job { code, ..Job::default() };
        let report = self.session(&job, None, true).and_then(|session| {
            let prepared = session.borrow_owner();
            claims::check_comparable(prepared)?;
            Ok(claims::Comparison::new(prepared, other).map(|comparison| comparison.report(prepared, other)))
        });
        let report = report.map_err(|refusal| refusal.into_message(&job))?;
        report.map_err(|error| Message::at(other, error.span, format!("{IN_THE_OTHER}{}", error.message)))
    }

    pub(crate) fn answer(&mut self, question: Question) -> Answer {
        let answer = match question {
            Question::Show(query) => Ok(Answer::Screen(Box::new(self.show(&query)))),
            Question::WholeValue(query, name) => self.at_scene(&query, WINDOW_ROWS, |runs, _, state| {
                let (variable, state) =
                    (runs.prepared.variables.find(&name), runs.with_logical_values(state));
                Answer::Text(
                    variable.and_then(|it| state.get(&it).map(ToString::to_string)).unwrap_or_default(),
                )
            }),
            Question::Smtlib(job, number) => self
                .in_session(&job, |session| Ok(Answer::Text(claims::smtlib(session.borrow_owner(), number)))),
            Question::Mark(query, attempt) => self.at_scene(&query, WINDOW_ROWS, |runs, scene, _| {
                Answer::Feedback(
                    practice::mark(runs, &query.view, scene.position, &attempt).unwrap_or_default(),
                )
            }),
            Question::Edit(query, edit) => self
                .in_session(&query.job, |session| {
                    Ok(practice::tree::edit(&query, &edit, session.borrow_owner()))
                })
                .and_then(|edited| {
                    edited.map(Answer::Work).map_err(|it| Message::at("", Default::default(), it))
                }),
            Question::Export(query, form) => self.export(&query, form).map(Answer::Text),
            Question::ExportTrace(query, form) => self.at_scene(&query, WINDOW_ROWS, |runs, scene, _| {
                let blocks = history::blocks(runs, &query, scene.position, export::MOST_ROWS);
                Answer::Text(export::write_blocks(&blocks, form))
            }),
            Question::ExportRules(job, form) => export_rules::written(&job, form).map(Answer::Text),
            Question::Format(job) => crate::syntax::format(&job.code, &job.forms().with_letters())
                .map(Answer::Text)
                .map_err(|error| Message::at(&job.code, error.span, error.message)),
        };
        answer.unwrap_or_else(Answer::Error)
    }

    pub(crate) fn show(&mut self, query: &Query) -> Screen {
        let mut screen = match self.session_for(query) {
            Ok(session) => screen::show(session, query),
            Err(refusal) => screen::unprepared(query, refusal),
        };
        if query.view == ViewQuery::Check {
            self.checking.fill_in(&mut screen.body, query);
        }
        screen
    }

    pub(crate) fn export(&mut self, query: &Query, form: Form) -> Result<String, Message> {
        if query.view == ViewQuery::Check {
            let scene = self.check(query)?;
            return Ok(export::write_blocks(&export::blocks(scene), form));
        }
        self.at_scene(query, export::MOST_ROWS, |_, scene, state| export::written(scene, &state, form))
    }

    fn in_session<T>(
        &mut self,
        job: &Job,
        ask: impl FnOnce(&mut Session) -> Result<T, Refusal>,
    ) -> Result<T, Message> {
        self.session(job, None, false).and_then(ask).map_err(|refusal| refusal.into_message(job))
    }

    /// Works until the query's scene is there, however long that takes, and answers from it.
    fn at_scene<T>(
        &mut self,
        query: &Query,
        rows: u64,
        answer: impl FnOnce(&mut Runs, Scene, NumberedState) -> T,
    ) -> Result<T, Message> {
        let result = self.session_for(query).and_then(|session| {
            session.with_progress(|progress| {
                scene::whole(progress, query, rows)
                    .map(|(scene, state)| answer(&mut progress.runs, scene, state))
            })
        });
        result.map_err(|refusal| refusal.into_message(&query.job))
    }

    fn session_for(&mut self, query: &Query) -> Result<&mut Session, Refusal> {
        let own_code = match &query.view {
            ViewQuery::Machine(machine) => machine.own_code.as_deref(),
            _ => None,
        };
        self.session(&query.job, own_code, query.view.takes_letters())
    }

    fn session(
        &mut self,
        job: &Job,
        own_code: Option<&str>,
        takes_letters: bool,
    ) -> Result<&mut Session, Refusal> {
        let fits =
            |prepared: &Prepared| prepared.is_for(job, own_code) && (takes_letters || !prepared.is_law);
        let session = match self.session.take().filter(|session| fits(session.borrow_owner())) {
            Some(session) => session,
            None => Session::start(Prepared::read(job, own_code, takes_letters)?),
        };
        Ok(self.session.insert(session))
    }
}
