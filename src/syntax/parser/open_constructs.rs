//! Follows which constructs are open at each token, and where their lines start.

use super::survey::Survey;
use crate::syntax::token::{Bracket, FormItem, Keyword, Token, TokenKind};
use crate::syntax::{BuiltIn, Item, Operator, Sort};

const INDENT: u32 = 2;

/// A bracket, `begin`, `if`, `while`, `let`, procedure or declared statement that has not ended.
pub struct Construct {
    /// For a declared statement, the latest of its tokens.
    opener: TokenKind,
    pub line: u32,
    /// The indentation of its header, which its `else` or its closer shares.
    margin: u32,
    /// The indentation of what it holds.
    inside: u32,
    progress: Progress,
    has_else: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Progress {
    /// In a test, a binding, or the brackets of an expression or an assertion.
    Expression,
    /// Among a loop's invariants and variant, where a `;` ends no statement.
    Clauses,
    BeforeStatement,
    InStatement,
}

/// Goes through the tokens, and keeps track of the constructs that are open.
pub struct Reader<'s> {
    survey: &'s Survey,
    position: usize,
    /// Outermost first. The first is the program, which never ends.
    pub open: Vec<Construct>,
    /// That of the latest form to end, whose clauses may still follow.
    ended_margin: u32,
}

