//! Where an event came from, and where the focus goes.

use wasm_bindgen::JsCast;
use web_sys::{Element, Event, HtmlElement, HtmlInputElement};
use yew::TargetCast;

/// The text of the input that an event came from.
pub fn text_of(event: &Event) -> String {
    event.target_dyn_into::<HtmlInputElement>().map(|input| input.value()).unwrap_or_default()
}

/// Whether an event came from inside something that matches `selector`.
pub fn is_within(event: &Event, selector: &str) -> bool {
    event.target_dyn_into::<Element>().is_some_and(|target| matches!(target.closest(selector), Ok(Some(_))))
}

pub fn is_on_page(selector: &str) -> bool {
    matches!(gloo::utils::document().query_selector(selector), Ok(Some(_)))
}

/// A drag that selects text also ends in a click.
pub fn is_text_selected() -> bool {
    matches!(gloo::utils::window().get_selection(), Ok(Some(selection)) if !selection.is_collapsed())
}

/// Moves the focus to the first match of `selector`, if there is one.
pub fn focus(selector: &str) {
    if let Ok(Some(element)) = gloo::utils::document().query_selector(selector)
        && let Some(element) = element.dyn_ref::<HtmlElement>()
    {
        let _ = element.focus();
    }
}
