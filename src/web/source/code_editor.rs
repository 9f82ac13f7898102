//! An editor for While or for rules: CodeMirror, coloured by our lexer, with its problems listed below it.

use std::cell::RefCell;
use std::rc::Rc;

use js_sys::Object;
use serde::Serialize;
use wasm_bindgen::prelude::{Closure, JsValue};
use yew::prelude::*;

use super::language::Language;
use super::offsets::{Units, byte_at};
use super::problems::problems;
use crate::page::{Action, Revision};
use crate::syntax::{Diagnostic, Fix, Severity, Span};
use crate::web::dispatch::{Dispatch, use_dispatch};
use crate::web::glue::{Editor, object, show_hidden_panes};

#[derive(Properties, PartialEq)]
pub struct CodeEditorProps {
    pub label: &'static str,
    pub language: Language,
    pub text: AttrValue,
    /// The editor takes `text` over when this changes. Otherwise what is typed in it is ahead.
    pub revision: Revision,
    pub diagnostics: Vec<Diagnostic>,
    /// Whether the diagnostics are about an earlier text.
    pub is_stale: bool,
    #[prop_or_default]
    pub highlights: Vec<Highlight>,
    #[prop_or_default]
    pub is_read_only: bool,
    /// The editor moves them along with its text, and takes them over when they or `openings` change.
    #[prop_or_default]
    pub breakpoints: Vec<u32>,
    #[prop_or_default]
    pub openings: u32,
    /// Without it, the editor has no breakpoints.
    #[prop_or_default]
    pub onbreakpoints: Option<Callback<Vec<u32>>>,
    /// Each time that this rises, the editor takes the focus, with the cursor at its end.
    #[prop_or_default]
    pub calls: u32,
    pub onedit: Callback<String>,
    /// Told the number of the cursor's line.
    #[prop_or_default]
    pub online: Callback<u32>,
    #[prop_or_default]
    pub onfix: Callback<Fix>,
    /// Told the byte under the mouse or the cursor.
    #[prop_or_default]
    pub onpoint: Callback<Option<u32>>,
}

#[derive(Clone, PartialEq)]
pub struct Highlight {
    pub span: Span,
    pub class: &'static str,
    pub message: Option<String>,
}

/// `Mark` in `www/src/editor-marks.ts`.
#[derive(PartialEq, Serialize)]
struct Mark {
    from: u32,
    to: u32,
    class: &'static str,
    title: Option<String>,
}

#[component]
pub fn CodeEditor(props: &CodeEditorProps) -> Html {
    let parent = use_node_ref();
    let editor = use_mut_ref(|| None::<Editor>);
    let text = use_mut_ref(|| props.text.clone());
    text.replace(props.text.clone());
    let with_editor = |act: Box<dyn FnOnce(&Editor)>| {
        let editor = editor.clone();
        move || editor.borrow().as_ref().map_or((), act)
    };

    let dispatch = use_dispatch();
    let listeners = use_memo((), |()| listeners(props, text.clone(), dispatch));
    {
        let (editor, label) = (editor.clone(), props.label);
        use_effect_with(parent.clone(), move |parent| {
            editor.replace(parent.cast().map(|parent| Editor::new(&parent, label, &listeners)));
            move || editor.take().iter().for_each(Editor::destroy)
        });
    }

    let language = props.language.clone();
    let set_language = with_editor(Box::new(move |editor| editor.set_language(&language.for_editor())));
    use_effect_with(props.language.clone(), |_| set_language());

    let (given, visit) = (props.text.clone(), props.revision.visit);
    let show = with_editor(Box::new(move |editor| editor.show(&given, visit as f64)));
    use_effect_with(props.revision, |_| show());

    let (lines, is_read_only) = (props.breakpoints.clone(), props.is_read_only);
    let configure = with_editor(Box::new(move |editor| {
        editor.set_breakpoints(&lines);
        editor.set_read_only(is_read_only);
    }));
    use_effect_with((props.breakpoints.clone(), props.openings, is_read_only), |_| configure());

    let marks = Rc::new(marks(props));
    let to_set = marks.clone();
    let set_marks = with_editor(Box::new(move |editor| {
        serde_wasm_bindgen::to_value(&*to_set).into_iter().for_each(|marks| editor.set_marks(marks));
    }));
    use_effect_with((marks.clone(), props.text.clone()), |_| set_marks());

    let next = marks.iter().find(|mark| mark.class == "next").map(|mark| mark.from);
    let reveal = with_editor(Box::new(move |editor| next.into_iter().for_each(|place| editor.reveal(place))));
    use_effect_with(next, |_| reveal());

    let call = (props.calls > 0).then_some(props.calls);
    let come = with_editor(Box::new(move |editor| {
        if call.is_some() {
            show_hidden_panes();
            editor.move_cursor(u32::MAX);
        }
    }));
    use_effect_with(call, |_| come());

    let onvisit = Callback::from(move |byte: u32| {
        let place = Units::of(&text.borrow()).at(byte);
        editor.borrow().iter().for_each(|editor| editor.move_cursor(place));
    });
    html! {
        <>
            <div ref={parent} class="editor" />
            {problems(&props.diagnostics, &props.text, props.is_stale, &onvisit, &props.onfix)}
        </>
    }
}

/// `Listeners` in `www/src/editor.ts`.
fn listeners(props: &CodeEditorProps, text: Rc<RefCell<AttrValue>>, dispatch: Dispatch) -> Object {
    let (onedit, onpoint, online) = (props.onedit.clone(), props.onpoint.clone(), props.online.clone());
    let on_point = move |unit: Option<u32>| {
        let byte = unit.map(|unit| byte_at(&text.borrow(), unit));
        onpoint.emit(byte);
    };
    let on_return = move |visit: f64| dispatch.send(Action::ReturnToVisit(visit as u64));
    let on_breakpoints = props.onbreakpoints.clone().map_or(JsValue::UNDEFINED, |report| {
        Closure::<dyn Fn(Vec<u32>)>::new(move |lines| report.emit(lines)).into_js_value()
    });
    object(&[
        ("onEdit", Closure::<dyn Fn(String)>::new(move |text| onedit.emit(text)).into_js_value()),
        ("onPoint", Closure::<dyn Fn(Option<u32>)>::new(on_point).into_js_value()),
        ("onLine", Closure::<dyn Fn(f64)>::new(move |line| online.emit(line as u32)).into_js_value()),
        ("onReturn", Closure::<dyn Fn(f64)>::new(on_return).into_js_value()),
        ("onBreakpoints", on_breakpoints),
    ])
}

fn marks(props: &CodeEditorProps) -> Vec<Mark> {
    let problems = props.diagnostics.iter().filter(|_| !props.is_stale).map(|it| Highlight {
        span: it.span,
        class: if it.severity == Severity::Error { "error" } else { "warning" },
        message: Some(it.message.clone()),
    });
    let mut units = Units::of(&props.text);
    let mark = |Highlight { span, class, message }| {
        let title = message.map(|message| message.replace('`', ""));
        Mark { from: units.at(span.start), to: units.at(span.end), class, title }
    };
    problems.chain(props.highlights.iter().cloned()).map(mark).collect()
}
