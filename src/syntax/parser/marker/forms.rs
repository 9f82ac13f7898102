//! Marks the words and signs of declared statements.

use super::{Marker, Spot, Until};
use crate::syntax::token::{Bracket, FormItem, Keyword, Token, TokenKind};
use crate::syntax::{BuiltIn, Item, Operator, Sort};

impl Marker<'_> {
    /// Tells whether the token is a form's.
    pub(super) fn read_form(&mut self, token: Token) -> bool {
        if self.spot != Spot::AfterOperand && token.is_word(self.source) && self.is_assigned(self.position) {
            return false;
        }
        let is_argument = self.may_be_argument() && token.kind == TokenKind::Name;
        let awaited = self.innermost.awaited.filter(|place| self.is_spelled(*place));
        match (awaited, self.form_starting_at(self.position)) {
            (Some(place), _) if self.is_free_for(place, token.kind) => self.resume(place),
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

    /// The form whose first word, or another spelling of it, stands here.
    /// Those that take a list are left out: their words become keywords, and have a grammar of their own.
    pub(super) fn form_starting_at(&self, position: usize) -> Option<FormItem> {
        let token = *self.tokens.get(position)?;
        if let Some(place) = self.forms.with_first_word(token, self.source) {
            let takes_list =
                matches!(self.built_in(place), Some(BuiltIn::Havoc | BuiltIn::Read | BuiltIn::Print));
            return if takes_list { None } else { Some(place) };
        }
        self.forms.place_of(match token.text(self.source) {
            "□" => BuiltIn::Or,
            "[" if self.is_empty_box(position) => BuiltIn::Or,
            "∥" | "‖" | "||" => BuiltIn::Par,
            _ if token.kind == TokenKind::Name && token.spells("atomic", self.source) => BuiltIn::Protect,
            _ => return None,
        })
    }

    /// `[]`, but not that of an array, which no statement follows.
    fn is_empty_box(&self, position: usize) -> bool {
        self.kind_at(position + 1) == TokenKind::Close(Bracket::Square)
            && self.tokens[position].touches(self.tokens[position + 1])
            && matches!(
                self.kind_at(position + 2),
                TokenKind::Name | TokenKind::Keyword(_) | TokenKind::Open(_)
            )
    }

    fn built_in(&self, place: FormItem) -> Option<BuiltIn> {
        self.forms.form(place).built_in
    }

    /// Whether nothing else has a better claim to a token that the innermost form waits for.
    fn is_free_for(&self, place: FormItem, kind: TokenKind) -> bool {
        let follows_only_statement =
            self.spot == Spot::Item && self.built_in(place) == Some(BuiltIn::DoWhile);
        let starts_statement = matches!(self.spot, Spot::Body | Spot::Item)
            && self.starts_statement(self.position)
            && !(kind == Keyword::While.into() && (follows_only_statement || self.has_no_body()));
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
        if !follows_statement || self.is_in_header || self.is_assigned(self.position) {
            return false;
        }
        let opens = |position: &usize| self.kind_at(*position) == TokenKind::Open(Bracket::Round);
        let next = self.position + 1 + (self.position + 1..).take_while(opens).count();
        // `f par abort` is an application, since a built-in word changes no reading that a text has without it.
        let is_next_argument = || {
            self.built_in(place).is_some() && self.kind_at(next) == TokenKind::Name && !self.is_assigned(next)
        };
        if may_be_argument && (!self.starts_statement(next) || is_next_argument()) {
            return false;
        }
        if self.text_at(self.position) == "[" {
            self.join(self.position, TokenKind::Infix(place));
        }
        self.tokens[self.position].kind = TokenKind::Infix(place);
        (self.innermost.open_ifs, self.takes_clauses) = (0, false);
        self.advance(1, Spot::Body);
        true
    }

    fn resume(&mut self, place: FormItem) {
        while self.leave().is_some_and(|frame| frame.until != Until::Item) {}
        self.follow(place);
    }

    /// Marks the form's items from `place` on, up to its next statement or expression.
    fn follow(&mut self, mut place: FormItem) {
        self.start_statement(Spot::AfterStatement);
        while let Some(item) = self.forms.item(place) {
            if item.is_sign(&[":="]) && self.joined_sign(self.position) == Some(TokenKind::Assign) {
                self.join(self.position, TokenKind::Assign);
            }
            let kind = self.kind_at(self.position);
            let count = match item {
                Item::Word(_) | Item::Sign(_) if place.index == 0 || self.is_spelled(place) => 1,
                Item::Hole(Sort::Variable, _) if kind.may_be_variable() => 1,
                Item::Hole(Sort::Numeral, _) if kind == TokenKind::Numeral => 1,
                Item::Hole(Sort::Numeral, _)
                    if kind == Operator::Subtract.into()
                        && self.kind_at(self.position + 1) == TokenKind::Numeral =>
                {
                    2
                }
                Item::Hole(sort @ (Sort::Statement | Sort::Arithmetic | Sort::Test), _) => {
                    return self.enter_hole(*sort, place);
                }
                _ => return,
            };
            self.tokens[self.position..][..count]
                .iter_mut()
                .for_each(|token| token.kind = TokenKind::Form(place));
            self.advance(count, Spot::AfterStatement);
            place = place.next();
        }
    }

    fn enter_hole(&mut self, sort: Sort, place: FormItem) {
        self.spot = if sort == Sort::Statement { Spot::Body } else { Spot::Operand };
        self.is_in_test = sort == Sort::Test;
        self.takes_clauses = self.forms.form(place).takes_clauses_after(place.index.into());
        if self.forms.item(place.next()).is_some() {
            self.enter(Until::Item);
            self.innermost.awaited = Some(place.next());
        } else if let (Some(BuiltIn::For), Some(closer)) = (self.built_in(place), self.closing.for_while) {
            self.enter(Until::Closer(closer.into()));
        }
    }

    /// Whether the next token is this word or sign of a form. The parser decides if `=` may stand for `:=`.
    pub(super) fn is_spelled(&self, place: FormItem) -> bool {
        let Some(token) = self.tokens.get(self.position) else { return false };
        match self.forms.item(place) {
            Some(Item::Word(word)) => token.spells(word, self.source),
            Some(Item::Sign(sign)) if sign == ":=" => {
                token.kind == TokenKind::Assign || token.text(self.source) == "="
            }
            Some(Item::Sign(sign)) => token.sign(self.source) == sign,
            _ => false,
        }
    }

    pub(super) fn starts_statement(&self, position: usize) -> bool {
        use Keyword::*;
        use TokenKind::{Keyword as Word, Name, Open};
        let kind = self.kind_at(position);
        matches!(kind, Open(_) | Word(Skip | If | While | Let | Begin | Raise))
            || (kind == Name && self.is_assigned(position))
            || (kind == Name && self.keyword_at(position).starts_simple_statement())
            || self.form_starting_at(position).is_some_and(|place| !self.forms.form(place).is_infix())
    }
}
