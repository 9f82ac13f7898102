//! A program of the visitor's own, with its settings.

use std::rc::Rc;

use crate::link::Link;

#[derive(Clone, PartialEq)]
pub struct Draft {
    pub id: u64,
    pub link: Rc<Link>,
}

impl Draft {
    /// The start of the program, on one line.
    pub fn title(&self) -> String {
        let start: String = self.link.job.code.trim_start().chars().take(120).collect();
        if start.is_empty() {
            "(empty)".into()
        } else {
            start.split_whitespace().collect::<Vec<_>>().join(" ")
        }
    }
}

/// Whether the two agree in all that is typed, whatever their views and options.
pub fn has_same_work(one: &Link, other: &Link) -> bool {
    let (own, others) = (&one.job, &other.job);
    one.has_same_text(other)
        && one.work == other.work
        && (&own.state, &own.input, &own.range) == (&others.state, &others.input, &others.range)
}
