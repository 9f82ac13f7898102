//! Marks the choice of a rule. Why a rule is wrong is what the rules themselves say of it.

use crate::engine::protocol::NO_RULE;
use crate::engine::views::arrival::explanation;
use crate::notation::rules::{RuleWriter, why_not};
use crate::notation::words::quote_text;
use crate::notation::{Formula, Writer, rule_name};
use crate::rules::{Configuration, Failure, Inquiry, NearMiss, NextStep, Rule, Rules, Shape};

/// The rules that a student chooses from, for one step.
pub struct Choices<'c, 'p> {
    pub rules: &'p Rules,
    /// It has a derivation.
    pub step: &'c NextStep<'p>,
}

impl<'p> Choices<'_, 'p> {
    pub fn names(&self) -> Vec<Formula> {
        self.listed().into_iter().map(|rule| rule_name(&rule.name)).collect()
    }

    /// The hint that gives the axiom away.
    pub fn hint(&self) -> String {
        let axiom = self.step.spine().last().and_then(|line| Some(line.rule.as_ref()?.0));
        axiom
            .map(|rule| format!("The rule is {}: {}.", rule_name(&rule.name), explanation(rule)))
            .unwrap_or_default()
    }

    /// What is wrong with the rule that has this index. Any rule of the derivation is a rule of the step.
    pub fn mark(&self, index: Option<usize>, writer: &mut Writer) -> Option<String> {
        let Some(rule) = index.and_then(|index| self.listed().get(index).copied()) else {
            return Some(NO_RULE.to_owned());
        };
        // Two rules of a file may share a name, and the student sees only that.
        let is_used = self.step.rules().any(|used| used.name == rule.name);
        (!is_used).then(|| self.why_not(rule, writer))
    }

    /// The statement or the expression that the axiom applies to, in backticks.
    pub fn redex(&self, writer: &mut Writer) -> String {
        self.step.spine().last().map(|axiom| quoted(&axiom.input, writer)).unwrap_or_default()
    }

    fn listed(&self) -> Vec<&'p Rule> {
        self.step.derivation.last().map(|root| self.rules.listed(root.arrow)).unwrap_or_default()
    }

    /// The rule is tried on the innermost line of the step that has the shape of its conclusion.
    fn why_not(&self, rule: &'p Rule, writer: &mut Writer) -> String {
        let (name, mut inquiry) = (rule_name(&rule.name), Inquiry::new(self.rules, &[]));
        let mut goals = self.step.derivation.iter().map(|line| &line.input);
        let fitting = goals.find(|goal| {
            !matches!(inquiry.near_miss(rule, goal), Some(NearMiss { failure: Failure::Conclusion(_), .. }))
        });
        match (fitting.map(|goal| why_not(rule, goal, self.rules, &[], writer)), self.step.from.machine()) {
            (Some(Some(sentence)), _) => sentence.quoted(),
            (Some(None), _) => format!("{name} applies too, but it leads to another configuration."),
            (None, Some(_)) => format!("{name} {}", self.unlike_machine(rule, writer)),
            (None, None) => format!(
                "{name} is for `{}`. Here the step is about {}.",
                RuleWriter::new(rule, self.rules, writer.style).subject(),
                self.redex(writer)
            ),
        }
    }

    /// A machine's rule is told by its first instruction, and failing that by the top of the stack.
    fn unlike_machine(&self, rule: &Rule, writer: &Writer) -> String {
        let Some(machine) = self.step.from.machine() else { return String::new() };
        let own = machine.code.first().map_or("ε", |first| first.mnemonic);
        let wanted = rule.conclusion.input.descendants().find_map(|pattern| match pattern.shape {
            Shape::Instruction(mnemonic) => Some(mnemonic),
            _ => None,
        });
        match (wanted, machine.stack.last()) {
            (Some(wanted), _) if wanted != own => {
                format!("is for code that starts with `{wanted}`. Here it starts with `{own}`.")
            }
            (_, Some(top)) => {
                format!("is for another value. Here the top of the stack is {}.", writer.value(top))
            }
            (_, None) => "needs a value. Here the stack is empty.".to_owned(),
        }
    }
}

fn quoted(configuration: &Configuration, writer: &mut Writer) -> String {
    let phrase = match configuration {
        Configuration::Statement(statement, _) => writer.spelled_out(statement),
        Configuration::Expression(expression, _) => writer.expression(expression),
        _ => writer.configuration(configuration),
    };
    quote_text(&phrase.to_string())
}
