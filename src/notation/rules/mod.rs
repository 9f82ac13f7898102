//! Every rule's name, schema and explanation. Views, exports and the reference all read them here.
//!
//! Schemata are in the book's notation, as markup that a [`Style`] translates.

pub mod big_step;
pub mod equations;
pub mod hoare;
mod instantiation;
pub mod laws;
pub mod machine;
pub mod requirements;
pub mod small_step;

use super::markup::mentions;
use super::{Definition, Derivation, Formula, Schema, Style, Support};
use crate::semantics::{Extension, Extensions, Strategy, Traits};

pub use instantiation::Letters;

pub struct Entry<R> {
    pub rule: R,
    pub when: When,
    /// The construct that the rule is for, if that is not in the core language.
    pub extension: Option<Extension>,
    /// Whether it is written with no bar.
    is_equation: bool,
    pub name: &'static str,
    pub premises: &'static [&'static str],
    pub conclusion: &'static str,
    pub condition: &'static str,
    /// What a use of the rule does, as a clause.
    pub explanation: &'static str,
}

/// Which rule sets have an entry. Of a rule's entries, the first that fits is the one in force.
#[derive(Clone, Copy)]
pub enum When {
    Always,
    WhileUnfolds,
    WhileIsTested,
    SkipIsFinal,
    SkipSteps,
    /// The loop's test is looked at directly, and `skip` is final.
    TestedToSkip,
    ExpressionsHaveRules,
    ExpressionsHaveMeanings,
    Calls(Strategy),
}

/// The rules of one semantics, as one rule set has them.
pub struct Rulebook<R: 'static> {
    entries: &'static [Entry<R>],
    style: Style,
    strategy: Strategy,
}

impl<R: Copy + PartialEq> Rulebook<R> {
    pub fn new(entries: &'static [Entry<R>], style: Style, strategy: Strategy) -> Self {
        Rulebook { entries, style, strategy }
    }

    /// In its brackets.
    pub fn name(&self, rule: R) -> Formula {
        self.entry(rule).map(|entry| self.style.rule_name(entry.name)).unwrap_or_default()
    }

    pub fn explanation(&self, rule: R) -> &'static str {
        self.entry(rule).map_or("", |entry| entry.explanation)
    }

    /// Those that are [listed](Self::listed), with the ones in use lit.
    pub fn schemata(&self, used: &Extensions, in_use: &[(R, Letters)]) -> Vec<Schema> {
        let letters = |rule| in_use.iter().find(|(own, _)| *own == rule).map(|(_, letters)| letters);
        self.listed(used).map(|entry| entry.schema(&self.style, letters(entry.rule))).collect()
    }

    /// The rules in force for the core, and for the extensions that a program uses.
    pub fn listed(&self, used: &Extensions) -> impl Iterator<Item = &'static Entry<R>> {
        self.entries.iter().filter(move |entry| {
            entry.extension.is_none_or(|it| used.first_use(it).is_some())
                && self.entry(entry.rule).is_some_and(|first| std::ptr::eq(first, *entry))
        })
    }

    pub fn entry(&self, rule: R) -> Option<&'static Entry<R>> {
        let traits = self.style.rules.traits();
        self.entries.iter().find(|entry| entry.rule == rule && entry.when.fits(traits, self.strategy))
    }
}

impl<R> Entry<R> {
    /// A rule with no premises and no condition, in every rule set. The other methods add to it.
    const fn new(rule: R, name: &'static str, conclusion: &'static str, explanation: &'static str) -> Self {
        Entry {
            rule,
            when: When::Always,
            extension: None,
            is_equation: false,
            name,
            premises: &[],
            conclusion,
            condition: "",
            explanation,
        }
    }

    const fn equation(
        rule: R,
        name: &'static str,
        equation: &'static str,
        explanation: &'static str,
    ) -> Self {
        let mut entry = Entry::new(rule, name, equation, explanation);
        entry.is_equation = true;
        entry
    }

    const fn from(mut self, premises: &'static [&'static str]) -> Self {
        self.premises = premises;
        self
    }

    const fn provided(mut self, condition: &'static str) -> Self {
        self.condition = condition;
        self
    }

    const fn when(mut self, when: When) -> Self {
        self.when = when;
        self
    }

    const fn of(mut self, extension: Extension) -> Self {
        self.extension = Some(extension);
        self
    }

    fn schema(&self, style: &Style, letters: Option<&Letters>) -> Schema {
        let line = |template: &&str| Derivation {
            conclusion: style.schema(template),
            support: Support::Open,
            ..Derivation::default()
        };
        let derivation = Derivation {
            support: if self.is_equation { Support::Open } else { Support::Rule },
            rule: style.rule_name(self.name),
            condition: style.schema(self.condition),
            premises: self.premises.iter().map(line).collect(),
            ..line(&self.conclusion)
        };
        let templates = || self.premises.iter().chain([&self.conclusion, &self.condition]);
        let used = letters
            .into_iter()
            .flat_map(Letters::iter)
            .filter(|(letter, _)| templates().any(|it| mentions(it, letter)));
        Schema {
            derivation,
            explanation: format!("{}.", super::words::capitalised(self.explanation)),
            is_in_use: letters.is_some(),
            instantiation: used
                .map(|(letter, value)| Definition {
                    name: style.math(letter, []),
                    value: style.alphabet.respell(value.clone()),
                })
                .collect(),
        }
    }
}

impl When {
    fn fits(self, traits: Traits, strategy: Strategy) -> bool {
        match self {
            When::Always => true,
            When::WhileUnfolds => traits.while_unfolds,
            When::WhileIsTested => !traits.while_unfolds,
            When::SkipIsFinal => traits.skip_is_final,
            When::SkipSteps => !traits.skip_is_final,
            When::TestedToSkip => !traits.while_unfolds && traits.skip_is_final,
            When::ExpressionsHaveRules => traits.expressions_have_rules,
            When::ExpressionsHaveMeanings => !traits.expressions_have_rules,
            When::Calls(wanted) => traits.expressions_have_rules && strategy == wanted,
        }
    }
}
