//! The rules of the semantics in view, with those of the latest step lit up and instantiated.

use yew::prelude::*;

use crate::notation::{Derivation, Schema};
use crate::web::math::{formula, instances};
use crate::web::widgets::{prose, use_in_sight};

#[derive(Properties, PartialEq)]
pub struct RulesPanelProps {
    pub schemata: Vec<Schema>,
    pub is_stale: bool,
}

#[component]
pub fn RulesPanel(RulesPanelProps { schemata, is_stale }: &RulesPanelProps) -> Html {
    let in_use: Vec<bool> = schemata.iter().map(|schema| schema.is_in_use).collect();
    let pane = use_in_sight(":scope > ul > :first-child", in_use);
    // Those in use come first, or they might be screens apart.
    let those = |is_in_use| schemata.iter().filter(move |schema| schema.is_in_use == is_in_use);
    html! {
        <section
            ref={pane}
            class={classes!("rules-panel", is_stale.then_some("is-stale"))}
            aria-label="Rules"
            tabindex="0"
        >
            if schemata.is_empty() {
                <p class="remark none">{"There are no rules to show here."}</p>
            }
            <ul>{for those(true).chain(those(false)).map(schema)}</ul>
        </section>
    }
}

/// The name and the side condition get lines of their own, and premises may, since the panel is narrow.
fn schema(schema: &Schema) -> Html {
    let Derivation { rule, premises, conclusion, condition, .. } = &schema.derivation;
    html! {
        <li aria-current={schema.is_in_use.then_some("true")}>
            <div class="name">
                {formula(rule)}
                if schema.is_in_use {
                    <span class="badge">{"in use"}</span>
                }
            </div>
            <div class="figure">
                <div class="rule">
                    if !premises.is_empty() {
                        <div class="premises">{for premises.iter().map(|it| formula(&it.conclusion))}</div>
                    }
                    {formula(conclusion)}
                </div>
                if !condition.0.is_empty() {
                    <div class="condition">{formula(condition)}</div>
                }
            </div>
            if !schema.instantiation.is_empty() {
                {instances(&schema.instantiation)}
            }
            <p class="remark">{prose(&schema.explanation)}</p>
        </li>
    }
}
