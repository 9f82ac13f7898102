//! A text to copy: every digit of a value that the table shortens, or a condition as SMT-LIB.

use std::rc::Rc;

use web_sys::HtmlDialogElement;
use yew::prelude::*;

use crate::web::dispatch::use_dispatch;
use crate::web::glue;
use crate::web::model::{Action, WholeValue};

#[derive(Properties, PartialEq)]
pub struct ValueDialogProps {
    pub value: Rc<WholeValue>,
}

#[component]
pub fn ValueDialog(ValueDialogProps { value }: &ValueDialogProps) -> Html {
    let dispatch = use_dispatch();
    let dialog = use_node_ref();
    use_effect_with(dialog.clone(), |dialog| {
        if let Some(dialog) = dialog.cast::<HtmlDialogElement>() {
            // It fails only if it is open already.
            let _ = dialog.show_modal();
        }
    });

    let report = use_state(|| "");
    let on_copy = {
        let (value, report) = (value.clone(), report.clone());
        move |_| {
            let report = report.clone();
            glue::copy(&value.text, move |is_copied| {
                report.set(if is_copied {
                    "Copied."
                } else {
                    "The browser refused. Select the text and copy it."
                });
            });
        }
    };
    // Closing it the browser's way gives the focus back to where it was.
    let on_close = {
        let dialog = dialog.clone();
        move |_| dialog.cast().iter().for_each(HtmlDialogElement::close)
    };
    html! {
        <dialog ref={dialog} aria-labelledby="value-title" onclose={dispatch.on(Action::CloseValue)}>
            <h2 id="value-title">{&value.subject}<var>{&value.name}</var></h2>
            <textarea readonly=true aria-labelledby="value-title" value={value.text.clone()} />
            <div class="actions">
                <span aria-live="polite">{*report}</span>
                <button onclick={on_copy}>{"Copy"}</button>
                <button onclick={on_close}>{"Close"}</button>
            </div>
        </dialog>
    }
}
