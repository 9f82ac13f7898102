//! The abstract machine AM: ⟨c, e, s⟩ ▷ ⟨c′, e′, s′⟩, for code c, a stack e and a state s.

mod code;
mod compiler;
mod reader;

pub use code::{Code, Instruction, Operation, Written};
pub use compiler::Compiler;
pub use reader::read_code;

use super::{Cause, Halt, State, Stepper, Value};
use crate::syntax::Span;

#[derive(Clone)]
pub struct Machine<'c> {
    /// The front of the code. The rules put code before code, so the whole is a list of pieces.
    front: Piece<'c>,
    /// The other pieces. The next is last.
    later: Vec<Piece<'c>>,
    /// The top is last.
    stack: Vec<Value>,
    state: State,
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
    pub fn new(code: &'c [Instruction], state: State) -> Self {
        Machine { front: Piece::Code(code), later: Vec::new(), stack: Vec::new(), state }
    }

    /// The code, front first.
    pub fn pieces(&self) -> impl Iterator<Item = Piece<'c>> {
        std::iter::once(self.front).chain(self.later.iter().rev().copied())
    }

    /// The top is last.
    pub fn stack(&self) -> &[Value] {
        &self.stack
    }

    /// The instruction of the program that is next, or whose unfolding is.
    pub fn next_instruction(&self) -> Option<&'c Instruction> {
        match self.front {
            Piece::Code(code) | Piece::Decision(code, _) => code.first(),
            Piece::Exit(_) => None,
        }
    }

    /// The mnemonic of the next instruction, and for `BRANCH` which of its two rules applies.
    pub fn next_rule(&self) -> &'static str {
        match (self.front, self.stack.last()) {
            (Piece::Exit(_), _) => "NOOP",
            (Piece::Code([first, ..]), _) if !matches!(first.operation, Operation::Branch(_)) => {
                first.operation.mnemonic()
            }
            (_, Some(Value::Truth(true))) => "BRANCH^{tt}",
            _ => "BRANCH^{ff}",
        }
    }

    /// The c of the configuration, as it would be typed.
    pub fn remaining_code(&self) -> String {
        let mut parts = Vec::new();
        for piece in self.pieces() {
            let rest = match piece {
                Piece::Code(code) => code,
                Piece::Exit(_) => {
                    parts.push("NOOP".to_owned());
                    &[]
                }
                Piece::Decision(code, body) => {
                    parts.push(format!("BRANCH({}:{}, NOOP)", Written(body), Written(&code[..1])));
                    &code[1..]
                }
            };
            parts.extend((!rest.is_empty()).then(|| Written(rest).to_string()));
        }
        if parts.is_empty() { Written(&[]).to_string() } else { parts.join(":") }
    }

    /// Carries out `code[0]`, which is `operation`.
    #[inline(always)]
    fn execute(&mut self, operation: &'c Operation, code: &'c [Instruction]) -> Result<(), Cause> {
        let rest = Piece::Code(&code[1..]);
        match operation {
            // ⟨PUSH-n : c, e, s⟩ ▷ ⟨c, n : e, s⟩
            Operation::Push(n) => self.stack.push(Value::Number(n.clone())),
            // ⟨TRUE : c, e, s⟩ ▷ ⟨c, tt : e, s⟩
            Operation::Truth(truth) => self.stack.push(Value::Truth(*truth)),
            // ⟨FETCH-x : c, e, s⟩ ▷ ⟨c, (s x) : e, s⟩
            Operation::Fetch(x) => self.stack.push(self.state.read(x)?.clone()),
            // ⟨STORE-x : c, z : e, s⟩ ▷ ⟨c, e, s[x ↦ z]⟩
            Operation::Store(x) => match self.stack.pop_if(|z| matches!(z, Value::Number(_))) {
                Some(z) => self.state.write(x, z),
                None => {
                    return Err(if self.stack.is_empty() {
                        Cause::ShortStack
                    } else {
                        Cause::TruthForNumber
                    });
                }
            },
            // ⟨ADD : c, z₁ : z₂ : e, s⟩ ▷ ⟨c, (z₁ + z₂) : e, s⟩
            Operation::Calculate(operator) => self.combine(|z1, z2, s| z1.calculate(*operator, z2, s))?,
            // ⟨LE : c, z₁ : z₂ : e, s⟩ ▷ ⟨c, (z₁ ≤ z₂) : e, s⟩
            Operation::Compare(operator) => {
                self.combine(|z1, z2, s| z1.compare(*operator, z2, s).map(Value::Truth))?
            }
            // ⟨AND : c, t₁ : t₂ : e, s⟩ ▷ ⟨c, (t₁ ∧ t₂) : e, s⟩
            Operation::And => self.combine(|t1, t2, _| Ok(Value::Truth(t1.truth()? & t2.truth()?)))?,
            // ⟨NEG : c, t : e, s⟩ ▷ ⟨c, ¬t : e, s⟩
            Operation::Neg => match self.stack.last_mut().ok_or(Cause::ShortStack)? {
                Value::Truth(t) => *t = !*t,
                _ => return Err(Cause::NotATruthValue),
            },
            // ⟨NOOP : c, e, s⟩ ▷ ⟨c, e, s⟩
            Operation::Noop => {}
            // ⟨BRANCH(c₁, c₂) : c, t : e, s⟩ ▷ ⟨c₁ : c, e, s⟩ if t = tt, and ⟨c₂ : c, e, s⟩ if t = ff
            Operation::Branch(parts) => {
                let chosen = &parts[usize::from(!self.pop_truth()?)];
                self.go_on_with_both(Piece::Code(chosen), rest);
                return Ok(());
            }
            // ⟨LOOP(c₁, c₂) : c, e, s⟩ ▷ ⟨c₁ : BRANCH(c₂ : LOOP(c₁, c₂), NOOP) : c, e, s⟩
            Operation::Loop(parts) => {
                self.go_on_with_both(Piece::Code(&parts[0]), Piece::Decision(code, &parts[1]));
                return Ok(());
            }
        }
        self.go_on_with(rest);
        Ok(())
    }

    #[inline(always)]
    fn combine(
        &mut self,
        operation: impl FnOnce(&Value, &Value, &State) -> Result<Value, Cause>,
    ) -> Result<(), Cause> {
        let [.., second, top] = &mut self.stack[..] else { return Err(Cause::ShortStack) };
        *second = operation(top, second, &self.state)?;
        self.stack.pop();
        Ok(())
    }

    #[inline(always)]
    fn pop_truth(&mut self) -> Result<bool, Cause> {
        let truth = self.stack.last().ok_or(Cause::ShortStack)?.truth()?;
        self.stack.pop();
        Ok(truth)
    }

    #[inline(always)]
    fn go_on_with_both(&mut self, first: Piece<'c>, second: Piece<'c>) {
        self.later.push(second);
        self.go_on_with(first);
    }

    #[inline(always)]
    fn go_on_with(&mut self, piece: Piece<'c>) {
        self.front = piece;
        while let Piece::Code([]) = self.front
            && let Some(next) = self.later.pop()
        {
            self.front = next;
        }
    }
}

