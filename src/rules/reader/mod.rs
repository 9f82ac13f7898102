//! Text to a [`RuleFile`]. `docs/rules.md` has the format.
//!
//! This file takes a text apart into lines and rules, and says what a file inherits. `directives` reads the lines
//! that are no rules, and `layout` and `rules` one rule, with the grammar in `judgements`, `phrases`, `expressions` and `environments`.
//! `advice` adds to their errors. `colours` and `excerpt` serve the editor, where a file is seldom whole.

mod advice;
mod colours;
mod directives;
mod environments;
mod excerpt;
mod expressions;
mod judgements;
mod layout;
mod letters;
mod phrases;
mod planning;
mod rules;
mod tokens;

use std::rc::Rc;

use nom::Offset;

pub use self::colours::colours;
use self::directives::{DIRECTIVES, declare, follow};
pub use self::excerpt::{Content, Excerpt, Passage, forms_under, syntax_lines};
use self::tokens::{Line, Read};
use super::{Arrow, Rule, RuleFile, Shape, library};
use crate::semantics::{Choice, RuleSet, Scope, Strategy};
use crate::syntax::{Diagnostic, Forms, Span, check_length};

/// Each goal tries all the rules for its shape, and each new rule is compared with those before it.
const MOST_RULES: usize = 2_000;
const MOST_DIRECTIVES: usize = 500;

impl RuleFile {
    /// Reads a user's file. An error's span is in `text`.
    pub fn read(text: &str, strategy: Strategy) -> Result<RuleFile, Diagnostic> {
        check_length(text)?;
        RuleFile::of(Parts::of(text), strategy)
    }

    fn of(parts: Parts, strategy: Strategy) -> Read<RuleFile> {
        if let Some(line) = parts.directives.get(MOST_DIRECTIVES) {
            return Err(line.error(format!(
                "This is past the limit of {MOST_DIRECTIVES} lines that are no part of a rule."
            )));
        }
        let mut bases = parts.directives.iter().filter(|line| line.split_word().0 == "extends");
        let extends = bases.next();
        let mut file = match (extends, bases.next()) {
            (_, Some(second)) => return Err(second.error("A file extends one rule set.")),
            (Some(line), None) => RuleFile::clone(&library::rule_set(base(line.split_word().1)?, strategy)),
            (None, None) => {
                let mut file = RuleFile::default();
                for (_, construct) in library::CONSTRUCTS {
                    file.add(&Parts::built_in(construct), strategy)?;
                }
                file
            }
        };
        file.add(&parts, strategy)?;
        file.is_built_in = parts.is_built_in;
        let is_for_assignment =
            |rule: &Rc<Rule>| rule.conclusion.input.parts.first().is_some_and(|it| it.shape == Shape::Assign);
        if extends.is_none() && !file.rules.iter().any(is_for_assignment) {
            let message =
                "This file has no rule for `:=`. To add to the usual rules, start it with `extends book`.";
            return Err(Diagnostic::error(Span::default(), message));
        }
        for rule in &mut file.rules {
            let is_named = rule.conclusion.arrow == Arrow::Big && file.propagating.contains(&rule.name);
            if rule.propagates != (is_named && rule.ends_with_last_premise) {
                Rc::make_mut(rule).propagates ^= true;
            }
        }
        Ok(file)
    }

    /// Adds all that a text says, but for its `extends` line.
    fn add(&mut self, parts: &Parts, strategy: Strategy) -> Read<()> {
        // A rule may stand before the line that declares its statement.
        let (laws, others): (Vec<Line>, Vec<Line>) =
            parts.directives.iter().partition(|it| it.split_word().0 == "law");
        for line in others {
            match line.split_word() {
                ("include", name) => {
                    let included =
                        library::text(name.text).filter(|_| RuleSet::from_name(name.text).is_none());
                    let included =
                        included.ok_or_else(|| name.error("There is no such built-in file to include."))?;
                    let error = |inner: Diagnostic| {
                        line.error(format!("That file does not fit here. {}", inner.message))
                    };
                    self.add(&Parts::built_in(included), strategy).map_err(error)?;
                }
                _ => follow(line, self, parts.is_built_in)?,
            }
        }
        let mut own: Vec<Rc<Rule>> = Vec::new();
        for (index, lines) in parts.rules.iter().enumerate() {
            // Otherwise the first half would be blamed for what it lacks.
            if let Some(next) = parts.rules.get(index + 1).filter(|next| layout::is_second_half(next[0])) {
                return Err(next[0].error("A blank line ends a rule, so this line belongs to none."));
            }
            let Some(rule) = rules::read_rule(lines, self, strategy)? else { continue };
            own.push(self.put(Rule { is_built_in: parts.is_built_in, ..rule }, &own));
            if self.rules.len() > MOST_RULES {
                return Err(lines[0].error(format!("This is past the limit of {MOST_RULES} rules.")));
            }
        }
        // Laws are numbered as they stand in the last text, which is the file itself.
        self.laws.clear();
        laws.into_iter().try_for_each(|law| follow(law, self, parts.is_built_in))
    }

