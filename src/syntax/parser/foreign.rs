//! Constructs of other languages and courses, which are refused by name.

use super::expressions::{holds_statement, number};
use super::forms::misplaced_word;
use super::input::Input;
use super::mistakes::{assignment_sign, invalid_token, is_assignment_sign};
use crate::syntax::token::{Bracket, Keyword, TokenKind};
use crate::syntax::{Diagnostic, Edit, Operator, Precedence, Span, precedence};

type Table = &'static [(&'static [&'static str], &'static str)];

/// Words for what While lacks, with what to do instead.
const ADVICE: Table = &[
    (&["read", "readln", "input", "scanf"], "A program's input is its starting state."),
    (
        &["write", "writeln", "print", "println", "printf", "output", "return"],
        "A program's output is its final state.",
    ),
    (&["for", "foreach", "loop"], "Write the loop as `while b do S`."),
    (&["break", "continue", "goto"], "To leave a loop early, use `raise e` and `handle e:`."),
    (&["try", "catch", "throw"], "Write `begin S₁ handle e: S₂ end` and `raise e`."),
    (&["proc", "procedure", "function", "def", "call", "void"], "While has no procedures."),
    (&["array", "new"], "While has no arrays."),
    (
        &["var", "bool", "const", "local"],
        "Variables need no declaration, and a local one is written `let x = a in S`.",
    ),
    (&["switch", "case"], "Use `if b then S₁ else S₂`."),
    (&["par", "abort", "havoc", "assume"], "A program runs in one order, to one result."),
    (&["assert", "requires", "ensures"], "An assertion goes in braces, as in `{x > 0}`."),
];

/// Words for what While has under another name.
const RESPELLINGS: Table = &[
    (&["elif", "elsif", "elseif"], "else if"),
    (&["endif"], "fi"),
    (&["endwhile", "wend"], "od"),
    (&["div"], "/"),
];

/// What the text at the start of a statement is, if it is known.
pub fn statement(input: Input) -> Option<Diagnostic> {
    let next = input.skip(1);
    if input.is(Keyword::Do) {
        return Some(Diagnostic::error(input.span(), "There is no `do … while` loop. Write `while b do S`."));
    }
    word(input).or_else(|| increment(input)).or_else(|| compound_assignment(input)).or_else(|| {
        match (input.kind(), next.kind()) {
            (TokenKind::Name, TokenKind::Open(Bracket::Square)) => Some(array(next)),
            (TokenKind::Name, TokenKind::Open(Bracket::Round)) => Some(call(input)),
            (TokenKind::Name, TokenKind::Comma) => {
                Some(Diagnostic::error(next.span(), "An assignment sets one variable at a time."))
            }
            _ => None,
        }
    })
}

/// These words are not keywords: a program may still assign to `input` or `for`.
pub fn word(input: Input) -> Option<Diagnostic> {
    if !input.is(TokenKind::Name) || is_assignment_sign(input.skip(1)) {
        return None;
    }
    if let Some(error) = misplaced_word(input) {
        return Some(error);
    }
    let written = input.folded();
    let is_among = |words: &[&str]| words.iter().any(|word| word.eq_ignore_ascii_case(&written));
    let look_up = |table: Table| table.iter().find(|row| is_among(row.0)).map(|row| row.1);
    let error = |words: &str| Diagnostic::error(input.span(), format!("{} {words}", input.quoted()));
    if is_among(&["invariant", "variant", "decreases"]) {
        return Some(error("belongs between the test of a `while` and its `do`."));
    }
    if let Some(advice) = look_up(ADVICE) {
        return Some(error(&format!("is not supported. {advice}")));
    }
    let spelling = look_up(RESPELLINGS)?;
    let same = input.remaining().iter().filter(|token| token.folded(input.context.source) == written);
    let edits = same.map(|token| Edit::replace(token.span, spelling)).collect();
    let title = format!("Write `{spelling}`");
    Some(error(&format!("is not supported. {title}.")).with_fix(&title, edits))
}

