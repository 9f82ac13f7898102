//! The axioms and rules of Hoare logic, for partial and for total correctness.

use super::Entry;
use crate::logic::hoare::Form::*;
use crate::logic::hoare::Rule::{self, *};
use crate::semantics::Extension::*;
use crate::syntax::BuiltIn;

const SKIP: &str = "`skip` keeps whatever holds";
const ASSIGN: &str = "what is to hold of the variable afterwards must hold of the expression before";
const SEQUENCE: &str = "the first statement establishes what the second needs";
const IF: &str = "each branch establishes the postcondition, knowing which way the test went";
const CONSEQUENCE: &str = "a precondition may be strengthened, and a postcondition weakened";
const LET: &str =
    "inside the body, a new name stands for the outer value, also in what a `raise` must establish";
const HANDLE: &str = "the handler’s precondition is what a `raise` in the guarded statement must establish";
const RAISE: &str = "nothing runs after it but the handler, so it must establish what that needs";
const TEST_MAY_STICK: &str =
    "a run that gets stuck breaks no partial claim, so only states in which the test has a value count";
const NEED_VALUES: &str =
    "the test and the variant must have values; `def` says of each that it does not divide by zero";
const ROUND: &str = "the invariant holds each time the body starts, and the body establishes what is needed whichever way the test goes";
const LOWERING_ROUND: &str = "each round that is followed by another keeps the invariant and lowers the variant, and the last establishes the postcondition";
const FOR: &str = "each round establishes the invariant for the next value of the counter, and with no round nothing changes";
const FOR_WITH_NAMES: &str = "new names keep the values of the bounds and of the round, whatever the body sets; `def` says that a bound does not divide by zero";
const SIMULTANEOUS: &str =
    "all the variables are replaced at once, since all the expressions are evaluated first";
const ASSERT: &str = "the test must be shown to be true, also in a partial claim";
const ASSUME: &str = "only the runs in which the test is true count, also in a total claim";
const NOT_TRUE: &str = "a test that divides by zero is not true";
const EITHER: &str = "either side may run, so each must establish the postcondition";
const HAVOC: &str = "what is to hold afterwards must hold for every value of the variable";

