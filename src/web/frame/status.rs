//! The one line that says where the run is, how it ended, and whether the semantics agree.

use yew::prelude::*;

use crate::engine::protocol::{Accord, Agreement, Scene};
use crate::page::{Model, Motion};
use crate::web::glue::show_hidden_panes;
use crate::web::widgets::{focus, prose};

pub fn status(model: &Model) -> Html {
    // An ending may be long enough to scroll, and the keyboard can scroll only what can take the focus.
    let tabindex = model.scene().is_some_and(|scene| scene.ending.is_some()).then_some("0");
    html!(<div class="status" role="status" {tabindex}>{words(model)}</div>)
}

fn words(model: &Model) -> Html {
    let is_stopped = matches!(model.motion, Motion::Stopped { .. });
    if model.has_given_up() {
        return "Nothing can run without a worker.".into();
    }
    if let Some(refusal) = model.refusal() {
        return html!(<span class="refused">{"Cannot run: "}{prose(&refusal.message)}</span>);
    }
    if model.motion == Motion::Running || model.progress().is_some() {
        return "Running…".into();
    }
    html! {
        <>
            if is_stopped {
                <strong>{"Stopped. "}</strong>
            } else if model.motion == Motion::AtBreakpoint {
                <strong>{"Paused at a breakpoint. "}</strong>
            }
            if let Some(scene) = model.scene() {
                {account(scene, model.wanted().is_some())}
            }
        </>
    }
}

fn account(scene: &Scene, is_asking: bool) -> Html {
    let Some(ending) = &scene.ending else { return prose(&scene.narration) };
    let sentence = &ending.sentence;
    // A run that waits for a number is not over, so it is too early to compare.
    let compared = scene.agreement.as_ref().filter(|_| !ending.awaits_input);
    let (outcome, reason) = sentence.split_at(sentence.find([':', '`']).unwrap_or(sentence.len()));
    html! {
        <>
            <strong>{prose(outcome)}</strong>{prose(reason)}{" "}
            {for ending.unset_reads.first().map(|name| way_to_box(name))}
            {for compared.map(|it| agreement(it, is_asking))}
        </>
    }
}

fn way_to_box(name: &str) -> Html {
    let selector = format!("input[aria-label=\"Starting value of {name}\"]");
    html! {
        <button class="link" onclick={move |_| show_panes_and_focus(&selector)}>
            <span>{prose(&format!("Give `{name}` a value"))}</span>
        </button>
    }
}

fn show_panes_and_focus(selector: &str) {
    show_hidden_panes();
    focus(selector);
}

fn agreement(agreement: &Agreement, is_asking: bool) -> Html {
    let (class, sign) = match agreement.verdict {
        Accord::Checking if !is_asking => return "The semantics have not been compared.".into(),
        Accord::Checking | Accord::Open => ("is-open", ""),
        Accord::Agree => ("is-agreed", "✓ "),
        Accord::Disagree => ("is-disputed", "✗ "),
    };
    html! {
        <span class={classes!("agreement", class)}>
            <span aria-hidden="true">{sign}</span>{prose(&agreement.sentence)}
        </span>
    }
}
