//! A job read and checked, with the translations that the semantics run, each made when first needed.

use std::cell::OnceCell;
use std::collections::BTreeSet;
use std::rc::Rc;

use super::operational::Following;
use crate::engine::protocol::{
    Culprit, DEFAULT_RANGE, IN_THE_INPUT, IN_THE_RANGE, IN_THE_RULES, IN_THE_STATE, Job, Message, Refusal,
    Switch,
};
use crate::logic::triple::Verification;
use crate::notation::Vocabulary;
use crate::number::Number;
use crate::rules::{Arrow, Path, RuleFile, Rules, library};
use crate::semantics::continuation::Continuations;
use crate::semantics::denotational::Meaning;
use crate::semantics::machine::{Code, Compiler, read_code};
use crate::semantics::{
    Extension, Extensions, NumberedState, RuleSet, State, Strategy, Streams, Unset, Value,
};
use crate::syntax::{
    Binding, Diagnostic, LETTERS_ARE_FOR_COMPARE, Parsed, Program, Span, StartValue, Statement,
    StatementKind, Variable, Variables, parse_input, parse_program, parse_range, parse_state, read_numeral,
};

pub struct Prepared {
    pub job: Job,
    /// AM code that runs in place of the program, which is then `skip`.
    pub own_code: Option<String>,
    pub program: Program,
    /// Whether the program has letters. Then it can only be compared.
    pub is_law: bool,
    pub rules: Rules,
    pub diagnostics: Vec<Diagnostic>,
    pub variables: Variables,
    pub initial: NumberedState,
    pub extensions: Extensions,
    pub compiler: Compiler,
    vocabulary: OnceCell<Vocabulary>,
    meaning: OnceCell<Meaning>,
    continuations: OnceCell<Continuations>,
    code: OnceCell<Code>,
    pub(super) verification: OnceCell<Verification>,
}

impl Prepared {
    pub fn new(job: &Job, own_code: Option<&str>) -> Result<Prepared, Refusal> {
        Prepared::read(job, own_code, false)
    }

    pub fn read(job: &Job, own_code: Option<&str>, takes_letters: bool) -> Result<Prepared, Refusal> {
        let mut variables = Variables::default();
        let file = match &job.rule_file {
            None => library::rule_set(job.rules, job.strategy),
            Some(text) => Rc::new(
                RuleFile::read(text, job.strategy).map_err(|error| Refusal::of(error, Culprit::Rules))?,
            ),
        };
        let code = OnceCell::new();
        let forms = if takes_letters { file.forms.with_letters() } else { file.forms.clone() };
        let Parsed { program, warnings } = match own_code {
            None => parse_program(&job.code, &forms, &mut variables)
                .map_err(|error| Refusal::of(error, Culprit::Program))?,
            Some(text) => {
                let _ = code.set(
                    read_code(text, &mut variables).map_err(|error| Refusal::of(error, Culprit::OwnCode))?,
                );
                let body = Statement::new(StatementKind::Skip, Span::default());
                Parsed {
                    program: Program::of(body),
                    warnings: diagnose(job, false, &mut Variables::default()),
                }
            }
        };
        let given = starting_values(&job.state, &mut variables)
            .map_err(|error| Refusal::of(error, Culprit::State))?;
        let is_symbolic = given.iter().any(|(_, value)| matches!(value, Value::Number(Number::Symbolic(_))));
        let declared = program.declared.iter().map(|variable| (variable.clone(), Value::ZERO));
        let mut rules = Rules::under(job.scope, file, &program.body);
        let range = if job.range.trim().is_empty() { DEFAULT_RANGE } else { &job.range };
        rules.range = parse_range(range).map_err(|error| Refusal::of(error, Culprit::Range))?;
        let input = parse_input(&job.input).map_err(|error| Refusal::of(error, Culprit::Input))?;
        let mut initial = NumberedState::new(State::new(job.unset, declared.chain(given)));
        // Rules that read or print find their streams there from the start, so that equal states are seen to be equal.
        if rules.needs_surroundings() {
            *initial.streams_mut() = Streams::new(input);
        }
        Ok(Prepared {
            job: job.clone(),
            own_code: own_code.map(str::to_owned),
            initial,
            extensions: Extensions::of(&program.body),
            compiler: Compiler { variables_can_fail: is_symbolic || job.unset == Unset::Stuck },
            rules,
            is_law: takes_letters && !program.body.letters().is_empty(),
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
        let alike = Job { semantics: self.job.semantics, steps: self.job.steps, ..job.clone() };
        self.job == alike && self.own_code.as_deref() == own_code
    }

    /// Whether the rules are built in, and the program has no declared statement.
    pub fn has_built_in_meaning(&self) -> bool {
        self.job.rule_file.is_none() && self.extensions.first_use(Extension::Form).is_none()
    }

    /// Whether a user's file adds, replaces or drops a rule of the machine.
    pub fn has_own_machine(&self) -> bool {
        let of_machine = |file: &RuleFile| -> Vec<bool> {
            file.rules
                .iter()
                .filter(|it| it.conclusion.arrow == Arrow::Machine)
                .map(|it| it.is_built_in)
                .collect()
        };
        self.job.rule_file.is_some()
            && of_machine(&self.rules.file)
                != of_machine(&library::rule_set(self.job.rules, self.job.strategy))
    }

    pub fn following(&self) -> Following<'_> {
        let tuned = self.tuned_rules().filter(|_| self.has_built_in_meaning());
        Following { rules: &self.rules, tuned, path: Path::new(&self.job.choices) }
    }

    /// The job's rule set, if the tuned steppers know it.
    pub(super) fn tuned_rules(&self) -> Option<(RuleSet, Strategy)> {
        let Job { rules: set, strategy, rule_file, .. } = &self.job;
        (rule_file.is_none() && RuleSet::TUNED.contains(set)).then_some((*set, *strategy))
    }

    /// The text that the spans of a run point into.
    pub fn source(&self) -> &str {
        self.own_code.as_deref().unwrap_or(&self.job.code)
    }

    pub fn vocabulary(&self) -> &Vocabulary {
        self.vocabulary.get_or_init(|| {
            Vocabulary::new(&self.program.body, self.state_variables(), self.initial.clone())
                .under(self.rules.scope())
        })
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
pub fn diagnose(job: &Job, takes_letters: bool, variables: &mut Variables) -> Vec<Diagnostic> {
    let forms = if takes_letters { job.forms().with_letters() } else { job.forms() };
    parse_program(&job.code, &forms, variables).map_or_else(|error| vec![error], |parsed| parsed.warnings)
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
    pub fn of(error: Diagnostic, culprit: fn(Span) -> Culprit) -> Refusal {
        let switch = error.message.ends_with(LETTERS_ARE_FOR_COMPARE).then_some(Switch::Compare);
        Refusal { message: error.message, culprit: culprit(error.span), switch }
    }

    pub fn into_message(self, job: &Job) -> Message {
        match self.culprit {
            Culprit::State(span) => Message::at(&job.state, span, format!("{IN_THE_STATE}{}", self.message)),
            Culprit::Input(span) => Message::at(&job.input, span, format!("{IN_THE_INPUT}{}", self.message)),
            Culprit::Range(span) => Message::at(&job.range, span, format!("{IN_THE_RANGE}{}", self.message)),
            Culprit::Rules(span) => {
                let text = job.rule_file.as_deref().unwrap_or_default();
                Message::at(text, span, format!("{IN_THE_RULES}{}", self.message))
            }
            Culprit::Program(span) | Culprit::OwnCode(span) => Message::at(&job.code, span, self.message),
        }
    }
}
