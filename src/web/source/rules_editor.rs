//! The editor for a rule file of one's own, with its rules typeset below it.

use yew::prelude::*;

use super::code_editor::CodeEditor;
use super::language::Language;
use super::typeset_rules::TypesetRules;
use crate::engine::protocol::{Body, Culprit, Refusal};
use crate::page::{Action, Model};
use crate::syntax::Diagnostic;
use crate::web::dispatch::{ModelProps, use_dispatch};
use crate::web::widgets::{Icon, button, tool};

#[component]
pub fn RulesEditor(ModelProps { model }: &ModelProps) -> Html {
    let dispatch = use_dispatch();
    let line = use_state_eq(|| 1);
    let text = AttrValue::from(model.link.job.rule_file.clone().unwrap_or_default());
    let on_close = dispatch.on(Action::ChooseRuleSet(model.link.job.rules));
    let current_line = *line;
    // The reader's choice holds until something else is opened, or the editor is called for.
    let (calls, occasion) = (model.calls_to_rules, (model.openings, model.calls_to_rules));
    let (choice, is_phone) = (use_state_eq(|| None), use_memo((), |()| is_phone()));
    let is_folded = match *choice {
        Some((own, is_folded)) if own == occasion => is_folded,
        _ => *is_phone && calls == 0,
    };
    let on_fold = move |_| choice.set(Some((occasion, !is_folded)));
    html! {
        <section class={classes!("program", "other", "own-rules", if is_folded { "is-folded" } else { "is-open" })}>
            <div class="heading">
                <h2>
                    <button class="fold-title bare" aria-expanded={(!is_folded).to_string()} onclick={on_fold}>
                        {"My rules"}{Icon::Open.draw()}
                    </button>
                </h2>
                {button("", "Check", dispatch.on(Action::Check))}
                if !model.modes.is_embedded {
                    {tool("Set my rules aside", Icon::Close.draw(), on_close)}
                }
            </div>
            <CodeEditor
                label="My rules"
                language={Language::Rules}
                text={text.clone()}
                revision={model.revision}
                diagnostics={Vec::from_iter(mistake(model))}
                is_stale={model.is_stale()}
                is_read_only={model.modes.is_read_only}
                {calls}
                onedit={dispatch.with(Action::TypedRules)}
                online={move |number| line.set(number)}
            />
            <TypesetRules {text} line={current_line} />
        </section>
    }
}

/// There the editor would leave little room for the view. `www/styles/narrow.css` has the same width.
fn is_phone() -> bool {
    gloo::utils::document_element().client_width() < 640
}

fn mistake(model: &Model) -> Option<Diagnostic> {
    match &model.last_drawn().0?.body {
        Body::Refused(Refusal { message, culprit: Culprit::Rules(span), .. }) => {
            Some(Diagnostic::error(*span, message.clone()))
        }
        _ => None,
    }
}
