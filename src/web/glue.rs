//! What the page needs from JavaScript. `www/src/glue.ts` exports the same list.

use js_sys::{Object, Reflect};
use wasm_bindgen::prelude::*;
use web_sys::HtmlElement;
use yew::Callback;

#[wasm_bindgen(raw_module = "meanwhile-glue")]
extern "C" {
    #[wasm_bindgen(js_name = layOutDrawing)]
    pub fn lay_out_drawing(drawing: &HtmlElement);

    #[wasm_bindgen(js_name = keepInSight)]
    pub fn keep_in_sight(pane: &HtmlElement, selector: &str);

    #[wasm_bindgen(js_name = scrollToLast)]
    pub fn scroll_to_last(pane: &HtmlElement, selector: &str);

    #[wasm_bindgen(js_name = arrangeScene)]
    pub fn arrange_scene(scene: &HtmlElement, has_moved: bool, starts_afresh: bool);

    #[wasm_bindgen(js_name = showHiddenPanes)]
    pub fn show_hidden_panes();

    pub fn recall(name: &str) -> JsValue;
    pub fn remember(name: &str, choice: bool);

    #[wasm_bindgen(js_name = copyText)]
    fn copy_text(text: &str, report: JsValue);

    #[wasm_bindgen(js_name = receiveFiles)]
    pub fn receive_files(on_file: JsValue);
    #[wasm_bindgen(js_name = chooseFile)]
    pub fn choose_file();
    #[wasm_bindgen(js_name = saveText)]
    pub fn save_text(name: &str, text: &str);
    #[wasm_bindgen(js_name = savePicture)]
    fn save_picture_of_scene(name: &str, report: JsValue);

    #[wasm_bindgen(js_name = isInFrame)]
    pub fn is_in_frame() -> bool;
    #[wasm_bindgen(js_name = isFullScreen)]
    pub fn is_full_screen() -> bool;
    #[wasm_bindgen(js_name = setFullScreen)]
    pub fn set_full_screen(is_wanted: bool);

    pub type Editor;
    #[wasm_bindgen(constructor)]
    pub fn new(parent: &HtmlElement, label: &str, listeners: &Object) -> Editor;
    #[wasm_bindgen(method, js_name = setLanguage)]
    pub fn set_language(this: &Editor, language: &Object);
    #[wasm_bindgen(method)]
    pub fn show(this: &Editor, text: &str, visit: f64);
    #[wasm_bindgen(method, js_name = setBreakpoints)]
    pub fn set_breakpoints(this: &Editor, lines: &[u32]);
    #[wasm_bindgen(method, js_name = setReadOnly)]
    pub fn set_read_only(this: &Editor, is_read_only: bool);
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
    #[wasm_bindgen(method, js_name = toggleFit)]
    pub fn toggle_fit(this: &Zoom);
}

/// Puts `text` on the clipboard, then says whether the browser allowed it.
pub fn copy(text: &str, report: Callback<bool>) {
    copy_text(text, for_javascript(report));
}

/// Saves the view as SVG or PNG, by the end of `name`, then says whether that worked.
pub fn save_picture(name: &str, report: Callback<bool>) {
    save_picture_of_scene(name, for_javascript(report));
}

/// A JavaScript object with these fields.
pub fn object(fields: &[(&str, JsValue)]) -> Object {
    let object = Object::new();
    for (name, value) in fields {
        // A new object refuses no field.
        let _ = Reflect::set(&object, &JsValue::from_str(name), value);
    }
    object
}

fn for_javascript(report: Callback<bool>) -> JsValue {
    Closure::<dyn Fn(bool)>::new(move |has_worked| report.emit(has_worked)).into_js_value()
}
