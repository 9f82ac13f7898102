//! The browser's address bar.

use gloo::utils::window;
use wasm_bindgen::JsValue;

use crate::link::{Link, LinkError};

pub fn read() -> Result<Option<Link>, LinkError> {
    Link::from_fragment(&window().location().hash().unwrap_or_default())
}

/// The page's own address, with `link` in place of any fragment.
pub fn of(link: Option<&Link>) -> String {
    let address = window().location().href().unwrap_or_default();
    let page = address.split('#').next().unwrap_or_default();
    match link {
        Some(link) => format!("{page}#{}", link.to_fragment()),
        None => page.to_owned(),
    }
}

pub fn open_in_new_tab(link: &Link) {
    // A sandboxed frame may refuse.
    let _ = window().open_with_url_and_target_and_features(&of(Some(link)), "_blank", "noopener");
}

/// Leaves a link that already says the same as its author wrote it, and adds nothing to the history.
pub fn write(link: Option<&Link>) {
    if read().is_ok_and(|current| current.as_ref() == link) {
        return;
    }
    if let Ok(history) = window().history() {
        // A sandboxed frame may refuse, and the page works on without.
        let _ = history.replace_state_with_url(&JsValue::NULL, "", Some(&of(link)));
    }
}
