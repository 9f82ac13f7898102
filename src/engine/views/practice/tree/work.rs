//! What a student has put into a tree, and the text that links keep it as. `docs/page.md` has the grammar.
//!
//! `comp(ass{y=1},?)` is the rule [comp], whose first premise has the rule [ass] and a result, and whose second is open.

use std::fmt::{self, Write};

use crate::number::with_commas;
use crate::rules::{HOLE, Rule};

pub const MOST_GOALS: usize = 1_000;
/// Walks over a tree recurse, and so do the page and the exports that draw it.
pub const MOST_LEVELS: usize = 80;
pub const MOST_BYTES: usize = 100_000;

/// Each of these takes a backslash in a rule's name.
const SIGNS: &str = "\\{}(),@*?";

/// A goal, with all that is above it. An empty text is a hole.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Work {
    pub rule: String,
    /// The state that it starts in, where the rule below works that out.
    pub start: String,
    /// What the letters of the rule's `where any` stand for.
    pub numbers: Vec<String>,
    pub result: String,
    pub premises: Vec<Work>,
}

/// How the work names one of the `listed` rules: `while-tt`, or `pick#2` for the second that has its name.
pub fn name_in_work(rule: &Rule, listed: &[&Rule]) -> String {
    rule.name.typed() + &ordinal(rule, listed)
}

/// Empty for the first rule of its name.
pub fn ordinal(rule: &Rule, listed: &[&Rule]) -> String {
    match listed.iter().filter(|it| it.name == rule.name).position(|it| std::ptr::eq(*it, rule)) {
        None | Some(0) => String::new(),
        Some(earlier) => format!("#{}", earlier + 1),
    }
}

/// The name may also be as the page prints it.
pub fn rule_called<'p>(name: &str, listed: &[&'p Rule]) -> Option<&'p Rule> {
    let nth = |name: &str, number: usize| {
        let is_meant = |it: &&Rule| it.name.typed() == name || it.name.to_string() == name;
        listed.iter().copied().filter(is_meant).nth(number.checked_sub(1)?)
    };
    nth(name, 1).or_else(|| name.rsplit_once('#').and_then(|(name, number)| nth(name, number.parse().ok()?)))
}

pub fn past_the_limits() -> String {
    let [goals, bytes] = [MOST_GOALS, MOST_BYTES].map(|it| with_commas(it as u64));
    format!(
        "A tree built by hand may have at most {goals} goals, {MOST_LEVELS} levels and {bytes} bytes of text."
    )
}

impl Work {
    pub fn read(text: &str) -> Result<Work, String> {
        if text.len() > MOST_BYTES {
            return Err(past_the_limits());
        }
        let mut reader = WorkReader { text, rest: text, goals: 0 };
        let work = reader.goal(1)?;
        if reader.rest.trim().is_empty() { Ok(work) } else { Err(reader.expected("nothing more")) }
    }

    /// The goal with this number.
    pub fn goal_mut(&mut self, number: usize) -> Option<&mut Work> {
        let mut pending = vec![self];
        for _ in 0..number {
            let passed = pending.pop()?;
            pending.extend(passed.premises.iter_mut().rev());
        }
        pending.pop()
    }

    /// The text for a link, which is empty if nothing has been done.
    pub fn written(&self) -> String {
        if self.is_blank() { String::new() } else { self.to_string() }
    }

    pub fn is_blank(&self) -> bool {
        self.rule.is_empty() && self.start.is_empty() && self.result.is_empty()
    }
}

impl fmt::Display for Work {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let braced = |text: &str| format!("{{{}}}", escaped(text, "\\{}"));
        out.write_str(&if self.rule.is_empty() { HOLE.to_owned() } else { escaped(&self.rule, SIGNS) })?;
        if !self.start.is_empty() {
            write!(out, "@{}", braced(&self.start))?;
        }
        self.numbers.iter().try_for_each(|number| write!(out, "*{}", braced(number)))?;
        if !self.result.is_empty() {
            out.write_str(&braced(&self.result))?;
        }
        // The rule says how many premises there are, so open ones at the end are left out.
        let Some(last) = self.premises.iter().rposition(|it| !it.is_blank()) else { return Ok(()) };
        for (index, premise) in self.premises[..=last].iter().enumerate() {
            write!(out, "{}{premise}", if index == 0 { '(' } else { ',' })?;
        }
        out.write_char(')')
    }
}

