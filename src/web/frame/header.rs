//! The top of the page: the menus, the rule set, Share and Present.

use yew::prelude::*;

use super::menu::{Panel, menu};
use super::{drafts_menu, examples_menu, export_menu, file_menu, help, options_menu, share};
use crate::engine::protocol::RuleSet;
use crate::page::{Action, Menu, Model};
use crate::semantics::Choice;
use crate::web::address;
use crate::web::dispatch::Dispatch;
use crate::web::widgets::{Select, button};

pub fn header(handle: &UseReducerHandle<Model>, dispatch: &Dispatch) -> Html {
    let model: &Model = handle;
    let plain =
        |which, panel: Panel| menu(which, panel, dispatch.on(Action::ToggleMenu(which)), model, dispatch);
    let on_share = {
        let (model, dispatch) = (handle.clone(), dispatch.clone());
        Callback::from(move |_| {
            if share::copy_link(&model, &dispatch) {
                dispatch.send(Action::ToggleMenu(Menu::Share));
            }
        })
    };
    let on_leave = {
        let model = handle.clone();
        Callback::from(move |_| address::open_in_new_tab(&model.link_to_share()))
    };
    html! {
        <header>
            <h1>{"Meanwhile"}</h1>
            if model.modes.is_embedded {
                {button("link leave", "Open in a new tab", on_leave)}
            } else {
                <div class="menus">
                    {plain(Menu::Examples, examples_menu::panel)}
                    {plain(Menu::File, file_menu::panel)}
                    if drafts_menu::others(model).next().is_some() {
                        {plain(Menu::Drafts, drafts_menu::panel)}
                    }
                    {plain(Menu::Export, export_menu::panel)}
                    {plain(Menu::Options, options_menu::panel)}
                    {rules_chooser(model, dispatch)}
                </div>
            }
            {options_menu::badges(&model.link.job)}
            <div class="actions">
                if !model.modes.is_embedded {
                    {menu(Menu::Share, share::panel, on_share, model, dispatch)}
                }
                <button
                    title="Full screen, in large type (F)"
                    aria-pressed={model.modes.is_presenting.to_string()}
                    onclick={dispatch.on(Action::TogglePresent)}
                >
                    {"Present"}
                </button>
                {plain(Menu::Help, help::panel)}
            </div>
        </header>
    }
}

/// The built-in sets, and after them one's own rules.
fn rules_chooser(model: &Model, dispatch: &Dispatch) -> Html {
    let titles = RuleSet::ALL.iter().map(|set| rules_title(*set)).chain(["My own"]);
    let is_in_use = |set: &RuleSet| *set == model.link.job.rules && model.link.job.rule_file.is_none();
    let chosen = RuleSet::ALL.iter().position(is_in_use).unwrap_or(RuleSet::ALL.len());
    let onchoose = dispatch.with(|index: usize| match RuleSet::ALL.get(index) {
        Some(set) => Action::ChooseRuleSet(*set),
        None => Action::EditRules(String::new()),
    });
    html!(<Select label="Rules" options={titles.map(str::to_owned).collect::<Vec<_>>()} {chosen} {onchoose} />)
}

fn rules_title(rules: RuleSet) -> &'static str {
    match rules {
        RuleSet::Book => "Book",
        RuleSet::Labelled => "Labelled",
        RuleSet::Fine => "Fine",
        RuleSet::SkipFinal => "Skip-final",
    }
}
