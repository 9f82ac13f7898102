//! The named fields of a link. Shared links, links written by hand and stored drafts all use these.

use percent_encoding::percent_decode_str;
use serde_json::{Map, Value};

use super::{Link, LinkError, Tab};
use crate::engine::protocol::{MAX_STEPS, MOST_CHOICES, Target, is_rule_file};
use crate::semantics::Choice;

/// More than anyone sets by hand. The rest of a longer list is ignored.
const MOST_BREAKPOINTS: usize = 1_000;

/// What stands between `&` and `;`. Some programs write a second `#` in an address as `%23`.
const ESCAPED_AMPERSANDS: [&str; 7] = ["amp", "#38", "#038", "#x26", "%2338", "%23038", "%23x26"];

impl Link {
    /// The program, and each other field that differs from its default.
    pub fn to_fields(&self) -> Map<String, Value> {
        let defaults = Link::default().every_field();
        (self.every_field().into_iter().zip(defaults))
            .filter(|(field, default)| field.0 == "code" || field != default)
            .map(|((name, value), _)| (name.to_owned(), value))
            .collect()
    }

    pub fn from_fields(fields: &Map<String, Value>) -> Result<Link, LinkError> {
        if !fields.get("code").is_some_and(Value::is_string) {
            return Err(LinkError::NoProgram);
        }
        let mut link = Link::default();
        for (name, value) in fields {
            match value {
                Value::Null => {}
                // A link written by hand has no version, so it has the text in `rules`, which an earlier page refuses.
                Value::String(text) if name == "rule_file" => link.job.rule_file = Some(text.clone()),
                Value::String(text) => link.set(name, text)?,
                other => link.set(name, &other.to_string())?,
            }
        }
        Ok(link)
    }

    /// Applies percent-encoded fields such as `state=x=3&view=tree`. A `+` is a plus.
    pub fn with_settings(mut self, settings: &str) -> Result<Link, LinkError> {
        let fields = || settings.split('&').filter_map(|field| field.split_once('='));
        let escaped = fields().filter_map(|(name, value)| Some((after_escaped_ampersand(name)?, value)));
        // Where a field is given both ways, the one after a plain `&` counts.
        for (name, value) in escaped.chain(fields()) {
            let value = percent_decode_str(value).decode_utf8().map_err(|_| LinkError::Damaged)?;
            self.set(name, &value)?;
        }
        Ok(self)
    }

