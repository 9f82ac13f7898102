//! Big-step rules for expressions: (E, m) ⇓ V.

use super::{BigStep, Task};
use crate::semantics::{Cause, Fault, StepKind, Strategy, Value, function};
use crate::syntax::{Expression, ExpressionKind, Operator, Statement};

/// The most goals that may be open at a call. Only a recursion that never returns gets near it.
const MAX_OPEN_GOALS: usize = function::MAX_TERM_SIZE;

impl<'p> BigStep<'p> {
    /// Sets a statement's own expression as the first premise of its rule.
    pub(super) fn evaluate_first(&mut self, own: &Expression, statement: &'p Statement) {
        self.terms.push(own.clone());
        self.premises(Task::Evaluate, Task::UseValue(statement));
    }

    /// Uses a rule on the next goal, which is about an expression.
    pub(super) fn evaluate(&mut self) -> Result<(), Fault> {
        let Some(expression) = &self.terms.last().cloned() else { return Ok(()) };
        let here = |cause: Cause| cause.at(expression.span());
        self.fuel.spend(2);
        match expression.kind() {
            // (N, m) ⇓ N    (true, m) ⇓ true    (fun x -> E, m) ⇓ fun x -> E
            ExpressionKind::Number(number) => self.give(0, Value::Number(number.clone())),
            ExpressionKind::Truth(truth) => self.give(0, Value::Truth(*truth)),
            ExpressionKind::Function(..) => self.give(0, Value::Function(expression.clone())),
            // (x, m) ⇓ m(x)
            ExpressionKind::Variable(x) => self.give(0, self.state.read(x).map_err(here)?.clone()),
            //     (E[E′/x], m) ⇓ V
            // ────────────────────────  by name
            // (let x = E′ in E, m) ⇓ V
            ExpressionKind::Let(x, bound, body) if self.strategy == Strategy::Name => {
                let body = function::bind(x, bound, body, &mut self.fuel).map_err(here)?;
                self.go_on_with(0, body);
            }
            // The first premise of every other rule is about the first part.
            ExpressionKind::Negate(first)
            | ExpressionKind::Not(first)
            | ExpressionKind::Factorial(first)
            | ExpressionKind::Binary(_, first, _)
            | ExpressionKind::Let(_, first, _) => self.then_combine(first, 1),
        }
        Ok(())
    }

    /// The next goal must be about an expression.
    pub(super) fn kind_of_expression_step(&self) -> StepKind {
        match self.terms.last().map(Expression::kind) {
            Some(ExpressionKind::Binary(Operator::Apply, ..)) => StepKind::LoopOrCall,
            _ => StepKind::Plain,
        }
    }

    /// Goes on with the rule for `expression`, `done` of whose parts have their values.
    pub(super) fn combine(&mut self, expression: &Expression, done: usize) -> Result<(), Cause> {
        let values = self.values.len().checked_sub(done).map_or(&[][..], |start| &self.values[start..]);
        let term = |value: &Value| value.clone().into_term(expression.span());
        match (expression.kind(), values) {
            (ExpressionKind::Negate(_), [v]) => {
                let value = v.negate(&mut self.fuel)?;
                self.give(1, value);
            }
            (ExpressionKind::Not(_), [v]) => self.give(1, Value::Truth(!v.truth()?)),
            //    (B, m) ⇓ false       (B, m) ⇓ true    (B′, m) ⇓ V
            // ───────────────────    ─────────────────────────────    and ∨ the other way round
            // (B ∧ B′, m) ⇓ false          (B ∧ B′, m) ⇓ V
            (ExpressionKind::Binary(operator, _, right), [v]) if operator.is_connective() => {
                match v.truth()? == (*operator == Operator::Or) {
                    true => self.give(1, v.clone()),
                    false => self.go_on_with(1, right.clone()),
                }
            }
            // (E, m) ⇓ fun x -> E₀    (E′, m) ⇓ V    (E₀[V/x], m) ⇓ U
            // ───────────────────────────────────────────────────────  by value; by name, E′ stands for V
            //                      (E E′, m) ⇓ U
            (ExpressionKind::Binary(Operator::Apply, _, argument), [f])
                if self.strategy == Strategy::Name || !matches!(f, Value::Function(_)) =>
            {
                self.call(1, &term(f), argument)?;
            }
            (ExpressionKind::Binary(Operator::Apply, ..), [f, v]) => self.call(2, &term(f), &term(v))?,
            // (E, m) ⇓ U    (E′, m) ⇓ V    U op V = N
            // ───────────────────────────────────────
            //            (E op E′, m) ⇓ N
            (ExpressionKind::Binary(_, _, right), [_]) => self.then_combine(right, 2),
            (ExpressionKind::Binary(operator, ..), [u, v]) => {
                let value = u.operate(*operator, v, &mut self.fuel)?;
                self.give(2, value);
            }
            // (E′, m) ⇓ V    (E[V/x], m) ⇓ U
            // ──────────────────────────────  by value
            //    (let x = E′ in E, m) ⇓ U
            (ExpressionKind::Let(x, _, body), [v]) => {
                let body = function::bind(x, &term(v), body, &mut self.fuel)?;
                self.go_on_with(1, body);
            }
            _ => return Err(Cause::ShortStack),
        }
        Ok(())
    }

    /// Goes on with the function's body, having used the results of `used` premises.
    fn call(&mut self, used: usize, function: &Expression, argument: &Expression) -> Result<(), Cause> {
        if self.goals.count() > MAX_OPEN_GOALS {
            return Err(Cause::TermTooLarge);
        }
        let body = function::call(function, argument, &mut self.fuel)?;
        self.go_on_with(used, body);
        Ok(())
    }

    fn then_combine(&mut self, part: &Expression, done: usize) {
        self.terms.push(part.clone());
        self.premises(Task::Evaluate, Task::Combine(done));
    }

    /// Concludes with `value`, having used the results of `used` premises.
    fn give(&mut self, used: usize, value: Value) {
        self.values.truncate(self.values.len() - used);
        self.values.push(value);
        self.terms.pop();
        self.conclude();
    }

    /// Takes the value of `term` for the goal's, having used the results of `used` premises.
    fn go_on_with(&mut self, used: usize, term: Expression) {
        self.values.truncate(self.values.len() - used);
        self.terms.pop();
        self.terms.push(term);
        self.last_premise(Task::Evaluate);
    }
}
