//! The machine's stack. An operation that does not fit what is on it leaves it as it is.
//!
//! Each has a first case for integers that fit a word, which are changed in place.

use std::mem::forget;

use crate::number::Number::{self, Small};
use crate::semantics::value::{is_ordered, within_a_word};
use crate::semantics::{Cause, State, Value};
use crate::syntax::{Operator, Variable};

/// The top is last.
#[derive(Clone, Default)]
pub struct Stack(Vec<Value>);

impl Stack {
    pub fn values(&self) -> &[Value] {
        &self.0
    }

    #[inline(always)]
    pub fn push_number(&mut self, number: &Number) {
        match *number {
            Small(n) => self.0.push(Value::Number(Small(n))),
            _ => self.push_large(number),
        }
    }

    #[inline(always)]
    pub fn push_truth(&mut self, truth: bool) {
        self.0.push(Value::Truth(truth));
    }

    #[inline(always)]
    pub fn fetch(&mut self, variable: &Variable, state: &State) -> Result<(), Cause> {
        match state.get(variable) {
            Some(&Value::Number(Small(n))) => self.0.push(Value::Number(Small(n))),
            _ => self.push_copy(state.read(variable)?),
        }
        Ok(())
    }

    #[inline(always)]
    pub fn store(&mut self, variable: &Variable, state: &mut State) -> Result<(), Cause> {
        match self.0.last().ok_or(Cause::ShortStack)? {
            &Value::Number(Small(z)) => {
                state.write_small(variable, z);
                self.pop_plain();
            }
            Value::Number(_) => self.store_large(variable, state),
            _ => return Err(Cause::TruthForNumber),
        }
        Ok(())
    }

    #[inline(always)]
    pub fn calculate(&mut self, operator: Operator, state: &State) -> Result<(), Cause> {
        if let [.., Value::Number(Small(z2)), Value::Number(Small(z1))] = &mut self.0[..]
            && let Some(result) = within_a_word(operator, *z1, *z2)
        {
            *z2 = result;
            self.pop_plain();
            return Ok(());
        }
        self.operate(operator, state)
    }

    #[inline(always)]
    pub fn compare(&mut self, operator: Operator, state: &State) -> Result<(), Cause> {
        let [.., Value::Number(Small(z2)), Value::Number(Small(z1))] = self.0[..] else {
            return self.operate(operator, state);
        };
        self.pop_plain();
        self.pop_plain();
        self.push_truth(is_ordered(operator, z1.cmp(&z2)));
        Ok(())
    }

    #[inline(always)]
    pub fn conjoin(&mut self) -> Result<(), Cause> {
        match &mut self.0[..] {
            [.., Value::Truth(t2), Value::Truth(t1)] => *t2 &= *t1,
            [.., _, _] => return Err(Cause::NotATruthValue),
            _ => return Err(Cause::ShortStack),
        }
        self.pop_plain();
        Ok(())
    }

    #[inline(always)]
    pub fn negate(&mut self) -> Result<(), Cause> {
        match self.0.last_mut().ok_or(Cause::ShortStack)? {
            Value::Truth(t) => *t = !*t,
            _ => return Err(Cause::NotATruthValue),
        }
        Ok(())
    }

    #[inline(always)]
    pub fn pop_truth(&mut self) -> Result<bool, Cause> {
        let truth = self.0.last().ok_or(Cause::ShortStack)?.truth()?;
        self.pop_plain();
        Ok(truth)
    }

    #[inline(never)]
    fn operate(&mut self, operator: Operator, state: &State) -> Result<(), Cause> {
        let [.., z2, z1] = &mut self.0[..] else { return Err(Cause::ShortStack) };
        *z2 = z1.operate(operator, z2, state)?;
        self.0.pop();
        Ok(())
    }

    #[inline(never)]
    fn store_large(&mut self, variable: &Variable, state: &mut State) {
        self.0.pop().into_iter().for_each(|z| state.write(variable, z));
    }

    #[inline(never)]
    fn push_large(&mut self, number: &Number) {
        self.0.push(Value::Number(number.clone()));
    }

    #[inline(never)]
    fn push_copy(&mut self, value: &Value) {
        self.0.push(value.clone());
    }

    /// For a word or a truth value, which own no memory. That saves a call to drop them.
    #[inline(always)]
    fn pop_plain(&mut self) {
        forget(self.0.pop());
    }
}
