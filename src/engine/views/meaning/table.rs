//! The table of Fⁿ(⊥) for one loop: a row for each state, and a column for each n.

use super::chain::{Applied, Chain, HIGHEST};
use super::starts::{self, Starts};
use crate::engine::protocol::{ApproximationRow, ApproximationTable, Cell, CellKind, MeaningQuery};
use crate::engine::runs::prepared::Prepared;
use crate::engine::views::is_among;
use crate::notation::denotations::Loops;
use crate::notation::words::counted;
use crate::notation::{Writer, math};
use crate::semantics::State;
use crate::semantics::denotational::Meaning;
use crate::syntax::{Statement, StatementKind, Variable};

const COLUMNS: u64 = 5;
/// How many variables a row's heading shows, and how many each of its cells does.
const MOST_IN_A_START: usize = 6;
const MOST_IN_A_CELL: usize = 3;
/// How many variables are offered as the one that differs from row to row.
const MOST_CHOICES: usize = 100;

pub struct Table {
    /// Among the program's loops.
    pub loop_index: usize,
    /// The variable that differs from row to row, and its first value.
    range: Option<(Variable, i32)>,
    rows: Vec<Chain>,
}

impl Table {
    /// `None` if there is no loop.
    pub fn new(loops: &Loops, prepared: &Prepared, query: &MeaningQuery) -> Option<Table> {
        let loop_index = query.loop_index.min(loops.all.len().checked_sub(1)?);
        let whole = loops.all[loop_index];
        let (Starts { range, states }, meaning) =
            (starts::choose(whole, prepared, query), Meaning::of(whole));
        let chain = |(start, is_own)| Chain::new(whole, &meaning, &prepared.variables, is_own, start);
        Some(Table { loop_index, range, rows: states.into_iter().map(chain).collect() })
    }

    /// The last n: one past the last at which a row becomes defined, so that the table is seen to rest.
    pub fn length(&self) -> u64 {
        let last_new = self.rows.iter().filter_map(Chain::first_defined).max().unwrap_or(0);
        (last_new + 1).clamp(3, HIGHEST.into())
    }

    pub fn draw(&self, n: u64, loops: &Loops, writer: &Writer) -> ApproximationTable {
        let whole = loops.all[self.loop_index];
        let varied = self.range.as_ref().map(|(variable, _)| variable);
        let (used, written) = (whole.variables(), whole.written_variables());
        let shown = |variables: &[Variable]| {
            let others = variables.iter().filter(|it| Some(*it) != varied);
            varied.into_iter().chain(others).cloned().collect::<Vec<_>>()
        };
        let (mut in_starts, in_cells) = (shown(&used), shown(&written));
        // Those that the loop does not use come last, where dots stand for them.
        in_starts.extend(writer.variables().iter().filter(|it| !is_among(it, &used)).cloned());
        let (columns, shows_limit) = (n.saturating_sub(COLUMNS - 1)..=n, n == self.length());
        let cell = |applied: &Applied, start: &State, is_new: bool| match applied {
            Applied::Undefined => Cell { value: math("⊥", []), kind: CellKind::Undefined },
            Applied::Unknown => Cell { value: math("?", []), kind: CellKind::Unknown },
            Applied::Defined(state) => Cell {
                value: writer.as_update(state, start, &in_cells, MOST_IN_A_CELL),
                kind: if is_new { CellKind::New } else { CellKind::Defined },
            },
        };
        let row = |chain: &Chain| {
            let cells =
                columns.clone().map(|k| cell(chain.at(k), &chain.start, chain.first_defined() == Some(k)));
            let cells = cells.chain(shows_limit.then(|| cell(&chain.limit, &chain.start, false))).collect();
            let most = used.iter().filter(|it| chain.start.get(it).is_some()).count().min(MOST_IN_A_START);
            ApproximationRow {
                start: writer.in_part(&chain.start, &in_starts, most),
                is_own: chain.is_own,
                cells,
            }
        };
        let mut headings = vec![writer.style.math("s", [])];
        headings.extend(columns.clone().map(|k| writer.style.math("$ s", [loops.approximation(whole, k)])));
        headings.extend(shows_limit.then(|| writer.style.math("(FIX $) s", [loops.functional("F", whole)])));
        ApproximationTable {
            loop_index: self.loop_index,
            variable: varied.map(|it| it.name().to_owned()),
            from: self.range.as_ref().map_or(0, |(_, from)| *from),
            choices: used.iter().take(MOST_CHOICES).map(|it| it.name().to_owned()).collect(),
            headings,
            shows_limit,
            rows: self.rows.iter().map(row).collect(),
            remark: self.remark(whole, n, writer),
        }
    }

    pub fn defined_rows(&self, n: u64) -> u64 {
        self.rows.iter().filter(|chain| chain.first_defined().is_some_and(|first| first <= n)).count() as u64
    }

    fn remark(&self, whole: &Statement, n: u64, writer: &Writer) -> String {
        let [functional, index, approximation] = ["F", "n", "F^n(⊥)"].map(|it| writer.style.math(it, []));
        let count = |is_counted: &dyn Fn(&Chain) -> bool| {
            self.rows.iter().filter(|chain| is_counted(chain)).count() as u64
        };
        let new = count(&|chain| chain.first_defined() == Some(n));
        let gain = if new == 0 { "no new row".to_owned() } else { counted(new, "new row") };
        // A `while` needs one application more, for the test that ends it.
        let tests_first = matches!(whole.kind(), StatementKind::While(..));
        let sentence = match n {
            0 => return "The chain starts from ⊥, the function that is defined nowhere.".to_owned(),
            1 if tests_first => {
                format!(
                    "One application of {functional} covers the states in which the test is false at once: {gain}."
                )
            }
            _ => format!(
                "This covers the states from which the loop ends within {}: {gain}.",
                counted(n - u64::from(tests_first), "iteration")
            ),
        };
        if n < self.length() {
            return sentence;
        }
        let open = count(&|chain| matches!(chain.limit, Applied::Unknown));
        let never = count(&|chain| matches!(chain.limit, Applied::Undefined));
        let mut remark = format!(
            "{sentence} The least fixed point is defined wherever some {approximation} is, and nowhere else."
        );
        if never > 0 {
            remark += &format!(" In {} it is ⊥, since no {index} will do.", counted(never, "row"));
        }
        if open > 0 {
            remark += &format!(" In {} no {index} was found, and none ruled out.", counted(open, "row"));
        }
        remark
    }
}
