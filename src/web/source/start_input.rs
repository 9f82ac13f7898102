//! The box for one variable's starting value: a whole number, a name, or nothing.

use yew::prelude::*;

use crate::syntax::{Binding, StartValue, parse_state};
use crate::web::widgets::text_of;

#[derive(Properties, PartialEq)]
pub struct StartInputProps {
    pub name: String,
    pub value: String,
    /// Is only ever given a value that can be read, or an empty one.
    pub onchange: Callback<String>,
}

#[component]
pub fn StartInput(props: &StartInputProps) -> Html {
    // What was typed stays as typed, such as the `-` on the way to `-7`.
    let typed = use_state(String::new);
    let text = if read(&typed).unwrap_or_default() == props.value { &*typed } else { &props.value };
    let is_invalid = read(text).is_none();
    let oninput = {
        let typed = typed.clone();
        props.onchange.reform(move |event: InputEvent| {
            let text = text_of(&event);
            typed.set(text.clone());
            read(&text).unwrap_or_default()
        })
    };
    html! {
        <>
            <input
                value={text.clone()}
                aria-label={format!("Starting value of {}", props.name)}
                aria-invalid={is_invalid.to_string()}
                title="A whole number, or a name such as x0"
                autocomplete="off"
                autocapitalize="off"
                spellcheck="false"
                {oninput}
            />
            if is_invalid {
                <p class="complaint">{"Left unset: not a whole number or a name."}</p>
            }
        </>
    }
}

fn read(text: &str) -> Option<String> {
    if text.trim().is_empty() {
        return Some(String::new());
    }
    match parse_state(&format!("x={text}")).ok()?.as_slice() {
        [Binding { value: StartValue::Numeral(value) | StartValue::Name(value), .. }] => Some(value.clone()),
        _ => None,
    }
}
