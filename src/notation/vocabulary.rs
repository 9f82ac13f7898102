//! A program's own names, and those that we give to its parts.

use std::collections::{BTreeMap, BTreeSet};

use super::{Abbreviations, Alphabet, Formula};
use crate::number::Number;
use crate::semantics::{NumberedState, Scope, State, Value};
use crate::syntax::{BuiltIn, Expression, ExpressionKind, Part, Statement, StatementKind, Variable};

/// What there is to know of a program in order to write about it.
pub struct Vocabulary {
    /// In the order of their names.
    pub variables: Vec<Variable>,
    /// The same, in the order in which the program assigns them.
    pub in_assignment_order: Vec<Variable>,
    /// Those that are not only ever local to a block or a procedure, in the order of their names.
    pub globals: Vec<Variable>,
    /// `None` if the program has no procedures.
    pub scope: Option<Scope>,
    pub abbreviations: Abbreviations,
    pub initial: NumberedState,
    /// The names that the starting state has for unknown values.
    pub symbols: BTreeSet<String>,
    /// Every name that the user chose, and the letters that avoid them.
    pub(super) user_names: BTreeSet<String>,
    pub alphabet: Alphabet,
}

impl Vocabulary {
    pub fn new(program: &Statement, variables: Vec<Variable>, initial: NumberedState) -> Vocabulary {
        let mut rank = BTreeMap::new();
        for (index, statement) in program.descendants().enumerate() {
            if !matches!(statement.kind(), StatementKind::Let(..)) {
                for variable in statement.kind().targets() {
                    rank.entry(variable.slot()).or_insert(index);
                }
            }
        }
        let mut in_assignment_order = variables.clone();
        in_assignment_order.sort_by_key(|variable| rank.get(&variable.slot()).copied().unwrap_or(usize::MAX));
        let symbols = symbols(&variables, &initial);
        let mut user_names = names_in(program, &variables);
        user_names.extend(symbols.iter().cloned());
        Vocabulary {
            alphabet: Alphabet::avoiding(user_names.iter().map(String::as_str)),
            abbreviations: Abbreviations::of(program),
            globals: globals(program, &variables, &initial),
            scope: None,
            variables,
            in_assignment_order,
            initial,
            symbols,
            user_names,
        }
    }

    pub fn under(self, scope: Option<Scope>) -> Vocabulary {
        Vocabulary { scope, ..self }
    }

    /// The name that the legend gives the statement, if it has one.
    pub fn name(&self, statement: &Statement) -> Option<Formula> {
        self.abbreviations.name(statement).map(|name| self.alphabet.respell(name))
    }
}

fn globals(program: &Statement, variables: &[Variable], initial: &State) -> Vec<Variable> {
    let is_declaration = |it: &Statement| matches!(it.built_in(), Some(BuiltIn::Var | BuiltIn::Procedure));
    let mut only_local: BTreeSet<usize> = program
        .descendants()
        .filter(|it| is_declaration(it))
        .flat_map(|it| it.kind().targets())
        .map(Variable::slot)
        .collect();
    // Each statement comes with how many of the declared names are around it.
    let (mut pending, mut around) = (vec![(program, 0)], Vec::new());
    while let Some((statement, depth)) = pending.pop().filter(|_| !only_local.is_empty()) {
        around.truncate(depth);
        let read = statement.kind().expressions().flat_map(Expression::free_variables);
        let written = statement.kind().targets().filter(|_| !is_declaration(statement)).cloned();
        for variable in read.chain(written).filter(|it| !around.contains(&it.slot())) {
            only_local.remove(&variable.slot());
        }
        around.extend(statement.kind().targets().filter(|_| is_declaration(statement)).map(Variable::slot));
        pending.extend(statement.kind().parts().map(|part| (part, around.len())));
    }
    variables
        .iter()
        .filter(|it| !only_local.contains(&it.slot()) || initial.get(it).is_some())
        .cloned()
        .collect()
}

fn symbols(variables: &[Variable], initial: &State) -> BTreeSet<String> {
    let mut names = BTreeSet::new();
    for variable in variables {
        if let Some(Value::Number(Number::Symbolic(polynomial))) = initial.get(variable) {
            let powers = polynomial.terms().iter().flat_map(|(monomial, _)| monomial);
            names.extend(powers.map(|(symbol, _)| symbol.to_string()));
        }
    }
    names
}

/// The names of variables, parameters, procedures and exceptions.
fn names_in(program: &Statement, variables: &[Variable]) -> BTreeSet<String> {
    let mut names: BTreeSet<String> = variables.iter().map(|it| it.name().to_owned()).collect();
    for statement in program.descendants() {
        if let StatementKind::Handle(_, exception, _) | StatementKind::Raise(exception) = statement.kind() {
            names.insert(exception.to_string());
        }
        if let [Part::Name(procedure), ..] = statement.kind().form_parts() {
            names.insert(procedure.to_string());
        }
        for part in statement.kind().expressions().flat_map(Expression::descendants) {
            if let ExpressionKind::Function(bound, _) | ExpressionKind::Let(bound, ..) = part.kind() {
                names.insert(bound.name().to_owned());
            }
        }
    }
    names
}
