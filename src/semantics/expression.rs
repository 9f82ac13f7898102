//! The semantic functions 𝒜 and ℬ.
//!
//! Inside, a result travels as one machine word, since WebAssembly returns anything larger through
//! memory. What does not fit a word (a huge number, a polynomial, a fault) is set aside, and the
//! word [`ASIDE`] stands for it.

use std::mem::ManuallyDrop;

use super::value::{is_ordered, within_a_word};
use super::{Cause, Fault, State, Value};
use crate::number::Number::Small;
use crate::syntax::{Expression, ExpressionKind, Operator, Variable};

/// An expression with more nodes than this may be a long chain, which must not be recursed into.
const SHORT: usize = 32;

/// An integer, or 1 for true and 0 for false.
type Word = i64;
const ASIDE: Word = Word::MIN;

/// 𝒜⟦a⟧s
#[inline(always)]
pub fn arithmetic(a: &Expression, s: &State) -> Result<Value, Fault> {
    let mut evaluation = Evaluation::of(s);
    let word = evaluation.operand(a);
    evaluation.value(word)
}

/// ℬ⟦b⟧s
#[inline(always)]
pub fn boolean(b: &Expression, s: &State) -> Result<bool, Fault> {
    let mut evaluation = Evaluation::of(s);
    match evaluation.boolean(b) {
        ASIDE => Err(evaluation.fault(b)),
        word => Ok(word != 0),
    }
}

/// ℬ⟦e⟧s for a test, and 𝒜⟦e⟧s otherwise.
pub fn evaluate(e: &Expression, s: &State) -> Result<Value, Fault> {
    if e.is_test() { boolean(e, s).map(Value::Truth) } else { arithmetic(e, s) }
}

/// Makes s into s[x ↦ 𝒜⟦a⟧s].
#[inline(always)]
pub fn assign(x: &Variable, a: &Expression, s: &mut State) -> Result<(), Fault> {
    let mut evaluation = Evaluation::of(s);
    match evaluation.arithmetic(a) {
        ASIDE => write_large(x, evaluation.value(ASIDE), s)?,
        word => s.write_small(x, word),
    }
    Ok(())
}

#[inline(never)]
fn write_large(x: &Variable, value: Result<Value, Fault>, s: &mut State) -> Result<(), Fault> {
    value.map(|value| s.write(x, value))
}

struct Evaluation<'s> {
    s: &'s State,
    /// Whoever is given `ASIDE` takes it out, so there is never anything left to drop.
    aside: ManuallyDrop<Option<Result<Value, Fault>>>,
}

impl<'s> Evaluation<'s> {
    #[inline(always)]
    fn of(s: &'s State) -> Self {
        Evaluation { s, aside: ManuallyDrop::new(None) }
    }

    #[inline(always)]
    fn arithmetic(&mut self, a: &Expression) -> Word {
        match a.kind() {
            // 𝒜⟦a₁ + a₂⟧s = 𝒜⟦a₁⟧s + 𝒜⟦a₂⟧s, and so for the other operators
            ExpressionKind::Binary(operator, a1, a2) if a.size() <= SHORT => {
                self.with_operands(a, *operator, a1, a2, within_a_word)
            }
            _ => self.operand(a),
        }
    }

    /// The same, for use inside an equation: only an operand that has operands of its own costs a call.
    #[inline(always)]
    fn operand(&mut self, a: &Expression) -> Word {
        match a.kind() {
            // 𝒜⟦x⟧s = s x
            ExpressionKind::Variable(x) => match self.s.get(x) {
                Some(&Value::Number(Small(word))) if word != ASIDE => word,
                _ => self.beyond_a_word(a),
            },
            // 𝒜⟦n⟧s = n
            &ExpressionKind::Number(Small(word)) if word != ASIDE => word,
            ExpressionKind::Binary(..) if a.size() <= SHORT => self.inner_arithmetic(a),
            _ => self.beyond_a_word(a),
        }
    }

    #[inline(never)]
    fn inner_arithmetic(&mut self, a: &Expression) -> Word {
        self.arithmetic(a)
    }

    #[inline(always)]
    fn boolean(&mut self, b: &Expression) -> Word {
        match b.kind() {
            // ℬ⟦a₁ ≤ a₂⟧s = (𝒜⟦a₁⟧s ≤ 𝒜⟦a₂⟧s), and so for the other comparisons
            ExpressionKind::Binary(operator, a1, a2) if !operator.is_connective() => {
                self.with_operands(b, *operator, a1, a2, |operator, u, v| {
                    Some(is_ordered(operator, u.cmp(&v)).into())
                })
            }
            _ => self.logical(b),
        }
    }

