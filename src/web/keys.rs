//! The keyboard's shortcuts. Help lists them.

use web_sys::KeyboardEvent;

use super::widgets::{focus, is_on_page, is_within};
use crate::page::{Action, Menu, Move};

const NUMBER_BOX: &str = ".input-request input";

pub fn action_for(event: &KeyboardEvent) -> Option<Action> {
    let is_in = |selector| is_within(event, selector);
    let has_control = event.ctrl_key() || event.meta_key();
    let key = latin_key(event);
    let movement = match key.as_str() {
        _ if is_in("dialog") || event.is_composing() => return None,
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
        _ if is_format_key(event, &key) => return Some(Action::Format),
        _ if (has_control || event.alt_key()) && !is_typed_with_alt(event, &key) => return None,
        // These have their own uses for plain keys.
        _ if is_in("input:not([type=checkbox], [type=range]), textarea, select, [contenteditable]") => {
            return None;
        }
        "f" | "F" => return Some(Action::TogglePresent),
        "?" | "؟" => {
            focus(".help > button");
            return Some(Action::ToggleMenu(Menu::Help));
        }
        "p" | "P" => Move::Play,
        "o" | "O" => Move::StepOver,
        "c" | "C" => Move::Continue,
        "[" => Move::Slower,
        "]" => Move::Faster,
        // What is typed then goes into the box, if a `read` is waiting for a number.
        "-" | "0" | "1" | "2" | "3" | "4" | "5" | "6" | "7" | "8" | "9" if is_on_page(NUMBER_BOX) => {
            focus(NUMBER_BOX);
            return None;
        }
        _ if let Some(digit) = digit_of(event, &key) => return Some(Action::Choose(digit)),
        _ if is_in("[type=range], [role=slider], [role=tab], [role=separator]") => return None,
        "ArrowRight" => Move::Step,
        "ArrowLeft" => Move::Back,
        "Home" => Move::Reset,
        "End" => Move::Run,
        _ => return None,
    };
    Some(Action::Move(movement))
}

/// What the key types. A letter of another script stands for what a US keyboard has in its place.
/// Latin layouts, such as Dvorak and AZERTY, are taken at their word.
fn latin_key(event: &KeyboardEvent) -> String {
    let (key, code) = (event.key(), event.code());
    let is_latin = |letter| matches!(letter, ..'\u{370}' | '\u{1E00}'..='\u{1EFF}');
    if !key.starts_with(|letter: char| letter.is_alphabetic() && !is_latin(letter)) || event.alt_key() {
        return key;
    }
    match code.as_str() {
        "BracketLeft" => "[".into(),
        "BracketRight" => "]".into(),
        _ => code.strip_prefix("Key").map_or(key, str::to_owned),
    }
}

/// The keys of the digits count as digits also where they type something else, as in AZERTY.
fn digit_of(event: &KeyboardEvent, key: &str) -> Option<u32> {
    key.parse().ok().or_else(|| event.code().strip_prefix("Digit")?.parse().ok())
}

/// Many layouts type these with Option, or with AltGr, which Windows reports as Ctrl and Alt.
fn is_typed_with_alt(event: &KeyboardEvent, key: &str) -> bool {
    matches!(key, "[" | "]" | "?") && event.alt_key() && !event.meta_key()
}

/// Alt+Shift+F. With Option, or in another script, the key types no Latin letter.
fn is_format_key(event: &KeyboardEvent, key: &str) -> bool {
    let is_f = match (key.as_bytes(), char::from_u32(event.key_code())) {
        ([letter], _) if letter.is_ascii_alphabetic() => letter.eq_ignore_ascii_case(&b'f'),
        // Unlike `code`, this follows the layout.
        (_, Some(letter @ 'A'..='Z')) => letter == 'F',
        _ => event.code() == "KeyF",
    };
    is_f && event.alt_key() && event.shift_key() && !event.ctrl_key() && !event.meta_key()
}
