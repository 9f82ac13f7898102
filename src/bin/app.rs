//! The WebAssembly module. The page starts one instance of it, and each worker another.

use wasm_bindgen::prelude::wasm_bindgen;

/// Not in `main`, which runs in a worker too. `web/worker.rs` has what a worker calls.
#[wasm_bindgen(js_name = startPage)]
pub fn start_page() {
    meanwhile::start_page();
}

fn main() {}
