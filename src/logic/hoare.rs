//! A proof in Hoare logic, and the conditions that it rests on.

use std::rc::Rc;

use crate::semantics::Loop;
use crate::syntax::{BuiltIn, Construct, Expression, Span, Statement, StatementKind, Variable};

/// {pre} statement {post}, by `rule` from the premises.
pub struct Proof {
    pub rule: Rule,
    pub pre: Expression,
    pub statement: Statement,
    pub post: Expression,
    pub premises: Vec<Proof>,
    /// The conditions that this use of the rule rests on, as indices.
    pub conditions: Vec<usize>,
    /// Present in a use of the rule for `let`.
    pub renaming: Option<Box<Renaming>>,
}

/// How the proof of a `let`'s body speaks of the outer variable.
pub struct Renaming {
    pub outer: Variable,
    /// What a `raise` of each exception must now establish, where that has changed.
    pub handlers: Vec<(Rc<str>, Expression)>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Rule {
    Assign(Form),
    Skip,
    Sequence,
    If(Form),
    While(Form),
    /// No rule at all: it leaves a gap in a proof of total correctness.
    LoopWithoutVariant,
    Let(Form),
    Raise,
    Handle,
    Consequence,
    Repeat(Form),
    DoWhile(Form),
    /// For a loop whose body leaves the counter and the bounds as they are.
    For,
    /// For any `for`. New names stand for the values of its bounds and of its round.
    ForWithNames,
    Simultaneous(Form),
    Abort,
    Assert(Form),
    Assume(Form),
    Or,
    IfAny,
    WhileAny(Form),
    Havoc,
}

/// A rule that evaluates an expression has two forms.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Form {
    Plain,
    /// For an expression that may divide by zero.
    Dividing,
}

/// What is known at one place implies what is needed at another.
pub struct Condition {
    pub origin: Origin,
    pub aim: Aim,
    pub formula: Expression,
}

/// Where a condition starts. Loops are known by their spans.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Origin {
    Precondition,
    Midcondition(Span),
    /// The invariant holds, and the test is about to be evaluated.
    Test(Span),
    Body(Span),
    Exit(Span),
    /// A `for` has run its last round.
    PastLast(Span),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Aim {
    Postcondition(Span),
    Midcondition(Span),
    Invariant(Span),
    VariantIsNatural(Span),
    VariantIsLowered(Span),
    /// The expression there does not divide by zero.
    NotStuck(Span),
    /// The `raise` there, which has no handler, is not reached.
    NotReached(Span),
    NotAborted(Span),
    /// The test of the `assert` there is true.
    Assertion(Span),
    /// What the proof knows of the bounds and the round of the `for` there.
    Bounds(Span),
}

impl Proof {
    /// A use of a rule that rests on no condition.
    pub fn new(
        rule: Rule,
        pre: Expression,
        statement: &Statement,
        post: Expression,
        premises: Vec<Proof>,
    ) -> Proof {
        Proof {
            rule,
            pre,
            statement: statement.clone(),
            post,
            premises,
            conditions: Vec::new(),
            renaming: None,
        }
    }

    /// This use of a rule and all those above it.
    pub fn descendants(&self) -> impl Iterator<Item = &Proof> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let next = pending.pop()?;
            pending.extend(&next.premises);
            Some(next)
        })
    }
}

impl Rule {
    /// Whether the rule is a variation, which most proofs can do without.
    pub fn is_variation(self) -> bool {
        use Rule::*;
        match self {
            Assign(form) | If(form) | While(form) | Let(form) | Repeat(form) | DoWhile(form)
            | Simultaneous(form) | Assert(form) | Assume(form) | WhileAny(form) => form == Form::Dividing,
            _ => self == ForWithNames,
        }
    }
}

impl Origin {
    /// The loop whose invariant is what is known here.
    pub fn own_loop(self) -> Option<Span> {
        match self {
            Origin::Test(whole) | Origin::Body(whole) | Origin::Exit(whole) | Origin::PastLast(whole) => {
                Some(whole)
            }
            Origin::Precondition | Origin::Midcondition(_) => None,
        }
    }
}

impl Condition {
    /// The part of the source that it is about.
    pub fn place(&self) -> Span {
        let (Aim::Postcondition(span)
        | Aim::Midcondition(span)
        | Aim::Invariant(span)
        | Aim::VariantIsNatural(span)
        | Aim::VariantIsLowered(span)
        | Aim::NotStuck(span)
        | Aim::NotReached(span)
        | Aim::NotAborted(span)
        | Aim::Assertion(span)
        | Aim::Bounds(span)) = self.aim;
        span
    }
}

/// Whether it is a form that only operational rules give a meaning to.
pub fn lacks_rule(statement: &Statement) -> bool {
    matches!(
        (statement.kind(), statement.construct()),
        (StatementKind::Form(..), None | Some(Construct::Other))
    )
}

/// Whether the statement's proof needs an invariant.
pub fn is_loop(statement: &Statement) -> bool {
    Loop::of(statement).is_some() || matches!(statement.built_in(), Some(BuiltIn::For | BuiltIn::WhileAny))
}

// P ⇒ P′    {P′} S {Q′}    Q′ ⇒ Q
// ───────────────────────────────
//            {P} S {Q}
pub fn consequence(pre: Expression, inner: Proof, post: Expression, conditions: Vec<usize>) -> Proof {
    if pre == inner.pre && post == inner.post {
        return inner;
    }
    Proof {
        rule: Rule::Consequence,
        pre,
        statement: inner.statement.clone(),
        post,
        premises: vec![inner],
        conditions,
        renaming: None,
    }
}
