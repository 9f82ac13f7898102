//! The command line.

mod arguments;
mod check;
mod commands;
mod explore;
mod input;
mod meter;
mod output;
mod program;
mod trace;

use std::io::{self, BufWriter, ErrorKind, Write};
use std::process::ExitCode;

use clap::Parser;

use self::arguments::Arguments;
use self::output::Refused;

/// Why a command did not give its answer.
enum Failure {
    Refused(Refused),
    Output(io::Error),
}

/// Whether the run terminated, the claim was proved, or nothing was refuted.
type Success = bool;

const REFUSED: u8 = 2;

pub fn main() -> ExitCode {
    let mut out = BufWriter::new(io::stdout().lock());
    let wants_json = std::env::args_os().any(|argument| argument == "--json");
    let result = match Arguments::try_parse() {
        Ok(arguments) => commands::carry_out(arguments.command, &mut out),
        Err(error) if wants_json && error.use_stderr() => Err(Failure::Refused(Refused::usage(&error))),
        Err(error) => error.exit(),
    };
    let status = match result {
        Ok(success) => Ok(u8::from(!success)),
        Err(Failure::Refused(refused)) => refused.report(wants_json, &mut out).map(|()| REFUSED),
        Err(Failure::Output(error)) => Err(error),
    };
    ExitCode::from(status.and_then(|status| out.flush().map(|()| status)).unwrap_or_else(|error| {
        // A reader that has seen enough, such as `head`, is no error.
        if error.kind() == ErrorKind::BrokenPipe {
            return 0;
        }
        let _ = writeln!(io::stderr(), "error: cannot write the output: {error}");
        REFUSED
    }))
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Failure {
        Failure::Output(error)
    }
}

impl From<Refused> for Failure {
    fn from(refused: Refused) -> Failure {
        Failure::Refused(refused)
    }
}
