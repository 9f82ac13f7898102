//! Tree: the big-step derivation.

use yew::prelude::*;

use crate::notation::Derivation;
use crate::page::{Action, Reframe};
use crate::web::dispatch::Dispatch;
use crate::web::math::DerivationTree;
use crate::web::widgets::{Canvas, back_link};

pub fn tree(derivation: Derivation, is_subtree: bool, dispatch: &Dispatch) -> Html {
    let tools = html! {
        if is_subtree {
            {back_link("Return to the larger tree", dispatch.on(Action::Reframe(Reframe::Leave)))}
        } else {
            <span class="hint">{"Step adds one rule. Click a conclusion to fold it."}</span>
        }
    };
    html! {
        <Canvas label="Derivation tree" is_main=true {tools}>
            <DerivationTree {derivation} is_foldable=true />
        </Canvas>
    }
}
