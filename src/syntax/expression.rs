//! The tree of an expression, arithmetic or boolean.
//!
//! `a + b + … + z` is as deep as it is long. Code that walks a tree therefore loops over
//! [`Expression::chain`] and recurses only into the operands, whose depth the parser bounds.

use std::mem::discriminant;
use std::rc::Rc;

use super::{Operator, Span, Variable};
use crate::number::Number;

/// Cheap to clone: trees are immutable and share their parts. `==` ignores spans.
#[derive(Clone)]
pub struct Expression(Rc<Node>);

#[derive(Clone, Debug, PartialEq)]
pub enum ExpressionKind {
    /// `42`, `-3`
    Number(Number),
    /// `true`, `false`
    Truth(bool),
    /// `x`
    Variable(Variable),
    /// `-a`
    Negate(Expression),
    /// `¬b`
    Not(Expression),
    /// `a!`, in assertions only
    Factorial(Expression),
    /// `a₁ + a₂`, `a₁ ≤ a₂`, `b₁ ∧ b₂`, `e₁ e₂`
    Binary(Operator, Expression, Expression),
    /// `let x = e₁ in e₂`
    Let(Variable, Expression, Expression),
    /// `fun x -> e`
    Function(Variable, Expression),
}

/// One operator of a chain, with what stands to its right.
pub struct Link<'e> {
    /// The chain up to and including this link.
    pub whole: &'e Expression,
    pub operator: Operator,
    pub right: &'e Expression,
}

struct Node {
    kind: ExpressionKind,
    span: Span,
    size: u32,
    nesting: u32,
    /// One bit for each variable inside, so that substitution can pass over most subtrees.
    mentions: u64,
}

impl Expression {
    pub fn new(kind: ExpressionKind, span: Span) -> Expression {
        let size = kind.parts().fold(1u32, |size, part| size.saturating_add(part.0.size));
        let nesting = match &kind {
            ExpressionKind::Binary(_, left, right) if left.is_binary() => {
                left.0.nesting.max(right.0.nesting + 1)
            }
            _ => kind.parts().map(|part| part.0.nesting + 1).max().unwrap_or(0),
        };
        let mentions = match &kind {
            ExpressionKind::Variable(variable) => bit_of(variable),
            _ => kind.parts().fold(0, |bits, part| bits | part.0.mentions),
        };
        Expression(Rc::new(Node { kind, span, size, nesting, mentions }))
    }

    /// What this expression has become in the course of a run: it keeps its place.
    pub fn with_kind(&self, kind: ExpressionKind) -> Expression {
        Expression::new(kind, self.span())
    }

    /// This expression with another in place of one of its [parts](ExpressionKind::parts).
    pub fn with_part(&self, index: usize, part: Expression) -> Expression {
        use ExpressionKind::*;
        let mut kind = self.kind().clone();
        match (&mut kind, index) {
            (Number(_) | Truth(_) | Variable(_), _) => {}
            (Negate(old) | Not(old) | Factorial(old) | Function(_, old), _)
            | (Binary(_, old, _) | Let(_, old, _), 0)
            | (Binary(_, _, old) | Let(_, _, old), _) => *old = part,
        }
        self.with_kind(kind)
    }

    pub fn kind(&self) -> &ExpressionKind {
        &self.0.kind
    }

    pub fn span(&self) -> Span {
        self.0.span
    }

    /// The number of nodes, counting a shared part each time it occurs.
    pub fn size(&self) -> usize {
        self.0.size as usize
    }

    /// How deep a walk recurses if it loops over chains.
    pub fn nesting(&self) -> usize {
        self.0.nesting as usize
    }

    /// Whether something else holds this node too.
    pub fn is_shared(&self) -> bool {
        Rc::strong_count(&self.0) > 1
    }

