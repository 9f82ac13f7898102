//! Meaning in continuation style: the equations, the run, and the continuations in force.

use yew::prelude::*;

use crate::engine::protocol::ContinuationView;
use crate::web::math::{Calculations, Sequence, definitions};

pub fn continuation(view: &ContinuationView, position: u64) -> Html {
    html! {
        <div class="continuation">
            <details class="equations" open=true>
                <summary>{"Equations"}</summary>
                <div class="scrolls" tabindex="0">
                    <Calculations list={view.equations.clone()} is_compact=true />
                </div>
            </details>
            <Sequence
                label="Rewriting of the meaning"
                rows={view.rows.clone()}
                {position}
                is_browsable=false
            />
            <div class="in-force" tabindex="0">
                if !view.current.is_empty() {
                    <section aria-label="Current continuation">
                        <h2>{"Now"}</h2>
                        {definitions(&view.current)}
                    </section>
                }
                <section aria-label="Handlers in force">
                    <h2>{"Handlers in force"}</h2>
                    if view.handlers.is_empty() {
                        <p class="remark">{"None."}</p>
                    } else {
                        {definitions(&view.handlers)}
                    }
                </section>
            </div>
        </div>
    }
}
