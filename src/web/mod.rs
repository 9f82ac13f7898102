//! The page in a browser. `crate::page` holds all of its state, `client` asks the engine for what that
//! state calls for, and the components draw the answer. Nothing here works out what a program means.

mod address;
mod app;
mod browser_history;
mod client;
mod dispatch;
mod frame;
mod glue;
mod history;
mod keys;
mod listeners;
mod math;
mod source;
mod storage;
mod views;
mod widgets;
mod worker;

/// Draws the page in place of its loading message.
pub fn start_page() {
    yew::Renderer::<app::App>::new().render();
}
