//! The history of a variable: its plot against the steps, and the trace table.

mod plot;
mod table;

use std::rc::Rc;

use yew::prelude::*;

use self::plot::plot;
use self::table::Table;
use crate::engine::protocol::{Form, History};
use crate::web::widgets::{Icon, tool};

/// Each with the word on its button, and its whole name.
const FORMS: [(Form, &str, &str); 3] = [
    (Form::Text, "text", "Trace table as plain text"),
    (Form::LatexFragment, "LaTeX", "Trace table as a LaTeX fragment"),
    (Form::LatexDocument, "document", "Trace table as a LaTeX document"),
];

#[derive(Properties, PartialEq)]
pub struct HistoryProps {
    pub history: Rc<History>,
    /// The current step.
    pub position: u64,
    /// Whether the history is about another text, or the run has left it behind.
    #[prop_or_default]
    pub is_stale: bool,
    pub onseek: Callback<u64>,
    pub onchoose: Callback<String>,
    pub onclose: Callback<()>,
    pub onexport: Callback<Form>,
}

#[component]
pub fn HistoryPane(props: &HistoryProps) -> Html {
    let HistoryProps { history, onseek, .. } = props;
    // The position runs ahead of the answers.
    let position = props.position.min(history.reach);
    let remark = format!("{} {}", history.plot.remark, history.table.remark);
    html! {
        <section class="history" aria-label="History">
            <div class="heading">
                <h2>{"History of "}<var translate="no">{&history.variable}</var></h2>
                <div class="exports" role="group" aria-label="Export the trace table">
                    <span aria-hidden="true">{"Export"}</span>
                    for (form, word, name) in FORMS {
                        <button
                            class="link"
                            aria-label={name}
                            title={name}
                            onclick={props.onexport.reform(move |_| form)}
                        >
                            {word}
                        </button>
                    }
                </div>
                {tool("Close the history", Icon::Close.draw(), props.onclose.reform(|_| ()))}
            </div>
            <div class={classes!("figures", props.is_stale.then_some("is-stale"))}>
                {plot(history, position, onseek)}
                <Table history={history.clone()} {position} {onseek} onchoose={&props.onchoose} />
                if !remark.trim().is_empty() {
                    <p class="omissions">{remark.trim()}</p>
                }
            </div>
        </section>
    }
}

/// A handler that goes to the step that `step_for` gives a key.
fn seek_by_key(
    onseek: &Callback<u64>,
    step_for: impl Fn(&str) -> Option<u64> + 'static,
) -> Callback<KeyboardEvent> {
    let onseek = onseek.clone();
    Callback::from(move |event: KeyboardEvent| {
        let is_plain = !(event.alt_key() || event.ctrl_key() || event.meta_key());
        if is_plain && let Some(step) = step_for(&event.key()) {
            event.prevent_default();
            onseek.emit(step);
        }
    })
}

/// The nearest of `steps` before `position` and the nearest after it, or `position` where there is none.
fn neighbours(steps: impl Iterator<Item = u64> + Clone, position: u64) -> [u64; 2] {
    let before = steps.clone().filter(|step| *step < position).max();
    let after = steps.filter(|step| *step > position).min();
    [before, after].map(|step| step.unwrap_or(position))
}
