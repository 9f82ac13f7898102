//! A built-in rule as someone would type it, to start a rule of one's own from.

use super::Rule;

/// What the built-in files print, and how it is typed. Labels are no part of what a rule matches.
#[rustfmt::skip]
const TYPED: &[(&str, &str)] = &[
    ("⟨", "<"), ("⟩", ">"), ("⇒", "=>"), ("→", "->"), ("↦", "|->"), ("▷", "|>"), ("⊢", "|-"),
    ("𝒜", "A"), ("ℬ", "B"), ("⟦", "[["), ("⟧", "]]"), ("γ", "g"), ("σ", "s"), ("′", "'"), ("″", "''"),
    ("₀", "0"), ("₁", "1"), ("₂", "2"), ("₃", "3"), ("≠", "!="), ("≤", "<="), ("≥", ">="),
    ("⟶", "=>"), ("⇓", "->"), ("−", "-"), ("×", "*"), ("¬", "not "), ("∧", "and"), ("∨", "or"), ("[b]ˡ", "b"),
];

impl Rule {
    /// In a file that extends the rule's set, this text takes the rule's place and changes nothing.
    /// It is empty for a user's rule.
    pub fn copy(&self) -> String {
        if !self.is_built_in {
            return String::new();
        }
        let mut text = format!("[{}] {}\n", self.name.typed(), self.sentence);
        for line in &self.lines {
            let typed =
                TYPED.iter().fold(line.clone(), |line, (printed, typed)| line.replace(printed, typed));
            text += if line.starts_with('─') { "---" } else { &typed };
            text.push('\n');
        }
        text
    }
}
