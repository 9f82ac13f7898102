//! Machine: the code beside its source, the configurations that it goes through, and its stack.

use yew::prelude::*;

use super::listing::Listing;
use super::stack::stack;
use crate::engine::protocol::MachineView;
use crate::syntax::Span;
use crate::web::math::{Calculations, Sequence};
use crate::web::widgets::{Folding, fold};

pub fn machine(view: &MachineView, position: u64, repeats: Option<u64>, pointed: Option<Span>) -> Html {
    let listing = html! {
        <Listing lines={view.listing.clone()} before={view.lines_before} after={view.lines_after} {pointed} />
    };
    html! {
        <div class="machine">
            {fold("code", "Code", Folding::First, listing)}
            if let Some(translation) = &view.translation {
                {fold("translation", "Translation", Folding::Always, html!(<Calculations list={vec![translation.clone()]} />))}
            }
            <Sequence label="Computation sequence" rows={view.rows.clone()} {position} {repeats} />
            {stack(&view.stack)}
        </div>
    }
}
