//! The program's editor: CodeMirror, coloured by our lexer and marked from the model.

use std::cell::RefCell;
use std::rc::Rc;

use serde::Serialize;
use wasm_bindgen::prelude::Closure;
use web_sys::HtmlElement;
use yew::prelude::*;

use super::offsets::{Units, byte_at};
use super::problems::Problems;
use crate::engine::protocol::Culprit;
use crate::link::Link;
use crate::syntax::{Severity, Span, TokenClass, highlight};
use crate::web::dispatch::{Dispatch, ModelProps, use_dispatch};
use crate::web::glue::Editor;
use crate::web::model::{Action, Model, Pointer};

/// `Mark` in `www/src/editor-marks.ts`.
#[derive(PartialEq, Serialize)]
struct Mark {
    from: u32,
    to: u32,
    class: &'static str,
    title: Option<String>,
}

#[component]
pub fn SourceEditor(ModelProps { model }: &ModelProps) -> Html {
    let dispatch = use_dispatch();
    let parent = use_node_ref();
    let editor = use_mut_ref(|| None::<Editor>);
    let open = use_mut_ref(|| model.link.clone());
    open.replace(model.link.clone());
    let with_editor = |act: Box<dyn FnOnce(&Editor)>| {
        let editor = editor.clone();
        move || editor.borrow().as_ref().map_or((), act)
    };

    {
        let (editor, dispatch, open) = (editor.clone(), dispatch.clone(), open.clone());
        use_effect_with(parent.clone(), move |parent| {
            editor.replace(parent.cast().map(|parent| create(&parent, &dispatch, open)));
            move || editor.take().iter().for_each(Editor::destroy)
        });
    }

    let link = model.link.clone();
    let set_text = with_editor(Box::new(move |editor| editor.set_text(&link.job.code)));
    use_effect_with(model.revision, |_| set_text());

    let marks = Rc::new(marks(model));
    let to_set = marks.clone();
    let set_marks = with_editor(Box::new(move |editor| {
        serde_wasm_bindgen::to_value(&*to_set).into_iter().for_each(|marks| editor.set_marks(marks));
    }));
    use_effect_with((marks.clone(), model.era), |_| set_marks());

    let next = marks.iter().find(|mark| mark.class == "next").map(|mark| mark.from);
    let reveal = with_editor(Box::new(move |editor| next.into_iter().for_each(|place| editor.reveal(place))));
    use_effect_with(next, |_| reveal());

    let onvisit = use_callback((), move |byte: u32, ()| {
        let place = Units::of(&open.borrow().job.code).at(byte);
        editor.borrow().iter().for_each(|editor| editor.move_cursor(place));
    });
    let diagnostics = model.last_drawn().0.map(|screen| screen.diagnostics.clone()).unwrap_or_default();
    html! {
        <section class="program">
            <div class="heading">
                <h2>{"Program"}</h2>
                <button
                    class="link"
                    title="Lay the program out afresh (Alt+Shift+F)"
                    onclick={dispatch.on(Action::Format)}
                >
                    {"Format"}
                </button>
            </div>
            <div ref={parent} class="editor" />
            <Problems {diagnostics} link={model.link.clone()} is_stale={model.is_stale()} {onvisit} />
        </section>
    }
}

fn create(parent: &HtmlElement, dispatch: &Dispatch, open: Rc<RefCell<Rc<Link>>>) -> Editor {
    let on_edit = dispatch.with(Action::Typed);
    let on_point = dispatch.with(move |unit: Option<u32>| {
        Action::Point(unit.map(|unit| Pointer::Source(byte_at(&open.borrow().job.code, unit))))
    });
    Editor::new(
        parent,
        Closure::<dyn Fn(String) -> Vec<u32>>::new(|text: String| tokens(&text)).into_js_value(),
        Closure::<dyn Fn(String)>::new(move |text| on_edit.emit(text)).into_js_value(),
        Closure::<dyn Fn(Option<u32>)>::new(move |unit| on_point.emit(unit)).into_js_value(),
    )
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
    let tokens = highlight(text).into_iter();
    tokens.flat_map(|(span, class)| [units.at(span.start), units.at(span.end), number(class)]).collect()
}

fn marks(model: &Model) -> Vec<Mark> {
    let mut units = Units::of(&model.link.job.code);
    let mut marks = Vec::new();
    let mut mark = |span: Span, class, message: Option<&str>| {
        let title = message.map(|message| message.replace('`', ""));
        marks.push(Mark { from: units.at(span.start), to: units.at(span.end), class, title });
    };
    let diagnostics = model.screen().map_or(&[][..], |screen| &screen.diagnostics);
    for diagnostic in diagnostics {
        let class = if diagnostic.severity == Severity::Error { "error" } else { "warning" };
        mark(diagnostic.span, class, Some(&diagnostic.message));
    }
    if let Some(refusal) = model.refusal()
        && let Culprit::Program(span) = refusal.culprit
        && diagnostics.iter().all(|diagnostic| diagnostic.severity != Severity::Error)
    {
        mark(span, "warning", Some(&refusal.message));
    }
    for (span, class) in
        [(model.scene().and_then(|scene| scene.next), "next"), (model.pointed_span(), "pointed")]
    {
        span.filter(|span| !span.is_empty()).into_iter().for_each(|span| mark(span, class, None));
    }
    marks
}
