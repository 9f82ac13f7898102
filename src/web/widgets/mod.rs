//! Small parts that know nothing of programs.

mod canvas;
mod icon;
mod select;
mod words;

pub use canvas::Canvas;
pub use icon::Icon;
pub use select::Select;
pub use words::{grouped, prose};

use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement, HtmlInputElement};
use yew::prelude::*;

use super::glue::keep_in_sight;

/// The text of the input that an event came from.
pub fn text_of(event: &Event) -> String {
    event.target_dyn_into::<HtmlInputElement>().map(|input| input.value()).unwrap_or_default()
}

/// Whether an event came from inside something that matches `selector`.
pub fn is_within(event: &Event, selector: &str) -> bool {
    event.target_dyn_into::<Element>().is_some_and(|target| matches!(target.closest(selector), Ok(Some(_))))
}

/// Moves the focus to the first match of `selector`, if there is one.
pub fn focus(selector: &str) {
    if let Ok(Some(element)) = gloo::utils::document().query_selector(selector)
        && let Some(element) = element.dyn_ref::<HtmlElement>()
    {
        let _ = element.focus();
    }
}

pub fn button(class: &'static str, title: &'static str, onclick: Callback<MouseEvent>) -> Html {
    html!(<button {class} {onclick}>{title}</button>)
}

pub fn checkbox(title: &'static str, is_on: bool, onchange: Callback<Event>) -> Html {
    html!(<label class="toggle"><input type="checkbox" checked={is_on} {onchange} />{title}</label>)
}

/// Scrolls `pane` to the last match of `selector` whenever `occasion` changes.
#[hook]
pub fn use_in_sight<Occasion>(selector: &'static str, occasion: Occasion) -> NodeRef
where
    Occasion: PartialEq + 'static,
{
    let pane = use_node_ref();
    let scrolled = pane.clone();
    use_effect_with(occasion, move |_| after_update(scrolled, move |pane| keep_in_sight(pane, selector)));
    pane
}

/// Waits for the whole update, since the trees inside an element get their sizes in effects of their own.
pub fn after_update(element: NodeRef, act: impl Fn(&HtmlElement) + 'static) {
    wasm_bindgen_futures::spawn_local(async move { element.cast().iter().for_each(act) });
}
