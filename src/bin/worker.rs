//! The engine, as `www/src/worker.ts` calls it.

use std::cell::RefCell;

use meanwhile::Engine;
use wasm_bindgen::prelude::{JsValue, wasm_bindgen};

thread_local! {
    static ENGINE: RefCell<Engine> = RefCell::default();
}

#[wasm_bindgen]
pub fn answer(request: JsValue) -> Result<JsValue, String> {
    let request = serde_wasm_bindgen::from_value(request).map_err(in_words)?;
    let response = ENGINE.with_borrow_mut(|engine| engine.handle(request));
    serde_wasm_bindgen::to_value(&response).map_err(in_words)
}

fn in_words(error: serde_wasm_bindgen::Error) -> String {
    error.to_string().trim_start_matches("Error: ").to_owned()
}

fn main() {}
