//! The rules of the small-step semantics. `notation/rules` says how each is written.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    // Axioms for statements.
    Assign,
    Skip,
    IfTrue,
    IfFalse,
    WhileUnfold,
    WhileTrue,
    WhileFalse,
    LetValue,
    // Axioms for a `skip` that is final.
    SequenceSkip,
    LetSkip,
    HandleSkip,
    // Axioms for a `raise`.
    SequenceRaise,
    LetRaise,
    Catch,
    HandlePass,
    // A step inside a statement, which either goes on or ends.
    SequenceStep,
    SequenceEnd,
    LetStep,
    LetEnd,
    HandleStep,
    HandleEnd,
    // A step of a statement's own expression.
    AssignOperand,
    IfTest,
    LetOperand,
    // Axioms for expressions.
    Variable,
    Arithmetic,
    Comparison,
    Negate,
    Not,
    AndTrue,
    AndFalse,
    OrTrue,
    OrFalse,
    Bind,
    Call,
    // A step inside an expression.
    ArithmeticLeft,
    ArithmeticRight,
    ComparisonLeft,
    ComparisonRight,
    NegateOperand,
    NotOperand,
    AndLeft,
    OrLeft,
    BindOperand,
    CallLeft,
    CallRight,
}
