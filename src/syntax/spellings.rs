//! The words and symbols of the language, in every spelling that is read.

use super::Operator;
use super::token::{Bracket, Keyword, TokenKind};

pub const WORDS: &[(&str, TokenKind)] = {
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

pub const LOOP_WORDS: &[(&str, TokenKind)] = &[
    ("invariant", TokenKind::Keyword(Keyword::Invariant)),
    ("inv", TokenKind::Keyword(Keyword::Invariant)),
    ("variant", TokenKind::Keyword(Keyword::Variant)),
    ("decreases", TokenKind::Keyword(Keyword::Variant)),
];

/// The usual spelling of each comes first.
pub const STATEMENT_WORDS: &[(&str, TokenKind)] = {
    use Keyword::*;
    use TokenKind::Keyword as Word;
    &[
        ("havoc", Word(Havoc)),
        ("random", Word(Havoc)),
        ("read", Word(Read)),
        ("input", Word(Read)),
        ("print", Word(Print)),
        ("write", Word(Print)),
        ("output", Word(Print)),
        ("writeln", Word(Writeln)),
        ("call", Word(Call)),
        ("var", Word(Var)),
        ("proc", Word(Proc)),
        ("procedure", Word(Proc)),
        ("pre", Word(Pre)),
        ("requires", Word(Pre)),
        ("post", Word(Post)),
        ("ensures", Word(Post)),
        ("ifb", Word(If)),
        ("endif", Word(Fi)),
        ("endwhile", Word(Od)),
        ("endw", Word(Od)),
        ("endwh", Word(Od)),
    ]
};

/// A spelling comes before any that it starts with. The lexer knows the forms of the minus sign.
#[rustfmt::skip]
pub const SYMBOLS: &[(&str, TokenKind)] = {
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
