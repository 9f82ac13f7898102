//! The row of tabs.

use yew::prelude::*;

use crate::link::Tab;
use crate::page::{Action, Setting};
use crate::web::dispatch::Dispatch;
use crate::web::widgets::focus;

pub fn tabs(shown: &[Tab], current: Tab, dispatch: &Dispatch) -> Html {
    let tab = |(index, &tab): (usize, &Tab)| {
        let onclick = dispatch.with(move |event: MouseEvent| {
            // After a click with the mouse, the arrow keys should step rather than change tabs.
            if event.detail() > 0 {
                focus("#view");
            }
            Action::Set(Setting::View(tab))
        });
        let (dispatch, shown) = (dispatch.clone(), shown.to_vec());
        let onkeydown = move |event: KeyboardEvent| {
            if let Some(index) = neighbour(index, shown.len(), &event.key()) {
                event.prevent_default();
                focus(&format!("[role=tab]:nth-child({})", index + 1));
                dispatch.send(Action::Set(Setting::View(shown[index])));
            }
        };
        let (title, about) = describe(tab);
        html! {
            <button
                role="tab"
                id={(tab == current).then_some("current-tab")}
                title={about}
                aria-selected={(tab == current).to_string()}
                aria-controls="view"
                tabindex={if tab == current { "0" } else { "-1" }}
                {onclick}
                {onkeydown}
            >
                {title}
            </button>
        }
    };
    html!(<div role="tablist" aria-label="Views">{for shown.iter().enumerate().map(tab)}</div>)
}

fn describe(tab: Tab) -> (&'static str, &'static str) {
    match tab {
        Tab::Steps => ("Steps", "Small-step semantics"),
        Tab::Tree => ("Tree", "Big-step semantics"),
        Tab::Meaning => ("Meaning", "Denotational semantics"),
        Tab::Machine => ("Machine", "The abstract machine and its compiler"),
        Tab::Proof => ("Proof", "Hoare logic"),
        Tab::Compare => ("Compare", "Equivalence of two programs"),
        Tab::Syntax => ("Syntax", "The syntax tree, substitution and reduction"),
        Tab::Outcomes => ("Outcomes", "Where all the paths lead"),
        Tab::Check => ("Check", "Tests of your rules on generated programs"),
    }
}

fn neighbour(index: usize, count: usize, key: &str) -> Option<usize> {
    match key {
        "ArrowRight" => Some((index + 1) % count),
        "ArrowLeft" => Some((index + count - 1) % count),
        "Home" => Some(0),
        "End" => Some(count - 1),
        _ => None,
    }
}
