//! What is learnt from the tokens before parsing, so that the grammar never has to guess and retry.

use super::marker::{self, ClosingWords};
use crate::syntax::lexer::tokenize;
use crate::syntax::neighbours::has_colon_equals;
use crate::syntax::token::{Bracket, Keyword, Token, TokenKind};
use crate::syntax::{Forms, Operator, Precedence, Span};

pub struct Survey {
    /// Without comments and repeated semicolons.
    pub tokens: Vec<Token>,
    pub comments: Vec<Token>,
    pub end_of_text: Token,
    pub forms: Forms,
    /// There is no `:=`, so `x = a` is an assignment.
    pub assigns_with_equals: bool,
    /// Something looks like such an assignment, which in `{x = 1} skip` nothing does.
    pub shows_equals_assignment: bool,
    /// There is a `fun`, so `f x` is an application.
    pub has_functions: bool,
    /// The word that ends every loop. Without one, a body is one statement.
    pub while_closer: Option<Keyword>,
    pub if_closer: Option<Keyword>,
    /// One for each token, though only those of opening brackets say anything.
    contents: Vec<Contents>,
}

/// What stands between a bracket and its partner, at any depth.
#[derive(Clone, Copy, Default)]
pub struct Contents {
    /// How many tokens later the partner comes, if there is one.
    pub length: Option<u32>,
    /// `;`, `:=`, `{}`, a part of a form, or a keyword that only statements have
    pub has_statement: bool,
    /// `x =`, other than after `let`
    pub has_equation: bool,
    /// A comparison, `⇒`, `true` or `false`
    pub has_test: bool,
    /// An operand that a word or another operand follows
    pub has_juxtaposition: bool,
}

/// The tokens of the code with their final kinds, the comments, and the closing words.
pub fn classify(source: &str, forms: &Forms) -> (Vec<Token>, Vec<Token>, ClosingWords) {
    let mut tokens = tokenize(source);
    let comments = tokens.extract_if(.., |token| token.kind == TokenKind::Comment).collect();
    let closing = marker::mark(source, &mut tokens, forms);
    (tokens, comments, closing)
}

impl Survey {
    pub fn of(source: &str, forms: &Forms) -> Survey {
        let (mut tokens, comments, closing) = classify(source, forms);
        tokens.dedup_by(|next, first| first.kind == TokenKind::Semicolon && next.kind == first.kind);

        let has = |kind: TokenKind| tokens.iter().any(|token| token.kind == kind);
        let span = Span::new(source.len(), source.len());
        let contents = contents_of_brackets(&tokens);
        let assigns_with_equals = !has_colon_equals(source, &tokens);
        let assigns_at = |position| looks_like_assignment(source, &tokens, &contents, forms, position);
        Survey {
            end_of_text: Token {
                kind: TokenKind::EndOfText,
                span,
                line: u32::MAX,
                column: 0,
                indentation: 0,
            },
            assigns_with_equals,
            shows_equals_assignment: assigns_with_equals && (0..tokens.len()).any(assigns_at),
            has_functions: has(Keyword::Fun.into()),
            while_closer: closing.for_while,
            if_closer: closing.for_if,
            forms: forms.clone(),
            contents,
            tokens,
            comments,
        }
    }

    pub fn contents(&self, position: usize) -> Contents {
        self.contents.get(position).copied().unwrap_or_default()
    }
}

impl Contents {
    fn include(&mut self, inner: Contents) {
        self.has_statement |= inner.has_statement;
        self.has_equation |= inner.has_equation;
        self.has_test |= inner.has_test;
        self.has_juxtaposition |= inner.has_juxtaposition;
    }
}

/// `x =` where a statement starts, but not at the start of an assertion.
fn looks_like_assignment(
    source: &str,
    tokens: &[Token],
    contents: &[Contents],
    forms: &Forms,
    position: usize,
) -> bool {
    use TokenKind::{Close, Keyword as Word, Name, Open, Semicolon};
    let precedes_body = |kind| {
        matches!(kind, Word(Keyword::Then | Keyword::Else | Keyword::Do)) || forms.precedes_statement(kind)
    };
    let starts_statement = match &tokens[..position] {
        [earlier @ .., brace] if brace.kind == Open(Bracket::Curly) => {
            contents[earlier.len()].has_statement || earlier.last().is_some_and(|it| precedes_body(it.kind))
        }
        [.., previous] => matches!(previous.kind, Semicolon | Close(_)) || precedes_body(previous.kind),
        [] => true,
    };
    starts_statement
        && matches!(tokens[position..], [target, sign, ..] if target.kind == Name && sign.text(source) == "=")
}

pub fn contents_of_brackets(tokens: &[Token]) -> Vec<Contents> {
    let mut contents = vec![Contents::default(); tokens.len()];
    let mut open: Vec<(usize, Bracket)> = Vec::new();
    for (position, token) in tokens.iter().enumerate() {
        if let (Some(&(opener, _)), [.., previous]) = (open.last(), &tokens[..position]) {
            contents[opener].has_juxtaposition |= token.kind.is_juxtaposed_to(previous.kind);
        }
        let found = match (token.kind, open.last()) {
            (TokenKind::Open(bracket), _) => {
                open.push((position, bracket));
                continue;
            }
            (TokenKind::Close(bracket), Some(&(opener, expected))) if bracket == expected => {
                open.pop();
                contents[opener].length = Some((position - opener) as u32);
                contents[opener].has_statement |= bracket == Bracket::Curly && position == opener + 1;
                contents[opener]
            }
            _ => contribution(&tokens[..=position]),
        };
        if let Some(&(opener, _)) = open.last() {
            contents[opener].include(found);
        }
    }
    // A bracket that is never closed holds all that follows it.
    for pair in open.windows(2).rev() {
        let inner = contents[pair[1].0];
        contents[pair[0].0].include(inner);
    }
    contents
}

/// What the last of the tokens says about the brackets around it.
fn contribution(tokens: &[Token]) -> Contents {
    use Keyword::*;
    let mut kinds = tokens.iter().rev().map(|token| token.kind);
    let nothing = Contents::default();
    let statement = Contents { has_statement: true, ..nothing };
    match kinds.next() {
        Some(TokenKind::Semicolon | TokenKind::Procedure | TokenKind::Form(_) | TokenKind::Infix(_))
        | Some(TokenKind::Keyword(If | While | Begin)) => statement,
        Some(kind) if kind.assigns() || kind.starts_simple_statement() => statement,
        // The marker has yet to join the two signs of `+=`.
        Some(TokenKind::Operator(Operator::Equal)) if matches!(kinds.clone().next(), Some(TokenKind::Operator(it)) if it.precedence() >= Precedence::Sum) => {
            statement
        }
        Some(TokenKind::Operator(operator)) if operator.is_comparison() => {
            let has_equation = operator == Operator::Equal
                && kinds.next() == Some(TokenKind::Name)
                && kinds.next() != Some(Let.into());
            Contents { has_test: true, has_equation, ..nothing }
        }
        Some(TokenKind::Keyword(True | False) | TokenKind::Implies) => Contents { has_test: true, ..nothing },
        _ => nothing,
    }
}
