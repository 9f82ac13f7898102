//! Meaning in direct style: the equations, and the chain of approximations to a loop.

use yew::prelude::*;

use super::approximations::Approximations;
use super::closed_form::closed_form;
use crate::engine::protocol::MeaningView;
use crate::web::math::Calculations;
use crate::web::widgets::use_in_sight;

#[derive(Properties, PartialEq)]
pub struct MeaningProps {
    pub view: MeaningView,
    pub position: u64,
}

#[component]
pub fn Meaning(MeaningProps { view, position }: &MeaningProps) -> Html {
    // The equations are read first, and the table is watched once it starts to fill.
    let pane = use_in_sight(if *position == 0 { ".equations" } else { ".chain" }, *position);
    html! {
        <div ref={pane} class="meaning scrolls" tabindex="0">
            <section class="equations" aria-label="Equations">
                <Calculations list={view.equations.clone()} is_compact=true />
            </section>
            <div class="chain">
                if let Some(table) = &view.table {
                    <Approximations table={table.clone()} loops={view.loops.clone()} />
                    {for view.closed_form.iter().map(closed_form)}
                }
                if let Some(result) = &view.result {
                    <section aria-label="Result"><Calculations list={vec![result.clone()]} /></section>
                }
            </div>
        </div>
    }
}