pub const PARTIAL: &[Entry<Rule>] = &[
    Entry::new(Skip, "skip", "{P} skip {P}", SKIP),
    Entry::new(Assign(Plain), "ass", "{P[x ↦ a]} x := a {P}", ASSIGN),
    Entry::new(Assign(Dividing), "ass^{div}", "{\"def\"(a) ⇒ P[x ↦ a]} x := a {P}", "a run that gets stuck breaks no partial claim, so only states in which the expression has a value count").provided("\"where \"\"def\"(a)\" says that \"a\" does not divide by zero\""),
    Entry::new(Sequence, "comp", "{P} S_1; S_2 {R}", SEQUENCE).from(&["{P} S_1 {Q}", "{Q} S_2 {R}"]),
    Entry::new(If(Plain), "if", "{P} if b then S_1 else S_2 {Q}", IF).from(&["{P ∧ b} S_1 {Q}", "{P ∧ ¬b} S_2 {Q}"]),
    Entry::new(If(Dividing), "if^{div}", "{P} if b then S_1 else S_2 {Q}", TEST_MAY_STICK).from(&["{P ∧ \"def\"(b) ∧ b} S_1 {Q}", "{P ∧ \"def\"(b) ∧ ¬b} S_2 {Q}"]).provided("\"where \"\"def\"(b)\" says that \"b\" does not divide by zero\""),
    Entry::new(While(Plain), "while", "{I} while b do S {I ∧ ¬b}", "the body keeps the invariant, so it still holds when the test has become false").from(&["{I ∧ b} S {I}"]),
    Entry::new(While(Dividing), "while^{div}", "{I} while b do S {I ∧ \"def\"(b) ∧ ¬b}", TEST_MAY_STICK).from(&["{I ∧ \"def\"(b) ∧ b} S {I}"]).provided("\"where \"\"def\"(b)\" says that \"b\" does not divide by zero\""),
    Entry::new(Consequence, "cons", "{P} S {Q}", CONSEQUENCE).from(&["{P′} S {Q′}"]).provided("\"if \"P ⇒ P′\" and \"Q′ ⇒ Q"),
    Entry::new(Let(Plain), "let", "{P[x ↦ a][y ↦ x]} let x = a in S {Q}", LET).from(&["{P} S {Q[x ↦ y]}"]).provided("\"where \"y\" is new, and in \"S\" each handler’s \"R_e\" is \"R_e[x ↦ y]").of(LetCommand),
    Entry::new(Let(Dividing), "let^{div}", "{\"def\"(a) ⇒ P[x ↦ a][y ↦ x]} let x = a in S {Q}", "a run that gets stuck breaks no partial claim, so only states in which the expression has a value count").from(&["{P} S {Q[x ↦ y]}"]).provided("\"where \"y\" is new, and in \"S\" each handler’s \"R_e\" is \"R_e[x ↦ y]\"; \"\"def\"(a)\" says that \"a\" does not divide by zero\"").of(LetCommand),
    Entry::new(Handle, "handle", "{P} begin S_1 handle e: S_2 end {Q}", HANDLE).from(&["{P} S_1 {Q}", "{R} S_2 {Q}"]).provided("\"where in \"S_1\", \"R_e\" is \"R").of(Exceptions),
    Entry::new(Raise, "raise", "{R_e} raise e {Q}", RAISE).provided("\"where \"R_e\" is \"true\" if nothing handles \"e").of(Exceptions),
    Entry::new(Repeat(Plain), "repeat", "{I} repeat S until b {Q}", ROUND).from(&["{I} S {R}"]).provided("\"if \"R ∧ b ⇒ Q\" and \"R ∧ ¬b ⇒ I").about(&[BuiltIn::Repeat]),
    Entry::new(Repeat(Dividing), "repeat^{div}", "{I} repeat S until b {Q}", TEST_MAY_STICK).from(&["{I} S {R}"]).provided("\"if \"R ∧ \"def\"(b) ∧ b ⇒ Q\" and \"R ∧ \"def\"(b) ∧ ¬b ⇒ I\"; \"\"def\"(b)\" says that \"b\" does not divide by zero\"").about(&[BuiltIn::Repeat]),
    Entry::new(DoWhile(Plain), "do", "{I} do S while b {Q}", ROUND).from(&["{I} S {R}"]).provided("\"if \"R ∧ ¬b ⇒ Q\" and \"R ∧ b ⇒ I").about(&[BuiltIn::DoWhile]),
    Entry::new(DoWhile(Dividing), "do^{div}", "{I} do S while b {Q}", TEST_MAY_STICK).from(&["{I} S {R}"]).provided("\"if \"R ∧ \"def\"(b) ∧ ¬b ⇒ Q\" and \"R ∧ \"def\"(b) ∧ b ⇒ I\"; \"\"def\"(b)\" says that \"b\" does not divide by zero\"").about(&[BuiltIn::DoWhile]),
    Entry::new(For, "for", "{P} for x := a_1 to a_2 do S {Q}", FOR).from(&["{I ∧ a_1 ≤ x ∧ x ≤ a_2} S {I[x ↦ x + 1]}"]).provided("\"if \"P ∧ a_1 > a_2 ⇒ Q\", \"P ∧ a_1 ≤ a_2 ⇒ I[x ↦ a_1]\", \"I[x ↦ x + 1] ∧ a_1 ≤ x ∧ x = a_2 ⇒ Q\", \"S\" does not set \"x\", the loop does not change \"a_1\" or \"a_2\", and \"a_1\" and \"a_2\" cannot divide by zero\"").about(&[BuiltIn::For]),
    Entry::new(ForWithNames, "for^{any}", "{P} for x := a_1 to a_2 do S {Q}", FOR_WITH_NAMES).from(&["{I ∧ m ≤ z ∧ z ≤ n ∧ x = z} S {R}"]).provided("\"if \"P ∧ \"def\"(a_1) ∧ \"def\"(a_2) ∧ a_1 > a_2 ⇒ Q\", \"P ∧ \"def\"(a_1) ∧ \"def\"(a_2) ∧ a_1 ≤ a_2 ⇒ I[x ↦ a_1][m ↦ a_1][n ↦ a_2]\", \"R ⇒ I[x ↦ z + 1]\", \"R ∧ z = n ⇒ Q\", and \"m\", \"n\" and \"z\" are new\"").about(&[BuiltIn::For]),
    Entry::new(Simultaneous(Plain), "sim", "{P[x_1, …, x_n ↦ a_1, …, a_n]} x_1, …, x_n := a_1, …, a_n {P}", SIMULTANEOUS).about(&[BuiltIn::Simultaneous]),
    Entry::new(Simultaneous(Dividing), "sim^{div}", "{\"def\"(a_1, …, a_n) ⇒ P[x_1, …, x_n ↦ a_1, …, a_n]} x_1, …, x_n := a_1, …, a_n {P}", "a run that gets stuck breaks no partial claim, so only states in which the expressions have values count").about(&[BuiltIn::Simultaneous]),
    Entry::new(Abort, "abort", "{true} abort {Q}", "`abort` never ends, so it breaks no partial claim").about(&[BuiltIn::Abort]),
    Entry::new(Assert(Plain), "assert", "{b ∧ Q} assert b {Q}", ASSERT).provided("\"if \"b\" cannot divide by zero\"").about(&[BuiltIn::Assert]),
    Entry::new(Assert(Dividing), "assert^{div}", "{\"def\"(b) ∧ b ∧ Q} assert b {Q}", NOT_TRUE).provided("\"where \"\"def\"(b)\" says that \"b\" does not divide by zero\"").about(&[BuiltIn::Assert]),
    Entry::new(Assume(Plain), "assume", "{b ⇒ Q} assume b {Q}", ASSUME).provided("\"if \"b\" cannot divide by zero\"").about(&[BuiltIn::Assume]),
    Entry::new(Assume(Dividing), "assume^{div}", "{\"def\"(b) ∧ b ⇒ Q} assume b {Q}", NOT_TRUE).provided("\"where \"\"def\"(b)\" says that \"b\" does not divide by zero\"").about(&[BuiltIn::Assume]),
    Entry::new(Or, "or", "{P} S_1 or S_2 {Q}", EITHER).from(&["{P} S_1 {Q}", "{P} S_2 {Q}"]).about(&[BuiltIn::Or]),
    Entry::new(IfAny, "if^{any}", "{P} if ∗ then S_1 else S_2 {Q}", EITHER).from(&["{P} S_1 {Q}", "{P} S_2 {Q}"]).about(&[BuiltIn::IfAny]),
    Entry::new(WhileAny(Plain), "while^{any}", "{I} while ∗ do S {I}", "the body keeps the invariant, so it holds after any number of rounds").from(&["{I} S {I}"]).about(&[BuiltIn::WhileAny]),
    Entry::new(Havoc, "havoc", "{∀y. Q[x ↦ y]} havoc x {Q}", HAVOC).provided("\"where \"y\" is new\"").about(&[BuiltIn::Havoc]),
];

