//! Finds the tokens whose kind depends on their position.
//!
//! Most words beyond the core are keywords by position alone, so this pass follows where statements and
//! expressions start and end. It never fails, since the editor's colours and indentation need it on half-typed
//! text. Afterwards a form's own `do`, `end` or `:=` has a kind of its own, and nothing else takes it for the usual one.

mod closing;
mod forms;
mod procedures;
mod words;

use super::survey::{Contents, contents_of_brackets};
use crate::syntax::neighbours::has_colon_equals;
use crate::syntax::token::{Bracket, FormItem, Keyword, Token, TokenKind};
use crate::syntax::{Forms, Operator, Variables};
pub use closing::ClosingWords;

/// Changes the kinds of such tokens, and tells which closing words are left for `if` and `while`.
pub fn mark(source: &str, tokens: &mut Vec<Token>, forms: &Forms) -> ClosingWords {
    let contents = contents_of_brackets(tokens);
    let procedures = procedures::names(source, tokens);
    let marked = |closing| Marker::new(source, tokens, &contents, forms, &procedures, closing).run();
    // Whose an `end` is depends on whether any is spare, and that depends on which forms are used.
    let trial = marked(ClosingWords::default());
    let closing = ClosingWords::of(tokens, &trial, forms);
    *tokens = if closing == ClosingWords::default() { trial } else { marked(closing) };
    tokens.retain(|token| token.kind != JOINED);
    closing
}

/// The kind of a token that has become part of the one before it.
const JOINED: TokenKind = TokenKind::Comment;

/// What the text has come to.
#[derive(Clone, Copy, PartialEq)]
enum Spot {
    /// The start of a statement that a word governs.
    Body,
    /// The start of any other statement.
    Item,
    Operand,
    AfterOperand,
    /// The end of a statement that no operator can continue.
    AfterStatement,
}

/// A construct that waits for a token, and hides those around it until that comes.
#[derive(Clone, Copy)]
struct Frame {
    until: Until,
    /// What the innermost form waits for, even if this frame hides it.
    awaited: Option<FormItem>,
    /// How many `if`s with no closing word could still take an `else`.
    open_ifs: u32,
}

#[derive(Clone, Copy, PartialEq)]
enum Until {
    /// A closing bracket or word.
    Closer(TokenKind),
    /// The `in` of a `let`, with what comes after it.
    In(Spot),
    /// The awaited item of a form.
    Item,
    /// The `end` that a procedure may have. It holds the position of the `is`.
    ProcedureEnd(usize),
}

const PROGRAM: Frame = Frame { until: Until::Closer(TokenKind::EndOfText), awaited: None, open_ifs: 0 };

struct Marker<'m> {
    source: &'m str,
    tokens: Vec<Token>,
    contents: &'m [Contents],
    forms: &'m Forms,
    /// The names of the program's procedures.
    procedures: &'m Variables,
    closing: ClosingWords,
    has_functions: bool,
    assigns_with_equals: bool,
    /// Whether an assignment with `<-` has been passed.
    assigns_with_arrow: bool,
    position: usize,
    spot: Spot,
    /// Whether the text is between an `if` or a `while` and its body.
    is_in_header: bool,
    /// Whether the latest expression is a test, which `or` and `and` continue.
    is_in_test: bool,
    /// Whether `invariant` may follow the latest expression. The lexer has found those after a plain `while b`.
    takes_clauses: bool,
    innermost: Frame,
    /// The frames around the innermost, outermost first.
    around: Vec<Frame>,
}

