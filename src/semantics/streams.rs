//! The input that a run has left, and the output that it has printed.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::rc::Rc;

use super::{Cause, MAX_OUTPUT_BYTES, MAX_OUTPUT_ITEMS};
use crate::number::Number;

/// Cheap to clone, so going back in a run takes its output away again.
#[derive(Clone, Debug, Default)]
pub struct Streams {
    input: Rc<[Number]>,
    numbers_read: usize,
    /// The latest item is first.
    output: rpds::List<Box<str>>,
    bytes: usize,
    digest: u64,
}

impl Streams {
    pub fn new(input: Vec<Number>) -> Streams {
        Streams { input: input.into(), ..Streams::default() }
    }

    pub fn read(&mut self) -> Result<Number, Cause> {
        let number = self.input.get(self.numbers_read).ok_or(Cause::NoInput)?;
        self.numbers_read += 1;
        Ok(number.clone())
    }

    pub fn print(&mut self, item: String) -> Result<(), Cause> {
        if self.output.len() >= MAX_OUTPUT_ITEMS || self.bytes + item.len() > MAX_OUTPUT_BYTES {
            return Err(Cause::TooMuchOutput);
        }
        let mut hasher = DefaultHasher::new();
        (self.digest, &item).hash(&mut hasher);
        (self.bytes, self.digest) = (self.bytes + item.len(), hasher.finish());
        self.output.push_front_mut(item.into());
        Ok(())
    }

    pub fn numbers_read(&self) -> usize {
        self.numbers_read
    }

    pub fn items_printed(&self) -> usize {
        self.output.len()
    }

    /// At most so many of the latest items, oldest first.
    pub fn latest_items(&self, most: usize) -> Vec<String> {
        let mut items: Vec<String> = self.output.iter().take(most).map(ToString::to_string).collect();
        items.reverse();
        items
    }

    /// Tells two outputs apart at once, however long they are.
    pub fn output_digest(&self) -> u64 {
        self.digest
    }
}
