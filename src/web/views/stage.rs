//! The tabs, the open view with its controls, and the panes that can be opened beside it.

use yew::prelude::*;

use super::input_request::InputRequest;
use super::own_code::own_code;
use super::practice::practice;
use super::rules_panel::RulesPanel;
use super::scene::ScenePane;
use super::scope_results::scope_results;
use super::tabs::tabs;
use super::tree_practice::TreePractice;
use crate::link::Tab;
use crate::page::{Action, Move, Setting};
use crate::web::dispatch::{Dispatch, ModelProps, use_dispatch};
use crate::web::glue::{recall, remember};
use crate::web::history::HistoryPane;
use crate::web::widgets::{checkbox, divider, grouped};

#[component]
pub fn Stage(ModelProps { model }: &ModelProps) -> Html {
    let dispatch = use_dispatch();
    use_remembered_rules(model.shows_schemata, &dispatch);
    let link = &model.link;
    let has_exercises = matches!(link.view, Tab::Steps | Tab::Tree | Tab::Machine);
    html! {
        <div class="stage">
            <div class="tab-bar">
                {tabs(&model.tabs(), link.view, &dispatch)}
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
                    if link.job.rule_file.is_some() && model.refusal().is_none() {
                        {remark_on_rules(link.view, model.uses.own_machine)}
                    }
                    // It stays when the code is refused, since it may be the way out.
                    if link.view == Tab::Machine {
                        {own_code(model, &dispatch)}
                    }
                    <ScenePane model={model.clone()} />
                    if model.awaits_input() {
                        <InputRequest />
                    }
                    {scope_results(model, &dispatch)}
                    if model.is_building_tree() {
                        <TreePractice model={model.clone()} />
                    } else if has_exercises && model.modes.is_practising {
                        {practice(model, &dispatch)}
                    }
                    if let Some(reached) = model.progress() {
                        <p class="progress">{format!("Running… {} so far", grouped(reached))}</p>
                    }
                </div>
                if model.shows_schemata || model.history().is_some() {
                    {divider("asides")}
                    <div class="asides">
                        if let Some(history) = model.history() {
                            <HistoryPane
                                history={history.clone()}
                                position={model.position()}
                                is_stale={model.is_behind() || model.refusal().is_some()}
                                onseek={dispatch.with(|step| Action::Move(Move::Seek(step)))}
                                onchoose={dispatch.with(|name| Action::OpenHistory(Some(name)))}
                                onclose={dispatch.on(Action::OpenHistory(None))}
                                onexport={dispatch.with(Action::ExportTrace)}
                            />
                        }
                        if model.shows_schemata {
                            <RulesPanel
                                schemata={model.last_drawn().1.map(|scene| scene.schemata.clone()).unwrap_or_default()}
                                is_stale={model.is_behind()}
                                can_edit={!model.modes.is_read_only}
                            />
                        }
                    </div>
                }
            </div>
        </div>
    }
}

/// Says so in a view that does not follow a rule file of one's own.
fn remark_on_rules(view: Tab, has_own_machine: bool) -> Html {
    let remark = match view {
        Tab::Machine if has_own_machine => {
            "This view runs your machine rules, on code from the built-in compiler."
        }
        _ => "This view follows the built-in rules, not yours.",
    };
    html! {
        if matches!(view, Tab::Meaning | Tab::Machine | Tab::Proof | Tab::Compare) {
            <p class="remark other-rules">{remark}</p>
        }
    }
}

/// Opens the Rules panel if it was open at the last visit, and notes each change for the next.
#[hook]
fn use_remembered_rules(is_shown: bool, dispatch: &Dispatch) {
    const CHOICE: &str = "rules-open";
    let (has_loaded, dispatch) = (use_mut_ref(|| false), dispatch.clone());
    use_effect_with(is_shown, move |is_shown| {
        if has_loaded.replace(true) {
            remember(CHOICE, *is_shown);
        } else if recall(CHOICE) == true {
            dispatch.send(Action::ToggleSchemata);
        }
    });
}
