//! The "where" legend, which stays in reach under the view that uses its names.

use yew::prelude::*;

use super::definitions;
use crate::notation::Legend;
use crate::web::widgets::use_in_sight;

#[derive(Properties, PartialEq)]
pub struct LegendProps {
    pub legend: Legend,
}

#[component]
pub fn LegendPane(LegendProps { legend }: &LegendProps) -> Html {
    let states =
        use_in_sight("li", legend.states.last().map(|it| (it.name.to_string(), it.value.to_string())));
    if legend.statements.is_empty() && legend.states.is_empty() {
        return Html::default();
    }
    html! {
        <section class="legend" aria-label="Legend">
            <span class="where">{"where"}</span>
            if !legend.statements.is_empty() {
                <div class="statements" tabindex="0">{definitions(&legend.statements)}</div>
            }
            if !legend.states.is_empty() {
                <div ref={states} class="states" tabindex="0">{definitions(&legend.states)}</div>
            }
        </section>
    }
}
