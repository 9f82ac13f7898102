//! A derivation tree with inference bars. `www/src/derivation-layout.ts` places its parts.

use yew::prelude::*;

use super::formula;
use crate::engine::protocol::Standing;
use crate::notation::{Derivation, Formula, Support};
use crate::page::{Action, Reframe, WorkAction};
use crate::web::dispatch::{Dispatch, use_dispatch};
use crate::web::glue::lay_out_drawing;
use crate::web::widgets::{Icon, prose, use_layout};

#[derive(Properties, PartialEq)]
pub struct DerivationProps {
    pub derivation: Derivation,
    /// Whether its nodes can be folded and opened.
    #[prop_or_default]
    pub is_foldable: bool,
    /// For a tree that is built by hand, how each of its goals stands.
    #[prop_or_default]
    pub standings: Vec<Standing>,
}

#[component]
pub fn DerivationTree(props: &DerivationProps) -> Html {
    let dispatch = use_dispatch();
    let tree = use_layout(lay_out_drawing);
    let controls = props.is_foldable.then_some(&dispatch);
    let is_finished = props.standings.iter().all(|it| *it == Standing::Right);
    html! {
        <div ref={tree} class="derivation">
            if props.standings.is_empty() {
                {inference(&props.derivation, controls, true)}
            } else {
                {goal(&props.derivation, &props.standings, is_finished, &dispatch)}
            }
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

/// A goal of a tree that is built by hand. Once all are right, it is set as any other tree is.
fn goal(node: &Derivation, standings: &[Standing], is_finished: bool, dispatch: &Dispatch) -> Html {
    let number = node.id.unwrap_or_default() as usize;
    let (class, sign, words) = marks_of(standings[number]);
    let sign =
        Formula::prose(&if is_finished || sign.is_empty() { String::new() } else { format!(" {sign}") });
    html! {
        <div class={classes!("inference", "is-goal", (!is_finished).then_some(class))}>
            for premise in &node.premises {
                {goal(premise, standings, is_finished, dispatch)}
            }
            {support(&node.support, None)}
            if node.support == Support::Rule {
                <div class="side">{formula(&node.rule.clone().then(sign))}{formula(&node.condition)}</div>
            }
            <div class={classes!("conclusion", node.is_current.then_some("is-current"), (number == 0).then_some("is-root"))}>
                <button
                    class="bare"
                    aria-label={format!("Goal {}, {words}: {} {}", number + 1, node.conclusion, node.rule)}
                    aria-current={node.is_current.then_some("true")}
                    onclick={dispatch.on(Action::Work(WorkAction::Select(number)))}
                >
                    {formula(&node.conclusion)}
                </button>
            </div>
        </div>
    }
}

/// A class for the colour, a sign for those who cannot tell colours apart, and words for those who see neither.
pub fn marks_of(standing: Standing) -> (&'static str, &'static str, &'static str) {
    match standing {
        Standing::Open => ("", "", "no rule yet"),
        Standing::Pending => ("is-pending", "", "pending"),
        Standing::Right => ("is-right", "✓", "right"),
        Standing::Wrong => ("is-wrong", "✗", "wrong"),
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
