//! The words and symbols of the language, in every spelling that is read.

use std::borrow::Cow;

use super::characters::{is_minus, word};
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
    Keyword(Keyword),
    /// `Subtract` is also the unary minus, and `Equal` also assigns in some programs.
    Operator(Operator),
    Not,
    /// `:=`
    Assign,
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
        let text = self.folded(source);
        text == word
            || (text.eq_ignore_ascii_case(word)
                && has_keyword_case(&text)
                && !word.contains(char::is_uppercase))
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
            _ => {
                let mut entries = WORDS.iter().chain(LOOP_WORDS).chain(SYMBOLS);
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

/// Every keyword, in lower case.
pub fn keywords() -> impl Iterator<Item = &'static str> {
    WORDS.iter().chain(LOOP_WORDS).map(|(spelling, _)| *spelling)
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

const WORDS: &[(&str, TokenKind)] = {
    use Keyword::*;
    use TokenKind::Keyword as Word;
    &[
        ("skip", Word(Skip)),
        ("if", Word(If)),
        ("then", Word(Then)),
        ("else", Word(Else)),
        ("fi", Word(Fi)),
        ("while", Word(While)),
        ("do", Word(Do)),
        ("od", Word(Od)),
        ("done", Word(Done)),
        ("begin", Word(Begin)),
        ("end", Word(End)),
        ("let", Word(Let)),
        ("in", Word(In)),
        ("handle", Word(Handle)),
        ("raise", Word(Raise)),
        ("fun", Word(Fun)),
        ("int", Word(Int)),
        ("true", Word(True)),
        ("false", Word(False)),
        ("not", TokenKind::Not),
        ("and", TokenKind::Operator(Operator::And)),
        ("or", TokenKind::Operator(Operator::Or)),
        ("mod", TokenKind::Operator(Operator::Remainder)),
    ]
};

const LOOP_WORDS: &[(&str, TokenKind)] = &[
    ("invariant", TokenKind::Keyword(Keyword::Invariant)),
    ("inv", TokenKind::Keyword(Keyword::Invariant)),
    ("variant", TokenKind::Keyword(Keyword::Variant)),
    ("decreases", TokenKind::Keyword(Keyword::Variant)),
];

/// A spelling comes before any that it starts with. The lexer knows the forms of the minus sign.
#[rustfmt::skip]
const SYMBOLS: &[(&str, TokenKind)] = {
    use Bracket::*;
    use Operator::*;
    use TokenKind::{Arrow, Assign, Close, Colon, Comma, Implies, Not, Open, Operator as Op, Power, Semicolon};
    &[
        (";", Semicolon), (",", Comma),
        ("(", Open(Round)), ("[", Open(Square)), ("{", Open(Curly)),
        (")", Close(Round)), ("]", Close(Square)), ("}", Close(Curly)),
        (":=", Assign), ("::=", Assign), ("≔", Assign), ("∶=", Assign), (":", Colon),
        ("⇒", Implies), ("⟹", Implies), ("==>", Implies), ("=>", Implies), ("->>", Implies),
        ("->", Arrow), ("→", Arrow), ("^", Power), ("**", Power),
        ("=\u{338}", Op(NotEqual)), ("\u{338}=", Op(NotEqual)), ("\u{338} =", Op(NotEqual)),
        ("==", Op(Equal)), ("=", Op(Equal)),
        ("≠", Op(NotEqual)), ("!=", Op(NotEqual)), ("<>", Op(NotEqual)),
        ("≤", Op(LessOrEqual)), ("<=", Op(LessOrEqual)), ("⩽", Op(LessOrEqual)), ("<", Op(Less)),
        ("≥", Op(GreaterOrEqual)), (">=", Op(GreaterOrEqual)), ("⩾", Op(GreaterOrEqual)), (">", Op(Greater)),
        ("¬", Not), ("!", Not), ("~", Not),
        ("∧", Op(And)), ("&&", Op(And)), ("&", Op(And)), ("/\\", Op(And)),
        ("∨", Op(Or)), ("||", Op(Or)), ("|", Op(Or)), ("\\/", Op(Or)),
        ("+", Op(Add)), ("/", Op(Divide)), ("÷", Op(Divide)), ("%", Op(Remainder)),
        ("*", Op(Multiply)), ("×", Op(Multiply)), ("⋆", Op(Multiply)), ("∗", Op(Multiply)),
        ("·", Op(Multiply)), ("⋅", Op(Multiply)),
    ]
};
