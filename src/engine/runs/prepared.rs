//! A job read and checked, with the translations that the semantics run, each made when first needed.

use std::cell::OnceCell;
use std::collections::BTreeSet;

use crate::engine::protocol::{Culprit, IN_THE_STATE, Job, Message, Refusal, Switch};
use crate::logic::triple::{Verification, verify};
use crate::notation::{Vocabulary, words};
use crate::number::Number;
use crate::rules::built_in_forms;
use crate::semantics::continuation::Continuations;
use crate::semantics::denotational::Meaning;
use crate::semantics::machine::{Code, Compiler, read_code};
use crate::semantics::{Extension, Extensions, NumberedState, Semantics, State, Unset, Value};
use crate::syntax::{
    Binding, Diagnostic, Forms, Parsed, Program, Span, StartValue, Statement, StatementKind, Variable,
    Variables, parse_program, parse_state, read_numeral,
};

pub struct Prepared {
    pub job: Job,
    /// AM code that runs in place of the program, which is then `skip`.
    pub own_code: Option<String>,
    /// The declared statements that the program, and whatever is compared with it, may use.
    pub forms: Forms,
    pub program: Program,
    pub diagnostics: Vec<Diagnostic>,
    pub variables: Variables,
    pub initial: NumberedState,
    pub extensions: Extensions,
    pub compiler: Compiler,
    vocabulary: OnceCell<Vocabulary>,
    meaning: OnceCell<Meaning>,
    continuations: OnceCell<Continuations>,
    code: OnceCell<Code>,
    verification: OnceCell<Verification>,
}

impl Prepared {
    pub fn new(job: &Job, own_code: Option<&str>) -> Result<Prepared, Refusal> {
        let mut variables = Variables::default();
        let forms = built_in_forms();
        let code = OnceCell::new();
        let Parsed { program, warnings } = match own_code {
            None => parse_program(&job.code, &forms, &mut variables)
                .map_err(|error| Refusal::of(error, Culprit::Program))?,
            Some(text) => {
                let _ = code.set(
                    read_code(text, &mut variables).map_err(|error| Refusal::of(error, Culprit::OwnCode))?,
                );
                let body = Statement::new(StatementKind::Skip, Span::default());
                Parsed { program: Program::of(body), warnings: diagnose(&job.code) }
            }
        };
        let given = starting_values(&job.state, &mut variables)
            .map_err(|error| Refusal::of(error, Culprit::State))?;
        let is_symbolic = given.iter().any(|(_, value)| matches!(value, Value::Number(Number::Symbolic(_))));
        let declared = program.declared.iter().map(|variable| (variable.clone(), Value::ZERO));
        Ok(Prepared {
            job: job.clone(),
            own_code: own_code.map(str::to_owned),
            initial: NumberedState::new(State::new(job.unset, declared.chain(given))),
            extensions: Extensions::of(&program.body),
            compiler: Compiler { variables_can_fail: is_symbolic || job.unset == Unset::Stuck },
            forms,
            program,
            diagnostics: warnings,
            variables,
            vocabulary: OnceCell::new(),
            meaning: OnceCell::new(),
            continuations: OnceCell::new(),
            code,
            verification: OnceCell::new(),
        })
    }

    /// Whether the runs of this job are those of `job`, whatever its semantics and budget.
    pub fn is_for(&self, job: &Job, own_code: Option<&str>) -> bool {
        let Job { code, state, rules, unset, strategy, semantics: _, steps: _ } = &self.job;
        (code, state, rules, unset, strategy)
            == (&job.code, &job.state, &job.rules, &job.unset, &job.strategy)
            && self.own_code.as_deref() == own_code
    }

    /// The text that the spans of a run point into.
    pub fn source(&self) -> &str {
        self.own_code.as_deref().unwrap_or(&self.job.code)
    }

