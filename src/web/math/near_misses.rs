//! The rules that came close to a goal, and what failed in each.

use yew::prelude::*;

use super::formula;
use crate::notation::Formula;

/// Each line comes with its indent.
pub fn near_misses(lines: &[(usize, Formula)]) -> Html {
    if lines.is_empty() {
        return Html::default();
    }
    // It may be long enough to scroll, and the keyboard can scroll only what can take the focus.
    html! {
        <ul class="near-misses" aria-label="Near misses" tabindex="0">
            for (indent, line) in lines {
                <li data-indent={indent.to_string()}>{formula(line)}</li>
            }
        </ul>
    }
}
