//! What can be done to an element only once it has been drawn.

use std::hash::{DefaultHasher, Hash, Hasher};

use web_sys::HtmlElement;
use yew::prelude::*;

use crate::web::glue::keep_in_sight;

/// Calls `lay_out` on an element each time that it has been drawn.
#[hook]
pub fn use_layout(lay_out: fn(&HtmlElement)) -> NodeRef {
    let element = use_node_ref();
    let drawn = element.clone();
    use_effect(move || drawn.cast().iter().for_each(lay_out));
    element
}

/// Scrolls a pane to the last match of `selector` whenever `occasion` changes.
pub fn use_in_sight(selector: &'static str, occasion: impl Hash) -> impl Hook<Output = NodeRef> {
    // An effect for each type of occasion would add to the download.
    let mut hasher = DefaultHasher::new();
    occasion.hash(&mut hasher);
    use_in_sight_by_hash(selector, hasher.finish())
}

#[hook]
fn use_in_sight_by_hash(selector: &'static str, hash: u64) -> NodeRef {
    let pane = use_node_ref();
    let scrolled = pane.clone();
    use_effect_with(hash, move |_| after_update(scrolled, move |pane| keep_in_sight(pane, selector)));
    pane
}

/// Waits for the whole update, since the trees inside an element get their sizes in effects of their own.
pub fn after_update(element: NodeRef, act: impl Fn(&HtmlElement) + 'static) {
    wasm_bindgen_futures::spawn_local(async move { element.cast().iter().for_each(act) });
}
