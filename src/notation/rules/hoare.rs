//! The axioms and rules of Hoare logic, for partial and for total correctness.

use super::Entry;
use crate::logic::hoare::Rule::{self, *};
use crate::semantics::Extension::*;

pub const PARTIAL: &[Entry<Rule>] = &[
    Entry::new(Skip, "skip", "{P} skip {P}", "`skip` keeps whatever holds"),
    Entry::new(
        Assign,
        "ass",
        "{P[x ↦ a]} x := a {P}",
        "what is to hold of the variable afterwards must hold of the expression before; if it divides, then only where it has a value",
    ),
    Entry::new(Sequence, "comp", "{P} S_1; S_2 {R}", "the first statement establishes what the second needs")
        .from(&["{P} S_1 {Q}", "{Q} S_2 {R}"]),
    Entry::new(
        If,
        "if",
        "{P} if b then S_1 else S_2 {Q}",
        "each branch establishes the postcondition, knowing which way the test went",
    )
    .from(&["{P ∧ b} S_1 {Q}", "{P ∧ ¬b} S_2 {Q}"]),
    Entry::new(
        While,
        "while",
        "{I} while b do S {I ∧ ¬b}",
        "the body keeps the invariant, so it still holds when the test has become false",
    )
    .from(&["{I ∧ b} S {I}"]),
    Entry::new(
        Consequence,
        "cons",
        "{P} S {Q}",
        "a precondition may be strengthened, and a postcondition weakened",
    )
    .from(&["{P′} S {Q′}"])
    .provided("\"if \"P ⇒ P′\" and \"Q′ ⇒ Q"),
    Entry::new(
        Let,
        "let",
        "{P[x ↦ a][y ↦ x]} let x = a in S {Q}",
        "inside the body, a new name stands for the outer value",
    )
    .from(&["{P} S {Q[x ↦ y]}"])
    .provided("\"where \"y\" is new\"")
    .of(LetCommand),
    Entry::new(
        Handle,
        "handle",
        "{P} begin S_1 handle e: S_2 end {Q}",
        "the handler’s precondition is what a `raise` in the guarded statement must establish",
    )
    .from(&["{P} S_1 {Q}", "{R_e} S_2 {Q}"])
    .of(Exceptions),
    Entry::new(
        Raise,
        "raise",
        "{R_e} raise e {Q}",
        "nothing runs after it but the handler; with no handler, the precondition is true",
    )
    .of(Exceptions),
];

pub const TOTAL: &[Entry<Rule>] = &[
    Entry::new(Skip, "skip", "[P] skip [P]", "`skip` keeps whatever holds"),
    Entry::new(
        Assign,
        "ass",
        "[P[x ↦ a]] x := a [P]",
        "what is to hold of the variable afterwards must hold of the expression before; one that divides must also have a value",
    ),
    Entry::new(Sequence, "comp", "[P] S_1; S_2 [R]", "the first statement establishes what the second needs")
        .from(&["[P] S_1 [Q]", "[Q] S_2 [R]"]),
    Entry::new(
        If,
        "if",
        "[P] if b then S_1 else S_2 [Q]",
        "each branch establishes the postcondition, knowing which way the test went",
    )
    .from(&["[P ∧ b] S_1 [Q]", "[P ∧ ¬b] S_2 [Q]"]),
    Entry::new(
        While,
        "while",
        "[I] while b do S [I ∧ ¬b]",
        "the body keeps the invariant and lowers the variant, which cannot go on for ever",
    )
    .from(&["[I ∧ b ∧ V = z] S [I ∧ V < z]"])
    .provided("\"if \"I ∧ b ⇒ V ≥ 0"),
    Entry::new(
        Consequence,
        "cons",
        "[P] S [Q]",
        "a precondition may be strengthened, and a postcondition weakened",
    )
    .from(&["[P′] S [Q′]"])
    .provided("\"if \"P ⇒ P′\" and \"Q′ ⇒ Q"),
    Entry::new(
        Let,
        "let",
        "[P[x ↦ a][y ↦ x]] let x = a in S [Q]",
        "inside the body, a new name stands for the outer value",
    )
    .from(&["[P] S [Q[x ↦ y]]"])
    .provided("\"where \"y\" is new\"")
    .of(LetCommand),
    Entry::new(
        Handle,
        "handle",
        "[P] begin S_1 handle e: S_2 end [Q]",
        "the handler’s precondition is what a `raise` in the guarded statement must establish",
    )
    .from(&["[P] S_1 [Q]", "[R_e] S_2 [Q]"])
    .of(Exceptions),
    Entry::new(
        Raise,
        "raise",
        "[R_e] raise e [Q]",
        "nothing runs after it but the handler; with no handler, the precondition is false",
    )
    .of(Exceptions),
];