    fn every_field(&self) -> [(&'static str, Value); 28] {
        let step = match self.step {
            None => Value::Null,
            Some(Target::Step(step)) => step.into(),
            Some(Target::End) => "end".into(),
        };
        let on_or_off = |is_on: bool| Value::from(if is_on { "on" } else { "off" });
        // A page from before that view would take it for damage, and lose sight of the draft. A field it ignores.
        let is_outcomes = self.view == Tab::Outcomes;
        let list = |numbers: &[u32]| numbers.iter().map(u32::to_string).collect::<Vec<_>>().join(",");
        [
            ("code", self.job.code.as_str().into()),
            ("state", self.job.state.as_str().into()),
            ("rules", self.job.rules.name().into()),
            ("rule_file", self.job.rule_file.as_deref().into()),
            ("rules_set_aside", self.rules_set_aside.as_deref().into()),
            ("unset", self.job.unset.name().into()),
            ("strategy", self.job.strategy.name().into()),
            ("scope", self.job.scope.name().into()),
            ("input", self.job.input.as_str().into()),
            ("range", self.job.range.as_str().into()),
            ("choices", list(&self.job.choices).into()),
            ("steps", self.job.steps.into()),
            ("view", if is_outcomes { Tab::Steps } else { self.view }.name().into()),
            ("outcomes", on_or_off(is_outcomes)),
            ("step", step),
            ("names", on_or_off(self.names)),
            ("style", self.style.name().into()),
            ("am", self.own_code.as_deref().into()),
            ("expression", self.expression.as_str().into()),
            ("variable", self.variable.as_str().into()),
            ("replacement", self.replacement.as_str().into()),
            ("other", self.other.as_str().into()),
            ("work", self.work.as_str().into()),
            ("breakpoints", list(&self.breakpoints).into()),
            ("embed", on_or_off(self.modes.is_embedded)),
            ("readonly", on_or_off(self.modes.is_read_only)),
            ("practice", on_or_off(self.modes.is_practising)),
            ("present", on_or_off(self.modes.is_presenting)),
        ]
    }

    fn set(&mut self, name: &str, text: &str) -> Result<(), LinkError> {
        let bad = || LinkError::BadField(name.to_owned());
        // A link that ends a sentence often takes the punctuation with it.
        let word = text.trim().trim_end_matches(['.', ',', ')', '>']);
        match name {
            "code" => self.job.code = text.to_owned(),
            "state" => self.job.state = text.to_owned(),
            "input" => self.job.input = text.to_owned(),
            "range" => self.job.range = text.to_owned(),
            "rules_set_aside" => self.rules_set_aside = Some(text.to_owned()),
            "am" => self.own_code = Some(text.to_owned()),
            "expression" => self.expression = text.to_owned(),
            "variable" => self.variable = text.to_owned(),
            "replacement" => self.replacement = text.to_owned(),
            "work" => self.work = text.to_owned(),
            "other" => self.other = text.to_owned(),
            "rules" if is_rule_file(word) => self.job.rule_file = Some(text.to_owned()),
            _ if word.is_empty() => {}
            "rules" => self.job.rules = Choice::from_name(word).ok_or_else(bad)?,
            "unset" => self.job.unset = Choice::from_name(word).ok_or_else(bad)?,
            "strategy" => self.job.strategy = Choice::from_name(word).ok_or_else(bad)?,
            "scope" => self.job.scope = Choice::from_name(word).ok_or_else(bad)?,
            // Fewer choices would be another path, so a list that is too long is not cut.
            "choices" if word.split(',').count() > MOST_CHOICES => return Err(LinkError::TooManyChoices),
            "choices" => self.job.choices = ordinals(word, MOST_CHOICES).ok_or_else(bad)?,
            "steps" => self.job.steps = count(word).ok_or_else(bad)?,
            "view" => self.view = Choice::from_name(word).ok_or_else(bad)?,
            "outcomes" if switch(word).ok_or_else(bad)? => self.view = Tab::Outcomes,
            "step" if word == "end" => self.step = Some(Target::End),
            "step" => self.step = Some(Target::Step(count(word).ok_or_else(bad)?)),
            "names" => self.names = switch(word).ok_or_else(bad)?,
            "style" => self.style = Choice::from_name(word).ok_or_else(bad)?,
            "breakpoints" => self.breakpoints = ordinals(word, MOST_BREAKPOINTS).ok_or_else(bad)?,
            "embed" => self.modes.is_embedded = switch(word).ok_or_else(bad)?,
            "readonly" => self.modes.is_read_only = switch(word).ok_or_else(bad)?,
            "practice" => self.modes.is_practising = switch(word).ok_or_else(bad)?,
            "present" => self.modes.is_presenting = switch(word).ok_or_else(bad)?,
            // A later version may add fields.
            _ => {}
        }
        Ok(())
    }
}

/// What follows the `amp;` of `&amp;`, which is how HTML writes `&`. A page may have escaped it several times.
pub(super) fn after_escaped_ampersand(field: &str) -> Option<&str> {
    let strip_one = |text| {
        let strip_name = |name| strip_ignoring_case(text, name);
        let rest = ESCAPED_AMPERSANDS.into_iter().find_map(strip_name)?;
        rest.strip_prefix(';').or_else(|| strip_ignoring_case(rest, "%3B"))
    };
    std::iter::successors(strip_one(field), |rest| strip_one(rest)).last()
}

fn strip_ignoring_case<'t>(text: &'t str, prefix: &str) -> Option<&'t str> {
    let (start, rest) = text.split_at_checked(prefix.len())?;
    if start.eq_ignore_ascii_case(prefix) { Some(rest) } else { None }
}

/// A whole number, however large, clamped to what the engine can count.
fn count(word: &str) -> Option<u64> {
    if !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit()) {
        return Some(word.parse().unwrap_or(u64::MAX).min(MAX_STEPS));
    }
    // For `1e9`. JSON's reader is in the download already, and the standard one has a table of 10 KB.
    let number = serde_json::from_slice::<Value>(word.as_bytes()).ok()?.as_f64()?;
    (number >= 0.0 && number.floor() == number).then(|| (number as u64).min(MAX_STEPS))
}

/// The first `most` of a list of numbers that count from 1.
fn ordinals(list: &str, most: usize) -> Option<Vec<u32>> {
    let ordinal = |digits: &str| digits.trim().parse().ok().filter(|number| *number > 0);
    list.split(',').take(most).map(ordinal).collect()
}

fn switch(word: &str) -> Option<bool> {
    match word {
        "on" | "true" | "1" => Some(true),
        "off" | "false" | "0" => Some(false),
        _ => None,
    }
}