/// Braces where a statement belongs that hold a comment.
#[inline(never)]
pub fn prose(input: Input) -> Option<Diagnostic> {
    let after = input.after_brackets().filter(|_| is_prose(input))?;
    let edits = vec![Edit::replace(input.span(), "/*"), Edit::replace(after.back().span(), "*/")];
    let message = "A comment cannot go in braces. Use `//` or `/* … */`.";
    Some(Diagnostic::error(input.span_until(after), message).with_fix("Make it a comment", edits))
}

/// What follows a complete operand, if it can be nothing that While has.
pub fn after_operand(input: Input) -> Option<Diagnostic> {
    let previous = input.back();
    let error = |message: &str| Some(Diagnostic::error(input.span(), message));
    let is_glued = input.touches_previous();
    match input.kind() {
        TokenKind::Invalid(_) => invalid_token(input),
        TokenKind::Power | TokenKind::RaisedDigits => {
            error("Only an assertion can have a power. In a program, multiply in a loop.")
        }
        TokenKind::Implies if input.text() == "=>" => {
            error("`=>` is implication, which is only for assertions. “At least” is written `≥` or `>=`.")
                .map(|error| error.with_replacement("≥"))
        }
        TokenKind::Implies => error("Implication `⇒` is only for assertions. In a program, write `¬a ∨ b`."),
        TokenKind::Label => error("A label belongs on a whole test, an assignment or `skip`."),
        TokenKind::Factorial if is_glued || input.skip(1).text() != "=" => {
            error("Only an assertion can have a factorial `!`. In a program, multiply in a loop.")
        }
        TokenKind::Not | TokenKind::Factorial if input.skip(1).text() == "=" => {
            let span = input.span().to(input.skip(1).span());
            Some(Diagnostic::error(span, "“Not equal” is written `≠` or `!=`.").with_replacement("≠"))
        }
        // Older PDFs give `6` for the stroke of `≠`.
        TokenKind::Numeral if input.text_until(input.skip(2)) == "6=" => {
            let message = "`6=` is what copying can make of `≠`.";
            Some(Diagnostic::error(input.span_until(input.skip(2)), message).with_replacement("≠"))
        }
        TokenKind::Name if input.text() == "div" => word(input),
        TokenKind::Open(_) if holds_statement(input) => None,
        TokenKind::Open(Bracket::Square) if previous.is(TokenKind::Name) && !input.contents().has_test => {
            Some(array(input))
        }
        TokenKind::Open(Bracket::Round) if is_glued && previous.is(TokenKind::Name) => {
            word(previous).or_else(|| Some(call(previous)))
        }
        TokenKind::Name | TokenKind::Open(Bracket::Round) if is_glued && previous.is(TokenKind::Numeral) => {
            Some(glued_to_numeral(input))
        }
        _ => None,
    }
}

/// `++` or `--` inside an expression, noticed where an operand is missing.
pub fn operator(input: Input) -> Option<Diagnostic> {
    [input.back(), input.back().back()].into_iter().find_map(|first| {
        let written = first.text_until(first.skip(2));
        matches!(written, "++" | "--").then(|| {
            let message = format!("`{written}` is not supported. Change a variable with an assignment.");
            Diagnostic::error(first.span_until(first.skip(2)), message)
        })
    })
}

/// Square brackets in an expression, with no test in them.
#[inline(never)]
pub fn square_brackets(input: Input) -> Diagnostic {
    let message = "Square brackets hold a test. While has no arrays, and numbers go in `(` and `)`.";
    Diagnostic::error(input.span_until(input.after_brackets().unwrap_or(input.skip(1))), message)
}

pub fn array(bracket: Input) -> Diagnostic {
    let span = bracket.back().span_until(bracket.after_brackets().unwrap_or(bracket.skip(1)));
    Diagnostic::error(span, "While has no arrays. Each variable holds one integer.")
}

