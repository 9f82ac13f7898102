//! What a scene shows, as a document.

use super::protocol::{
    ApproximationTable, CheckView, CompareView, ContinuationView, Form, MachineView, OutcomesView, ProofView,
    Scene, Status, SyntaxNode, SyntaxView, View,
};
use super::views::practice;
use crate::notation::{
    Block, Calculation, Formula, Legend, ProofLine, math, to_bussproofs, to_latex, to_latex_document, to_text,
};
use crate::number::with_commas;
use crate::semantics::NumberedState;

/// A longer sequence is exported from this many rows before the current one.
pub const MOST_ROWS: u64 = 1_000;

/// `state` is that of the scene's step, and has the output so far.
pub fn written(scene: Scene, state: &NumberedState, form: Form) -> String {
    let mut blocks = blocks(scene);
    if let Some(streams) = state.streams().filter(|it| it.items_printed() > 0) {
        let items = streams.latest_items(MOST_ROWS as usize);
        let dots = (items.len() < streams.items_printed()).then(|| math("⋯", []));
        let lines = dots.into_iter().chain(items.iter().map(|item| Formula::prose(item)));
        blocks.extend([Block::Heading("Output"), Block::Listing(lines.map(|line| (0, line)).collect())]);
    }
    write_blocks(&blocks, form)
}

pub fn write_blocks(blocks: &[Block], form: Form) -> String {
    match form {
        Form::Text => to_text(blocks),
        Form::LatexFragment => to_latex(blocks),
        Form::LatexDocument => to_latex_document(blocks),
        Form::Bussproofs => to_bussproofs(blocks),
    }
}

