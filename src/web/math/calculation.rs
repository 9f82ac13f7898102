//! Calculations, one line under another with their equals signs aligned.

use yew::prelude::*;

use super::formula;
use crate::notation::{Calculation, Formula};
use crate::web::widgets::prose;

/// A left side with more letters than this gets a line of its own.
const LONGEST_BESIDE: usize = 30;

/// A calculation with no more letters than this can stand on one line.
const LONGEST_LINE: usize = 64;

#[derive(Properties, PartialEq)]
pub struct CalculationsProps {
    pub list: Vec<Calculation>,
    /// Whether short ones are run into one line, to leave room for what follows.
    #[prop_or_default]
    pub is_compact: bool,
}

#[component]
pub fn Calculations(props: &CalculationsProps) -> Html {
    html!(<div class="calculations">{for props.list.iter().map(|it| calculation(it, props.is_compact))}</div>)
}

fn calculation(calculation: &Calculation, is_compact: bool) -> Html {
    let left = letters(&calculation.left);
    let shape = if is_compact && left + calculation.lines.iter().map(letters).sum::<usize>() <= LONGEST_LINE {
        Some("is-one-line")
    } else {
        (left > LONGEST_BESIDE || calculation.lines.is_empty()).then_some("is-long")
    };
    html! {
        <div class={classes!("calculation", shape)}>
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

fn letters(formula: &Formula) -> usize {
    formula.0.iter().map(|token| token.text.chars().count()).sum()
}
