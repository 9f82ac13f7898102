//! Constructs of other languages and courses, which are refused by name.

use super::expressions::{holds_statement, number};
use super::foreign_words::word;
use super::input::Input;
use super::mistakes::{assignment_sign, invalid_token};
use super::statements::starts_statement;
use crate::syntax::token::{Bracket, Keyword, TokenKind};
use crate::syntax::wording::quote;
use crate::syntax::{Diagnostic, Edit, Operator, Precedence, Span, precedence};

pub const NO_ARRAYS: &str = "While has no arrays. Each variable holds one integer.";
pub const NO_FUNCTIONS: &str = "While has no functions with `return`, and none built in. \
    Procedures give results through parameters: `proc p(x; r) is r := x + 1; call p(3; y)`.";
pub const NO_POINTERS: &str = "While has no pointers and no heap. Each variable holds one integer.";
const NO_CONDITIONAL: &str = "While has no conditional expression. Write `if b then x := a₁ else x := a₂`.";
const NO_ENTAILMENT: &str = "That one assertion follows from another is written `{P} ⇒ {Q}`, or `{P} {Q}`.";
const ANY_INTEGER: &str = "To give a variable any integer, write `x := *`.";

/// What the text at the start of a statement is, if it is known.
pub fn statement(input: Input) -> Option<Diagnostic> {
    let next = input.skip(1);
    let error = |message: &str| Some(Diagnostic::error(input.span(), message));
    word(input).or_else(|| increment(input)).or_else(|| compound_assignment(input)).or_else(|| {
        match (input.kind(), next.kind()) {
            (TokenKind::Name, TokenKind::Open(Bracket::Square)) => Some(array(next)),
            (TokenKind::Name, TokenKind::Open(Bracket::Round)) => error(&format!(
                "{} is no procedure of this program. One is declared as in `proc p(x; r) is S`.",
                input.quoted()
            )),
            (TokenKind::Name, TokenKind::Colon) if next.skip(1).is(Keyword::Int) => {
                error("Each declaration starts with `var`, as in `var x, y: int;`.")
            }
            (TokenKind::Name, TokenKind::Close(Bracket::Round)) if next.skip(1).is(TokenKind::Assign) => {
                error("Variables are assigned without brackets, as in `x, y := a₁, a₂`.")
            }
            (TokenKind::Numeral, _)
                if input.starts_line() && (matches!(next.text(), ":" | ".") || starts_statement(next)) =>
            {
                error("The lines of a program have no numbers.")
            }
            (TokenKind::Operator(Operator::Or), TokenKind::Operator(Operator::Equal)) => error(NO_ENTAILMENT),
            (TokenKind::Name, TokenKind::Colon) => {
                error("A statement has no name before it, and While has no `goto`.")
            }
            (TokenKind::Keyword(Keyword::Fun), TokenKind::Name) => error(NO_FUNCTIONS),
            (TokenKind::Operator(Operator::Multiply), TokenKind::Name) => error(NO_POINTERS),
            _ => None,
        }
    })
}

/// A word that follows a complete statement, or that ended it too soon, as in `x := new T`.
pub fn after_statement(input: Input) -> Option<Diagnostic> {
    let is_second_word = !input.starts_line() && input.token().is_word(input.context.source);
    match input.kind() {
        TokenKind::Open(Bracket::Square)
            if !input.starts_line() && input.touches_previous() && !input.contents().has_statement =>
        {
            Some(array(input))
        }
        _ => word(input).or_else(|| if is_second_word { word(input.back()) } else { None }),
    }
}

/// What stands where `int` or `var` has a name, if it is more than a variable.
pub fn in_declaration(name: Input) -> Option<Diagnostic> {
    let next = name.skip(1);
    let is_array =
        |it: Input| it.is(TokenKind::Open(Bracket::Square)) && !it.starts_line() && !it.contents().has_test;
    match next.kind() {
        _ if is_array(name) => Some(array(name)),
        _ if is_array(next) && !next.contents().has_statement => Some(array(next)),
        _ if name.is(Operator::Multiply) => Some(Diagnostic::error(name.span(), NO_POINTERS)),
        TokenKind::Open(Bracket::Round) if !next.starts_line() => {
            Some(Diagnostic::error(name.span(), NO_FUNCTIONS))
        }
        TokenKind::Colon if !next.skip(1).is(Keyword::Int) => word(next.skip(1)),
        TokenKind::Name if !next.starts_line() => word(name),
        _ => None,
    }
}

/// `x: int`, `int x` or `var x`, where a parameter is declared.
pub fn in_parameters(name: Input) -> Option<Diagnostic> {
    matches!(name.skip(1).kind(), TokenKind::Colon | TokenKind::Name).then(|| {
        let message = "A parameter has no type, and is not passed by reference. \
                       In `proc p(x, y; r)`, x and y take values and r gives a result.";
        Diagnostic::error(name.span_until(name.skip(2)), message)
    })
}

