//! Writes each final state as soon as it is found, so a search that is interrupted has shown what it had.

use std::io::{self, Write};

use super::Failure;
use super::meter::Meter;
use super::output::typed;
use super::program::Program;
use crate::engine::protocol::{ExploreReport, Route};
use crate::notation::words::counted;

pub fn write(
    program: &mut Program,
    configurations: u64,
    as_json: bool,
    out: &mut dyn Write,
) -> Result<(), Failure> {
    let (mut meter, mut written) = (Meter::start(), 0);
    // Asked first, so that a refusal comes before any output.
    let mut slice = program.explore(configurations, 0)?;
    if as_json {
        write!(out, "{{\"finals\":[")?;
    }
    let report = loop {
        meter.erase();
        for state in &slice.finals {
            if as_json {
                out.write_all(if written == 0 { b"" } else { b"," })?;
                serde_json::to_writer(&mut *out, state).map_err(io::Error::from)?;
            } else {
                writeln!(out, "[{}]", typed(state))?;
            }
            written += 1;
        }
        if let Some(report) = slice.report {
            break report;
        }
        // The object is one line, and the meter would erase what a terminal has shown of it.
        if !as_json {
            out.flush()?;
        }
        let (visited, finals) =
            (counted(slice.visited, "configuration"), counted(written as u64, "final state"));
        meter.show(&format!("{visited} and {finals} so far."));
        slice = program.explore(configurations, written)?;
    };
    if as_json {
        let rest = serde_json::to_string(&report).map_err(io::Error::from)?;
        return Ok(writeln!(out, "],{}", rest.strip_prefix('{').unwrap_or(&rest))?);
    }
    program.warn(&report.warnings);
    Ok(write_report(&report, out)?)
}

fn write_report(report: &ExploreReport, out: &mut dyn Write) -> io::Result<()> {
    for other in &report.others {
        writeln!(out, "{}{}.", other.words, other.route.as_ref().map(way_there).unwrap_or_default())?;
    }
    writeln!(out, "{}", report.summary)?;
    report.reason.iter().try_for_each(|reason| writeln!(out, "{reason}"))
}

/// The flags with which `trace` shows the path.
fn way_there(route: &Route) -> String {
    let choices: Vec<String> = route.choices.iter().map(u32::to_string).collect();
    let choices =
        if choices.is_empty() { String::new() } else { format!("--choices {} ", choices.join(",")) };
    format!(" ({choices}--steps {})", route.steps)
}
