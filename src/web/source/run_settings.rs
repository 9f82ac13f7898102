//! What decides the run of some programs only: the scope, the input, the range of `havoc`, and the choices.

use yew::prelude::*;

use crate::engine::protocol::{Culprit, DEFAULT_RANGE};
use crate::page::{Action, Model, Setting};
use crate::semantics::Choice;
use crate::web::dispatch::Dispatch;
use crate::web::frame::chooser;
use crate::web::widgets::{Icon, text_of, tool};

/// The latest choices are listed, and the rest only hinted at.
const MOST_LISTED_CHOICES: usize = 8;

pub fn run_settings(model: &Model, dispatch: &Dispatch) -> Html {
    let (job, uses) = (&model.link.job, model.uses);
    if !(uses.procedures || uses.input || uses.range) && job.choices.is_empty() {
        return Html::default();
    }
    let culprit = model.refusal().map(|refusal| refusal.culprit);
    let is_input_wrong = matches!(culprit, Some(Culprit::Input(_)));
    let is_range_wrong = matches!(culprit, Some(Culprit::Range(_)));
    let on_scope = dispatch.with(|scope| Action::Set(Setting::Scope(scope)));
    html! {
        <div class="run-settings">
            if uses.procedures {
                {chooser("Scope", job.scope, Choice::name, on_scope)}
            }
            if uses.input {
                {field("Input", &job.input, "such as 3, 4", is_input_wrong, Setting::Input, dispatch)}
            }
            if uses.range {
                {field("Range", &job.range, DEFAULT_RANGE, is_range_wrong, Setting::Range, dispatch)}
            }
            if !job.choices.is_empty() {
                <p class="choices">
                    <span>{"Choices"}</span>
                    <span>{listed(&job.choices)}</span>
                    {tool("Forget the choices", Icon::Close.draw(), dispatch.on(Action::ForgetChoices))}
                </p>
            }
        </div>
    }
}

fn field(
    label: &'static str,
    text: &str,
    placeholder: &'static str,
    is_wrong: bool,
    setting: fn(String) -> Setting,
    dispatch: &Dispatch,
) -> Html {
    html! {
        <label>
            <span>{label}</span>
            <input
                value={text.to_owned()}
                {placeholder}
                aria-invalid={is_wrong.to_string()}
                autocomplete="off"
                spellcheck="false"
                oninput={dispatch.with(move |event: InputEvent| Action::Set(setting(text_of(&event))))}
            />
        </label>
    }
}

fn listed(choices: &[u32]) -> String {
    let (earlier, latest) = choices.split_at(choices.len().saturating_sub(MOST_LISTED_CHOICES));
    let latest: Vec<String> = latest.iter().map(u32::to_string).collect();
    format!("{}{}", if earlier.is_empty() { "" } else { "… " }, latest.join(", "))
}
