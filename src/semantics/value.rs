//! What expressions evaluate to, and the operators on such values.

use std::cmp::Ordering;

use super::{Cause, Fuel, words};
use crate::number::Number::{self, Small};
use crate::number::NumberError;
use crate::syntax::{Expression, ExpressionKind, Operator, Span};

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Number(Number),
    /// Never stored in a variable.
    Truth(bool),
    /// A term of the form `fun x -> e`.
    Function(Expression),
}

impl Value {
    pub const ZERO: Value = Value::Number(Small(0));

    /// The value that a term is, if no rule can take it further.
    pub fn of_term(term: &Expression) -> Option<Value> {
        match term.kind() {
            ExpressionKind::Number(number) => Some(Value::Number(number.clone())),
            ExpressionKind::Truth(truth) => Some(Value::Truth(*truth)),
            ExpressionKind::Function(..) => Some(Value::Function(term.clone())),
            _ => None,
        }
    }

    /// The value as a term that stands at `span`.
    pub fn into_term(self, span: Span) -> Expression {
        match self {
            Value::Number(number) => Expression::new(ExpressionKind::Number(number), span),
            Value::Truth(truth) => Expression::new(ExpressionKind::Truth(truth), span),
            Value::Function(function) => function,
        }
    }

    /// Roughly the memory that it takes beyond its own cell, in bytes.
    pub fn weight(&self) -> usize {
        match self {
            Value::Number(number) => number.words() * 8,
            Value::Truth(_) => 0,
            Value::Function(function) => function.size() * 64,
        }
    }

    pub fn truth(&self) -> Result<bool, Cause> {
        match self {
            Value::Truth(truth) => Ok(*truth),
            _ => Err(Cause::NotATruthValue),
        }
    }

    /// `self op right`, for an arithmetic operator. Only large numbers cost fuel.
    pub fn calculate(&self, operator: Operator, right: &Value, fuel: &mut Fuel) -> Result<Value, Cause> {
        if let (&Value::Number(Small(a)), &Value::Number(Small(b))) = (self, right)
            && let Some(result) = words::calculate(operator, a, b)
        {
            return Ok(Value::Number(Small(result)));
        }
        self.calculate_exactly(operator, right, fuel)
    }

    /// `self op right`, for a comparison.
    pub fn compare(&self, operator: Operator, right: &Value, fuel: &mut Fuel) -> Result<bool, Cause> {
        let order = match (self, right) {
            (Value::Number(Small(a)), Value::Number(Small(b))) => a.cmp(b),
            _ => self.order_exactly(right, fuel)?,
        };
        Ok(operator.holds_of(order as i64, 0))
    }

    /// `self op right`, for an arithmetic operator or a comparison.
    pub fn operate(&self, operator: Operator, right: &Value, fuel: &mut Fuel) -> Result<Value, Cause> {
        match operator.is_comparison() {
            true => self.compare(operator, right, fuel).map(Value::Truth),
            false => self.calculate(operator, right, fuel),
        }
    }

    pub fn negate(&self, fuel: &mut Fuel) -> Result<Value, Cause> {
        Value::ZERO.calculate(Operator::Subtract, self, fuel)
    }

    pub fn factorial(&self, fuel: &mut Fuel) -> Result<Value, Cause> {
        Value::built_by_products(self.number()?.factorial(), fuel)
    }

    fn calculate_exactly(&self, operator: Operator, right: &Value, fuel: &mut Fuel) -> Result<Value, Cause> {
        let (a, b) = (self.number()?, right.number()?);
        let (linear, quadratic) = (a.words() + b.words(), a.words() * b.words());
        let (result, cost) = match operator {
            Operator::Add => (a.add(b), linear),
            Operator::Subtract => (a.subtract(b), linear),
            Operator::Multiply => (a.multiply(b), linear + quadratic / 8),
            Operator::Divide => (a.divide(b), linear + quadratic / 8),
            Operator::Remainder => (a.remainder(b), linear + quadratic / 8),
            Operator::Power => return Value::built_by_products(a.power(b), fuel),
            _ => return Err(Cause::NotANumber),
        };
        fuel.spend(8 + cost / 4);
        Ok(Value::Number(result?))
    }

    fn built_by_products(result: Result<Number, NumberError>, fuel: &mut Fuel) -> Result<Value, Cause> {
        let result = result?;
        fuel.spend(8 + 64 * result.words());
        Ok(Value::Number(result))
    }

    fn order_exactly(&self, right: &Value, fuel: &mut Fuel) -> Result<Ordering, Cause> {
        let (a, b) = (self.number()?, right.number()?);
        fuel.spend(1 + a.words().min(b.words()) / 8);
        Ok(a.compare(b)?)
    }

    fn number(&self) -> Result<&Number, Cause> {
        match self {
            Value::Number(number) => Ok(number),
            Value::Truth(_) => Err(Cause::TruthForNumber),
            Value::Function(_) => Err(Cause::NotANumber),
        }
    }
}

impl std::fmt::Display for Value {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        self.clone().into_term(Span::default()).fmt(out)
    }
}
