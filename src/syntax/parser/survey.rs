//! What is learnt from the tokens before parsing, so that the grammar never has to guess and retry.

use crate::syntax::lexer::tokenize;
use crate::syntax::token::{Bracket, Keyword, Token, TokenKind};
use crate::syntax::{Operator, Span};

pub struct Survey {
    /// Without comments and repeated semicolons.
    pub tokens: Vec<Token>,
    pub comments: Vec<Token>,
    pub end_of_text: Token,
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
    /// `;`, `:=`, `{}` or a keyword that only statements have
    pub has_statement: bool,
    /// `x =`, other than after `let`
    pub has_equation: bool,
    /// A comparison, `⇒`, `true` or `false`
    pub has_test: bool,
}

impl Survey {
    pub fn of(source: &str) -> Survey {
        let mut tokens = tokenize(source);
        let comments = tokens.extract_if(.., |token| token.kind == TokenKind::Comment).collect();
        tokens.dedup_by(|next, first| first.kind == TokenKind::Semicolon && next.kind == first.kind);

        // The tokens of a long program outgrow the cache, so the counts go over a list of the few that matter.
        let is_counted = |kind: &TokenKind| matches!(kind, TokenKind::Keyword(_) | TokenKind::Assign);
        let kinds: Vec<TokenKind> = tokens.iter().map(|token| token.kind).filter(is_counted).collect();
        let count = |kind: TokenKind| kinds.iter().filter(|&&it| it == kind).count();
        let find = |keyword: Keyword| (count(keyword.into()) > 0).then_some(keyword);
        let spare_end = (count(Keyword::End.into()) > count(Keyword::Begin.into())).then_some(Keyword::End);
        let span = Span::new(source.len(), source.len());
        let contents = contents_of_brackets(&tokens);
        let assigns_with_equals = count(TokenKind::Assign) == 0;
        let assigns_at = |position| looks_like_assignment(source, &tokens, &contents, position);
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
            has_functions: find(Keyword::Fun).is_some(),
            while_closer: find(Keyword::Od).or(find(Keyword::Done)).or(spare_end),
            if_closer: find(Keyword::Fi).or(spare_end),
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
    }
}

/// `x =` where a statement starts, but not at the start of an assertion.
fn looks_like_assignment(source: &str, tokens: &[Token], contents: &[Contents], position: usize) -> bool {
    use TokenKind::{Close, Keyword as Word, Name, Open, Semicolon};
    let precedes_body = |kind| matches!(kind, Word(Keyword::Then | Keyword::Else | Keyword::Do));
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

fn contents_of_brackets(tokens: &[Token]) -> Vec<Contents> {
    let mut contents = vec![Contents::default(); tokens.len()];
    let mut open = Vec::new();
    for (position, token) in tokens.iter().enumerate() {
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
    match kinds.next() {
        Some(TokenKind::Semicolon | TokenKind::Assign)
        | Some(TokenKind::Keyword(Skip | If | While | Begin | Raise | Int)) => {
            Contents { has_statement: true, ..nothing }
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
