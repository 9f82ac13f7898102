//! The choices that make one run out of the many that the rules allow.

use crate::semantics::Cause;

#[derive(Clone, Copy, Default)]
pub struct Path<'p> {
    /// The option to take at each fork, counted from 1.
    choices: &'p [u32],
    pub forks_passed: usize,
}

impl<'p> Path<'p> {
    pub fn new(choices: &'p [u32]) -> Self {
        Path { choices, forks_passed: 0 }
    }

    pub fn has_choices_left(&self) -> bool {
        self.forks_passed < self.choices.len()
    }

    /// The option that it takes at its next fork, counted from 1.
    pub fn next_choice(&self) -> u32 {
        self.choices.get(self.forks_passed).copied().unwrap_or(1)
    }

    /// The index of the option to take among so many. One option alone is no fork.
    pub fn choose(&mut self, options: usize) -> Result<usize, Cause> {
        if options < 2 {
            return Ok(0);
        }
        let index = (self.next_choice() as usize).checked_sub(1).filter(|&index| index < options);
        self.forks_passed += usize::from(index.is_some());
        index.ok_or(Cause::NoSuchOption)
    }

    /// Whether the two choose alike from here on. Only then is a configuration that comes back a cycle.
    pub fn goes_on_as(&self, other: &Path) -> bool {
        self.forks_passed == other.forks_passed || !(self.has_choices_left() || other.has_choices_left())
    }
}
