//! Meaning in continuation style: the equations, the run, and the continuations in force.

use yew::prelude::*;

use crate::engine::protocol::ContinuationView;
use crate::web::math::{Calculations, Sequence, definitions};
use crate::web::widgets::{Folding, fold};

pub fn continuation(view: &ContinuationView, position: u64, repeats: Option<u64>) -> Html {
    let equations = html!(<Calculations list={view.equations.clone()} is_compact=true />);
    html! {
        <div class="continuation">
            {fold("equations", "Equations", Folding::First, equations)}
            <Sequence
                label="Rewriting of the meaning"
                rows={view.rows.clone()}
                {position}
                {repeats}
                is_browsable=false
            />
            {fold("in-force", "In force", Folding::Second, in_force(view))}
        </div>
    }
}

fn in_force(view: &ContinuationView) -> Html {
    html! {
        <>
            <section aria-label="Current continuation">{definitions(&view.current)}</section>
            <section aria-label="Handlers in force">
                if view.handlers.is_empty() {
                    <p class="remark">{"No handlers."}</p>
                } else {
                    <p class="remark">{"Handlers:"}</p>
                    {definitions(&view.handlers)}
                }
            </section>
        </>
    }
}
