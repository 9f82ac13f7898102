//! The options under a configuration that has several successors.

use yew::prelude::*;

use super::formula;
use crate::engine::protocol::Fork;
use crate::page::Action;
use crate::web::dispatch::Dispatch;

pub fn options(fork: &Fork, dispatch: &Dispatch) -> Html {
    html! {
        <div class="fork" role="group" aria-label="Next steps">
            <p class="hint">{"Choose the next step: click it, or press its number."}</p>
            if !fork.is_complete {
                <p class="hint">{"The search for these stopped short, so there may be others."}</p>
            }
            for (number, option) in (1..).zip(&fork.options) {
                <button
                    class={classes!("option", (number == fork.taken).then_some("is-taken"))}
                    title={(number == fork.taken).then_some("Step takes this one")}
                    onclick={dispatch.on(Action::Choose(number))}
                >
                    <kbd>{number}</kbd>
                    <span class="arrow">{formula(&option.arrow)}</span>
                    <span class="body">
                        <span class="configuration">{formula(&option.configuration)}</span>
                        <span class="rules">{formula(&option.rules)}</span>
                    </span>
                </button>
            }
        </div>
    }
}
