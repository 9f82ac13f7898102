//! Marks what starts with a name: an assignment in any of its spellings, or a word that is a keyword there.

use super::{JOINED, Marker, Spot};
use crate::syntax::letters::letter_name;
use crate::syntax::token::{Bracket, Keyword, Token, TokenKind};
use crate::syntax::{BuiltIn, Item, Operator};

impl Marker<'_> {
    /// Tells whether the token is a name, which no operator or keyword has made an operand.
    pub(super) fn read_word(&mut self, token: Token) -> bool {
        use Keyword::*;
        if token.kind != TokenKind::Name {
            return false;
        }
        let (here, next) = (self.position, self.position + 1);
        if self.takes_clauses && self.is_clause_word(here) {
            self.tokens[here].kind = TokenKind::of_word_in_loop_header(token.text(self.source));
            return true;
        }
        if self.may_be_argument() && self.kind_at(next) != TokenKind::Assign {
            self.advance(1, Spot::AfterOperand);
            return true;
        }
        let kind = if self.is_assigned(here) { TokenKind::Name } else { self.keyword_at(here) };
        self.tokens[here].kind = kind;
        self.start_statement(self.spot);
        match kind {
            TokenKind::Name if self.is_letter(here) => {
                self.tokens[here].kind = TokenKind::Letter;
                self.advance(1, Spot::AfterStatement);
            }
            TokenKind::Name => self.read_target(),
            // These are other spellings of core keywords, and are read again as those.
            TokenKind::Keyword(If | Fi | Od) => {}
            TokenKind::Keyword(Call) => self.read_call(),
            TokenKind::Keyword(Proc) => self.read_procedure_header(),
            TokenKind::Keyword(Writeln) if !self.is_printed(next) => self.advance(1, Spot::AfterStatement),
            _ => {
                self.is_in_test = matches!(kind, TokenKind::Keyword(Pre | Post));
                let spot = if kind == Var.into() { self.start_declaration() } else { Spot::Operand };
                self.advance(1, spot);
            }
        }
        true
    }

    /// What the name would be at the start of a statement. A construct that a rule file has replaced has no words.
    pub(super) fn keyword_at(&self, position: usize) -> TokenKind {
        let kind = TokenKind::of_word_between_statements(self.text_at(position));
        let construct = match kind {
            TokenKind::Keyword(Keyword::Havoc) => BuiltIn::Havoc,
            TokenKind::Keyword(Keyword::Read) => BuiltIn::Read,
            TokenKind::Keyword(Keyword::Print | Keyword::Writeln) => BuiltIn::Print,
            _ => return kind,
        };
        if self.forms.place_of(construct).is_some() { kind } else { TokenKind::Name }
    }

    pub(super) fn start_statement(&mut self, spot: Spot) {
        (self.is_in_header, self.is_in_test, self.takes_clauses) = (false, false, false);
        self.spot = spot;
    }

    /// At `int` or `var`. Gives the spot after it.
    pub(super) fn start_declaration(&mut self) -> Spot {
        if self.joined_sign(self.position + 2) == Some(TokenKind::Assign) {
            self.join(self.position + 2, TokenKind::Assign);
        }
        Spot::Operand
    }

    /// Whether a lone `S` stands here. What looks like an assignment or a call, even with a slip, is left to be one.
    fn is_letter(&self, position: usize) -> bool {
        let is_lone = match self.kind_at(position + 1) {
            TokenKind::Operator(operator) => operator.is_connective(),
            TokenKind::Colon => false,
            TokenKind::Open(_) => !self.tokens[position].touches(self.tokens[position + 1]),
            _ => !self.is_assigned(position),
        };
        self.forms.has_letters() && is_lone && letter_name('S', self.text_at(position)).is_some()
    }

    /// At the variable of an assignment.
    fn read_target(&mut self) {
        let sign = self.position + 1;
        if let Some(kind) = self.joined_sign(sign) {
            self.assigns_with_arrow |= kind == TokenKind::Assign;
            self.join(sign, kind);
        }
        let value = sign + 1 + usize::from(self.kind_at(sign + 1) == JOINED);
        match self.kind_at(sign) {
            TokenKind::Increment => self.advance(2, Spot::AfterStatement),
            TokenKind::Update(_) => self.advance(2, Spot::Operand),
            TokenKind::Assign | TokenKind::Operator(Operator::Equal)
                if self.forms.place_of(BuiltIn::Havoc).is_some() && self.mark_star(value) =>
            {
                self.advance(value + 1 - self.position, Spot::AfterStatement);
            }
            _ => self.advance(1, Spot::AfterOperand),
        }
    }

    /// Tells whether a `*` stands here in place of a whole expression.
    pub(super) fn mark_star(&mut self, position: usize) -> bool {
        // `x := * 2` lacks an operand, and `x := *p` follows a pointer.
        let has_operand = || match self.kind_at(position + 1) {
            TokenKind::Name => self.tokens[position].touches(self.tokens[position + 1]),
            kind => kind == TokenKind::Numeral,
        };
        let is_star = self.kind_at(position) == Operator::Multiply.into() && !has_operand();
        if is_star {
            self.tokens[position].kind = TokenKind::Star;
        }
        is_star
    }

    /// The sign that two tokens make if a statement has started with the name before them.
    pub(super) fn joined_sign(&self, position: usize) -> Option<TokenKind> {
        use Operator::*;
        let [first, second] = *self.tokens.get(position..position + 2)? else { return None };
        let (TokenKind::Operator(one), TokenKind::Operator(other)) = (first.kind, second.kind) else {
            return None;
        };
        match (one, other) {
            _ if !first.touches(second) => None,
            (Less, Subtract) if self.assigns_with_equals => Some(TokenKind::Assign),
            (Add | Subtract | Multiply, Equal) if second.text(self.source) == "=" => {
                Some(TokenKind::Update(one))
            }
            (Add, Add) => Some(TokenKind::Increment),
            _ => None,
        }
    }

    /// Whether the word here is the variable of an assignment, or the first of several.
    pub(super) fn is_assigned(&self, position: usize) -> bool {
        let is_sign = |kind| matches!(kind, TokenKind::Assign | TokenKind::Operator(Operator::Equal));
        match [1, 2, 3].map(|ahead| self.kind_at(position + ahead)) {
            [TokenKind::Comma, TokenKind::Name, third] => {
                (third == TokenKind::Comma || is_sign(third)) && !self.is_comma_of_form(position + 1)
            }
            [next, ..] => is_sign(next) || self.joined_sign(position + 1).is_some(),
        }
    }

    /// Whether a form waits for the comma here, or has one after the word before it.
    fn is_comma_of_form(&self, position: usize) -> bool {
        let is_comma = |item: &Item| item.is_sign(&[","]);
        let is_previous = |item: &Item| matches!(item, Item::Word(word) if self.tokens[position - 1].spells(word, self.source));
        let mut pairs = self.forms.iter().flat_map(|form| form.items.windows(2));
        self.innermost.awaited.and_then(|place| self.forms.item(place)).is_some_and(is_comma)
            || pairs.any(|pair| is_comma(&pair[1]) && is_previous(&pair[0]))
    }

    /// `{ x <- 1 }` could assert that x < -1, unless arrows assign here, or no statement comes at `end`.
    pub(super) fn holds_arrow_assignment(&self, end: usize) -> bool {
        self.kind_at(self.position + 1) == TokenKind::Name
            && self.joined_sign(self.position + 2) == Some(TokenKind::Assign)
            && (self.assigns_with_arrow
                || matches!(self.kind_at(end), TokenKind::EndOfText | TokenKind::Close(_))
                || self.kind_at(end) == Keyword::Else.into())
    }

    /// Whether what follows `writeln` is its argument, and not the next word or line of the program.
    fn is_printed(&self, position: usize) -> bool {
        let is_word_of_form = || {
            let mut words = self.forms.iter().flat_map(|form| form.words());
            words.any(|word| self.tokens[position].spells(word, self.source))
        };
        self.continues_line(position)
            && match self.kind_at(position) {
                TokenKind::Name => !is_word_of_form() && self.keyword_at(position) == TokenKind::Name,
                TokenKind::Numeral | TokenKind::Text | TokenKind::Open(Bracket::Round) => true,
                kind => kind == Operator::Subtract.into(),
            }
    }

    fn is_clause_word(&self, position: usize) -> bool {
        // In `until 0 < f inv;`, the word is an argument.
        let has_formula = !matches!(
            self.kind_at(position + 1),
            TokenKind::Semicolon | TokenKind::Close(_) | TokenKind::EndOfText
        );
        TokenKind::of_word_in_loop_header(self.text_at(position)) != TokenKind::Name
            && has_formula
            && !self.is_assigned(position)
    }

    /// Whether a clause or the `do` of a loop stands here.
    pub(super) fn continues_header(&self, position: usize) -> bool {
        self.kind_at(position) == Keyword::Do.into() || self.is_clause_word(position)
    }

    /// Whether the `;` here only ends a clause of a loop that is no plain `while`.
    pub(super) fn has_more_header(&self) -> bool {
        self.takes_clauses && self.continues_header(self.position + 1)
    }
}
