//! What a scene shows, as a document.

use super::protocol::{ApproximationTable, Scene, SyntaxNode, SyntaxView, View};
use crate::notation::{Block, Calculation, Formula, math};

pub fn blocks(scene: Scene) -> Vec<Block> {
    let calculations = |all: Vec<Calculation>| all.into_iter().map(Block::Calculation);
    let mut blocks = Vec::new();
    match scene.view {
        View::Steps(rows) => blocks.push(Block::Sequence(rows)),
        View::Tree(tree) => blocks.push(Block::Tree(tree)),
        View::Meaning(meaning) => {
            blocks.extend(calculations(meaning.equations));
            blocks.extend(meaning.table.into_iter().flat_map(table));
            blocks.extend(meaning.result.map(Block::Calculation));
        }
        View::Continuation(continuation) => {
            blocks.extend(calculations(continuation.equations));
            blocks.push(Block::Sequence(continuation.rows));
            let now = continuation.current.into_iter().map(|it| math("$: $", [it.name, it.value]));
            let handlers =
                continuation.handlers.into_iter().map(|it| math("\"handler: \"$ = $", [it.name, it.value]));
            blocks.push(Block::Listing(now.chain(handlers).map(|line| (0, line)).collect()));
        }
        View::Machine(machine) => {
            blocks.push(match machine.translation {
                Some(translation) => Block::Calculation(translation),
                None => {
                    Block::Listing(machine.listing.into_iter().map(|line| (line.indent, line.code)).collect())
                }
            });
            blocks.push(Block::Sequence(machine.rows));
        }
        View::Syntax(syntax) => blocks.extend(syntax_blocks(syntax)),
    }
    let legend = [scene.legend.statements, scene.legend.states].concat();
    blocks.extend((!legend.is_empty()).then_some(Block::Legend(legend)));
    blocks.extend(scene.ending.map(|ending| Block::Paragraph(ending.sentence)));
    blocks
}

fn table(table: ApproximationTable) -> [Block; 2] {
    let rows = table
        .rows
        .into_iter()
        .map(|row| [row.start].into_iter().chain(row.cells.into_iter().map(|it| it.value)).collect());
    [Block::Table([table.headings].into_iter().chain(rows).collect()), Block::Paragraph(table.remark)]
}

fn syntax_blocks(view: SyntaxView) -> Vec<Block> {
    fn outline(node: SyntaxNode, depth: usize, lines: &mut Vec<(usize, Formula)>) {
        lines.push((depth, node.label));
        node.children.into_iter().for_each(|child| outline(child, depth + 1, lines));
    }
    let mut lines = Vec::new();
    outline(view.tree, 0, &mut lines);
    let mut blocks = vec![Block::Listing(lines)];
    blocks.extend(
        view.free_variables.into_iter().chain(view.substitution).chain(view.lemma).map(Block::Calculation),
    );
    blocks.push(Block::Paragraph(view.problem.unwrap_or(view.lemma_remark)));
    if let Some(graph) = view.graph {
        let step = |from: usize, to: usize| {
            math("$ ⟶ $", [from, to].map(|index| graph.terms[index].formula.clone()))
        };
        blocks.push(Block::Listing(graph.edges.iter().map(|edge| (0, step(edge.from, edge.to))).collect()));
        blocks.push(Block::Paragraph(graph.remark));
    }
    blocks
}