    /// Whether this is the very same node, and not merely an equal one.
    pub fn is(&self, other: &Expression) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }

    /// Whether its value is a truth value.
    pub fn is_test(&self) -> bool {
        match self.kind() {
            ExpressionKind::Truth(_) | ExpressionKind::Not(_) => true,
            ExpressionKind::Variable(variable) => variable.is_letter(),
            ExpressionKind::Binary(operator, ..) => operator.is_comparison() || operator.is_connective(),
            _ => false,
        }
    }

    /// Whether this node is a `let`, a `fun` or an application.
    pub fn is_functional(&self) -> bool {
        use ExpressionKind::*;
        matches!(self.kind(), Let(..) | Function(..) | Binary(Operator::Apply, ..))
    }

    /// Splits `((a op₁ b) op₂ c) …` into `a` and the links that follow it, left to right.
    pub fn chain(&self) -> (&Expression, Vec<Link<'_>>) {
        let (mut first, mut links) = (self, Vec::new());
        while let ExpressionKind::Binary(operator, left, right) = first.kind() {
            links.push(Link { whole: first, operator: *operator, right });
            first = left;
        }
        links.reverse();
        (first, links)
    }

    /// This expression and all that are inside it, parents first and left to right.
    pub fn descendants(&self) -> impl Iterator<Item = &Expression> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let next = pending.pop()?;
            pending.extend(next.kind().parts().rev());
            Some(next)
        })
    }

    /// False only if `variable` occurs nowhere in it.
    pub fn may_mention(&self, variable: &Variable) -> bool {
        self.0.mentions & bit_of(variable) != 0
    }

    pub fn is_binary(&self) -> bool {
        matches!(self.kind(), ExpressionKind::Binary(..))
    }
}

impl ExpressionKind {
    /// The immediate subexpressions, left to right.
    pub fn parts(&self) -> impl DoubleEndedIterator<Item = &Expression> {
        use ExpressionKind::*;
        let parts = match self {
            Number(_) | Truth(_) | Variable(_) => [None, None],
            Negate(only) | Not(only) | Factorial(only) | Function(_, only) => [Some(only), None],
            Binary(_, left, right) | Let(_, left, right) => [Some(left), Some(right)],
        };
        parts.into_iter().flatten()
    }
}

fn bit_of(variable: &Variable) -> u64 {
    1 << (variable.name().bytes().fold(0u8, u8::wrapping_add) % 64)
}

/// The derived `==` and drop recurse, which is quick, and safe for a tree of up to so many nodes.
const SMALL_TREE: u32 = 32;

/// Compares a larger tree node by node.
impl PartialEq for Expression {
    fn eq(&self, other: &Expression) -> bool {
        use ExpressionKind::*;
        let (mut next, mut pending) = (Some((self, other)), Vec::new());
        while let Some((this, that)) = next {
            let is_alike = match (this.kind(), that.kind()) {
                _ if this.is(that) => true,
                _ if this.size() != that.size() => false,
                (one, other) if this.0.size <= SMALL_TREE => one == other,
                (Binary(one, ..), Binary(other, ..)) if one != other => false,
                (Let(x, ..), Let(y, ..)) | (Function(x, _), Function(y, _)) if x != y => false,
                (one, other) => {
                    pending.extend(one.parts().zip(other.parts()));
                    discriminant(one) == discriminant(other)
                }
            };
            if !is_alike {
                return false;
            }
            next = pending.pop();
        }
        true
    }
}

impl std::fmt::Debug for Expression {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(out, "`{self}`")
    }
}

/// Takes a larger tree apart node by node.
impl Drop for Node {
    fn drop(&mut self) {
        if self.size <= SMALL_TREE {
            return;
        }
        let mut pending = Vec::new();
        self.give_up_parts(&mut pending);
        while let Some(mut node) = pending.pop() {
            node.give_up_parts(&mut pending);
        }
    }
}

impl Node {
    /// Makes this node a leaf. The parts that nothing else holds go to `orphans`.
    fn give_up_parts(&mut self, orphans: &mut Vec<Node>) {
        use ExpressionKind::*;
        let parts = match std::mem::replace(&mut self.kind, Truth(false)) {
            Number(_) | Truth(_) | Variable(_) => [None, None],
            Negate(only) | Not(only) | Factorial(only) | Function(_, only) => [Some(only), None],
            Binary(_, left, right) | Let(_, left, right) => [Some(left), Some(right)],
        };
        orphans.extend(parts.into_iter().flatten().filter_map(|part| Rc::into_inner(part.0)));
    }
}
