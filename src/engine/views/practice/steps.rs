//! The next small step as an exercise.

use super::printed::as_typed;
use super::transition::Transition;
use super::{state, statement};
use crate::engine::protocol::{Attempt, Exercise, Feedback, NO_RULE};
use crate::engine::runs::prepared::Prepared;
use crate::engine::runs::run::Run;
use crate::notation::rules::Rulebook;
use crate::notation::rules::requirements::requirement;
use crate::notation::rules::small_step::RULES;
use crate::notation::words::{capitalised, quote_text};
use crate::notation::{Style, Writer};
use crate::semantics::small_step::{Phrase, Rule, SmallStep};

pub struct Task<'r, 'p> {
    prepared: &'p Prepared,
    transition: Transition<'r>,
    now: SmallStep<'p>,
    next: SmallStep<'p>,
    /// The rules of the step's derivation, from the axiom outwards. Never empty.
    used: Vec<Rule>,
    rulebook: Rulebook<Rule>,
}

impl<'r, 'p> Task<'r, 'p> {
    pub fn new(run: &'r Run<SmallStep<'p>>, step: u64, prepared: &'p Prepared) -> Option<Self> {
        let (transition, now, next) = Transition::at(run, step)?;
        let rulebook = Rulebook::new(RULES, Style::of(prepared.job.rules), prepared.job.strategy);
        Some(Task { prepared, transition, used: now.next_rules(), now, next, rulebook })
    }

    pub fn exercise(&self) -> Exercise {
        let mut writer = self.writer();
        let current = match self.now.configuration().phrase {
            Some(Phrase::Statement(statement)) => as_typed(&writer.spelled_out(&statement)),
            _ => String::new(),
        };
        let axiom = self.used[0];
        Exercise {
            rules: self.choices().into_iter().map(|rule| self.rulebook.name(rule)).collect(),
            is_machine: false,
            current,
            hints: vec![
                format!("The step is about {}. The rest stays as it is.", self.redex()),
                format!("The rule is {}: {}.", self.rulebook.name(axiom), self.rulebook.explanation(axiom)),
            ],
        }
    }

    pub fn mark(&self, attempt: &Attempt) -> Feedback {
        let (next, style) = (self.next.configuration(), Style::of(self.prepared.job.rules));
        let expected =
            if let Some(Phrase::Statement(statement)) = &next.phrase { Some(statement) } else { None };
        Feedback {
            rule: match attempt.rule.and_then(|index| self.choices().get(index).copied()) {
                None => Some(NO_RULE.to_owned()),
                // Any rule of the derivation is a rule of the step.
                Some(rule) => (!self.used.contains(&rule)).then(|| self.why_not(rule)),
            },
            statement: statement::mark(&attempt.statement, expected, style, self.prepared),
            state: state::mark(&attempt.state, &self.transition, style, self.prepared),
            stack: None,
        }
    }

    fn writer(&self) -> Writer<'p> {
        Writer::new(self.prepared.vocabulary(), Style::of(self.prepared.job.rules), true)
    }

    fn choices(&self) -> Vec<Rule> {
        self.rulebook.listed(&self.prepared.extensions).map(|entry| entry.rule).collect()
    }

    fn why_not(&self, rule: Rule) -> String {
        use Rule::*;
        let has = |other| self.used.contains(&other);
        let here = match rule {
            IfTrue | WhileTrue if has(IfFalse) || has(WhileFalse) => "the test is false".to_owned(),
            IfFalse | WhileFalse if has(IfTrue) || has(WhileTrue) => "the test is true".to_owned(),
            IfTrue | IfFalse if has(IfTest) => "the test is not a value yet".to_owned(),
            Assign if has(AssignOperand) => "the expression is not a value yet".to_owned(),
            SequenceStep if has(SequenceEnd) => format!("{} finishes in this step", self.redex()),
            SequenceEnd if has(SequenceStep) => {
                "some of the first statement is left after this step".to_owned()
            }
            _ => format!("the step is about {}, which is {}", self.redex(), requirement(self.used[0])),
        };
        capitalised(&format!("{} is for {}. Here {here}.", self.rulebook.name(rule), requirement(rule)))
    }

    fn redex(&self) -> String {
        let mut writer = self.writer();
        let text =
            match self.now.next_inferences(|line| line == 0).pop().and_then(|axiom| axiom.before.phrase) {
                Some(Phrase::Statement(statement)) => writer.spelled_out(&statement).to_string(),
                Some(Phrase::Expression(expression)) => writer.expression(&expression).to_string(),
                None => String::new(),
            };
        quote_text(&text)
    }
}
