//! The axioms and rules of Hoare logic, for partial and for total correctness.

use super::Entry;
use crate::logic::hoare::Form::*;
use crate::logic::hoare::Rule::{self, *};
use crate::semantics::Extension::*;

const SKIP: &str = "`skip` keeps whatever holds";
const ASSIGN: &str = "what is to hold of the variable afterwards must hold of the expression before";
const SEQUENCE: &str = "the first statement establishes what the second needs";
const IF: &str = "each branch establishes the postcondition, knowing which way the test went";
const CONSEQUENCE: &str = "a precondition may be strengthened, and a postcondition weakened";
const LET: &str =
    "inside the body, a new name stands for the outer value, also in what a `raise` must establish";
const HANDLE: &str = "the handler’s precondition is what a `raise` in the guarded statement must establish";
const RAISE: &str = "nothing runs after it but the handler, so it must establish what that needs";

pub const PARTIAL: &[Entry<Rule>] = &[
    Entry::new(Skip, "skip", "{P} skip {P}", SKIP),
    Entry::new(Assign(Plain), "ass", "{P[x ↦ a]} x := a {P}", ASSIGN),
    Entry::new(Assign(Dividing), "ass^{div}", "{\"def\"(a) ⇒ P[x ↦ a]} x := a {P}", "a run that gets stuck breaks no partial claim, so only states in which the expression has a value count").provided("\"where \"\"def\"(a)\" says that \"a\" does not divide by zero\""),
    Entry::new(Sequence, "comp", "{P} S_1; S_2 {R}", SEQUENCE).from(&["{P} S_1 {Q}", "{Q} S_2 {R}"]),
    Entry::new(If(Plain), "if", "{P} if b then S_1 else S_2 {Q}", IF).from(&["{P ∧ b} S_1 {Q}", "{P ∧ ¬b} S_2 {Q}"]),
    Entry::new(If(Dividing), "if^{div}", "{P} if b then S_1 else S_2 {Q}", "a run that gets stuck breaks no partial claim, so only states in which the test has a value count").from(&["{P ∧ \"def\"(b) ∧ b} S_1 {Q}", "{P ∧ \"def\"(b) ∧ ¬b} S_2 {Q}"]).provided("\"where \"\"def\"(b)\" says that \"b\" does not divide by zero\""),
    Entry::new(While(Plain), "while", "{I} while b do S {I ∧ ¬b}", "the body keeps the invariant, so it still holds when the test has become false").from(&["{I ∧ b} S {I}"]),
    Entry::new(While(Dividing), "while^{div}", "{I} while b do S {I ∧ \"def\"(b) ∧ ¬b}", "a run that gets stuck breaks no partial claim, so only states in which the test has a value count").from(&["{I ∧ \"def\"(b) ∧ b} S {I}"]).provided("\"where \"\"def\"(b)\" says that \"b\" does not divide by zero\""),
    Entry::new(Consequence, "cons", "{P} S {Q}", CONSEQUENCE).from(&["{P′} S {Q′}"]).provided("\"if \"P ⇒ P′\" and \"Q′ ⇒ Q"),
    Entry::new(Let(Plain), "let", "{P[x ↦ a][y ↦ x]} let x = a in S {Q}", LET).from(&["{P} S {Q[x ↦ y]}"]).provided("\"where \"y\" is new, and in \"S\" each handler’s \"R_e\" is \"R_e[x ↦ y]").of(LetCommand),
    Entry::new(Let(Dividing), "let^{div}", "{\"def\"(a) ⇒ P[x ↦ a][y ↦ x]} let x = a in S {Q}", "a run that gets stuck breaks no partial claim, so only states in which the expression has a value count").from(&["{P} S {Q[x ↦ y]}"]).provided("\"where \"y\" is new, and in \"S\" each handler’s \"R_e\" is \"R_e[x ↦ y]\"; \"\"def\"(a)\" says that \"a\" does not divide by zero\"").of(LetCommand),
    Entry::new(Handle, "handle", "{P} begin S_1 handle e: S_2 end {Q}", HANDLE).from(&["{P} S_1 {Q}", "{R} S_2 {Q}"]).provided("\"where in \"S_1\", \"R_e\" is \"R").of(Exceptions),
    Entry::new(Raise, "raise", "{R_e} raise e {Q}", RAISE).provided("\"where \"R_e\" is \"true\" if nothing handles \"e").of(Exceptions),
];

