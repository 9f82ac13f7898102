//! The browser's address bar, and what the page keeps with each entry of its history.

use gloo::utils::window;
use serde_json::{Value, json};
use wasm_bindgen::JsValue;
use web_sys::Event;

use crate::link::{Link, LinkError};
use crate::page::{Address, Bookmark};

/// The event that `open_in_new_tab` sends to the window if the browser refuses.
pub const TAB_REFUSED: &str = "tabrefused";

pub fn read() -> Address {
    Address { link: read_link(), bookmark: read_bookmark() }
}

/// For someone else. It leaves out the query, where a course system may have put the visitor's token.
pub fn of(link: &Link) -> String {
    let own = own(None);
    format!("{}#{}", own.split('?').next().unwrap_or_default(), link.to_fragment())
}

pub fn open_in_new_tab(link: &Link) {
    // With `noopener`, a refusal would look the same as a success.
    if let Ok(Some(tab)) = window().open_with_url_and_target(&own(Some(link)), "_blank") {
        // A sandbox gives the tab another origin, and then it cannot reach this page anyway.
        let _ = tab.set_opener(&JsValue::NULL);
    } else if let Ok(event) = Event::new(TAB_REFUSED) {
        let _ = window().dispatch_event(&event);
    }
}

/// Changes the current entry of the history. It leaves a link that says the same as its author wrote it.
pub fn replace(link: Option<&Link>, bookmark: &Bookmark) {
    let is_there = read_link().is_ok_and(|current| current.as_ref() == link);
    let address = if is_there { None } else { Some(own(link)) };
    if let Ok(history) = window().history() {
        // A sandboxed frame may refuse, and the page works on without.
        let _ = history.replace_state_with_url(&state_of(bookmark), "", address.as_deref());
    }
}

/// Adds an entry to the history.
pub fn push(link: Option<&Link>, bookmark: &Bookmark) {
    if let Ok(history) = window().history() {
        let _ = history.push_state_with_url(&state_of(bookmark), "", Some(&own(link)));
    }
}

/// The page's own address, with `link` in place of any fragment.
fn own(link: Option<&Link>) -> String {
    let address = window().location().href().unwrap_or_default();
    let page = address.split('#').next().unwrap_or_default();
    match link {
        Some(link) => format!("{page}#{}", link.to_fragment()),
        None => page.to_owned(),
    }
}

fn read_link() -> Result<Option<Link>, LinkError> {
    Link::from_fragment(&window().location().hash().unwrap_or_default())
}

fn read_bookmark() -> Option<Bookmark> {
    let state = window().history().ok()?.state().ok()?.as_string()?;
    let fields: Value = serde_json::from_slice(state.as_bytes()).ok()?;
    let place = fields["place"].as_str()?.to_owned();
    Some(Bookmark { visit: fields["visit"].as_u64()?, draft: fields["draft"].as_u64(), place })
}

fn state_of(Bookmark { visit, draft, place }: &Bookmark) -> JsValue {
    json!({ "visit": visit, "draft": draft, "place": place }).to_string().into()
}
