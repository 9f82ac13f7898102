//! The program's editor, marked from the model.

use yew::prelude::*;

use super::code_editor::{CodeEditor, Highlight};
use super::language::Language;
use crate::engine::protocol::Culprit;
use crate::page::{Action, Model, Pointer};
use crate::syntax::Severity;
use crate::web::dispatch::Dispatch;
use crate::web::widgets::button;

pub fn source_editor(model: &Model, dispatch: &Dispatch) -> Html {
    html! {
        <section class="program">
            <div class="heading">
                <h2>{"Program"}</h2>
                if !model.link.breakpoints.is_empty() {
                    {button("link", "Clear breakpoints", dispatch.on(Action::SetBreakpoints(Vec::new())))}
                }
                <button
                    class="link format"
                    title="Lay the program out afresh (Alt+Shift+F)"
                    onclick={dispatch.on(Action::Format)}
                >
                    {"Format"}
                </button>
            </div>
            <CodeEditor
                label="Program"
                language={Language::of(&model.link.job)}
                text={model.link.job.code.clone()}
                revision={model.revision}
                diagnostics={model.last_drawn().0.map(|screen| screen.diagnostics.clone()).unwrap_or_default()}
                is_stale={model.is_stale()}
                highlights={highlights(model)}
                is_read_only={model.modes.is_read_only}
                breakpoints={model.link.breakpoints.clone()}
                openings={model.openings}
                onbreakpoints={dispatch.with(Action::SetBreakpoints)}
                onedit={dispatch.with(Action::Typed)}
                onfix={dispatch.with(Action::ApplyFix)}
                onpoint={dispatch.with(|byte: Option<u32>| Action::Point(byte.map(Pointer::Source)))}
            />
        </section>
    }
}

fn highlights(model: &Model) -> Vec<Highlight> {
    let mut highlights = Vec::new();
    if let (Some(refusal), Some(screen)) = (model.refusal(), model.screen())
        && let Culprit::Program(span) = refusal.culprit
        && screen.diagnostics.iter().all(|diagnostic| diagnostic.severity != Severity::Error)
    {
        highlights.push(Highlight { span, class: "warning", message: Some(refusal.message.clone()) });
    }
    for (span, class) in
        [(model.scene().and_then(|scene| scene.next), "next"), (model.pointed_span(), "pointed")]
    {
        highlights.extend(span.filter(|span| !span.is_empty()).map(|span| Highlight {
            span,
            class,
            message: None,
        }));
    }
    highlights
}
