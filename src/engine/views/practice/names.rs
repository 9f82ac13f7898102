//! The legend's names for statements, such as W and S₁, in what a student types.

use std::rc::Rc;

use super::printed::plain_name;
use crate::engine::runs::prepared::Prepared;
use crate::notation::words::quote_text;
use crate::syntax::{
    Form, Forms, Item, MAX_SOURCE_BYTES, Part, Sort, Span, Statement, StatementKind, TokenClass, highlight,
};

/// A name such as W is read as a declared statement of this word and a number, which no program is likely to have.
const PLACEHOLDER: &str = "named_statement_";

/// The legend's names, as they are typed.
pub struct Names<'p> {
    named: Vec<(String, &'p Statement)>,
    /// The program's forms, and that of a placeholder.
    pub forms: Forms,
}

impl<'p> Names<'p> {
    pub fn of(prepared: &'p Prepared) -> Self {
        let vocabulary = prepared.vocabulary();
        let named = prepared
            .program
            .body
            .descendants()
            .filter_map(|it| Some((plain_name(&vocabulary.name(it)?.to_string()), it)));
        let items = vec![Item::Word(PLACEHOLDER.to_owned()), Item::Hole(Sort::Numeral, "n".to_owned())];
        let mut forms = prepared.rules.file.forms.clone();
        forms.add(Rc::new(Form { items, built_in: None }));
        Names { named: named.collect(), forms }
    }

    /// The text in a form that the parser reads.
    pub fn with_placeholders(&self, typed: &str) -> String {
        let tokens: Vec<_> = highlight(typed, &self.forms)
            .into_iter()
            .map(|(span, class)| (span, class, &typed[span.start as usize..span.end as usize]))
            .collect();
        let (mut text, mut copied) = (String::new(), 0);
        for (index, (span, class, word)) in tokens.iter().enumerate() {
            // A variable may have the same name, so it is a statement only where one can stand alone.
            let follows = |it: &(Span, TokenClass, &str)| {
                matches!(
                    it.2,
                    ";" | "("
                        | "{"
                        | "do"
                        | "then"
                        | "else"
                        | "in"
                        | "begin"
                        | ":"
                        | "is"
                        | "[]"
                        | "□"
                        | "∥"
                        | "||"
                ) || self.leads_to_statement(it.2)
            };
            let precedes = |it: &(Span, TokenClass, &str)| {
                it.1 == TokenClass::Keyword
                    || matches!(it.2, ";" | ")" | "}" | "]" | "," | "or" | "[]" | "□" | "∥" | "||")
            };
            let stands_alone = index.checked_sub(1).is_none_or(|before| follows(&tokens[before]))
                && tokens.get(index + 1).is_none_or(precedes);
            if *class == TokenClass::Name
                && stands_alone
                && let word = plain_name(word)
                && let Some(number) = self.named.iter().position(|(name, _)| *name == word)
            {
                text += &format!("{}{PLACEHOLDER} {number}", &typed[copied..span.start as usize]);
                copied = span.end as usize;
            }
            // A label that is copied from the page comes down onto the line.
            if *class == TokenClass::Number && typed[..span.start as usize].ends_with(']') {
                text += &typed[copied..span.start as usize];
                copied = span.end as usize;
            }
        }
        text + &typed[copied..]
    }

    /// Whether some form has a statement straight after this word or sign.
    fn leads_to_statement(&self, text: &str) -> bool {
        let mut pairs = self.forms.iter().flat_map(|form| form.items.windows(2));
        pairs.any(|pair| {
            matches!(pair, [Item::Word(it) | Item::Sign(it), Item::Hole(Sort::Statement, _)] if it.eq_ignore_ascii_case(text))
        })
    }

    /// The text with each name's statement in its place. `None` if that is longer than a program may be.
    pub fn spelled_out(&self, typed: &str) -> Option<String> {
        let text = self.with_placeholders(typed);
        let most =
            text.matches(PLACEHOLDER).count() * self.named.iter().map(|it| it.1.size()).max().unwrap_or(0);
        (most <= MAX_SOURCE_BYTES).then(|| self.without_placeholders(&text, |_, named| format!("({named})")))
    }

    fn without_placeholders(&self, text: &str, write: fn(&str, &Statement) -> String) -> String {
        let marker = format!("{PLACEHOLDER} ");
        let (mut written, mut rest) = (String::new(), text);
        while let Some((before, numbered)) = rest.split_once(&marker) {
            let after = numbered.trim_start_matches(|it: char| it.is_ascii_digit());
            let number = numbered[..numbered.len() - after.len()].parse::<usize>().ok();
            written += before;
            (written, rest) = match number.and_then(|it| self.named.get(it)) {
                Some((name, named)) => (written + &write(name, named), after),
                None => (written + &marker, numbered),
            };
        }
        written + rest
    }

    /// The start of the statement, as it was typed.
    pub fn quote(&self, statement: &Statement) -> String {
        quote_text(&self.without_placeholders(&statement.to_string(), |name, _| name.to_owned()))
    }

    /// The statements of a sequence however it is grouped, with the names spelled out.
    pub fn items<'s>(&self, statement: &'s Statement) -> Vec<&'s Statement>
    where
        'p: 's,
    {
        let (mut pending, mut items) = (vec![statement], Vec::new());
        while let Some(next) = pending.pop().filter(|_| items.len() <= MAX_SOURCE_BYTES) {
            match next.kind() {
                StatementKind::Sequence(first, second) => pending.extend([second, first]),
                StatementKind::Form(form, parts)
                    if form.word() == PLACEHOLDER
                        && let [Part::Expression(number)] = &parts[..]
                        && let Ok(number) = number.to_string().parse::<usize>()
                        && let Some((_, named)) = self.named.get(number) =>
                {
                    pending.push(named);
                }
                _ => items.push(next),
            }
        }
        items
    }
}
