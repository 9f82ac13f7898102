//! A small markup for the fixed parts of formulas.
//!
//! | written | means |
//! |---|---|
//! | `$` | the next of the formulas given |
//! | `S_1`, `F^n`, `if^{tt}` | a subscript or a superscript |
//! | `"where"` | words of English |
//! | `while`, `ADD`, `cond`, `s` | a keyword, an instruction, an upright name, an italic name |

use super::{Face, Formula, Level};

const KEYWORDS: [&str; 28] = [
    "skip", "if", "then", "else", "fi", "while", "do", "od", "let", "in", "fun", "begin", "handle", "end",
    "raise", "true", "false", "tt", "ff", "repeat", "until", "for", "to", "abort", "assert", "assume", "or",
    "havoc",
];
const UPRIGHT: [&str; 7] = ["FIX", "FV", "cond", "id", "restore", "ds", "cs"];

pub fn math<const N: usize>(template: &str, holes: [Formula; N]) -> Formula {
    translated(template, &mut holes.into_iter(), &|_| None)
}

/// The same, with some of the template's letters and symbols replaced.
pub(super) fn translated(
    template: &str,
    holes: &mut dyn Iterator<Item = Formula>,
    replace: &dyn Fn(&str) -> Option<String>,
) -> Formula {
    let mut formula = Formula::default();
    let mut rest = template;
    while !rest.is_empty() {
        let (level, unit) = match rest.split_at_checked(1) {
            Some(("_", script)) => (Level::Subscript, script),
            Some(("^", script)) => (Level::Superscript, script),
            _ => (Level::Base, rest),
        };
        let (part, after) = if let Some(group) = unit.strip_prefix('{').filter(|_| level != Level::Base) {
            let (inside, after) = group.split_once('}').unwrap_or((group, ""));
            (translated(inside, holes, replace), after)
        } else if let Some(quoted) = unit.strip_prefix('"') {
            let (words, after) = quoted.split_once('"').unwrap_or((quoted, ""));
            (Formula::prose(words), after)
        } else if let Some(after) = unit.strip_prefix('$') {
            (holes.next().unwrap_or_default(), after)
        } else {
            let letters = unit.bytes().take_while(u8::is_ascii_alphabetic).count();
            let (written, after) = unit.split_at(letters.max(unit.chars().next().map_or(0, char::len_utf8)));
            let formula = match replace(written) {
                // Any letter that stands in for one of ours is set as ours is.
                Some(own) if face_of(written) == Face::Meta => Formula::of(&own, Face::Meta),
                Some(own) => Formula::of(&own, face_of(&own)),
                None => Formula::of(written, face_of(written)),
            };
            (formula, after)
        };
        formula.append(if level == Level::Base { part } else { part.at(level) });
        rest = after;
    }
    formula
}

/// Whether the template uses a name such as `S_1′`, and not merely one that starts like it.
pub(super) fn mentions(template: &str, name: &str) -> bool {
    template.match_indices(name).any(|(start, _)| {
        let is_inside_word = template[..start].ends_with(|it: char| it.is_ascii_alphabetic());
        let goes_on = template[start + name.len()..]
            .starts_with(|it: char| it.is_ascii_alphabetic() || "_′″".contains(it));
        !is_inside_word && !goes_on
    })
}

fn face_of(text: &str) -> Face {
    if KEYWORDS.contains(&text) {
        Face::Keyword
    } else if UPRIGHT.contains(&text)
        || !text.starts_with(|it: char| it.is_ascii_alphabetic() || "σγℓ".contains(it))
    {
        Face::Plain
    } else if text.len() > 1 && text.bytes().all(|it| it.is_ascii_uppercase()) {
        Face::Instruction
    } else {
        Face::Meta
    }
}
