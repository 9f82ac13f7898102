//! Trees are built as a student builds them, through the questions that the page asks.

mod at_random;
mod by_hand;
mod replayed;

use proptest::test_runner::{Config, RngSeed};

use crate::Engine;
use crate::engine::protocol::Standing::{self, *};
use crate::engine::protocol::*;
use crate::link::Link;
use crate::testing::seed;

struct Student {
    engine: Engine,
    query: Query,
}

fn job(code: &str, settings: &str) -> Job {
    Link::from_job(Job { code: code.to_owned(), ..Job::default() }).with_settings(settings).unwrap().job
}

fn config(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(seed()), failure_persistence: None, ..Config::default() }
}

impl Student {
    fn of(job: Job, work: &str) -> Student {
        let view = ViewQuery::Work(WorkQuery { work: work.to_owned(), selected: None });
        Student { engine: Engine::default(), query: Query::new(job, view, Target::End) }
    }

    fn at(code: &str, settings: &str) -> Student {
        Student::of(job(code, settings), "")
    }

    fn by_own_rules(code: &str, rules: &str) -> Student {
        Student::of(Job { rule_file: Some(format!("extends book\n\n{rules}")), ..job(code, "") }, "")
    }

    fn work(&mut self) -> &mut WorkQuery {
        let ViewQuery::Work(work) = &mut self.query.view else { unreachable!() };
        work
    }

    fn view(&mut self) -> WorkView {
        match &self.engine.show(&self.query).body {
            Body::Ready(scene) if let View::Work(view) = &scene.view => WorkView::clone(view),
            other => panic!("no tree for `{}`: {other:?}", self.query.job.code),
        }
    }

    fn standings(&mut self) -> Vec<Standing> {
        self.view().standings
    }

    fn goal(&mut self) -> SelectedGoal {
        self.view().selected.expect("No goal is selected.")
    }

    fn select(&mut self, number: usize) -> &mut Self {
        self.work().selected = Some(number);
        self
    }

    fn try_edit(&mut self, edit: Edit) -> Result<&mut Self, String> {
        match self.engine.answer(Question::Edit(self.query.clone(), edit)) {
            Answer::Work(work) => *self.work() = work,
            Answer::Error(error) => return Err(error.message),
            other => panic!("{other:?}"),
        }
        Ok(self)
    }

    #[track_caller]
    fn choose(&mut self, rule: &str) -> &mut Self {
        assert!(rule.is_empty() || self.goal().rules.iter().any(|it| it.0 == rule), "{:?}", self.goal());
        self.try_edit(Edit::ChooseRule(rule.to_owned())).unwrap()
    }

    #[track_caller]
    fn try_fill(&mut self, label: &str, text: &str) -> Result<&mut Self, String> {
        let goal = self.goal();
        let field = goal.fields.iter().find(|it| it.label == label).unwrap_or_else(|| panic!("{goal:?}"));
        self.try_edit(Edit::Fill(vec![(field.blank, text.to_owned())]))
    }

    #[track_caller]
    fn fill(&mut self, label: &str, text: &str) -> &mut Self {
        self.try_fill(label, text).unwrap()
    }

    #[track_caller]
    fn ends(&mut self, text: &str) -> &mut Self {
        self.fill("Result", text)
    }

    #[track_caller]
    fn fill_leaves(&mut self) -> &mut Self {
        self.try_edit(Edit::FillLeaves).unwrap()
    }

    fn export(&mut self, form: Form) -> String {
        self.engine.export(&self.query, form).unwrap()
    }

    #[track_caller]
    fn is_told(&mut self, remark: &str) -> &mut Self {
        assert_eq!(self.goal().remark, remark);
        self
    }

    #[track_caller]
    fn has_finished(&mut self) {
        assert!(self.view().is_finished(), "{}", self.export(Form::Text));
    }
}
