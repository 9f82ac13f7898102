//! The rules of the semantics in view, with those of the latest step lit up and instantiated.

use yew::prelude::*;

use crate::notation::Schema;
use crate::page::Action;
use crate::web::dispatch::use_dispatch;
use crate::web::math::{formula, instances, rule_figure};
use crate::web::widgets::{button, prose, use_in_sight};

#[derive(Properties, PartialEq)]
pub struct RulesPanelProps {
    pub schemata: Vec<Schema>,
    pub is_stale: bool,
    pub can_edit: bool,
}

#[component]
pub fn RulesPanel(RulesPanelProps { schemata, is_stale, can_edit }: &RulesPanelProps) -> Html {
    let has_copies = schemata.iter().any(|schema| !schema.copy.is_empty());
    let onedit = Some(use_dispatch().with(Action::EditRules)).filter(|_| *can_edit && has_copies);
    let in_use: Vec<bool> = schemata.iter().map(|schema| schema.is_in_use).collect();
    let pane = use_in_sight(":scope > :first-child", in_use);
    // Those in use come first, or they might be screens apart.
    let those = |is_in_use| schemata.iter().filter(move |schema| schema.is_in_use == is_in_use);
    html! {
        <section
            ref={pane}
            class={classes!("rules-panel", is_stale.then_some("is-stale"))}
            aria-label="Rules"
            tabindex="0"
        >
            if let Some(onedit) = &onedit {
                <div class="invitation">{button("link", "Edit these rules", onedit.reform(|_| String::new()))}</div>
            }
            if schemata.is_empty() {
                <p class="remark none">{"There are no rules to show here."}</p>
            }
            <ul>{for those(true).chain(those(false)).map(|it| schema(it, onedit.as_ref()))}</ul>
        </section>
    }
}

fn schema(schema: &Schema, onedit: Option<&Callback<String>>) -> Html {
    let name = &schema.derivation.rule;
    html! {
        <li aria-current={schema.is_in_use.then_some("true")}>
            <div class="name">
                {formula(name)}
                if let Some(onedit) = onedit.filter(|_| !schema.copy.is_empty()) {
                    <button
                        class="link"
                        aria-label={format!("Edit a copy of {name}")}
                        onclick={let copy = schema.copy.clone(); onedit.reform(move |_| copy.clone())}
                    >
                        {"Edit a copy"}
                    </button>
                }
                if schema.is_in_use {
                    <span class="badge">{"in use"}</span>
                }
            </div>
            {rule_figure(&schema.derivation)}
            if !schema.instantiation.is_empty() {
                {instances(&schema.instantiation)}
            }
            <p class="remark">{prose(&schema.explanation)}</p>
        </li>
    }
}
