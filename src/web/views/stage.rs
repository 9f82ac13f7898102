//! Chooses what to draw for the open tab: its view, a refusal, or the progress of a run.

use yew::prelude::*;

use super::compare::{Compare, other_program};
use super::continuation::continuation;
use super::machine::machine;
use super::meaning::Meaning;
use super::own_code::own_code;
use super::practice::practice;
use super::proof::Proof;
use super::refusal::refusal_note;
use super::rules_panel::RulesPanel;
use super::style_switch::style_switch;
use super::syntax::Syntax;
use super::tabs::tabs;
use super::tree::tree;
use crate::engine::protocol::{Body, Scene, View};
use crate::link::Tab;
use crate::web::dispatch::{Dispatch, ModelProps, use_dispatch};
use crate::web::glue::bring_on_screen;
use crate::web::math::{LegendPane, Sequence};
use crate::web::model::{Action, Model, Setting};
use crate::web::widgets::{after_update, checkbox, grouped};

#[component]
pub fn Stage(ModelProps { model }: &ModelProps) -> Html {
    let dispatch = use_dispatch();
    let link = &model.link;
    let (screen, scene) = model.last_drawn();
    let has_exercises = matches!(link.view, Tab::Steps | Tab::Machine);
    let panel = use_node_ref();
    {
        // Not at step 0, where every edit leads: the page must not scroll away from someone who is typing.
        let panel = panel.clone();
        use_effect_with(model.scene().map_or(0, |scene| scene.position), move |position| {
            if *position > 0 {
                after_update(panel, bring_on_screen);
            }
        });
    }
    let is_behind = model.is_stale() || model.progress().is_some();

    html! {
        <div class="stage">
            <div class="tab-bar">
                {tabs(link.view, &dispatch)}
                <div class="toggles">
                    if has_exercises {
                        {checkbox("Practice", model.modes.is_practising, dispatch.on(Action::TogglePractice))}
                    }
                    {checkbox("Names", link.names, dispatch.on(Action::Set(Setting::Names(!link.names))))}
                    {checkbox("Show rules", model.shows_schemata, dispatch.on(Action::ToggleSchemata))}
                </div>
            </div>
            <div class="panes">
                <div
                    ref={panel}
                    id="view"
                    class="view"
                    role="tabpanel"
                    aria-labelledby="current-tab"
                    tabindex="-1"
                    aria-busy={model.wanted().is_some().to_string()}
                >
                    // These stay when the program is refused, since they may be the way out.
                    if link.view == Tab::Meaning {
                        {style_switch(link.style, &dispatch)}
                    }
                    if link.view == Tab::Machine {
                        {own_code(model, &dispatch)}
                    }
                    if link.view == Tab::Compare {
                        {other_program(model, &dispatch)}
                    }
                    <div class={classes!("scene", is_behind.then_some("is-stale"))}>
                        if let Some(scene) = scene {
                            {view(scene, model, &dispatch)}
                            if !matches!(scene.view, View::Proof(_)) {
                                <LegendPane legend={scene.legend.clone()} />
                            }
                        } else if let Some(Body::Refused(refusal)) = screen.map(|screen| &screen.body) {
                            {refusal_note(refusal, link, &dispatch)}
                        }
                    </div>
                    if has_exercises && model.modes.is_practising {
                        {practice(model, &dispatch)}
                    }
                    if let Some(reached) = model.progress() {
                        <p class="progress">{format!("Running… {} so far", grouped(reached))}</p>
                    }
                </div>
                if model.shows_schemata {
                    <RulesPanel
                        schemata={scene.map(|scene| scene.schemata.clone()).unwrap_or_default()}
                        is_stale={is_behind}
                    />
                }
            </div>
        </div>
    }
}

fn view(scene: &Scene, model: &Model, dispatch: &Dispatch) -> Html {
    let position = scene.position;
    let pointed = model.pointed_span();
    match scene.view.clone() {
        View::Steps(rows) => html!(<Sequence label="Derivation sequence" {rows} {position} />),
        View::Tree(derivation) => tree(derivation, position, !model.framing.tree_roots.is_empty(), dispatch),
        View::Meaning(view) => html!(<Meaning {view} {position} />),
        View::Continuation(view) => continuation(&view, position),
        View::Machine(view) => machine(&view, position, pointed),
        View::Proof(view) => html!(<Proof {view} {position} legend={scene.legend.clone()} />),
        View::Compare(view) => html!(<Compare {view} {position} />),
        View::Syntax(view) => html! {
            <Syntax
                {view}
                link={model.link.clone()}
                {pointed}
                is_subtree={!model.framing.syntax_roots.is_empty()}
            />
        },
    }
}
