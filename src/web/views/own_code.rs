//! Machine's choice between the compiled program and AM code of one's own.

use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use crate::web::dispatch::use_dispatch;
use crate::web::model::{Action, Setting};

#[derive(Properties, PartialEq)]
pub struct OwnCodeProps {
    pub code: Option<String>,
    /// The compiled program, to start from.
    pub compiled: String,
}

#[component]
pub fn OwnCode(OwnCodeProps { code, compiled }: &OwnCodeProps) -> Html {
    let dispatch = use_dispatch();
    // A look at the compiled program should not cost what has been typed.
    let set_aside = use_mut_ref(|| None);
    if code.as_ref().is_some_and(|code| code != compiled) {
        set_aside.replace(code.clone());
    }
    let own = code.clone().or(set_aside.borrow().clone()).unwrap_or_else(|| compiled.clone());

    let set = |code| Action::Set(Setting::OwnCode(code));
    let oninput = dispatch.with(move |event: InputEvent| {
        set(Some(event.target_dyn_into::<HtmlTextAreaElement>().map(|it| it.value()).unwrap_or_default()))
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
