//! Marks a statement. Spelling, the grouping of `;` and the use of the legend's names are all free.

use super::without_subscripts;
use crate::engine::prepared::Prepared;
use crate::notation::words::{counted, quote_text};
use crate::syntax::{MAX_SOURCE_BYTES, Span, Statement, StatementKind, TokenClass, highlight, parse_program};

/// A name such as W is read as `raise` of this word and a number, which no program is likely to have.
const PLACEHOLDER: &str = "named_statement_";

/// What is wrong with `typed` as what is left to run. `expected` is `None` if nothing is.
pub fn mark(typed: &str, expected: Option<&Statement>, prepared: &Prepared) -> Option<String> {
    let is_blank = matches!(typed.trim(), "" | "ε" | "-" | "none" | "nothing");
    let expected = match (expected, is_blank) {
        (None, true) => return None,
        (None, false) => {
            return Some("This step ends the run, so no statement is left. Leave this blank.".to_owned());
        }
        (Some(_), true) => {
            return Some("The run does not end with this step, so some statement is left.".to_owned());
        }
        (Some(expected), false) => expected,
    };
    let squeezed = |text: &str| text.split_whitespace().collect::<String>();
    // Symbolic values, and applications with no `fun` in sight, are not read back as they are printed.
    if squeezed(typed) == squeezed(&expected.to_string()) {
        return None;
    }
    let names = Names::of(prepared);
    match parse_program(&names.with_placeholders(typed), &mut prepared.variables.clone()) {
        Err(error) => Some(format!("The statement cannot be read. {}", error.message)),
        Ok(parsed) => names.difference(&parsed.program.body, expected),
    }
}

/// The legend's names, as they are typed.
struct Names<'p>(Vec<(String, &'p Statement)>);

impl<'p> Names<'p> {
    fn of(prepared: &'p Prepared) -> Self {
        let vocabulary = prepared.vocabulary();
        let named = prepared
            .program
            .body
            .descendants()
            .filter_map(|it| Some((without_subscripts(&vocabulary.name(it)?.to_string()), it)));
        Names(named.collect())
    }

    fn with_placeholders(&self, typed: &str) -> String {
        let tokens: Vec<_> = highlight(typed)
            .into_iter()
            .map(|(span, class)| (span, class, &typed[span.start as usize..span.end as usize]))
            .collect();
        let (mut text, mut copied) = (String::new(), 0);
        for (index, (span, class, word)) in tokens.iter().enumerate() {
            // A variable may have the same name, so it is a statement only where one can stand alone.
            let follows = |it: &(Span, TokenClass, &str)| {
                matches!(it.2, ";" | "(" | "{" | "do" | "then" | "else" | "in" | "begin" | ":")
            };
            let precedes = |it: &(Span, TokenClass, &str)| {
                it.1 == TokenClass::Keyword || matches!(it.2, ";" | ")" | "}")
            };
            let stands_alone = index.checked_sub(1).is_none_or(|before| follows(&tokens[before]))
                && tokens.get(index + 1).is_none_or(precedes);
            if *class == TokenClass::Name
                && stands_alone
                && let word = without_subscripts(word)
                && let Some(number) = self.0.iter().position(|(name, _)| *name == word)
            {
                text += &format!("{}raise {PLACEHOLDER}{number}", &typed[copied..span.start as usize]);
                copied = span.end as usize;
            }
        }
        text + &typed[copied..]
    }

    fn without_placeholders(&self, text: &str) -> String {
        let marker = format!("raise {PLACEHOLDER}");
        let (mut written, mut rest) = (String::new(), text);
        while let Some((before, numbered)) = rest.split_once(&marker) {
            let after = numbered.trim_start_matches(|it: char| it.is_ascii_digit());
            let number = numbered[..numbered.len() - after.len()].parse::<usize>().ok();
            written += before;
            (written, rest) = match number.and_then(|it| self.0.get(it)) {
                Some((name, _)) => (written + name, after),
                None => (written + &marker, numbered),
            };
        }
        written + rest
    }

    /// The first place where the two differ, in words.
    fn difference<'s>(&self, given: &'s Statement, expected: &'s Statement) -> Option<String>
    where
        'p: 's,
    {
        let (given, expected) = (self.items(given), self.items(expected));
        let shown = |statement: &Statement| quote_text(&self.without_placeholders(&statement.to_string()));
        for (index, (one, other)) in
            given.iter().zip(&expected).enumerate().filter(|(_, (one, other))| !one.is(other))
        {
            if !has_same_head(one, other) {
                let place = if index == 0 { "does not come next" } else { "is not what comes at that place" };
                return Some(format!("{} {place}.", shown(one)));
            }
            if let Some(inner) =
                one.kind().parts().zip(other.kind().parts()).find_map(|(a, b)| self.difference(a, b))
            {
                return Some(format!("Inside {}: {inner}", shown(one)));
            }
        }
        match (
            given.get(expected.len()),
            expected.len().checked_sub(given.len()).filter(|missing| *missing > 0),
        ) {
            (Some(extra), _) => Some(format!("Nothing should follow at the place of {}.", shown(extra))),
            (_, Some(missing)) => Some(format!(
                "It starts right, but lacks {} at the end.",
                counted(missing as u64, "statement")
            )),
            _ => None,
        }
    }

    /// The statements of a sequence however it is grouped, with the names spelled out.
    fn items<'s>(&self, statement: &'s Statement) -> Vec<&'s Statement>
    where
        'p: 's,
    {
        let (mut pending, mut items) = (vec![statement], Vec::new());
        while let Some(next) = pending.pop().filter(|_| items.len() <= MAX_SOURCE_BYTES) {
            match next.kind() {
                StatementKind::Sequence(first, second) => pending.extend([second, first]),
                StatementKind::Raise(word)
                    if let Some((_, named)) = word
                        .strip_prefix(PLACEHOLDER)
                        .and_then(|it| self.0.get(it.parse::<usize>().ok()?))
                        && !named.is(next) =>
                {
                    pending.push(named);
                }
                _ => items.push(next),
            }
        }
        items
    }
}

/// Whether the two are the same but for the statements inside them.
fn has_same_head(one: &Statement, other: &Statement) -> bool {
    use StatementKind::*;
    match (one.kind(), other.kind()) {
        (If(a, ..), If(b, ..)) | (While(a, _), While(b, _)) => a == b,
        (Let(x, a, _), Let(y, b, _)) => x == y && a == b,
        (Handle(_, e, _), Handle(_, d, _)) => e == d,
        (one, other) => one == other,
    }
}
