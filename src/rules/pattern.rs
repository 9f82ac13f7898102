//! The terms that stand in a rule. The same tree is matched, built and typeset.

use std::rc::Rc;

use crate::semantics::Value;
use crate::syntax::{Form, Operator};

#[derive(Clone, Debug)]
pub struct Pattern {
    pub shape: Shape,
    pub parts: Vec<Pattern>,
    /// If the rule builds again what it has matched, the slot that carries the matched phrase across.
    /// The phrase then keeps its place in the source, its label and its name in the legend.
    pub handle: Option<usize>,
}

/// Each is shown with its parts, in their order.
#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    /// By its slot in the rule's bindings.
    Letter(usize, Sort),

    /// `x := a`
    Assign,
    Skip,
    /// `S₁; S₂`
    Sequence,
    /// `if b then S₁ else S₂`
    If,
    /// `while b do S`
    While,
    /// `let x = a in S`
    Let,
    /// `begin S₁ handle e: S₂ end`
    Handle,
    /// `raise e`
    Raise,
    /// A declared statement, with a part for each of its holes.
    Form(Rc<Form>),

    /// A numeral or a truth value. This and the next four are syntax inside a phrase, and are worked out elsewhere.
    Constant(Value),
    /// `-a`
    Negate,
    /// `¬b`
    Not,
    /// `a₁ + a₂`
    Binary(Operator),
    /// `a₁ op a₂`, where the operator is a letter
    AnyBinary,
    /// `let x = a₁ in a₂`
    Bind,
    /// `fun x -> a`
    Function,
    /// `a₁[a₂/x]`
    Substitution,

    /// `𝒜⟦a⟧s` or `ℬ⟦b⟧s`
    Meaning,
    /// `s(x)`
    Lookup,
    /// `s[x ↦ t]`
    Update,
    /// `envV[x ↦ l]`
    Extension,
    /// The state of `envV, envP ⊢ ⟨S, s⟩`, and then those one or two environments.
    Within,

    /// By its mnemonic, with its operand or its two pieces of code.
    Instruction(&'static str),
    /// `ADD : c`, with any number of parts
    Code,
    /// `z : e`, with any number of parts
    Stack,

    /// `⟨S, s⟩` or `⟨a, s⟩`
    Configuration,
    /// `⟨c, e, s⟩`
    Machine,
}

/// What a letter or a pattern can stand for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Sort {
    Statement,
    Arithmetic,
    Test,
    Variable,
    Exception,
    Integer,
    /// An integer or a function.
    Value,
    Truth,
    /// `+ - * / %`
    Operator,
    Comparison,
    State,
    /// A state is a configuration too.
    Configuration,
    Code,
    Stack,

    // Only the fixed forms and their rules have these.
    Variables,
    Expressions,
    Values,
    Location,
    Locations,
    /// Its name.
    Procedure,
    Declarations,
    Text,
    EnvV,
    EnvP,
}

impl Sort {
    pub fn is_list(self) -> bool {
        matches!(self, Sort::Variables | Sort::Expressions | Sort::Values | Sort::Locations)
    }
}

/// Such as S₁′.
#[derive(Clone, Debug, PartialEq)]
pub struct Letter {
    /// In the book's notation.
    pub base: &'static str,
    pub subscript: String,
    pub primes: usize,
    pub sort: Sort,
}

impl Pattern {
    pub fn new(shape: Shape, parts: impl Into<Vec<Pattern>>) -> Pattern {
        Pattern { shape, parts: parts.into(), handle: None }
    }

    pub fn sort(&self) -> Sort {
        use Shape::*;
        match &self.shape {
            Letter(_, sort) => *sort,
            Assign | Skip | Sequence | If | While | Let | Handle | Raise | Form(_) => Sort::Statement,
            Constant(Value::Truth(_)) | Not => Sort::Test,
            Binary(operator) if operator.is_comparison() || operator.is_connective() => Sort::Test,
            AnyBinary if self.parts[1].sort() == Sort::Comparison => Sort::Test,
            Meaning | Lookup if self.parts.iter().any(|it| it.slot().is_some() && it.sort().is_list()) => {
                Sort::Values
            }
            Meaning if self.parts[0].is_test() => Sort::Test,
            Constant(_) | Negate | Binary(_) | AnyBinary | Bind | Function | Substitution => Sort::Arithmetic,
            Meaning | Lookup => Sort::Arithmetic,
            Update | Within => Sort::State,
            Extension => Sort::EnvV,
            Instruction(_) | Code => Sort::Code,
            Stack => Sort::Stack,
            Configuration | Machine => Sort::Configuration,
        }
    }

    /// Whether it stands for a test or a truth value.
    pub fn is_test(&self) -> bool {
        matches!(self.sort(), Sort::Test | Sort::Truth)
    }

    /// The environments of a configuration that has them written before it.
    pub fn environments(&self) -> &[Pattern] {
        match &self.parts[..] {
            [_, state] if state.shape == Shape::Within => &state.parts[1..],
            _ => &[],
        }
    }

    /// `None` if the pattern is more than a letter.
    pub fn slot(&self) -> Option<usize> {
        match self.shape {
            Shape::Letter(slot, _) => Some(slot),
            _ => None,
        }
    }

    /// This pattern and all that are inside it, parents first and left to right.
    pub fn descendants(&self) -> impl Iterator<Item = &Pattern> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let next = pending.pop()?;
            pending.extend(next.parts.iter().rev());
            Some(next)
        })
    }
}

impl PartialEq for Pattern {
    fn eq(&self, other: &Pattern) -> bool {
        self.shape == other.shape && self.parts == other.parts
    }
}
