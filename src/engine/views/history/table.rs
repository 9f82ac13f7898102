//! The trace table: a column for each variable, and a row for each step that writes.

use crate::engine::protocol::{TraceCell, TraceRow, TraceTable};
use crate::engine::runs::Runs;
use crate::engine::runs::cursor::Cursor;
use crate::notation::words::counted;
use crate::notation::{self, Block, Face, Formula};
use crate::number::with_commas;
use crate::semantics::{NumberedState, Semantics, Value};
use crate::syntax::Variable;

const MOST_COLUMNS: usize = 24;
/// The most fuel that the table spends on looking ahead of the current step.
const LOOKAHEAD: u64 = 100_000;
/// Huge values are slow to write out, so there are only as many rows a side as hold this many bytes.
const MOST_BYTES: usize = 1 << 20;
const FEWEST_ROWS: u64 = 4;

/// The writes around step `position`, at most `rows_a_side` on either side of it and none past `reach`.
pub fn trace_table(
    runs: &mut Runs,
    semantics: Semantics,
    chosen: &Variable,
    [position, reach]: [u64; 2],
    rows_a_side: u64,
) -> TraceTable {
    let (all, outline) = (&runs.prepared.vocabulary().variables, runs.outline());
    let columns = columns(all, chosen);
    let current = runs.cursor(semantics, position);
    let bytes: usize = columns.iter().filter_map(|it| current.state().get(it)).map(Value::weight).sum();
    let rows_a_side = rows_a_side.min(FEWEST_ROWS + (MOST_BYTES / bytes.max(1)) as u64);
    let version = current.state().version();

    let mut cursor = first_with_version(runs, semantics, position, version.saturating_sub(rows_a_side));
    let first = cursor.step();
    let mut site = runs.latest_site(semantics, first, Some);
    let mut earlier = runs.with_logical_values(cursor.shown_state());
    let start =
        columns.iter().map(|it| TraceCell { value: earlier.get(it).map(notation::value), is_written: false });
    let mut rows = vec![TraceRow { step: first, line: None, cells: start.collect() }];
    while cursor.step() < reach
        && cursor.state().version() < version + rows_a_side
        && cursor.fuel_spent() < current.fuel_spent() + LOOKAHEAD
    {
        site = cursor.site().or(site);
        cursor.advance(1);
        if cursor.state().version() == earlier.version() {
            continue;
        }
        let now = cursor.shown_state();
        if columns.iter().any(|it| now.is_written_since(it, earlier.version())) {
            let line = site.and_then(|it| outline.at(it)).map(|it| it.line);
            let cells = cells_after(&rows[rows.len() - 1], &columns, &now, earlier.version());
            rows.push(TraceRow { step: cursor.step(), line, cells });
        }
        earlier = now;
    }

    let mut remarks = Vec::new();
    if first > 0 || cursor.step() < reach {
        remarks.push(format!(
            "The table covers steps {} to {}.",
            with_commas(first),
            with_commas(cursor.step())
        ));
    }
    if columns.len() < all.len() {
        remarks.push(format!(
            "There is no room for {}.",
            counted((all.len() - columns.len()) as u64, "more variable")
        ));
    }
    TraceTable {
        columns: columns.iter().map(|it| it.name().to_owned()).collect(),
        rows,
        remark: remarks.join(" "),
    }
}

/// Without colour, a table is read as it is drawn by hand: a value stands only where it is written.
pub fn blocks(table: TraceTable) -> Vec<Block> {
    let plain = |text: String| Formula::of(&text, Face::Plain);
    let headings = ["step", "line"]
        .map(Formula::prose)
        .into_iter()
        .chain(table.columns.iter().map(|it| notation::variable(it)));
    let mut lines = vec![headings.collect()];
    for (index, row) in table.rows.into_iter().enumerate() {
        let mut line =
            vec![plain(row.step.to_string()), row.line.map(|it| plain(it.to_string())).unwrap_or_default()];
        line.extend(row.cells.into_iter().map(|cell| match index == 0 || cell.is_written {
            true => cell.value.unwrap_or_else(|| Formula::prose("unset")),
            false => Formula::default(),
        }));
        lines.push(line);
    }
    let mut blocks = vec![Block::Table(lines), Block::Paragraph(table.remark)];
    blocks.retain(|block| !block.is_empty());
    blocks
}

/// The first few, and the chosen one in any case.
fn columns<'v>(all: &'v [Variable], chosen: &'v Variable) -> Vec<&'v Variable> {
    let mut columns: Vec<_> = all.iter().take(MOST_COLUMNS).collect();
    if !columns.contains(&chosen) {
        columns.pop();
        columns.push(chosen);
    }
    columns
}

/// The first step whose state has this version, or a later one if that is too far back from `position`.
fn first_with_version<'p>(
    runs: &mut Runs<'p>,
    semantics: Semantics,
    position: u64,
    version: u64,
) -> Cursor<'p> {
    let mut cursor = runs.cursor(semantics, position);
    for earlier in runs.cursors_back_from(semantics, position) {
        cursor = earlier;
        if cursor.state().version() < version {
            break;
        }
    }
    while cursor.state().version() < version {
        cursor.advance(1);
    }
    cursor
}

fn cells_after(
    above: &TraceRow,
    columns: &[&Variable],
    now: &NumberedState,
    earlier_version: u64,
) -> Vec<TraceCell> {
    let cell = |(variable, above): (&&Variable, &TraceCell)| {
        let is_written = now.is_written_since(variable, earlier_version);
        let value = if is_written { now.get(variable).map(notation::value) } else { above.value.clone() };
        TraceCell { value, is_written }
    };
    columns.iter().zip(&above.cells).map(cell).collect()
}
