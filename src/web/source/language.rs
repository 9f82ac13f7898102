//! What an editor knows of its text: the tokens and the indentation, with places in UTF-16 units.

use js_sys::Object;
use wasm_bindgen::prelude::{Closure, JsValue};

use super::offsets::Units;
use crate::engine::protocol::Job;
use crate::rules::{colours, forms_under, syntax_lines};
use crate::syntax::{Forms, Span, TokenClass, enclosed_lines, highlight, indentation};
use crate::web::glue::object;

#[derive(Clone, PartialEq)]
pub enum Language {
    /// With the `syntax` lines of the user's rule file, if there is one.
    While(Option<String>),
    Rules,
}

impl Language {
    /// That of the job's program. It stays the same while only rules are typed.
    pub fn of(job: &Job) -> Language {
        Language::While(job.rule_file.as_deref().map(syntax_lines))
    }

    /// `Language` in `www/src/editor.ts`.
    pub fn for_editor(&self) -> Object {
        let Language::While(syntax_lines) = self else {
            return object(&[("lexer", lexer(|text, _| colours(text), Forms::default()))]);
        };
        let forms = forms_under(syntax_lines.as_deref());
        let [for_lexer, for_indenter, for_bodies] = [(); 3].map(|()| forms.clone());
        let indenter = move |before: String, after: String| indentation(&before, &after, &for_indenter);
        let body_indenter = move |before: String, after: String| lines_to_move(&before, &after, &for_bodies);
        object(&[
            ("lexer", lexer(highlight, for_lexer)),
            ("indenter", Closure::<dyn Fn(String, String) -> Option<u32>>::new(indenter).into_js_value()),
            (
                "bodyIndenter",
                Closure::<dyn Fn(String, String) -> Vec<u32>>::new(body_indenter).into_js_value(),
            ),
            ("formWords", later_words(&forms).into()),
        ])
    }
}

/// The words that go on with a declared statement, such as `until`, with spaces between them.
fn later_words(forms: &Forms) -> String {
    forms.iter().flat_map(|form| form.words().skip(1)).collect::<Vec<_>>().join(" ")
}

fn lexer(colour: fn(&str, &Forms) -> Vec<(Span, TokenClass)>, forms: Forms) -> JsValue {
    Closure::<dyn Fn(String) -> Vec<u32>>::new(move |text: String| numbers(&text, colour(&text, &forms)))
        .into_js_value()
}

/// In the form that `Lexer` in `www/src/editor-marks.ts` describes.
fn numbers(text: &str, tokens: Vec<(Span, TokenClass)>) -> Vec<u32> {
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
    tokens
        .into_iter()
        .flat_map(|(span, class)| [units.at(span.start), units.at(span.end), number(class)])
        .collect()
}

/// In the form that `BodyIndenter` in `www/src/editor-indentation.ts` describes.
fn lines_to_move(before: &str, after: &str, forms: &Forms) -> Vec<u32> {
    let mut units = Units::of(before);
    enclosed_lines(before, after, forms)
        .into_iter()
        .flat_map(|(byte, column)| [units.at(byte), column])
        .collect()
}
