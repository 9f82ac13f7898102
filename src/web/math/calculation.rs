//! Calculations, one line under another with their equals signs aligned.

use yew::prelude::*;

use super::formula;
use crate::notation::Calculation;
use crate::web::widgets::prose;

/// A left side with more letters than this gets a line of its own.
const LONGEST_BESIDE: usize = 30;

#[derive(Properties, PartialEq)]
pub struct CalculationsProps {
    pub list: Vec<Calculation>,
}

#[component]
pub fn Calculations(props: &CalculationsProps) -> Html {
    html!(<div class="calculations">{for props.list.iter().map(calculation)}</div>)
}

fn calculation(calculation: &Calculation) -> Html {
    let length: usize = calculation.left.0.iter().map(|token| token.text.chars().count()).sum();
    let is_long = length > LONGEST_BESIDE || calculation.lines.is_empty();
    html! {
        <div class={classes!("calculation", is_long.then_some("is-long"))}>
            <div class="left">{formula(&calculation.left)}</div>
            for line in &calculation.lines {
                <span class="math equals">{" = "}</span>
                <div class="line">{formula(line)}</div>
            }
            if !calculation.remark.is_empty() {
                <p class="remark">{prose(&calculation.remark)}</p>
            }
        </div>
    }
}
