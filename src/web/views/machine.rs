//! Machine: the code beside its source, and the configurations that it goes through.

use yew::prelude::*;

use super::listing::Listing;
use crate::engine::protocol::MachineView;
use crate::syntax::Span;
use crate::web::math::{Calculations, Sequence};

pub fn machine(view: &MachineView, position: u64, pointed: Option<Span>) -> Html {
    html! {
        <div class="machine">
            <Listing
                lines={view.listing.clone()}
                before={view.lines_before}
                after={view.lines_after}
                {pointed}
            />
            <div class="computation">
                if let Some(translation) = &view.translation {
                    <details>
                        <summary>{"Translation"}</summary>
                        <div class="scrolls" tabindex="0">
                            <Calculations list={vec![translation.clone()]} />
                        </div>
                    </details>
                }
                <Sequence label="Computation sequence" rows={view.rows.clone()} {position} />
            </div>
        </div>
    }
}
