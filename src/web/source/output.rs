//! What the run has printed so far.

use yew::prelude::*;

use crate::engine::protocol::Output;
use crate::web::widgets::{grouped, use_in_sight};

#[derive(Properties, PartialEq)]
pub struct OutputProps {
    pub output: Output,
    pub is_stale: bool,
}

#[component]
pub fn OutputPane(OutputProps { output, is_stale }: &OutputProps) -> Html {
    let pane = use_in_sight("li", (output.items_before, output.items.len()));
    let first_new = output.items.len().saturating_sub(output.new_items);
    html! {
        <section class="output">
            <h2>{"Output"}</h2>
            <div ref={pane} class={classes!("items", is_stale.then_some("is-stale"))} tabindex="0">
                if output.items_before > 0 {
                    <p class="remark">{format!("{} earlier, and then", grouped(output.items_before as u64))}</p>
                }
                <ol aria-label="Output" translate="no">
                    for (index, item) in output.items.iter().enumerate() {
                        <li>if index < first_new { {item} } else { <mark class="changed">{item}</mark> }</li>
                    }
                </ol>
                if output.items.is_empty() {
                    <p class="remark">{"nothing yet"}</p>
                }
            </div>
        </section>
    }
}
