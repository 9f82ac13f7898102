//! Practice in Tree: the tree that is being built, and the rules and boxes for its selected goal.

use yew::prelude::*;

use super::practice::{hint_button, hints, link_button, on_enter};
use crate::engine::protocol::{Edit, Field, SelectedGoal, Standing, WorkView};
use crate::page::{Action, Model, Move, WorkAction};
use crate::web::dispatch::{Dispatch, ModelProps, use_dispatch};
use crate::web::math::{DerivationTree, formula, marks_of};
use crate::web::widgets::{Canvas, Icon, button, focus, is_on_page, prose, text_of, tool};

/// Where the focus goes after an edit: the first of these that is there.
const NEXT_CONTROLS: [&str; 3] = [
    ".practice input.is-wanted",
    ".practice .rule-choices :is([aria-pressed=true], :first-child:not(:has(~ [aria-pressed=true])))",
    ".practice .task",
];

pub fn built_tree(view: &WorkView, dispatch: &Dispatch) -> Html {
    let go = |name, icon: Icon, movement| tool(name, icon.draw(), dispatch.on(Action::Move(movement)));
    let tools = html! {
        <>
            {go("Previous goal", Icon::Back, Move::Back)}
            {go("Next goal", Icon::Step, Move::Step)}
            <span class="hint">{"Click a goal to work on it."}</span>
        </>
    };
    html! {
        <Canvas label="Derivation tree" is_main=true {tools}>
            <DerivationTree derivation={view.tree.clone()} standings={view.standings.clone()} />
        </Canvas>
    }
}

#[component]
pub fn TreePractice(ModelProps { model }: &ModelProps) -> Html {
    let dispatch = use_dispatch();
    let (state, followed) = (&model.practice.tree, use_mut_ref(|| 0));
    let (focus_moves, has_arrived) = (state.focus_moves, model.wanted().is_none());
    use_effect(move || {
        // The control that made the edit may be gone with it. A count of 0 is a fresh start.
        if has_arrived && followed.replace(focus_moves) != focus_moves && focus_moves > 0 {
            NEXT_CONTROLS.into_iter().find(|it| is_on_page(it)).into_iter().for_each(focus);
        }
    });
    let Some(view) = model.work_view() else {
        let is_kept = model.refusal().is_some() && !model.link.work.is_empty();
        let words = is_kept.then_some("Your tree is kept, and is checked again once the program can run.");
        return html!(<section class="practice in-tree" aria-label="Practice"><p class="task">{words}</p></section>);
    };
    let on = |action| dispatch.on(Action::Work(action));
    let onkeydown = on_enter(Action::Work(WorkAction::Check), &dispatch);
    let task = match (&view.damage, &view.selected) {
        (Some(damage), _) => {
            html!(<span class="is-bad">{prose(damage)}{" It stays in the link until you start again."}</span>)
        }
        (None, Some(goal)) => html! {
            <>
                <span class="label">{"Goal "}</span>{formula(&goal.judgement)}
                if !goal.start.is_empty() {
                    <span class="start"><i>{" where "}</i>{formula(&goal.start)}</span>
                }
            </>
        },
        (None, None) => {
            html!(<><strong>{"✓ Finished."}</strong>{" Export has the tree as LaTeX, and the link hands it in."}</>)
        }
    };
    html! {
        <section class="practice in-tree" aria-label="Practice" {onkeydown}>
            <p class="task" tabindex="-1" aria-live="polite">{task}</p>
            if let Some(goal) = &view.selected {
                <div class="parts">
                    {rules(goal, &dispatch)}
                    {fields(goal, model, &dispatch)}
                </div>
            }
            {remark(view, &state.complaint)}
            if let Some(goal) = &view.selected {
                {hints(&goal.hints, model)}
            }
            <div class="actions">
                if let Some(goal) = &view.selected {
                    {button("primary", "Check", on(WorkAction::Check))}
                    {hint_button(&goal.hints, model, &dispatch)}
                    {button("", "Fill in the leaves", on(WorkAction::Edit(Edit::FillLeaves)))}
                }
                <button aria-disabled={(!state.can_undo()).to_string()} onclick={on(WorkAction::Undo)}>{"Undo"}</button>
                {button("", "Start again", on(WorkAction::StartAgain))}
                {link_button("Copy a link to this tree", model, &dispatch)}
            </div>
        </section>
    }
}

/// Buttons and not radio buttons, whose arrow keys would choose each rule on the way.
fn rules(goal: &SelectedGoal, dispatch: &Dispatch) -> Html {
    let choose = |name: &str| dispatch.on(Action::Work(WorkAction::Edit(Edit::ChooseRule(name.to_owned()))));
    html! {
        <>
            <span id="practice-rule">{"Rule"}</span>
            <div class="rule-choices" role="group" aria-labelledby="practice-rule">
                for (name, printed) in &goal.rules {
                    <button aria-label={format!("[{name}]")} aria-pressed={(*name == goal.rule).to_string()} onclick={choose(name)}>
                        {formula(printed)}
                    </button>
                }
                if !goal.rule.is_empty() {
                    {button("link", "Take back", choose(""))}
                }
            </div>
        </>
    }
}

/// One list of its own, so that the rules keep their elements, and the focus, when the number of boxes changes.
fn fields(goal: &SelectedGoal, model: &Model, dispatch: &Dispatch) -> Html {
    goal.fields.iter().enumerate().map(|(index, it)| field(index, it, model, dispatch)).collect()
}

fn field(index: usize, field: &Field, model: &Model, dispatch: &Dispatch) -> Html {
    let (id, blank, typed) = (format!("practice-{index}"), field.blank, model.practice.tree.typed_in(field));
    html! {
        <>
            <label for={id.clone()}>{&field.label}</label>
            <input
                {id}
                class={classes!(field.is_wanted.then_some("is-wanted"))}
                value={typed.unwrap_or(&field.text).to_owned()}
                placeholder={field.placeholder.clone()}
                aria-invalid={(field.is_wrong && typed.is_none()).to_string()}
                aria-describedby="practice-remark"
                autocomplete="off"
                autocapitalize="off"
                spellcheck="false"
                oninput={dispatch.with(move |event: InputEvent| Action::Work(WorkAction::Type(blank, text_of(&event))))}
            />
        </>
    }
}

fn remark(view: &WorkView, complaint: &str) -> Html {
    let (standing, words) = match &view.selected {
        _ if !complaint.is_empty() => (Standing::Wrong, complaint),
        Some(goal) => (view.standings[goal.number], goal.remark.as_str()),
        None => (Standing::Open, ""),
    };
    let (class, sign, _) = marks_of(standing);
    html! {
        <p id="practice-remark" class={classes!("verdict-on-goal", class)} aria-live="polite">
            <span aria-hidden="true">{sign}</span>{" "}{prose(words)}
        </p>
    }
}
