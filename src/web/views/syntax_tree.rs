//! The abstract syntax tree as a drawing, linked to the source.

use yew::prelude::*;

use crate::engine::protocol::SyntaxNode;
use crate::page::{Action, Pointer, Reframe, Setting};
use crate::syntax::Span;
use crate::web::dispatch::{Dispatch, use_dispatch};
use crate::web::glue::lay_out_drawing;
use crate::web::math::formula;
use crate::web::widgets::use_layout;

#[derive(Properties, PartialEq)]
pub struct SyntaxTreeProps {
    pub root: SyntaxNode,
    pub pointed: Option<Span>,
    /// The part of the program that runs next.
    pub next: Option<Span>,
    /// The expression on the workbench.
    pub chosen: String,
}

#[component]
pub fn SyntaxTree(props: &SyntaxTreeProps) -> Html {
    let dispatch = use_dispatch();
    let drawing = use_layout(lay_out_drawing);
    let mut painter = Painter { props, dispatch, next: props.next, edges: Vec::new(), nodes: 0 };
    let tree = painter.subtree(&props.root);
    html! {
        <div ref={drawing} class="syntax-tree">
            <svg class="edges" preserveAspectRatio="none" aria-hidden="true">{for painter.edges}</svg>
            <ul>{tree}</ul>
        </div>
    }
}

/// Numbers the nodes as it draws them, and gathers the edges between those numbers.
struct Painter<'a> {
    props: &'a SyntaxTreeProps,
    dispatch: Dispatch,
    next: Option<Span>,
    edges: Vec<Html>,
    nodes: usize,
}

impl Painter<'_> {
    fn subtree(&mut self, node: &SyntaxNode) -> Html {
        let number = self.nodes;
        // The variable of an assignment has the span of the whole, so only the outermost counts.
        let is_next = self.next.take_if(|next| *next == node.span).is_some();
        self.nodes += 1;
        let mut children = Vec::new();
        for child in &node.children {
            self.edges.push(html!(<path data-from={number.to_string()} data-to={self.nodes.to_string()} />));
            children.push(self.subtree(child));
        }
        let enter = self.dispatch.on(Action::Reframe(Reframe::EnterSyntax(node.span)));
        html! {
            <li>
                {self.label(node, number, is_next)}
                if node.is_cut {
                    <button
                        class="bare cut"
                        aria-label="Draw as the root"
                        title="Draw as the root"
                        onclick={enter}
                    >
                        {"⋮"}
                    </button>
                }
                if !children.is_empty() {
                    <ul>{for children}</ul>
                }
            </li>
        }
    }

    fn label(&self, node: &SyntaxNode, number: usize, is_next: bool) -> Html {
        let is_pointed = !node.span.is_empty() && self.props.pointed.is_some_and(|it| it.contains(node.span));
        let is_chosen = node.expression.as_ref() == Some(&self.props.chosen);
        let standing = classes!(
            is_pointed.then_some("is-pointed"),
            is_chosen.then_some("is-chosen"),
            is_next.then_some("is-next"),
        );
        let point = Action::Point(Some(Pointer::View(node.span)));
        let click =
            node.expression.clone().map_or(point.clone(), |text| Action::Set(Setting::Expression(text)));
        html! {
            <button
                class={classes!("bare", "node", standing)}
                data-node={number.to_string()}
                onclick={self.dispatch.on(click)}
                onmouseenter={self.dispatch.on(point.clone())}
                onfocus={self.dispatch.on(point)}
                onmouseleave={self.dispatch.on(Action::Point(None))}
                onblur={self.dispatch.on(Action::Point(None))}
            >
                {formula(&node.label)}
            </button>
        }
    }
}
