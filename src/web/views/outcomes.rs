//! Outcomes: every way in which the program may go, and the graph of its configurations.
//!
//! `www/src/configuration-graph.ts` places the nodes, and chooses how much of each there is room to show.

use yew::prelude::*;

use super::reduction_graph::arrowhead;
use crate::engine::protocol::{GraphNode, Outcome, OutcomesView, PathOutcome, Route};
use crate::notation::words::counted;
use crate::page::Action;
use crate::web::dispatch::{Dispatch, use_dispatch};
use crate::web::glue::lay_out_drawing;
use crate::web::math::formula;
use crate::web::widgets::{Canvas, prose, use_layout};

pub fn outcomes(view: OutcomesView, dispatch: &Dispatch) -> Html {
    let has_graph = !view.graph.is_empty();
    html! {
        <>
            <div class={classes!("outcomes", "scrolls", (!has_graph).then_some("is-main"))}>
                if !view.remark.is_empty() {
                    <p class="remark">{prose(&view.remark)}</p>
                }
                <ul aria-label="Outcomes">{for view.outcomes.iter().map(|it| outcome(it, dispatch))}</ul>
            </div>
            if has_graph {
                <Canvas
                    label="Graph of configurations"
                    is_main=true
                    tools={html!(<span class="hint">{"Click an outcome or a configuration to replay a shortest path to it."}</span>)}
                >
                    <Graph nodes={view.graph} />
                </Canvas>
            }
        </>
    }
}

fn outcome(outcome: &PathOutcome, dispatch: &Dispatch) -> Html {
    let title = match &outcome.route {
        Some(route) => format!("Replay {} in Steps", counted(route.steps, "step")),
        None => "Its path has too many choices to replay".to_owned(),
    };
    html! {
        <li>
            <button
                class={class_of(outcome.outcome)}
                {title}
                data-leads-to={outcome.node.to_string()}
                disabled={outcome.route.is_none()}
                onclick={replay(outcome.route.clone().unwrap_or_default(), dispatch)}
            >
                {formula(&outcome.state)}{prose(&outcome.words)}
            </button>
        </li>
    }
}

#[derive(Properties, PartialEq)]
struct GraphProps {
    nodes: Vec<GraphNode>,
}

#[component]
fn Graph(GraphProps { nodes }: &GraphProps) -> Html {
    let dispatch = use_dispatch();
    let drawing = use_layout(lay_out_drawing);
    let (mut edges, mut buttons) = (Vec::new(), Vec::new());
    for (from, node) in nodes.iter().enumerate() {
        buttons.push(configuration(from, node, &dispatch));
        for &to in &node.successors {
            edges.push(html! {
                <path
                    class={if nodes[to].layer <= node.layer { "is-loop" } else { "is-step" }}
                    data-from={from.to_string()}
                    data-to={to.to_string()}
                    marker-end="url(#arrowhead)"
                />
            });
        }
    }
    html! {
        <div ref={drawing} class="configurations">
            <svg class="edges" preserveAspectRatio="none" aria-hidden="true">{arrowhead()}{for edges}</svg>
            {for buttons}
        </div>
    }
}

/// Its face may leave parts out for want of room. Its card has them all, and shows while it is pointed at.
fn configuration(number: usize, node: &GraphNode, dispatch: &Dispatch) -> Html {
    let has_statement = !node.statement.is_empty();
    let part = |text: &'static str| html!(if has_statement { <span class="math bracket">{text}</span> });
    let whole = html! {
        <>
            <span class="statement">{part("⟨")}{formula(&node.statement)}{part(",")}</span>
            <span class="state">{formula(&node.state)}{part("⟩")}</span>
        </>
    };
    html! {
        <button
            class={classes!("bare", class_of(node.outcome), node.successors.is_empty().then_some("is-end"))}
            data-node={number.to_string()}
            data-layer={node.layer.to_string()}
            data-parent={node.parent.map(|it| it.to_string())}
            aria-label={format!("{} {}", node.statement, node.state)}
            onclick={replay(node.route.clone(), dispatch)}
        >
            <span class="face">{whole.clone()}</span>
            <span class="card">{whole}</span>
        </button>
    }
}

fn class_of(outcome: Option<Outcome>) -> &'static str {
    match outcome {
        Some(Outcome::Terminated) => "is-final",
        Some(Outcome::Stuck | Outcome::Raised) => "is-stuck",
        Some(Outcome::Loops) => "is-loop",
        Some(Outcome::Undecided | Outcome::OutOfSteps) | None => "is-open",
    }
}

fn replay(route: Route, dispatch: &Dispatch) -> Callback<MouseEvent> {
    dispatch.on(Action::Replay { choices: route.choices, step: route.steps })
}