    #[inline(never)]
    fn logical(&mut self, b: &Expression) -> Word {
        match b.kind() {
            ExpressionKind::Binary(..) if b.size() > SHORT => self.beyond_a_word(b),
            // ℬ⟦b₁ ∧ b₂⟧s = ℬ⟦b₂⟧s if ℬ⟦b₁⟧s = tt, and ff otherwise; likewise for ∨ and ⇒
            ExpressionKind::Binary(operator, b1, b2) => match self.boolean(b1) {
                ASIDE => ASIDE,
                left => match operator.decided_by(left != 0) {
                    Some(truth) => truth.into(),
                    None => self.boolean(b2),
                },
            },
            // ℬ⟦¬b⟧s = ¬ℬ⟦b⟧s
            ExpressionKind::Not(b) => match self.boolean(b) {
                ASIDE => ASIDE,
                truth => 1 - truth,
            },
            // ℬ⟦true⟧s = tt and ℬ⟦false⟧s = ff
            ExpressionKind::Truth(truth) => Word::from(*truth),
            _ => self.beyond_a_word(b),
        }
    }

    /// Evaluates both operands, and applies the operator: in words if it can, and otherwise exactly.
    #[inline(always)]
    fn with_operands(
        &mut self,
        whole: &Expression,
        operator: Operator,
        a1: &Expression,
        a2: &Expression,
        in_words: impl Fn(Operator, Word, Word) -> Option<Word>,
    ) -> Word {
        let u = self.operand(a1);
        if u == ASIDE {
            return self.with_left_aside(whole, operator, a2);
        }
        let v = self.operand(a2);
        if v != ASIDE
            && let Some(result) = in_words(operator, u, v)
            && result != ASIDE
        {
            return result;
        }
        self.with_left_in_a_word(whole, operator, u, v)
    }

    #[cold]
    #[inline(never)]
    fn with_left_aside(&mut self, whole: &Expression, operator: Operator, a2: &Expression) -> Word {
        let left = self.value(ASIDE);
        let right = if left.is_ok() { self.operand(a2) } else { 0 };
        self.exactly(whole, operator, left, right)
    }

    #[cold]
    #[inline(never)]
    fn with_left_in_a_word(
        &mut self,
        whole: &Expression,
        operator: Operator,
        left: Word,
        right: Word,
    ) -> Word {
        self.exactly(whole, operator, Ok(Value::Number(Small(left))), right)
    }

    fn exactly(
        &mut self,
        whole: &Expression,
        operator: Operator,
        left: Result<Value, Fault>,
        right: Word,
    ) -> Word {
        let result = left.and_then(|left| {
            left.operate(operator, &self.value(right)?, self.s).map_err(|cause| cause.at(whole.span()))
        });
        self.word(result)
    }

    /// The equations that are seldom needed, and those for a value that is no word.
    #[cold]
    #[inline(never)]
    fn beyond_a_word(&mut self, e: &Expression) -> Word {
        let (s, here) = (self.s, |cause: Cause| cause.at(e.span()));
        self.word(match e.kind() {
            ExpressionKind::Number(n) => Ok(Value::Number(n.clone())),
            ExpressionKind::Variable(x) => s.read(x).cloned().map_err(here),
            // 𝒜⟦-a⟧s = −𝒜⟦a⟧s
            ExpressionKind::Negate(a) => evaluate(a, s).and_then(|v| v.negate(s).map_err(here)),
            ExpressionKind::Factorial(a) => evaluate(a, s).and_then(|v| v.factorial(s).map_err(here)),
            ExpressionKind::Binary(..) => along_chain(e, s),
            _ => Err(here(Cause::NotANumber)),
        })
    }

    fn word(&mut self, result: Result<Value, Fault>) -> Word {
        match result {
            Ok(Value::Number(Small(word))) if word != ASIDE => word,
            Ok(Value::Truth(truth)) => truth.into(),
            other => {
                *self.aside = Some(other);
                ASIDE
            }
        }
    }

    /// The number that a word is, or stands for.
    #[inline(never)]
    fn value(&mut self, word: Word) -> Result<Value, Fault> {
        self.aside.take_if(|_| word == ASIDE).unwrap_or(Ok(Value::Number(Small(word))))
    }

    /// All that a test can set aside.
    #[cold]
    fn fault(&mut self, b: &Expression) -> Fault {
        self.value(ASIDE).err().unwrap_or(Cause::NotATruthValue.at(b.span()))
    }
}

/// The equations for binary operators again, applied from left to right in a loop.
fn along_chain(e: &Expression, s: &State) -> Result<Value, Fault> {
    let (first, links) = e.chain();
    s.charge(4 * links.len());
    links.iter().try_fold(evaluate(first, s)?, |left, link| match (link.operator, &left) {
        (operator, &Value::Truth(left)) => match operator.decided_by(left) {
            Some(truth) => Ok(Value::Truth(truth)),
            None => evaluate(link.right, s),
        },
        (operator, _) => {
            left.operate(operator, &evaluate(link.right, s)?, s).map_err(|cause| cause.at(link.whole.span()))
        }
    })
}
