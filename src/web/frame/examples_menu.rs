//! The example programs, by group.

use yew::prelude::*;

use crate::examples::examples;
use crate::page::{Action, Model};
use crate::web::dispatch::Dispatch;
use crate::web::widgets::prose;

pub fn panel(_: &Model, dispatch: &Dispatch) -> Html {
    let examples: Vec<_> = examples().into_iter().enumerate().collect();
    html! {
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
    }
}
