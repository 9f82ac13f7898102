//! A button that drops down a panel.

use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement, Node};
use yew::prelude::*;

use super::Icon;

#[derive(Properties, PartialEq)]
pub struct MenuProps {
    pub title: &'static str,
    pub class: &'static str,
    /// A click on one of class `choice` closes the menu.
    pub children: Html,
}

#[component]
pub fn Menu(props: &MenuProps) -> Html {
    let is_open = use_state_eq(|| false);
    let (menu, button) = (use_node_ref(), use_node_ref());

    let close = {
        let (is_open, button) = (is_open.clone(), button.clone());
        move || {
            is_open.set(false);
            if let Some(button) = button.cast::<HtmlElement>() {
                let _ = button.focus();
            }
        }
    };
    let toggle = {
        let is_open = is_open.clone();
        move |_| is_open.set(!*is_open)
    };
    let onkeydown = {
        let close = close.clone();
        move |event: KeyboardEvent| {
            if event.key() == "Escape" {
                close();
            }
        }
    };
    let on_choice = move |event: MouseEvent| {
        if event.target_dyn_into::<Element>().is_some_and(|it| matches!(it.closest(".choice"), Ok(Some(_)))) {
            close();
        }
    };
    let onfocusout = {
        let (is_open, menu) = (is_open.clone(), menu.clone());
        move |event: FocusEvent| {
            let next = event.related_target().and_then(|target| target.dyn_into::<Node>().ok());
            if next.is_some() && !menu.get().is_some_and(|menu| menu.contains(next.as_ref())) {
                is_open.set(false);
            }
        }
    };

    html! {
        <div
            ref={menu}
            class={classes!("menu", props.class, is_open.then_some("is-open"))}
            {onkeydown}
            {onfocusout}
        >
            <button ref={button} class="quiet" aria-expanded={is_open.to_string()} onclick={toggle.clone()}>
                {props.title}{Icon::Open.draw()}
            </button>
            if *is_open {
                <div class="backdrop" onclick={toggle} />
                <div class="panel" onclick={on_choice}>{props.children.clone()}</div>
            }
        </div>
    }
}
