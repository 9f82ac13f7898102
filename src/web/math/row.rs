//! One configuration of a sequence, which opens to the reason for the step that led to it.

use yew::prelude::*;

use super::{Calculations, DerivationTree, formula};
use crate::notation::{Check, Row};
use crate::page::{Action, Move, Reframe};
use crate::web::dispatch::use_dispatch;
use crate::web::widgets::{Icon, grouped, is_text_selected, is_within};

#[derive(Properties, PartialEq)]
pub struct RowProps {
    pub row: Row,
    pub is_current: bool,
    pub can_open: bool,
    /// The position that a click on the row goes to.
    pub position: u64,
    /// The number of another row that has the same configuration.
    #[prop_or_default]
    pub same_as: Option<u64>,
    /// What a click does in place of that, in a row of another run than the view's.
    #[prop_or_default]
    pub onpick: Option<Callback<MouseEvent>>,
}

#[component]
pub fn SequenceRow(RowProps { row, is_current, can_open, position, same_as, onpick }: &RowProps) -> Html {
    let dispatch = use_dispatch();
    let onclick = dispatch.on(Action::Reframe(Reframe::ToggleRow(row.number)));
    let seek = onpick.clone().unwrap_or_else(|| dispatch.on(Action::Move(Move::Seek(*position))));
    let on_row = move |event: MouseEvent| {
        if !is_within(&event, ".rules, .justification") && !is_text_selected() {
            seek.emit(event);
        }
    };
    html! {
        <li
            class={classes!("row", same_as.map(|_| "is-repeated"))}
            aria-current={is_current.then_some("step")}
            onclick={on_row}
        >
            <button class="number bare" aria-label={format!("Go to row {}", grouped(row.number))}>
                {grouped(row.number)}
            </button>
            <span class="arrow">{formula(&row.arrow)}</span>
            <div class="body">
                <span class="configuration">
                    {formula(&row.configuration)}
                    // The later row may have a note under it that says as much, and why.
                    if let Some(other) = same_as.filter(|&other| other > row.number || row.checks.is_empty()) {
                        <span class="same">{format!("the same as step {}", grouped(other))}</span>
                    }
                </span>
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

/// The other of the two rows that are the same, in a run whose `last` row `repeats` an earlier one.
pub fn twin_of(number: u64, repeats: Option<u64>, last: u64) -> Option<u64> {
    match repeats? {
        earlier if number == earlier => Some(last),
        earlier if number == last => Some(earlier),
        _ => None,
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
