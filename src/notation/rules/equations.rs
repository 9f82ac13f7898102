//! The equations of the two denotational semantics.

use super::Entry;
use crate::semantics::Extension::*;
use crate::syntax::{BuiltIn, Statement, StatementKind};

/// Each form of statement has one equation.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Equation {
    Assign,
    Skip,
    Sequence,
    If,
    While,
    Repeat,
    DoWhile,
    Let,
    Handle,
    Raise,
    /// The definition of `restore`.
    Restore,
    /// The definition of `cond`.
    Cond,
    /// Kleene's theorem.
    Limit,
}

use Equation::*;

pub const DIRECT: &[Entry<Equation>] = &[
    Entry::equation(Assign, "ass", "𝒮_{ds}⟦x := a⟧s = s[x ↦ 𝒜⟦a⟧s]", "an assignment updates the state"),
    Entry::equation(Skip, "skip", "𝒮_{ds}⟦skip⟧ = id", "`skip` is the identity"),
    Entry::equation(
        Sequence,
        "comp",
        "𝒮_{ds}⟦S_1; S_2⟧ = 𝒮_{ds}⟦S_2⟧ ∘ 𝒮_{ds}⟦S_1⟧",
        "a sequence composes the meanings of its parts",
    ),
    Entry::equation(
        If,
        "if",
        "𝒮_{ds}⟦if b then S_1 else S_2⟧ = cond(ℬ⟦b⟧, 𝒮_{ds}⟦S_1⟧, 𝒮_{ds}⟦S_2⟧)",
        "the test chooses between two meanings",
    ),
    Entry::equation(
        While,
        "while",
        "𝒮_{ds}⟦while b do S⟧ = FIX F",
        "a loop is the least fixed point of its functional",
    )
    .provided("\"where \"F g = cond(ℬ⟦b⟧, g ∘ 𝒮_{ds}⟦S⟧, id)"),
    Entry::equation(
        Repeat,
        "repeat",
        "𝒮_{ds}⟦repeat S until b⟧ = FIX F",
        "the body comes first, and then a true test ends the loop",
    )
    .provided("\"where \"F g = cond(ℬ⟦b⟧, id, g) ∘ 𝒮_{ds}⟦S⟧")
    .about(&[BuiltIn::Repeat]),
    Entry::equation(
        DoWhile,
        "do",
        "𝒮_{ds}⟦do S while b⟧ = FIX F",
        "the body comes first, and then a false test ends the loop",
    )
    .provided("\"where \"F g = cond(ℬ⟦b⟧, g, id) ∘ 𝒮_{ds}⟦S⟧")
    .about(&[BuiltIn::DoWhile]),
    Entry::equation(
        Limit,
        "fix",
        "FIX F = ⊔_n F^n(⊥)",
        "the least fixed point is the limit of the approximations",
    ),
    Entry::equation(
        Let,
        "let",
        "𝒮_{ds}⟦let x = a in S⟧s = (𝒮_{ds}⟦S⟧(s[x ↦ 𝒜⟦a⟧s]))[x ↦ s(x)]",
        "the body runs with a local value, and then the outer one is restored",
    )
    .of(LetCommand),
];

