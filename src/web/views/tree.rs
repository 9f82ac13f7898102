//! Tree: the big-step derivation.

use yew::prelude::*;

use crate::notation::Derivation;
use crate::web::dispatch::use_dispatch;
use crate::web::math::DerivationTree;
use crate::web::model::{Action, Reframe};
use crate::web::widgets::{Canvas, Icon};

#[derive(Properties, PartialEq)]
pub struct TreeProps {
    pub derivation: Derivation,
    pub position: u64,
    pub is_subtree: bool,
}

#[component]
pub fn Tree(props: &TreeProps) -> Html {
    let dispatch = use_dispatch();
    let tools = html! {
        if props.is_subtree {
            <button class="link" onclick={dispatch.on(Action::Reframe(Reframe::Leave))}>
                {Icon::Back.draw()}{"Return to the larger tree"}
            </button>
        } else {
            <span class="hint">
                {"Step adds one rule, and Run all of them. Click a conclusion to fold it."}
            </span>
        }
    };
    html! {
        <Canvas label="Derivation tree" position={props.position} {tools}>
            <DerivationTree derivation={props.derivation.clone()} is_foldable=true />
        </Canvas>
    }
}
