//! What the window tells the page, for as long as it is open.

use gloo::events::{EventListener, EventListenerOptions};
use gloo::utils::window;
use wasm_bindgen::JsCast;
use wasm_bindgen::prelude::Closure;
use web_sys::Event;

use super::dispatch::Dispatch;
use super::widgets::is_within;
use super::{address, glue, keys};
use crate::page::Action;
use crate::syntax::decode;

pub fn listen(dispatch: &Dispatch) {
    let on = |name: &'static str, action_for: fn(&Event) -> Option<Action>| {
        // On the way down, to come before the editor's own keys.
        let options = EventListenerOptions { passive: false, ..EventListenerOptions::run_in_capture_phase() };
        let dispatch = dispatch.clone();
        let handle =
            move |event: &Event| action_for(event).into_iter().for_each(|action| dispatch.send(action));
        EventListener::new_with_options(&window(), name, options, handle).forget();
    };
    // It comes for Back and Forward, and also when a link to this same page is followed.
    on("popstate", |_| Some(Action::AddressChanged(Box::new(address::read()))));
    on(address::TAB_REFUSED, |_| Some(Action::TabRefused));
    on("keydown", |event| keys::action_for(event.dyn_ref()?).inspect(|_| event.prevent_default()));
    on("pointerdown", leave_menu);
    on("focusin", leave_menu);
    on("fullscreenchange", |_| (!glue::is_full_screen()).then_some(Action::Present(false)));

    let dispatch = dispatch.clone();
    let on_file = move |name: String, bytes: Option<Vec<u8>>| {
        let text = match bytes {
            Some(bytes) => decode(&bytes).map_err(|error| error.message),
            None => Err("The browser could not read it.".into()),
        };
        dispatch.send(Action::OpenFile(name, text));
    };
    glue::receive_files(Closure::<dyn Fn(String, Option<Vec<u8>>)>::new(on_file).into_js_value());
}

fn leave_menu(event: &Event) -> Option<Action> {
    (!is_within(event, ".menu.is-open")).then_some(Action::CloseMenu)
}
