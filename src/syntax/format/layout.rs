//! Which tokens start a line, and how far in.

use crate::syntax::parser::{Mark, Role};
use crate::syntax::token::{Keyword, Token};

/// A statement that a comment breaks goes on this many steps further in, clear of any body.
const CONTINUATION: usize = 2;

#[derive(Clone, Copy)]
pub struct Place {
    pub starts_line: bool,
    /// In steps. It also holds if a comment forces the token onto a new line.
    pub indentation: usize,
    /// Whether the token ends a body, to which the comments before it may belong.
    pub ends_body: bool,
}

pub struct Layout<'p> {
    tokens: &'p [Token],
    outline: &'p [Mark],
    /// The indentation at each depth around the latest mark. They differ after `else if`.
    indentations: Vec<usize>,
}

impl<'p> Layout<'p> {
    pub fn new(tokens: &'p [Token], outline: &'p [Mark]) -> Layout<'p> {
        Layout { tokens, outline, indentations: Vec::new() }
    }

    /// To be asked in source order.
    pub fn place(&mut self, position: usize) -> Place {
        let (earlier, marks) = self.marks_at(position);
        let current = self.indentations.last().copied().unwrap_or(0);
        let within_line = Place { starts_line: false, indentation: current + CONTINUATION, ends_body: false };
        let Some(mark) = marks.last() else { return within_line };
        match mark.role {
            Role::Item | Role::BareBody { .. } | Role::Assertion => {
                let is_else_if = mark.role != Role::Item && self.is_else_if(position);
                self.indentations.truncate(mark.depth);
                let indentation =
                    self.indentations.last().map_or(0, |outer| outer + usize::from(!is_else_if));
                self.indentations.push(indentation);
                Place { starts_line: !is_else_if, indentation, ends_body: false }
            }
            Role::BlockBody => Place { indentation: self.return_to(mark.depth), ..within_line },
            Role::Divider { opener } | Role::Closer { opener } => {
                // `) else`, `) od` and `{}` stay on one line.
                let is_joined = earlier.last().is_some_and(|previous| match previous.role {
                    Role::Closer { .. } => previous.depth == mark.depth,
                    _ => previous.position == opener && matches!(mark.role, Role::Closer { .. }),
                });
                Place { starts_line: !is_joined, indentation: self.return_to(mark.depth), ends_body: true }
            }
            Role::Clause => {
                Place { starts_line: true, indentation: self.return_to(mark.depth) + 1, ends_body: false }
            }
            Role::Omitted(_) | Role::Assigns => within_line,
        }
    }

    pub fn has(&self, position: usize, role: Role) -> bool {
        self.marks_at(position).1.iter().any(|mark| mark.role == role)
    }

    pub fn omitted_before(&self, position: usize) -> impl Iterator<Item = Keyword> {
        self.marks_at(position).1.iter().filter_map(|mark| match mark.role {
            Role::Omitted(keyword) => Some(keyword),
            _ => None,
        })
    }

    /// Whether a statement starts here that is not the first of its sequence.
    pub fn continues_sequence(&self, position: usize) -> bool {
        matches!(self.marks_at(position), ([.., previous], [mark])
            if mark.role == Role::Item && previous.role != Role::Assertion && previous.depth >= mark.depth)
    }

    /// Whether assertions start here that have a statement of their own sequence on either side.
    pub fn separates_statements(&self, position: usize) -> bool {
        let (earlier @ [.., previous], [mark]) = self.marks_at(position) else { return false };
        let mut later = self.outline[earlier.len()..].iter().filter(|it| it.role != Role::Assertion);
        mark.role == Role::Assertion
            && previous.role != Role::Assertion
            && previous.depth >= mark.depth
            && later.next().is_some_and(|next| next.role == Role::Item && next.depth == mark.depth)
    }

    /// The indentation of the `while`, if its last clause ends before this token.
    pub fn after_clauses(&self, position: usize) -> Option<usize> {
        let clause = self.marks_at(position).0.last().filter(|mark| mark.role == Role::Clause)?;
        self.indentations.get(clause.depth).copied()
    }

    /// The marks before the token, and those on it.
    fn marks_at(&self, position: usize) -> (&'p [Mark], &'p [Mark]) {
        let (earlier, rest) =
            self.outline.split_at(self.outline.partition_point(|it| it.position < position));
        (earlier, &rest[..rest.partition_point(|it| it.position == position)])
    }

    fn is_else_if(&self, position: usize) -> bool {
        let follows_else = self.has(position, Role::Omitted(Keyword::Else))
            || self.tokens[..position].last().is_some_and(|token| token.kind == Keyword::Else.into());
        follows_else && self.tokens[position].kind == Keyword::If.into()
    }

    fn return_to(&mut self, depth: usize) -> usize {
        self.indentations.truncate(depth + 1);
        self.indentations.last().copied().unwrap_or(0)
    }
}
