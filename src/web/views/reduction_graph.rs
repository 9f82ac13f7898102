//! Every order in which an expression can be reduced, as rows of terms joined by arrows.

use yew::prelude::*;

use crate::engine::protocol::{Reduction, ReductionGraph, Term};
use crate::web::glue::lay_out_drawing;
use crate::web::math::formula;
use crate::web::widgets::use_layout;

#[derive(Properties, PartialEq)]
pub struct GraphProps {
    pub graph: ReductionGraph,
    /// The term that the run is working on.
    pub current: Option<usize>,
}

#[component]
pub fn Graph(GraphProps { graph, current }: &GraphProps) -> Html {
    let drawing = use_layout(lay_out_drawing);
    let depth = graph.terms.iter().map(|term| term.layer).max().unwrap_or(0);
    html! {
        <div ref={drawing} class="graph">
            <svg class="edges" preserveAspectRatio="none" aria-hidden="true">
                {arrowhead()}
                {for graph.edges.iter().map(edge)}
            </svg>
            for layer in 0..=depth {
                <div class="layer">
                    {for graph.terms.iter().enumerate().filter(|(_, term)| term.layer == layer).map(|it| term(it, *current))}
                </div>
            }
        </div>
    }
}

/// What `marker-end="url(#arrowhead)"` draws.
pub fn arrowhead() -> Html {
    html! {
        <marker
            id="arrowhead"
            viewBox="0 0 10 10"
            refX="9"
            refY="5"
            markerUnits="userSpaceOnUse"
            markerWidth="10"
            markerHeight="10"
            orient="auto"
        >
            <path d="M0 1 10 5 0 9 2.5 5z" />
        </marker>
    }
}

fn term((number, term): (usize, &Term), current: Option<usize>) -> Html {
    let is_next = current == Some(number);
    html! {
        <span
            class={classes!("term", term.is_value.then_some("is-value"), is_next.then_some("is-next"))}
            data-node={number.to_string()}
        >
            {formula(&term.formula)}
            if term.is_cut {
                <span class="cut" title="Some of its reductions are left out">{"⋮"}</span>
            }
        </span>
    }
}

/// An edge that both strategies take is drawn twice, so that each can be followed by its own line.
fn edge(edge: &Reduction) -> Html {
    let strokes =
        [(edge.by_value, "by-value"), (edge.by_name, "by-name"), (!edge.by_value && !edge.by_name, "other")];
    let path = |(_, class): (bool, &'static str)| {
        html! {
            <path
                {class}
                data-from={edge.from.to_string()}
                data-to={edge.to.to_string()}
                marker-end="url(#arrowhead)"
            />
        }
    };
    strokes.into_iter().filter(|(is_drawn, _)| *is_drawn).map(path).collect()
}
