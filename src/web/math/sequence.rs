//! A window onto a sequence of configurations, with the way to the rows outside it.

use yew::prelude::*;

use super::fork::options;
use super::row::{SequenceRow, twin_of};
use crate::engine::protocol::{Fork, WINDOW_ROWS};
use crate::notation::Row;
use crate::page::{Action, Reframe};
use crate::web::dispatch::use_dispatch;
use crate::web::glue::scroll_to_last;
use crate::web::widgets::{after_update, button};

#[derive(Properties, PartialEq)]
pub struct SequenceProps {
    pub label: &'static str,
    pub rows: Vec<Row>,
    pub position: u64,
    /// Whether the engine takes requests for other rows, and for their reasons.
    #[prop_or(true)]
    pub is_browsable: bool,
    /// The earlier row whose configuration has come back in the current one.
    pub repeats: Option<u64>,
    /// The ways to go on from the current row, if there are several.
    #[prop_or_default]
    pub fork: Option<Fork>,
}

#[component]
pub fn Sequence(
    SequenceProps { label, rows, position, is_browsable, repeats, fork }: &SequenceProps,
) -> Html {
    let dispatch = use_dispatch();
    let first = rows.first().map_or(0, |row| row.number);
    let last = rows.last().map_or(0, |row| row.number);
    let is_last_open = rows.last().is_some_and(|row| row.justification.is_some());

    // After paging forward or to the start, the reader goes on from the top, and otherwise from the bottom.
    let shown = use_mut_ref(|| (first, last, *position));
    let (first_before, last_before, position_before) = shown.replace((first, last, *position));
    let is_reading_on =
        (first > first_before || first == 0) && *position == position_before && last < *position;
    let anchor = if is_reading_on { ".row:first-child" } else { ".row" };
    let pane = use_node_ref();
    use_effect_with((pane.clone(), first, last, is_last_open), move |(pane, ..)| {
        after_update(pane.clone(), move |pane| scroll_to_last(pane, anchor))
    });

    // After a jump the new rows take over the keys of the old, since mending an element is quicker than making one.
    let key_offset = use_mut_ref(|| 0u64);
    if first > last_before || last < first_before {
        key_offset.replace_with(|offset| offset.wrapping_add(first_before).wrapping_sub(first));
    }
    let key_offset = *key_offset.borrow();

    let page = |title, first| button("link", title, dispatch.on(Action::Reframe(Reframe::FirstRow(first))));
    let later = Some(last + 1).filter(|next| next + WINDOW_ROWS <= *position);
    html! {
        <div ref={pane} class="sequence is-main" tabindex="0">
            if first > 0 {
                <div class="pager">
                    if *is_browsable {
                        {page("Earlier rows", Some(first.saturating_sub(WINDOW_ROWS)))}
                        {page("First rows", Some(0))}
                    } else {
                        <span class="math">{"⋮"}</span>
                    }
                </div>
            }
            <ol aria-label={*label}>
                for row in rows {
                    <SequenceRow
                        key={row.number.wrapping_add(key_offset)}
                        row={row.clone()}
                        is_current={row.number == *position}
                        can_open={is_browsable}
                        position={row.number}
                        same_as={twin_of(row.number, *repeats, *position)}
                    />
                }
            </ol>
            if *is_browsable && last < *position {
                <div class="pager">{page("Later rows", later)}{page("Current row", None)}</div>
            } else if let Some(fork) = fork {
                {options(fork, &dispatch)}
            }
        </div>
    }
}
