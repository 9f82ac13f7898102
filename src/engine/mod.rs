//! Answers requests. Knows nothing of browsers, files or clocks.

mod agreement;
mod breakpoints;
mod checkpoints;
mod claims;
mod ending;
mod export;
mod practice;
mod prepared;
pub mod protocol;
mod report;
mod run;
mod scene;
mod screen;
mod session;
#[cfg(test)]
mod tests;
mod views;

use self::prepared::Prepared;
use self::protocol::{
    Answer, IN_THE_OTHER, Job, Message, Query, Question, Refusal, Request, Response, Scene, ViewQuery,
    WINDOW_ROWS,
};
use self::session::{Runs, Session};
use crate::semantics::State;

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
}

impl Engine {
    /// Answers any request: one that cannot be carried out gets a response that says why.
    pub fn handle(&mut self, request: Request) -> Response {
        Response(match request.0 {
            Question::Run(job) => self.answer(&job, |session| report::run(session, &job).map(Answer::Run)),
            Question::Trace(job, first) => {
                self.answer(&job, |session| report::trace(session, &job, first).map(Answer::Trace))
            }
            Question::Compile(job) => {
                self.answer(&job, |session| report::compile(session).map(|code| Answer::Compile { code }))
            }
            Question::Verify(job) => {
                self.answer(&job, |session| claims::verify(session.borrow_owner()).map(Answer::Verify))
            }
            Question::Equiv { code, other } => self.answer(&Job { code, ..Job::default() }, |session| {
                let prepared = session.borrow_owner();
                claims::check_provable(prepared)?;
                Ok(match claims::Comparison::new(prepared, &other) {
                    Ok(comparison) => Answer::Equiv(comparison.report(prepared, &other)),
                    Err(error) => Answer::Error(Message::at(
                        &other,
                        error.span,
                        format!("{IN_THE_OTHER}{}", error.message),
                    )),
                })
            }),
            Question::Smtlib(job, number) => {
                self.answer(&job, |session| Ok(Answer::Text(claims::smtlib(session.borrow_owner(), number))))
            }
            Question::Show(query) => Answer::Screen(Box::new(match self.session_for(&query) {
                Ok(session) => screen::show(session, &query),
                Err(refusal) => screen::unprepared(&query, refusal),
            })),
            Question::WholeValue(query, name) => self.answer_at(&query, WINDOW_ROWS, |runs, _, state| {
                let value = runs
                    .prepared
                    .variables
                    .find(&name)
                    .and_then(|it| state.get(&it).map(ToString::to_string));
                Answer::Text(value.unwrap_or_default())
            }),
            Question::Mark(query, attempt) => self.answer_at(&query, WINDOW_ROWS, |runs, scene, _| {
                Answer::Feedback(
                    practice::mark(runs, &query.view, scene.position, &attempt).unwrap_or_default(),
                )
            }),
            Question::Export(query, form) => self.answer_at(&query, export::MOST_ROWS, |_, scene, _| {
                Answer::Text(export::written(scene, form))
            }),
            Question::Format(code) => match crate::syntax::format(&code) {
                Ok(formatted) => Answer::Text(formatted),
                Err(error) => Answer::Error(Message::at(&code, error.span, error.message)),
            },
        })
    }

    fn answer(&mut self, job: &Job, ask: impl FnOnce(&mut Session) -> Result<Answer, Refusal>) -> Answer {
        self.session(job, None)
            .and_then(ask)
            .unwrap_or_else(|refusal| Answer::Error(refusal.into_message(job)))
    }

    /// Works until the query's scene is there, however long that takes, and answers from it.
    fn answer_at(
        &mut self,
        query: &Query,
        rows: u64,
        answer: impl FnOnce(&mut Runs, Scene, State) -> Answer,
    ) -> Answer {
        let result = self.session_for(query).and_then(|session| {
            session.with_runs(|runs| {
                scene::whole(runs, query, rows).map(|(scene, state)| answer(runs, scene, state))
            })
        });
        result.unwrap_or_else(|refusal| Answer::Error(refusal.into_message(&query.job)))
    }

    fn session_for(&mut self, query: &Query) -> Result<&mut Session, Refusal> {
        let own_code = match &query.view {
            ViewQuery::Machine(machine) => machine.own_code.as_deref(),
            _ => None,
        };
        self.session(&query.job, own_code)
    }

    fn session(&mut self, job: &Job, own_code: Option<&str>) -> Result<&mut Session, Refusal> {
        let session = match self.session.take().filter(|session| session.borrow_owner().is_for(job, own_code))
        {
            Some(session) => session,
            None => Session::start(Prepared::new(job, own_code)?),
        };
        Ok(self.session.insert(session))
    }
}
