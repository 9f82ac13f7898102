//! The abstract machine AM: ⟨c, e, s⟩ ▷ ⟨c′, e′, s′⟩, for code c, a stack e and a state s.
//!
//! This file is its tuned stepper. It skips ahead in long runs, and tests hold it to `www/rules/machine.rules`.

mod code;
mod compiler;
mod reader;
mod stack;

pub use code::{Code, Instruction, Operation, PLAIN, Written};
pub use compiler::Compiler;
pub use reader::read_code;

use self::stack::EvaluationStack;
use super::stack::Stack;
use super::{Cause, CycleDetector, Fuel, Halt, NumberedState, StepKind, Stepper, StopReason, Value};
use crate::syntax::Span;

#[derive(Clone)]
pub struct Machine<'c> {
    /// The front of the code. The rules put code before code, so the whole is a list of pieces.
    front: &'c [Instruction],
    /// The other pieces, none of them empty. The next is last, and is no `Code` if the front is empty.
    later: Stack<Piece<'c>>,
    stack: EvaluationStack,
    state: NumberedState,
    fuel: Fuel,
}

#[derive(Clone, Copy)]
pub enum Piece<'c> {
    Code(&'c [Instruction]),
    /// `BRANCH(c₂ : LOOP(c₁, c₂), NOOP) : c`, held as `LOOP(c₁, c₂) : c` and c₂.
    Decision(&'c [Instruction], &'c [Instruction]),
    /// The `NOOP` of such a `BRANCH`, for the loop at this place.
    Exit(Span),
}

impl<'c> Machine<'c> {
    pub fn new(code: &'c [Instruction], state: NumberedState) -> Self {
        Machine {
            front: code,
            later: Stack::new(Piece::Code(&[])),
            stack: EvaluationStack::new(),
            state,
            fuel: Fuel::default(),
        }
    }

    /// The code, front first.
    pub fn pieces(&self) -> impl Iterator<Item = Piece<'c>> {
        (!self.front.is_empty())
            .then_some(Piece::Code(self.front))
            .into_iter()
            .chain(self.later.iter().rev().copied())
    }

    /// The top is first.
    pub fn stack(&self) -> impl ExactSizeIterator<Item = Value> {
        self.stack.values()
    }

    /// The instruction of the program that is next, or whose unfolding is.
    pub fn next_instruction(&self) -> Option<&'c Instruction> {
        match self.pieces().next()? {
            Piece::Code(code) | Piece::Decision(code, _) => code.first(),
            Piece::Exit(_) => None,
        }
    }

    /// Carries out `operation`, which `code` has before `rest`, and returns the new front of the code.
    fn execute(
        &mut self,
        operation: &'c Operation,
        code: &'c [Instruction],
        rest: &'c [Instruction],
    ) -> Result<&'c [Instruction], Cause> {
        match operation {
            // ⟨PUSH-n : c, e, s⟩ ▷ ⟨c, n : e, s⟩
            Operation::Push(n) => self.stack.push_number(n),
            // ⟨TRUE : c, e, s⟩ ▷ ⟨c, tt : e, s⟩
            Operation::Truth(truth) => self.stack.push_truth(*truth),
            // ⟨FETCH-x : c, e, s⟩ ▷ ⟨c, (s x) : e, s⟩
            Operation::Fetch(x) => self.stack.fetch(x, &self.state)?,
            // ⟨STORE-x : c, z : e, s⟩ ▷ ⟨c, e, s[x ↦ z]⟩
            Operation::Store(x) => self.stack.store(x, &mut self.state)?,
            // ⟨ADD : c, z₁ : z₂ : e, s⟩ ▷ ⟨c, (z₁ + z₂) : e, s⟩
            Operation::Calculate(operator) => self.stack.calculate(*operator, &mut self.fuel)?,
            // ⟨LE : c, z₁ : z₂ : e, s⟩ ▷ ⟨c, (z₁ ≤ z₂) : e, s⟩
            Operation::Compare(operator) => self.stack.compare(*operator, &mut self.fuel)?,
            // ⟨AND : c, t₁ : t₂ : e, s⟩ ▷ ⟨c, (t₁ ∧ t₂) : e, s⟩
            Operation::And => self.stack.conjoin()?,
            // ⟨NEG : c, t : e, s⟩ ▷ ⟨c, ¬t : e, s⟩
            Operation::Neg => self.stack.negate()?,
            // ⟨NOOP : c, e, s⟩ ▷ ⟨c, e, s⟩
            Operation::Noop => {}
            // ⟨BRANCH(c₁, c₂) : c, t : e, s⟩ ▷ ⟨c₁ : c, e, s⟩ if t = tt, and ⟨c₂ : c, e, s⟩ if t = ff
            Operation::Branch(parts) => {
                let truth = self.stack.pop_truth()?;
                self.put_off(rest);
                return Ok(if truth { &parts[0] } else { &parts[1] });
            }
            // ⟨LOOP(c₁, c₂) : c, e, s⟩ ▷ ⟨c₁ : BRANCH(c₂ : LOOP(c₁, c₂), NOOP) : c, e, s⟩
            Operation::Loop(parts) => {
                self.later.push(Piece::Decision(code, &parts[1]));
                return Ok(&parts[0]);
            }
        }
        Ok(rest)
    }

    /// The rules for `BRANCH` and `NOOP` again, for those that `LOOP` has produced.
    fn decide(&mut self) -> Result<StepKind, Halt> {
        let next = self.later.top_mut().ok_or(Halt::Terminated)?;
        let Piece::Decision(code @ [whole, rest @ ..], body) = *next else {
            self.later.pop();
            self.front = self.or_later(&[]);
            return Ok(StepKind::Plain);
        };
        if self.stack.pop_truth().map_err(|cause| cause.at(whole.span))? {
            *next = Piece::Code(code);
            self.front = self.or_later(body);
            return Ok(StepKind::LoopOrCall);
        }
        self.later.pop();
        self.put_off(rest);
        self.later.push(Piece::Exit(whole.span));
        Ok(StepKind::Plain)
    }

    #[inline(always)]
    fn put_off(&mut self, code: &'c [Instruction]) {
        if !code.is_empty() {
            self.later.push(Piece::Code(code));
        }
    }

    /// `code`, or if that is empty the next piece, should that be plain code.
    #[inline(always)]
    fn or_later(&mut self, code: &'c [Instruction]) -> &'c [Instruction] {
        if code.is_empty()
            && let Some(&Piece::Code(next)) = self.later.top()
        {
            self.later.pop();
            return next;
        }
        code
    }
}

