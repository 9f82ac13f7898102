//! Keeps the worker busy with what the model wants to know, one question at a time.

use std::cell::RefCell;
use std::rc::Rc;

use gloo::timers::callback::Timeout;
use wasm_bindgen::prelude::Closure;

use super::dispatch::Dispatch;
use super::glue::EngineWorker;
use super::worker::read_answer;
use crate::page::{Action, Model, Ticket};

/// How long a worker may spend on a question that no longer matters. Waiting keeps its checkpoints.
const PATIENCE_MILLISECONDS: u32 = 400;

#[derive(Clone)]
pub struct Client {
    dispatch: Dispatch,
    line: Rc<RefCell<Line>>,
}

#[derive(Default)]
struct Line {
    worker: Option<EngineWorker>,
    in_flight: Option<Ticket>,
    deadline: Option<Timeout>,
}

impl Client {
    pub fn new(dispatch: Dispatch) -> Client {
        Client { dispatch, line: Rc::default() }
    }

    /// Called after every action. Each answer is an action too, so this is also the loop of a long run.
    pub fn serve(&self, model: &Model) {
        let mut line = self.line.borrow_mut();
        if let Some(ticket) = &line.in_flight {
            if ticket.generation != model.generation && line.deadline.is_none() {
                let client = self.clone();
                let give_up = move || client.end_worker(Action::WorkerReplaced);
                line.deadline = Some(Timeout::new(PATIENCE_MILLISECONDS, give_up));
            }
        } else if let Some(question) = model.wanted() {
            // A question that cannot be written goes as `undefined`, and comes back as a failure.
            let request = serde_wasm_bindgen::to_value(&question).unwrap_or_default();
            line.worker.get_or_insert_with(|| self.start_worker()).send(request);
            line.in_flight = Some(Ticket { generation: model.generation, question: Rc::new(question) });
        }
    }

    fn start_worker(&self) -> EngineWorker {
        let client = self.clone();
        let on_response = Closure::<dyn Fn(Vec<u8>)>::new(move |bytes: Vec<u8>| client.receive(&bytes));
        let client = self.clone();
        let on_failure = move |reason: String| client.end_worker(Action::WorkerFailed(reason));
        EngineWorker::new(on_response.into_js_value(), Closure::once_into_js(on_failure))
    }

    fn receive(&self, bytes: &[u8]) {
        match read_answer(bytes) {
            Ok(answer) => {
                let ticket = {
                    let mut line = self.line.borrow_mut();
                    line.deadline = None;
                    line.in_flight.take()
                };
                if let Some(ticket) = ticket {
                    self.dispatch.send(Action::Answered(ticket, answer));
                }
            }
            Err(error) => self.end_worker(Action::WorkerFailed(error)),
        }
    }

    /// The next question starts a new one.
    fn end_worker(&self, news: Action) {
        if let Some(worker) = self.line.take().worker {
            worker.terminate();
        }
        self.dispatch.send(news);
    }
}
