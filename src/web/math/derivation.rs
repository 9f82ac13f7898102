//! A derivation tree with inference bars. `www/src/derivation-layout.ts` places its parts.

use yew::prelude::*;

use super::formula;
use crate::notation::{Derivation, Support};
use crate::page::{Action, Reframe};
use crate::web::dispatch::{Dispatch, use_dispatch};
use crate::web::glue::lay_out_drawing;
use crate::web::widgets::{Icon, prose, use_layout};

#[derive(Properties, PartialEq)]
pub struct DerivationProps {
    pub derivation: Derivation,
    /// Whether its nodes can be folded and opened.
    #[prop_or_default]
    pub is_foldable: bool,
}

#[component]
pub fn DerivationTree(props: &DerivationProps) -> Html {
    let dispatch = use_dispatch();
    let tree = use_layout(lay_out_drawing);
    let controls = props.is_foldable.then_some(&dispatch);
    html! {
        <div ref={tree} class="derivation">
            {inference(&props.derivation, controls, true)}
            // The layout fills this with the names of the subtrees that it sets apart.
            <div class="subtree-names" aria-hidden="true" translate="no" />
        </div>
    }
}

fn inference(node: &Derivation, controls: Option<&Dispatch>, is_root: bool) -> Html {
    let on = |change: fn(u64) -> Reframe| Some(controls?.on(Action::Reframe(change(node.id?))));
    let has_side = !node.rule.0.is_empty() || !node.condition.0.is_empty();
    let is_folded = matches!(node.support, Support::Folded(_));
    let has_subtree = is_folded || !node.premises.is_empty();
    let on_toggle = on(if is_folded { Reframe::Unfold } else { Reframe::Fold }).filter(|_| has_subtree);
    let on_enter = on(Reframe::EnterSubtree).filter(|_| has_subtree && !is_root);
    let is_awaited = node.support == Support::Open && !node.is_current;
    let standing = classes!(
        "conclusion",
        node.is_current.then_some("is-current"),
        is_root.then_some("is-root"),
        is_awaited.then_some("is-awaited"),
        (node.support == Support::Open).then_some("is-open"),
    );

    html! {
        <div class="inference">
            for premise in &node.premises {
                {inference(premise, controls, false)}
            }
            {support(&node.support, on(Reframe::Unfold))}
            if has_side {
                <div class="side">{formula(&node.rule)}{formula(&node.condition)}</div>
            }
            <div class={standing} title={is_awaited.then_some("A premise that is still to come")}>
                if let Some(onclick) = on_toggle {
                    <button class="bare" aria-expanded={(!is_folded).to_string()} {onclick}>
                        {formula(&node.conclusion)}
                    </button>
                } else {
                    {formula(&node.conclusion)}
                }
                if let Some(onclick) = on_enter {
                    <button class="enter" aria-label="Draw as the root" title="Draw as the root" {onclick}>
                        {Icon::Focus.draw()}
                    </button>
                }
            </div>
        </div>
    }
}

fn support(support: &Support, on_open: Option<Callback<MouseEvent>>) -> Html {
    match support {
        Support::Rule => html!(<div class="bar" />),
        Support::Open => Html::default(),
        Support::Stuck(reason) => html!(<div class="caption is-stuck">{"stuck: "}{prose(reason)}</div>),
        Support::Folded(caption) | Support::Elided(caption) => {
            let face = html!(<><span class="dots" aria-hidden="true">{"⋮"}</span>{prose(caption)}</>);
            html! {
                <div class="caption">
                    if let Some(onclick) = on_open {
                        <button class="bare" title="Show more" {onclick}>{face}</button>
                    } else {
                        {face}
                    }
                </div>
            }
        }
    }
}
