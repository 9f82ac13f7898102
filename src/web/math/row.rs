//! One configuration of a sequence, which opens to the reason for the step that led to it.

use yew::prelude::*;

use super::{Calculations, DerivationTree, formula};
use crate::notation::{Check, Row};
use crate::web::dispatch::use_dispatch;
use crate::web::model::{Action, Reframe};
use crate::web::widgets::{Icon, grouped};

#[derive(Properties, PartialEq)]
pub struct RowProps {
    pub row: Row,
    pub is_current: bool,
    pub can_open: bool,
}

#[component]
pub fn SequenceRow(RowProps { row, is_current, can_open }: &RowProps) -> Html {
    let onclick = use_dispatch().on(Action::Reframe(Reframe::ToggleRow(row.number)));
    html! {
        <li class="row" aria-current={is_current.then_some("step")}>
            <span class="number">{grouped(row.number)}</span>
            <span class="arrow">{formula(&row.arrow)}</span>
            <div class="body">
                <span class="configuration">{formula(&row.configuration)}</span>
                if *can_open && row.number > 0 {
                    <button
                        class="rules bare"
                        title="Why?"
                        aria-expanded={row.justification.is_some().to_string()}
                        {onclick}
                    >
                        <span class="unseen">{"Why: "}</span>{formula(&row.rules)}{Icon::Open.draw()}
                    </button>
                } else {
                    <span class="rules">{formula(&row.rules)}</span>
                }
            </div>
            if !row.checks.is_empty() {
                <div class="checks">{for row.checks.iter().map(check)}</div>
            }
            if let Some(justification) = &row.justification {
                <div class="justification" tabindex="0">
                    <DerivationTree derivation={justification.derivation.clone()} />
                    if let Some(calculation) = &justification.calculation {
                        <Calculations list={vec![calculation.clone()]} />
                    }
                </div>
            }
        </li>
    }
}

fn check(Check { role, formula: assertion, holds, result }: &Check) -> Html {
    let (class, sign) = match holds {
        Some(true) => ("is-good", "✓ "),
        Some(false) => ("is-bad", "✗ "),
        None => ("", ""),
    };
    html! {
        <p>
            <span class="role">{role}{" "}</span>{formula(assertion)}{" "}
            <span class={classes!("standing", class)}><span aria-hidden="true">{sign}</span>{formula(result)}</span>
        </p>
    }
}
