//! The tree of a statement.
//!
//! `S₁; S₂; …; Sₙ` is as deep as it is long. Code that walks a tree therefore loops over
//! [`Statement::sequence`] and recurses only into the items, whose depth the parser bounds.

use std::rc::Rc;

use super::{Annotations, Expression, ExpressionKind, Form, Part, Span, Variable};
use crate::number::Number;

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
    /// A statement that a rule file declares, with one part for each of the form's holes.
    Form(Rc<Form>, Box<[Part]>),
}

struct Node {
    kind: StatementKind,
    span: Span,
    label: Option<u32>,
    size: u32,
    nesting: u32,
    digest: u32,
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
        let (size, nesting) = kind.measure();
        Statement(Rc::new(Node { digest: kind.digest(size), kind, span, label, size, nesting }))
    }

    /// What this statement has become in the course of a run: it keeps its place and its label.
    pub fn with_kind(&self, kind: StatementKind) -> Statement {
        Statement::labelled(kind, self.span(), self.label())
    }

    pub fn kind(&self) -> &StatementKind {
        &self.0.kind
    }

    pub fn span(&self) -> Span {
        self.0.span
    }

    /// The label of an assignment or a `skip`, or of the first test of any other statement.
    pub fn label(&self) -> Option<u32> {
        self.0.label
    }

    /// The number of nodes, with those of expressions, counting a shared part each time it occurs.
    pub fn size(&self) -> usize {
        self.0.size as usize
    }

    /// How deep a walk over the statements recurses if it loops over sequences.
    pub fn nesting(&self) -> usize {
        self.0.nesting as usize
    }

    /// Equal statements of one program have equal digests, and most others do not.
    pub fn digest(&self) -> u32 {
        self.0.digest
    }

    /// Whether something else holds this node too.
    pub fn is_shared(&self) -> bool {
        Rc::strong_count(&self.0) > 1
    }

    /// Whether this is the very same node, and not merely an equal one.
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
            Assign(..) | Skip | Raise(_) | Form(..) => [None, None],
            While(_, body) | Let(_, _, body) => [Some(body), None],
            Sequence(a, b) | If(_, a, b) | Handle(a, _, b) => [Some(a), Some(b)],
        };
        parts.into_iter().flatten().chain(self.form_items().filter_map(Part::statement))
    }

    /// The expression that a built-in statement itself evaluates.
    pub fn expression(&self) -> Option<&Expression> {
        use StatementKind::*;
        match self {
            Assign(_, own) | If(own, ..) | While(own, _) | Let(_, own, _) => Some(own),
            Skip | Sequence(..) | Handle(..) | Raise(_) | Form(..) => None,
        }
    }

    /// All of the statement's own expressions, in source order.
    pub fn expressions(&self) -> impl Iterator<Item = &Expression> {
        self.expression().into_iter().chain(self.form_items().filter_map(Part::expression))
    }

    /// The variables that the statement itself may give a value. Those of a form all count.
    pub fn targets(&self) -> impl Iterator<Item = &Variable> {
        let own = match self {
            StatementKind::Assign(variable, _) | StatementKind::Let(variable, ..) => Some(variable),
            _ => None,
        };
        own.into_iter().chain(self.form_items().filter_map(Part::variable))
    }

    /// One for each hole of a form. Any other statement has none.
    pub fn form_parts(&self) -> &[Part] {
        if let StatementKind::Form(_, parts) = self { parts } else { &[] }
    }

    fn form_items(&self) -> impl DoubleEndedIterator<Item = &Part> {
        self.form_parts().iter().flat_map(Part::items)
    }

    /// Of an expression only the size counts, unless it is a numeral, as the values that a run puts in are.
    fn digest(&self, size: u32) -> u32 {
        let mix = |digest: u32, more: u32| (digest.rotate_left(5) ^ more).wrapping_mul(0x9e37_79b9);
        let of_expression = |own: &Expression| match own.kind() {
            ExpressionKind::Number(Number::Small(number)) => *number as u32,
            _ => own.size() as u32,
        };
        match self {
            StatementKind::Sequence(first, rest) => mix(mix(size, first.digest()), rest.digest()),
            _ => {
                let digest = self.parts().map(Statement::digest).fold(size, mix);
                let digest = self.targets().map(|it| it.slot() as u32).fold(digest, mix);
                self.expressions().map(of_expression).fold(digest, mix)
            }
        }
    }

    /// The size and the nesting of a statement of this kind.
    fn measure(&self) -> (u32, u32) {
        if let StatementKind::Sequence(Statement(first), Statement(rest)) = self {
            let size = first.size.saturating_add(rest.size).saturating_add(1);
            return (size, rest.nesting.max(first.nesting + 1));
        }
        let own = self.expressions().fold(1u32, |size, own| size.saturating_add(own.size() as u32));
        self.parts().fold((own, 0), |(size, nesting), Statement(part)| {
            (size.saturating_add(part.size), nesting.max(part.nesting + 1))
        })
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

/// The derived drop recurses, which is quick, and safe for a tree of up to so many nodes.
const SMALL_TREE: u32 = 64;

/// Takes a larger tree apart node by node, since the derived drop would recurse once for each item.
impl Drop for Node {
    fn drop(&mut self) {
        if self.size <= SMALL_TREE || !self.has_large_orphan() {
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
    /// Whether a large part goes when this node does. A node may hold the same part twice.
    fn has_large_orphan(&self) -> bool {
        let uses = |part: &Statement| self.kind.parts().filter(|other| other.is(part)).count();
        self.kind.parts().any(|part| part.0.size > SMALL_TREE && Rc::strong_count(&part.0) == uses(part))
    }

    /// Makes this node a `skip`. The parts that nothing else holds go to `orphans`.
    fn give_up_parts(&mut self, orphans: &mut Vec<Node>) {
        let kind = std::mem::replace(&mut self.kind, StatementKind::Skip);
        let parts: Vec<Statement> = kind.parts().cloned().collect();
        drop(kind);
        orphans.extend(parts.into_iter().filter_map(|part| Rc::into_inner(part.0)));
    }
}
