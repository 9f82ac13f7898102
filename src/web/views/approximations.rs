//! The table of Fⁿ(⊥), with the choice of its loop and of its starting states.

use yew::prelude::*;

use crate::engine::protocol::{ApproximationRow, ApproximationTable, CellKind, MeaningQuery};
use crate::page::{Action, Reframe};
use crate::web::dispatch::use_dispatch;
use crate::web::math::formula;
use crate::web::widgets::{Icon, Select, tool};

#[derive(Properties, PartialEq)]
pub struct ApproximationsProps {
    pub table: ApproximationTable,
    pub loops: Vec<String>,
}

#[component]
pub fn Approximations(ApproximationsProps { table, loops }: &ApproximationsProps) -> Html {
    let dispatch = use_dispatch();
    let ask = |loop_index, variable, from| {
        Action::Reframe(Reframe::Table(MeaningQuery { loop_index, variable, from }))
    };
    let (loop_index, choices) = (table.loop_index, table.choices.clone());
    let on_loop = dispatch.with(move |index| ask(index, None, None));
    let on_variable = dispatch.with(move |index: usize| ask(loop_index, choices.get(index).cloned(), None));
    let shift = |label: &'static str, icon: Icon, distance: i32| {
        let onclick =
            dispatch.on(ask(loop_index, table.variable.clone(), Some(table.from.saturating_add(distance))));
        tool(label, icon.draw(), onclick)
    };
    let chosen = table.choices.iter().position(|choice| Some(choice) == table.variable.as_ref());

    html! {
        <section class="approximations">
            <div class="toolbar">
                if loops.len() > 1 {
                    <Select
                        label="Loop"
                        options={loops.iter().map(|it| it.replace('`', "")).collect::<Vec<_>>()}
                        chosen={loop_index}
                        onchoose={on_loop}
                    />
                }
                if let Some(chosen) = chosen {
                    <Select label="Vary" options={table.choices.clone()} {chosen} onchoose={on_variable} />
                    <span class="range">
                        {format!("from {}", table.from).replace('-', "−")}
                        {shift("Lower values", Icon::Minus, -1)}
                        {shift("Higher values", Icon::Plus, 1)}
                    </span>
                }
                if table.rows.iter().any(|row| row.is_own) {
                    <span class="hint">{"▷ is where the program reaches the loop"}</span>
                }
            </div>
            <div class="table-frame is-main" tabindex="0">
                <table
                    class={classes!(table.shows_limit.then_some("shows-limit"))}
                    aria-label="Approximations"
                >
                    <thead>
                        <tr>
                            for heading in &table.headings {
                                <th scope="col">{formula(heading)}</th>
                            }
                        </tr>
                    </thead>
                    <tbody>{for table.rows.iter().map(row)}</tbody>
                </table>
            </div>
        </section>
    }
}

fn row(row: &ApproximationRow) -> Html {
    let class = |kind| match kind {
        CellKind::Undefined => "is-undefined",
        CellKind::New => "is-new",
        CellKind::Defined => "is-defined",
        CellKind::Unknown => "is-unknown",
    };
    html! {
        <tr class={classes!(row.is_own.then_some("is-own"))}>
            <th scope="row">{formula(&row.start)}</th>
            for cell in &row.cells {
                <td class={class(cell.kind)}>{formula(&cell.value)}</td>
            }
        </tr>
    }
}
