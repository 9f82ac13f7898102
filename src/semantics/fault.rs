//! Why a run cannot take its next step.

use crate::number::NumberError;
use crate::syntax::Span;

/// The most that the values of one configuration may take together.
pub const MAX_MEMORY_BYTES: usize = 32 << 20;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Fault {
    pub cause: Cause,
    /// The expression or instruction that has no result.
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cause {
    // No rule applies.
    DivisionByZero,
    UnsetVariable,
    /// A function stands where a number is needed.
    NotANumber,
    /// A truth value does, which only machine code can bring about.
    TruthForNumber,
    NotATruthValue,
    NotAFunction,
    ShortStack,
    // The rule depends on a symbolic value.
    Undecided,
    // A rule applies, but its result is past a limit.
    TooManyBits,
    PolynomialTooLarge,
    TermTooLarge,
    TooMuchMemory,
}

impl Cause {
    pub fn at(self, span: Span) -> Fault {
        Fault { cause: self, span }
    }

    pub fn is_limit(self) -> bool {
        use Cause::*;
        matches!(self, TooManyBits | PolynomialTooLarge | TermTooLarge | TooMuchMemory)
    }
}

impl From<NumberError> for Cause {
    fn from(error: NumberError) -> Cause {
        match error {
            NumberError::DivisionByZero => Cause::DivisionByZero,
            NumberError::Undecided => Cause::Undecided,
            NumberError::TooManyBits => Cause::TooManyBits,
            NumberError::PolynomialTooLarge => Cause::PolynomialTooLarge,
        }
    }
}
