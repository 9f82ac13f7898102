//! What the editor knows of While: its tokens and its indentation, with places in UTF-16 units.

use js_sys::Object;
use wasm_bindgen::prelude::Closure;

use super::offsets::Units;
use crate::rules::built_in_forms;
use crate::syntax::{TokenClass, enclosed_lines, highlight, indentation};
use crate::web::glue::object;

/// `Language` in `www/src/editor.ts`.
pub fn language() -> Object {
    let lexer = |text: String| tokens(&text);
    let indenter = |before: String, after: String| indentation(&before, &after, &built_in_forms());
    let body_indenter = |before: String, after: String| lines_to_move(&before, &after);
    object(&[
        ("lexer", Closure::<dyn Fn(String) -> Vec<u32>>::new(lexer).into_js_value()),
        ("indenter", Closure::<dyn Fn(String, String) -> Option<u32>>::new(indenter).into_js_value()),
        ("bodyIndenter", Closure::<dyn Fn(String, String) -> Vec<u32>>::new(body_indenter).into_js_value()),
        ("formWords", later_words().into()),
    ])
}

/// The words that go on with a declared statement, such as `until`, with spaces between them.
fn later_words() -> String {
    built_in_forms().iter().flat_map(|form| form.words().skip(1)).collect::<Vec<_>>().join(" ")
}

/// In the form that `Lexer` in `www/src/editor-marks.ts` describes.
fn tokens(text: &str) -> Vec<u32> {
    let mut units = Units::of(text);
    let number = |class| match class {
        TokenClass::Keyword => 0,
        TokenClass::Name => 1,
        TokenClass::Number => 2,
        TokenClass::Operator => 3,
        TokenClass::Bracket => 4,
        TokenClass::Comment => 5,
        TokenClass::Label => 6,
        TokenClass::Invalid => 7,
    };
    let tokens = highlight(text, &built_in_forms()).into_iter();
    tokens.flat_map(|(span, class)| [units.at(span.start), units.at(span.end), number(class)]).collect()
}

/// In the form that `BodyIndenter` in `www/src/editor-indentation.ts` describes.
fn lines_to_move(before: &str, after: &str) -> Vec<u32> {
    let mut units = Units::of(before);
    enclosed_lines(before, after, &built_in_forms())
        .into_iter()
        .flat_map(|(byte, column)| [units.at(byte), column])
        .collect()
}
