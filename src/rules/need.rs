//! What a rule needs next, on its way to concluding a goal.

use std::hash::{DefaultHasher, Hash, Hasher};

use super::{Arrow, Configuration};

#[derive(Clone)]
pub enum Need<'p> {
    Premise(Arrow, Configuration<'p>),
    /// Nothing: it concludes this result.
    Nothing(Configuration<'p>),
}

impl<'p> Need<'p> {
    pub fn configuration(&self) -> &Configuration<'p> {
        let (Need::Premise(_, configuration) | Need::Nothing(configuration)) = self;
        configuration
    }

    /// Equal needs have equal digests, and most others do not.
    pub(super) fn digest(&self) -> u32 {
        let mut hasher = DefaultHasher::new();
        self.configuration().hash(&mut hasher);
        hasher.finish() as u32
    }
}

/// Two that differ in their output alone are still two options.
impl PartialEq for Need<'_> {
    fn eq(&self, other: &Self) -> bool {
        let arrow = |need: &Need| if let Need::Premise(arrow, _) = need { Some(*arrow) } else { None };
        let (mine, theirs) = (self.configuration(), other.configuration());
        arrow(self) == arrow(other)
            && mine == theirs
            && mine.state().output_digest() == theirs.state().output_digest()
    }
}
