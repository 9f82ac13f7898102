//! Which of a rule's lines is what: its name, its premises, its conclusion and its conditions.

use super::tokens::{Line, Read};
use crate::rules::Name;

const LONGEST_NAME: usize = 40;

pub struct Layout<'t> {
    pub name: Name,
    pub sentence: &'t str,
    pub premises: Vec<Line<'t>>,
    pub conclusion: Line<'t>,
    pub conditions: Vec<Line<'t>>,
}

impl<'t> Layout<'t> {
    /// As on slides, a judgement may follow the name on its line, and a condition may stand beside the bar.
    pub fn of(lines: &[Line<'t>]) -> Read<Self> {
        let (mut named, mut sentence, mut premises) = (None, "", None);
        let (mut below, mut beside_bar) = (Vec::new(), None);
        for &line in lines {
            let bar = after_bar(line).filter(|_| premises.is_none());
            let mut rest = bar.unwrap_or(line);
            let has_name = rest.text.starts_with('[');
            if has_name && named.is_some() {
                return Err(rest.error("This rule has a name already."));
            } else if has_name {
                let own;
                (own, rest) = name(rest)?;
                named = Some(own);
            }
            if bar.is_some() {
                premises = Some(std::mem::take(&mut below));
            }
            match rest {
                _ if rest.text.is_empty() => {}
                _ if bar.is_some() && is_condition(rest) => beside_bar = Some(rest),
                _ if has_name && is_sentence(rest) => sentence = rest.text,
                _ if bar.is_some() => {
                    return Err(rest.error("Only a name and a side condition stand beside a bar."));
                }
                _ => below.push(rest),
            }
        }

        let premises = premises.unwrap_or_default();
        let Some((&conclusion, conditions)) = below.split_first().filter(|(first, _)| !is_condition(**first))
        else {
            return Err(below.first().unwrap_or(&lines[lines.len() - 1]).error(
                "A rule needs a conclusion: below its bar if it has one, and before its conditions and any blank line.",
            ));
        };
        let Some(name) = named else {
            return Err(lines[0].error(
                "A rule starts with its name in square brackets, such as `[until]`. \
                 Other lines start with a word such as `syntax` or `law`, and a comment with `//`.",
            ));
        };
        if let Some(line) = premises.iter().find(|line| is_condition(**line)) {
            return Err(line.error("A side condition stands below the conclusion."));
        }
        if let Some(line) = conditions.iter().find(|line| !is_condition(**line)) {
            return Err(line.error(
                "Only `if` and `where` lines follow a conclusion. \
                 Put a bar of three or more `-` under premises, and a blank line between rules.",
            ));
        }
        let conditions = beside_bar.into_iter().chain(conditions.iter().copied()).collect();
        Ok(Layout { name, sentence, premises, conclusion, conditions })
    }
}

/// The `[name]` that the line starts with, and the rest of the line.
pub fn name(line: Line) -> Read<(Name, Line)> {
    let is_name = |text: &str| {
        (1..=LONGEST_NAME).contains(&text.chars().count())
            && !text.contains(|it: char| it.is_control() || it == '[')
    };
    match line.text.strip_prefix('[').and_then(|text| text.split_once(']')) {
        Some((name, rest)) if is_name(name.trim()) => Ok((Name::read(name.trim()), line.part(rest))),
        _ => Err(line.error(format!(
            "Expected a rule’s name in square brackets, such as `[while]`, of at most {LONGEST_NAME} characters."
        ))),
    }
}

/// What follows the bar, if the line is one.
pub fn after_bar(line: Line) -> Option<Line> {
    let rest = line.text.trim_start_matches(['-', '─']);
    (line.text[..line.text.len() - rest.len()].chars().count() >= 3).then(|| line.part(rest))
}

/// Whether what follows a name is words. A judgement or a test that passed for words would be dropped unseen.
pub fn is_sentence(line: Line) -> bool {
    let is_test = is_condition(line) && (line.text.contains("[[") || line.text.contains('⟦'));
    !is_test && !line.text.starts_with(['<', '⟨'])
}

/// Whether the line can only go on with a rule, and not start one.
pub fn is_second_half(line: Line) -> bool {
    is_condition(line) || after_bar(line).is_some_and(|rest| rest.text.is_empty())
}

pub fn is_condition(line: Line) -> bool {
    matches!(line.split_word().0, "if" | "where")
}
