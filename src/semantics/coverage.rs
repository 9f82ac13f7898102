//! Which semantics cover the constructs beyond the core language.

use super::Semantics;
use crate::syntax::{Span, Statement, StatementKind};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Extension {
    /// `let`, `fun` and application in expressions.
    Functions,
    Exceptions,
    LetCommand,
    /// A statement that a rule file declares.
    Form,
}

/// The extensions that a program uses, each with its first use. The least covered comes first.
#[derive(Clone, Debug)]
pub struct Extensions(Vec<(Extension, Span)>);

impl Extensions {
    pub fn of(body: &Statement) -> Extensions {
        let statement = |is_use: fn(&StatementKind) -> bool| {
            body.descendants().find(|statement| is_use(statement.kind())).map(Statement::span)
        };
        let own_expressions = body.descendants().flat_map(|statement| statement.kind().expressions());
        let function = own_expressions.flat_map(|own| own.descendants()).find(|term| term.is_functional());
        let uses = [
            (Extension::Form, statement(|it| matches!(it, StatementKind::Form(..)))),
            (Extension::Functions, function.map(|term| term.span())),
            (
                Extension::Exceptions,
                statement(|it| matches!(it, StatementKind::Handle(..) | StatementKind::Raise(_))),
            ),
            (Extension::LetCommand, statement(|it| matches!(it, StatementKind::Let(..)))),
        ];
        Extensions(uses.into_iter().filter_map(|(extension, span)| Some((extension, span?))).collect())
    }

    pub fn first_use(&self, extension: Extension) -> Option<Span> {
        self.0.iter().find(|(used, _)| *used == extension).map(|(_, span)| *span)
    }

    /// A construct that the semantics has no rules for. For functions and declared statements, the rule file decides.
    pub fn beyond(&self, semantics: Semantics, has_functions: bool) -> Option<(Extension, Span)> {
        self.0.iter().copied().find(|(extension, _)| !extension.is_covered_by(semantics, has_functions))
    }
}

impl Extension {
    fn is_covered_by(self, semantics: Semantics, has_functions: bool) -> bool {
        use Semantics::*;
        match self {
            Extension::Functions => has_functions,
            Extension::Exceptions => matches!(semantics, Small | Big | Continuation),
            Extension::LetCommand => semantics != Machine,
            Extension::Form => true,
        }
    }
}
