//! The boxes for the a, y and a₀ of a[y ↦ a₀].

use yew::prelude::*;

use crate::engine::protocol::SyntaxView;
use crate::link::Link;
use crate::page::{Action, Setting};
use crate::web::dispatch::Dispatch;
use crate::web::math::formula;
use crate::web::widgets::{prose, text_of};

pub fn expression_fields(view: &SyntaxView, link: &Link, dispatch: &Dispatch) -> Html {
    // A box that is left blank shows the engine's choice.
    let field =
        |label: &'static str, letter: &Html, typed: &str, chosen: &str, set: fn(String) -> Setting| {
            html! {
                <label class={label.to_ascii_lowercase()}>
                    <span class="letter">{letter.clone()}{" ="}</span>
                    <input
                        aria-label={label}
                        value={typed.to_owned()}
                        placeholder={chosen.to_owned()}
                        autocomplete="off"
                        autocapitalize="off"
                        spellcheck="false"
                        oninput={dispatch.with(move |event: InputEvent| Action::Set(set(text_of(&event))))}
                    />
                </label>
            }
        };
    let [a, y, a0] = view.letters.each_ref().map(formula);
    html! {
        <div class="fields">
            {field("Expression", &a, &link.expression, &view.expression, Setting::Expression)}
            {field("Variable", &y, &link.variable, &view.variable, Setting::Variable)}
            {field("Replacement", &a0, &link.replacement, &view.replacement, Setting::Replacement)}
            if let Some(problem) = &view.problem {
                <p class="complaint">{prose(problem)}</p>
            }
        </div>
    }
}