    /// Refuses a semantics that has no rules for some construct of the program.
    pub fn check_coverage(&self, semantics: Semantics) -> Result<(), Refusal> {
        let Some((extension, span)) = self.extensions.beyond(semantics, self.job.rules) else {
            return Ok(());
        };
        let own = words::semantics(semantics);
        let (message, switch) = match extension {
            Extension::Functions => (
                "Functions and `let` in expressions need the `fine` rules, in the small-step or the big-step semantics.".to_owned(),
                Switch::FineRules,
            ),
            Extension::Exceptions => (
                format!("The {own} semantics has no exceptions. The continuation, small-step and big-step semantics do."),
                if semantics == Semantics::Denotational { Switch::ContinuationStyle } else { Switch::Steps },
            ),
            Extension::Form => (format!("The {own} semantics has no rules for this statement."), Switch::Steps),
            Extension::LetCommand => {
                (format!("The {own} semantics has no `let` command. The small-step semantics and the others do."), Switch::Steps)
            }
        };
        Err(Refusal { message, culprit: Culprit::Program(span), switch: Some(switch) })
    }

    pub fn vocabulary(&self) -> &Vocabulary {
        self.vocabulary
            .get_or_init(|| Vocabulary::new(&self.program.body, self.state_variables(), self.initial.clone()))
    }

    pub fn meaning(&self) -> &Meaning {
        self.meaning.get_or_init(|| Meaning::of(&self.program.body))
    }

    pub fn continuations(&self) -> &Continuations {
        self.continuations.get_or_init(|| Continuations::of(&self.program.body))
    }

    pub fn code(&self) -> &Code {
        self.code.get_or_init(|| self.compiler.statement(&self.program.body))
    }

    /// `None` if the program claims nothing, or uses what the logic has no rules for.
    pub fn verification(&self) -> Option<&Verification> {
        let is_checkable = self.program.annotations.postcondition.is_some()
            && self.extensions.first_use(Extension::Functions).is_none()
            && self.extensions.first_use(Extension::Form).is_none();
        is_checkable.then(|| self.verification.get_or_init(|| verify(&self.program, &self.variables)))
    }

    pub fn warnings(&self) -> Vec<Message> {
        self.diagnostics.iter().map(|it| Message::at(&self.job.code, it.span, it.message.clone())).collect()
    }

    /// All but the names that are only ever parameters of functions.
    fn state_variables(&self) -> Vec<Variable> {
        if self.extensions.first_use(Extension::Functions).is_none() {
            return self.variables.iter().collect();
        }
        let used: BTreeSet<usize> = self.program.body.variables().iter().map(Variable::slot).collect();
        self.variables
            .iter()
            .filter(|it| used.contains(&it.slot()) || self.initial.get(it).is_some())
            .collect()
    }
}

/// What the editor should mark in this program.
pub fn diagnose(code: &str) -> Vec<Diagnostic> {
    parse_program(code, &built_in_forms(), &mut Variables::default())
        .map_or_else(|error| vec![error], |parsed| parsed.warnings)
}

fn starting_values(text: &str, variables: &mut Variables) -> Result<Vec<(Variable, Value)>, Diagnostic> {
    let read = |binding: Binding| {
        let number = match &binding.value {
            StartValue::Name(name) => Number::symbol(name),
            StartValue::Numeral(digits) => read_numeral(digits, binding.span)?,
        };
        Ok((variables.intern(&binding.name), Value::Number(number)))
    };
    parse_state(text)?.into_iter().map(read).collect()
}

impl Refusal {
    fn of(error: Diagnostic, culprit: fn(Span) -> Culprit) -> Refusal {
        Refusal { message: error.message, culprit: culprit(error.span), switch: None }
    }

    pub fn into_message(self, job: &Job) -> Message {
        match self.culprit {
            Culprit::State(span) => Message::at(&job.state, span, format!("{IN_THE_STATE}{}", self.message)),
            Culprit::Program(span) | Culprit::OwnCode(span) => Message::at(&job.code, span, self.message),
        }
    }
}
