//! Words of other languages and courses, and what to say about each.

use super::foreign::{NO_ARRAYS, NO_FUNCTIONS, NO_POINTERS};
use super::forms::misplaced_word;
use super::input::Input;
use super::mistakes::is_assignment_sign;
use crate::syntax::token::TokenKind;
use crate::syntax::{Diagnostic, Edit};

/// Each row has its words, with spaces between them.
type Table = &'static [(&'static str, &'static str)];

/// Words for what While lacks, with what to do instead.
const ADVICE: Table = &[
    ("return function func def fn method void", NO_FUNCTIONS),
    ("scanf scan cin", "Input is written `read x`."),
    ("printf cout puts display", "Output is written `print a`."),
    ("foreach loop", "Write the loop with `while`, `repeat` or `for`."),
    ("break continue goto exit", "To leave a loop early, use `raise e` and `handle e:`."),
    ("try catch throw", "Write `begin S₁ handle e: S₂ end` and `raise e`."),
    ("array list", NO_ARRAYS),
    ("new alloc malloc free dispose", NO_POINTERS),
    ("bool boolean", "No variable holds a truth value: use 1 and 0."),
    ("string char float real double", "Each variable holds one integer."),
    ("const", "Use a variable, as in `x := 1`."),
    (
        "local vars global",
        "Variables need no declaration, and a local one is written `begin var x := a; S end`.",
    ),
    ("switch case match", "Use `if b then S₁ else S₂`."),
    ("cobegin parbegin fork spawn thread", "Statements run side by side as `S₁ par S₂`."),
    ("await", "To wait for a test and then run S as one step, write `protect assume b; S end`."),
    ("seq comp ass assign", "This looks like a syntax tree. Write the program itself, as in `x := 1; skip`."),
    ("import include", "A program is one file, and has no libraries."),
];

/// Words for what While has under another name.
const RESPELLINGS: Table = &[
    ("elif elsif elseif", "else if"),
    ("wend endfor rof", "od"),
    ("endproc", "end"),
    ("println", "print"),
    ("readln", "read"),
    ("integer", "int"),
    ("precondition", "pre"),
    ("postcondition", "post"),
    ("pass nop", "skip"),
    ("div", "/"),
];

/// These words are not keywords: a program may still assign to `return` or `loop`.
pub fn word(input: Input) -> Option<Diagnostic> {
    let is_declared_type = input.back().is(TokenKind::Colon);
    if !input.is(TokenKind::Name) || (is_assignment_sign(input.skip(1)) && !is_declared_type) {
        return None;
    }
    if let Some(error) = misplaced_word(input) {
        return Some(error);
    }
    let error = |words: &str| Diagnostic::error(input.span(), format!("{} {words}", input.quoted()));
    if input.is_among(&["invariant", "inv", "variant", "decreases"]) {
        return Some(error("belongs after the test of a loop, and before any `do`."));
    }
    if input.is_among(&["call"]) {
        return Some(error("is a statement, and has no value. In `call p(a; z)`, z takes the result."));
    }
    if let Some(advice) = look_up(input, ADVICE) {
        return Some(error(&format!("is not supported. {advice}")));
    }
    let spelling = look_up(input, RESPELLINGS)?;
    let same = input.onwards().filter(|other| other.folded() == input.folded());
    let edits = same.map(|other| Edit::replace(other.span(), spelling)).collect();
    let title = format!("Write `{spelling}`");
    Some(error(&format!("is not supported. {title}.")).with_fix(&title, edits))
}

/// Such a word is meant as it stands, even if it is one letter from a keyword, as `real` is from `read`.
pub fn is_known(input: Input) -> bool {
    look_up(input, ADVICE).or(look_up(input, RESPELLINGS)).is_some()
}

fn look_up(input: Input, table: Table) -> Option<&'static str> {
    let written = input.folded();
    table.iter().find(|row| row.0.split(' ').any(|word| word.eq_ignore_ascii_case(&written))).map(|row| row.1)
}
