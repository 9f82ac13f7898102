//! Messages, outcomes and verdicts, for people or as JSON.

use std::collections::BTreeMap;
use std::io::{self, Write};

use serde::Serialize;

use super::input::Source;
use crate::engine::protocol::{ClaimReport, Message, Outcome, RefusalReport, RunReport, Status};
use crate::notation::words::{capitalised, counted};

/// How much of a long line is shown on each side of the place.
const CONTEXT: usize = 60;

pub struct Refused {
    pub message: Message,
    pub source: Source,
}

impl Refused {
    /// A refusal that is about no place in any text.
    pub fn plain(message: String) -> Refused {
        Refused { message: Message { message, line: 1, column: 1 }, source: Source::default() }
    }

    pub fn usage(error: &clap::Error) -> Refused {
        let text = error.render().to_string();
        let summary = text.split("\n\n").next().unwrap_or_default().trim_start_matches("error: ");
        Refused::plain(summary.split_whitespace().collect::<Vec<_>>().join(" "))
    }

    pub fn report(self, as_json: bool, out: &mut dyn Write) -> io::Result<()> {
        let report = RefusalReport::new(self.message, &self.source.text);
        if as_json {
            return write_json(&report, out);
        }
        report.warnings.iter().for_each(|warning| self.source.mark("warning", warning));
        self.source.mark("error", &report.error);
        Ok(())
    }
}

impl Source {
    /// Writes the message to standard error, with its line and a mark under its place.
    pub fn mark(&self, severity: &str, message: &Message) {
        // If nobody reads standard error, the answer and the exit status still have to be right.
        let _ = write!(io::stderr(), "{severity}: {}\n{}", message.message, self.excerpt(message));
    }

    fn excerpt(&self, Message { line, column, .. }: &Message) -> String {
        if self.text.is_empty() {
            return String::new();
        }
        let skipped = column.saturating_sub(1 + CONTEXT);
        let characters =
            self.text.split('\n').nth(line - 1).unwrap_or_default().chars().skip(skipped).take(2 * CONTEXT);
        let shown: String = characters.map(harmless).collect();
        let (gutter, indent) = (" ".repeat(line.to_string().len()), " ".repeat(column - 1 - skipped));
        format!(
            "{gutter}--> {}:{line}:{column}\n{line} | {}\n{gutter} | {indent}^\n",
            self.name,
            shown.trim_end()
        )
    }
}

/// A control character could drive the terminal, and a tab would shift a mark.
fn harmless(character: char) -> char {
    if character.is_control() { ' ' } else { character }
}

/// What the program has printed, one item a line, and then how it ends.
pub fn write_run(report: &RunReport, out: &mut dyn Write) -> io::Result<()> {
    for item in &report.output {
        writeln!(out, "{}", item.chars().map(harmless).collect::<String>())?;
    }
    let reason = report.reason.as_ref().map(|reason| match report.outcome {
        Outcome::Loops | Outcome::OutOfSteps => format!(": {}", reason.message),
        _ => format!(": {} (line {}, column {})", reason.message, reason.line, reason.column),
    });
    let outcome = capitalised(report.outcome.in_words());
    writeln!(out, "{outcome} after {}{}.", counted(report.steps, "step"), reason.unwrap_or_default())?;
    for line in &report.near_misses {
        writeln!(out, "  {}", line.chars().map(harmless).collect::<String>())?;
    }
    report.state.iter().try_for_each(|(name, value)| writeln!(out, "{name} = {value}"))
}

/// As `--state` takes it.
pub fn typed(state: &BTreeMap<String, String>) -> String {
    state.iter().map(|(name, value)| format!("{name}={value}")).collect::<Vec<_>>().join(", ")
}

pub fn write_claim(report: &ClaimReport, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "{}", report.reason)?;
    for (letter, text) in report.instance.iter().flatten() {
        writeln!(out, "{letter} is {text}")?;
    }
    report.counterexample.iter().try_for_each(|state| writeln!(out, "Counterexample: {}", typed(state)))?;
    report.laws.iter().try_for_each(|laws| writeln!(out, "By: {}", laws.join(", ")))?;
    for (index, condition) in report.conditions.iter().flatten().enumerate() {
        let status = match (condition.status, &condition.state) {
            (Status::Holds, _) => "holds".to_owned(),
            (Status::Fails, Some(state)) if !state.is_empty() => format!("fails where {}", typed(state)),
            (Status::Fails, _) => "fails".to_owned(),
            (Status::Open, _) => "is open".to_owned(),
        };
        writeln!(
            out,
            "\n({}) {} (line {})\n    {}\n    {status}",
            index + 1,
            condition.description,
            condition.line,
            condition.formula
        )?;
    }
    Ok(())
}

/// An answer that is one text: the text itself, or an object with that one field.
pub fn write_field(name: &str, text: &str, as_json: bool, out: &mut dyn Write) -> io::Result<()> {
    if as_json { write_json(&serde_json::json!({ name: text }), out) } else { writeln!(out, "{text}") }
}

pub fn write_json(value: &impl Serialize, out: &mut dyn Write) -> io::Result<()> {
    serde_json::to_writer(&mut *out, value)?;
    writeln!(out)
}