impl Stepper for Machine<'_> {
    #[inline(always)]
    fn step(&mut self) -> Result<(), Halt> {
        match self.front {
            Piece::Code([]) => return Err(Halt::Terminated),
            Piece::Code(code @ [first, ..]) => {
                self.execute(&first.operation, code).map_err(|cause| cause.at(first.span))?
            }
            Piece::Decision(code, body) => match self.pop_truth().map_err(|cause| cause.at(code[0].span))? {
                true => self.go_on_with_both(Piece::Code(body), Piece::Code(code)),
                false => self.go_on_with_both(Piece::Exit(code[0].span), Piece::Code(&code[1..])),
            },
            Piece::Exit(_) => self.go_on_with(Piece::Code(&[])),
        }
        Ok(())
    }

    #[inline(always)]
    fn state(&self) -> &State {
        &self.state
    }

    #[inline(always)]
    fn loop_head(&self) -> Option<Span> {
        match self.front {
            Piece::Code([Instruction { operation: Operation::Loop(_), span }, ..]) => Some(*span),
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
        self.later.len() == other.later.len()
            && self.pieces().zip(other.pieces()).all(is_same)
            && self.stack == other.stack
    }

    fn next_span(&self) -> Option<Span> {
        match self.front {
            Piece::Exit(span) => Some(span),
            _ => self.next_instruction().map(|instruction| instruction.span),
        }
    }

    fn control_weight(&self) -> usize {
        self.stack.iter().map(Value::weight).fold(size_of_val(&self.stack[..]), usize::saturating_add)
    }
}
