//! The rules of the big-step semantics, in all rule sets.
//!
//! Where a last premise may raise an exception, its `s′` or `s″` stands for ⟨raise d, s′⟩ as well.

use super::Entry;
use super::When::*;
use crate::semantics::Extension::*;
use crate::semantics::Strategy;
use crate::semantics::big_step::Rule::{self, *};

pub const RULES: &[Entry<Rule>] = &[
    Entry::new(Assign, "ass", "⟨x := a, s⟩ → s[x ↦ v]", "the assignment updates the state")
        .from(&["⟨a, s⟩ → v"])
        .when(ExpressionsHaveRules),
    Entry::new(Assign, "ass", "⟨⌊x := a⌋, s⟩ → s[x ↦ 𝒜⟦a⟧s]", "the assignment updates the state"),
    Entry::new(Skip, "skip", "⟨⌊skip⌋, s⟩ → s", "`skip` changes nothing"),
    Entry::new(
        Sequence,
        "comp",
        "⟨S_1; S_2, s⟩ → s″",
        "run the first statement, and then the second from where it ends",
    )
    .from(&["⟨S_1, s⟩ → s′", "⟨S_2, s′⟩ → s″"]),
    Entry::new(
        IfTrue,
        "if^{tt}",
        "⟨if ⌊b⌋ then S_1 else S_2 ‹fi›, s⟩ → s′",
        "the test is true, so take the first branch",
    )
    .from(&["⟨b, s⟩ → true", "⟨S_1, s⟩ → s′"])
    .when(ExpressionsHaveRules),
    Entry::new(
        IfTrue,
        "if^{tt}",
        "⟨if ⌊b⌋ then S_1 else S_2 ‹fi›, s⟩ → s′",
        "the test is true, so take the first branch",
    )
    .from(&["⟨S_1, s⟩ → s′"])
    .provided("\"if \"ℬ⟦b⟧s = tt"),
    Entry::new(
        IfFalse,
        "if^{ff}",
        "⟨if ⌊b⌋ then S_1 else S_2 ‹fi›, s⟩ → s′",
        "the test is false, so take the second branch",
    )
    .from(&["⟨b, s⟩ → false", "⟨S_2, s⟩ → s′"])
    .when(ExpressionsHaveRules),
    Entry::new(
        IfFalse,
        "if^{ff}",
        "⟨if ⌊b⌋ then S_1 else S_2 ‹fi›, s⟩ → s′",
        "the test is false, so take the second branch",
    )
    .from(&["⟨S_2, s⟩ → s′"])
    .provided("\"if \"ℬ⟦b⟧s = ff"),
    Entry::new(
        WhileTrue,
        "while^{tt}",
        "⟨while ⌊b⌋ do S ‹od›, s⟩ → s″",
        "the test is true, so run the body and then the loop again",
    )
    .from(&["⟨b, s⟩ → true", "⟨S, s⟩ → s′", "⟨while ⌊b⌋ do S ‹od›, s′⟩ → s″"])
    .when(ExpressionsHaveRules),
    Entry::new(
        WhileTrue,
        "while^{tt}",
        "⟨while ⌊b⌋ do S ‹od›, s⟩ → s″",
        "the test is true, so run the body and then the loop again",
    )
    .from(&["⟨S, s⟩ → s′", "⟨while ⌊b⌋ do S ‹od›, s′⟩ → s″"])
    .provided("\"if \"ℬ⟦b⟧s = tt"),
    Entry::new(
        WhileFalse,
        "while^{ff}",
        "⟨while ⌊b⌋ do S ‹od›, s⟩ → s",
        "the test is false, so the loop ends",
    )
    .from(&["⟨b, s⟩ → false"])
    .when(ExpressionsHaveRules),
    Entry::new(
        WhileFalse,
        "while^{ff}",
        "⟨while ⌊b⌋ do S ‹od›, s⟩ → s",
        "the test is false, so the loop ends",
    )
    .provided("\"if \"ℬ⟦b⟧s = ff"),
    // Local variables.
    Entry::new(
        Let,
        "let",
        "⟨let x = a in S, s⟩ → s′[x ↦ s(x)]",
        "run the body with a local value, and then restore the outer one",
    )
    .from(&["⟨a, s⟩ → v", "⟨S, s[x ↦ v]⟩ → s′"])
    .when(ExpressionsHaveRules)
    .of(LetCommand),
    Entry::new(
        Let,
        "let",
        "⟨let x = a in S, s⟩ → s′[x ↦ s(x)]",
        "run the body with a local value, and then restore the outer one",
    )
    .from(&["⟨S, s[x ↦ 𝒜⟦a⟧s]⟩ → s′"])
    .of(LetCommand),
    // Exceptions.
    Entry::new(
        Raise,
        "raise",
        "⟨raise e, s⟩ → ⟨raise e, s⟩",
        "the result is an exception, which every rule passes down from its last premise, restoring a local variable on the way",
    )
    .of(Exceptions),
    Entry::new(
        SequenceRaise,
        "comp-raise",
        "⟨S_1; S_2, s⟩ → ⟨raise d, s′⟩",
        "the first statement raises an exception, so the second does not run",
    )
    .from(&["⟨S_1, s⟩ → ⟨raise d, s′⟩"])
    .of(Exceptions),
    Entry::new(
        WhileRaise,
        "while-raise",
        "⟨while ⌊b⌋ do S ‹od›, s⟩ → ⟨raise d, s′⟩",
        "the body raises an exception, which ends the loop",
    )
    .from(&["⟨b, s⟩ → true", "⟨S, s⟩ → ⟨raise d, s′⟩"])
    .when(ExpressionsHaveRules)
    .of(Exceptions),
    Entry::new(
        WhileRaise,
        "while-raise",
        "⟨while ⌊b⌋ do S ‹od›, s⟩ → ⟨raise d, s′⟩",
        "the body raises an exception, which ends the loop",
    )
    .from(&["⟨S, s⟩ → ⟨raise d, s′⟩"])
    .provided("\"if \"ℬ⟦b⟧s = tt")
    .of(Exceptions),
    Entry::new(
        Handle,
        "handle",
        "⟨begin S_1 handle e: S_2 end, s⟩ → γ",
        "the guarded statement does not raise this exception, so its result stands",
    )
    .from(&["⟨S_1, s⟩ → γ"])
    .provided("\"if \"γ\" does not raise \"e")
    .of(Exceptions),
    Entry::new(
        Catch,
        "catch",
        "⟨begin S_1 handle e: S_2 end, s⟩ → γ",
        "the guarded statement raises this exception, so the handler runs",
    )
    .from(&["⟨S_1, s⟩ → ⟨raise e, s′⟩", "⟨S_2, s′⟩ → γ"])
    .of(Exceptions),
    // Expressions.
    Entry::new(Numeral, "num", "⟨N, s⟩ → N", "a numeral is a value").when(ExpressionsHaveRules),
    Entry::new(Truth, "bool", "⟨t, s⟩ → t", "a truth value is a value").when(ExpressionsHaveRules),
    Entry::new(Variable, "ident", "⟨x, s⟩ → s(x)", "the variable is looked up").when(ExpressionsHaveRules),
    Entry::new(Arithmetic, "arith", "⟨a_1 op a_2, s⟩ → N", "evaluate both operands, and apply the operator")
        .from(&["⟨a_1, s⟩ → U", "⟨a_2, s⟩ → V"])
        .provided("\"where \"U op V = N\", and \"V ≠ 0\" if \"op\" divides\"")
        .when(ExpressionsHaveRules),
    Entry::new(Negate, "minus", "⟨−a, s⟩ → N", "evaluate the operand, and change its sign")
        .from(&["⟨a, s⟩ → U"])
        .provided("\"where \"N = −U")
        .when(ExpressionsHaveRules),
    Entry::new(Comparison, "rel", "⟨a_1 rel a_2, s⟩ → t", "evaluate both sides, and compare them")
        .from(&["⟨a_1, s⟩ → U", "⟨a_2, s⟩ → V"])
        .provided("\"where \"(U rel V) = t")
        .when(ExpressionsHaveRules),
    Entry::new(Not, "not", "⟨¬b, s⟩ → w", "evaluate the operand, and reverse it")
        .from(&["⟨b, s⟩ → u"])
        .provided("\"where \"w\" is the opposite of \"u")
        .when(ExpressionsHaveRules),
    Entry::new(AndTrue, "and-true", "⟨b_1 ∧ b_2, s⟩ → t", "the left side is true, so the right side decides")
        .from(&["⟨b_1, s⟩ → true", "⟨b_2, s⟩ → t"])
        .when(ExpressionsHaveRules),
    Entry::new(
        AndFalse,
        "and-false",
        "⟨b_1 ∧ b_2, s⟩ → false",
        "the left side is false, so the right side is not needed",
    )
    .from(&["⟨b_1, s⟩ → false"])
    .when(ExpressionsHaveRules),
    Entry::new(
        OrTrue,
        "or-true",
        "⟨b_1 ∨ b_2, s⟩ → true",
        "the left side is true, so the right side is not needed",
    )
    .from(&["⟨b_1, s⟩ → true"])
    .when(ExpressionsHaveRules),
    Entry::new(
        OrFalse,
        "or-false",
        "⟨b_1 ∨ b_2, s⟩ → t",
        "the left side is false, so the right side decides",
    )
    .from(&["⟨b_1, s⟩ → false", "⟨b_2, s⟩ → t"])
    .when(ExpressionsHaveRules),
    // Functions.
    Entry::new(Function, "fun", "⟨fun x -> a, s⟩ → fun x -> a", "a function is a value")
        .when(ExpressionsHaveRules)
        .of(Functions),
    Entry::new(
        Bind,
        "bind-value",
        "⟨let x = a_1 in a_2, s⟩ → V",
        "evaluate the named expression, and substitute its value",
    )
    .from(&["⟨a_1, s⟩ → U", "⟨a_2[U/x], s⟩ → V"])
    .when(Calls(Strategy::Value))
    .of(Functions),
    Entry::new(
        Bind,
        "bind-name",
        "⟨let x = a_1 in a_2, s⟩ → V",
        "substitute the named expression as it stands",
    )
    .from(&["⟨a_2[a_1/x], s⟩ → V"])
    .when(Calls(Strategy::Name))
    .of(Functions),
    Entry::new(
        Call,
        "call-value",
        "⟨a_1 a_2, s⟩ → V",
        "evaluate the function and the argument, and substitute the argument’s value",
    )
    .from(&["⟨a_1, s⟩ → fun x -> a", "⟨a_2, s⟩ → U", "⟨a[U/x], s⟩ → V"])
    .when(Calls(Strategy::Value))
    .of(Functions),
    Entry::new(
        Call,
        "call-name",
        "⟨a_1 a_2, s⟩ → V",
        "evaluate the function, and substitute the argument as it stands",
    )
    .from(&["⟨a_1, s⟩ → fun x -> a", "⟨a[a_2/x], s⟩ → V"])
    .when(Calls(Strategy::Name))
    .of(Functions),
];
