//! The "where" legend. `www/src/legend.ts` keeps it to the names that are in sight.

use yew::prelude::*;

use super::formula::{formula, name_key};
use crate::notation::{Definition, Formula, Legend};
use crate::web::widgets::{Folding, fold};

#[derive(Properties, PartialEq)]
pub struct LegendProps {
    pub legend: Legend,
    #[prop_or("Legend".into())]
    pub label: AttrValue,
}

#[component]
pub fn LegendPane(LegendProps { legend, label }: &LegendProps) -> Html {
    if legend.statements.is_empty() && legend.states.is_empty() {
        return Html::default();
    }
    let states = legend.states.iter().zip(&legend.whole_states);
    let lists = html! {
        <>
            <ul class="definitions">{for legend.statements.iter().map(|it| entry(it, None))}</ul>
            <ul class="definitions">{for states.map(|(it, whole)| entry(it, Some(whole)))}</ul>
        </>
    };
    html!(<section class="legend" aria-label={label}>{fold("where", "where", Folding::Last, lists)}</section>)
}

/// A state is written both as an update of the one before and whole, and one of the two is shown.
fn entry(Definition { name, value }: &Definition, whole: Option<&Formula>) -> Html {
    let equals = html!(<span class="math">{" = "}</span>);
    html! {
        <li data-defines={name_key(&name.0)}>
            {formula(name)}
            <span class="value">{equals.clone()}{formula(value)}</span>
            if let Some(whole) = whole.filter(|whole| *whole != value) {
                <span class="whole">{equals}{formula(whole)}</span>
            }
        </li>
    }
}
