//! Asks for the number that a `read` is waiting for.

use yew::prelude::*;

use crate::page::{Action, whole_number};
use crate::web::dispatch::use_dispatch;
use crate::web::widgets::{button, focus, prose, text_of};

/// It does not take the focus, since the reader may be typing or stepping back. `keys.rs` sends digits here.
#[component]
pub fn InputRequest() -> Html {
    let dispatch = use_dispatch();
    let typed = use_state(String::new);
    let complaint = use_state(String::new);
    let give = {
        let (typed, complaint) = (typed.clone(), complaint.clone());
        Callback::from(move |()| {
            if whole_number(&typed).is_some() {
                focus("#view");
                dispatch.send(Action::GiveInput(String::clone(&typed)));
            } else {
                complaint.set("Type one whole number, such as 7 or -3.".into());
            }
        })
    };
    // Not a form, which a sandboxed frame may not submit.
    let onkeydown = give.filter_reform(|event: KeyboardEvent| (event.key() == "Enter").then_some(()));
    let value = String::clone(&typed);
    html! {
        <div class="input-request">
            <label>
                <span>{prose("A number for `read`")}</span>
                <input
                    {value}
                    aria-invalid={(!complaint.is_empty()).to_string()}
                    autocomplete="off"
                    oninput={move |event: InputEvent| typed.set(text_of(&event))}
                    onkeydown={move |event| _ = onkeydown.emit(event)}
                />
            </label>
            {button("primary", "Read it", give.reform(|_| ()))}
            <p class="complaint" aria-live="polite">{complaint.as_str()}</p>
        </div>
    }
}