fn escaped(text: &str, signs: &str) -> String {
    text.chars().flat_map(|it| signs.contains(it).then_some('\\').into_iter().chain([it])).collect()
}

struct WorkReader<'t> {
    text: &'t str,
    rest: &'t str,
    goals: usize,
}

impl WorkReader<'_> {
    fn goal(&mut self, level: usize) -> Result<Work, String> {
        self.goals += 1;
        if level > MOST_LEVELS || self.goals > MOST_GOALS {
            return Err(past_the_limits());
        }
        let mut work = Work::default();
        if !self.takes(HOLE) {
            work.rule = self.up_to(SIGNS).trim().to_owned();
        }
        if self.takes("@{") {
            work.start = self.rest_of_braces()?;
        }
        while self.takes("*{") {
            work.numbers.push(self.rest_of_braces()?);
        }
        if self.takes("{") {
            work.result = self.rest_of_braces()?;
        }
        if !work.rule.is_empty() && self.takes("(") {
            while work.premises.is_empty() || self.takes(",") {
                work.premises.push(self.goal(level + 1)?);
            }
            if !self.takes(")") {
                return Err(self.expected("a comma or a closing bracket"));
            }
        }
        Ok(work)
    }

    fn rest_of_braces(&mut self) -> Result<String, String> {
        let text = self.up_to("{}");
        if self.takes("}") { Ok(text.trim().to_owned()) } else { Err(self.expected("a closing brace")) }
    }

    /// The text before the first of these signs that has no backslash.
    fn up_to(&mut self, signs: &str) -> String {
        let (mut text, mut characters) = (String::new(), self.rest.chars());
        while let Some(next) = characters.next().filter(|it| *it == '\\' || !signs.contains(*it)) {
            text.extend(if next == '\\' { characters.next() } else { Some(next) });
            self.rest = characters.as_str();
        }
        text
    }

    fn takes(&mut self, sign: &str) -> bool {
        self.rest.trim_start().strip_prefix(sign).inspect(|rest| self.rest = rest).is_some()
    }

    fn expected(&self, what: &str) -> String {
        let read = self.text[..self.text.len() - self.rest.len()].chars().count();
        format!("It is damaged after character {}, where {what} should come.", with_commas(read as u64))
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    #[test]
    fn the_text_of_links_is_read_as_documented() {
        let text = r"let{same}(comp@{x=5}(pick*{3}*{}{\{y=3\}},?{y=4}))";
        let work = Work::read(text).unwrap();
        let [pick, open] = &work.premises[0].premises[..] else { panic!("{work:?}") };
        assert_eq!([&work.rule, &work.result, &work.premises[0].start], ["let", "same", "x=5"]);
        assert_eq!(
            (&pick.numbers[..], pick.result.as_str()),
            (&["3".to_owned(), String::new()][..], "{y=3}")
        );
        assert_eq!([&open.rule, &open.result], ["", "y=4"]);
        assert_eq!(work.written(), text);
        assert_eq!(Work::read(" comp ( ass {y=1} , ? ) ").unwrap().written(), "comp(ass{y=1})");
        assert_eq!(Work::read("?").unwrap().written(), "");
    }

    proptest! {
        #[test]
        fn what_is_read_is_written_so_that_it_reads_the_same(text in r"[a-b\\{}(),@*? é]{0,12}") {
            if let Ok(work) = Work::read(&text) {
                prop_assert_eq!(Work::read(&work.written()).map(|it| it.written()), Ok(work.written()));
            }
        }
    }
}
