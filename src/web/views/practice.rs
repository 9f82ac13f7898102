//! Practice: the boxes for the next step, each with what is wrong with it.

use yew::prelude::*;

use crate::engine::protocol::{Attempt, Exercise, Feedback};
use crate::page::{Action, Model, Part, PracticeAction};
use crate::web::dispatch::Dispatch;
use crate::web::frame::copy_link;
use crate::web::math::formula;
use crate::web::widgets::{button, is_within, prose, text_of};

/// `None` until the part has been marked as it stands, and then what is wrong with it, if anything.
type Mark<'a> = Option<&'a Option<String>>;

pub fn practice(model: &UseReducerHandle<Model>, dispatch: &Dispatch) -> Html {
    let Some(scene) = model.scene() else { return Html::default() };
    let on = |action| dispatch.on(Action::Practice(action));
    let on_check = on(PracticeAction::Check);
    let onkeydown = on_enter(Action::Practice(PracticeAction::Check), dispatch);
    let task = match model.exercise() {
        Some(_) if scene.fork.is_some() => {
            format!("Work out step {}. It can go several ways, and any will do.", scene.position + 1)
        }
        Some(_) => format!("Work out step {}.", scene.position + 1),
        None if model.awaits_input() => "The run goes on once it has a number.".into(),
        None => "No step is left. Reset starts again.".into(),
    };
    html! {
        <section class="practice" aria-label="Practice" {onkeydown}>
            <p class="task" aria-live="polite"><strong>{model.practice.result}</strong>{" "}{task}</p>
            if let Some(exercise) = model.exercise() {
                <div class="parts">{parts(exercise, model, dispatch)}</div>
                {hints(&exercise.hints, model)}
                <div class="actions">
                    {button("primary", "Check", on_check)}
                    {hint_button(&exercise.hints, model, dispatch)}
                    {button("", "Give up", on(PracticeAction::GiveUp))}
                    if !model.modes.is_embedded {
                        {link_button("Copy a link to this exercise", model, dispatch)}
                    }
                </div>
            }
        </section>
    }
}

/// Enter in a box sends `action`. It is not a form, which a sandboxed frame may not submit.
pub fn on_enter(action: Action, dispatch: &Dispatch) -> Callback<KeyboardEvent> {
    let dispatch = dispatch.clone();
    Callback::from(move |event: KeyboardEvent| {
        if event.key() == "Enter" && !event.default_prevented() && is_within(&event, "input") {
            dispatch.send(action.clone());
        }
    })
}

pub fn hints(hints: &[String], model: &Model) -> Html {
    html! {
        <div class="hints" aria-live="polite">
            for hint in hints.iter().take(model.practice.hints_shown) {
                <p>{prose(hint)}</p>
            }
        </div>
    }
}

pub fn hint_button(hints: &[String], model: &Model, dispatch: &Dispatch) -> Html {
    let (is_spent, onclick) =
        (model.practice.hints_shown >= hints.len(), dispatch.on(Action::Practice(PracticeAction::Hint)));
    html!(<button aria-disabled={is_spent.to_string()} {onclick}>{"Hint"}</button>)
}

pub fn link_button(title: &'static str, model: &UseReducerHandle<Model>, dispatch: &Dispatch) -> Html {
    let (model, dispatch) = (model.clone(), dispatch.clone());
    button("link", title, Callback::from(move |_| _ = copy_link(&model, &dispatch)))
}

fn parts(exercise: &Exercise, model: &Model, dispatch: &Dispatch) -> Html {
    let Attempt { rule, statement, state, stack } = model.attempt();
    let marked = model.practice.marked.as_deref();
    let mark = |is_unchanged: &dyn Fn(&Attempt) -> bool, pick: fn(&Feedback) -> &Option<String>| {
        marked.filter(|(attempt, _)| is_unchanged(attempt)).map(|(_, feedback)| pick(feedback))
    };
    let rule_mark = mark(&|it| it.rule == rule, |it| &it.rule);
    let statement_mark = mark(&|it| it.statement == statement, |it| &it.statement);
    let stack_mark = mark(&|it| it.stack == stack, |it| &it.stack);
    let state_mark = mark(&|it| it.state == state, |it| &it.state);
    let left = if exercise.is_machine { "Code" } else { "Statement" };
    html! {
        <>
            <span id="practice-rule">{"Rule"}</span>
            <div role="radiogroup" aria-labelledby="practice-rule" aria-describedby="mark-of-Rule">
                for (index, name) in exercise.rules.iter().enumerate() {
                    <label>
                        <input
                            type="radio"
                            name="rule"
                            checked={rule == Some(index)}
                            onchange={dispatch.on(Action::Practice(PracticeAction::ChooseRule(index)))}
                        />
                        {formula(name)}
                    </label>
                }
            </div>
            {verdict("Rule", rule_mark)}
            {field(left, Part::Statement, &statement, "blank if nothing is left", statement_mark, dispatch)}
            if exercise.is_machine {
                {field("Stack", Part::Stack, &stack, "top first, such as 3 : tt", stack_mark, dispatch)}
            }
            {field("State", Part::State, &state, "what changes, such as x = 2", state_mark, dispatch)}
        </>
    }
}

fn field(
    label: &'static str,
    part: Part,
    text: &str,
    placeholder: &'static str,
    mark: Mark,
    dispatch: &Dispatch,
) -> Html {
    let id = format!("practice-{label}");
    html! {
        <>
            <label for={id.clone()}>{label}</label>
            <input
                {id}
                value={text.to_owned()}
                {placeholder}
                aria-invalid={matches!(mark, Some(Some(_))).to_string()}
                aria-describedby={format!("mark-of-{label}")}
                autocomplete="off"
                autocapitalize="off"
                spellcheck="false"
                oninput={dispatch.with(move |event: InputEvent| Action::Practice(PracticeAction::Type(part, text_of(&event))))}
            />
            {verdict(label, mark)}
        </>
    }
}

fn verdict(label: &'static str, mark: Mark) -> Html {
    let (class, sign, words) = match mark {
        None => ("", "", String::new()),
        Some(None) => ("is-good", "✓", format!("{label} is right.")),
        Some(Some(_)) => ("is-bad", "✗ ", format!("{label} is wrong. ")),
    };
    html! {
        <p id={format!("mark-of-{label}")} class={classes!("standing", class)} aria-live="polite">
            <span aria-hidden="true">{sign}</span><span class="unseen">{words}</span>
            if let Some(Some(reason)) = mark {
                {prose(reason)}
            }
        </p>
    }
}
