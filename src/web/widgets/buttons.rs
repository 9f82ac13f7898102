//! The kinds of button that the page has more than one of.

use yew::prelude::*;

use super::Icon;

pub fn button(class: &'static str, title: &'static str, onclick: Callback<MouseEvent>) -> Html {
    html!(<button {class} {onclick}>{title}</button>)
}

pub fn checkbox(title: &'static str, is_on: bool, onchange: Callback<Event>) -> Html {
    html!(<label class="toggle"><input type="checkbox" checked={is_on} {onchange} />{title}</label>)
}

/// A button whose face is not its name.
pub fn tool(name: &'static str, face: Html, onclick: Callback<MouseEvent>) -> Html {
    html!(<button class="quiet" aria-label={name} title={name} {onclick}>{face}</button>)
}

pub fn back_link(title: &'static str, onclick: Callback<MouseEvent>) -> Html {
    html!(<button class="link" {onclick}>{Icon::Back.draw()}{title}</button>)
}

/// Each side has a title, whether it is the chosen one, and a handler.
pub fn switch(label: &'static str, sides: [(&'static str, bool, Callback<MouseEvent>); 2]) -> Html {
    html! {
        <div class="toolbar">
            <div class="segments" role="group" aria-label={label}>
                for (title, is_chosen, onclick) in sides {
                    <button aria-pressed={is_chosen.to_string()} {onclick}>{title}</button>
                }
            </div>
        </div>
    }
}
