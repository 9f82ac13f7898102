//! The keyboard's shortcuts.

use wasm_bindgen::JsCast;
use web_sys::{Element, KeyboardEvent};

use super::model::{Action, Move};

/// Each key with what it does, for Help.
pub const KEYS: &[(&str, &str)] = &[
    ("→", "Step"),
    ("←", "Back"),
    ("Home", "Reset"),
    ("End", "Run"),
    ("P", "Play, or pause"),
    ("[ ]", "Play slower, or faster"),
    ("Esc", "Stop"),
    ("C", "Continue"),
    ("Ctrl Enter", "Run, also while typing"),
    ("Ctrl Shift Enter", "Step, also while typing"),
    ("Alt Shift F", "Format"),
];

pub fn action_for(event: &KeyboardEvent) -> Option<Action> {
    let is_in = |selector| {
        let target = event.target().and_then(|target| target.dyn_into::<Element>().ok());
        target.is_some_and(|target| matches!(target.closest(selector), Ok(Some(_))))
    };
    let has_control = event.ctrl_key() || event.meta_key();
    let movement = match event.key().as_str() {
        _ if is_in("dialog, .menu.is-open") => return None,
        "Escape" => Move::Stop,
        "Enter" if has_control && event.shift_key() => Move::Step,
        "Enter" if has_control => Move::Run,
        _ if event.alt_key() && event.shift_key() && event.code() == "KeyF" => return Some(Action::Format),
        _ if has_control || event.alt_key() => return None,
        // These have their own uses for plain keys.
        _ if is_in("input:not([type=checkbox]), textarea, select, [contenteditable], [role=tab]") => {
            return None;
        }
        "ArrowRight" => Move::Step,
        "ArrowLeft" => Move::Back,
        "Home" => Move::Reset,
        "End" => Move::Run,
        "p" | "P" => Move::Play,
        "c" | "C" => Move::Continue,
        "[" => Move::Slower,
        "]" => Move::Faster,
        _ => return None,
    };
    Some(Action::Move(movement))
}
