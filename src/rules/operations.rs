//! What a `where` can ask of the input, the output, the store and the environment of procedures.

use std::rc::Rc;

use super::{Builder, Configuration, Pattern, Sort, Term};
use crate::semantics::{Cause, Fault, NumberedState, Value};
use crate::syntax::Part;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operation {
    /// `(n, s′) = read(s)`
    Read,
    /// `s′ = print(s, 𝒜⟦a⟧s)`
    Print,
    /// `l = new(sto)`, or `(ls, ks) = new(sto, xs, rs)` with a location for each variable
    New,
    /// `sto′ = free(sto, l)`
    Free,
    /// `ws = zeros(rs)`
    Zeros,
    /// `envP′ = upd(D, envV, envP)`
    Update,
    /// `(xs, rs, S, envV′, envP′) = envP(p)`, where a rule names as many of them as it needs
    Find,
}

impl Operation {
    pub const ALL: [Operation; 7] = {
        use Operation::*;
        [Read, Print, New, Free, Zeros, Update, Find]
    };

    /// Finding a procedure has no name, since the environment itself is applied.
    pub fn name(self) -> &'static str {
        ["read", "print", "new", "free", "zeros", "upd", ""][self as usize]
    }

    /// Whether it gives results of these sorts for arguments of those.
    pub(super) fn fits(self, results: &[Sort], arguments: &[Sort]) -> bool {
        use Operation::*;
        use Sort::*;
        match (self, results, arguments) {
            (Read, [Integer, State], [State])
            | (Print, [State], [State, Text | Arithmetic | Integer | Value])
            | (New, [Location], [State])
            | (New, [Locations, Locations], [State, Variables, Variables])
            | (Free, [State], [State, Location] | [State, Locations, Locations])
            | (Zeros, [Values], [Variables])
            | (Update, [EnvP], [Declarations, EnvP] | [Declarations, EnvV, EnvP]) => true,
            (
                Find,
                [Variables, Variables, Statement, rest @ ..] | [Statement, rest @ ..],
                [EnvP, Procedure],
            ) => {
                matches!(rest, [] | [EnvP] | [EnvV, EnvP])
            }
            _ => false,
        }
    }
}

impl<'p> Builder<'_, 'p> {
    /// One term for each of `results`.
    pub(super) fn apply(
        &mut self,
        operation: Operation,
        results: &[Pattern],
        arguments: &[Pattern],
    ) -> Result<Vec<Term<'p>>, Fault> {
        let state = |state| Term::Configuration(Configuration::State(Rc::new(state)));
        Ok(match (operation, arguments) {
            (Operation::Read, [s]) => {
                let mut after = NumberedState::clone(&*self.state(s)?);
                let number = after.streams_mut().read().map_err(|cause| self.fault(cause))?;
                vec![Term::Value(Value::Number(number)), state(after)]
            }
            (Operation::Print, [s, item]) => {
                let item = match self.bound(item) {
                    Some(Term::Part(Part::Text(text))) => text.to_string(),
                    _ => self.value(item)?.to_string(),
                };
                self.fuel.spend(4 * item.len());
                let mut after = NumberedState::clone(&*self.state(s)?);
                after.streams_mut().print(item).map_err(|cause| self.fault(cause))?;
                vec![state(after)]
            }
            (Operation::New, [s, lists @ ..]) => {
                let store = self.state(s)?.surroundings().map(|it| it.store.clone()).unwrap_or_default();
                let mut free = store.free_locations().map(Part::Location);
                if lists.is_empty() {
                    return Ok(free.take(1).map(Term::Part).collect());
                }
                let mut locations = |list| {
                    Ok(Term::Part(Part::List(free.by_ref().take(self.part(list)?.items().len()).collect())))
                };
                lists.iter().map(&mut locations).collect::<Result<_, Fault>>()?
            }
            (Operation::Free, [s, lists @ ..]) => {
                let mut after = NumberedState::clone(&*self.state(s)?);
                after.count_write();
                for list in lists {
                    for location in self.part(list)?.items().iter().filter_map(Part::location) {
                        after.set_location(location, None);
                    }
                }
                vec![state(after)]
            }
            (Operation::Zeros, [list]) => {
                let zero = Part::Expression(Value::ZERO.into_term(self.goal.span()));
                vec![Term::Part(Part::List(vec![zero; self.part(list)?.items().len()].into()))]
            }
            (Operation::Update, [declarations, variables @ .., procedures]) => {
                let Part::List(declarations) = self.part(declarations)? else { return self.ill_sorted() };
                let variables = variables.first().map(|it| self.variable_environment(it)).transpose()?;
                let procedures = self.procedure_environment(procedures)?;
                vec![Term::Procedures(procedures.with(&declarations, variables.unwrap_or_default()))]
            }
            (Operation::Find, [procedures, name]) => self.find(results, procedures, name)?,
            _ => return self.ill_sorted(),
        })
    }

    fn find(
        &mut self,
        results: &[Pattern],
        procedures: &Pattern,
        name: &Pattern,
    ) -> Result<Vec<Term<'p>>, Fault> {
        let (procedures, Part::Name(name)) = (self.procedure_environment(procedures)?, self.part(name)?)
        else {
            return self.ill_sorted();
        };
        let procedure = procedures.find(&name).ok_or_else(|| self.fault(Cause::UnknownProcedure))?;
        // A call that does not fit its procedure is stuck at once, and not only when the results come back.
        let given = match self.goal.statement().map(|it| it.kind().form_parts()) {
            Some([Part::Name(_)]) => Some([0, 0]),
            Some([Part::Name(_), Part::List(arguments), Part::List(targets)]) => {
                Some([arguments.len(), targets.len()])
            }
            _ => None,
        };
        if given.is_some_and(|it| it != [procedure.parameters.len(), procedure.results.len()]) {
            return Err(self.fault(Cause::WrongArguments));
        }
        let term = |(index, letter): (usize, &Pattern)| match letter.sort() {
            Sort::Variables if index == 0 => Term::Part(Part::List(procedure.parameters.clone())),
            Sort::Variables => Term::Part(Part::List(procedure.results.clone())),
            Sort::EnvV => Term::Variables(procedure.environment.variables.clone()),
            Sort::EnvP => Term::Procedures(procedure.environment.procedures.clone()),
            _ => Term::Statement(procedure.body.clone()),
        };
        Ok(results.iter().enumerate().map(term).collect())
    }
}
