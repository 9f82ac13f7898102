//! The keyboard's shortcuts. Help lists them.

use web_sys::KeyboardEvent;

use super::model::{Action, Menu, Move};
use super::widgets::{focus, is_within};

pub fn action_for(event: &KeyboardEvent) -> Option<Action> {
    let is_in = |selector| is_within(event, selector);
    let has_control = event.ctrl_key() || event.meta_key();
    let key = event.key();
    let movement = match key.as_str() {
        _ if is_in("dialog") => return None,
        "Escape" => {
            focus(".menu.is-open > button");
            return Some(Action::Escape);
        }
        // A clicker must work wherever the presenter has left the focus.
        "PageDown" | "PageUp"
            if !has_control && (is_in(".is-presenting") || !is_in(".menu.is-open, .editor, textarea")) =>
        {
            if is_in(".menu.is-open, .editor") {
                focus("#view");
            }
            if key == "PageDown" { Move::Step } else { Move::Back }
        }
        _ if is_in(".menu .panel") => return None,
        "Enter" if has_control && event.shift_key() => Move::Step,
        "Enter" if has_control => Move::Run,
        _ if event.alt_key() && event.shift_key() && event.code() == "KeyF" => return Some(Action::Format),
        _ if has_control || event.alt_key() => return None,
        // These have their own uses for plain keys.
        _ if is_in("input:not([type=checkbox], [type=range]), textarea, select, [contenteditable]") => {
            return None;
        }
        "f" | "F" => return Some(Action::TogglePresent),
        "?" => {
            focus(".help > button");
            return Some(Action::ToggleMenu(Menu::Help));
        }
        "p" | "P" => Move::Play,
        "o" | "O" => Move::StepOver,
        "c" | "C" => Move::Continue,
        "[" => Move::Slower,
        "]" => Move::Faster,
        _ if is_in("[type=range], [role=slider], [role=tab], [role=separator]") => return None,
        "ArrowRight" => Move::Step,
        "ArrowLeft" => Move::Back,
        "Home" => Move::Reset,
        "End" => Move::Run,
        _ => return None,
    };
    Some(Action::Move(movement))
}
