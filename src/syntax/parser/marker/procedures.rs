//! Marks the names, the parameters and the ends of procedures.

use super::{Marker, Spot, Until};
use crate::syntax::Variables;
use crate::syntax::token::{Bracket, Keyword, Token, TokenKind};

/// The names that follow `proc`. Only these can be called without the word `call`.
pub fn names(source: &str, tokens: &[Token]) -> Variables {
    let mut names = Variables::default();
    for pair in tokens.windows(2).filter(|pair| pair.iter().all(|token| token.kind == TokenKind::Name)) {
        if TokenKind::of_word_between_statements(pair[0].text(source)) == Keyword::Proc.into() {
            names.intern(&pair[1].folded(source));
        }
    }
    names
}

impl Marker<'_> {
    /// Tells whether `p(…)` starts here. A procedure of the program wins over a construct of the same name.
    pub(super) fn read_bare_call(&mut self, token: Token) -> bool {
        let is_call = token.kind == TokenKind::Name
            && self.opens_list(self.position + 1)
            && !self.may_be_argument()
            && self.procedures.find(&token.folded(self.source)).is_some();
        if is_call {
            self.start_statement(Spot::AfterStatement);
            self.read_name_and_list();
        }
        is_call
    }

    pub(super) fn read_call(&mut self) {
        self.advance(1, Spot::AfterStatement);
        self.read_name_and_list();
    }

    pub(super) fn read_procedure_header(&mut self) {
        if let Until::ProcedureEnd(_) = self.innermost.until {
            self.leave();
        }
        self.advance(1, Spot::Body);
        let name = self.position;
        self.read_name_and_list();
        let has_modes = self.mark_modes(name);
        if !self.tokens.get(self.position).is_some_and(|token| token.spells("is", self.source)) {
            return;
        }
        self.tokens[self.position].kind = TokenKind::Is { is_closed: has_modes };
        if has_modes {
            self.enter(Until::Closer(Keyword::End.into()));
        } else if self.closing.procedure_ends > 0 {
            self.enter(Until::ProcedureEnd(self.position));
        }
        self.advance(1, Spot::Body);
    }

    /// Tells whether the `end` here is that of a procedure which need not have had one.
    pub(super) fn closes_procedure(&mut self) -> bool {
        let Until::ProcedureEnd(is) = self.innermost.until else { return false };
        self.leave();
        let is_closed = self.closing.procedure_ends > 0;
        self.closing.procedure_ends -= usize::from(is_closed);
        self.tokens[is].kind = TokenKind::Is { is_closed };
        is_closed
    }

    fn read_name_and_list(&mut self) {
        if self.kind_at(self.position) != TokenKind::Name {
            return;
        }
        self.tokens[self.position].kind = TokenKind::Procedure;
        self.position += 1;
        if self.opens_list(self.position) {
            let start = self.position;
            self.skip_brackets(self.spot);
            for token in
                self.tokens[start..self.position].iter_mut().filter(|it| it.kind == TokenKind::Semicolon)
            {
                token.kind = TokenKind::BeforeResults;
            }
        }
    }

    /// Marks each `val` and `res` that has been passed since `start`. Tells whether there are any.
    fn mark_modes(&mut self, start: usize) -> bool {
        let mut has_modes = false;
        for position in start + 1..self.position {
            for mode in [Keyword::Val, Keyword::Res].map(TokenKind::from) {
                if self.kind_at(position + 1) == TokenKind::Name
                    && self.tokens[position].spells(mode.spelling(), self.source)
                {
                    (self.tokens[position].kind, has_modes) = (mode, true);
                }
            }
        }
        has_modes
    }

    /// A bracket on a later line starts the next statement.
    fn opens_list(&self, position: usize) -> bool {
        self.kind_at(position) == TokenKind::Open(Bracket::Round) && self.continues_line(position)
    }
}
