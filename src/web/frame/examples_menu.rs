//! The example programs, by group.

use yew::prelude::*;

use crate::examples::examples;
use crate::web::dispatch::use_dispatch;
use crate::web::model::Action;
use crate::web::widgets::{Menu, prose};

#[component]
pub fn ExamplesMenu() -> Html {
    let dispatch = use_dispatch();
    let examples: Vec<_> = examples().into_iter().enumerate().collect();
    html! {
        <Menu title="Examples" class="examples">
            <div class="groups">
                for group in examples.chunk_by(|(_, one), (_, next)| one.group == next.group) {
                    <section>
                        <h2>{group[0].1.group}</h2>
                        for (index, example) in group {
                            <button class="choice" onclick={dispatch.on(Action::OpenExample(*index))}>
                                {prose(example.title)}
                            </button>
                        }
                    </section>
                }
            </div>
        </Menu>
    }
}
