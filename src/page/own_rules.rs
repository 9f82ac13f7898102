//! Starting, changing and setting aside a rule file of one's own.

use super::Model;
use crate::engine::protocol::RuleSet;
use crate::link::Link;
use crate::semantics::Choice;

impl Model {
    /// Opens the editor on the rules that there are, or were, or else on the current set. `copy` may be empty.
    pub(super) fn edit_rules(&mut self, copy: &str) {
        let Link { job, rules_set_aside, .. } = &*self.link;
        let known = job.rule_file.as_ref().or(rules_set_aside.as_ref());
        if self.modes.is_read_only && (known.is_none() || !copy.is_empty()) {
            return;
        }
        let mut text = known.cloned().unwrap_or_else(|| first_text(job.rules));
        // The button stays in sight until the engine has answered, and a second copy would be a second rule.
        if !text.contains(copy) {
            text = format!("{}\n\n{copy}", text.trim_end());
        }
        self.replace_rules(text);
        self.calls_to_rules += 1;
    }

    /// A file that has been typed in is kept for when it is chosen again.
    pub(super) fn choose_rule_set(&mut self, set: RuleSet) {
        self.amend(|link| {
            if let Some(text) = link.job.rule_file.take().filter(|text| *text != first_text(link.job.rules)) {
                link.rules_set_aside = Some(text);
            }
            link.job.rules = set;
        });
    }

    /// Has the file extend `fine`. One that extends nothing is left alone.
    pub(super) fn extend_fine_rules(&mut self) {
        let Some(text) = self.link.job.rule_file.as_ref().filter(|_| !self.modes.is_read_only) else {
            return;
        };
        let lines = text.split('\n').map(|line| if extends(line) { "extends fine" } else { line });
        self.replace_rules(lines.collect::<Vec<_>>().join("\n"));
    }

    fn replace_rules(&mut self, text: String) {
        self.amend(|link| (link.job.rule_file, link.rules_set_aside) = (Some(text), None));
        self.revision.count += 1;
    }
}

/// Whether a file that is opened holds rules, and not a program. Some browsers add `.txt` to a name.
pub fn holds_rules(name: &str, text: &str) -> bool {
    let first_line = text.lines().map(str::trim).find(|line| !line.is_empty() && !line.starts_with("//"));
    name.to_ascii_lowercase().trim_end_matches(".txt").ends_with(".rules") || first_line.is_some_and(extends)
}

fn extends(line: &str) -> bool {
    let mut words = line.split_whitespace();
    words.next() == Some("extends") && words.next().and_then(RuleSet::from_name).is_some()
}

fn first_text(set: RuleSet) -> String {
    format!("extends {}\n\n", set.name())
}
