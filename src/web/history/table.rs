//! The trace table. A row goes to its step, and a heading plots its variable.

use std::rc::Rc;

use yew::prelude::*;

use super::{neighbours, seek_by_key};
use crate::engine::protocol::{History, TraceCell, TraceRow};
use crate::web::math::formula;
use crate::web::widgets::{grouped, use_in_sight};

#[derive(Properties, PartialEq)]
pub struct TableProps {
    pub history: Rc<History>,
    pub position: u64,
    pub onseek: Callback<u64>,
    pub onchoose: Callback<String>,
}

#[component]
pub fn Table(TableProps { history, position, onseek, onchoose }: &TableProps) -> Html {
    let (table, position) = (&history.table, *position);
    // The row that gives the state at the current step.
    let current = table.rows.iter().map(|row| row.step).rfind(|step| *step <= position);
    let first = table.rows.first().map(|row| row.step);
    let frame = use_in_sight("tr[aria-current] th", (current, first, history.variable.clone()));

    let heading = |name: &String| {
        let chosen = name.clone();
        html! {
            <th scope="col">
                <button
                    class="bare"
                    title="Plot this variable"
                    aria-pressed={(*name == history.variable).to_string()}
                    onclick={onchoose.reform(move |_| chosen.clone())}
                >
                    <var translate="no">{name}</var>
                </button>
            </th>
        }
    };
    let row = |&TraceRow { step, line, ref cells }: &TraceRow| {
        html! {
            <tr
                key={step}
                class={(step > position).then_some("is-later")}
                aria-current={(Some(step) == current).then_some("step")}
                onclick={onseek.reform(move |_| step)}
            >
                // The arrow keys move along the rows, so that Tab need not stop at each.
                <th scope="row">
                    <button class="bare" tabindex="-1" title="Go to this step">{grouped(step)}</button>
                </th>
                <td class="source-line">{line}</td>
                {for cells.iter().map(|it| cell(it, step == position))}
            </tr>
        }
    };
    let [above, below] = neighbours(table.rows.iter().map(|row| row.step), position);
    let onkeydown = seek_by_key(onseek, move |key| match key {
        "ArrowUp" => Some(above),
        "ArrowDown" => Some(below),
        _ => None,
    });

    html! {
        <div
            ref={frame}
            class="trace"
            role="group"
            aria-label="Rows of the trace table"
            tabindex="0"
            {onkeydown}
        >
            <table aria-label="Trace table">
                <thead>
                    <tr>
                        <th scope="col">{"step"}</th>
                        <th scope="col" class="source-line">{"line"}</th>
                        {for table.columns.iter().map(heading)}
                    </tr>
                </thead>
                <tbody>{for table.rows.iter().map(row)}</tbody>
            </table>
        </div>
    }
}

fn cell(cell: &TraceCell, is_latest: bool) -> Html {
    let value = cell.value.as_ref().map_or_else(|| html!(<span class="is-unset">{"unset"}</span>), formula);
    html! {
        <td>
            if cell.is_written {
                <mark class={is_latest.then_some("changed")}>{value}</mark>
            } else {
                {value}
            }
        </td>
    }
}
