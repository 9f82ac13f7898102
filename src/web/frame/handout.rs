//! A text to copy or save: an export, every digit of a long value, or a condition as SMT-LIB.

use std::rc::Rc;

use web_sys::HtmlDialogElement;
use yew::prelude::*;

use crate::page::{Action, Handout};
use crate::web::dispatch::use_dispatch;
use crate::web::glue;
use crate::web::widgets::{button, prose};

#[derive(Properties, PartialEq)]
pub struct HandoutProps {
    pub handout: Rc<Handout>,
}

#[component]
pub fn HandoutDialog(HandoutProps { handout }: &HandoutProps) -> Html {
    let dispatch = use_dispatch();
    let dialog = use_node_ref();
    use_effect_with(dialog.clone(), |dialog| {
        if let Some(dialog) = dialog.cast::<HtmlDialogElement>() {
            // It fails only if it is open already.
            let _ = dialog.show_modal();
        }
    });

    let is_copied = use_state(|| None);
    let report = match *is_copied {
        None => "",
        Some(true) => "Copied.",
        Some(false) => "The browser refused. Select the text and copy it.",
    };
    let on_report = Callback::from(move |has_worked| is_copied.set(Some(has_worked)));
    let (to_copy, to_save, to_close) = (handout.clone(), handout.clone(), dialog.clone());
    let on_copy = Callback::from(move |_| glue::copy(&to_copy.text, on_report.clone()));
    let on_save = Callback::from(move |_| glue::save_text(&to_save.file_name, &to_save.text));
    // Closing it the browser's way gives the focus back to where it was.
    let on_close = Callback::from(move |_| to_close.cast().iter().for_each(HtmlDialogElement::close));
    html! {
        <dialog ref={dialog} aria-labelledby="handout-title" onclose={dispatch.on(Action::CloseHandout)}>
            <h2 id="handout-title">{prose(&handout.title)}</h2>
            // Only a long numeral should wrap. In lines, the columns matter.
            <textarea
                readonly=true
                aria-labelledby="handout-title"
                wrap={if handout.text.contains('\n') { "off" } else { "soft" }}
                defaultvalue={handout.text.clone()}
            />
            <div class="actions">
                <span aria-live="polite">{report}</span>
                {button("primary", "Copy", on_copy)}
                {button("", "Save", on_save)}
                {button("", "Close", on_close)}
            </div>
        </dialog>
    }
}
