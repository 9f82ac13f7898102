//! Machine's choice between the compiled program and AM code of one's own.

use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use crate::web::dispatch::use_dispatch;
use crate::web::model::{Action, Setting};

#[derive(Properties, PartialEq)]
pub struct OwnCodeProps {
    pub code: Option<String>,
    pub starting_code: String,
}

#[component]
pub fn OwnCode(OwnCodeProps { code, starting_code }: &OwnCodeProps) -> Html {
    let dispatch = use_dispatch();
    let own = code.as_ref().unwrap_or(starting_code).clone();
    let set = |code| Action::Set(Setting::OwnCode(code));
    let oninput = dispatch.with(|event: InputEvent| {
        let area = event.target_dyn_into::<HtmlTextAreaElement>();
        Action::TypedOwnCode(area.map(|area| area.value()).unwrap_or_default())
    });
    html! {
        <>
            <div class="toolbar">
                <div class="segments" role="group" aria-label="Code">
                    <button aria-pressed={code.is_none().to_string()} onclick={dispatch.on(set(None))}>
                        {"Compiled code"}
                    </button>
                    <button aria-pressed={code.is_some().to_string()} onclick={dispatch.on(set(Some(own)))}>
                        {"My own code"}
                    </button>
                </div>
            </div>
            if let Some(code) = code {
                <textarea
                    class="own-code"
                    aria-label="AM code"
                    rows="2"
                    placeholder="PUSH-1:FETCH-x:ADD:STORE-x"
                    autocapitalize="off"
                    spellcheck="false"
                    value={code.clone()}
                    {oninput}
                />
            }
        </>
    }
}
