//! Writes tokens in their usual spelling, with the spaces and comments between them.

use std::borrow::Cow;

use super::layout::Place;
use crate::syntax::characters::{count_line_breaks, is_space, superscript_value};
use crate::syntax::lexer::could_be_subtraction;
use crate::syntax::token::{Bracket, Keyword, Token, TokenKind};
use crate::syntax::{Forms, Item, Operator, Sort, superscript};

const STEP: &str = "  ";

pub struct Writer<'p> {
    source: &'p str,
    forms: &'p Forms,
    /// The variables that are spelt as a keyword is. That keyword has to stay in capitals.
    taken_spellings: Vec<Cow<'p, str>>,
    /// Those not yet written.
    comments: &'p [Token],
    text: String,
    /// The last thing written, if it is a comment.
    last_comment: Option<Token>,
    line_has_code: bool,
    previous: TokenKind,
    previous_is_sign: bool,
    /// There is a `-}`, so `{-` might start a comment.
    has_brace_comment: bool,
}

impl<'p> Writer<'p> {
    pub fn new(source: &'p str, forms: &'p Forms, tokens: &[Token], comments: &'p [Token]) -> Writer<'p> {
        let mut taken_spellings = Vec::new();
        let is_variable = |token: &&Token| match token.kind {
            TokenKind::Form(place) => matches!(forms.item(place), Some(Item::Hole(Sort::Variable, _))),
            kind => matches!(kind, TokenKind::Name | TokenKind::Procedure),
        };
        for token in tokens.iter().filter(is_variable) {
            let name = token.folded(source);
            // A procedure that is called `print` would take over `print(a)`.
            let hides_statement = token.kind == TokenKind::Procedure
                && TokenKind::of_word_between_statements(&name) != TokenKind::Name;
            let is_keyword = hides_statement
                || TokenKind::of_word(&name) != TokenKind::Name
                || TokenKind::of_word_in_loop_header(&name) != TokenKind::Name;
            if is_keyword && !taken_spellings.contains(&name) {
                taken_spellings.push(name);
            }
        }
        Writer {
            source,
            forms,
            taken_spellings,
            comments,
            text: String::new(),
            last_comment: None,
            line_has_code: false,
            previous: TokenKind::Semicolon,
            previous_is_sign: false,
            has_brace_comment: source.contains("-}"),
        }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// Goes straight after the last token, ahead of any comments that follow it.
    pub fn append(&mut self, text: &str) {
        self.text.push_str(text);
    }

    pub fn append_keyword(&mut self, keyword: Keyword) {
        self.previous = keyword.into();
        self.text.push(' ');
        self.text.push_str(self.previous.spelling());
    }

    /// This too goes ahead of any comments that follow the last token.
    pub fn keyword_on_new_line(&mut self, keyword: Keyword, indentation: usize) {
        self.new_line(indentation, false);
        self.previous = keyword.into();
        self.text.push_str(self.previous.spelling());
        self.line_has_code = true;
    }

    /// Writes the comments before the token too.
    pub fn token(&mut self, token: Token, place: Place) {
        let before = self.comments.partition_point(|comment| comment.span.start < token.span.start);
        for &comment in self.comments.split_off(..before).unwrap_or_default() {
            let is_in_body = place.ends_body && comment.indentation > token.indentation;
            self.comment(comment, place.indentation + usize::from(is_in_body));
        }

        let breaks = self.line_breaks_before(token);
        let follows_comment = self.last_comment.is_some();
        let starts_line = (follows_comment && breaks > 0) || (place.starts_line && self.line_has_code);
        if starts_line {
            self.new_line(place.indentation, breaks > 1 && !place.ends_body);
        } else if follows_comment || (self.line_has_code && self.needs_space_before(token)) {
            self.text.push(' ');
        }
        self.spell(token, starts_line);

        self.previous_is_sign = token.kind == Operator::Subtract.into() && !self.previous.ends_number();
        self.previous = token.kind;
        self.last_comment = None;
        self.line_has_code = true;
    }

    pub fn finish(mut self) -> String {
        for &comment in self.comments {
            self.comment(comment, 0);
        }
        if !self.text.is_empty() {
            self.text.push('\n');
        }
        self.text
    }

    fn spell(&mut self, token: Token, starts_line: bool) {
        let written = token.folded(self.source);
        let usual = match token.kind {
            TokenKind::Text => token.text(self.source),
            // After a test, `or` would not do what `[]` does.
            TokenKind::Infix(_) if !token.is_word(self.source) => "",
            TokenKind::BeforeResults => ";",
            TokenKind::Infix(place) => self.forms.form(place).word(),
            TokenKind::Form(place) => match self.forms.item(place) {
                Some(Item::Word(text) | Item::Sign(text)) => text,
                _ => token.sign(self.source),
            },
            kind => kind.spelling(),
        };
        if token.kind == TokenKind::Label {
            let raised = |it: char| superscript(it).or(superscript_value(it).map(|_| it));
            return self.text.extend(written.chars().filter_map(raised));
        }
        // A `%` that is first on its line would start a comment.
        let is_kept =
            usual.is_empty() || self.taken_spellings.contains(&usual.into()) || (starts_line && usual == "%");
        self.text.push_str(if is_kept { &written } else { usual });
    }

    fn comment(&mut self, comment: Token, indentation: usize) {
        let breaks = self.line_breaks_before(comment);
        let mut written = comment.text(self.source).trim_end_matches(is_space);
        if breaks > 0 {
            self.new_line(indentation, breaks > 1);
        } else if !self.text.is_empty() {
            let follows_semicolon = self.last_comment.is_none() && self.text.ends_with(';');
            self.text.push(' ');
            // Away from its `;`, `-- 2` would draw a warning, and `--a note` would be no comment.
            let words = written.trim_start_matches('-');
            if self.has_lost_semicolon(comment) && could_be_subtraction(written) {
                self.text.push_str("// ");
                written = words.trim_start_matches(is_space);
            } else if written.starts_with("--") && !follows_semicolon && words.starts_with(|it| !is_space(it))
            {
                self.text.push_str("-- ");
                written = words;
            }
        }
        self.text.push_str(&written.replace("\r\n", "\n"));
        self.last_comment = Some(comment);
    }

    fn has_lost_semicolon(&self, comment: Token) -> bool {
        let had_one = self.source[..comment.span.start as usize].trim_end_matches(is_space).ends_with(';');
        had_one && self.last_comment.is_none() && !self.text.trim_end().ends_with(';')
    }

    /// As the author had them. A break after a comment counts even if a dropped `;` came next.
    fn line_breaks_before(&self, token: Token) -> usize {
        let before = &self.source[..token.span.start as usize];
        let space = &before[before.trim_end_matches(is_space).len()..];
        let since_comment = self.last_comment.map_or("", |comment| &before[comment.span.end as usize..]);
        count_line_breaks(space).max(count_line_breaks(since_comment).min(1))
    }

    fn new_line(&mut self, indentation: usize, after_blank_line: bool) {
        if !self.text.is_empty() {
            self.text.push_str(if after_blank_line { "\n\n" } else { "\n" });
        }
        self.text.push_str(&STEP.repeat(indentation));
        self.line_has_code = false;
    }

    fn needs_space_before(&self, token: Token) -> bool {
        use TokenKind::{
            BeforeResults, Close, Colon, Comma, Factorial, Form, Increment, Keyword as Word, Label, Not,
            Open, Power, Procedure, RaisedDigits,
        };
        let next = token.kind;
        match (self.previous, next) {
            (Procedure, Open(Bracket::Round)) | (_, BeforeResults | Increment) => false,
            // Only the author knows whether these brackets hold the argument or start it.
            (Word(Keyword::Print | Keyword::Writeln | Keyword::Read | Keyword::Havoc), Open(_)) => {
                self.source[..token.span.start as usize].ends_with(is_space)
            }
            // The sign and the digits of a numeral are one item.
            (Form(one), Form(other))
                if one == other && matches!(self.forms.item(one), Some(Item::Hole(..))) =>
            {
                false
            }
            (_, Form(place)) if place.index > 0 => {
                self.forms.form(place).has_space_before(place.index.into())
            }
            (Form(place), _) if self.forms.item(place.next()).is_some() => {
                self.forms.form(place).has_space_before(place.next().index.into())
            }
            (Open(Bracket::Curly), TokenKind::Operator(Operator::Subtract)) => self.has_brace_comment,
            (Open(_) | Not | Power, _) => false,
            (_, Close(_) | Comma | Colon | Label | Factorial | Power | RaisedDigits) => false,
            // `--` could start a comment.
            _ if self.previous_is_sign => next == Operator::Subtract.into(),
            _ => true,
        }
    }
}
