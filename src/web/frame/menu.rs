//! A button that drops down a panel. `listeners.rs` closes it when the mouse or the focus goes elsewhere.

use yew::prelude::*;

use crate::page::{Action, Menu, Model};
use crate::web::dispatch::Dispatch;
use crate::web::widgets::{Icon, focus, is_within};

/// Draws what is in a menu. A click on something of class `choice` closes the menu.
pub type Panel = fn(&Model, &Dispatch) -> Html;

pub fn menu(
    menu: Menu,
    panel: Panel,
    onclick: Callback<MouseEvent>,
    model: &Model,
    dispatch: &Dispatch,
) -> Html {
    let title = match menu {
        Menu::Examples => "Examples",
        Menu::File => "File",
        Menu::Drafts => "Drafts",
        Menu::Export => "Export",
        Menu::Options => "Options",
        Menu::Share => "Share",
        Menu::Help => "Help",
    };
    let is_open = model.menu == Some(menu);
    let close = dispatch.on(Action::CloseMenu);
    let on_choice = move |event: MouseEvent| {
        if is_within(&event, ".choice") {
            focus(".menu.is-open > button");
            close.emit(event);
        }
    };
    html! {
        <div class={classes!("menu", title.to_ascii_lowercase(), is_open.then_some("is-open"))}>
            <button class="quiet" aria-expanded={is_open.to_string()} {onclick}>{title}{Icon::Open.draw()}</button>
            if is_open {
                // Help has nothing else to take the focus, which the keys need in order to scroll it.
                <div
                    class="panel"
                    role="group"
                    aria-label={title}
                    tabindex={(menu == Menu::Help).then_some("0")}
                    onclick={on_choice}
                >
                    {panel(model, dispatch)}
                </div>
            }
        </div>
    }
}
