//! Tokens, and their kinds.

use std::borrow::Cow;

use super::characters::{is_minus, word};
use super::spellings::{LOOP_WORDS, STATEMENT_WORDS, SYMBOLS, WORDS};
use super::{Operator, Span, fold};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Token {
    pub kind: TokenKind,
    pub span: Span,
    /// This and the next two count from 0. They tell how the author laid the program out.
    pub line: u32,
    pub column: u32,
    /// The column of the first token on this token's line.
    pub indentation: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    Name,
    Numeral,
    /// `"…"` or `'…'`
    Text,
    /// The name of a procedure, where it is declared or called.
    Procedure,
    /// The `S` of a law.
    Letter,
    Keyword(Keyword),
    /// The `is` of a procedure, which tells whether an `end` closes the body.
    Is {
        is_closed: bool,
    },
    /// `Subtract` is also the unary minus, and `Equal` also assigns in some programs.
    Operator(Operator),
    Not,
    /// `:=`
    Assign,
    /// `+=`, `-=` or `*=`
    Update(Operator),
    /// `++`
    Increment,
    /// The `*` of `if *`, `while *` and `x := *`
    Star,
    /// The `->` of `fun x -> e`
    Arrow,
    /// `⇒`, or any other arrow
    Implies,
    /// `^`
    Power,
    /// The `²` of `x²`
    RaisedDigits,
    /// `!` after an operand
    Factorial,
    Semicolon,
    /// The `;` of `p(a; z)`
    BeforeResults,
    Comma,
    Colon,
    Open(Bracket),
    Close(Bracket),
    /// `¹`, `^1` or `^{1}`, after a `]`
    Label,
    /// A word, a sign, a variable or a numeral of a declared statement.
    Form(FormItem),
    /// The word of a declared `S₁ word S₂`.
    Infix(FormItem),
    Comment,
    Invalid(Flaw),
    /// Stands after the last token.
    EndOfText,
}

/// An item of one of the declared forms.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FormItem {
    pub form: u16,
    pub index: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keyword {
    Skip,
    If,
    Then,
    Else,
    Fi,
    While,
    Do,
    Od,
    Done,
    Begin,
    End,
    Let,
    In,
    Handle,
    Raise,
    Fun,
    Int,
    True,
    False,
    /// This and the next are keywords only in the header of a loop.
    Invariant,
    Variant,
    /// This and the rest are keywords by their position alone.
    Havoc,
    Read,
    Print,
    Writeln,
    Call,
    Var,
    Proc,
    Val,
    Res,
    Pre,
    Post,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bracket {
    Round,
    Square,
    Curly,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flaw {
    UnknownCharacter,
    /// `1.5`
    Fraction,
    UnclosedComment,
    UnclosedText,
}

impl Token {
    pub fn text(self, source: &str) -> &str {
        self.span.text(source)
    }

    /// The text as one would type it. Words are compared in this form.
    pub fn folded(self, source: &str) -> Cow<'_, str> {
        fold(self.text(source))
    }

    /// Whether it is a name, a keyword or an operator that is spelled with letters.
    pub fn is_word(self, source: &str) -> bool {
        word(self.text(source)).is_ok()
    }

    /// Whether it is this word of a form, which has the three spellings that a keyword has.
    pub fn spells(self, word: &str, source: &str) -> bool {
        is_spelling_of(word, &self.folded(source))
    }

    /// The usual spelling of this sign, whatever its neighbours make of it. Empty if it is no sign.
    pub fn sign(self, source: &str) -> &'static str {
        match TokenKind::of_symbol(self.text(source)) {
            Some((spelling, kind)) if spelling == self.text(source) => kind.spelling(),
            _ if self.text(source).chars().all(is_minus) => "-",
            _ => "",
        }
    }

    /// Whether `next` follows with nothing in between.
    pub fn touches(self, next: Token) -> bool {
        self.span.end == next.span.start
    }
}

impl FormItem {
    pub fn next(self) -> FormItem {
        FormItem { index: self.index + 1, ..self }
    }
}

impl TokenKind {
    /// A keyword may be written `while`, `WHILE` or `While`. Any other word is a name.
    pub fn of_word(word: &str) -> TokenKind {
        look_up(&fold(word), WORDS)
    }

    /// The keyword that a word would be in the header of a loop, or else `Name`.
    pub fn of_word_in_loop_header(word: &str) -> TokenKind {
        look_up(&fold(word), LOOP_WORDS)
    }