impl<'s> Reader<'s> {
    pub fn new(survey: &'s Survey) -> Reader<'s> {
        let program = Construct {
            opener: TokenKind::EndOfText,
            line: 0,
            margin: 0,
            inside: 0,
            progress: Progress::BeforeStatement,
            has_else: false,
        };
        Reader { survey, position: 0, open: vec![program], ended_margin: 0 }
    }

    pub fn read(&mut self, token: Token) {
        use Keyword::*;
        use TokenKind::{Close, Form, Infix, Is, Keyword as Word, Name, Open, Procedure, Semicolon};
        let (previous, progress) = (self.previous(), self.innermost().progress);
        let has_equals_assignment = self.survey.assigns_with_equals
            && previous.kind == Name
            && matches!(progress, Progress::BeforeStatement | Progress::InStatement);
        match token.kind {
            kind if kind.assigns() => {
                self.start_statement(self.first_target(), token.indentation);
            }
            TokenKind::Operator(Operator::Equal) if has_equals_assignment => {
                self.start_statement(self.first_target(), token.indentation);
            }
            Word(Int) if previous.kind == TokenKind::Colon => {}
            Word(Pre | Post) => self.start_statement(token, token.indentation),
            kind if kind.starts_simple_statement() => self.start_statement(token, token.indentation),
            Procedure if !matches!(previous.kind, Word(Call | Proc)) => {
                self.start_statement(token, token.indentation)
            }
            Is { .. } => {
                let procedure = self.innermost();
                (procedure.opener, procedure.progress) = (token.kind, Progress::BeforeStatement);
            }
            // Inside a statement, a `let` is part of an expression.
            Word(Let)
                if progress == Progress::InStatement
                    && !matches!(previous.kind, Semicolon | Close(_) | Infix(_)) => {}
            Word(If | While | Let | Proc) => {
                self.start_statement(token, token.indentation);
                self.enter(token, token.indentation, Progress::Expression);
            }
            Open(_) | Word(Begin) => self.enter_block(token),
            Form(place) => self.read_form_item(place, token),
            Infix(_) => self.open.truncate(self.innermost_with_room() + 1),
            Word(Invariant | Variant) if progress == Progress::Expression => {
                self.innermost().progress = Progress::Clauses
            }
            Semicolon if progress != Progress::Clauses => self.innermost().progress = Progress::InStatement,
            _ => {
                if let Some(owner) = self.owner_of(token.kind) {
                    self.end_part(owner, token);
                }
            }
        }
        self.position += 1;
    }

    fn read_form_item(&mut self, place: FormItem, token: Token) {
        if place.index == 0 {
            self.start_statement(token, token.indentation);
            self.enter(token, token.indentation, Progress::Expression);
        } else if let Some(owner) = self.owner_of(token.kind) {
            self.open.truncate(owner + 1);
        } else {
            return;
        }
        let has_body = self.survey.forms.precedes_statement(token.kind);
        if !has_body && self.form_item_after(place).is_none() {
            self.ended_margin = self.innermost().margin;
            return self.open.truncate(self.open.len() - 1);
        }
        let construct = self.innermost();
        construct.opener = token.kind;
        construct.inside = construct.margin.saturating_add(INDENT);
        construct.progress = if has_body { Progress::BeforeStatement } else { Progress::Expression };
    }

    /// The next item of a form that is a token of its own.
    fn form_item_after(&self, place: FormItem) -> Option<FormItem> {
        let next = match self.survey.forms.item(place.next())? {
            Item::Hole(Sort::Statement | Sort::Arithmetic | Sort::Test, _) => place.next().next(),
            _ => place.next(),
        };
        self.survey.forms.item(next).map(|_| next)
    }

    /// The column for a line that comes next, and starts with `first`.
    pub fn column_for(&self, first: TokenKind) -> Option<u32> {
        if ends_part(first) {
            return self.owner_of(first).map(|owner| self.open[owner].margin);
        }
        let innermost = self.open.last()?;
        let is_clause = matches!(first, TokenKind::Keyword(Keyword::Invariant | Keyword::Variant));
        if is_clause && innermost.progress == Progress::InStatement {
            return Some(self.ended_margin.saturating_add(INDENT));
        }
        let is_mid_statement =
            !can_end_statement(self.previous().kind) || matches!(first, TokenKind::Operator(_));
        if innermost.progress == Progress::InStatement && is_mid_statement {
            return None;
        }
        Some(self.open[self.innermost_with_room()].inside)
    }

    /// Before the sign of an assignment: its variable, or the first of several.
    fn first_target(&self) -> Token {
        let mut earlier = &self.survey.tokens[..self.position];
        while let [rest @ .., comma, name] = earlier
            && (comma.kind, name.kind) == (TokenKind::Comma, TokenKind::Name)
        {
            earlier = rest;
        }
        earlier.last().copied().unwrap_or(self.survey.end_of_text)
    }

    fn start_statement(&mut self, first: Token, indentation: u32) {
        self.open.truncate(self.innermost_with_room() + 1);
        let around = self.innermost();
        around.progress = Progress::InStatement;
        if starts_line(first) {
            around.inside = indentation;
        }
    }

    fn enter_block(&mut self, opener: Token) {
        use Keyword::*;
        // A header may take several lines, and the bracket at its end goes by the first of them.
        let ends_header = matches!(
            self.previous().kind,
            TokenKind::Keyword(Do | Then) | TokenKind::Form(_) | TokenKind::Is { .. }
        ) && !starts_line(opener);
        let margin = if ends_header { self.innermost().margin } else { opener.indentation };
        if opener.kind == Begin.into() || self.survey.contents(self.position).has_statement {
            self.start_statement(opener, opener.indentation);
            self.enter(opener, margin, Progress::BeforeStatement);
        } else {
            self.enter(opener, margin, Progress::Expression);
        }
    }

    fn enter(&mut self, opener: Token, margin: u32, progress: Progress) {
        let inside = margin.saturating_add(INDENT);
        self.open.push(Construct {
            opener: opener.kind,
            line: opener.line,
            margin,
            inside,
            progress,
            has_else: false,
        });
    }

    /// `token` ends the construct at `owner`, or leads to its next part.
    fn end_part(&mut self, owner: usize, token: Token) {
        use Keyword::*;
        let TokenKind::Keyword(word @ (Then | Else | Do | In | Handle)) = token.kind else {
            return self.open.truncate(owner);
        };
        self.open.truncate(owner + 1);
        let construct = self.innermost();
        if word == Else && starts_line(token) {
            construct.margin = token.indentation;
        }
        construct.inside = construct.margin.saturating_add(INDENT);
        construct.progress = Progress::BeforeStatement;
        construct.has_else |= word == Else;
    }

    /// The place in `open` of the construct that a word such as `else`, or a closing bracket, belongs to.
    pub fn owner_of(&self, kind: TokenKind) -> Option<usize> {
        use Keyword::*;
        use TokenKind::{Close, Keyword as Word, Open};
        if !ends_part(kind) {
            return None;
        }
        let owns = |construct: &Construct| match (construct.opener, kind) {
            (Word(If), Word(Else)) => !construct.has_else,
            (Word(Let), Word(In)) => construct.progress == Progress::Expression,
            (TokenKind::Form(place), Word(Od | Done)) => self.is_in_body_of_for(place),
            (Word(If), Word(Then)) | (Word(While), Word(Do | Od | Done)) | (Word(Begin), Word(Handle)) => {
                true
            }
            _ => self.closer_of(construct) == Some(kind),
        };
        let is_block = |construct: &Construct| matches!(construct.opener, Open(_) | Word(Begin));
        // No word reaches out of a block.
        let is_barrier = |construct: &Construct| is_block(construct) && !matches!(kind, Close(_));
        let nearest = self.open.iter().rposition(|construct| owns(construct) || is_barrier(construct))?;
        if owns(&self.open[nearest]) { Some(nearest) } else { None }
    }

    fn is_in_body_of_for(&self, latest: FormItem) -> bool {
        self.survey.forms.form(latest).built_in == Some(BuiltIn::For)
            && self.form_item_after(latest).is_none()
    }

    /// `None` if its body is one statement.
    fn closer_of(&self, construct: &Construct) -> Option<TokenKind> {
        match construct.opener {
            TokenKind::Open(bracket) => Some(TokenKind::Close(bracket)),
            TokenKind::Keyword(Keyword::Begin) | TokenKind::Is { is_closed: true } => {
                Some(Keyword::End.into())
            }
            TokenKind::Keyword(Keyword::If) => self.survey.if_closer.map(TokenKind::from),
            TokenKind::Keyword(Keyword::While) => self.survey.while_closer.map(TokenKind::from),
            TokenKind::Form(place) if self.is_in_body_of_for(place) => {
                self.survey.while_closer.map(TokenKind::from)
            }
            TokenKind::Form(place) => self.form_item_after(place).map(TokenKind::Form),
            _ => None,
        }
    }

    /// The place in `open` of the construct that another statement would go into.
    fn innermost_with_room(&self) -> usize {
        let has_room = |it: &Construct| it.progress != Progress::InStatement || self.closer_of(it).is_some();
        self.open.iter().rposition(has_room).unwrap_or(0)
    }

    fn innermost(&mut self) -> &mut Construct {
        let last = self.open.len() - 1;
        &mut self.open[last]
    }

    pub fn previous(&self) -> Token {
        self.survey.tokens[..self.position].last().copied().unwrap_or(self.survey.end_of_text)
    }
}

pub fn starts_line(token: Token) -> bool {
    token.column == token.indentation
}

/// Whether it ends a header, a branch or a whole construct.
pub fn ends_part(kind: TokenKind) -> bool {
    use Keyword::*;
    matches!(
        kind,
        TokenKind::Close(_) | TokenKind::Keyword(Then | Else | Fi | Do | Od | Done | In | Handle | End)
    ) || matches!(kind, TokenKind::Form(place) if place.index > 0)
}

fn can_end_statement(kind: TokenKind) -> bool {
    use Keyword::*;
    use TokenKind::{Close, Keyword as Word, Label, Semicolon};
    kind.ends_number()
        || matches!(kind, Semicolon | Label | TokenKind::Form(_) | Close(Bracket::Curly | Bracket::Square))
        || matches!(kind, TokenKind::Text | TokenKind::Procedure | TokenKind::Star | TokenKind::Increment)
        || matches!(kind, Word(Skip | Fi | Od | Done | End | True | False | Int | Writeln))
}
