//! The side conditions of a rule, with the values that they had in one use of it.

use std::rc::Rc;

use crate::notation::{Calculation, Face, Formula, Writer, math, typeset};
use crate::rules::{Bindings, Builder, Condition, Configuration, Pattern, Rule, Shape, Sort};
use crate::semantics::{Fuel, NumberedState, Value};
use crate::syntax::{Expression, ExpressionKind, Operator};

/// One use of a rule. Letters that a premise gives values to may still be unbound.
pub struct Instance<'i, 'p> {
    pub rule: &'p Rule,
    pub bindings: &'i Bindings<'p>,
    pub goal: &'i Configuration<'p>,
}

impl<'p> Instance<'_, 'p> {
    /// The rule's first 𝒜⟦a⟧s or ℬ⟦b⟧s, worked out.
    pub fn calculation(&self, writer: &mut Writer) -> Option<Calculation> {
        let [phrase, state] = &self
            .rule
            .patterns()
            .find(|it| it.shape == Shape::Meaning && it.sort() != Sort::Values)?
            .parts[..]
        else {
            return None;
        };
        let (expression, state) = (
            self.build(phrase, |it, pattern| it.expression(pattern))?,
            self.build(state, |it, pattern| it.state(pattern))?,
        );
        let name = writer.visible_state(&state);
        Some(writer.calculation(&expression, &state, &name))
    }

    /// Its tests and comparisons, as in `if ℬ⟦x = 1⟧s₁ = ff`. Empty if it has none.
    pub fn tests(&self, writer: &mut Writer) -> Formula {
        let is_test = |it: &&Condition| matches!(it, Condition::Test(..) | Condition::Holds(_));
        let tests: Vec<_> =
            self.rule.conditions.iter().filter(is_test).filter_map(|it| self.test(it, writer)).collect();
        let words = std::iter::once("if ").chain(std::iter::repeat(" and "));
        words
            .zip(tests)
            .fold(Formula::default(), |all, (word, test)| all.then(Formula::prose(word)).then(test))
    }

    /// What a `where` has worked out with an operator, as in `3 + 4 = 7`.
    pub fn operation(&self, writer: &mut Writer) -> Option<Formula> {
        self.rule.conditions.iter().find_map(|condition| {
            let Condition::Defines([letter, term]) = condition else { return None };
            let (operation, result) =
                (self.with_values(term)?, self.build(letter, |it, pattern| it.value(pattern))?);
            let template = if term.is_test() { "($) = $" } else { "$ = $" };
            Some(math(template, [writer.expression(&operation), writer.value(&result)]))
        })
    }

    /// A test or a comparison as the rule asks for it, whether or not it is true.
    pub fn test(&self, condition: &Condition, writer: &mut Writer) -> Option<Formula> {
        match condition {
            Condition::Test(_, truth) => {
                let (test, state) = self.tested_in(condition)?;
                let state = writer.visible_state(&state);
                Some(math("$ = $", [writer.meaning(&test, state), writer.value(&Value::Truth(*truth))]))
            }
            Condition::Holds(comparison) => Some(writer.expression(&self.with_values(comparison)?)),
            _ => None,
        }
    }

    /// A comparison with what its letters stand for, as in `𝒜⟦x + 1⟧s₁ > 0`. `None` if a side is more than such a term.
    pub(super) fn comparison(&self, comparison: &Pattern, writer: &mut Writer) -> Option<Formula> {
        let (Shape::Binary(operator), [left, right]) = (&comparison.shape, &comparison.parts[..]) else {
            return None;
        };
        let mut side = |term: &Pattern| match (&term.shape, &term.parts[..]) {
            (Shape::Constant(constant), _) => Some(writer.value(constant)),
            (Shape::Meaning, [a, s]) | (Shape::Lookup, [s, a]) => {
                let state = self.build(s, |it, pattern| it.state(pattern))?;
                let (state, a) =
                    (writer.visible_state(&state), self.build(a, |it, pattern| it.expression(pattern))?);
                Some(match term.shape {
                    Shape::Meaning => writer.meaning(&a, state),
                    _ => math("$($)", [state, writer.expression(&a)]),
                })
            }
            _ => None,
        };
        Some(math(
            "$ $ $",
            [side(left)?, Formula::of(&typeset(operator.symbol()), Face::Plain), side(right)?],
        ))
    }

    /// The b of `ℬ⟦b⟧s = tt`, or the a of `a is not a value`.
    pub fn tested(&self, condition: &Condition) -> Option<Expression> {
        match condition {
            Condition::Test(meaning, _) => {
                self.build(meaning.parts.first()?, |it, pattern| it.expression(pattern))
            }
            Condition::IsNoValue(a) => self.build(a, |it, pattern| it.expression(pattern)),
            _ => None,
        }
    }

    /// The b and the s of `ℬ⟦b⟧s = tt`.
    pub fn tested_in(&self, condition: &Condition) -> Option<(Expression, Rc<NumberedState>)> {
        let Condition::Test(meaning, _) = condition else { return None };
        Some((self.tested(condition)?, self.build(&meaning.parts[1], |it, pattern| it.state(pattern))?))
    }

    /// A binary operation, with values for its operands.
    fn with_values(&self, operation: &Pattern) -> Option<Expression> {
        let operator: Operator = match (&operation.shape, &operation.parts[..]) {
            (Shape::Binary(operator), _) => *operator,
            (Shape::AnyBinary, [_, op, _]) => self.build(op, |builder, op| builder.operator(op))?,
            _ => return None,
        };
        let operand =
            |pattern| Some(self.build(pattern, |it, pattern| it.value(pattern))?.into_term(self.goal.span()));
        let kind = ExpressionKind::Binary(
            operator,
            operand(operation.parts.first()?)?,
            operand(operation.parts.last()?)?,
        );
        Some(Expression::new(kind, self.goal.span()))
    }

    /// `None` if a letter has no value yet, or the pattern has none.
    fn build<T, E>(
        &self,
        pattern: &Pattern,
        build: impl for<'b> FnOnce(&mut Builder<'b, 'p>, &Pattern) -> Result<T, E>,
    ) -> Option<T> {
        if pattern.descendants().filter_map(Pattern::slot).any(|slot| self.bindings[slot].is_none()) {
            return None;
        }
        let (Instance { rule, bindings, goal }, fuel) = (self, &mut Fuel::default());
        build(&mut Builder { bindings, goal, arrow: rule.conclusion.arrow, is_premise: false, fuel }, pattern)
            .ok()
    }
}
