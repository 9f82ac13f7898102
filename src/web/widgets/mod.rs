//! Small parts that know nothing of programs.

mod canvas;
mod icon;
mod menu;
mod select;
mod words;

pub use canvas::Canvas;
pub use icon::Icon;
pub use menu::Menu;
pub use select::Select;
pub use words::{grouped, prose};

use web_sys::{HtmlElement, HtmlInputElement};
use yew::prelude::*;

/// The text of the input that an event came from.
pub fn text_of(event: &Event) -> String {
    event.target_dyn_into::<HtmlInputElement>().map(|input| input.value()).unwrap_or_default()
}

/// Scrolls `pane` to the last match of `selector` whenever `occasion` changes.
#[hook]
pub fn use_in_sight<Occasion>(selector: &'static str, occasion: Occasion) -> NodeRef
where
    Occasion: PartialEq + 'static,
{
    let pane = use_node_ref();
    let scrolled = pane.clone();
    use_effect_with(occasion, move |_| {
        // Once the whole update is done, since the trees inside get their sizes in effects of their own.
        wasm_bindgen_futures::spawn_local(async move {
            if let Some(pane) = scrolled.cast::<HtmlElement>() {
                super::glue::keep_in_sight(&pane, selector);
            }
        });
    });
    pane
}
