//! Builds the states, environments and lists that a rule's patterns stand for.

use std::rc::Rc;

use super::building::Built;
use super::{Arrow, Builder, Pattern, Shape, Sort, Term};
use crate::semantics::expression::evaluate;
use crate::semantics::{Cause, NumberedState, ProcedureEnvironment, Slot, Value, VariableEnvironment};
use crate::syntax::Part;

impl Builder<'_, '_> {
    pub fn state(&mut self, pattern: &Pattern) -> Built<Rc<NumberedState>> {
        match (&pattern.shape, &pattern.parts[..]) {
            (Shape::Update, _) => Ok(Rc::new(self.updated(pattern)?.0)),
            (Shape::Within, [s, variables @ .., procedures]) => {
                let mut state = self.state(s)?;
                let mut environment = state.environment();
                if let [variables] = variables {
                    environment.variables = self.variable_environment(variables)?;
                }
                environment.procedures = self.procedure_environment(procedures)?;
                if environment != state.environment() {
                    Rc::make_mut(&mut state).enter(environment);
                }
                Ok(state)
            }
            _ if let Some(Term::Configuration(bound)) = self.bound(pattern) => Ok(bound.state().clone()),
            _ => self.ill_sorted(),
        }
    }

    /// A list, a name, a text or a location. A value, or a variable, is given as it stands in a statement.
    pub(super) fn part(&mut self, pattern: &Pattern) -> Built<Part> {
        let span = self.goal.span();
        match (&pattern.shape, &pattern.parts[..]) {
            _ if let Some(Term::Part(bound)) = self.bound(pattern) => Ok(bound.clone()),
            _ if let Some(Term::Variable(bound)) = self.bound(pattern) => Ok(Part::Variable(bound.clone())),
            (Shape::Meaning, [list, s]) | (Shape::Lookup, [s, list]) if list.sort().is_list() => {
                let (list, state, mut values) = (self.part(list)?, self.state(s)?, Vec::new());
                for item in list.items() {
                    values.push(Part::Expression(self.value_of(item, &state)?.into_term(span)));
                }
                Ok(Part::List(values.into()))
            }
            _ => Ok(Part::Expression(self.value(pattern)?.into_term(span))),
        }
    }

    pub(super) fn variable_environment(&mut self, pattern: &Pattern) -> Built<VariableEnvironment> {
        let [outer, variables, locations] = &pattern.parts[..] else {
            let Some(Term::Variables(bound)) = self.bound(pattern) else { return self.ill_sorted() };
            return Ok(bound.clone());
        };
        let mut environment = self.variable_environment(outer)?;
        for (variable, location) in self.pairs(variables, locations)? {
            if let (Part::Variable(variable), Part::Location(location)) = (variable, location) {
                environment = environment.with(&variable, location);
            }
        }
        Ok(environment)
    }

    pub(super) fn procedure_environment(&self, pattern: &Pattern) -> Built<ProcedureEnvironment> {
        let Some(Term::Procedures(bound)) = self.bound(pattern) else { return self.ill_sorted() };
        Ok(bound.clone())
    }

    /// A chain of updates counts as one write. The flag says whether it has been counted.
    fn updated(&mut self, pattern: &Pattern) -> Built<(NumberedState, bool)> {
        let (Shape::Update, [s, target, term]) = (&pattern.shape, &pattern.parts[..]) else {
            let state = NumberedState::clone(&*self.state(pattern)?);
            self.fuel.spend(state.weight() / 256);
            return Ok((state, false));
        };
        let (mut state, mut is_counted) = self.updated(s)?;
        // s′[x ↦ s(x)] gives x back what it had, even if that was no value.
        let restores =
            term.shape == Shape::Lookup && term.parts[1] == *target && target.sort() != Sort::Locations;
        // A small step that enters or leaves a scope writes nothing, so its state gets no new number.
        let is_write = self.arrow != Arrow::Small || !(restores || self.is_premise);
        let mut write = |target: &Part, mut slot: Slot| {
            if is_write {
                if !std::mem::replace(&mut is_counted, true) {
                    state.count_write();
                }
                slot.written = state.version();
            }
            match target {
                Part::Variable(variable) => drop(state.exchange(variable, slot)),
                Part::Location(location) => state.set_location(*location, Some(slot)),
                _ => {}
            }
        };
        if restores {
            let outer = self.state(&term.parts[0])?;
            for item in self.part(target)?.items() {
                write(item, item.variable().map(|it| outer.slot(it)).unwrap_or_default());
            }
        } else if term.sort() == Sort::Values {
            for (item, value) in self.pairs(target, term)? {
                write(&item, Slot { value: value.expression().and_then(Value::of_term), written: 0 });
            }
        } else {
            let value = self.value(term)?;
            self.part(target)?.items().iter().for_each(|item| write(item, Slot::holding(value.clone())));
        }
        Ok((state, is_counted))
    }

    fn pairs(&mut self, one: &Pattern, other: &Pattern) -> Built<Vec<(Part, Part)>> {
        let (one, other) = (self.part(one)?, self.part(other)?);
        if one.items().len() != other.items().len() {
            return Err(self.fault(Cause::NoRule));
        }
        Ok(one.items().iter().cloned().zip(other.items().iter().cloned()).collect())
    }

    fn value_of(&mut self, item: &Part, state: &NumberedState) -> Built<Value> {
        let value = match item {
            Part::Expression(expression) => return evaluate(expression, state, self.fuel),
            Part::Variable(variable) => state.read(variable).cloned(),
            Part::Location(location) => {
                state.at_location(*location).and_then(|it| it.value.clone()).ok_or(Cause::NoRule)
            }
            _ => return self.ill_sorted(),
        };
        value.map_err(|cause| self.fault(cause))
    }
}