pub const TOTAL: &[Entry<Rule>] = &[
    Entry::new(Skip, "skip", "[P] skip [P]", SKIP),
    Entry::new(Assign(Plain), "ass", "[P[x ↦ a]] x := a [P]", ASSIGN).provided("\"if \"a\" cannot divide by zero\""),
    Entry::new(Assign(Dividing), "ass^{div}", "[\"def\"(a) ∧ P[x ↦ a]] x := a [P]", "a run that gets stuck breaks a total claim, so the expression must have a value").provided("\"where \"\"def\"(a)\" says that \"a\" does not divide by zero\""),
    Entry::new(Sequence, "comp", "[P] S_1; S_2 [R]", SEQUENCE).from(&["[P] S_1 [Q]", "[Q] S_2 [R]"]),
    Entry::new(If(Plain), "if", "[P] if b then S_1 else S_2 [Q]", IF).from(&["[P ∧ b] S_1 [Q]", "[P ∧ ¬b] S_2 [Q]"]).provided("\"if \"b\" cannot divide by zero\""),
    Entry::new(If(Dividing), "if^{div}", "[P] if b then S_1 else S_2 [Q]", "a run that gets stuck breaks a total claim, so the test must have a value").from(&["[P ∧ \"def\"(b) ∧ b] S_1 [Q]", "[P ∧ \"def\"(b) ∧ ¬b] S_2 [Q]"]).provided("\"if \"P ⇒ \"def\"(b)\"; \"\"def\"(b)\" says that \"b\" does not divide by zero\""),
    Entry::new(While(Plain), "while", "[I] while b do S [I ∧ ¬b]", "the body keeps the invariant and lowers the variant, which cannot go on for ever").from(&["[I ∧ b ∧ V = z] S [I ∧ V < z]"]).provided("\"if \"I ∧ b ⇒ V ≥ 0\", \"z\" is new, and \"b\" and \"V\" cannot divide by zero\""),
    Entry::new(While(Dividing), "while^{div}", "[I] while b do S [I ∧ \"def\"(b) ∧ ¬b]", NEED_VALUES).from(&["[I ∧ \"def\"(b) ∧ b ∧ \"def\"(V) ∧ V = z] S [I ∧ \"def\"(V) ∧ V < z]"]).provided("\"if \"I ⇒ \"def\"(b)\", \"I ∧ \"def\"(b) ∧ b ⇒ \"def\"(V) ∧ V ≥ 0\", and \"z\" is new\""),
    Entry::new(Consequence, "cons", "[P] S [Q]", CONSEQUENCE).from(&["[P′] S [Q′]"]).provided("\"if \"P ⇒ P′\" and \"Q′ ⇒ Q"),
    Entry::new(Let(Plain), "let", "[P[x ↦ a][y ↦ x]] let x = a in S [Q]", LET).from(&["[P] S [Q[x ↦ y]]"]).provided("\"where \"y\" is new, and in \"S\" each handler’s \"R_e\" is \"R_e[x ↦ y]\", if \"a\" cannot divide by zero\"").of(LetCommand),
    Entry::new(Let(Dividing), "let^{div}", "[\"def\"(a) ∧ P[x ↦ a][y ↦ x]] let x = a in S [Q]", "a run that gets stuck breaks a total claim, so the expression must have a value").from(&["[P] S [Q[x ↦ y]]"]).provided("\"where \"y\" is new, and in \"S\" each handler’s \"R_e\" is \"R_e[x ↦ y]\"; \"\"def\"(a)\" says that \"a\" does not divide by zero\"").of(LetCommand),
    Entry::new(Handle, "handle", "[P] begin S_1 handle e: S_2 end [Q]", HANDLE).from(&["[P] S_1 [Q]", "[R] S_2 [Q]"]).provided("\"where in \"S_1\", \"R_e\" is \"R").of(Exceptions),
    Entry::new(Raise, "raise", "[R_e] raise e [Q]", RAISE).provided("\"where \"R_e\" is \"false\" if nothing handles \"e").of(Exceptions),
    Entry::new(Repeat(Plain), "repeat", "[I] repeat S until b [Q]", LOWERING_ROUND).from(&["[I ∧ V = z] S [R]"]).provided("\"if \"R ∧ b ⇒ Q\", \"R ∧ ¬b ⇒ I ∧ V < z\", \"I ⇒ V ≥ 0\", \"z\" is new, and \"b\" and \"V\" cannot divide by zero\"").about(&[BuiltIn::Repeat]),
    Entry::new(Repeat(Dividing), "repeat^{div}", "[I] repeat S until b [Q]", NEED_VALUES).from(&["[I ∧ \"def\"(V) ∧ V = z] S [R]"]).provided("\"if \"R ⇒ \"def\"(b)\", \"R ∧ b ⇒ Q\", \"R ∧ ¬b ⇒ I ∧ \"def\"(V) ∧ V < z\", \"I ⇒ \"def\"(V) ∧ V ≥ 0\", and \"z\" is new\"").about(&[BuiltIn::Repeat]),
    Entry::new(DoWhile(Plain), "do", "[I] do S while b [Q]", LOWERING_ROUND).from(&["[I ∧ V = z] S [R]"]).provided("\"if \"R ∧ ¬b ⇒ Q\", \"R ∧ b ⇒ I ∧ V < z\", \"I ⇒ V ≥ 0\", \"z\" is new, and \"b\" and \"V\" cannot divide by zero\"").about(&[BuiltIn::DoWhile]),
    Entry::new(DoWhile(Dividing), "do^{div}", "[I] do S while b [Q]", NEED_VALUES).from(&["[I ∧ \"def\"(V) ∧ V = z] S [R]"]).provided("\"if \"R ⇒ \"def\"(b)\", \"R ∧ ¬b ⇒ Q\", \"R ∧ b ⇒ I ∧ \"def\"(V) ∧ V < z\", \"I ⇒ \"def\"(V) ∧ V ≥ 0\", and \"z\" is new\"").about(&[BuiltIn::DoWhile]),
    Entry::new(For, "for", "[P] for x := a_1 to a_2 do S [Q]", FOR).from(&["[I ∧ a_1 ≤ x ∧ x ≤ a_2] S [I[x ↦ x + 1]]"]).provided("\"if \"P ∧ a_1 > a_2 ⇒ Q\", \"P ∧ a_1 ≤ a_2 ⇒ I[x ↦ a_1]\", \"I[x ↦ x + 1] ∧ a_1 ≤ x ∧ x = a_2 ⇒ Q\", \"S\" does not set \"x\", the loop does not change \"a_1\" or \"a_2\", and \"a_1\" and \"a_2\" cannot divide by zero\"").about(&[BuiltIn::For]),
    Entry::new(ForWithNames, "for^{any}", "[P] for x := a_1 to a_2 do S [Q]", FOR_WITH_NAMES).from(&["[I ∧ m ≤ z ∧ z ≤ n ∧ x = z] S [R]"]).provided("\"if \"P ⇒ \"def\"(a_1) ∧ \"def\"(a_2)\", \"P ∧ a_1 > a_2 ⇒ Q\", \"P ∧ a_1 ≤ a_2 ⇒ I[x ↦ a_1][m ↦ a_1][n ↦ a_2]\", \"R ⇒ I[x ↦ z + 1]\", \"R ∧ z = n ⇒ Q\", and \"m\", \"n\" and \"z\" are new\"").about(&[BuiltIn::For]),
    Entry::new(Simultaneous(Plain), "sim", "[P[x_1, …, x_n ↦ a_1, …, a_n]] x_1, …, x_n := a_1, …, a_n [P]", SIMULTANEOUS).provided("\"if \"a_1, …, a_n\" cannot divide by zero\"").about(&[BuiltIn::Simultaneous]),
    Entry::new(Simultaneous(Dividing), "sim^{div}", "[\"def\"(a_1, …, a_n) ∧ P[x_1, …, x_n ↦ a_1, …, a_n]] x_1, …, x_n := a_1, …, a_n [P]", "a run that gets stuck breaks a total claim, so the expressions must have values").about(&[BuiltIn::Simultaneous]),
    Entry::new(Abort, "abort", "[false] abort [Q]", "`abort` is stuck, so it must not be reached").about(&[BuiltIn::Abort]),
    Entry::new(Assert(Plain), "assert", "[b ∧ Q] assert b [Q]", ASSERT).provided("\"if \"b\" cannot divide by zero\"").about(&[BuiltIn::Assert]),
    Entry::new(Assert(Dividing), "assert^{div}", "[\"def\"(b) ∧ b ∧ Q] assert b [Q]", NOT_TRUE).provided("\"where \"\"def\"(b)\" says that \"b\" does not divide by zero\"").about(&[BuiltIn::Assert]),
    Entry::new(Assume(Plain), "assume", "[b ⇒ Q] assume b [Q]", ASSUME).provided("\"if \"b\" cannot divide by zero\"").about(&[BuiltIn::Assume]),
    Entry::new(Assume(Dividing), "assume^{div}", "[\"def\"(b) ∧ b ⇒ Q] assume b [Q]", NOT_TRUE).provided("\"where \"\"def\"(b)\" says that \"b\" does not divide by zero\"").about(&[BuiltIn::Assume]),
    Entry::new(Or, "or", "[P] S_1 or S_2 [Q]", EITHER).from(&["[P] S_1 [Q]", "[P] S_2 [Q]"]).about(&[BuiltIn::Or]),
    Entry::new(IfAny, "if^{any}", "[P] if ∗ then S_1 else S_2 [Q]", EITHER).from(&["[P] S_1 [Q]", "[P] S_2 [Q]"]).about(&[BuiltIn::IfAny]),
    Entry::new(WhileAny(Plain), "while^{any}", "[I] while ∗ do S [I]", "the body lowers the variant, so an `assume` in it must put an end to the rounds").from(&["[I ∧ V = z] S [I ∧ V < z]"]).provided("\"if \"I ⇒ V ≥ 0\", \"z\" is new, and \"V\" cannot divide by zero\"").about(&[BuiltIn::WhileAny]),
    Entry::new(WhileAny(Dividing), "while^{any,div}", "[I] while ∗ do S [I]", "the variant must have a value; `def` says that it does not divide by zero").from(&["[I ∧ \"def\"(V) ∧ V = z] S [I ∧ \"def\"(V) ∧ V < z]"]).provided("\"if \"I ⇒ \"def\"(V) ∧ V ≥ 0\", and \"z\" is new\"").about(&[BuiltIn::WhileAny]),
    Entry::new(Havoc, "havoc", "[∀y. Q[x ↦ y]] havoc x [Q]", HAVOC).provided("\"where \"y\" is new\"").about(&[BuiltIn::Havoc]),
];