/// What stands where a `for` has another word or sign.
pub fn in_for_loop(input: Input) -> Option<Diagnostic> {
    input.is_among(&["(", "in", "downto", "step", "by"]).then(|| {
        let message = "This kind of `for` is not supported. It counts up by 1, as in `for x := a₁ to a₂ do S`. \
                       Write any other with `while`.";
        Diagnostic::error(input.span(), message)
    })
}

/// `[x, y]`, with which some tools list the variables of a program.
pub fn list_of_variables(opener: Input) -> Option<Diagnostic> {
    let end = opener.after_brackets()?;
    let is_list =
        opener.skip(1).until(end.back()).all(|it| matches!(it.kind(), TokenKind::Name | TokenKind::Comma));
    if !is_list || end.is(TokenKind::Label) {
        return None;
    }
    let span = opener.span_until(end);
    if end.is(TokenKind::Assign) {
        return Some(Diagnostic::error(span, NO_POINTERS));
    }
    let error =
        Diagnostic::error(span, "A list of variables is not needed. They may be declared as `int x, y;`.");
    Some(error.with_edit("Remove it", Edit::replace(span, "")))
}

/// A character that While does not use, where other languages give it a meaning.
pub fn character(input: Input) -> Option<Diagnostic> {
    let message = match input.text() {
        "." if input.touches_previous()
            && input.skip(1).touches_previous()
            && input.skip(1).is(TokenKind::Name) =>
        {
            "While has no records or objects. Each variable holds one integer."
        }
        "⊨" | "⊢" if input.skip(1).text() == "{" && input.back().text() == "}" => NO_ENTAILMENT,
        "$" if input.skip(1).onwards().any(|other| other.text() == "$") => {
            "Text between `$` signs looks like LaTeX source. Type the program as it is printed."
        }
        "?" if input.back().is(TokenKind::Assign) => ANY_INTEGER,
        "?" if input.back().kind().ends_number() => NO_CONDITIONAL,
        _ => return None,
    };
    Some(Diagnostic::error(input.span(), message))
}

/// What stands where an operand is missing, if it is known.
pub fn operand(input: Input) -> Option<Diagnostic> {
    let error = |message: &str| Some(Diagnostic::error(input.span(), message));
    let doubled = [input.back(), input.back().back(), input].into_iter().find_map(|first| {
        let written = first.text_until(first.skip(2));
        matches!(written, "++" | "--").then(|| {
            let message = format!("`{written}` is not supported inside an expression. Change the variable in a statement of its own.");
            Diagnostic::error(first.span_until(first.skip(2)), message)
        })
    });
    let follows_sign = input.back().is(TokenKind::Assign) && !input.starts_line();
    doubled.or_else(|| match input.text() {
        "*" | "&" if follows_sign && input.skip(1).is(TokenKind::Name) => error(NO_POINTERS),
        _ if follows_sign && input.is(Keyword::If) => error(NO_CONDITIONAL),
        "{" if follows_sign => Some(Diagnostic::error(input.span(), NO_ARRAYS)),
        _ => None,
    })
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
        TokenKind::Open(Bracket::Round) if is_glued && previous.is(TokenKind::Name) => Some(call(previous)),
        TokenKind::Name | TokenKind::Open(Bracket::Round) if is_glued && previous.is(TokenKind::Numeral) => {
            Some(glued_to_numeral(input))
        }
        _ => None,
    }
}

/// Square brackets in an expression, with no test in them.
#[inline(never)]
pub fn square_brackets(input: Input) -> Diagnostic {
    let message = "Square brackets hold a test. While has no arrays, and numbers go in `(` and `)`.";
    Diagnostic::error(input.span_until(input.after_brackets().unwrap_or(input.skip(1))), message)
}

pub fn array(bracket: Input) -> Diagnostic {
    let span = bracket.back().span_until(bracket.after_brackets().unwrap_or(bracket.skip(1)));
    Diagnostic::error(span, NO_ARRAYS)
}

/// `f(a)` in an expression.
fn call(name: Input) -> Diagnostic {
    let advice = match TokenKind::of_word_between_statements(name.text()) {
        TokenKind::Keyword(Keyword::Read) => "To take an integer from the input, write `read x`.",
        TokenKind::Keyword(Keyword::Havoc) => ANY_INTEGER,
        _ if name.is_among(&["nondet", "unknown", "rand"]) => ANY_INTEGER,
        _ => NO_FUNCTIONS,
    };
    Diagnostic::error(name.span(), format!("{} cannot be called in an expression. {advice}", name.quoted()))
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

/// `x--`, `++x`
fn increment(input: Input) -> Option<Diagnostic> {
    let (name, signs) =
        if input.is(TokenKind::Name) { (input, input.skip(1)) } else { (input.skip(2), input) };
    let written = signs.text_until(signs.skip(2));
    if !name.is(TokenKind::Name) || !matches!(written, "++" | "--") {
        return None;
    }
    let meant = format!("{0} {1} {0} {2} 1", name.text(), assignment_sign(input), signs.text());
    let message =
        format!("{} is not supported. Write the assignment out.", quote(input.text_until(input.skip(3))));
    Some(Diagnostic::error(input.span_until(input.skip(3)), message).with_replacement(&meant))
}

/// `x /= a`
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
