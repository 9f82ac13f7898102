//! The table of variables: their starting values, to be typed, and their values now.

use yew::prelude::*;

use super::locals::{local_rows, out_of_reach};
use super::start_input::StartInput;
use crate::engine::protocol::{Unset, VariableRow};
use crate::page::{Action, Setting};
use crate::syntax::{Binding, StartValue, parse_state};
use crate::web::dispatch::{Dispatch, ModelProps, use_dispatch};
use crate::web::math::formula;
use crate::web::widgets::{grouped, text_of, use_in_sight};

/// What the table scrolls to: a variable that is missed, or else one that has changed, or else the latest call.
const IN_SIGHT: &str = "tr.is-missed, \
    table:not(:has(.is-missed)) :is(tbody:not(.locals) tr, .local):has(.changed), \
    table:not(:has(.is-missed, .changed)) .locals tr";

#[component]
pub fn VariableTable(ModelProps { model }: &ModelProps) -> Html {
    let dispatch = use_dispatch();
    let state = &model.link.job.state;
    let bindings = use_memo(state.clone(), |state| parse_state(state));
    let (screen, scene) = model.last_drawn();

    // Half-typed programs do not parse, and the table should not come and go with every key.
    let listed = use_mut_ref(Vec::new);
    let listed_for = use_mut_ref(|| model.link.clone());
    if let Some(screen) = model.screen().filter(|screen| scene.is_some() || !screen.variables.is_empty()) {
        let is_same_program = listed_for.replace(model.link.clone()).job.code == model.link.job.code;
        listed.replace_with(|before| keeping(if is_same_program { before } else { &[] }, &screen.variables));
    }
    let unlisted = screen.map_or(0, |screen| screen.unlisted_variables);

    // Only a link can bring a state that does not parse. It is then edited as the text that it is.
    let is_text = use_mut_ref(|| false);
    *is_text.borrow_mut() |= bindings.is_err();

    let has_values = scene.is_some() && model.progress().is_none();
    let unset_reads =
        model.scene().and_then(|scene| scene.ending.as_ref()).map_or(&[][..], |it| &it.unset_reads);
    let row = |variable: &VariableRow| {
        let name = variable.name.clone();
        let start = bindings.iter().flatten().rfind(|binding| binding.name == name).map(start_of);
        let bindings = bindings.clone();
        let onchange = dispatch.with(move |value: String| {
            Action::Set(Setting::State(state_with(bindings.as_deref().unwrap_or_default(), &name, &value)))
        });
        let is_missed = unset_reads.contains(&variable.name);
        let is_hidden = variable.is_hidden && has_values;
        html! {
            <tr key={variable.name.as_str()} class={classes!(is_missed.then_some("is-missed"), is_hidden.then_some("is-hidden"))}>
                <th scope="row">{name_of(&variable.name, is_hidden, model.can_have_history(), &dispatch)}</th>
                <td>
                    <StartInput
                        name={variable.name.clone()}
                        value={start.unwrap_or_default().to_owned()}
                        {onchange}
                    />
                </td>
                <td class="now">if has_values { {value_now(variable, model.link.job.unset, &dispatch)} }</td>
            </tr>
        }
    };
    let changed: Vec<_> = listed.borrow().iter().map(|it| it.has_changed).collect();
    let pane = use_in_sight(IN_SIGHT, (changed, scene.map(|scene| scene.position)));
    let on_text = dispatch.with(|event: InputEvent| Action::Set(Setting::State(text_of(&event))));

    html! {
        <section ref={pane} class={classes!("variables", model.is_stale().then_some("has-stale-values"))}>
            <table aria-label="Variables">
                <thead>
                    <tr>
                        <th scope="col">{"Variables"}</th>
                        <th scope="col">{"start"}</th>
                        <th scope="col">{"now"}</th>
                    </tr>
                </thead>
                <tbody>{for listed.borrow().iter().map(row)}</tbody>
                {for screen.filter(|_| has_values).map(|screen| local_rows(&screen.locals))}
            </table>
            if unlisted > 0 {
                <p class="remark">{format!("and {} more", grouped(unlisted as u64))}</p>
            }
            if *is_text.borrow() {
                <label class="whole-state">
                    {"Starting state"}
                    <input
                        value={state.clone()}
                        aria-invalid={bindings.is_err().to_string()}
                        oninput={on_text}
                    />
                </label>
            }
        </section>
    }
}

/// A variable that only the starting state has must not lose its box while that is retyped.
fn keeping(before: &[VariableRow], now: &[VariableRow]) -> Vec<VariableRow> {
    let mut rows = now.to_vec();
    for (index, row) in before.iter().enumerate() {
        if rows.iter().all(|other| other.name != row.name) {
            rows.insert(
                index.min(rows.len()),
                VariableRow { now: None, has_changed: false, is_hidden: false, ..row.clone() },
            );
        }
    }
    rows
}

fn name_of(name: &str, is_hidden: bool, has_history: bool, dispatch: &Dispatch) -> Html {
    let face = html!(<var translate="no">{name}</var>);
    let face = if is_hidden { out_of_reach(face) } else { face };
    if !has_history {
        return face;
    }
    let (title, onclick) =
        (format!("History of {name}"), dispatch.on(Action::OpenHistory(Some(name.to_owned()))));
    html!(<button class="link" aria-label={title.clone()} {title} {onclick}>{face}</button>)
}

fn value_now(variable: &VariableRow, unset: Unset, dispatch: &Dispatch) -> Html {
    let value = match &variable.now {
        None if unset == Unset::Zero => {
            html!(<span class="default" title="Unset, so it reads as 0">{"0"}</span>)
        }
        None => html!(<span class="unset">{"unset"}</span>),
        Some(value) if variable.is_shortened => html! {
            <button
                class="link"
                title="Show the whole value"
                onclick={dispatch.on(Action::OpenValue(variable.name.clone()))}
            >
                {formula(value)}
            </button>
        },
        Some(value) => formula(value),
    };
    if variable.has_changed {
        html!(<mark class="changed" title="Just changed">{value}</mark>)
    } else {
        value
    }
}

fn start_of(binding: &Binding) -> &str {
    let (StartValue::Numeral(text) | StartValue::Name(text)) = &binding.value;
    text
}

/// The state as text, with `name` starting at `value`, or left out if that is empty.
fn state_with(bindings: &[Binding], name: &str, value: &str) -> String {
    let mut starts: Vec<(&str, &str)> = bindings.iter().map(|it| (it.name.as_str(), start_of(it))).collect();
    match starts.iter_mut().rfind(|(other, _)| *other == name) {
        Some(start) => start.1 = value,
        None => starts.push((name, value)),
    }
    starts.retain(|(_, value)| !value.is_empty());
    starts.iter().map(|(name, value)| format!("{name}={value}")).collect::<Vec<_>>().join(", ")
}
