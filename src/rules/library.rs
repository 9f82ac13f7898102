//! The built-in rule files.

use std::cell::RefCell;
use std::rc::Rc;

use super::RuleFile;
use super::reader::{declared_forms, read_built_in};
use crate::semantics::{Choice, RuleSet, Strategy};
use crate::syntax::Forms;

macro_rules! files {
    ($($name:literal),* $(,)?) => {
        &[$(($name, include_str!(concat!("../../www/rules/", $name, ".rules")))),*]
    };
}

/// Each file's name and text.
type Files = &'static [(&'static str, &'static str)];

/// Every rule set has these.
pub const CONSTRUCTS: Files = files![
    "let",
    "exceptions",
    "repeat",
    "do-while",
    "for",
    "abort",
    "assert",
    "assume",
    "or",
    "havoc",
    "par",
    "protect",
    "read",
    "print",
    "print-text",
    "simultaneous",
    "any-test",
    "blocks",
    "procedures",
    "parameters",
    "machine",
    "steps",
];

/// The rule sets, and the files that they include.
const OTHERS: Files = files!["book", "labelled", "fine", "skip-final", "expressions", "functions"];

pub fn names() -> impl Iterator<Item = &'static str> {
    OTHERS.iter().chain(CONSTRUCTS).map(|(name, _)| *name)
}

pub fn text(name: &str) -> Option<&'static str> {
    OTHERS.iter().chain(CONSTRUCTS).find(|(own, _)| *own == name).map(|(_, text)| *text)
}

/// A built-in rule set. Each is read once, since the page prepares a program at every keystroke.
pub fn rule_set(set: RuleSet, strategy: Strategy) -> Rc<RuleFile> {
    thread_local! {
        static READ: RefCell<Vec<(RuleSet, Strategy, Rc<RuleFile>)>> = RefCell::default();
    }
    let known = READ.with_borrow(|read| read.iter().find(|it| (it.0, it.1) == (set, strategy)).cloned());
    if let Some((.., file)) = known {
        return file;
    }
    let file = Rc::new(read_built_in(set.name(), strategy));
    READ.with_borrow_mut(|read| read.push((set, strategy, file.clone())));
    file
}

/// The statements that the built-in constructs declare. The editor needs these, and none of the rules.
pub fn built_in_forms() -> Forms {
    thread_local! {
        static FORMS: Forms = declared_forms(CONSTRUCTS.iter().map(|(_, text)| *text));
    }
    FORMS.with(Forms::clone)
}
