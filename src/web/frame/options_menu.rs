//! The choices on which courses differ, other than the rule set.

use yew::prelude::*;

use crate::engine::protocol::{Job, Strategy, Unset};
use crate::page::{Action, Model, Setting};
use crate::semantics::Choice;
use crate::web::dispatch::Dispatch;
use crate::web::widgets::Select;

pub fn panel(model: &Model, dispatch: &Dispatch) -> Html {
    let unset_title = |unset| match unset {
        Unset::Zero => "read as 0",
        Unset::Stuck => "are stuck",
    };
    let strategy_title = |strategy| match strategy {
        Strategy::Value => "by value",
        Strategy::Name => "by name",
    };
    let on_unset = dispatch.with(|unset| Action::Set(Setting::Unset(unset)));
    let on_strategy = dispatch.with(|strategy| Action::Set(Setting::Strategy(strategy)));
    html! {
        <>
            {chooser("Unset variables", model.link.job.unset, unset_title, on_unset)}
            {chooser("Functions are called", model.link.job.strategy, strategy_title, on_strategy)}
        </>
    }
}

/// These options change what programs do, so they must not hide in a closed menu.
pub fn badges(job: &Job) -> Html {
    html! {
        <>
            if job.unset == Unset::Stuck {
                <span class="badge">{"unset is stuck"}</span>
            }
            if job.strategy == Strategy::Name {
                <span class="badge">{"call by name"}</span>
            }
        </>
    }
}

pub fn chooser<C: Choice>(
    label: &'static str,
    current: C,
    title: fn(C) -> &'static str,
    onchoose: Callback<C>,
) -> Html {
    let options: Vec<String> = C::ALL.iter().map(|choice| title(*choice).to_owned()).collect();
    let chosen = C::ALL.iter().position(|choice| *choice == current).unwrap_or(0);
    let onchoose = onchoose.reform(move |index: usize| C::ALL.get(index).copied().unwrap_or(current));
    html!(<Select {label} {options} {chosen} {onchoose} />)
}
