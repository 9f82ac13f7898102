//! Which semantics can run a prepared program and whether it can be proved, with the words that refuse the rest.

use super::prepared::Prepared;
use crate::engine::protocol::{Culprit, Refusal, Switch};
use crate::logic::triple::{Verification, verify};
use crate::notation::words;
use crate::rules::Arrow;
use crate::semantics::{Extension, Semantics};
use crate::syntax::{Form, Span, StatementKind};

impl Prepared {
    /// Refuses a semantics that has no rules for some construct of the program.
    pub fn check_coverage(&self, semantics: Semantics) -> Result<(), Refusal> {
        let own = words::semantics(semantics);
        let arrow = match semantics {
            Semantics::Small => Some(Arrow::Small),
            Semantics::Big => Some(Arrow::Big),
            _ => None,
        };
        if let Some((form, span)) = self.form_without_rules(arrow) {
            let has_small_steps = self.rules.file.has_rules_for_form(form, Arrow::Small);
            let others = match (has_small_steps, self.rules.file.has_rules_for_form(form, Arrow::Big)) {
                (true, false) => "The small-step semantics has.",
                (false, true) => "The big-step semantics has.",
                _ => "The small-step and big-step semantics can run it.",
            };
            let message = format!("The {own} semantics has no rules for `{form}`. {others}");
            return Err(Refusal {
                message,
                culprit: Culprit::Program(span),
                switch: has_small_steps.then_some(Switch::Steps),
            });
        }
        let has_functions = arrow.is_some_and(|it| self.rules.file.has_rules_for_functions(it));
        let Some((extension, span)) = self.extensions.beyond(semantics, has_functions) else {
            return Ok(());
        };
        let (message, switch) = match extension {
            Extension::Functions => (
                "Functions and `let` in expressions need the `fine` rules, in the small-step or the big-step semantics.".to_owned(),
                Switch::FineRules,
            ),
            Extension::Exceptions => (
                format!("The {own} semantics has no exceptions. The continuation, small-step and big-step semantics do."),
                if semantics == Semantics::Denotational { Switch::ContinuationStyle } else { Switch::Steps },
            ),
            Extension::LetCommand | Extension::Form => {
                (format!("The {own} semantics has no `let` command. The small-step semantics and the others do."), Switch::Steps)
            }
        };
        Err(Refusal { message, culprit: Culprit::Program(span), switch: Some(switch) })
    }

    /// `None` if the program claims nothing, or uses what the logic has no rules for.
    pub fn verification(&self) -> Option<&Verification> {
        let is_checkable = self.program.annotations.postcondition.is_some()
            && self.extensions.first_use(Extension::Functions).is_none()
            && self.extensions.first_use(Extension::Form).is_none();
        is_checkable.then(|| self.verification.get_or_init(|| verify(&self.program, &self.variables)))
    }

    /// A declared statement that the semantics with this arrow cannot run. One that has no rules at all is only stuck.
    fn form_without_rules(&self, arrow: Option<Arrow>) -> Option<(&Form, Span)> {
        let has_rules = |form: &Form, arrow| self.rules.file.has_rules_for_form(form, arrow);
        let is_refused = |form: &Form| {
            arrow.is_none_or(|own| {
                !has_rules(form, own) && (has_rules(form, Arrow::Small) || has_rules(form, Arrow::Big))
            })
        };
        self.extensions.first_use(Extension::Form)?;
        let refused: Vec<_> = self.rules.file.forms.iter().filter(|form| is_refused(form)).collect();
        self.program.body.descendants().find_map(|statement| match statement.kind() {
            StatementKind::Form(form, _) if refused.contains(&form) => Some((&**form, statement.span())),
            _ => None,
        })
    }
}
