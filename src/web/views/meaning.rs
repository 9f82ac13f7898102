//! Meaning in direct style: the equations, and the chain of approximations to a loop.

use yew::prelude::*;

use super::approximations::Approximations;
use super::closed_form::closed_form;
use crate::engine::protocol::MeaningView;
use crate::web::math::{Calculations, formula};
use crate::web::widgets::{Folding, fold, prose};

pub fn meaning(view: &MeaningView) -> Html {
    let list = view.equations.clone();
    let equations = html!(<section aria-label="Equations"><Calculations {list} is_compact=true /></section>);
    html! {
        <div class="meaning">
            if let Some(table) = &view.table {
                {fold("equations", "Equations", Folding::First, equations)}
                // The table cannot be read without this, so it shows while the equations are folded away.
                <section class="functional" aria-label="Functional">{formula(&view.functional)}</section>
                <Approximations table={table.clone()} loops={view.loops.clone()} />
                <div class="folds">
                    if let Some(cases) = &view.closed_form {
                        {fold("all-states", "For all states", Folding::Last, closed_form(cases))}
                    }
                    {fold("reading", "What the table shows", Folding::Second, remark(&table.remark))}
                </div>
            } else {
                <div class="scrolls is-main" tabindex="0">{equations}</div>
            }
            if let Some(result) = &view.result {
                <section class="result" aria-label="Result"><Calculations list={vec![result.clone()]} /></section>
            }
        </div>
    }
}

fn remark(words: &str) -> Html {
    html!(<p class="remark">{prose(words)}</p>)
}
