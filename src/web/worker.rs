//! The engine as a worker calls it, and the reading of its answers in the page.
//!
//! An answer for the page travels as packed bytes. As objects, a screen's thousands of tokens would each
//! be built, copied and read by name, by code that adds 15 KB to the download.

use std::cell::RefCell;

use wasm_bindgen::prelude::{JsValue, wasm_bindgen};

use crate::Engine;
use crate::engine::protocol::{Answer, Job, RefusalReport, Report};

thread_local! {
    static ENGINE: RefCell<Engine> = RefCell::default();
}

#[wasm_bindgen]
pub fn answer(question: JsValue) -> Result<Vec<u8>, String> {
    let question = serde_wasm_bindgen::from_value(question).map_err(in_words)?;
    let answer = ENGINE.with_borrow_mut(|engine| engine.answer(question));
    postcard::to_allocvec(&answer).map_err(|error| error.to_string())
}

/// For `meanwhile.run`.
#[wasm_bindgen(js_name = runJob)]
pub fn run_job(job: JsValue) -> Result<JsValue, String> {
    let job: Job = serde_wasm_bindgen::from_value(job).map_err(in_words)?;
    let report = match ENGINE.with_borrow_mut(|engine| engine.run(&job)) {
        Ok(report) => Report::Run(report),
        Err(error) => Report::Refused(RefusalReport::new(error, &job.code)),
    };
    serde_wasm_bindgen::to_value(&report).map_err(in_words)
}

pub fn read_answer(bytes: &[u8]) -> Result<Answer, String> {
    postcard::from_bytes(bytes).map_err(|error| error.to_string())
}

fn in_words(error: serde_wasm_bindgen::Error) -> String {
    error.to_string().trim_start_matches("Error: ").to_owned()
}
