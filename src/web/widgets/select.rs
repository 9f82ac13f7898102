//! A labelled choice from a short list.

use web_sys::HtmlSelectElement;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct SelectProps {
    pub label: &'static str,
    pub options: Vec<String>,
    pub chosen: usize,
    pub onchoose: Callback<usize>,
}

#[component]
pub fn Select(props: &SelectProps) -> Html {
    let select = use_node_ref();
    {
        // Once someone has used a select, the `selected` attribute no longer moves it.
        let (select, chosen) = (select.clone(), props.chosen);
        use_effect(move || {
            if let Some(select) = select.cast::<HtmlSelectElement>() {
                select.set_selected_index(chosen as i32);
            }
        });
    }
    let onchange = props.onchoose.filter_reform(|event: Event| {
        usize::try_from(event.target_dyn_into::<HtmlSelectElement>()?.selected_index()).ok()
    });
    html! {
        <label class="select">
            <span>{props.label}</span>
            <select ref={select} aria-label={props.label} onchange={move |event| _ = onchange.emit(event)}>
                for option in &props.options {
                    <option>{option}</option>
                }
            </select>
        </label>
    }
}
