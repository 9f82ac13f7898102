//! Tells the `#` of `while x # 0 do`, which is `≠`, from one that starts a comment.

use super::Operator;
use super::characters::is_line_break;
use super::lexer::kinds;
use super::token::{Bracket, Keyword, TokenKind};

/// How many comments and closing brackets are passed over in search of what the next line starts with.
const LOOK_AHEAD: usize = 32;

/// Follows the tokens as the lexer finds them.
#[derive(Default)]
pub struct HashSigns {
    is_in_header: bool,
    /// Whether the latest operand of `∧` or `∨` has its comparison.
    is_compared: bool,
    follows_number: bool,
    /// A line is searched once, however many `#` it has. Both places count back from the end of the source.
    line_end: Option<usize>,
    last_do_or_then: Option<usize>,
}

impl HashSigns {
    pub fn pass(&mut self, kind: TokenKind) {
        use Keyword::*;
        match kind {
            TokenKind::Comment => return,
            TokenKind::Keyword(If | While) => (self.is_in_header, self.is_compared) = (true, false),
            TokenKind::Keyword(True | False) => self.is_compared = true,
            TokenKind::Keyword(_) | TokenKind::Assign | TokenKind::Semicolon => self.is_in_header = false,
            TokenKind::Operator(operator) if operator.is_comparison() => self.is_compared = true,
            TokenKind::Operator(operator) if operator.is_connective() => self.is_compared = false,
            _ => {}
        }
        self.follows_number = kind.ends_number();
    }

    /// Whether `rest`, which is all that is left of the source, starts with a `#` that is `≠`.
    pub fn compares(&mut self, rest: &str) -> bool {
        if !(rest.starts_with('#') && self.is_in_header && self.follows_number && !self.is_compared) {
            return false;
        }
        if !starts_number(&rest[1..]) {
            return false;
        }
        if self.line_end.is_none_or(|end| rest.len() < end) {
            let (line, later) = rest.split_at(rest.find(is_line_break).unwrap_or(rest.len()));
            self.line_end = Some(later.len());
            self.last_do_or_then =
                last_do_or_then(line).filter(|_| !continues_number(later)).map(|offset| rest.len() - offset);
        }
        self.last_do_or_then.is_some_and(|word| word < rest.len())
    }
}

fn starts_number(text: &str) -> bool {
    kinds(text).next().is_some_and(|kind| {
        matches!(kind, TokenKind::Name | TokenKind::Numeral | TokenKind::Open(Bracket::Round))
            || kind == Operator::Subtract.into()
    })
}

fn last_do_or_then(line: &str) -> Option<usize> {
    let is_wanted =
        |word| matches!(TokenKind::of_word(word), TokenKind::Keyword(Keyword::Do | Keyword::Then));
    let word = line.rsplit(|it: char| !it.is_alphanumeric() && it != '_').find(|word| is_wanted(word))?;
    Some(word.as_ptr().addr() - line.as_ptr().addr())
}

/// If the test goes on in the next line, as in `x # what to do` and then `> 0`, it was only interrupted.
fn continues_number(later_lines: &str) -> bool {
    let is_passed = |kind: &TokenKind| matches!(kind, TokenKind::Comment | TokenKind::Close(Bracket::Round));
    let first = kinds(later_lines).take(LOOK_AHEAD).find(|kind| !is_passed(kind));
    matches!(first, Some(TokenKind::Operator(operator)) if !operator.is_connective())
}
