//! Why a run cannot take its next step.

use crate::number::NumberError;
use crate::syntax::Span;

/// The most that the values of one configuration may take together.
pub const MAX_MEMORY_BYTES: usize = 32 << 20;

/// The most parts and levels that the rules of a file may give a statement, an expression or code.
pub const MAX_PHRASE_SIZE: usize = 4_000_000;
pub const MAX_PHRASE_NESTING: usize = 1_000;

/// The most attempts at a rule that the search for one small step may make, and the most goals that any search may hold open.
pub const MAX_ATTEMPTS: u64 = 10_000_000;
pub const MAX_OPEN_GOALS: usize = 100_000;
/// Each `where any` of a rule multiplies its values by the size of the range.
pub const MAX_ANY_VALUES: usize = 5_000;
/// The most fuel that a user's rules may spend on one goal between two of its premises.
pub const MAX_GOAL_WORK: u64 = 10_000_000;
/// The most attempts for which a run of big steps looks ahead.
pub const MAX_LOOK_AHEAD: u64 = 300_000;

/// The most calls that may be in progress.
pub const MAX_CALLS: usize = 120_000;
/// The most that they may take together. A call takes about half as much in a browser, where addresses have 32 bits, and a page can spare less.
pub const MAX_CALL_BYTES: usize = size_of::<usize>() << 27;

/// The most that a run may print.
pub const MAX_OUTPUT_ITEMS: usize = 100_000;
pub const MAX_OUTPUT_BYTES: usize = 4 << 20;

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
    /// That of an `assert` or an `assume`.
    FalseTest,
    NoInput,
    UnknownProcedure,
    /// A call has more or fewer arguments or results than its procedure.
    WrongArguments,
    /// No rule has the shape of the phrase, or the conditions of all that do are false.
    NoRule,
    /// The root of a tree ends in a configuration, as it would with a `break` outside every loop.
    NoFinalState,
    // The rule depends on a symbolic value.
    Undecided,
    // A rule applies, but its result is past a limit.
    TooManyBits,
    PolynomialTooLarge,
    TermTooLarge,
    TooMuchMemory,
    PhraseTooLarge,
    TooManyCalls,
    /// The calls in progress are one statement, as they are inside `par`, and that has too many levels.
    CallsTooDeep,
    TooMuchOutput,
    // The run is told to take an option that there is not.
    NoSuchOption,
    // It is not known whether a rule applies.
    SearchTooLong,
    /// Those that the `where any` of one goal offer.
    TooManyValues,
    GoalTooCostly,
    /// There is a step, and the search for the others has been given up.
    TooManyOptions,
    /// A tree has failed, after a choice among rules that was not followed far enough to be sure of.
    LookAheadTooLong,
    /// The search for the step has had its portion, and goes on when the step is asked for again. No run ends so.
    StillSearching,
}

impl Cause {
    pub fn at(self, span: Span) -> Fault {
        Fault { cause: self, span }
    }

    pub fn is_limit(self) -> bool {
        use Cause::*;
        matches!(
            self,
            TooManyBits
                | PolynomialTooLarge
                | TermTooLarge
                | TooMuchMemory
                | PhraseTooLarge
                | SearchTooLong
                | TooManyValues
                | GoalTooCostly
                | TooManyOptions
                | LookAheadTooLong
                | StillSearching
                | TooManyCalls
                | CallsTooDeep
                | TooMuchOutput
                | NoSuchOption
        )
    }

    /// Whether it is certain that the rule does not apply.
    pub fn is_stuck(self) -> bool {
        !self.is_limit() && self != Cause::Undecided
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
