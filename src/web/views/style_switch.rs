//! Meaning's switch between direct and continuation style.

use yew::prelude::*;

use crate::link::Style;
use crate::web::dispatch::use_dispatch;
use crate::web::model::{Action, Setting};

const STYLES: [(Style, &str); 2] =
    [(Style::Direct, "Direct style"), (Style::Continuation, "Continuation style")];

#[derive(Properties, PartialEq)]
pub struct StyleSwitchProps {
    pub current: Style,
}

#[component]
pub fn StyleSwitch(props: &StyleSwitchProps) -> Html {
    let dispatch = use_dispatch();
    html! {
        <div class="toolbar">
            <div class="segments" role="group" aria-label="Style">
                for (style, title) in STYLES {
                    <button
                        aria-pressed={(style == props.current).to_string()}
                        onclick={dispatch.on(Action::Set(Setting::Style(style)))}
                    >
                        {title}
                    </button>
                }
            </div>
        </div>
    }
}
