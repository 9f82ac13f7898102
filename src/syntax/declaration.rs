//! Reads a `syntax` line, and refuses a form that the parser could only read by guessing.

use super::lexer::tokenize;
use super::limits::check_length;
use super::token::{Keyword, Token, TokenKind};
use super::wording::quote;
use super::{Diagnostic, Form, Item, Operator, Sort, Span};

const MAX_ITEMS: usize = 32;

impl Form {
    /// Reads the text after `syntax`. The span of an error is within that text.
    pub fn declare(text: &str) -> Result<Form, Diagnostic> {
        check_length(text)?;
        let mut tokens = tokenize(text);
        tokens.retain(|token| token.kind != TokenKind::Comment);
        if tokens.is_empty() {
            let message = "Expected a statement after `syntax`, such as `repeat S until b`.";
            return Err(Diagnostic::error(Span::new(0, text.len()), message));
        }
        if let Some(extra) = tokens.get(MAX_ITEMS) {
            let message = format!("A form can have at most {MAX_ITEMS} words, signs and letters.");
            return Err(Diagnostic::error(extra.span, message));
        }
        let items = tokens.iter().map(|token| item(*token, text)).collect::<Result<Vec<_>, _>>()?;
        let flaw = flawed_start(&items)
            .or_else(|| assigned_word(&items))
            .or_else(|| flawed_neighbours(&items))
            .or_else(|| flawed_brackets(&tokens));
        match flaw {
            Some((index, message)) => Err(Diagnostic::error(tokens[index].span, message)),
            None => Ok(Form { items, built_in: None }),
        }
    }
}

/// The index of an item, and what is wrong with it.
type Flaw = (usize, String);

fn item(token: Token, source: &str) -> Result<Item, Diagnostic> {
    let text = token.folded(source);
    let refuse = |reason: &str| Err(Diagnostic::error(token.span, format!("{} {reason}", quote(&text))));
    if !token.is_word(source) {
        return match token.sign(source) {
            "" => refuse("cannot be part of a form, which is made of words, letters and the signs of While."),
            sign => Ok(Item::Sign(sign.to_owned())),
        };
    }
    let sort = match text.trim_end_matches(|it: char| it.is_numeric() || "'’′″".contains(it)) {
        "S" => Sort::Statement,
        "a" => Sort::Arithmetic,
        "b" => Sort::Test,
        "x" => Sort::Variable,
        "n" | "v" => Sort::Numeral,
        "s" | "g" | "γ" => return refuse("stands for a state, which cannot be part of a statement."),
        _ if TokenKind::of_word(&text) == Keyword::Fun.into() => {
            return refuse("changes how a whole program is read, so it cannot be part of a form.");
        }
        _ if TokenKind::of_word(&text) == TokenKind::Name => return Ok(Item::Word(text.into_owned())),
        _ => return Ok(Item::Word(text.to_ascii_lowercase())),
    };
    Ok(Item::Hole(sort, text.into_owned()))
}

fn flawed_start(items: &[Item]) -> Option<Flaw> {
    use Keyword::{Begin, Do, If, Let, Raise, Skip, While};
    use TokenKind::{Keyword as Word, Name};
    match items {
        [Item::Hole(Sort::Statement, _), Item::Word(word), Item::Hole(Sort::Statement, _)] => {
            let is_free =
                matches!(TokenKind::of_word(word), Name | TokenKind::Operator(Operator::Or | Operator::And));
            let message = format!("`{word}` has a meaning of its own, so it cannot join two statements.");
            (!is_free).then_some((1, message))
        }
        [Item::Word(word), ..] => match TokenKind::of_word(word) {
            Name | Word(Do | Let | Begin | Raise) => None,
            Word(Skip | If | While) => Some((
                0,
                format!("`{word}` starts a core statement, whose syntax is fixed. Choose another word."),
            )),
            _ => Some((0, format!("`{word}` has a meaning of its own, so it cannot start a statement."))),
        },
        _ => Some((0, "A form starts with a word, or is `S1 word S2`.".to_owned())),
    }
}

fn assigned_word(items: &[Item]) -> Option<Flaw> {
    let index = items
        .windows(2)
        .position(|pair| matches!(pair, [Item::Word(_), sign] if sign.is_sign(&[":=", "="])))?;
    let word = quote(items[index].text());
    Some((index, format!("This would be read as an assignment to {word}. The letter for a variable is `x`.")))
}

fn flawed_neighbours(items: &[Item]) -> Option<Flaw> {
    let index = items.windows(2).position(|pair| !can_follow(&pair[0], &pair[1]))?;
    let [hole, next] = [index, index + 1].map(|index| quote(items[index].text()));
    let message = format!("Nothing would show where {hole} ends and {next} starts. Put a word between them.");
    Some((index + 1, message))
}

/// Whether `next` can be told from more of `item`.
fn can_follow(item: &Item, next: &Item) -> bool {
    let Item::Hole(sort @ (Sort::Statement | Sort::Arithmetic | Sort::Test), _) = item else { return true };
    match next {
        Item::Hole(..) => false,
        Item::Word(word) => word != "mod" && !(*sort == Sort::Test && matches!(&**word, "and" | "or")),
        Item::Sign(_) if next.is_sign(&[")", "]", "}", ",", ":", "->", "⇒"]) => true,
        Item::Sign(_) => *sort != Sort::Statement && next.is_sign(&[";", ":=", "{", "["]),
    }
}

fn flawed_brackets(tokens: &[Token]) -> Option<Flaw> {
    let flaw = |index: usize| (index, format!("This `{}` has no partner.", tokens[index].kind.spelling()));
    let mut open = Vec::new();
    for (index, token) in tokens.iter().enumerate() {
        match token.kind {
            TokenKind::Open(bracket) => open.push((index, bracket)),
            TokenKind::Close(bracket) if open.pop().is_none_or(|(_, opened)| opened != bracket) => {
                return Some(flaw(index));
            }
            TokenKind::Semicolon if open.is_empty() => {
                return Some((
                    index,
                    "A `;` ends a statement, so a form can have one only in brackets.".to_owned(),
                ));
            }
            _ => {}
        }
    }
    open.pop().map(|(index, _)| flaw(index))
}
