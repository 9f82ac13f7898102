//! The two sides of a judgement: how much is known of one, and what a rule's pattern for it has to work out.

use std::rc::Rc;

use crate::rules::{Configuration, Pattern, Rule, Shape};
use crate::semantics::{Cause, Fault, MAX_PHRASE_NESTING, MAX_PHRASE_SIZE, NumberedState, Slot, Value};

/// How much is known of a state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Certainty {
    /// Only its environments, and which locations are in use.
    Hole,
    /// Its values have been given. Nobody gives the input that is left, so that is not known.
    Claimed,
    /// The rules have led to it from the start.
    Derived,
}

/// The left or the right side of a judgement, with stand-ins for what is not known.
#[derive(Clone)]
pub struct Side<'p> {
    pub configuration: Configuration<'p>,
    pub is_phrase_known: bool,
    pub state: Certainty,
}

impl<'p> Side<'p> {
    pub fn known(configuration: Configuration<'p>, state: Certainty) -> Self {
        Side { configuration, is_phrase_known: true, state }
    }

    pub fn is_known(&self) -> bool {
        self.is_phrase_known && self.state > Certainty::Hole
    }
}

impl Rule {
    /// Whether there is something to work out in this side of a judgement, which does not just repeat what is matched.
    pub fn works_out(&self, side: &Pattern) -> bool {
        use Shape::*;
        let is_defined = |part: &Pattern| self.conditions.iter().any(|it| it.defined().contains(part));
        matches!(side.shape, Negate | Not | Binary(_) | AnyBinary)
            || side.descendants().any(|it| matches!(it.shape, Meaning | Lookup | Update) || is_defined(it))
    }
}

/// The state of a configuration, without its environments. Any other pattern is its own.
pub fn state_part(side: &Pattern) -> &Pattern {
    match (&side.shape, &side.parts[..]) {
        (Shape::Configuration, [_, state]) | (Shape::Within, [state, ..]) => state_part(state),
        _ => side,
    }
}

pub(super) fn without_updates(state: &Pattern) -> Pattern {
    match &state.parts[..] {
        [inner, ..] if state.shape == Shape::Update => without_updates(inner),
        [inner, environments @ ..] => {
            Pattern::new(Shape::Within, [&[without_updates(inner)], environments].concat())
        }
        [] => state.clone(),
    }
}

/// An update that is left out may be the one that takes a new location, and no inner block must get that too.
pub(super) fn with_locations_in_use(state: &Rc<NumberedState>) -> Rc<NumberedState> {
    let mut state = state.clone();
    for &(_, location) in state.environment().variables.locals() {
        if state.at_location(location).is_none() {
            Rc::make_mut(&mut state).set_location(location, Some(Slot::holding(Value::ZERO)));
        }
    }
    state
}

pub(super) fn within_limits(configuration: Configuration) -> Result<Configuration, Fault> {
    if configuration.size() > MAX_PHRASE_SIZE || configuration.nesting() > MAX_PHRASE_NESTING {
        return Err(Cause::PhraseTooLarge.at(configuration.span()));
    }
    Ok(configuration)
}
