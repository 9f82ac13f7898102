//! Writes the formulas of one view, and keeps track of the names that its legend must explain.

use super::code::CodeWriter;
use super::environments::NamedEnvironments;
use super::phrase::Typesetter;
use super::{Alphabet, Definition, Face, Formula, Legend, Style, Token, Vocabulary};
use crate::rules::{Configuration, NextStep, Phrase};
use crate::semantics::{NumberedState, Value};
use crate::syntax::{BuiltIn, Expression, Statement, StatementKind, Variable, Variables};

/// About how many characters of a statement or expression are written, with names and without.
const ROOM_WITH_NAMES: usize = 300;
const ROOM_WITHOUT_NAMES: usize = 1_000;
/// Past so many, a legend gives each statement only a little room.
const MOST_STATEMENTS_DEFINED: usize = 30;
const ROOM_PAST_THOSE: usize = 60;

pub struct Writer<'v> {
    pub style: Style,
    pub(super) vocabulary: &'v Vocabulary,
    pub has_names: bool,
    /// The named states that have been written, in the order of their versions.
    pub(super) states: Vec<(u64, NumberedState)>,
    statements: Vec<Statement>,
    /// Definitions of other names, such as those of continuations and pieces of code.
    pub(super) extra: Vec<Definition>,
    pub(super) environments: NamedEnvironments,
}

impl<'v> Writer<'v> {
    pub fn new(vocabulary: &'v Vocabulary, mut style: Style, has_names: bool) -> Self {
        (style.alphabet, style.scope) = (vocabulary.alphabet, vocabulary.scope);
        let (states, statements, extra, environments) = Default::default();
        Writer { style, vocabulary, has_names, states, statements, extra, environments }
    }

    /// For a view that shows variables beyond the program's. This comes before anything is written.
    pub fn avoid_also(&mut self, variables: &Variables) {
        let others: Vec<Variable> = variables.iter().collect();
        let own = self.vocabulary.user_names.iter().map(String::as_str);
        self.style.alphabet = Alphabet::avoiding(own.chain(others.iter().map(Variable::name)));
    }

    pub fn statement(&mut self, statement: &Statement) -> Formula {
        self.typesetter(None).statement(statement)
    }

    /// The statement itself, even if it has a name.
    pub fn spelled_out(&mut self, statement: &Statement) -> Formula {
        self.typesetter(None).spelled_out(statement)
    }

    pub fn expression(&mut self, expression: &Expression) -> Formula {
        self.typesetter(None).expression(expression)
    }

    /// The expression as in algebra, with 2y for `2 * y`.
    pub fn algebra(&mut self, expression: &Expression) -> Formula {
        let mut formula = self.expression(expression);
        for index in 1..formula.0.len() {
            if let [before, Token { face: Face::Variable, .. }] = &mut formula.0[index - 1..=index]
                && let Some(factor) = before.text.strip_suffix(" ∗ ").filter(|it| is_leading_factor(it))
            {
                before.text.truncate(factor.len());
            }
        }
        formula
    }

