//! The machine's stack. An operation that does not fit what is on it leaves it as it is.
//!
//! Each has a first case for integers that fit a word, which are changed in place.

use self::Entry::{Large, Truth, Word};
use crate::number::Number::{self, Small};
use crate::semantics::stack::Stack;
use crate::semantics::{Cause, Fuel, NumberedState, State, Value, words};
use crate::syntax::{Operator, Variable};

#[derive(Clone)]
pub struct EvaluationStack {
    entries: Stack<Entry>,
    /// The value of each `Large` entry. They are kept apart so that entries are `Copy`.
    large: Vec<Value>,
}

#[derive(Clone, Copy, PartialEq)]
enum Entry {
    Word(i64),
    Truth(bool),
    /// With its index in `large`.
    Large(usize),
}

impl EvaluationStack {
    pub fn new() -> EvaluationStack {
        EvaluationStack { entries: Stack::new(Word(0)), large: Vec::new() }
    }

    /// The top is first.
    pub fn values(&self) -> impl ExactSizeIterator<Item = Value> {
        self.entries.iter().rev().map(|entry| self.value_of(*entry))
    }

    pub fn is_same(&self, other: &EvaluationStack) -> bool {
        *self.entries == *other.entries && self.large == other.large
    }

    /// Roughly the memory that it takes, in bytes.
    pub fn weight(&self) -> usize {
        let large = self.large.iter().map(|value| size_of::<Value>() + value.weight());
        large.fold(size_of_val(&self.entries[..]), usize::saturating_add)
    }

    pub fn push_number(&mut self, number: &Number) {
        match *number {
            Small(n) => self.entries.push(Word(n)),
            _ => self.push(Value::Number(number.clone())),
        }
    }

    pub fn push_truth(&mut self, truth: bool) {
        self.entries.push(Truth(truth));
    }

    pub fn fetch(&mut self, variable: &Variable, state: &State) -> Result<(), Cause> {
        match state.word_in(variable.slot()) {
            Some(n) => self.entries.push(Word(n)),
            None => self.fetch_any(variable, state)?,
        }
        Ok(())
    }

    pub fn store(&mut self, variable: &Variable, state: &mut NumberedState) -> Result<(), Cause> {
        let Some(&Word(z)) = self.entries.top() else { return self.store_any(variable, state) };
        self.entries.pop();
        state.write_word(variable, z);
        Ok(())
    }

    pub fn calculate(&mut self, operator: Operator, fuel: &mut Fuel) -> Result<(), Cause> {
        if let Some([Word(z2), Word(z1)]) = self.entries.top_two()
            && let Some(result) = words::calculate(operator, z1, z2)
        {
            self.replace_top_two(Word(result));
            return Ok(());
        }
        self.operate(operator, fuel)
    }

    pub fn compare(&mut self, operator: Operator, fuel: &mut Fuel) -> Result<(), Cause> {
        if let Some([Word(z2), Word(z1)]) = self.entries.top_two() {
            self.replace_top_two(Truth(operator.holds_of(z1, z2)));
            return Ok(());
        }
        self.operate(operator, fuel)
    }

    pub fn conjoin(&mut self) -> Result<(), Cause> {
        match self.entries.top_two() {
            Some([Truth(t2), Truth(t1)]) => self.replace_top_two(Truth(t1 && t2)),
            Some(_) => return Err(Cause::NotATruthValue),
            None => return Err(Cause::ShortStack),
        }
        Ok(())
    }

    pub fn negate(&mut self) -> Result<(), Cause> {
        let truth = self.top_truth()?;
        *truth = !*truth;
        Ok(())
    }

    #[inline(always)]
    pub fn pop_truth(&mut self) -> Result<bool, Cause> {
        let truth = *self.top_truth()?;
        self.entries.pop();
        Ok(truth)
    }

    #[inline(always)]
    fn replace_top_two(&mut self, entry: Entry) {
        self.entries.pop();
        if let Some(top) = self.entries.top_mut() {
            *top = entry;
        }
    }

    #[inline(always)]
    fn top_truth(&mut self) -> Result<&mut bool, Cause> {
        match self.entries.top_mut() {
            Some(Truth(truth)) => Ok(truth),
            Some(_) => Err(Cause::NotATruthValue),
            None => Err(Cause::ShortStack),
        }
    }

    fn fetch_any(&mut self, variable: &Variable, state: &State) -> Result<(), Cause> {
        state.read(variable).map(|value| self.push(value.clone()))
    }

    fn store_any(&mut self, variable: &Variable, state: &mut NumberedState) -> Result<(), Cause> {
        let top = self.values().next().ok_or(Cause::ShortStack)?;
        let Value::Number(_) = top else { return Err(Cause::TruthForNumber) };
        self.pop();
        state.write(variable, top);
        Ok(())
    }

    fn operate(&mut self, operator: Operator, fuel: &mut Fuel) -> Result<(), Cause> {
        let [.., z2, z1] = *self.entries else { return Err(Cause::ShortStack) };
        let result = self.value_of(z1).operate(operator, &self.value_of(z2), fuel)?;
        self.pop();
        self.pop();
        self.push(result);
        Ok(())
    }

    fn push(&mut self, value: Value) {
        self.entries.push(match value {
            Value::Number(Small(n)) => Word(n),
            Value::Truth(truth) => Truth(truth),
            _ => {
                self.large.push(value);
                Large(self.large.len() - 1)
            }
        });
    }

    fn pop(&mut self) {
        if let Some(Large(_)) = self.entries.top() {
            self.large.pop();
        }
        self.entries.pop();
    }

    fn value_of(&self, entry: Entry) -> Value {
        match entry {
            Word(n) => Value::Number(Small(n)),
            Truth(truth) => Value::Truth(truth),
            Large(index) => self.large[index].clone(),
        }
    }
}
