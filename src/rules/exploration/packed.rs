//! A set of configurations that takes a few bytes for each.
//!
//! The configurations of one program differ mostly in their small integers. So each is taken apart into its phrase,
//! its state with those integers made 0, and the integers. Equal phrases and blanked states are kept once, and a
//! configuration is their two numbers and its integers, each in as few bytes as it needs.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::rc::Rc;

use super::index::Index;
use crate::rules::Configuration;
use crate::semantics::{NumberedState, State, Unset};
use crate::syntax::{ExpressionKind, Statement};

/// Roughly the memory that one node of a phrase takes.
const NODE_BYTES: usize = 96;

/// It numbers its members from 0, in the order in which they were added.
#[derive(Clone)]
pub struct PackedSet<'p> {
    /// All the members, one after another, and where each one ends.
    packed: Vec<u8>,
    ends: Vec<u32>,
    index: Index,
    /// The phrases, each with `no_state`, and the blanked states.
    parts: Vec<Configuration<'p>>,
    part_index: Index,
    part_bytes: usize,
    no_state: Rc<NumberedState>,
}

impl Default for PackedSet<'_> {
    fn default() -> Self {
        PackedSet {
            packed: Vec::new(),
            ends: Vec::new(),
            index: Index::default(),
            parts: Vec::new(),
            part_index: Index::default(),
            part_bytes: 0,
            no_state: Rc::new(NumberedState::new(State::new(Unset::default(), Vec::new()))),
        }
    }
}

impl<'p> PackedSet<'p> {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// Roughly the memory that it takes.
    pub fn bytes(&self) -> usize {
        let indices = self.index.bytes() + self.part_index.bytes();
        (self.packed.len() + size_of_val(&self.ends[..]) + indices).saturating_add(self.part_bytes)
    }

    /// Gives the configuration's number, which is the next one if it is new.
    pub fn add(&mut self, mut configuration: Configuration<'p>) -> usize {
        let (start, mut words) = (self.packed.len(), Vec::new());
        let mut state = replace_state(&mut configuration, self.no_state.clone());
        for word in Rc::make_mut(&mut state).words_mut() {
            write_word(&mut words, std::mem::take(word));
        }
        for part in [configuration, Configuration::State(state)] {
            let number = self.add_part(part);
            write_word(&mut self.packed, number as i64);
        }
        self.packed.extend_from_slice(&words);

        let (packed, ends) = (&self.packed, &self.ends);
        let new = &packed[start..];
        let number = self.index.find_or_add(hash_of(&new), &|number| member(packed, ends, number) == new);
        if number == self.ends.len() {
            self.ends.push(self.packed.len() as u32);
        } else {
            self.packed.truncate(start);
        }
        number
    }

    /// A configuration that is equal to the one with this number.
    pub fn get(&self, number: usize) -> Configuration<'p> {
        let mut rest = member(&self.packed, &self.ends, number);
        let mut configuration = self.parts[read_word(&mut rest) as usize].clone();
        let mut state = NumberedState::clone(self.parts[read_word(&mut rest) as usize].state());
        state.words_mut().for_each(|word| *word = read_word(&mut rest));
        replace_state(&mut configuration, Rc::new(state));
        configuration
    }

    fn add_part(&mut self, part: Configuration<'p>) -> usize {
        let number = self.part_index.find_or_add(hash_of(&part), &|number| self.parts[number] == part);
        if number == self.parts.len() {
            let own = match part.statement() {
                Some(statement) => own_nodes(statement) * NODE_BYTES,
                None => part.state().own_weight().max(part.state().weight()),
            };
            self.part_bytes = self.part_bytes.saturating_add(size_of::<Configuration>() + own);
            self.parts.push(part);
        }
        number
    }
}

/// How many of its nodes nothing else holds. The rest are the program's, or those of an earlier phrase.
fn own_nodes(phrase: &Statement) -> usize {
    let (mut statements, mut expressions, mut count) = (vec![phrase], Vec::new(), 0);
    while let Some(statement) = statements.pop() {
        if !statement.is_shared() {
            count += 1;
            statements.extend(statement.kind().parts());
            expressions.extend(statement.kind().expressions());
        }
    }
    while let Some(expression) = expressions.pop() {
        if !expression.is_shared() {
            count += 1;
            expressions.extend(expression.kind().parts());
            if let ExpressionKind::Number(number) = expression.kind() {
                count += number.words() * size_of::<u64>() / NODE_BYTES;
            }
        }
    }
    count
}

fn member<'s>(packed: &'s [u8], ends: &[u32], number: usize) -> &'s [u8] {
    let start = number.checked_sub(1).map_or(0, |before| ends[before]);
    &packed[start as usize..ends[number] as usize]
}

/// Gives the state that was there. A value and a configuration of the machine keep theirs, and are stored whole.
fn replace_state(configuration: &mut Configuration, new: Rc<NumberedState>) -> Rc<NumberedState> {
    match configuration {
        Configuration::State(state)
        | Configuration::Statement(_, state)
        | Configuration::Expression(_, state) => std::mem::replace(state, new),
        Configuration::Value(_) | Configuration::Machine(_) => new,
    }
}

fn hash_of(item: &impl Hash) -> u32 {
    let mut hasher = DefaultHasher::new();
    item.hash(&mut hasher);
    hasher.finish() as u32
}

/// Seven bits a byte, the lowest first, with the top bit set in all bytes but the last. The sign is the lowest bit.
fn write_word(bytes: &mut Vec<u8>, word: i64) {
    let mut bits = ((word << 1) ^ (word >> 63)) as u64;
    while bits >= 0x80 {
        bytes.push(bits as u8 | 0x80);
        bits >>= 7;
    }
    bytes.push(bits as u8);
}

fn read_word(bytes: &mut &[u8]) -> i64 {
    let length = bytes.iter().take_while(|byte| **byte >= 0x80).count() + 1;
    let (own, rest) = bytes.split_at(length);
    *bytes = rest;
    let bits = own.iter().rev().fold(0, |bits, byte| bits << 7 | u64::from(byte & 0x7f));
    (bits >> 1) as i64 ^ -((bits & 1) as i64)
}

#[cfg(test)]
mod tests {
    use super::{read_word, write_word};

    #[test]
    fn words_read_back_and_small_ones_take_one_byte() {
        let words = [0, -1, 63, -64, 64, 8_191, -8_193, i64::MAX, i64::MIN];
        let mut bytes = Vec::new();
        words.iter().for_each(|word| write_word(&mut bytes, *word));
        assert_eq!(bytes.len(), 4 + 2 + 2 + 3 + 10 + 10);
        let mut rest = &bytes[..];
        assert_eq!(words.map(|_| read_word(&mut rest)), words);
    }
}