fn call(name: Input) -> Diagnostic {
    let message =
        format!("{} cannot be called: While has no procedures or built-in functions.", name.quoted());
    Diagnostic::error(name.span(), message)
}

/// `2x` and `2(x + 1)`, but also `0xFF`, `1e6` and `1_000`.
fn glued_to_numeral(input: Input) -> Diagnostic {
    let span = input.back().span().to(input.span());
    let second = input.text().chars().nth(1);
    let is_other_notation = input.text().starts_with('_')
        || (input.text().starts_with(['e', 'E']) && second.is_some_and(|it| it.is_ascii_digit()))
        || input.back().text() == "0";
    if is_other_notation {
        return Diagnostic::error(span, "An integer is written with decimal digits only.");
    }
    Diagnostic::error(span, format!("An operator is missing before {}.", input.quoted()))
        .with_edit("Insert `*`", Edit::before(input.span(), " * "))
}

/// `x++`, `x--`, `++x`
fn increment(input: Input) -> Option<Diagnostic> {
    let (name, signs) =
        if input.is(TokenKind::Name) { (input, input.skip(1)) } else { (input.skip(2), input) };
    let written = signs.text_until(signs.skip(2));
    if !name.is(TokenKind::Name) || !matches!(written, "++" | "--") {
        return None;
    }
    let meant = format!("{0} {1} {0} {2} 1", name.text(), assignment_sign(input), signs.text());
    let message = format!("`{written}` is not supported. Write the assignment out.");
    Some(Diagnostic::error(input.span_until(input.skip(3)), message).with_replacement(&meant))
}

/// `x += a`
fn compound_assignment(input: Input) -> Option<Diagnostic> {
    let (sign, equals, value) = (input.skip(1), input.skip(2), input.skip(3));
    let TokenKind::Operator(operator) = sign.kind() else { return None };
    if !input.is(TokenKind::Name) || operator.precedence() < Precedence::Sum || !equals.is(Operator::Equal) {
        return None;
    }
    let span = sign.span_until(value);
    let message = format!("`{}=` is not supported. Write the assignment out.", operator.symbol());
    let error = Diagnostic::error(span, message);
    let Ok((rest, operand)) = number(value) else { return Some(error) };
    let start = format!(" {} {} {} ", assignment_sign(input), input.text(), operator.symbol());
    let mut edits = vec![Edit::replace(Span { end: value.span().start, ..sign.gap() }, &start)];
    if precedence(&operand) <= operator.precedence() && operand.span() == value.span_until(rest) {
        edits.extend([Edit::before(value.span(), "("), Edit::after(rest.gap(), ")")]);
    }
    Some(error.with_fix("Write the assignment out", edits))
}

/// A word and then no operator, or two words in a row: `{ swap them }`, `{ note: well-known trick }`.
pub fn is_prose(input: Input) -> bool {
    use TokenKind::{Close, Colon, Comma, Invalid, Keyword, Name, Numeral, Open};
    let Some(after) = input.after_brackets().filter(|_| input.is(Open(Bracket::Curly))) else { return false };
    let (contents, first, second) = (input.contents(), input.skip(1), input.skip(2));
    let inside = &first.remaining()[..after.position() - first.position()];
    let starts_sentence = match second.kind() {
        Name | Numeral | Keyword(_) | Comma | Invalid(_) | Close(_) => first.is(Name),
        // `{ x : = 1 }` is a slip in an assignment.
        Colon => first.is(Name) && !second.skip(1).is(Operator::Equal),
        _ => false,
    };
    let has_phrase = || {
        !contents.has_statement
            && !contents.has_test
            && inside.windows(2).any(|pair| {
                pair.iter().all(|token| token.kind == Name && token.text(input.context.source) != "div")
            })
    };
    (starts_sentence || has_phrase())
        && (word(first).is_none() || inside.len() > 3 && !contents.has_statement)
        && inside.iter().all(|token| !matches!(token.kind, TokenKind::Assign | TokenKind::Semicolon))
}
