//! Where a program's statements stand in its text, and which is inside which.

use super::prepared::Prepared;
use crate::semantics::machine::{Instruction, Operation};
use crate::syntax::{Span, Statement, StatementKind};

/// For own code, the instructions count as the statements.
pub struct Outline {
    /// In source order. Sequences are left out, and so are the `skip`s that nobody wrote.
    statements: Vec<Entry>,
}

#[derive(Clone, Copy)]
pub struct Entry {
    pub span: Span,
    /// Where it starts, counted from 1.
    pub line: u32,
    pub is_loop: bool,
    parent: Option<usize>,
}

impl Outline {
    pub fn of(prepared: &Prepared) -> Outline {
        let mut outline = Outline { statements: Vec::new() };
        let source = prepared.source();
        if prepared.own_code.is_some() {
            for Instruction { operation, span } in instructions(prepared.code()) {
                outline.add(*span, matches!(operation, Operation::Loop(_)), source);
            }
            return outline;
        }
        let is_listed =
            |it: &&Statement| !it.span().is_empty() && !matches!(it.kind(), StatementKind::Sequence(..));
        for statement in prepared.program.body.descendants().filter(is_listed) {
            outline.add(statement.span(), prepared.rules.is_loop(statement), source);
        }
        outline
    }

    /// The statements that contain `span`, innermost first.
    pub fn around(&self, span: Span) -> impl Iterator<Item = Entry> {
        self.indices_around(span).map(|index| self.statements[index])
    }

    /// The statement that has exactly this span.
    pub fn at(&self, span: Span) -> Option<Entry> {
        self.around(span).next().filter(|it| it.span == span)
    }

    /// Whether a whole statement lies within `span`. None does within an expression's.
    pub fn has_statement_within(&self, span: Span) -> bool {
        let first = self.statements.partition_point(|it| it.span.start < span.start);
        self.statements.get(first).is_some_and(|it| span.contains(it.span))
    }

    /// The first line from `line` on where a statement starts, or else the last such line.
    pub fn statement_line(&self, line: u32) -> Option<u32> {
        let first = self.statements.partition_point(|it| it.line < line);
        self.statements.get(first).or(self.statements.last()).map(|it| it.line)
    }

    fn indices_around(&self, span: Span) -> impl Iterator<Item = usize> {
        let nearest = self.statements.partition_point(|it| it.span.start <= span.start).checked_sub(1);
        std::iter::successors(nearest, |&index| self.statements[index].parent)
            .skip_while(move |&index| !self.statements[index].span.contains(span))
    }

    fn add(&mut self, span: Span, is_loop: bool, source: &str) {
        let (start, line) = self.statements.last().map_or((0, 1), |it| (it.span.start, it.line));
        let line_ends = Span { start, end: span.start }.text(source).matches('\n').count();
        let parent = self.indices_around(span).next();
        self.statements.push(Entry { span, line: line + line_ends as u32, is_loop, parent });
    }
}

/// Every instruction of the code and of its parts, in the order in which they are written.
pub fn instructions(code: &[Instruction]) -> impl Iterator<Item = &Instruction> {
    let mut pending: Vec<&Instruction> = code.iter().rev().collect();
    std::iter::from_fn(move || {
        let next = pending.pop()?;
        pending.extend(next.operation.parts().into_iter().flatten().flatten().rev());
        Some(next)
    })
}
