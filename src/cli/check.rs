//! Tests a rule file, and writes what was found.

use std::collections::BTreeMap;
use std::io::Write;
use std::path::Path;

use serde::Serialize;

use super::arguments::rule_set_names;
use super::input::{self, Source};
use super::meter::Meter;
use super::output::{Refused, write_json};
use super::{Failure, Success};
use crate::engine::Engine;
use crate::engine::protocol::{Form, Job, PropertyRow, Query, RuleSet, Target, Tested, View, ViewQuery};
use crate::semantics::Choice;

/// The object that `check --json` prints. Its fields are promised.
#[derive(Serialize)]
struct Report<'v> {
    properties: Vec<PropertyReport<'v>>,
    unused_rules: &'v [String],
}

#[derive(Serialize)]
struct PropertyReport<'v> {
    name: &'v str,
    verdict: &'static str,
    tests: usize,
    inconclusive: usize,
    reason: &'v str,
    #[serde(flatten)]
    counterexample: Option<Counterexample<'v>>,
}

#[derive(Serialize)]
struct Counterexample<'v> {
    program: &'v str,
    /// The right side of a law.
    #[serde(skip_serializing_if = "Option::is_none")]
    other: Option<&'v str>,
    state: BTreeMap<&'v str, &'v str>,
    #[serde(skip_serializing_if = "str::is_empty")]
    input: &'v str,
}

pub fn write(file: &Path, as_json: bool, out: &mut dyn Write) -> Result<Success, Failure> {
    let (job, source) = open(file)?;
    let (mut engine, mut meter) = (Engine::default(), Meter::start());
    let query = Query { names: false, ..Query::new(job, ViewQuery::Check, Target::End) };
    let refused = |message| Refused { message, source: source.clone() };
    let view = loop {
        let scene = engine.check(&query).map_err(refused)?;
        meter.erase();
        match scene.view {
            View::Check(view) if !view.is_growing => break view,
            _ => meter.show(&scene.narration),
        }
    };
    if as_json {
        let properties = view.properties.iter().map(property).collect();
        write_json(&Report { properties, unused_rules: &view.unused_rules }, out)?;
    } else {
        out.write_all(engine.export(&query, Form::Text).map_err(refused)?.as_bytes())?;
    }
    Ok(view.properties.iter().all(|it| it.verdict != Tested::Refuted))
}

fn open(file: &Path) -> Result<(Job, Source), Refused> {
    if let Some(rules) = file.to_str().and_then(RuleSet::from_name) {
        return Ok((Job { rules, ..Job::default() }, Source::default()));
    }
    let source = input::read(file).map_err(|mut refused| {
        refused.message.message += &format!(" `check` takes a rule file, or one of {}.", rule_set_names());
        refused
    })?;
    Ok((Job { rule_file: Some(source.text.clone()), ..Job::default() }, source))
}

fn property(row: &PropertyRow) -> PropertyReport<'_> {
    let refutation = row.refutation.as_ref();
    PropertyReport {
        name: &row.name,
        verdict: if refutation.is_some() { "refuted" } else { "passed" },
        tests: row.tests,
        inconclusive: row.inconclusive,
        reason: refutation.map_or(&row.evidence, |it| &it.sentence),
        counterexample: refutation.map(|it| Counterexample {
            program: &it.program,
            other: it.other.as_deref(),
            state: it.state.iter().map(|(name, value)| (name.as_str(), value.as_str())).collect(),
            input: &it.input,
        }),
    }
}
