//! Writes each final state as soon as it is found, so a search that is interrupted has shown what it had.

use std::io::{self, IsTerminal, Write};
use std::time::{Duration, Instant};

use super::Failure;
use super::output::typed;
use super::program::Program;
use crate::engine::protocol::{ExploreReport, Route};
use crate::notation::words::counted;

/// A search that is over sooner shows no progress.
const PATIENCE: Duration = Duration::from_millis(300);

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
        meter.show(slice.visited, written);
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

/// One line on standard error that counts, if that is a terminal.
struct Meter {
    started: Option<Instant>,
    /// The number of characters that it has on the screen.
    width: usize,
}

impl Meter {
    fn start() -> Meter {
        Meter { started: io::stderr().is_terminal().then(Instant::now), width: 0 }
    }

    fn show(&mut self, visited: u64, finals: usize) {
        if self.started.is_some_and(|started| started.elapsed() >= PATIENCE) {
            let (visited, finals) =
                (counted(visited, "configuration"), counted(finals as u64, "final state"));
            let line = format!("{visited} and {finals} so far. Ctrl-C stops.");
            self.width = line.len();
            let _ = write!(io::stderr(), "{line}");
        }
    }

    fn erase(&mut self) {
        if self.width > 0 {
            let _ = write!(io::stderr(), "\r{}\r", " ".repeat(std::mem::take(&mut self.width)));
        }
    }
}
