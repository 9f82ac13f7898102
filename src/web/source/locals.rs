//! The foot of the table of variables: a row for each call in progress, with its local variables.

use yew::prelude::*;

use crate::engine::protocol::{Activation, LocalRow, Locals};
use crate::web::math::formula;
use crate::web::widgets::grouped;

pub fn local_rows(locals: &Locals) -> Html {
    let outer_blocks = usize::from(locals.calls.first().is_some_and(|first| first.call.is_none()));
    let (blocks, calls) = locals.calls.split_at(outer_blocks);
    html! {
        if !locals.calls.is_empty() {
            <tbody class="locals">
                {for blocks.iter().map(activation)}
                if locals.unlisted_calls > 0 {
                    <tr><td colspan="3" class="remark">{earlier_calls(locals.unlisted_calls)}</td></tr>
                }
                {for calls.iter().map(activation)}
            </tbody>
        }
    }
}

/// A name that does not mean this variable just now is struck out, and says so to a screen reader.
pub fn out_of_reach(name: Html) -> Html {
    html! {
        <s title="The name does not mean this variable here">{name}<span class="unseen">{" (out of reach)"}</span></s>
    }
}

fn activation(Activation { call, variables }: &Activation) -> Html {
    html! {
        <tr>
            <th scope="row">
                if let Some(procedure) = call {
                    <b>{"call "}</b><var translate="no">{procedure}</var>
                } else {
                    <b>{"begin"}</b>
                }
            </th>
            <td colspan="2" class="now">{for variables.iter().map(local)}</td>
        </tr>
    }
}

fn local(variable: &LocalRow) -> Html {
    let name = html!(<var translate="no">{&variable.name}</var>);
    let maps_to = || html!(<span class="math">{" ↦ "}</span>);
    html! {
        <span class={classes!("local", (!variable.is_meant).then_some("is-hidden"))}>
            {if variable.is_meant { name } else { out_of_reach(name) }}
            {maps_to()}
            if !variable.location.is_empty() {
                {formula(&variable.location)}{maps_to()}
            }
            if variable.has_changed {
                <mark class="changed" title="Just changed">{formula(&variable.now)}</mark>
            } else {
                {formula(&variable.now)}
            }
        </span>
    }
}

fn earlier_calls(count: usize) -> String {
    format!("⋮ {} more {}", grouped(count as u64), if count == 1 { "call" } else { "calls" })
}
