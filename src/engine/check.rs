//! Tests a job's rules slice by slice. The runs of a counterexample are drawn as Steps and Tree would draw them.

use std::rc::Rc;

use super::protocol::{
    Body, Conclusion, Culprit, Job, Query, Refusal, Refutation, RowsQuery, Scene, Semantics, Strategy,
    Target, View, ViewQuery, WINDOW_ROWS, WitnessRun,
};
use super::runs::SLICE;
use super::runs::prepared::Prepared;
use super::scene;
use super::session::Session;
use super::views::check::{refutation, summary, view};
use crate::rules::RuleFile;
use crate::rules::check::Checker;
use crate::semantics::Choice;

/// Only so many refutations have their runs drawn.
const MOST_DRAWN: usize = 12;

/// The tests of the latest rules that were asked about.
#[derive(Default)]
pub struct Checking(Option<Progress>);

struct Progress {
    text: String,
    checker: Checker,
    /// An entry for each of the checker's standings, and whether their runs are drawn with names.
    refutations: Vec<Option<Refutation>>,
    has_names: bool,
}

impl Checking {
    /// Puts the findings in the place of what the program has made of the view.
    pub fn fill_in(&mut self, body: &mut Body, query: &Query) {
        let schemata =
            if let Body::Ready(scene) = body { std::mem::take(&mut scene.schemata) } else { Vec::new() };
        *body = match self.slice(query) {
            Ok(scene) => Body::Ready(Box::new(Scene { schemata, ..scene })),
            Err(refusal) => Body::Refused(refusal),
        };
    }

    pub fn slice(&mut self, query: &Query) -> Result<Scene, Refusal> {
        let text =
            query.job.rule_file.clone().unwrap_or_else(|| format!("extends {}", query.job.rules.name()));
        let progress = match self.0.take().filter(|it| it.text == text) {
            Some(progress) => progress,
            None => Progress::start(text)?,
        };
        let progress = self.0.insert(progress);
        progress.checker.advance(SLICE);
        progress.draw_refutations(query.names);
        let view = view(&progress.checker, &progress.text, &progress.refutations);
        let narration = summary(&view);
        let ending =
            (!view.is_growing).then(|| Conclusion { sentence: narration.clone(), ..Conclusion::default() });
        Ok(Scene {
            position: 0,
            length: 0,
            is_length_final: true,
            is_at_breakpoint: false,
            is_in_loop: false,
            ending,
            agreement: None,
            narration,
            next: None,
            view: View::Check(view),
            legend: Default::default(),
            schemata: Vec::new(),
            exercise: None,
            fork: None,
        })
    }
}

impl Progress {
    fn start(text: String) -> Result<Progress, Refusal> {
        let file =
            RuleFile::read(&text, Strategy::default()).map_err(|error| Refusal::of(error, Culprit::Rules))?;
        Ok(Progress { text, checker: Checker::new(Rc::new(file)), refutations: Vec::new(), has_names: false })
    }

    fn draw_refutations(&mut self, has_names: bool) {
        if std::mem::replace(&mut self.has_names, has_names) != has_names {
            self.refutations.clear();
        }
        self.refutations.resize_with(self.checker.standings.len(), || None);
        let mut count = 0;
        for (standing, kept) in self.checker.standings.iter().zip(&mut self.refutations) {
            let Some(failure) = &standing.failure else { continue };
            count += 1;
            kept.get_or_insert_with(|| {
                let mut new = refutation(standing.property, failure, &self.checker.language);
                for run in new.runs.iter_mut().filter(|_| count <= MOST_DRAWN) {
                    run.scene = drawn(run, &self.text, has_names);
                }
                new
            });
        }
    }
}

/// It is derived again from the counterexample's texts, so it is what the reader gets by opening those.
fn drawn(run: &WitnessRun, rules: &str, names: bool) -> Option<Scene> {
    let view = match (run.job.semantics, run.target) {
        (Semantics::Big, _) => ViewQuery::Tree(Default::default()),
        (_, Target::Step(step)) => ViewQuery::Steps(RowsQuery { first: None, opened: vec![step] }),
        (_, Target::End) => ViewQuery::Steps(RowsQuery::default()),
    };
    let job = Job { rule_file: Some(rules.to_owned()), ..run.job.clone() };
    let query = Query { names, ..Query::new(job, view, run.target) };
    let drawn = Prepared::new(&query.job, None).and_then(|prepared| {
        Session::start(prepared).with_progress(|progress| scene::whole(progress, &query, WINDOW_ROWS))
    });
    debug_assert!(drawn.is_ok(), "a counterexample can be read and run: {:?}", run.job.code);
    drawn.ok().map(|(scene, _)| scene)
}
