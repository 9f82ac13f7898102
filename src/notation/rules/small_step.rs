//! The rules of the small-step semantics, in all rule sets.

use super::Entry;
use super::When::*;
use crate::semantics::Extension::*;
use crate::semantics::Strategy;
use crate::semantics::small_step::Rule::{self, *};

pub const RULES: &[Entry<Rule>] = &[
    Entry::new(Assign, "ass", "⟨x := v, s⟩ ⇒ s[x ↦ v]", "the assignment updates the state")
        .when(ExpressionsHaveRules),
    Entry::new(Assign, "ass", "⟨x := a, s⟩ ⇒ ⟨skip, s[x ↦ 𝒜⟦a⟧s]⟩", "the assignment updates the state")
        .when(SkipIsFinal),
    Entry::new(Assign, "ass", "⟨⌊x := a⌋, s⟩ ⇒ s[x ↦ 𝒜⟦a⟧s]", "the assignment updates the state"),
    Entry::new(AssignOperand, "assign-step", "⟨x := a, s⟩ ⇒ ⟨x := a′, s⟩", "the expression steps first")
        .from(&["⟨a, s⟩ ⇒ ⟨a′, s⟩"])
        .when(ExpressionsHaveRules),
    Entry::new(Skip, "skip", "⟨⌊skip⌋, s⟩ ⇒ s", "`skip` ends and changes nothing").when(SkipSteps),
    Entry::new(
        SequenceStep,
        "comp^1",
        "⟨S_1; S_2, s⟩ ⇒ ⟨S_1′; S_2, s′⟩",
        "the first statement takes a step, and is not finished",
    )
    .from(&["⟨S_1, s⟩ ⇒ ⟨S_1′, s′⟩"]),
    Entry::new(
        SequenceEnd,
        "comp^2",
        "⟨S_1; S_2, s⟩ ⇒ ⟨S_2, s′⟩",
        "the first statement finishes, which leaves the second",
    )
    .from(&["⟨S_1, s⟩ ⇒ s′"])
    .when(SkipSteps),
    Entry::new(
        SequenceSkip,
        "seq-skip",
        "⟨skip; S_2, s⟩ ⇒ ⟨S_2, s⟩",
        "the first statement is finished, so go on to the second",
    )
    .when(SkipIsFinal),
    Entry::new(
        IfTrue,
        "if^{tt}",
        "⟨if true then S_1 else S_2 fi, s⟩ ⇒ ⟨S_1, s⟩",
        "the test is true, so take the first branch",
    )
    .when(ExpressionsHaveRules),
    Entry::new(
        IfTrue,
        "if^{tt}",
        "⟨if ⌊b⌋ then S_1 else S_2 ‹fi›, s⟩ ⇒ ⟨S_1, s⟩",
        "the test is true, so take the first branch",
    )
    .provided("\"if \"ℬ⟦b⟧s = tt"),
    Entry::new(
        IfFalse,
        "if^{ff}",
        "⟨if false then S_1 else S_2 fi, s⟩ ⇒ ⟨S_2, s⟩",
        "the test is false, so take the second branch",
    )
    .when(ExpressionsHaveRules),
    Entry::new(
        IfFalse,
        "if^{ff}",
        "⟨if ⌊b⌋ then S_1 else S_2 ‹fi›, s⟩ ⇒ ⟨S_2, s⟩",
        "the test is false, so take the second branch",
    )
    .provided("\"if \"ℬ⟦b⟧s = ff"),
    Entry::new(
        IfTest,
        "if-step",
        "⟨if b then S_1 else S_2 fi, s⟩ ⇒ ⟨if b′ then S_1 else S_2 fi, s⟩",
        "the test steps first",
    )
    .from(&["⟨b, s⟩ ⇒ ⟨b′, s⟩"])
    .when(ExpressionsHaveRules),
    Entry::new(
        WhileUnfold,
        "while",
        "⟨while ⌊b⌋ do S ‹od›, s⟩ ⇒ ⟨if ⌊b⌋ then ‹(›S; while ⌊b⌋ do S ‹od›‹)› else skip ‹fi›, s⟩",
        "the loop unfolds into an `if`, without looking at its test",
    )
    .when(WhileUnfolds),
    Entry::new(
        WhileTrue,
        "while^{tt}",
        "⟨while ⌊b⌋ do S ‹od›, s⟩ ⇒ ⟨S; while ⌊b⌋ do S ‹od›, s⟩",
        "the test is true, so run the body and then the loop again",
    )
    .provided("\"if \"ℬ⟦b⟧s = tt")
    .when(WhileIsTested),
    Entry::new(
        WhileFalse,
        "while^{ff}",
        "⟨while ⌊b⌋ do S ‹od›, s⟩ ⇒ ⟨skip, s⟩",
        "the test is false, so the loop ends",
    )
    .provided("\"if \"ℬ⟦b⟧s = ff")
    .when(TestedToSkip),
    Entry::new(
        WhileFalse,
        "while^{ff}",
        "⟨while ⌊b⌋ do S ‹od›, s⟩ ⇒ s",
        "the test is false, so the loop ends",
    )
    .provided("\"if \"ℬ⟦b⟧s = ff")
    .when(WhileIsTested),
    // Local variables.
    Entry::new(
        LetValue,
        "let",
        "⟨let x = a in S, s⟩ ⇒ ⟨let x = v in S, s⟩",
        "the local variable gets its value",
    )
    .provided("\"if \"a\" is not a value, where \"v = 𝒜⟦a⟧s")
    .when(ExpressionsHaveMeanings)
    .of(LetCommand),
    Entry::new(
        LetOperand,
        "let-value",
        "⟨let x = a in S, s⟩ ⇒ ⟨let x = a′ in S, s⟩",
        "the local variable’s expression steps first",
    )
    .from(&["⟨a, s⟩ ⇒ ⟨a′, s⟩"])
    .when(ExpressionsHaveRules)
    .of(LetCommand),
    Entry::new(
        LetStep,
        "let^1",
        "⟨let x = v in S, s⟩ ⇒ ⟨let x = v′ in S′, s′⟩",
        "the body steps with the local value, which stays in the statement",
    )
    .from(&["⟨S, s[x ↦ v]⟩ ⇒ ⟨S′, s″⟩"])
    .provided("\"where \"v′ = s″(x)\" and \"s′ = s″[x ↦ s(x)]")
    .of(LetCommand),
    Entry::new(
        LetEnd,
        "let^2",
        "⟨let x = v in S, s⟩ ⇒ s′",
        "the body finishes, and the variable has its outer value back",
    )
    .from(&["⟨S, s[x ↦ v]⟩ ⇒ s″"])
    .provided("\"where \"s′ = s″[x ↦ s(x)]")
    .when(SkipSteps)
    .of(LetCommand),
    Entry::new(
        LetSkip,
        "let-skip",
        "⟨let x = v in skip, s⟩ ⇒ ⟨skip, s⟩",
        "the body is finished, so the local variable ends",
    )
    .when(SkipIsFinal)
    .of(LetCommand),
    // Exceptions.
    Entry::new(
        HandleStep,
        "handle^1",
        "⟨begin S_1 handle e: S_2 end, s⟩ ⇒ ⟨begin S_1′ handle e: S_2 end, s′⟩",
        "the guarded statement takes a step",
    )
    .from(&["⟨S_1, s⟩ ⇒ ⟨S_1′, s′⟩"])
    .of(Exceptions),
    Entry::new(
        HandleEnd,
        "handle^2",
        "⟨begin S_1 handle e: S_2 end, s⟩ ⇒ s′",
        "the guarded statement finishes, so the handler is not needed",
    )
    .from(&["⟨S_1, s⟩ ⇒ s′"])
    .when(SkipSteps)
    .of(Exceptions),
    Entry::new(
        HandleSkip,
        "handle-skip",
        "⟨begin skip handle e: S_2 end, s⟩ ⇒ ⟨skip, s⟩",
        "the guarded statement is finished, so the handler is not needed",
    )
    .when(SkipIsFinal)
    .of(Exceptions),
    Entry::new(
        Catch,
        "catch",
        "⟨begin raise e handle e: S_2 end, s⟩ ⇒ ⟨S_2, s⟩",
        "the exception reaches its handler, which runs next",
    )
    .of(Exceptions),
    Entry::new(
        HandlePass,
        "pass",
        "⟨begin raise d handle e: S_2 end, s⟩ ⇒ ⟨raise d, s⟩",
        "the handler is for another exception, so this one passes it",
    )
    .provided("\"if \"d ≠ e")
    .of(Exceptions),
    Entry::new(
        SequenceRaise,
        "comp-raise",
        "⟨raise d; S_2, s⟩ ⇒ ⟨raise d, s⟩",
        "the exception abandons what follows it",
    )
    .of(Exceptions),
    Entry::new(
        LetRaise,
        "let-raise",
        "⟨let x = v in raise d, s⟩ ⇒ ⟨raise d, s⟩",
        "the exception leaves the scope of the local variable",
    )
    .of(Exceptions),
    // Expressions.
    Entry::new(Variable, "ident", "⟨x, s⟩ ⇒ ⟨s(x), s⟩", "the variable is looked up")
        .when(ExpressionsHaveRules),
    Entry::new(
        Arithmetic,
        "arith",
        "⟨v_1 op v_2, s⟩ ⇒ ⟨N, s⟩",
        "both operands are values, so the operator applies",
    )
    .provided("\"where \"N = v_1 op v_2\", and \"v_2 ≠ 0\" if \"op\" divides\"")
    .when(ExpressionsHaveRules),
    Entry::new(
        ArithmeticLeft,
        "arith-left",
        "⟨a_1 op a_2, s⟩ ⇒ ⟨a_1′ op a_2, s⟩",
        "the left operand steps first",
    )
    .from(&["⟨a_1, s⟩ ⇒ ⟨a_1′, s⟩"])
    .when(ExpressionsHaveRules),
    Entry::new(
        ArithmeticRight,
        "arith-right",
        "⟨v_1 op a_2, s⟩ ⇒ ⟨v_1 op a_2′, s⟩",
        "the left operand is a value, so the right one steps",
    )
    .from(&["⟨a_2, s⟩ ⇒ ⟨a_2′, s⟩"])
    .when(ExpressionsHaveRules),
    Entry::new(Negate, "minus", "⟨−(v), s⟩ ⇒ ⟨N, s⟩", "the value changes its sign")
        .provided("\"where \"N = −v")
        .when(ExpressionsHaveRules),
    Entry::new(NegateOperand, "minus-step", "⟨−a, s⟩ ⇒ ⟨−a′, s⟩", "the operand steps first")
        .from(&["⟨a, s⟩ ⇒ ⟨a′, s⟩"])
        .when(ExpressionsHaveRules),
    Entry::new(Comparison, "rel", "⟨v_1 rel v_2, s⟩ ⇒ ⟨t, s⟩", "both sides are values, so they are compared")
        .provided("\"where \"t = (v_1 rel v_2)")
        .when(ExpressionsHaveRules),
    Entry::new(
        ComparisonLeft,
        "rel-left",
        "⟨a_1 rel a_2, s⟩ ⇒ ⟨a_1′ rel a_2, s⟩",
        "the left side steps first",
    )
    .from(&["⟨a_1, s⟩ ⇒ ⟨a_1′, s⟩"])
    .when(ExpressionsHaveRules),
    Entry::new(
        ComparisonRight,
        "rel-right",
        "⟨v_1 rel a_2, s⟩ ⇒ ⟨v_1 rel a_2′, s⟩",
        "the left side is a value, so the right side steps",
    )
    .from(&["⟨a_2, s⟩ ⇒ ⟨a_2′, s⟩"])
    .when(ExpressionsHaveRules),
    Entry::new(Not, "not", "⟨¬t, s⟩ ⇒ ⟨u, s⟩", "the truth value is reversed")
        .provided("\"where \"u\" is the opposite of \"t")
        .when(ExpressionsHaveRules),
    Entry::new(NotOperand, "not-step", "⟨¬b, s⟩ ⇒ ⟨¬b′, s⟩", "the operand steps first")
        .from(&["⟨b, s⟩ ⇒ ⟨b′, s⟩"])
        .when(ExpressionsHaveRules),
    Entry::new(
        AndTrue,
        "and-true",
        "⟨true ∧ b_2, s⟩ ⇒ ⟨b_2, s⟩",
        "the left side is true, so the right side decides",
    )
    .when(ExpressionsHaveRules),
    Entry::new(
        AndFalse,
        "and-false",
        "⟨false ∧ b_2, s⟩ ⇒ ⟨false, s⟩",
        "the left side is false, so the right side is not needed",
    )
    .when(ExpressionsHaveRules),
    Entry::new(AndLeft, "and-step", "⟨b_1 ∧ b_2, s⟩ ⇒ ⟨b_1′ ∧ b_2, s⟩", "the left side steps first")
        .from(&["⟨b_1, s⟩ ⇒ ⟨b_1′, s⟩"])
        .when(ExpressionsHaveRules),
    Entry::new(
        OrTrue,
        "or-true",
        "⟨true ∨ b_2, s⟩ ⇒ ⟨true, s⟩",
        "the left side is true, so the right side is not needed",
    )
    .when(ExpressionsHaveRules),
    Entry::new(
        OrFalse,
        "or-false",
        "⟨false ∨ b_2, s⟩ ⇒ ⟨b_2, s⟩",
        "the left side is false, so the right side decides",
    )
    .when(ExpressionsHaveRules),
    Entry::new(OrLeft, "or-step", "⟨b_1 ∨ b_2, s⟩ ⇒ ⟨b_1′ ∨ b_2, s⟩", "the left side steps first")
        .from(&["⟨b_1, s⟩ ⇒ ⟨b_1′, s⟩"])
        .when(ExpressionsHaveRules),
    // Functions.
    Entry::new(
        Bind,
        "bind-value",
        "⟨let x = v_1 in a_2, s⟩ ⇒ ⟨a_2[v_1/x], s⟩",
        "the value is substituted for the name",
    )
    .when(Calls(Strategy::Value))
    .of(Functions),
    Entry::new(
        Bind,
        "bind-name",
        "⟨let x = a_1 in a_2, s⟩ ⇒ ⟨a_2[a_1/x], s⟩",
        "the expression is substituted for the name as it stands",
    )
    .when(Calls(Strategy::Name))
    .of(Functions),
    Entry::new(
        BindOperand,
        "bind-step",
        "⟨let x = a_1 in a_2, s⟩ ⇒ ⟨let x = a_1′ in a_2, s⟩",
        "the named expression steps first",
    )
    .from(&["⟨a_1, s⟩ ⇒ ⟨a_1′, s⟩"])
    .when(Calls(Strategy::Value))
    .of(Functions),
    Entry::new(
        Call,
        "call-value",
        "⟨(fun x -> a) v_2, s⟩ ⇒ ⟨a[v_2/x], s⟩",
        "the argument’s value is substituted for the parameter",
    )
    .when(Calls(Strategy::Value))
    .of(Functions),
    Entry::new(
        Call,
        "call-name",
        "⟨(fun x -> a) a_2, s⟩ ⇒ ⟨a[a_2/x], s⟩",
        "the argument is substituted for the parameter as it stands",
    )
    .when(Calls(Strategy::Name))
    .of(Functions),
    Entry::new(CallLeft, "call-left", "⟨a_1 a_2, s⟩ ⇒ ⟨a_1′ a_2, s⟩", "the function steps first")
        .from(&["⟨a_1, s⟩ ⇒ ⟨a_1′, s⟩"])
        .when(ExpressionsHaveRules)
        .of(Functions),
    Entry::new(CallRight, "call-right", "⟨v_1 a_2, s⟩ ⇒ ⟨v_1 a_2′, s⟩", "the argument steps before the call")
        .from(&["⟨a_2, s⟩ ⇒ ⟨a_2′, s⟩"])
        .when(Calls(Strategy::Value))
        .of(Functions),
];