    /// The rule takes the place, and the spelling, of an inherited one with its name and arrow. Otherwise it comes last.
    fn put(&mut self, mut rule: Rule, own: &[Rc<Rule>]) -> Rc<Rule> {
        let (arrow, name, scopes) = (rule.conclusion.arrow, rule.name.clone(), rule.scopes.clone());
        let is_alike = |old: &Rc<Rule>| {
            old.conclusion.arrow == arrow
                && old.name == name
                && old.scopes.iter().any(|it| scopes.contains(it))
        };
        let replaced = if own.iter().any(is_alike) { None } else { self.rules.iter().position(is_alike) };
        if let Some(index) = replaced {
            rule.name = self.rules.remove(index).name.clone();
            // There may be one for each scope.
            self.rules.retain(|old| old.scopes.len() == Scope::ALL.len() || !is_alike(old));
        }
        let rule = Rc::new(rule);
        self.rules.insert(replaced.unwrap_or(self.rules.len()), rule.clone());
        rule
    }
}

pub fn read_built_in(name: &str, strategy: Strategy) -> RuleFile {
    let file = RuleFile::of(Parts::built_in(library::text(name).unwrap_or_default()), strategy);
    debug_assert!(file.is_ok(), "{name}.rules has an error: {:?}", file.as_ref().err());
    file.unwrap_or_default()
}

/// The forms of the texts' `syntax` lines, read without their rules.
pub fn declared_forms<'t>(texts: impl Iterator<Item = &'t str>) -> Forms {
    let mut file = RuleFile::default();
    for (word, rest) in texts.flat_map(|text| Parts::of(text).directives).map(Line::split_word) {
        if word == "syntax" {
            let result = declare(rest, &mut file, true);
            debug_assert!(result.is_ok(), "a built-in file has an error: {result:?}");
        }
    }
    file.forms
}

fn base(name: Line) -> Read<RuleSet> {
    RuleSet::from_name(name.text).ok_or_else(|| {
        let known: Vec<_> = RuleSet::ALL.iter().map(|set| format!("`{}`", set.name())).collect();
        let written: String = name.text.chars().filter(|it| !it.is_control()).take(40).collect();
        name.error(format!("There is no rule set `{written}` to extend. There are {}.", known.join(", ")))
    })
}

/// A file's lines, sorted.
struct Parts<'t> {
    directives: Vec<Line<'t>>,
    /// The lines of each rule.
    rules: Vec<Vec<Line<'t>>>,
    is_built_in: bool,
}

impl<'t> Parts<'t> {
    fn built_in(text: &'t str) -> Self {
        Parts { is_built_in: true, ..Parts::of(text) }
    }

    fn of(text: &'t str) -> Self {
        let mut parts = Parts { directives: Vec::new(), rules: Vec::new(), is_built_in: false };
        let mut is_in_rule = false;
        for whole in text.trim_start_matches('\u{feff}').lines() {
            let code = whole.split("//").next().unwrap_or_default().trim();
            let line = Line { text: code, start: text.offset(code) };
            match parts.rules.last_mut() {
                _ if whole.trim().is_empty() => is_in_rule = false,
                _ if code.is_empty() => {}
                _ if DIRECTIVES.contains(&line.split_word().0) => {
                    parts.directives.push(line);
                    is_in_rule = false;
                }
                Some(lines) if is_in_rule && !code.starts_with('[') => lines.push(line),
                _ => {
                    parts.rules.push(vec![line]);
                    is_in_rule = true;
                }
            }
        }
        parts
    }
}