impl<'m> Marker<'m> {
    fn new(
        source: &'m str,
        tokens: &[Token],
        contents: &'m [Contents],
        forms: &'m Forms,
        procedures: &'m Variables,
        closing: ClosingWords,
    ) -> Marker<'m> {
        Marker {
            source,
            tokens: tokens.to_vec(),
            contents,
            forms,
            procedures,
            closing,
            has_functions: tokens.iter().any(|token| token.kind == Keyword::Fun.into()),
            assigns_with_equals: !has_colon_equals(source, tokens),
            assigns_with_arrow: false,
            position: 0,
            spot: Spot::Item,
            is_in_header: false,
            is_in_test: false,
            takes_clauses: false,
            innermost: PROGRAM,
            around: Vec::new(),
        }
    }

    fn run(mut self) -> Vec<Token> {
        while let Some(&token) = self.tokens.get(self.position) {
            let is_connective = matches!(token.kind, TokenKind::Operator(Operator::And | Operator::Or));
            if self.spot == Spot::Operand {
                self.read_operand(token.kind);
            } else if self.spot == Spot::AfterOperand && self.is_in_test && is_connective {
                self.advance(1, Spot::Operand);
            } else if !(self.read_bare_call(token) || self.read_form(token) || self.read_word(token)) {
                self.read_core(token.kind);
            }
        }
        self.tokens
    }

    fn read_operand(&mut self, kind: TokenKind) {
        use TokenKind::{Colon, Factorial, Keyword as Word, Name, Not, Numeral, Open, Operator, Text};
        match kind {
            Open(_) if self.contents[self.position].length.is_some() => {
                self.skip_brackets(Spot::AfterOperand)
            }
            Name | Numeral | Text | Word(Keyword::True | Keyword::False) => {
                self.advance(1, Spot::AfterOperand)
            }
            Open(_) | Operator(_) | Not | Colon => self.advance(1, Spot::Operand),
            // The lexer took the word in `until !b` for an operand.
            Factorial => self.tokens[self.position].kind = Not,
            Word(Keyword::Fun) => self.advance(3, Spot::Operand),
            Word(Keyword::Let) => {
                self.enter(Until::In(Spot::Operand));
                self.advance(1, Spot::Operand);
            }
            _ => self.spot = Spot::AfterOperand,
        }
    }

    fn read_core(&mut self, kind: TokenKind) {
        use Keyword::*;
        use TokenKind::{Assign, Close, Colon, Comma, Implies, Keyword as Word, Open, Power, Semicolon};
        let follows_operand = self.spot == Spot::AfterOperand;
        let next = match kind {
            Open(bracket) => return self.read_opener(bracket),
            Close(_) => {
                while self.leave().is_some_and(|frame| frame.until != Until::Closer(kind)) {}
                Spot::AfterStatement
            }
            // A `;` may follow an invariant.
            Semicolon if self.is_in_header || self.has_more_header() => self.spot,
            Semicolon => {
                self.takes_clauses = false;
                if !matches!(self.kind_at(self.position + 1), Semicolon | Word(Else)) {
                    self.innermost.open_ifs = 0;
                }
                Spot::Item
            }
            Word(Invariant | Variant) => {
                self.is_in_test = self.is_in_header || kind == Word(Invariant);
                Spot::Operand
            }
            Assign => Spot::Operand,
            TokenKind::Operator(_) | Power | Implies | Comma if follows_operand => Spot::Operand,
            Word(End) if self.closes_procedure() => Spot::AfterStatement,
            Word(keyword) => self.read_keyword(keyword),
            // This is the type in `var x: int`.
            Colon if self.kind_at(self.position + 1) == Word(Int) => {
                return self.advance(2, Spot::AfterOperand);
            }
            Colon => Spot::Body,
            _ => self.spot,
        };
        self.advance(1, next);
    }

    /// Gives the spot after the keyword.
    fn read_keyword(&mut self, keyword: Keyword) -> Spot {
        use Keyword::*;
        if let (In, Until::In(next)) = (keyword, self.innermost.until) {
            self.leave();
            return next;
        }
        self.is_in_header = matches!(keyword, If | While);
        self.is_in_test = self.is_in_header;
        self.takes_clauses = false;
        let closer = match keyword {
            If => self.closing.for_if,
            While => self.closing.for_while,
            Begin => Some(End),
            _ => None,
        };
        match keyword {
            _ if let Some(closer) = closer => self.enter(Until::Closer(closer.into())),
            If => self.innermost.open_ifs += 1,
            Else => self.innermost.open_ifs = self.innermost.open_ifs.saturating_sub(1),
            Let => self.enter(Until::In(Spot::Body)),
            _ if self.is_closed_by(keyword) || (keyword == Done && self.is_closed_by(Od)) => _ = self.leave(),
            _ => {}
        }
        match keyword {
            If | While if self.mark_star(self.position + 1) => {
                self.takes_clauses = keyword == While;
                Spot::AfterOperand
            }
            Int => self.start_declaration(),
            If | While | Let | Raise | Handle => Spot::Operand,
            Then | Else | Do | In => Spot::Body,
            Begin => Spot::Item,
            _ => Spot::AfterStatement,
        }
    }

    /// Goes into brackets that hold statements, and passes over all others.
    fn read_opener(&mut self, bracket: Bracket) {
        let contents = self.contents[self.position];
        let is_equation_a_statement = self.assigns_with_equals && contents.has_equation;
        let is_body = self.spot == Spot::Body || self.is_in_header;
        let is_assertion = contents.has_test && !contents.has_statement && !contents.has_juxtaposition;
        let end = self.position + contents.length.unwrap_or(0) as usize + 1;
        let after = match bracket {
            _ if contents.length.is_none() => None,
            Bracket::Round => {
                let is_block = contents.has_statement || is_equation_a_statement;
                (self.has_functions && self.spot == Spot::AfterOperand && !is_block).then_some(self.spot)
            }
            Bracket::Square if contents.has_statement || self.kind_at(end) == TokenKind::Label => None,
            // This is the invariant in `while b {I} do`.
            _ if is_assertion && self.is_in_header && self.continues_header(end) => Some(Spot::AfterOperand),
            Bracket::Curly if !is_assertion || (is_body && is_equation_a_statement) => None,
            Bracket::Curly if is_body && self.holds_arrow_assignment(end) => None,
            _ if is_assertion && is_body => Some(Spot::Body),
            _ if is_assertion && self.spot == Spot::Item => Some(Spot::Item),
            _ => Some(Spot::AfterStatement),
        };
        self.is_in_header &= after == Some(Spot::AfterOperand);
        match after {
            Some(spot) => self.skip_brackets(spot),
            None => {
                self.enter(Until::Closer(TokenKind::Close(bracket)));
                self.advance(1, Spot::Item);
            }
        }
    }

    fn skip_brackets(&mut self, next: Spot) {
        self.advance(self.contents[self.position].length.unwrap_or(0) as usize + 1, next);
    }

    /// Makes one token of the one at `position` and the next.
    fn join(&mut self, position: usize, kind: TokenKind) {
        let span = self.tokens[position].span.to(self.tokens[position + 1].span);
        self.tokens[position] = Token { kind, span, ..self.tokens[position] };
        self.tokens[position + 1].kind = JOINED;
    }

    fn advance(&mut self, count: usize, next: Spot) {
        self.position += count;
        self.position += usize::from(self.kind_at(self.position) == JOINED);
        self.spot = next;
    }

    fn enter(&mut self, until: Until) {
        self.around.push(self.innermost);
        self.innermost = Frame { until, open_ifs: 0, ..self.innermost };
    }

    /// Gives the frame that has ended, unless only the program's is left.
    fn leave(&mut self) -> Option<Frame> {
        self.around.pop().map(|outer| std::mem::replace(&mut self.innermost, outer))
    }

    fn is_closed_by(&self, keyword: Keyword) -> bool {
        self.innermost.until == Until::Closer(keyword.into())
    }

    /// Whether a name here would be the argument of a function.
    fn may_be_argument(&self) -> bool {
        self.has_functions && self.spot == Spot::AfterOperand
    }

    fn text_at(&self, position: usize) -> &'m str {
        self.tokens.get(position).map_or("", |token| token.text(self.source))
    }

    /// Whether there is a token at `position`, on the line of the one before it.
    fn continues_line(&self, position: usize) -> bool {
        self.tokens.get(position).is_some_and(|token| token.line == self.tokens[position - 1].line)
    }

    fn kind_at(&self, position: usize) -> TokenKind {
        self.tokens.get(position).map_or(TokenKind::EndOfText, |token| token.kind)
    }
}
