//! Finds the tokens that belong to declared statements.
//!
//! A form's word is a keyword by its position alone, so this pass follows where statements and expressions
//! start and end. It never fails, since the editor's colours and indentation need it on half-typed text.
//! Afterwards a form's own `do`, `end` or `:=` has a kind of its own, and nothing else takes it for the usual one.

use super::survey::{ClosingWords, Contents, contents_of_brackets};
use crate::syntax::token::{Bracket, FormItem, Keyword, Token, TokenKind};
use crate::syntax::{Forms, Item, Operator, Sort};

/// Changes the kinds of the forms' tokens, and tells which closing words are left for `if` and `while`.
pub fn mark(source: &str, tokens: &mut Vec<Token>, forms: &Forms) -> ClosingWords {
    if !tokens.iter().any(|token| forms.with_first_word(*token, source).is_some()) {
        return ClosingWords::of(tokens, []);
    }
    let contents = contents_of_brackets(tokens);
    let marked = |closing| Marker::new(source, tokens, &contents, forms, closing).run();
    // Whose an `end` is depends on whether any is spare, and that depends on which forms are used.
    let trial = marked(ClosingWords::default());
    let used = trial.iter().filter_map(|token| match token.kind {
        TokenKind::Form(place) if place.index == 0 => Some(forms.form(place)),
        _ => None,
    });
    let closing = ClosingWords::of(tokens, used.flat_map(|form| form.words()));
    *tokens = if closing == ClosingWords::default() { trial } else { marked(closing) };
    closing
}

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
}

const PROGRAM: Frame = Frame { until: Until::Closer(TokenKind::EndOfText), awaited: None, open_ifs: 0 };

