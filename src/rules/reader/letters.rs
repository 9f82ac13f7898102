//! Which words are letters, and what each stands for.

use crate::rules::{Letter, Notation, Sort};

const BASES: &[(&[&str], Sort)] = &[
    (&["S"], Sort::Statement),
    (&["a"], Sort::Arithmetic),
    (&["b"], Sort::Test),
    (&["x"], Sort::Variable),
    (&["e", "d"], Sort::Exception),
    (&["n", "N", "z"], Sort::Integer),
    (&["v", "V", "U"], Sort::Value),
    (&["t", "u", "w"], Sort::Truth),
    (&["op"], Sort::Operator),
    (&["rel"], Sort::Comparison),
    (&["s", "sto"], Sort::State),
    (&["γ"], Sort::Configuration),
    (&["c"], Sort::Code),
    (&["xs", "rs", "zs"], Sort::Variables),
    (&["as"], Sort::Expressions),
    (&["vs", "ws"], Sort::Values),
    (&["l"], Sort::Location),
    (&["ls", "ks"], Sort::Locations),
    (&["p"], Sort::Procedure),
    (&["D"], Sort::Declarations),
    (&["text"], Sort::Text),
    (&["envV"], Sort::EnvV),
    (&["envP"], Sort::EnvP),
];

/// The letter that a word such as `S1'` is. The letters of the file's notation stand for the book's.
pub fn letter(word: &str, notation: &Notation, is_machine: bool) -> Option<Letter> {
    let unprimed = word.trim_end_matches(['\'', '’', '′', '″', '‴']);
    let primes =
        word[unprimed.len()..].chars().map(|prime| "″‴".find(prime).map_or(1, |at| 2 + at / '″'.len_utf8()));
    let written = unprimed.trim_end_matches(|it: char| it.is_ascii_digit() || ('₀'..='₉').contains(&it));
    let on_the_line = |it: char| char::from_digit(it as u32 % 16, 10);
    let subscript = unprimed[written.len()..].chars().filter_map(on_the_line).collect();
    let written = written.strip_suffix('_').unwrap_or(written);

    let usual =
        notation.replacements().find(|(_, own)| written.chars().eq([*own])).map(|it| it.0.to_string());
    let base = usual.as_deref().unwrap_or(if written == "g" { "γ" } else { written });
    let (base, sort) =
        BASES.iter().find_map(|(bases, sort)| Some((*bases.iter().find(|it| **it == base)?, *sort)))?;
    let sort = if is_machine && base == "e" { Sort::Stack } else { sort };
    Some(Letter { base, subscript, primes: primes.sum(), sort })
}

/// The letter as the file's author would know it.
pub fn spelled(letter: &Letter, notation: &Notation) -> String {
    let own = notation.replacement(letter.base).map(String::from);
    format!("{}{}{}", own.as_deref().unwrap_or(letter.base), letter.subscript, "′".repeat(letter.primes))
}

pub fn in_words(sort: Sort) -> &'static str {
    match sort {
        Sort::Statement => "a statement",
        Sort::Arithmetic | Sort::Integer | Sort::Value => "a number",
        Sort::Test | Sort::Truth => "a test",
        Sort::Variable => "a variable’s letter, such as `x` or `x1`",
        Sort::Exception => "an exception’s letter, such as `e`",
        Sort::Operator | Sort::Comparison => "an operator",
        Sort::State => "a state, such as `s`",
        Sort::Configuration => "a configuration, such as `<S, s>`",
        Sort::Code => "code",
        Sort::Stack => "a stack",
        Sort::Variables => "a list of variables, such as `xs`",
        Sort::Expressions => "a list of expressions, such as `as`",
        Sort::Values => "a list of values, such as `vs`",
        Sort::Location => "a location, such as `l`",
        Sort::Locations => "a list of locations, such as `ls`",
        Sort::Procedure => "a procedure’s letter, such as `p`",
        Sort::Declarations => "declarations, such as `D`",
        Sort::Text => "`text`",
        Sort::EnvV => "`envV`",
        Sort::EnvP => "`envP`",
    }
}
