//! An approximation for all states, by cases under one brace.

use yew::prelude::*;

use crate::engine::protocol::ClosedForm;
use crate::web::math::formula;
use crate::web::widgets::prose;

pub fn closed_form(ClosedForm { left, cases, remark }: &ClosedForm) -> Html {
    html! {
        <section class="closed-form" aria-label="Closed form">
            <div class="equation">
                <span class="left">{formula(left)}<span class="math">{" = "}</span></span>
                if cases.len() > 1 {
                    <svg class="brace" viewBox="0 0 10 100" preserveAspectRatio="none" aria-hidden="true">
                        <path d="M10 0Q5 0 5 6V44Q5 50 0 50Q5 50 5 56V94Q5 100 10 100" />
                    </svg>
                }
                <ul>
                    for [value, condition] in cases {
                        <li>{formula(value)}{" "}{formula(condition)}</li>
                    }
                </ul>
            </div>
            if !remark.is_empty() {
                <p class="remark">{prose(remark)}</p>
            }
        </section>
    }
}