impl Stepper for Machine<'_> {
    fn transition(&mut self) -> Result<StepKind, Halt> {
        if self.front.is_empty() { self.decide() } else { self.step().map(|()| StepKind::Plain) }
    }

    /// The machine takes many short steps, so its loop keeps the front of the code in a local variable.
    #[inline(never)]
    fn take_steps(
        &mut self,
        mut step: u64,
        fuel: u64,
        mut detector: Option<&mut CycleDetector<Self>>,
    ) -> (u64, StopReason) {
        let limit = fuel.saturating_add(step + self.extra_fuel());
        let mut code = self.front;
        while step + self.extra_fuel() < limit {
            if let [first, rest @ ..] = code {
                match self.execute(&first.operation, code, rest) {
                    Ok(next) => code = self.or_later(next),
                    Err(cause) => {
                        self.front = code;
                        return (step, StopReason::Halt(cause.at(first.span).into()));
                    }
                }
                step += 1;
                continue;
            }
            self.front = code;
            let kind = match self.decide() {
                Ok(kind) => kind,
                Err(halt) => return (step, StopReason::Halt(halt)),
            };
            (code, step) = (self.front, step + 1);
            if kind == StepKind::LoopOrCall
                && let Some(detector) = &mut detector
                && let Some(earlier) = detector.check(self, step)
            {
                return (step, StopReason::Cycle { earlier });
            }
        }
        self.front = code;
        (step, StopReason::OutOfFuel)
    }

    fn state(&self) -> &NumberedState {
        &self.state
    }

    fn extra_fuel(&self) -> u64 {
        self.fuel.spent()
    }

    fn loop_head(&self) -> Option<Span> {
        match self.front {
            [Instruction { operation: Operation::Loop(_), span }, ..] => Some(*span),
            _ => None,
        }
    }

    fn has_same_control(&self, other: &Self) -> bool {
        let is_same = |pair| match pair {
            (Piece::Code(a), Piece::Code(b)) | (Piece::Decision(a, _), Piece::Decision(b, _)) => {
                std::ptr::eq(a, b)
            }
            (Piece::Exit(_), Piece::Exit(_)) => true,
            _ => false,
        };
        self.pieces().count() == other.pieces().count()
            && self.pieces().zip(other.pieces()).all(is_same)
            && self.stack.is_same(&other.stack)
    }

    fn next_span(&self) -> Option<Span> {
        match self.pieces().next()? {
            Piece::Exit(span) => Some(span),
            _ => self.next_instruction().map(|instruction| instruction.span),
        }
    }

    fn control_weight(&self) -> usize {
        self.stack.weight()
    }
}
