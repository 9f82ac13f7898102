//! The printed form of a rule or an equation that is code: its name, its schema as markup, and its explanation.

use super::Letters;
use crate::notation::markup::mentions;
use crate::notation::words::capitalised;
use crate::notation::{Definition, Derivation, Formula, Schema, Style, Support, rule_name};
use crate::rules::Name;
use crate::semantics::{Extension, Extensions};
use crate::syntax::{BuiltIn, Statement};

pub struct Entry<R> {
    pub rule: R,
    /// The construct that the rule is for, if that is not in the core language.
    pub extension: Option<Extension>,
    /// The built-in forms that the rule is for, if any.
    forms: &'static [BuiltIn],
    /// Whether it is written with no bar.
    is_equation: bool,
    pub name: &'static str,
    pub premises: &'static [&'static str],
    pub conclusion: &'static str,
    pub condition: &'static str,
    /// What a use of the rule does, as a clause.
    pub explanation: &'static str,
}

/// The rules of one semantics.
pub struct Rulebook<R: 'static> {
    entries: &'static [Entry<R>],
    style: Style,
}

impl<R: Copy + PartialEq> Rulebook<R> {
    pub fn new(entries: &'static [Entry<R>], style: Style) -> Self {
        Rulebook { entries, style }
    }

    /// In its brackets.
    pub fn name(&self, rule: R) -> Formula {
        self.entry(rule).map(|entry| entry.printed_name()).unwrap_or_default()
    }

    pub fn explanation(&self, rule: R) -> &'static str {
        self.entry(rule).map_or("", |entry| entry.explanation)
    }

    /// Those that are [listed](Self::listed), with the ones in use lit.
    pub fn schemata(&self, program: &Statement, used: &Extensions, in_use: &[(R, Letters)]) -> Vec<Schema> {
        let letters = |rule| in_use.iter().find(|(own, _)| *own == rule).map(|(_, letters)| letters);
        self.listed(program, used).map(|entry| entry.schema(&self.style, letters(entry.rule))).collect()
    }

    /// The rules for the core, and for the extensions and forms that a program uses.
    pub fn listed(&self, program: &Statement, used: &Extensions) -> impl Iterator<Item = &'static Entry<R>> {
        let forms: Vec<BuiltIn> = program.descendants().filter_map(Statement::built_in).collect();
        self.entries.iter().filter(move |entry| {
            entry.extension.is_none_or(|it| used.first_use(it).is_some())
                && (entry.forms.is_empty() || entry.forms.iter().any(|it| forms.contains(it)))
        })
    }

    pub fn entry(&self, rule: R) -> Option<&'static Entry<R>> {
        self.entries.iter().find(|entry| entry.rule == rule)
    }
}

impl<R> Entry<R> {
    /// A rule with no premises and no condition. The other methods add to it.
    pub(super) const fn new(
        rule: R,
        name: &'static str,
        conclusion: &'static str,
        explanation: &'static str,
    ) -> Self {
        Entry {
            rule,
            extension: None,
            forms: &[],
            is_equation: false,
            name,
            premises: &[],
            conclusion,
            condition: "",
            explanation,
        }
    }

    pub(super) const fn equation(
        rule: R,
        name: &'static str,
        equation: &'static str,
        explanation: &'static str,
    ) -> Self {
        let mut entry = Entry::new(rule, name, equation, explanation);
        entry.is_equation = true;
        entry
    }

    pub(super) const fn from(mut self, premises: &'static [&'static str]) -> Self {
        self.premises = premises;
        self
    }

    pub(super) const fn provided(mut self, condition: &'static str) -> Self {
        self.condition = condition;
        self
    }

    pub(super) const fn of(mut self, extension: Extension) -> Self {
        self.extension = Some(extension);
        self
    }

    pub(super) const fn about(mut self, forms: &'static [BuiltIn]) -> Self {
        self.forms = forms;
        self
    }

    fn printed_name(&self) -> Formula {
        let (word, script) = self.name.split_once('^').unwrap_or((self.name, ""));
        let script = script.trim_matches(['{', '}']).to_owned();
        rule_name(&Name { word: word.to_owned(), script, is_lowered: false })
    }

    fn schema(&self, style: &Style, letters: Option<&Letters>) -> Schema {
        let line = |template: &&str| Derivation {
            conclusion: style.math(template, []),
            support: Support::Open,
            ..Derivation::default()
        };
        let derivation = Derivation {
            support: if self.is_equation { Support::Open } else { Support::Rule },
            rule: self.printed_name(),
            condition: style.math(self.condition, []),
            premises: self.premises.iter().map(line).collect(),
            ..line(&self.conclusion)
        };
        let templates = || self.premises.iter().chain([&self.conclusion, &self.condition]);
        let used = letters
            .into_iter()
            .flat_map(Letters::iter)
            .filter(|(letter, _)| templates().any(|it| mentions(it, letter)));
        Schema {
            copy: String::new(),
            derivation,
            explanation: format!("{}.", capitalised(self.explanation)),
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
