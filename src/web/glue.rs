//! What the page needs from JavaScript. `www/src/glue.ts` exports the same list.

use js_sys::Promise;
use wasm_bindgen::prelude::*;
use web_sys::HtmlElement;

#[wasm_bindgen(raw_module = "meanwhile-glue")]
extern "C" {
    #[wasm_bindgen(js_name = layOutDerivation)]
    pub fn lay_out_derivation(derivation: &HtmlElement);

    #[wasm_bindgen(js_name = drawEdges)]
    pub fn draw_edges(drawing: &HtmlElement);

    #[wasm_bindgen(js_name = keepInSight)]
    pub fn keep_in_sight(pane: &HtmlElement, selector: &str);

    #[wasm_bindgen(js_name = bringOnScreen)]
    pub fn bring_on_screen(view: &HtmlElement);

    #[wasm_bindgen(js_name = copyText)]
    fn copy_text(text: &str) -> Promise;

    pub type Editor;
    #[wasm_bindgen(constructor)]
    pub fn new(
        parent: &HtmlElement,
        label: &str,
        lexer: JsValue,
        on_edit: JsValue,
        on_point: JsValue,
    ) -> Editor;
    #[wasm_bindgen(method, js_name = setText)]
    pub fn set_text(this: &Editor, text: &str);
    #[wasm_bindgen(method, js_name = setMarks)]
    pub fn set_marks(this: &Editor, marks: JsValue);
    #[wasm_bindgen(method)]
    pub fn reveal(this: &Editor, place: u32);
    #[wasm_bindgen(method, js_name = moveCursor)]
    pub fn move_cursor(this: &Editor, place: u32);
    #[wasm_bindgen(method)]
    pub fn destroy(this: &Editor);

    pub type EngineWorker;
    #[wasm_bindgen(constructor)]
    pub fn new(on_response: JsValue, on_failure: JsValue) -> EngineWorker;
    #[wasm_bindgen(method)]
    pub fn send(this: &EngineWorker, request: JsValue);
    #[wasm_bindgen(method)]
    pub fn terminate(this: &EngineWorker);

    pub type Zoom;
    #[wasm_bindgen(constructor)]
    pub fn new(frame: &HtmlElement, sheet: &HtmlElement, drawing: &HtmlElement) -> Zoom;
    #[wasm_bindgen(method)]
    pub fn multiply(this: &Zoom, factor: f64);
    #[wasm_bindgen(method)]
    pub fn fit(this: &Zoom);
    #[wasm_bindgen(method)]
    pub fn follow(this: &Zoom);
    #[wasm_bindgen(method)]
    pub fn destroy(this: &Zoom);
}

/// Puts `text` on the clipboard, then says whether the browser allowed it.
pub fn copy(text: &str, report: impl FnOnce(bool) + 'static) {
    let copying = wasm_bindgen_futures::JsFuture::from(copy_text(text));
    wasm_bindgen_futures::spawn_local(async move { report(copying.await.is_ok()) });
}