pub const TOTAL: &[Entry<Rule>] = &[
    Entry::new(Skip, "skip", "[P] skip [P]", SKIP),
    Entry::new(Assign(Plain), "ass", "[P[x ↦ a]] x := a [P]", ASSIGN).provided("\"if \"a\" cannot divide by zero\""),
    Entry::new(Assign(Dividing), "ass^{div}", "[\"def\"(a) ∧ P[x ↦ a]] x := a [P]", "a run that gets stuck breaks a total claim, so the expression must have a value").provided("\"where \"\"def\"(a)\" says that \"a\" does not divide by zero\""),
    Entry::new(Sequence, "comp", "[P] S_1; S_2 [R]", SEQUENCE).from(&["[P] S_1 [Q]", "[Q] S_2 [R]"]),
    Entry::new(If(Plain), "if", "[P] if b then S_1 else S_2 [Q]", IF).from(&["[P ∧ b] S_1 [Q]", "[P ∧ ¬b] S_2 [Q]"]).provided("\"if \"b\" cannot divide by zero\""),
    Entry::new(If(Dividing), "if^{div}", "[P] if b then S_1 else S_2 [Q]", "a run that gets stuck breaks a total claim, so the test must have a value").from(&["[P ∧ \"def\"(b) ∧ b] S_1 [Q]", "[P ∧ \"def\"(b) ∧ ¬b] S_2 [Q]"]).provided("\"if \"P ⇒ \"def\"(b)\"; \"\"def\"(b)\" says that \"b\" does not divide by zero\""),
    Entry::new(While(Plain), "while", "[I] while b do S [I ∧ ¬b]", "the body keeps the invariant and lowers the variant, which cannot go on for ever").from(&["[I ∧ b ∧ V = z] S [I ∧ V < z]"]).provided("\"if \"I ∧ b ⇒ V ≥ 0\", \"z\" is new, and \"b\" and \"V\" cannot divide by zero\""),
    Entry::new(While(Dividing), "while^{div}", "[I] while b do S [I ∧ \"def\"(b) ∧ ¬b]", "the test and the variant must have values; `def` says of each that it does not divide by zero").from(&["[I ∧ \"def\"(b) ∧ b ∧ \"def\"(V) ∧ V = z] S [I ∧ \"def\"(V) ∧ V < z]"]).provided("\"if \"I ⇒ \"def\"(b)\", \"I ∧ \"def\"(b) ∧ b ⇒ \"def\"(V) ∧ V ≥ 0\", and \"z\" is new\""),
    Entry::new(Consequence, "cons", "[P] S [Q]", CONSEQUENCE).from(&["[P′] S [Q′]"]).provided("\"if \"P ⇒ P′\" and \"Q′ ⇒ Q"),
    Entry::new(Let(Plain), "let", "[P[x ↦ a][y ↦ x]] let x = a in S [Q]", LET).from(&["[P] S [Q[x ↦ y]]"]).provided("\"where \"y\" is new, and in \"S\" each handler’s \"R_e\" is \"R_e[x ↦ y]\", if \"a\" cannot divide by zero\"").of(LetCommand),
    Entry::new(Let(Dividing), "let^{div}", "[\"def\"(a) ∧ P[x ↦ a][y ↦ x]] let x = a in S [Q]", "a run that gets stuck breaks a total claim, so the expression must have a value").from(&["[P] S [Q[x ↦ y]]"]).provided("\"where \"y\" is new, and in \"S\" each handler’s \"R_e\" is \"R_e[x ↦ y]\"; \"\"def\"(a)\" says that \"a\" does not divide by zero\"").of(LetCommand),
    Entry::new(Handle, "handle", "[P] begin S_1 handle e: S_2 end [Q]", HANDLE).from(&["[P] S_1 [Q]", "[R] S_2 [Q]"]).provided("\"where in \"S_1\", \"R_e\" is \"R").of(Exceptions),
    Entry::new(Raise, "raise", "[R_e] raise e [Q]", RAISE).provided("\"where \"R_e\" is \"false\" if nothing handles \"e").of(Exceptions),
];
