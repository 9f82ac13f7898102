//! Which semantics can run a prepared program and whether it can be proved, with the words that refuse the rest.

use super::prepared::Prepared;
use crate::engine::protocol::{Culprit, Refusal, Switch};
use crate::logic::divergence::can_be_examined;
use crate::logic::hoare::lacks_rule;
use crate::logic::triple::{Verification, has_claim, verify};
use crate::notation::words;
use crate::rules::Arrow;
use crate::semantics::{Extension, Extensions, Semantics};
use crate::syntax::{BuiltIn, Form, Span, Statement, StatementKind};

const NO_FUNCTIONS: &str =
    "Proofs are about numbers alone, and do not cover functions or `let` in expressions.";
const NO_OWN_FORMS: &str = "Proofs do not cover this statement, which is defined by operational rules alone.";
const NO_INTERLEAVING: &str = "A big step goes from the first state to the last at once, so it has no middle in which the other side could run. The small-step semantics can interleave the two.";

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
            let [has_small_steps, has_big_steps] =
                [Arrow::Small, Arrow::Big].map(|it| self.can_run(form, it));
            let others = match (has_small_steps, has_big_steps) {
                (true, false) if semantics == Semantics::Big && form.built_in == Some(BuiltIn::Par) => {
                    NO_INTERLEAVING
                }
                (true, false) => "The small-step semantics has.",
                (false, true) => "The big-step semantics has.",
                _ => "The small-step and big-step semantics can run it.",
            };
            // It may have rules for a built-in statement that looks the same.
            let origin =
                if arrow.is_none() && form.built_in.is_none() { ", which your file declares" } else { "" };
            return Err(Refusal {
                message: format!("The {own} semantics has no rules for {}{origin}. {others}", name_of(form)),
                culprit: Culprit::Program(span),
                switch: has_small_steps.then_some(Switch::Steps),
            });
        }
        let has_functions = arrow.is_some_and(|it| self.rules.file.has_rules_for_functions(it));
        let Some((extension, span)) = self.extensions.beyond(semantics, has_functions) else {
            return self.check_functions_in_forms();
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
        let is_checkable = self.verification.get().is_some()
            || (has_claim(&self.program) && check_provable(&self.program.body, &self.extensions).is_ok());
        is_checkable.then(|| self.verification.get_or_init(|| verify(&self.program, &self.variables)))
    }

    /// Whether a proof that a loop is endless would hold of this job's runs.
    pub fn can_be_proved_endless(&self) -> bool {
        // The proof takes every `while *` to go round again, as it does unless a choice says otherwise.
        let may_leave = self.job.choices.iter().any(|it| *it != 1) && self.rules.has(BuiltIn::WhileAny);
        self.has_built_in_meaning()
            || (self.job.rule_file.is_none() && !may_leave && can_be_examined(&self.program.body))
    }

    /// The rules of these statements use 𝒜 and ℬ, which know no functions. `fine` has its own for `repeat` alone.
    fn check_functions_in_forms(&self) -> Result<(), Refusal> {
        let holds_function = |statement: &Statement| {
            statement.built_in().is_some_and(|it| it != BuiltIn::Repeat)
                && statement.kind().expressions().flat_map(|it| it.descendants()).any(|it| it.is_functional())
        };
        if self.extensions.first_use(Extension::Functions).is_none() {
            return Ok(());
        }
        refuse_first(&self.program.body, holds_function, |form| {
            format!(
                "The rules for {} cannot evaluate a function. Assign its result to a variable first.",
                name_of(form)
            )
        })
        .map_err(|refusal| Refusal { switch: None, ..refusal })
    }

    /// A form that the semantics with this arrow cannot run. Those with no arrow have equations or code for two loops.
    fn form_without_rules(&self, arrow: Option<Arrow>) -> Option<(&Form, Span)> {
        let is_refused = |form: &Form| match arrow {
            Some(arrow) => !self.can_run(form, arrow),
            None => !matches!(form.built_in, Some(BuiltIn::Repeat | BuiltIn::DoWhile)),
        };
        self.extensions.first_use(Extension::Form)?;
        let mut accepted: Vec<&Form> = Vec::new();
        for statement in self.program.body.descendants() {
            if let StatementKind::Form(form, _) = statement.kind()
                && !accepted.iter().any(|known| known.is(form))
            {
                if is_refused(form) {
                    return Some((form, statement.span()));
                }
                accepted.push(form);
            }
        }
        None
    }

    /// A form that has no rules at all, such as `abort`, is only stuck.
    fn can_run(&self, form: &Form, arrow: Arrow) -> bool {
        let has_rules = |arrow| self.rules.file.has_rules_for_form(form, arrow);
        has_rules(arrow) || !(has_rules(Arrow::Small) || has_rules(Arrow::Big))
    }
}

/// Refuses a program that the logic has no rules for.
pub fn check_provable(program: &Statement, extensions: &Extensions) -> Result<(), Refusal> {
    if let Some(span) = extensions.first_use(Extension::Functions) {
        return Err(Refusal {
            message: NO_FUNCTIONS.to_owned(),
            culprit: Culprit::Program(span),
            switch: None,
        });
    }
    refuse_first(
        program,
        |it| lacks_rule(it) && it.letter().is_none(),
        |form| match form.built_in {
            Some(BuiltIn::Par) => format!(
                "Proofs do not cover {}. The small-step semantics can run it, and explore every interleaving.",
                name_of(form)
            ),
            Some(_) => {
                format!(
                    "Proofs do not cover {}. The small-step semantics can run this program.",
                    name_of(form)
                )
            }
            None => NO_OWN_FORMS.to_owned(),
        },
    )
}

/// Refuses also a program that chooses, since equivalence is about the one result that a state has.
pub fn check_comparable(program: &Statement, extensions: &Extensions) -> Result<(), Refusal> {
    check_provable(program, extensions)?;
    refuse_first(
        program,
        |it| it.built_in().is_some_and(BuiltIn::is_choice),
        |form| {
            format!(
                "Equivalence is decided for programs that have one run from each state, and {} allows several. The small-step semantics can explore their outcomes.",
                name_of(form)
            )
        },
    )
}

fn refuse_first(
    program: &Statement,
    is_refused: fn(&Statement) -> bool,
    message: fn(&Form) -> String,
) -> Result<(), Refusal> {
    let Some(statement) = program.descendants().find(|it| is_refused(it)) else { return Ok(()) };
    let StatementKind::Form(form, _) = statement.kind() else { return Ok(()) };
    Err(Refusal {
        message: message(form),
        culprit: Culprit::Program(statement.span()),
        switch: Some(Switch::Steps),
    })
}

fn name_of(form: &Form) -> String {
    match form.built_in {
        Some(BuiltIn::Simultaneous) => "simultaneous assignment".to_owned(),
        Some(BuiltIn::Var) => "blocks with local variables".to_owned(),
        Some(BuiltIn::Procedures | BuiltIn::Procedure) => "procedures".to_owned(),
        Some(BuiltIn::Call | BuiltIn::CallWith) => "calls of procedures".to_owned(),
        Some(BuiltIn::Read) => "input with `read`".to_owned(),
        Some(BuiltIn::Print | BuiltIn::PrintText) => "output with `print`".to_owned(),
        _ => format!("`{form}`"),
    }
}
