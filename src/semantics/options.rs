//! The choices that decide how a program runs. Their names are those of the flags and the links.

use serde::{Deserialize, Serialize};

/// One of a fixed list of named options.
pub trait Choice: Copy + PartialEq + 'static {
    const ALL: &[Self];

    fn name(self) -> &'static str;

    fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|choice| choice.name() == name)
    }
}

macro_rules! choice {
    ($(#[$about:meta])* $type:ident { $($(#[$each:meta])* $variant:ident = $name:literal,)* }) => {
        $(#[$about])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
        pub enum $type {
            $($(#[$each])* #[serde(rename = $name)] $variant,)*
        }

        impl Choice for $type {
            const ALL: &[Self] = &[$($type::$variant),*];

            fn name(self) -> &'static str {
                match self {
                    $($type::$variant => $name,)*
                }
            }
        }
    };
}

choice! {
    Semantics {
        #[default]
        Small = "small",
        Big = "big",
        Denotational = "denotational",
        Continuation = "continuation",
        Machine = "machine",
    }
}

choice! {
    /// Whose rules the operational semantics follow.
    RuleSet {
        #[default]
        Book = "book",
        Labelled = "labelled",
        Fine = "fine",
        SkipFinal = "skip-final",
    }
}

choice! {
    /// What reading a variable that has no value does.
    Unset {
        #[default]
        Zero = "zero",
        Stuck = "stuck",
    }
}

choice! {
    /// Whether an argument is evaluated before it is substituted.
    Strategy {
        #[default]
        Value = "value",
        Name = "name",
    }
}

/// All that the operational semantics need to know of a rule set.
#[derive(Clone, Copy, Debug)]
pub struct Traits {
    /// `while` steps to an `if`, and does not look at its test.
    pub while_unfolds: bool,
    /// ⟨skip, s⟩ is final, and no step ends in a bare state.
    pub skip_is_final: bool,
    /// Expressions have rules of their own, in place of 𝒜 and ℬ.
    pub expressions_have_rules: bool,
}

impl RuleSet {
    pub fn traits(self) -> Traits {
        let book = Traits { while_unfolds: true, skip_is_final: false, expressions_have_rules: false };
        match self {
            RuleSet::Book => book,
            RuleSet::Labelled => Traits { while_unfolds: false, ..book },
            RuleSet::Fine => Traits { expressions_have_rules: true, ..book },
            RuleSet::SkipFinal => Traits { while_unfolds: false, skip_is_final: true, ..book },
        }
    }
}