    /// In the order of their names.
    pub fn variables(&self) -> &'v [Variable] {
        &self.vocabulary.variables
    }

    /// Where a variable comes in the order in which the program assigns them.
    pub fn assignment_rank(&self, variable: &Variable) -> Option<usize> {
        self.vocabulary.in_assignment_order.iter().position(|it| it == variable)
    }

    /// ⟨S, s⟩, a bare state or a value. A statement goes by its name if it has one.
    pub fn configuration(&mut self, configuration: &Configuration) -> Formula {
        let phrase = match configuration {
            Configuration::State(state) => return self.state(state),
            Configuration::Value(result) => return self.value(&result.0),
            Configuration::Machine(machine) => {
                return CodeWriter::new(&[], false).configuration(machine, false, self);
            }
            Configuration::Statement(statement, _) => self.statement(statement),
            Configuration::Expression(expression, _) => self.expression(expression),
        };
        let state = self.state(configuration.state());
        self.style.math("⟨$, $⟩", [phrase, state])
    }

    /// A configuration that the run may never come to. Its state has no name, and is written as an update of `from`.
    pub fn possible_successor(&mut self, successor: &Configuration, from: &NumberedState) -> Formula {
        let state = self.state_after(successor.state(), from);
        match successor.statement() {
            Some(statement) => self.style.math("⟨$, $⟩", [self.statement(statement), state]),
            None => state,
        }
    }

    /// The configuration that a step starts from, spelled out as far as the part that the step is about.
    pub fn configuration_before(&mut self, step: &NextStep, marks_redex: bool) -> Formula {
        let Some((phrase, original, redex)) = step.phrase_to_mark() else {
            return self.configuration(&step.from);
        };
        let state = self.state(step.from.state());
        let mut typesetter = self.typesetter(marks_redex.then_some(redex.clone()));
        if let (Phrase::Statement(copy), Phrase::Statement(original)) = (redex, original) {
            typesetter.copied = Some((copy, original));
        }
        let phrase = match &phrase {
            Phrase::Expression(expression) => typesetter.expression(expression),
            // A loop is taken up as a whole, but any other step is about what is inside.
            Phrase::Statement(it) if is_built_in_loop(it) => typesetter.statement(it),
            Phrase::Statement(statement) => typesetter.spelled_out(statement),
        };
        self.style.math("⟨$, $⟩", [phrase, state])
    }

    pub fn value(&self, value: &Value) -> Formula {
        match value {
            Value::Truth(truth) => self.style.math(if *truth { "tt" } else { "ff" }, []),
            _ => self.style.alphabet.respell(super::value(value)),
        }
    }

    /// Explains every name that has been written, and those that the explanations bring in.
    pub fn legend(mut self) -> Legend {
        let (mut environments, mut statements) = (self.environment_definitions(), Vec::new());
        while let Some(statement) = self.statements.get(statements.len()).cloned() {
            let name = self.vocabulary.abbreviations.name(&statement).unwrap_or_default();
            let name = self.style.alphabet.respell(name);
            let value = match statements.len() < MOST_STATEMENTS_DEFINED {
                true => self.spelled_out(&statement),
                // Without names, so that a long program's legend comes to an end.
                false => self.plain_typesetter(ROOM_PAST_THOSE).spelled_out(&statement),
            };
            statements.push(Definition { name, value });
        }
        statements.append(&mut environments);
        statements.append(&mut self.extra);
        let whole = |(_, state): &(u64, NumberedState)| self.whole_state(state);
        Legend {
            statements,
            states: self.state_definitions(),
            whole_states: self.states.iter().map(whole).collect(),
        }
    }

    fn typesetter(&mut self, redex: Option<Phrase>) -> Typesetter<'_> {
        let mut typesetter =
            self.plain_typesetter(if self.has_names { ROOM_WITH_NAMES } else { ROOM_WITHOUT_NAMES });
        typesetter.redex = redex;
        typesetter.names = self.has_names.then_some((&self.vocabulary.abbreviations, &mut self.statements));
        typesetter
    }

    fn plain_typesetter<'t>(&self, room: usize) -> Typesetter<'t> {
        let mut typesetter = Typesetter::new(room);
        typesetter.dialect = self.style.notation.dialect;
        typesetter.alphabet = self.style.alphabet;
        typesetter
    }
}

fn is_built_in_loop(statement: &Statement) -> bool {
    matches!(statement.kind(), StatementKind::While(..)) || statement.built_in().is_some_and(BuiltIn::is_loop)
}

/// Whether the text ends in a numeral that no `/` or `%` comes before: `x / 2 * y` is not x / 2y.
fn is_leading_factor(text: &str) -> bool {
    let before = text.trim_end_matches(|it: char| it.is_ascii_digit());
    before.len() < text.len() && !before.trim_end_matches([' ', '−']).ends_with(['/', '%', '^'])
}
