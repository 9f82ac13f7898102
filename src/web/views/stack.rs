//! The machine's stack, drawn as a pile of boxes.

use yew::prelude::*;

use crate::engine::protocol::StackView;
use crate::web::math::formula;
use crate::web::widgets::grouped;

pub fn stack(StackView { values, values_below, is_top_new }: &StackView) -> Html {
    html! {
        <div class="stack" tabindex="0">
            <h2>{"Stack"}</h2>
            <ol aria-label="Stack, top first">
                for (depth, value) in values.iter().enumerate() {
                    <li class={classes!((depth == 0 && *is_top_new).then_some("is-new"))}>{formula(value)}</li>
                }
                if *values_below > 0 {
                    <li class="remark">{format!("{} more", grouped(*values_below as u64))}</li>
                }
                if values.is_empty() {
                    <li class="remark">{"empty"}</li>
                }
            </ol>
        </div>
    }
}
