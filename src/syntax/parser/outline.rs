//! The parser's notes on the part that tokens play, in source order.
//!
//! The tree forgets brackets and keywords. Formatting, and comparing the author's indentation with
//! the real structure, need them.

use super::input::Input;
use crate::syntax::token::Keyword;

#[derive(Clone, Copy, Debug)]
pub struct Mark {
    /// The index of the token.
    pub position: usize,
    /// How many statements and blocks are around it.
    pub depth: usize,
    pub role: Role,
}

/// The fields are indices of tokens.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    /// Starts a statement or a declaration of a sequence, or the statement after assertions in a body.
    Item,
    /// Starts the one statement, with no bracket or closer, that `header` governs.
    BareBody { header: usize },
    /// Opens a block that is a whole body.
    BlockBody,
    /// Opens an assertion.
    Assertion,
    /// `invariant` or `variant`
    Clause,
    /// `else`, `handle`, the `do` after a clause, or the word of a form between two of its statements
    Divider { opener: usize },
    /// Ends a block, an `if`, a `while`, or the last statement of a form.
    Closer { opener: usize },
    /// This keyword is left out before the token.
    Omitted(Keyword),
    /// The `:=` or `=` of an assignment.
    Assigns,
}

impl Input<'_> {
    /// Notes the role of the next token.
    pub fn mark(self, role: Role) {
        let mark = Mark { position: self.position(), depth: self.nesting.statements.into(), role };
        self.context.outline.borrow_mut().push(mark);
    }

    pub fn last_mark(self) -> Option<Mark> {
        self.context.outline.borrow().last().copied()
    }
}

/// Whether the body that the last of the marks starts is the first branch of an `if`.
pub fn is_first_branch(marks: &[Mark], input: Input) -> bool {
    match marks {
        [.., before, body] if before.position == body.position => before.role == Role::Omitted(Keyword::Then),
        [.., body] => input.at(body.position).back().is(Keyword::Then),
        [] => false,
    }
}
