//! A rule file that has been read, together with all that it inherits.

use std::rc::Rc;

use super::{Arrow, Letter, Name, Notation, Pattern, Rule, Shape};
use crate::semantics::Extension;
use crate::syntax::{Form, Forms, Operator, Span, Statement, StatementKind};

#[derive(Clone, Default)]
pub struct RuleFile {
    /// In the order in which they are tried.
    pub rules: Vec<Rc<Rule>>,
    pub forms: Forms,
    pub notation: Notation,
    /// Those that the file itself states, in its order.
    pub laws: Vec<Law>,
    /// The statements S for which ⟨S, s⟩ ends a run of small steps.
    pub(super) finals: Vec<Pattern>,
    /// The big-step rules that pass an exception down from their last premise.
    pub(super) propagating: Vec<Name>,
    /// Whether no part of it is a user's.
    pub(super) is_built_in: bool,
}

/// A claim that two statements have the same final states, whatever their letters stand for.
#[derive(Clone, Debug)]
pub struct Law {
    pub sides: [Pattern; 2],
    /// A letter's index here is its slot.
    pub letters: Vec<Letter>,
    pub span: Span,
}

/// A part of the language beyond its core.
#[derive(Clone, Debug)]
pub enum Construct {
    BuiltIn(Extension),
    Declared(Rc<Form>),
}

impl PartialEq for Construct {
    fn eq(&self, other: &Construct) -> bool {
        match (self, other) {
            (Construct::BuiltIn(one), Construct::BuiltIn(other)) => one == other,
            (Construct::Declared(one), Construct::Declared(other)) => one.is(other),
            _ => false,
        }
    }
}

impl RuleFile {
    /// Whether some rule with this arrow concludes something about the form.
    pub fn has_rules_for_form(&self, form: &Form, arrow: Arrow) -> bool {
        self.has_rules_for(arrow, &|it| matches!(it, Construct::Declared(own) if own.is(form)))
    }

    pub fn has_rules_for_functions(&self, arrow: Arrow) -> bool {
        self.has_rules_for(arrow, &|it| it == Construct::BuiltIn(Extension::Functions))
    }

    fn has_rules_for(&self, arrow: Arrow, is_meant: &dyn Fn(Construct) -> bool) -> bool {
        let is_about = |rule: &Rule| Construct::all_in(&rule.conclusion.input).any(is_meant);
        self.rules.iter().any(|rule| rule.conclusion.arrow == arrow && is_about(rule))
    }
}

impl Construct {
    pub(super) fn all_in(pattern: &Pattern) -> impl Iterator<Item = Construct> {
        pattern.descendants().filter_map(|part| match &part.shape {
            Shape::Let => Some(Construct::BuiltIn(Extension::LetCommand)),
            Shape::Handle | Shape::Raise => Some(Construct::BuiltIn(Extension::Exceptions)),
            Shape::Bind | Shape::Function | Shape::Binary(Operator::Apply) => {
                Some(Construct::BuiltIn(Extension::Functions))
            }
            Shape::Form(form) => Some(Construct::Declared(form.clone())),
            _ => None,
        })
    }

    /// Those that the program uses, each once.
    pub(super) fn used_by(program: &Statement) -> Vec<Construct> {
        let mut used = Vec::new();
        for statement in program.descendants() {
            let own = match statement.kind() {
                StatementKind::Let(..) => Some(Construct::BuiltIn(Extension::LetCommand)),
                StatementKind::Handle(..) | StatementKind::Raise(_) => {
                    Some(Construct::BuiltIn(Extension::Exceptions))
                }
                StatementKind::Form(form, _) => Some(Construct::Declared(form.clone())),
                _ => None,
            };
            let mut terms = statement.kind().expressions().flat_map(|it| it.descendants());
            let functions =
                terms.any(|it| it.is_functional()).then_some(Construct::BuiltIn(Extension::Functions));
            for construct in own.into_iter().chain(functions) {
                if !used.contains(&construct) {
                    used.push(construct);
                }
            }
        }
        used
    }
}