struct Marker<'m> {
    source: &'m str,
    tokens: Vec<Token>,
    contents: &'m [Contents],
    forms: &'m Forms,
    closing: ClosingWords,
    has_functions: bool,
    assigns_with_equals: bool,
    position: usize,
    spot: Spot,
    /// Whether the text is between an `if` or a `while` and its body.
    is_in_header: bool,
    /// Whether the latest expression is a test, which `or` and `and` continue.
    is_in_test: bool,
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
        closing: ClosingWords,
    ) -> Marker<'m> {
        let has = |kind: TokenKind| tokens.iter().any(|token| token.kind == kind);
        Marker {
            source,
            tokens: tokens.to_vec(),
            contents,
            forms,
            closing,
            has_functions: has(Keyword::Fun.into()),
            assigns_with_equals: !has(TokenKind::Assign),
            position: 0,
            spot: Spot::Item,
            is_in_header: false,
            is_in_test: false,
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
            } else if !self.read_form(token) {
                self.read_built_in(token.kind);
            }
        }
        self.tokens
    }

    /// Tells whether the token is a form's.
    fn read_form(&mut self, token: Token) -> bool {
        if self.spot != Spot::AfterOperand && token.is_word(self.source) && self.is_assigned(self.position) {
            return false;
        }
        let is_argument =
            self.has_functions && self.spot == Spot::AfterOperand && token.kind == TokenKind::Name;
        let awaited = self.innermost.awaited.filter(|place| self.is_spelled(*place));
        match (awaited, self.forms.with_first_word(token, self.source)) {
            (Some(place), _) if self.is_free_for_form(token.kind) => self.resume(place),
            (_, Some(place)) if self.forms.form(place).is_infix() => {
                return self.read_infix(place, is_argument);
            }
            _ if is_argument || self.is_assigned(self.position) => return false,
            (_, Some(_)) if self.is_in_header && token.kind == Keyword::Do.into() => return false,
            (_, Some(place)) => self.follow(place),
            // Something inside the form is not closed, which the parser will say.
            (Some(place), None) if token.kind == TokenKind::Name => self.resume(place),
            _ => return false,
        }
        true
    }

    /// Whether nothing else has a better claim to a token that the innermost form waits for.
    fn is_free_for_form(&self, kind: TokenKind) -> bool {
        let starts_statement = matches!(self.spot, Spot::Body | Spot::Item)
            && self.starts_statement(self.position)
            && !(kind == Keyword::While.into() && self.has_no_body());
        let is_taken = kind == Keyword::Else.into() && self.innermost.open_ifs > 0;
        self.innermost.until == Until::Item && !self.is_in_header && !starts_statement && !is_taken
    }

    /// Whether only a test follows this `while`, as in `do S; while b`.
    fn has_no_body(&self) -> bool {
        use Keyword::*;
        use TokenKind::{Close, EndOfText, Keyword as Word, Name, Not, Numeral, Open, Operator, Semicolon};
        let mut previous = Not;
        for position in self.position + 1.. {
            match self.kind_at(position) {
                kind if kind.is_juxtaposed_to(previous) && !matches!(kind, Word(_)) => break,
                kind @ (Name | Numeral | Operator(_) | Not | Word(True | False)) => previous = kind,
                kind @ (Open(Bracket::Round) | Close(Bracket::Round)) => previous = kind,
                kind => {
                    return matches!(
                        kind,
                        Semicolon | EndOfText | Close(_) | Word(Else | Fi | Od | Done | End)
                    );
                }
            }
        }
        false
    }

    fn read_infix(&mut self, place: FormItem, may_be_argument: bool) -> bool {
        let follows_statement = matches!(self.spot, Spot::AfterOperand | Spot::AfterStatement);
        if !follows_statement || self.is_in_header {
            return false;
        }
        let opens = |position: &usize| self.kind_at(*position) == TokenKind::Open(Bracket::Round);
        let next = self.position + 1 + (self.position + 1..).take_while(opens).count();
        if may_be_argument && !self.starts_statement(next) {
            return false;
        }
        self.tokens[self.position].kind = TokenKind::Infix(place);
        self.innermost.open_ifs = 0;
        self.advance(1, Spot::Body);
        true
    }

    fn resume(&mut self, place: FormItem) {
        while self.leave().is_some_and(|frame| frame.until != Until::Item) {}
        self.follow(place);
    }

    /// Marks the form's items from `place` on, up to its next statement or expression.
    fn follow(&mut self, mut place: FormItem) {
        (self.is_in_header, self.spot) = (false, Spot::AfterStatement);
        while let Some(item) = self.forms.item(place) {
            let kind = self.kind_at(self.position);
            let count = match item {
                Item::Word(_) | Item::Sign(_) if self.is_spelled(place) => 1,
                Item::Hole(Sort::Variable, _) if kind.may_be_variable() => 1,
                Item::Hole(Sort::Numeral, _) if kind == TokenKind::Numeral => 1,
                Item::Hole(Sort::Numeral, _)
                    if kind == Operator::Subtract.into()
                        && self.kind_at(self.position + 1) == TokenKind::Numeral =>
                {
                    2
                }
                Item::Hole(sort @ (Sort::Statement | Sort::Arithmetic | Sort::Test), _) => {
                    return self.enter_hole(*sort, place.next());
                }
                _ => return,
            };
            self.tokens[self.position..][..count]
                .iter_mut()
                .for_each(|token| token.kind = TokenKind::Form(place));
            self.position += count;
            place = place.next();
        }
    }

    fn enter_hole(&mut self, sort: Sort, next: FormItem) {
        self.spot = if sort == Sort::Statement { Spot::Body } else { Spot::Operand };
        self.is_in_test = sort == Sort::Test;
        if self.forms.item(next).is_some() {
            self.enter(Until::Item);
            self.innermost.awaited = Some(next);
        }
    }

    fn read_operand(&mut self, kind: TokenKind) {
        use TokenKind::{Colon, Factorial, Keyword as Word, Name, Not, Numeral, Open, Operator};
        match kind {
            Open(_) if self.contents[self.position].length.is_some() => {
                self.skip_brackets(Spot::AfterOperand)
            }
            Name | Numeral | Word(Keyword::True | Keyword::False) => self.advance(1, Spot::AfterOperand),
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

    fn read_built_in(&mut self, kind: TokenKind) {
        use Keyword::*;
        use TokenKind::{
            Assign, Close, Colon, Comma, Implies, Keyword as Word, Name, Open, Power, Semicolon,
        };
        let follows_operand = self.spot == Spot::AfterOperand;
        let next = match kind {
            Open(bracket) => return self.read_opener(bracket),
            Close(_) => {
                while self.leave().is_some_and(|frame| frame.until != Until::Closer(kind)) {}
                Spot::AfterStatement
            }
            // A `;` may follow an invariant.
            Semicolon if self.is_in_header => self.spot,
            Semicolon => {
                if !matches!(self.kind_at(self.position + 1), Semicolon | Word(Else)) {
                    self.innermost.open_ifs = 0;
                }
                Spot::Item
            }
            Word(Invariant | Variant) | Assign => Spot::Operand,
            TokenKind::Operator(_) | Power | Implies | Comma if follows_operand => Spot::Operand,
            Word(keyword) => self.read_keyword(keyword),
            Colon => Spot::Body,
            Name if follows_operand && self.has_functions && self.kind_at(self.position + 1) != Assign => {
                self.spot
            }
            Name => {
                (self.is_in_header, self.is_in_test) = (false, false);
                Spot::AfterOperand
            }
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
            If | While | Let | Raise | Handle | Int => Spot::Operand,
            Then | Else | Do | In => Spot::Body,
            Begin => Spot::Item,
            _ => Spot::AfterStatement,
        }
    }

    /// Goes into a block, and passes over all other brackets, since no form can stand in those.
    fn read_opener(&mut self, bracket: Bracket) {
        let contents = self.contents[self.position];
        let is_equation_a_statement = self.assigns_with_equals && contents.has_equation;
        let is_body = self.spot == Spot::Body || self.is_in_header;
        let is_assertion = contents.has_test && !contents.has_statement && !contents.has_juxtaposition;
        let after = match bracket {
            _ if contents.length.is_none() => None,
            Bracket::Round => {
                let is_block = contents.has_statement || is_equation_a_statement;
                (self.has_functions && self.spot == Spot::AfterOperand && !is_block).then_some(self.spot)
            }
            Bracket::Curly if !is_assertion || (is_body && is_equation_a_statement) => None,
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
        // Brackets that a label follows hold no assertion.
        if next != Spot::AfterOperand && self.kind_at(self.position) == TokenKind::Label {
            self.spot = Spot::AfterStatement;
        }
    }

    fn advance(&mut self, count: usize, next: Spot) {
        self.position += count;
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

    /// Whether the next token is this word or sign of a form. The parser decides if `=` may stand for `:=`.
    fn is_spelled(&self, place: FormItem) -> bool {
        let Some(token) = self.tokens.get(self.position) else { return false };
        match self.forms.item(place) {
            Some(Item::Word(word)) => token.spells(word, self.source),
            Some(Item::Sign(sign)) => {
                token.sign(self.source) == sign || (sign == ":=" && token.text(self.source) == "=")
            }
            _ => false,
        }
    }

    fn starts_statement(&self, position: usize) -> bool {
        use Keyword::*;
        let Some(&token) = self.tokens.get(position) else { return false };
        let form = self.forms.with_first_word(token, self.source).map(|place| self.forms.form(place));
        matches!(token.kind, TokenKind::Open(_) | TokenKind::Keyword(Skip | If | While | Let | Begin | Raise))
            || (token.kind == TokenKind::Name && self.is_assigned(position))
            || form.is_some_and(|form| !form.is_infix())
    }

    fn is_assigned(&self, position: usize) -> bool {
        matches!(self.kind_at(position + 1), TokenKind::Assign | TokenKind::Operator(Operator::Equal))
    }

    fn kind_at(&self, position: usize) -> TokenKind {
        self.tokens.get(position).map_or(TokenKind::EndOfText, |token| token.kind)
    }
}
