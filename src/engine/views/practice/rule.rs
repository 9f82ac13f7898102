//! Marks the choice of a rule. Why a rule is wrong is what the rules themselves say of it.

use crate::engine::protocol::NO_RULE;
use crate::engine::views::arrival::explanation;
use crate::notation::rules::{Instance, RuleWriter};
use crate::notation::words::{predicate, quote_text};
use crate::notation::{Formula, Writer, rule_name};
use crate::rules::{Condition, Configuration, NearMiss, NextStep, Rule, Rules, Shape};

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
        let is_used = self.step.rules().any(|used| std::ptr::eq(used, rule));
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
        let (name, printed) = (rule_name(&rule.name), RuleWriter::new(rule, self.rules, writer.style));
        let mut misses = self
            .step
            .derivation
            .iter()
            .map(|line| (&line.input, NearMiss::of(rule, &line.input, self.rules)));
        let Some((goal, miss)) = misses.find(|(_, miss)| !matches!(miss, Some(NearMiss::Pattern))) else {
            return match self.step.from.machine() {
                Some(_) => format!("{name} {}", self.unlike_machine(rule, writer)),
                None => format!(
                    "{name} is for `{}`. Here the step is about {}.",
                    printed.subject(),
                    self.redex(writer)
                ),
            };
        };
        let (needed, here) = match miss {
            Some(NearMiss::Condition(condition, bindings)) => (
                printed.condition(condition),
                unmet(condition, Instance { rule, bindings: &bindings, goal }, writer),
            ),
            Some(NearMiss::Premise { premise, input, result }) => {
                let outcome = match result {
                    None => "takes no step",
                    Some(Configuration::State(_)) => "finishes in this step",
                    Some(_) => "is not finished after this step",
                };
                (printed.judgement(premise), format!("{} {outcome}", quoted(&input, writer)))
            }
            Some(NearMiss::Fault(fault)) => {
                return format!("{name} does not apply, since it {}.", predicate(fault.cause));
            }
            Some(NearMiss::Pattern) | None => {
                return format!("{name} applies too, but it leads to another configuration.");
            }
        };
        format!("{name} is for `{}` when {needed}. Here {here}.", printed.subject())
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

/// What is so instead, as a clause.
fn unmet(condition: &Condition, instance: Instance, writer: &mut Writer) -> String {
    let tested = instance.tested(condition).map(|it| quote_text(&writer.expression(&it).to_string()));
    match (condition, tested) {
        (Condition::Test(_, wanted), Some(test)) => format!("the test {test} is {}", !wanted),
        (Condition::IsNoValue(_), Some(expression)) => format!("{expression} is a value already"),
        _ => instance
            .test(condition, writer)
            .map_or("that is not so".to_owned(), |it| format!("`{it}` is false")),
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