pub fn blocks(scene: Scene) -> Vec<Block> {
    let calculations = |all: Vec<Calculation>| all.into_iter().map(Block::Calculation);
    let mut blocks = Vec::new();
    if let View::Steps(rows)
    | View::Machine(MachineView { rows, .. })
    | View::Continuation(ContinuationView { rows, .. }) = &scene.view
        && let Some(first) = rows.first().filter(|row| row.number > 0)
    {
        blocks.push(Block::Paragraph(format!(
            "The sequence is shown from step {}.",
            with_commas(first.number)
        )));
    }
    match scene.view {
        View::Steps(rows) => blocks.push(Block::Sequence(rows)),
        View::Tree(tree) => blocks.push(Block::Tree(tree)),
        View::Work(work) => blocks.extend(practice::tree::blocks(*work, &scene.narration)),
        View::Meaning(meaning) => {
            blocks.extend(calculations(meaning.equations));
            blocks.extend(meaning.table.into_iter().flat_map(table));
            blocks.extend(
                meaning
                    .closed_form
                    .into_iter()
                    .flat_map(|it| [Block::Cases(it.left, it.cases), Block::Paragraph(it.remark)]),
            );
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
        View::Outcomes(outcomes) => blocks.extend(outcomes_blocks(outcomes)),
        View::Proof(proof) => blocks.extend(proof_blocks(proof)),
        View::Compare(compare) => blocks.extend(compare_blocks(compare)),
        View::Check(check) => blocks.extend(check_blocks(check)),
        View::Syntax(syntax) => blocks.extend(syntax_blocks(syntax)),
    }
    blocks.push(legend(scene.legend));
    if let Some(ending) = scene.ending {
        blocks.extend([Block::Paragraph(ending.sentence), Block::Listing(ending.near_misses)]);
    }
    blocks.retain(|block| !block.is_empty());
    blocks
}

fn legend(legend: Legend) -> Block {
    Block::Legend([legend.statements, legend.states].concat())
}

/// The graph is a list of numbered configurations, each with the numbers of its successors.
fn outcomes_blocks(view: OutcomesView) -> Vec<Block> {
    let (mut finals, mut blocks) = (Vec::new(), Vec::new());
    for outcome in view.outcomes {
        match outcome.state.is_empty() {
            true => blocks.push(Block::Paragraph(outcome.words + ".")),
            false => finals.push((0, outcome.state)),
        }
    }
    blocks.splice(..0, [Block::Heading("Outcomes"), Block::Listing(finals)]);
    blocks.push(Block::Paragraph(view.remark));
    let mut lines = Vec::new();
    for node in &view.graph {
        let successors = node.successors.iter().map(|&number| view.graph[number].name.clone());
        let note = match node.outcome {
            Some(outcome) => Formula::prose(outcome.in_words()),
            None if node.successors.is_empty() => Formula::prose("stopped at a limit"),
            None => math("$ $", [view.arrow.clone(), Formula::join(successors, ", ")]),
        };
        let [name, statement, state] = [&node.name, &node.statement, &node.state].map(Formula::clone);
        let formula = match statement.is_empty() {
            true => math("$ = $", [name, state]),
            false => math("$ = ⟨$, $⟩", [name, statement, state]),
        };
        lines.push(ProofLine { indent: 0, formula, is_assertion: false, note });
    }
    if !lines.is_empty() {
        blocks.extend([Block::Heading("Configurations"), Block::Annotated(lines)]);
    }
    blocks
}

fn proof_blocks(view: ProofView) -> Vec<Block> {
    let mut blocks = vec![
        Block::Paragraph(view.summary),
        Block::Listing(view.counterexample.map(|it| (0, it.shown)).into_iter().collect()),
    ];
    blocks.extend((!view.conditions.is_empty()).then_some(Block::Heading("Conditions")));
    for (index, condition) in view.conditions.into_iter().enumerate() {
        let status = match condition.status {
            Status::Holds => Formula::prose("holds"),
            Status::Fails => math("\"fails in \"$", [condition.state]),
            Status::Open => Formula::prose("is open"),
        };
        blocks.push(Block::Paragraph(format!("({}) {}.", index + 1, condition.description)));
        blocks.push(Block::Listing(vec![(1, condition.formula), (1, status)]));
    }
    if let Some(tree) = view.tree {
        blocks.extend([
            Block::Heading("Annotated program"),
            Block::Annotated(view.annotated),
            Block::Heading("Derivation"),
            Block::Tree(tree),
        ]);
    }
    blocks
}

fn compare_blocks(view: CompareView) -> Vec<Block> {
    let laws =
        view.laws.into_iter().map(|law| Formula::prose(&format!("{}: ", law.name)).then(law.statement));
    let meanings = view.instance.into_iter().flat_map(|it| it.meanings);
    let meanings = meanings.map(|it| math("$\" is \"$", [it.name, it.value]));
    let lines = laws.chain(meanings).chain(view.counterexample.map(|it| it.shown)).map(|line| (0, line));
    let mut blocks = vec![Block::Paragraph(view.summary), Block::Listing(lines.collect())];
    let mut pairs = Vec::new();
    for (index, pair) in view.pairs.into_iter().enumerate() {
        pairs.push((0, Formula::prose(&format!("({}) ", index + 1)).then(pair.formula)));
        pairs.extend(pair.cases.into_iter().map(|it| (2, math("$\": \"$", [it.condition, it.moves]))));
    }
    if !pairs.is_empty() {
        blocks.extend([Block::Heading("The pairs"), Block::Listing(pairs)]);
    }
    for (title, run) in ["First program", "Second program"].into_iter().zip(view.runs) {
        blocks.extend([
            Block::Heading(title),
            Block::Sequence(run.rows),
            legend(run.legend),
            Block::Paragraph(run.ending),
        ]);
    }
    blocks
}

/// The verdicts come first, and then each counterexample with its runs.
fn check_blocks(view: CheckView) -> Vec<Block> {
    let row = |cells: [&str; 3]| cells.map(Formula::prose).to_vec();
    let verdicts = view.properties.iter().map(|it| row([&it.name, it.verdict.in_words(), &it.evidence]));
    let mut all =
        vec![Block::Table([row(["property", "verdict", "tests"])].into_iter().chain(verdicts).collect())];
    for property in view.properties {
        let Some(refutation) = property.refutation else { continue };
        let mut words = format!("Against {} ({}).\n", property.name, property.claim);
        words.extend(refutation.lines().iter().map(|(role, text)| format!("{role} `{text}`.\n")));
        all.extend([Block::Heading("Counterexample"), Block::Paragraph(words + &refutation.sentence)]);
        for run in refutation.runs {
            let Some(scene) = run.scene else { continue };
            all.push(Block::Paragraph(format!("{}:", run.role.title())));
            all.extend(blocks(scene));
        }
    }
    all.extend(view.remarks.into_iter().map(Block::Paragraph));
    all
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
