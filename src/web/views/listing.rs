//! AM code, one instruction a line. Pointing at a line lights up its source, and the other way round.

use yew::prelude::*;

use crate::engine::protocol::CodeLine;
use crate::page::{Action, Pointer};
use crate::syntax::Span;
use crate::web::dispatch::use_dispatch;
use crate::web::math::formula;
use crate::web::widgets::{focus, grouped, is_within, use_in_sight};

#[derive(Properties, PartialEq)]
pub struct ListingProps {
    pub lines: Vec<CodeLine>,
    /// How many lines are left out on either side.
    pub before: usize,
    pub after: usize,
    pub pointed: Option<Span>,
}

#[component]
pub fn Listing(props: &ListingProps) -> Html {
    let dispatch = use_dispatch();
    let pane = use_in_sight(".is-next", (props.before, props.lines.iter().position(|line| line.is_next)));
    let line = |line: &CodeLine| {
        let source = line.source.filter(|source| !source.is_empty());
        let is_pointed = props.pointed.zip(source).is_some_and(|(pointed, source)| pointed.contains(source));
        html! {
            <li
                class={classes!(line.is_next.then_some("is-next"), is_pointed.then_some("is-pointed"))}
                style={format!("--indent: {}", line.indent)}
                aria-current={line.is_next.then_some("step")}
                tabindex="-1"
                onmouseenter={dispatch.on(Action::Point(source.map(Pointer::View)))}
                onfocus={dispatch.on(Action::Point(source.map(Pointer::View)))}
                onblur={dispatch.on(Action::Point(None))}
            >
                {formula(&line.code)}
            </li>
        }
    };
    let left_out = |count: usize| {
        html! {
            if count > 0 { <p class="remark">{format!("⋮ {} more", grouped(count as u64))}</p> }
        }
    };
    html! {
        <div
            ref={pane}
            class="listing"
            tabindex="0"
            onkeydown={move_along}
            onmouseleave={dispatch.on(Action::Point(None))}
        >
            {left_out(props.before)}
            <ol aria-label="Machine code">{for props.lines.iter().map(line)}</ol>
            {left_out(props.after)}
        </div>
    }
}

/// The whole listing is one stop of Tab, and the arrows go from line to line.
fn move_along(event: KeyboardEvent) {
    let neighbour = match event.key().as_str() {
        "ArrowDown" => ".listing li:focus + li",
        "ArrowUp" => ".listing li:has(+ :focus)",
        _ => return,
    };
    event.prevent_default();
    if is_within(&event, "li") {
        focus(neighbour);
    } else {
        focus(".listing .is-next, .listing ol:not(:has(.is-next)) li");
    }
}
