//! Writes a derivation sequence window by window, so that one of any length takes bounded memory.

use std::io::{self, Write};

use super::Failure;
use super::program::Program;
use crate::engine::protocol::*;
use crate::notation::row_text;

/// The rows, and the legend after them.
pub fn write_text(program: &mut Program, report: &RunReport, out: &mut dyn Write) -> Result<(), Failure> {
    let (width, mut next, mut legend) = (report.steps.to_string().len(), 0, Vec::new());
    while next <= report.steps {
        let rows = RowsQuery { first: Some(next), opened: Vec::new() };
        let view = match program.job.semantics {
            Semantics::Machine => ViewQuery::Machine(MachineQuery { rows, own_code: None }),
            _ => ViewQuery::Steps(rows),
        };
        let scene = program.scene(view, report.steps.min(next + WINDOW_ROWS - 1))?;
        let (View::Steps(rows) | View::Machine(MachineView { rows, .. })) = scene.view else { break };
        for row in rows.iter().filter(|row| row.number >= next) {
            writeln!(out, "{}", row_text(row, width))?;
        }
        (next, legend) = (scene.position + 1, scene.legend.states);
    }
    legend.iter().try_for_each(|it| writeln!(out, "where {} = {}", it.name, it.value))?;
    Ok(writeln!(out)?)
}

/// The report's object, with `configurations` added.
pub fn write_json(program: &mut Program, report: &RunReport, out: &mut dyn Write) -> Result<(), Failure> {
    let head = serde_json::to_string(report).map_err(io::Error::from)?;
    write!(out, "{},\"configurations\":[", head.strip_suffix('}').unwrap_or(&head))?;
    let mut next = 0;
    while let window @ [_, ..] = &program.configurations(next)?[..] {
        for configuration in window {
            out.write_all(if next == 0 { b"" } else { b"," })?;
            serde_json::to_writer(&mut *out, configuration).map_err(io::Error::from)?;
            next += 1;
        }
    }
    Ok(writeln!(out, "]}}")?)
}
