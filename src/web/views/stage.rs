//! The tabs, the open view with its controls, and the panes that can be opened beside it.

use yew::prelude::*;

use super::own_code::own_code;
use super::practice::practice;
use super::rules_panel::RulesPanel;
use super::scene::ScenePane;
use super::tabs::tabs;
use crate::link::Tab;
use crate::web::dispatch::{ModelProps, use_dispatch};
use crate::web::model::{Action, Setting};
use crate::web::widgets::{checkbox, divider, grouped};

#[component]
pub fn Stage(ModelProps { model }: &ModelProps) -> Html {
    let dispatch = use_dispatch();
    let link = &model.link;
    let has_exercises = matches!(link.view, Tab::Steps | Tab::Machine);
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
                    id="view"
                    class="view"
                    role="tabpanel"
                    aria-labelledby="current-tab"
                    tabindex="-1"
                    aria-busy={model.wanted().is_some().to_string()}
                >
                    // It stays when the code is refused, since it may be the way out.
                    if link.view == Tab::Machine {
                        {own_code(model, &dispatch)}
                    }
                    <ScenePane model={model.clone()} />
                    if has_exercises && model.modes.is_practising {
                        {practice(model, &dispatch)}
                    }
                    if let Some(reached) = model.progress() {
                        <p class="progress">{format!("Running… {} so far", grouped(reached))}</p>
                    }
                </div>
                if model.shows_schemata {
                    {divider("asides")}
                    <div class="asides">
                        <RulesPanel
                            schemata={model.last_drawn().1.map(|scene| scene.schemata.clone()).unwrap_or_default()}
                            is_stale={model.is_behind()}
                        />
                    </div>
                }
            </div>
        </div>
    }
}
