//! Tables, cut into parts that each fit a page.

use std::ops::Range;

use super::setting::Setting;
use super::symbols::{unbroken, width};
use super::{environment, within_page};
use crate::notation::Formula;

// In ems. A part may be half as wide again as a page, since it is scaled to fit.
const WIDEST: f32 = 70.0;
const BETWEEN_COLUMNS: f32 = 1.2;

/// Each part repeats the row of headings and the first column.
pub fn split_to_fit(rows: &[Vec<Formula>], setting: Setting) -> String {
    let Some((headings, rows)) = rows.split_first() else { return String::new() };
    let mut latex = String::new();
    for columns in column_groups(headings, rows) {
        let line = |row: &Vec<Formula>| {
            let cells = row.first().into_iter().chain(row.iter().take(columns.end).skip(columns.start));
            cells.map(|cell| format!("${}$", unbroken(cell))).collect::<Vec<_>>().join(" & ")
        };
        for first in (0..rows.len().max(1)).step_by(setting.table_rows) {
            let mut lines = format!("{} \\\\ \\hline\n", line(headings));
            lines.extend(
                rows.iter().skip(first).take(setting.table_rows).map(|row| format!("{} \\\\\n", line(row))),
            );
            let alignment = format!("{{l|{}}}", "c".repeat(columns.len()));
            latex += &within_page(environment("tabular", &alignment, &lines).trim_end(), setting);
        }
    }
    latex
}

/// The columns after the first, in groups that fit beside it.
fn column_groups(headings: &[Formula], rows: &[Vec<Formula>]) -> Vec<Range<usize>> {
    let column_width = |column: usize| {
        let cells = headings.get(column).into_iter().chain(rows.iter().filter_map(|row| row.get(column)));
        cells.map(width).fold(0.0, f32::max) + BETWEEN_COLUMNS
    };
    let room = WIDEST - column_width(0);
    let (mut groups, mut group, mut used) = (Vec::new(), 1..1, 0.0);
    for column in 1..headings.len() {
        if !group.is_empty() && used + column_width(column) > room {
            groups.push(group);
            (group, used) = (column..column, 0.0);
        }
        group.end += 1;
        used += column_width(column);
    }
    groups.push(group);
    groups
}