pub const CONTINUATION: &[Entry<Equation>] = &[
    Entry::equation(
        Assign,
        "ass",
        "𝒮_{cs}⟦x := a⟧ env c s = c (s[x ↦ 𝒜⟦a⟧s])",
        "the continuation gets the updated state",
    ),
    Entry::equation(Skip, "skip", "𝒮_{cs}⟦skip⟧ env c = c", "the continuation gets the state as it is"),
    Entry::equation(
        Sequence,
        "comp",
        "𝒮_{cs}⟦S_1; S_2⟧ env c = 𝒮_{cs}⟦S_1⟧ env (𝒮_{cs}⟦S_2⟧ env c)",
        "the second statement becomes the continuation of the first",
    ),
    Entry::equation(
        If,
        "if",
        "𝒮_{cs}⟦if b then S_1 else S_2⟧ env c = cond(ℬ⟦b⟧, 𝒮_{cs}⟦S_1⟧ env c, 𝒮_{cs}⟦S_2⟧ env c)",
        "the test chooses a branch, which gets the same continuation",
    ),
    Entry::equation(
        While,
        "while",
        "𝒮_{cs}⟦while b do S⟧ env c = FIX G",
        "the test chooses between the body, continued by the loop, and what follows the loop",
    )
    .provided("\"where \"G g = cond(ℬ⟦b⟧, 𝒮_{cs}⟦S⟧ env g, c)"),
    Entry::equation(
        Repeat,
        "repeat",
        "𝒮_{cs}⟦repeat S until b⟧ env c = FIX G",
        "the body runs, continued by a test that leaves the loop if it is true",
    )
    .provided("\"where \"G g = 𝒮_{cs}⟦S⟧ env (cond(ℬ⟦b⟧, c, g))")
    .about(&[BuiltIn::Repeat]),
    Entry::equation(
        DoWhile,
        "do",
        "𝒮_{cs}⟦do S while b⟧ env c = FIX G",
        "the body runs, continued by a test that leaves the loop if it is false",
    )
    .provided("\"where \"G g = 𝒮_{cs}⟦S⟧ env (cond(ℬ⟦b⟧, g, c))")
    .about(&[BuiltIn::DoWhile]),
    Entry::equation(
        Cond,
        "cond",
        "cond(ℬ⟦b⟧, c_1, c_2) s = c s",
        "the test chooses between another round and what follows the loop",
    )
    .provided("\"where \"c\" is \"c_1\" if \"ℬ⟦b⟧s = tt\", and \"c_2\" if \"ℬ⟦b⟧s = ff")
    .about(&[BuiltIn::Repeat, BuiltIn::DoWhile]),
    Entry::equation(
        Let,
        "let",
        "𝒮_{cs}⟦let x = a in S⟧ env c s = 𝒮_{cs}⟦S⟧ (λd. env d ∘ restore_x) (c ∘ restore_x) (s[x ↦ 𝒜⟦a⟧s])",
        "the body gets a local value, and every way out of it restores the outer one",
    )
    .of(LetCommand),
    Entry::equation(
        Restore,
        "restore",
        "restore_x s′ = s′[x ↦ s(x)]",
        "the variable gets back the value that it had before its `let`",
    )
    .of(LetCommand),
    Entry::equation(
        Handle,
        "handle",
        "𝒮_{cs}⟦begin S_1 handle e: S_2 end⟧ env c = 𝒮_{cs}⟦S_1⟧ env[e ↦ 𝒮_{cs}⟦S_2⟧ env c] c",
        "the handler, continued by what follows the block, goes into the environment",
    )
    .of(Exceptions),
    Entry::equation(
        Raise,
        "raise",
        "𝒮_{cs}⟦raise e⟧ env c = env e",
        "the continuation is dropped, and the environment’s is taken",
    )
    .of(Exceptions),
];

impl Equation {
    pub fn of(statement: &Statement) -> Equation {
        match statement.kind() {
            StatementKind::Assign(..) => Assign,
            StatementKind::Form(..) if statement.built_in() == Some(BuiltIn::Repeat) => Repeat,
            StatementKind::Form(..) if statement.built_in() == Some(BuiltIn::DoWhile) => DoWhile,
            // The other forms have no equation, and programs that use one are refused.
            StatementKind::Skip | StatementKind::Form(..) => Skip,
            StatementKind::Sequence(..) => Sequence,
            StatementKind::If(..) => If,
            StatementKind::While(..) => While,
            StatementKind::Let(..) => Let,
            StatementKind::Handle(..) => Handle,
            StatementKind::Raise(_) => Raise,
        }
    }
}
