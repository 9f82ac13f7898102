//! The history of a variable: its plot against the steps, and the trace table.

use serde::{Deserialize, Serialize};

use crate::notation::Formula;

/// Heights in a plot go from 0, at the bottom, up to this.
pub const PLOT_HEIGHT: u64 = 1_000;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct HistoryQuery {
    /// The variable to plot. If the program has none of this name, the first is taken.
    pub variable: String,
    /// The furthest step that has been visited. The history goes so far, or to the current step if that is later.
    pub reach: u64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct History {
    pub variable: String,
    /// The last step that it covers.
    pub reach: u64,
    /// Whether the run is still on its way to the step that was asked for.
    pub is_growing: bool,
    pub plot: Plot,
    pub table: TraceTable,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Plot {
    /// Step 0 is first. Unless they are samples, there is one for each write, whose value holds until the next.
    pub points: Vec<Point>,
    pub is_sampled: bool,
    pub step_ticks: Vec<Tick>,
    /// Lowest first. Each kind of value that is no integer has a tick of its own, below the integers.
    pub height_ticks: Vec<Tick>,
    /// Says that the plot is sampled, or its scale logarithmic. Often empty.
    pub remark: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Point {
    pub step: u64,
    pub height: u64,
    pub is_integer: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Tick {
    /// A step, or a height.
    pub at: u64,
    pub label: Formula,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TraceTable {
    /// The variables that have a column.
    pub columns: Vec<String>,
    /// The start, then every step that writes. Of a long run, those around the current step.
    pub rows: Vec<TraceRow>,
    /// Says what is left out. Often empty.
    pub remark: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TraceRow {
    pub step: u64,
    /// Where the statement that has written starts. `None` in a row that only gives the state to start from.
    pub line: Option<u32>,
    pub cells: Vec<TraceCell>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TraceCell {
    /// `None` while the variable is unset.
    pub value: Option<Formula>,
    /// Whether the row's step has written it.
    pub is_written: bool,
}
