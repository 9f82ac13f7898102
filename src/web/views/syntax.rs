//! Syntax: the program's tree, and what can be done with one of its expressions.

use std::rc::Rc;

use yew::prelude::*;

use super::expression_fields::expression_fields;
use super::reduction_graph::Graph;
use super::syntax_tree::SyntaxTree;
use super::workbench::workbench;
use crate::engine::protocol::{ReductionGraph, RuleSet, SyntaxView};
use crate::link::Link;
use crate::page::{Action, Reframe};
use crate::syntax::Span;
use crate::web::dispatch::use_dispatch;
use crate::web::widgets::{Canvas, back_link, prose};

#[derive(Properties, PartialEq)]
pub struct SyntaxProps {
    pub view: SyntaxView,
    pub link: Rc<Link>,
    pub pointed: Option<Span>,
    pub next: Option<Span>,
    pub is_subtree: bool,
}

#[component]
pub fn Syntax(SyntaxProps { view, link, pointed, next, is_subtree }: &SyntaxProps) -> Html {
    let dispatch = use_dispatch();
    let tools = html! {
        <>
            <h2>{"Syntax tree"}</h2>
            if *is_subtree {
                {back_link("Larger tree", dispatch.on(Action::Reframe(Reframe::Leave)))}
            }
        </>
    };
    html! {
        <>
            {expression_fields(view, link, &dispatch)}
            <div class={classes!("syntax", "scrolls", "is-main", topic(view, link))}>
                <div class="drawings">
                    <section>
                        <Canvas label="Syntax tree" {tools}>
                            <SyntaxTree
                                root={view.tree.clone()}
                                pointed={*pointed}
                                next={*next}
                                chosen={view.expression.clone()}
                            />
                        </Canvas>
                        <p class="hint">{"Click an expression to work on it."}</p>
                    </section>
                    {for view.graph.iter().map(|graph| reductions(graph, view.current_term))}
                </div>
                {workbench(view)}
            </div>
        </>
    }
}

/// Which of the three parts is to be kept in sight.
fn topic(view: &SyntaxView, link: &Link) -> &'static str {
    let has_several_orders = view
        .graph
        .as_ref()
        .is_some_and(|graph| graph.edges.windows(2).any(|pair| pair[0].from == pair[1].from));
    if !link.variable.is_empty() {
        "is-about-substitution"
    } else if has_several_orders && (link.job.rules == RuleSet::Fine || !link.expression.is_empty()) {
        "is-about-orders"
    } else {
        "is-about-tree"
    }
}

fn reductions(graph: &ReductionGraph, current: Option<usize>) -> Html {
    html! {
        <section class="reductions">
            <Canvas label="Reduction graph" tools={html!(<h2>{"Orders of evaluation"}</h2>)}>
                <Graph graph={graph.clone()} {current} />
            </Canvas>
            <p class="key">
                <span class="by-value">{"by value"}</span>
                <span class="by-name">{"by name"}</span>
                <span>{"another order"}</span>
            </p>
            <p class="remark">{prose(&graph.remark)}</p>
        </section>
    }
}
