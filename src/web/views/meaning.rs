//! Meaning in direct style: the equations, and the chain of approximations to a loop.

use yew::prelude::*;

use super::approximations::Approximations;
use super::closed_form::closed_form;
use crate::engine::protocol::MeaningView;
use crate::web::math::Calculations;
use crate::web::widgets::{Folding, fold, prose};

pub fn meaning(view: &MeaningView) -> Html {
    // The table cannot be read without its functional, so that stays when the rest folds away.
    let mut list = view.equations.clone();
    let functional = view.functional.filter(|index| *index < list.len()).map(|index| list.remove(index));
    let equations = html!(<section aria-label="Equations"><Calculations {list} is_compact=true /></section>);
    html! {
        <div class="meaning">
            if let Some(table) = &view.table {
                {fold("equations", "Equations", Folding::First, equations)}
                <section class="functional" aria-label="Functional">
                    <Calculations list={Vec::from_iter(functional)} is_compact=true />
                </section>
                <Approximations table={table.clone()} loops={view.loops.clone()} />
                {fold("reading", "What the table shows", Folding::Second, html!(<p class="remark">{prose(&table.remark)}</p>))}
                if let Some(cases) = &view.closed_form {
                    {fold("all-states", "For all states", Folding::Last, closed_form(cases))}
                }
            } else {
                <div class="scrolls is-main" tabindex="0">{equations}</div>
            }
            if let Some(result) = &view.result {
                <section class="result" aria-label="Result"><Calculations list={vec![result.clone()]} /></section>
            }
        </div>
    }
}
