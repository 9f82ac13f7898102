//! The tree of a statement.
//!
//! `S₁; S₂; …; Sₙ` is as deep as it is long. Code that walks a tree therefore loops over
//! [`Statement::sequence`] and recurses only into the items, whose depth the parser bounds.

use std::rc::Rc;

use super::{Annotations, Expression, Span, Variable};

#[derive(Clone, Debug)]
pub struct Program {
    pub body: Statement,
    /// The variables of `int x, y;`
    pub declared: Vec<Variable>,
    pub annotations: Annotations,
}

/// Cheap to clone: trees are immutable and share their parts. `==` ignores spans and labels.
#[derive(Clone)]
pub struct Statement(Rc<Node>);

#[derive(Clone, Debug, PartialEq)]
#[repr(u8)] // A plain tag is quicker to tell apart than one packed into a field.
pub enum StatementKind {
    /// `x := a`
    Assign(Variable, Expression),
    /// `skip`
    Skip,
    /// `S₁; S₂`
    Sequence(Statement, Statement),
    /// `if b then S₁ else S₂`
    If(Expression, Statement, Statement),
    /// `while b do S`
    While(Expression, Statement),
    /// `let x = a in S`
    Let(Variable, Expression, Statement),
    /// `begin S₁ handle e: S₂ end`
    Handle(Statement, Rc<str>, Statement),
    /// `raise e`
    Raise(Rc<str>),
}

struct Node {
    kind: StatementKind,
    span: Span,
    label: Option<u32>,
}

impl Program {
    pub fn of(body: Statement) -> Program {
        Program { body, declared: Vec::new(), annotations: Annotations::default() }
    }
}

impl Statement {
    pub fn new(kind: StatementKind, span: Span) -> Statement {
        Statement::labelled(kind, span, None)
    }

    pub fn labelled(kind: StatementKind, span: Span, label: Option<u32>) -> Statement {
        Statement(Rc::new(Node { kind, span, label }))
    }

    /// What this statement has become in the course of a run: it keeps its place and its label.
    pub fn with_kind(&self, kind: StatementKind) -> Statement {
        Statement::labelled(kind, self.span(), self.label())
    }

    #[inline(always)]
    pub fn kind(&self) -> &StatementKind {
        &self.0.kind
    }

    pub fn span(&self) -> Span {
        self.0.span
    }

    /// The label of an assignment or a `skip`, or of the test of an `if` or a `while`.
    pub fn label(&self) -> Option<u32> {
        self.0.label
    }

    /// Whether this is the very same node, and not merely an equal one.
    #[inline(always)]
    pub fn is(&self, other: &Statement) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }

    /// Tells this node from every other that is alive, for use as a key.
    pub fn identity(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }

    /// The items of `S₁; S₂; …; Sₙ`, or just this statement if it is no sequence.
    pub fn sequence(&self) -> impl Iterator<Item = &Statement> {
        let mut rest = Some(self);
        std::iter::from_fn(move || match rest?.kind() {
            StatementKind::Sequence(first, second) => {
                rest = Some(second);
                Some(first)
            }
            _ => rest.take(),
        })
    }

    /// Splits `S₁; S₂; …; Sₙ` into Sₙ and, for each other item, the sequence that it starts and itself.
    pub fn links(&self) -> (Vec<(&Statement, &Statement)>, &Statement) {
        let (mut links, mut last) = (Vec::new(), self);
        while let StatementKind::Sequence(first, rest) = last.kind() {
            links.push((last, first));
            last = rest;
        }
        (links, last)
    }

    /// This statement and all that are inside it, parents first and in source order.
    pub fn descendants(&self) -> impl Iterator<Item = &Statement> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let next = pending.pop()?;
            pending.extend(next.kind().parts().rev());
            Some(next)
        })
    }
}

impl StatementKind {
    /// The immediate substatements, in source order.
    pub fn parts(&self) -> impl DoubleEndedIterator<Item = &Statement> {
        use StatementKind::*;
        let parts = match self {
            Assign(..) | Skip | Raise(_) => [None, None],
            While(_, body) | Let(_, _, body) => [Some(body), None],
            Sequence(a, b) | If(_, a, b) | Handle(a, _, b) => [Some(a), Some(b)],
        };
        parts.into_iter().flatten()
    }

    /// The expression that the statement itself evaluates.
    pub fn expression(&self) -> Option<&Expression> {
        use StatementKind::*;
        match self {
            Assign(_, own) | If(own, ..) | While(own, _) | Let(_, own, _) => Some(own),
            Skip | Sequence(..) | Handle(..) | Raise(_) => None,
        }
    }
}

impl PartialEq for Statement {
    fn eq(&self, other: &Statement) -> bool {
        use StatementKind::Sequence;
        let (mut this, mut that) = (self, other);
        while !this.is(that) {
            match (this.kind(), that.kind()) {
                (Sequence(first, rest), Sequence(other_first, other_rest)) => {
                    if first != other_first {
                        return false;
                    }
                    (this, that) = (rest, other_rest);
                }
                (this, that) => return this == that,
            }
        }
        true
    }
}

impl std::fmt::Debug for Statement {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(out, "`{self}`")
    }
}

/// Takes the tree apart node by node, since the derived drop would recurse once for each item.
impl Drop for Node {
    fn drop(&mut self) {
        let mut pending = Vec::new();
        self.give_up_parts(&mut pending);
        while let Some(mut node) = pending.pop() {
            node.give_up_parts(&mut pending);
        }
    }
}

impl Node {
    /// Makes this node a `skip`. The parts that nothing else holds go to `orphans`.
    fn give_up_parts(&mut self, orphans: &mut Vec<Node>) {
        let kind = std::mem::replace(&mut self.kind, StatementKind::Skip);
        let parts: Vec<Statement> = kind.parts().cloned().collect();
        drop(kind);
        orphans.extend(parts.into_iter().filter_map(|part| Rc::into_inner(part.0)));
    }
}
