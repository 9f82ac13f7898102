//! How a program with procedures ends under each of the three scopes.

use yew::prelude::*;

use crate::engine::protocol::ScopeResult;
use crate::page::{Action, Model};
use crate::semantics::Choice;
use crate::web::dispatch::Dispatch;
use crate::web::math::formula;

pub fn scope_results(model: &Model, dispatch: &Dispatch) -> Html {
    let results = model.last_drawn().0.map_or(&[][..], |screen| &screen.scopes);
    html! {
        if !results.is_empty() {
            <div
                class={classes!("scope-results", model.is_behind().then_some("is-stale"))}
                role="group"
                aria-label="Result by scope"
            >
                for ScopeResult { scope, result } in results {
                    <button
                        aria-pressed={(*scope == model.link.job.scope).to_string()}
                        onclick={dispatch.on(Action::ShowEndUnder(*scope))}
                    >
                        <span class="name">{scope.name()}{" "}</span>{formula(result)}
                    </button>
                }
            </div>
        }
    }
}
