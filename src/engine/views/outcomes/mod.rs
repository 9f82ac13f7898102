//! Outcomes: every way in which a program that can choose may go, and the graph of its configurations.

pub mod list;

use super::layers::layers;
use super::{Context, Drawing, States};
use crate::engine::protocol::{GraphNode, OutcomesView, View};
use crate::engine::runs::ending::Ending;
use crate::engine::runs::explorations::why_incomplete;
use crate::notation::words::counted;
use crate::number::with_commas;
use crate::rules::Arrow;
use crate::rules::exploration::{Exploration, MOST_REPLAYED, Paths};

const MOST_NODES: usize = MOST_REPLAYED;

pub fn draw<'p>(paths: &Paths<'p>, context: &mut Context<'p>) -> Drawing {
    let (prepared, findings) = (context.prepared, paths.findings());
    let is_drawn = findings.is_finished && paths.graph.node_count() <= MOST_NODES;
    let mut remarks = Vec::new();
    if !findings.is_finished {
        remarks.push(format!("{} visited so far.", counted(findings.visited, "configuration")));
    } else {
        remarks.extend(why_incomplete(findings, prepared));
        if !is_drawn {
            remarks.push(format!("A graph of more than {MOST_NODES} configurations is not drawn."));
        }
    }
    if findings.final_count() > list::MOST_FINALS {
        let all = with_commas(findings.final_count() as u64);
        remarks.push(format!("Of the {all} final states, these {} are the nearest.", list::MOST_FINALS));
    }
    let mut outcomes = list::final_states(paths, &context.writer);
    outcomes.extend(list::others(paths, prepared.source()));
    let view = OutcomesView {
        outcomes,
        graph: if is_drawn { graph(paths, context) } else { Vec::new() },
        arrow: context.writer.style.arrow(Arrow::Small),
        remark: remarks.join(" "),
        is_growing: !findings.is_finished,
    };
    Drawing {
        view: View::Outcomes(view),
        narration: match findings.is_finished {
            true => list::summary(paths),
            // It is read aloud whenever it changes, so it has no count.
            false => "Some paths are still to be followed.".to_owned(),
        },
        next: None,
        states: States::unchanged(prepared.initial.clone()),
        schemata: context.rules_panel(Arrow::Small, &[]),
    }
}

fn graph(paths: &Paths, context: &mut Context) -> Vec<GraphNode> {
    let (graph, writer) = (&paths.graph, &mut context.writer);
    let (mut nodes, mut edges) = (Vec::new(), Vec::new());
    for (node, (configuration, halt)) in paths.replayed().into_iter().enumerate() {
        let mut successors = Vec::new();
        for &to in graph.successors(node) {
            // Two options may differ in their output alone.
            if !successors.contains(&(to as usize)) {
                successors.push(to as usize);
                edges.push((node, to as usize));
            }
        }
        nodes.push(GraphNode {
            name: writer.style.indexed("γ", node),
            statement: configuration.statement().map(|it| writer.statement(it)).unwrap_or_default(),
            // A state's name counts the writes before it, and paths that meet differ in that.
            state: writer.whole_state(configuration.state()),
            successors,
            parent: graph.parent(node),
            layer: 0,
            outcome: halt.and_then(|it| Ending::Halt(it).outcome()),
            route: graph.route_through(&[node]),
        });
    }
    for (layer, node) in layers(nodes.len(), &edges).into_iter().zip(&mut nodes) {
        node.layer = layer;
    }
    nodes
}