    /// The keyword that a word would be where a statement starts or has ended, or else `Name`.
    pub fn of_word_between_statements(word: &str) -> TokenKind {
        let word = fold(word);
        let entry = STATEMENT_WORDS.iter().find(|(spelling, _)| spelling.eq_ignore_ascii_case(&word));
        entry.map_or(TokenKind::Name, |entry| entry.1)
    }

    /// Whether it starts a declaration, or a statement that holds no other and is no assignment.
    pub fn starts_simple_statement(self) -> bool {
        use Keyword::*;
        matches!(self, TokenKind::Keyword(Skip | Raise | Int | Var | Havoc | Read | Print | Writeln | Call))
            || self == TokenKind::Letter
    }

    /// Whether it follows the variable of an assignment, and does nothing else.
    pub fn assigns(self) -> bool {
        matches!(self, TokenKind::Assign | TokenKind::Update(_) | TokenKind::Increment)
    }

    /// Whether it can be the last token of a number.
    pub fn ends_number(self) -> bool {
        use TokenKind::*;
        matches!(self, Name | Numeral | Close(Bracket::Round) | RaisedDigits | Factorial)
    }

    /// Whether it follows an operand with no operator between them, as it never does in an assertion.
    pub fn is_juxtaposed_to(self, previous: TokenKind) -> bool {
        use TokenKind::{Keyword as Word, Name, Not, Numeral, Open};
        (previous.ends_number() || matches!(previous, Word(Keyword::True | Keyword::False)))
            && matches!(self, Name | Numeral | Not | Open(_) | Word(_))
    }

    /// Whether it is a name, or a word that is one outside the header of a loop.
    pub fn may_be_variable(self) -> bool {
        matches!(self, TokenKind::Name | TokenKind::Keyword(Keyword::Invariant | Keyword::Variant))
    }

    /// The longest symbol that `text` starts with.
    pub fn of_symbol(text: &str) -> Option<(&'static str, TokenKind)> {
        // The first byte rules out nearly all, and is far quicker to compare.
        let first = text.bytes().next();
        SYMBOLS
            .iter()
            .copied()
            .find(|(spelling, _)| spelling.bytes().next() == first && text.starts_with(spelling))
    }

    /// How the printer writes it. Empty for names, numerals and others that have no one spelling.
    pub fn spelling(self) -> &'static str {
        match self {
            TokenKind::Operator(operator) => operator.symbol(),
            TokenKind::Not => "¬",
            TokenKind::Factorial => "!",
            TokenKind::Star => "*",
            TokenKind::Is { .. } => "is",
            TokenKind::Update(Operator::Add) => "+=",
            TokenKind::Update(Operator::Subtract) => "-=",
            TokenKind::Update(_) => "*=",
            TokenKind::Keyword(Keyword::Val) => "val",
            TokenKind::Keyword(Keyword::Res) => "res",
            _ => {
                let mut entries = WORDS.iter().chain(LOOP_WORDS).chain(STATEMENT_WORDS).chain(SYMBOLS);
                entries.find(|(_, kind)| *kind == self).map_or("", |entry| entry.0)
            }
        }
    }
}

impl From<Keyword> for TokenKind {
    fn from(keyword: Keyword) -> TokenKind {
        TokenKind::Keyword(keyword)
    }
}

impl From<Operator> for TokenKind {
    fn from(operator: Operator) -> TokenKind {
        TokenKind::Operator(operator)
    }
}

/// The words that no program may use as variables. The other keywords give way when assigned to.
pub fn is_reserved(word: &str) -> bool {
    matches!(
        &*fold(word),
        "skip" | "if" | "then" | "else" | "while" | "do" | "true" | "false" | "not" | "and" | "or"
    )
}

pub fn is_spelling_of(word: &str, text: &str) -> bool {
    text.eq_ignore_ascii_case(word)
        && (text == word || (has_keyword_case(text) && !word.contains(char::is_uppercase)))
}

/// Every keyword, in lower case.
pub fn keywords() -> impl Iterator<Item = &'static str> {
    WORDS.iter().chain(LOOP_WORDS).chain(STATEMENT_WORDS).map(|(spelling, _)| *spelling)
}

fn look_up(word: &str, table: &[(&str, TokenKind)]) -> TokenKind {
    match table.iter().find(|(spelling, _)| spelling.eq_ignore_ascii_case(word)) {
        Some(&(_, kind)) if has_keyword_case(word) => kind,
        _ => TokenKind::Name,
    }
}

/// Whether the word is in capitals, or has none after its first letter.
fn has_keyword_case(word: &str) -> bool {
    !word.bytes().any(|it| it.is_ascii_lowercase()) || !word.bytes().skip(1).any(|it| it.is_ascii_uppercase())
}
