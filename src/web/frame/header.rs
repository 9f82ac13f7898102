//! The top of the page: the menus, the rule set and Share.

use yew::prelude::*;

use super::drafts_menu::DraftsMenu;
use super::examples_menu::ExamplesMenu;
use super::help::Help;
use super::options_menu::{OptionsMenu, chooser};
use crate::engine::protocol::RuleSet;
use crate::link::Link;
use crate::web::dispatch::{Dispatch, ModelProps, use_dispatch};
use crate::web::model::{Action, Model, Notice, Setting};
use crate::web::{address, glue};

#[component]
pub fn Header(ModelProps { model }: &ModelProps) -> Html {
    let dispatch = use_dispatch();
    let job = &model.link.job;
    let rules = chooser("Rules", job.rules, rules_title, dispatch.with(|it| Action::Set(Setting::Rules(it))));
    let on_share = {
        let model = model.clone();
        move |_| share(&model, dispatch.clone())
    };
    html! {
        <header>
            <h1>{"Meanwhile"}</h1>
            <ExamplesMenu />
            <DraftsMenu model={model.clone()} />
            {rules}
            <OptionsMenu unset={job.unset} strategy={job.strategy} />
            <button class="share" title="Copy a link to this program, view and step" onclick={on_share}>
                {"Share"}
            </button>
            <Help />
        </header>
    }
}

fn rules_title(rules: RuleSet) -> &'static str {
    match rules {
        RuleSet::Book => "Book",
        RuleSet::Labelled => "Labelled",
        RuleSet::Fine => "Fine",
        RuleSet::SkipFinal => "Skip-final",
    }
}

fn share(model: &Model, dispatch: Dispatch) {
    let link = model.link_to_here();
    if Link::from_fragment(&link.to_fragment()).is_err() {
        let refusal = "This program is too long to share: a link holds at most 1 MB.";
        return dispatch.send(Action::Notify(Some(Notice::Trouble(refusal.into()))));
    }
    dispatch.send(Action::Shared);
    glue::copy(&address::of(Some(&link)), move |is_copied| {
        let news =
            if is_copied { "Link copied." } else { "The link is in the address bar. Copy it from there." };
        dispatch.send(Action::Notify(Some(Notice::Done(news))));
    });
}
