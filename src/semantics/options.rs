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
    /// Whose rules the operational semantics follow. Each is the file of that name in `www/rules/`.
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

choice! {
    /// Which declarations the names in a procedure's body mean.
    Scope {
        /// Those around the procedure.
        #[default]
        Static = "static",
        /// Those around the procedure for procedures, and the latest for variables.
        Mixed = "mixed",
        /// The latest.
        Dynamic = "dynamic",
    }
}

impl RuleSet {
    /// Those that the tuned steppers follow. Any other runs on the rule engine alone.
    pub const TUNED: [RuleSet; 4] = [RuleSet::Book, RuleSet::Labelled, RuleSet::Fine, RuleSet::SkipFinal];
}
