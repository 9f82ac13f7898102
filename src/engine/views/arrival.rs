//! A place in a derivation sequence, as the rules derive it.

use std::ops::RangeInclusive;

use super::{States, becomes};
use crate::engine::runs::operational::Sequence;
use crate::engine::runs::prepared::Prepared;
use crate::notation::rule_name;
use crate::rules::{
    Arrow, CALLS_IN_A_ROW, Configuration, Inference, NextStep, Operand, Rule, Rules, Transitions,
};
use crate::syntax::{BuiltIn, StatementKind};

/// A configuration, with the step that has led to it and the one that leads on.
pub struct Arrival<'p> {
    /// `None` at the start of the run.
    pub by: Option<NextStep<'p>>,
    pub next: NextStep<'p>,
    pub arrow: Arrow,
    /// The run at this place.
    run: Transitions<'p>,
    /// How many of the calls in progress are shown.
    calls: usize,
}

impl<'p> Arrival<'p> {
    /// The run must have reached `step`.
    pub fn at(run: &dyn Sequence<'p>, rules: &'p Rules, arrow: Arrow, step: u64) -> Self {
        Arrival::with_calls(CALLS_IN_A_ROW, run, (rules, arrow), step)
    }

    /// The same, with so many of the calls in progress shown.
    pub fn with_calls(
        calls: usize,
        run: &dyn Sequence<'p>,
        (rules, arrow): (&'p Rules, Arrow),
        step: u64,
    ) -> Self {
        let run = run.by_rules_at(step.saturating_sub(1), rules, arrow);
        let earlier = Arrival { by: None, next: run.next_step(calls), arrow, run, calls };
        if step == 0 { earlier } else { earlier.onwards() }
    }

    /// Draws the rows with these numbers, and gives the last one's place too.
    pub fn rows<T>(
        run: &dyn Sequence<'p>,
        (rules, arrow): (&'p Rules, Arrow),
        numbers: RangeInclusive<u64>,
        mut draw: impl FnMut(u64, &Self) -> T,
    ) -> (Vec<T>, Self) {
        let mut arrival = Arrival::at(run, rules, arrow, *numbers.start());
        let mut rows = vec![draw(*numbers.start(), &arrival)];
        for number in numbers.skip(1) {
            arrival = arrival.onwards();
            rows.push(draw(number, &arrival));
        }
        (rows, arrival)
    }

    /// The place one step later, which the run must have reached.
    pub fn onwards(mut self) -> Self {
        self.run.follow(&self.next);
        Arrival { next: self.run.next_step(self.calls), by: Some(self.next), ..self }
    }

    pub fn now(&self) -> &Configuration<'p> {
        &self.next.from
    }

    pub fn states(&self) -> States {
        States {
            now: (**self.now().state()).clone(),
            earlier_version: self.by.as_ref().map_or(0, |step| step.from.state().version()),
        }
    }

    /// What the step to here has done, as a clause.
    pub fn clause(&self, prepared: &Prepared) -> Option<String> {
        let Inference { input, result, rule, .. } = self.by.as_ref()?.spine().last()?;
        Some(clause(rule.as_ref()?.0, input, Some(result), prepared))
    }
}

/// What a use of the rule does: the new value if it is an assignment that has finished, or else the rule's own sentence.
pub fn clause(
    rule: &Rule,
    input: &Configuration,
    result: Option<&Configuration>,
    prepared: &Prepared,
) -> String {
    let assigned = match input {
        Configuration::Statement(it, _) if let StatementKind::Assign(x, _) = it.kind() => Some(x.clone()),
        Configuration::Statement(it, _) if matches!(it.built_in(), Some(BuiltIn::Havoc | BuiltIn::Read)) => {
            it.kind().targets().next().cloned()
        }
        Configuration::Machine(it)
            if let Some(Operand::Variable(x)) = it.code.first().map(|it| it.operand) =>
        {
            Some(x)
        }
        _ => None,
    };
    match assigned.zip(result) {
        Some((x, after)) if after.state().is_written_since(&x, input.state().version()) => {
            becomes(&x, after.state(), prepared)
        }
        _ => explanation(rule),
    }
}

/// The rule's sentence as a clause.
pub fn explanation(rule: &Rule) -> String {
    let mut characters = rule.sentence.trim_end_matches('.').chars();
    match characters.next() {
        Some(first) => first.to_lowercase().chain(characters).collect(),
        None => format!("{} applies", rule_name(&rule.name)),
    }
}
