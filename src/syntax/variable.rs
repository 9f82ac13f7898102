//! Variables, each resolved once to a numbered slot so that a run never looks up a name.

use std::collections::BTreeMap;
use std::fmt;
use std::rc::Rc;

/// Two variables are the same when their names are.
#[derive(Clone, Debug, Eq)]
pub struct Variable {
    name: Rc<str>,
    slot: usize,
}

/// No state has this slot.
const SLOT_OF_LETTERS: usize = usize::MAX - 1;

impl Variable {
    /// The `b` of a law, which stands for any test.
    pub fn letter(name: &str) -> Variable {
        Variable { name: name.into(), slot: SLOT_OF_LETTERS }
    }

    pub fn is_letter(&self) -> bool {
        self.slot == SLOT_OF_LETTERS
    }

    /// A variable that no state holds: a renamed parameter, or a placeholder in a rule.
    pub fn without_slot(name: &str) -> Variable {
        Variable { name: name.into(), slot: usize::MAX }
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn slot(&self) -> usize {
        self.slot
    }
}

impl PartialEq for Variable {
    fn eq(&self, other: &Variable) -> bool {
        self.name == other.name
    }
}

impl fmt::Display for Variable {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.name)
    }
}

/// The table of slots. Texts that are parsed with the same table can share a state.
#[derive(Clone, Debug, Default)]
pub struct Variables {
    by_name: BTreeMap<Rc<str>, usize>,
    /// For each base of fresh names, how many are known to be taken.
    taken: BTreeMap<Rc<str>, usize>,
}

impl Variables {
    /// The variable called `name`, which gets the next slot if it is new.
    pub fn intern(&mut self, name: &str) -> Variable {
        self.find(name).unwrap_or_else(|| {
            let variable = Variable { name: name.into(), slot: self.count() };
            self.by_name.insert(variable.name.clone(), variable.slot);
            variable
        })
    }

    /// A new variable whose name is `base`, or that with a number after it.
    pub fn fresh(&mut self, base: &str) -> Variable {
        let mut taken = self.taken.get(base).copied().unwrap_or(0);
        let name = loop {
            let name = format!("{base}{}", taken.checked_sub(1).map(subscript).unwrap_or_default());
            taken += 1;
            if self.find(&name).is_none() {
                break name;
            }
        };
        self.taken.insert(base.into(), taken);
        self.intern(&name)
    }

    pub fn find(&self, name: &str) -> Option<Variable> {
        let (name, &slot) = self.by_name.get_key_value(name)?;
        Some(Variable { name: name.clone(), slot })
    }

    pub fn count(&self) -> usize {
        self.by_name.len()
    }

    /// In the order of their names.
    pub fn iter(&self) -> impl Iterator<Item = Variable> {
        self.by_name.iter().map(|(name, &slot)| Variable { name: name.clone(), slot })
    }
}

pub(super) fn subscript(number: usize) -> String {
    number.to_string().chars().filter_map(|digit| char::from_u32('₀' as u32 + digit.to_digit(10)?)).collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn fresh_names_pass_over_those_in_use() {
        let mut variables = super::Variables::default();
        variables.intern("z₀");
        assert_eq!([(); 3].map(|()| variables.fresh("z").to_string()), ["z", "z₁", "z₂"]);
    }
}
