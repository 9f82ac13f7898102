//! What can be read of a file that is still being typed. A mistake costs only its own line or rule.

use super::directives::{declare, follow, read_law};
use super::rules::read_rule;
use super::tokens::Line;
use super::{MOST_DIRECTIVES, Parts, base};
use crate::rules::{Law, Notation, Rule, RuleFile, built_in_forms, library};
use crate::semantics::{Choice, Strategy};
use crate::syntax::Forms;

/// Some of a file's own rules and laws, in its order.
pub struct Excerpt {
    pub notation: Notation,
    pub passages: Vec<Passage>,
}

pub struct Passage {
    /// The byte at which it starts.
    pub start: usize,
    pub content: Content,
}

pub enum Content {
    /// With its `if scope` and `if strategy` lines, which are settled as it is read.
    Rule(Box<Rule>, Vec<String>),
    /// With its number.
    Law(Law, usize),
    /// With its first line.
    Unreadable(String),
}

impl Excerpt {
    /// The passage that holds the byte `place`, and at most `reach` on either side of it.
    pub fn around(text: &str, place: usize, reach: usize) -> Excerpt {
        let parts = Parts::of(text);
        let file = surroundings(&parts);
        // Each has its lines, and its number if it is a law.
        let mut all: Vec<(&[Line], Option<usize>)> = parts.rules.iter().map(|it| (&it[..], None)).collect();
        for (index, law) in lines_with(&parts, "law").enumerate() {
            let position = all.partition_point(|(lines, _)| lines[0].start < law.start);
            all.insert(position, (std::slice::from_ref(law), Some(index + 1)));
        }
        let middle = all.partition_point(|(lines, _)| lines[0].start <= place).saturating_sub(1);
        let chosen = all.iter().take(middle.saturating_add(reach).saturating_add(1));
        let passage = |&(lines, number): &(&[Line], Option<usize>)| Passage {
            start: lines[0].start,
            content: read(lines, number, &file)
                .unwrap_or_else(|| Content::Unreadable(lines[0].text.to_owned())),
        };
        Excerpt {
            notation: file.notation,
            passages: chosen.skip(middle.saturating_sub(reach)).map(passage).collect(),
        }
    }
}

/// The statements that a program may use under this file, or under the built-in rules if there is none.
pub fn forms_under(text: Option<&str>) -> Forms {
    let mut file = RuleFile { forms: built_in_forms(), ..RuleFile::default() };
    for line in lines_with(&Parts::of(text.unwrap_or_default()), "syntax") {
        // Reading the whole file reports the mistake.
        let _ = declare(line.split_word().1, &mut file, false);
    }
    file.forms
}

/// The `syntax` lines alone, which are all that [`forms_under`] looks at.
pub fn syntax_lines(text: &str) -> String {
    lines_with(&Parts::of(text), "syntax").map(|line| format!("{}\n", line.text)).collect()
}

fn read(lines: &[Line], law_number: Option<usize>, file: &RuleFile) -> Option<Content> {
    if let Some(number) = law_number {
        return Some(Content::Law(read_law(lines[0].split_word().1, file).ok()?, number));
    }
    let rule = Strategy::ALL.iter().find_map(|strategy| read_rule(lines, file, *strategy).ok()?)?;
    let is_option = |line: &&Line| {
        let (word, rest) = line.split_word();
        word == "if" && ["scope", "strategy"].iter().any(|option| rest.text.starts_with(option))
    };
    let options = lines.iter().filter(is_option).map(|line| line.split_word().1.text.to_owned());
    Some(Content::Rule(Box::new(rule), options.collect()))
}

/// A file with no rules, but with the forms and the notation that the rules of `parts` are written in.
fn surroundings(parts: &Parts) -> RuleFile {
    let mut file = RuleFile { forms: built_in_forms(), ..RuleFile::default() };
    if let Some(Ok(set)) = lines_with(parts, "extends").next().map(|line| base(line.split_word().1)) {
        file.notation = library::rule_set(set, Strategy::default()).notation;
    }
    for line in lines_with(parts, "syntax").chain(lines_with(parts, "write")) {
        let _ = follow(*line, &mut file, false);
    }
    file
}

fn lines_with<'p, 't>(parts: &'p Parts<'t>, word: &'p str) -> impl Iterator<Item = &'p Line<'t>> {
    parts.directives.iter().take(MOST_DIRECTIVES).filter(move |line| line.split_word().0 == word)
}
