//! The contents of each tab.

use serde::{Deserialize, Serialize};

use super::{CheckView, CompareView, OutcomesView, ProofView, WorkView};
use crate::notation::{Calculation, Definition, Derivation, Formula, Row};
use crate::syntax::Span;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum View {
    /// A window of the derivation sequence. It never goes past the current row.
    Steps(Vec<Row>),
    Tree(Derivation),
    Work(Box<WorkView>),
    Meaning(MeaningView),
    Continuation(ContinuationView),
    Machine(MachineView),
    Syntax(SyntaxView),
    Outcomes(OutcomesView),
    Proof(ProofView),
    Compare(CompareView),
    Check(CheckView),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct MeaningView {
    /// The program's denotation, then each loop's with its functional.
    pub equations: Vec<Calculation>,
    /// The functional that the table is about, in one line. Empty if the program has no loop.
    pub functional: Formula,
    /// The denotation applied to the starting state. Present at the end of the timeline.
    pub result: Option<Calculation>,
    /// Each loop in a few words, to choose from.
    pub loops: Vec<String>,
    /// `None` if the program has no loop.
    pub table: Option<ApproximationTable>,
    /// The table's last approximation, for all states.
    pub closed_form: Option<ClosedForm>,
}

/// `left = { value condition …`, with one brace to the left of all the cases.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ClosedForm {
    pub left: Formula,
    pub cases: Vec<[Formula; 2]>,
    /// Says when the chain has stopped growing. Often empty.
    pub remark: String,
}

/// Fⁿ(⊥) applied to a range of states, for the last few n up to the current one.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ApproximationTable {
    pub loop_index: usize,
    /// The variable that differs from row to row, its first value, and the others to choose from.
    pub variable: Option<String>,
    pub from: i32,
    pub choices: Vec<String>,
    /// The heading of the starting states, then one for each column of cells.
    pub headings: Vec<Formula>,
    /// Whether the last column is the limit, FIX F.
    pub shows_limit: bool,
    pub rows: Vec<ApproximationRow>,
    /// What the table shows so far, in words.
    pub remark: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ApproximationRow {
    pub start: Formula,
    /// Whether the program's own run reaches the loop in this state.
    pub is_own: bool,
    pub cells: Vec<Cell>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Cell {
    pub value: Formula,
    pub kind: CellKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum CellKind {
    Undefined,
    /// Defined here, and not in the column before.
    New,
    Defined,
    /// Not worked out within the budget.
    Unknown,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ContinuationView {
    pub equations: Vec<Calculation>,
    /// The program's meaning, rewritten step by step as far as the current one.
    pub rows: Vec<Row>,
    /// What is being done now, and the continuation that it is given.
    pub current: Vec<Definition>,
    /// Each exception that has a handler now, with the continuation that `raise` would take.
    pub handlers: Vec<Definition>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct MachineView {
    /// The code, one instruction a line. For long code, the lines around the next instruction.
    pub listing: Vec<CodeLine>,
    pub lines_before: usize,
    pub lines_after: usize,
    /// The code as it would be typed, to start one's own from. Empty if it is very long.
    pub text: String,
    /// The compiler's equations applied to the program. `None` for own code.
    pub translation: Option<Calculation>,
    pub rows: Vec<Row>,
    pub stack: StackView,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct StackView {
    /// The top is first. Of a high stack, these are the upper values.
    pub values: Vec<Formula>,
    pub values_below: usize,
    /// Whether the latest step put the top value there.
    pub is_top_new: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct CodeLine {
    pub indent: usize,
    pub code: Formula,
    /// The part of the program that it was compiled from. `None` for own code.
    pub source: Option<Span>,
    pub is_next: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct SyntaxView {
    pub tree: SyntaxNode,
    /// The texts in use for a, y and a₀: those of the query, or the engine's choice.
    pub expression: String,
    pub variable: String,
    pub replacement: String,
    /// How those three letters are written beside this program's names.
    pub letters: [Formula; 3],
    /// What is wrong with one of them. The rest is then empty, or as complete as it can be.
    pub problem: Option<String>,
    pub free_variables: Option<Calculation>,
    pub substitution: Option<Calculation>,
    /// Both sides of the substitution lemma, worked out in the current state.
    pub lemma: Vec<Calculation>,
    pub lemma_remark: String,
    pub graph: Option<ReductionGraph>,
    /// The term of the graph that the run is working on, if there is one.
    pub current_term: Option<usize>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct SyntaxNode {
    pub label: Formula,
    pub span: Span,
    /// The node as text if it is an expression, for use as `SyntaxQuery::expression`.
    pub expression: Option<String>,
    pub children: Vec<SyntaxNode>,
    /// Whether its children are left out to keep the drawing small.
    pub is_cut: bool,
}

/// Every order in which an expression can be reduced.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ReductionGraph {
    /// The expression itself is first.
    pub terms: Vec<Term>,
    pub edges: Vec<Reduction>,
    /// Where the orders meet, how the two strategies fare, and whether the graph is cut.
    pub remark: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Term {
    pub formula: Formula,
    /// The row to draw it in. An edge goes down, unless it closes a cycle.
    pub layer: usize,
    pub is_value: bool,
    /// Whether some of its reductions are left out.
    pub is_cut: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Reduction {
    /// Indices of terms. They are equal for a term that reduces to itself.
    pub from: usize,
    pub to: usize,
    /// Whether the run by value, or by name, takes this edge.
    pub by_value: bool,
    pub by_name: bool,
}
