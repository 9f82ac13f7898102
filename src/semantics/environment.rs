//! The book's environments: env_V says which location a variable's name means, and env_P which procedure a name does.

use std::rc::Rc;

use crate::syntax::{Part, Statement, Variable};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Environment {
    pub variables: VariableEnvironment,
    pub procedures: ProcedureEnvironment,
}

/// The local variables that are in sight under static scope. Any other name means the global variable.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct VariableEnvironment(Rc<[(Variable, usize)]>);

/// The declarations that are in sight, the latest last.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct ProcedureEnvironment(Rc<[Rc<Declarations>]>);

/// Procedures that see each other, with the variables that were in sight where they were declared.
#[derive(Debug)]
struct Declarations {
    procedures: Rc<[Part]>,
    variables: VariableEnvironment,
}

/// What env_P has for a name.
pub struct Procedure<'e> {
    pub parameters: &'e Rc<[Part]>,
    pub results: &'e Rc<[Part]>,
    pub body: &'e Statement,
    /// That of its declaration, with the procedures declared there, so that it can call itself.
    pub environment: Environment,
}

impl VariableEnvironment {
    pub fn location(&self, variable: &Variable) -> Option<usize> {
        self.0.iter().find(|(own, _)| own == variable).map(|(_, location)| *location)
    }

    /// Oldest first.
    pub fn locals(&self) -> &[(Variable, usize)] {
        &self.0
    }

    /// env_V[x ↦ ℓ]
    pub fn with(&self, variable: &Variable, location: usize) -> VariableEnvironment {
        let others = self.0.iter().filter(|(own, _)| own != variable).cloned();
        VariableEnvironment(others.chain([(variable.clone(), location)]).collect())
    }
}

impl ProcedureEnvironment {
    /// The book's upd_P.
    ///
    /// Under dynamic scope a recursion comes to the same declarations again and again. The earlier ones
    /// are then out of sight and are dropped, so that an environment does not grow with the depth.
    pub fn with(&self, procedures: &Rc<[Part]>, variables: VariableEnvironment) -> ProcedureEnvironment {
        let others = self.0.iter().filter(|it| !Rc::ptr_eq(&it.procedures, procedures)).cloned();
        let latest = Rc::new(Declarations { procedures: procedures.clone(), variables });
        ProcedureEnvironment(others.chain([latest]).collect())
    }

    pub fn find(&self, name: &str) -> Option<Procedure<'_>> {
        let (index, declaration) = self.declarations().find(|(_, it)| name_of(it) == Some(name))?;
        let [_, Part::List(parameters), Part::List(results), Part::Statement(body)] =
            declaration.kind().form_parts()
        else {
            return None;
        };
        let is_latest = index + 1 == self.0.len();
        let procedures = if is_latest { self.clone() } else { ProcedureEnvironment(self.0[..=index].into()) };
        let environment = Environment { variables: self.0[index].variables.clone(), procedures };
        Some(Procedure { parameters, results, body, environment })
    }

    /// At most so many of the names that it has, each once and the oldest first.
    pub fn names(&self, most: usize) -> Vec<&str> {
        let mut names = Vec::new();
        for name in self.declarations().filter_map(|(_, it)| name_of(it)) {
            if names.len() < most && !names.contains(&name) {
                names.push(name);
            }
        }
        names.reverse();
        names
    }

    /// The latest first, each with the index of its group.
    fn declarations(&self) -> impl Iterator<Item = (usize, &Statement)> {
        self.0.iter().enumerate().rev().flat_map(|(index, group)| {
            group.procedures.iter().rev().filter_map(Part::statement).map(move |it| (index, it))
        })
    }
}

impl PartialEq for Declarations {
    fn eq(&self, other: &Declarations) -> bool {
        Rc::ptr_eq(&self.procedures, &other.procedures) && self.variables == other.variables
    }
}

fn name_of(declaration: &Statement) -> Option<&str> {
    if let [Part::Name(name), ..] = declaration.kind().form_parts() { Some(name) } else { None }
}
