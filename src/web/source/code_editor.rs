//! An editor for While: CodeMirror, coloured by our lexer, with its problems listed below it.

use std::cell::RefCell;
use std::rc::Rc;

use serde::Serialize;
use wasm_bindgen::prelude::{Closure, JsValue};
use web_sys::HtmlElement;
use yew::prelude::*;

use super::offsets::{Units, byte_at};
use super::problems::problems;
use crate::syntax::{Diagnostic, Fix, Severity, Span, TokenClass, highlight};
use crate::web::glue::Editor;

#[derive(Properties, PartialEq)]
pub struct CodeEditorProps {
    pub label: &'static str,
    pub text: AttrValue,
    /// The editor takes `text` over when this changes. Otherwise what is typed in it is ahead.
    pub revision: u32,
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
    pub onedit: Callback<String>,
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

    {
        let (editor, text, label) = (editor.clone(), text.clone(), props.label);
        let (onedit, onpoint) = (props.onedit.clone(), props.onpoint.clone());
        let onbreakpoints = props.onbreakpoints.clone();
        use_effect_with(parent.clone(), move |parent| {
            editor.replace(
                parent.cast().map(|parent| create(&parent, label, text, onedit, onpoint, onbreakpoints)),
            );
            move || editor.take().iter().for_each(Editor::destroy)
        });
    }

    let given = props.text.clone();
    let set_text = with_editor(Box::new(move |editor| editor.set_text(&given)));
    use_effect_with(props.revision, |_| set_text());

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

fn create(
    parent: &HtmlElement,
    label: &str,
    text: Rc<RefCell<AttrValue>>,
    onedit: Callback<String>,
    onpoint: Callback<Option<u32>>,
    onbreakpoints: Option<Callback<Vec<u32>>>,
) -> Editor {
    let on_point = move |unit: Option<u32>| {
        let byte = unit.map(|unit| byte_at(&text.borrow(), unit));
        onpoint.emit(byte);
    };
    Editor::new(
        parent,
        label,
        Closure::<dyn Fn(String) -> Vec<u32>>::new(|text: String| tokens(&text)).into_js_value(),
        Closure::<dyn Fn(String)>::new(move |text| onedit.emit(text)).into_js_value(),
        Closure::<dyn Fn(Option<u32>)>::new(on_point).into_js_value(),
        onbreakpoints.map_or(JsValue::UNDEFINED, |report| {
            Closure::<dyn Fn(Vec<u32>)>::new(move |lines| report.emit(lines)).into_js_value()
        }),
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
