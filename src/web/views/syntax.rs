//! Syntax: the program's tree, and what can be done with one of its expressions.

use std::rc::Rc;

use yew::prelude::*;

use super::expression_fields::expression_fields;
use super::reduction_graph::Graph;
use super::syntax_tree::SyntaxTree;
use super::workbench::workbench;
use crate::engine::protocol::{ReductionGraph, SyntaxView};
use crate::link::Link;
use crate::syntax::Span;
use crate::web::dispatch::use_dispatch;
use crate::web::model::{Action, Reframe};
use crate::web::widgets::{Canvas, back_link, prose, use_in_sight};

#[derive(Properties, PartialEq)]
pub struct SyntaxProps {
    pub view: SyntaxView,
    pub link: Rc<Link>,
    pub pointed: Option<Span>,
    pub is_subtree: bool,
}

#[component]
pub fn Syntax(SyntaxProps { view, link, pointed, is_subtree }: &SyntaxProps) -> Html {
    let dispatch = use_dispatch();
    // A link or an example that brings a variable to replace is about the substitution.
    let pane = use_in_sight(if link.variable.is_empty() { ".drawings" } else { ".workbench" }, ());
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
            <div ref={pane} class="syntax scrolls">
                <div class="drawings">
                    <section>
                        <Canvas label="Syntax tree" {tools}>
                            <SyntaxTree
                                root={view.tree.clone()}
                                pointed={*pointed}
                                chosen={view.expression.clone()}
                            />
                        </Canvas>
                        <p class="hint">{"Click an expression to work on it."}</p>
                    </section>
                    {for view.graph.iter().map(reductions)}
                </div>
                {workbench(view)}
            </div>
        </>
    }
}

fn reductions(graph: &ReductionGraph) -> Html {
    html! {
        <section class="reductions">
            <Canvas label="Reduction graph" tools={html!(<h2>{"Every order of evaluation"}</h2>)}>
                <Graph graph={graph.clone()} />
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
