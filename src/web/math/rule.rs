//! One rule by itself, as the Rules panel and the rules editor show it.

use yew::prelude::*;

use super::formula;
use crate::notation::Derivation;

/// Without its name. The side condition gets a line of its own, and premises may, since the panes are narrow.
pub fn rule_figure(Derivation { premises, conclusion, condition, .. }: &Derivation) -> Html {
    html! {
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
    }
}
