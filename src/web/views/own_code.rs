//! Machine's choice between the compiled program and AM code of one's own.

use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use crate::engine::protocol::View;
use crate::page::{Action, Model, Setting};
use crate::web::dispatch::Dispatch;
use crate::web::widgets::switch;

pub fn own_code(model: &Model, dispatch: &Dispatch) -> Html {
    let code = &model.link.own_code;
    let own = code.clone().unwrap_or_else(|| starting_code(model));
    let set = |code| dispatch.on(Action::Set(Setting::OwnCode(code)));
    let sides =
        [("Compiled code", code.is_none(), set(None)), ("My own code", code.is_some(), set(Some(own)))];
    let oninput = dispatch.with(|event: InputEvent| {
        let area = event.target_dyn_into::<HtmlTextAreaElement>();
        Action::TypedOwnCode(area.map(|area| area.value()).unwrap_or_default())
    });
    html! {
        <>
            {switch("Code", sides)}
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

/// What "My own code" opens with: what was typed there before, or else the compiled program.
fn starting_code(model: &Model) -> String {
    match (&model.typed_own_code, model.scene().map(|scene| &scene.view)) {
        (Some(typed), _) => typed.clone(),
        (None, Some(View::Machine(machine))) => machine.text.clone(),
        (None, _) => String::new(),
    }
}
