//! The environments of a program that has procedures, and its store under static scope.

use super::{Definition, Face, Formula, Mark, Writer, math, variable};
use crate::semantics::{NumberedState, ProcedureEnvironment, Scope, Slot, VariableEnvironment};
use crate::syntax::{Part, Variable};

/// Past so many entries, dots stand for the rest.
const MOST_ENTRIES: usize = 16;

/// The environments that a view has named, by their numbers. The empty ones have number 0.
pub(super) struct NamedEnvironments {
    variables: Vec<VariableEnvironment>,
    procedures: Vec<ProcedureEnvironment>,
    has_any: bool,
}

impl Default for NamedEnvironments {
    fn default() -> Self {
        NamedEnvironments {
            variables: vec![Default::default()],
            procedures: vec![Default::default()],
            has_any: false,
        }
    }
}

impl Writer<'_> {
    pub fn has_store(&self) -> bool {
        self.style.scope == Some(Scope::Static)
    }

    /// `env_V, env_P ⊢`, to stand before a judgement. It is empty if the program has no procedures.
    pub fn turnstile(&mut self, state: &NumberedState) -> Formula {
        let environment = state.environment();
        match self.style.scope {
            None => Formula::default(),
            Some(Scope::Static) => math(
                "$, $ ⊢ ",
                [
                    self.variable_environment(&environment.variables),
                    self.procedure_environment(&environment.procedures),
                ],
            ),
            Some(_) => math("$ ⊢ ", [self.procedure_environment(&environment.procedures)]),
        }
    }

    /// The state that 𝒜 and ℬ are given.
    pub fn visible_state(&mut self, state: &NumberedState) -> Formula {
        let name = self.state(state);
        if !self.has_store() {
            return name;
        }
        math("($ ∘ $)", [name, self.variable_environment(&state.environment().variables)])
    }

    pub fn location(&self, location: usize) -> Formula {
        self.style.indexed("ℓ", location)
    }

    pub(super) fn variable_environment(&mut self, environment: &VariableEnvironment) -> Formula {
        self.environments.has_any = true;
        let number = number_of(environment, &mut self.environments.variables);
        self.style.math(&format!("env_{{\"V\"{number}}}"), [])
    }

    pub(super) fn procedure_environment(&mut self, environment: &ProcedureEnvironment) -> Formula {
        self.environments.has_any = true;
        let number = number_of(environment, &mut self.environments.procedures);
        self.style.math(&format!("env_{{\"P\"{number}}}"), [])
    }

    /// Explains those that have been named, and those that the explanations bring in.
    pub(super) fn environment_definitions(&mut self) -> Vec<Definition> {
        let (mut of_procedures, mut of_variables) = (Vec::new(), Vec::new());
        if !self.environments.has_any {
            return Vec::new();
        }
        while let Some(own) = self.environments.procedures.get(of_procedures.len()).cloned() {
            let entries =
                own.names(MOST_ENTRIES + 1).into_iter().map(|name| self.procedure(name, &own)).collect();
            of_procedures
                .push(Definition { name: self.procedure_environment(&own), value: bracketed(entries) });
        }
        let named = if self.has_store() { self.environments.variables.clone() } else { Vec::new() };
        for own in named {
            let entry = |name: &Variable, location| math("$ ↦ $", [variable(name.name()), location]);
            let value = match own.locals() {
                [] => bracketed(
                    self.vocabulary.globals.iter().map(|it| entry(it, self.global_location(it))).collect(),
                ),
                locals => {
                    let entries =
                        locals.iter().map(|(it, location)| entry(it, self.location(*location))).collect();
                    self.variable_environment(&Default::default()).then(bracketed(entries))
                }
            };
            of_variables.push(Definition { name: self.variable_environment(&own), value });
        }
        [of_variables, of_procedures].concat()
    }

    /// [ℓ_y ↦ 1, ℓ₁ ↦ 5]
    pub(super) fn whole_store(&self, state: &NumberedState) -> Formula {
        bracketed(self.store_entries(state, None, &|_| true).0)
    }

    /// What makes `earlier` into `state`, as in `[ℓ₁ ↦ 5] ∖ ℓ₂`. A write since `version` counts even if it has changed nothing.
    pub(super) fn store_updates(
        &self,
        state: &NumberedState,
        earlier: &NumberedState,
        version: u64,
        mark: Mark,
    ) -> Formula {
        let (entries, freed) = self.store_entries(state, Some(earlier), &|slot| slot.written > version);
        let entries: Vec<_> = entries.into_iter().map(|it| it.marked(mark)).collect();
        let updates = if entries.is_empty() { Formula::default() } else { bracketed(entries) };
        match &freed[..] {
            [] => updates,
            [only] => math("$ ∖ $", [updates, only.clone()]),
            _ => math("$ ∖ {$}", [updates, listed(freed)]),
        }
    }

    /// The locations whose values are new or written, and those that have been freed. Neither list is long.
    fn store_entries(
        &self,
        state: &NumberedState,
        earlier: Option<&NumberedState>,
        is_written: &dyn Fn(&Slot) -> bool,
    ) -> (Vec<Formula>, Vec<Formula>) {
        let (mut entries, mut freed) = (Vec::new(), Vec::new());
        let mut compare = |location: &dyn Fn() -> Formula, now: Option<&Slot>, before: Option<&Slot>| match (
            now,
            now.and_then(|it| it.value.as_ref()),
        ) {
            (Some(slot), Some(value))
                if entries.len() <= MOST_ENTRIES && (is_written(slot) || now != before) =>
            {
                entries.push(math("$ ↦ $", [location(), self.value(value)]));
            }
            (_, None) if freed.len() <= MOST_ENTRIES && before.is_some_and(|it| it.value.is_some()) => {
                freed.push(location())
            }
            _ => {}
        };
        for global in &self.vocabulary.in_assignment_order {
            let before = earlier.map(|it| it.global(global));
            compare(&|| self.global_location(global), Some(&state.global(global)), before.as_ref());
        }
        let [now, before] =
            [Some(state), earlier].map(|it| it.and_then(NumberedState::surroundings).map(|it| &it.store));
        let last = now.iter().chain(&before).map(|it| it.last_location()).max().unwrap_or(0);
        let [mut now, mut before] = [now, before].map(|store| store.into_iter().flat_map(|it| it.locals()));
        for location in 1..=last {
            compare(&|| self.location(location), now.next().flatten(), before.next().flatten());
        }
        (entries, freed)
    }

    fn global_location(&self, global: &Variable) -> Formula {
        self.style.math("ℓ_$", [variable(global.name())])
    }

    /// p ↦ (S, env_V, env_P), with as much as the scope keeps.
    fn procedure(&mut self, name: &str, environment: &ProcedureEnvironment) -> Formula {
        let Some(procedure) = environment.find(name) else { return Formula::default() };
        let mut heading = variable(name);
        if procedure.parameters.len() + procedure.results.len() > 0 {
            let [parameters, results] =
                [procedure.parameters, procedure.results].map(|it| self.part(&Part::List(it.clone())));
            heading.append(math(if results.is_empty() { "($)" } else { "($; $)" }, [parameters, results]));
        }
        let mut kept = vec![self.statement(procedure.body)];
        if self.has_store() {
            kept.push(self.variable_environment(&procedure.environment.variables));
        }
        if self.style.scope == Some(Scope::Dynamic) {
            return math("$ ↦ $", [heading, listed(kept)]);
        }
        kept.push(self.procedure_environment(&procedure.environment.procedures));
        math("$ ↦ ($)", [heading, listed(kept)])
    }

    /// What fills a hole of a form.
    pub(super) fn part(&mut self, part: &Part) -> Formula {
        match part {
            Part::Statement(statement) => self.statement(statement),
            Part::Expression(expression) => self.expression(expression),
            Part::Variable(name) => variable(name.name()),
            Part::Name(name) => variable(name),
            Part::Text(text) => Formula::prose(&format!("“{}”", variable(text))),
            Part::Location(location) => self.location(*location),
            Part::List(items) => {
                listed(items.iter().take(MOST_ENTRIES + 1).map(|it| self.part(it)).collect())
            }
        }
    }
}

fn number_of<T: Clone + PartialEq>(own: &T, named: &mut Vec<T>) -> usize {
    named.iter().position(|it| it == own).unwrap_or_else(|| {
        named.push(own.clone());
        named.len() - 1
    })
}

fn listed(mut entries: Vec<Formula>) -> Formula {
    if entries.len() > MOST_ENTRIES {
        entries.truncate(MOST_ENTRIES);
        entries.push(math("⋯", []));
    }
    Formula::join(entries, ", ")
}

fn bracketed(entries: Vec<Formula>) -> Formula {
    math("[$]", [if entries.is_empty() { Formula::of(" ", Face::Plain) } else { listed(entries) }])
}
