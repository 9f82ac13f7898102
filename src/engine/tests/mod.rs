//! Tests of the views and of the theorems behind them. `tests/` has those of the public face.

mod bad_rules;
mod check;
mod claims;
mod construct_claims;
mod construct_soundness;
mod derivations;
mod examples;
mod exploration;
pub mod generated;
mod history;
mod hoare;
mod letters;
mod limits;
mod loops;
mod near_misses;
mod notation;
mod outcomes;
mod own_choices;
mod own_rules;
mod paths;
mod practice;
mod procedures;
mod soundness;
mod theorems;
mod travel;
mod views;

use super::Engine;
use super::protocol::*;
use crate::link::{Link, Style, Tab};

/// The settings that open each view of a run. Tree is there twice, since `fine` draws expressions too.
const VIEWS: [&str; 7] = [
    "view=steps",
    "view=tree",
    "view=tree&rules=fine",
    "view=meaning",
    "view=meaning&style=continuation",
    "view=machine",
    "view=syntax",
];

/// The query of a page that has opened a link with these fields, at the end unless they say otherwise.
fn query(code: &str, settings: &str) -> Query {
    let link =
        Link::from_job(Job { code: code.to_owned(), ..Job::default() }).with_settings(settings).unwrap();
    let view = match (link.view, link.style) {
        (Tab::Steps, _) => ViewQuery::Steps(RowsQuery::default()),
        (Tab::Tree, _) if link.modes.is_practising => {
            ViewQuery::Work(WorkQuery { work: link.work, selected: None })
        }
        (Tab::Tree, _) => ViewQuery::Tree(TreeQuery::default()),
        (Tab::Meaning, Style::Direct) => ViewQuery::Meaning(MeaningQuery::default()),
        (Tab::Meaning, Style::Continuation) => ViewQuery::Continuation,
        (Tab::Machine, _) => {
            ViewQuery::Machine(MachineQuery { own_code: link.own_code, ..MachineQuery::default() })
        }
        (Tab::Outcomes, _) => ViewQuery::Outcomes,
        (Tab::Check, _) => ViewQuery::Check,
        (Tab::Proof, _) => ViewQuery::Proof,
        (Tab::Compare, _) => ViewQuery::Compare(link.other),
        (Tab::Syntax, _) => {
            let Link { expression, variable, replacement, .. } = link;
            ViewQuery::Syntax(SyntaxQuery { root: None, expression, variable, replacement })
        }
    };
    Query { names: link.names, ..Query::new(link.job, view, link.step.unwrap_or(Target::End)) }
}

fn screen(query: &Query) -> Screen {
    screen_from(&mut Engine::default(), query)
}

/// Asks until the answer is whole, as the page does.
fn screen_from(engine: &mut Engine, query: &Query) -> Screen {
    loop {
        let screen = engine.show(query);
        if !screen.is_unfinished() {
            return screen;
        }
    }
}

fn scene(query: &Query) -> Scene {
    match screen(query).body {
        Body::Ready(scene) => *scene,
        other => panic!("no scene for `{}`: {other:?}", query.job.code),
    }
}

fn text(query: &Query) -> String {
    exported(query, Form::Text)
}

fn exported(query: &Query, form: Form) -> String {
    Engine::default()
        .export(query, form)
        .unwrap_or_else(|error| panic!("no text for `{}`: {error:?}", query.job.code))
}

fn report(job: Job) -> Option<RunReport> {
    Engine::default().run(&job).ok()
}
