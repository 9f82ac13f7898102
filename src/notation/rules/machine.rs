//! The rules of the abstract machine, each known by its instruction.

use super::Entry;

pub const RULES: &[Entry<&str>] = &[
    Entry::new("PUSH", "push", "⟨PUSH-n : c, e, s⟩ ▷ ⟨c, n : e, s⟩", "the number goes on the stack"),
    Entry::new(
        "ADD",
        "add",
        "⟨ADD : c, z_1 : z_2 : e, s⟩ ▷ ⟨c, (z_1 + z_2) : e, s⟩",
        "the top two numbers are added",
    ),
    Entry::new(
        "SUB",
        "sub",
        "⟨SUB : c, z_1 : z_2 : e, s⟩ ▷ ⟨c, (z_1 − z_2) : e, s⟩",
        "the second number is subtracted from the top one",
    ),
    Entry::new(
        "MULT",
        "mult",
        "⟨MULT : c, z_1 : z_2 : e, s⟩ ▷ ⟨c, (z_1 × z_2) : e, s⟩",
        "the top two numbers are multiplied",
    ),
    Entry::new(
        "DIV",
        "div",
        "⟨DIV : c, z_1 : z_2 : e, s⟩ ▷ ⟨c, (z_1 / z_2) : e, s⟩",
        "the top number is divided by the second",
    )
    .provided("\"if \"z_2 ≠ 0"),
    Entry::new(
        "MOD",
        "mod",
        "⟨MOD : c, z_1 : z_2 : e, s⟩ ▷ ⟨c, (z_1 % z_2) : e, s⟩",
        "the top number is divided by the second, for the remainder",
    )
    .provided("\"if \"z_2 ≠ 0"),
    Entry::new("TRUE", "true", "⟨TRUE : c, e, s⟩ ▷ ⟨c, tt : e, s⟩", "true goes on the stack"),
    Entry::new("FALSE", "false", "⟨FALSE : c, e, s⟩ ▷ ⟨c, ff : e, s⟩", "false goes on the stack"),
    Entry::new(
        "EQ",
        "eq",
        "⟨EQ : c, z_1 : z_2 : e, s⟩ ▷ ⟨c, (z_1 = z_2) : e, s⟩",
        "the top two numbers are tested for equality",
    ),
    Entry::new(
        "LE",
        "le",
        "⟨LE : c, z_1 : z_2 : e, s⟩ ▷ ⟨c, (z_1 ≤ z_2) : e, s⟩",
        "the top number is tested for being at most the second",
    ),
    Entry::new(
        "AND",
        "and",
        "⟨AND : c, t_1 : t_2 : e, s⟩ ▷ ⟨c, (t_1 ∧ t_2) : e, s⟩",
        "the top two truth values are joined",
    ),
    Entry::new("NEG", "neg", "⟨NEG : c, t : e, s⟩ ▷ ⟨c, ¬t : e, s⟩", "the top truth value is reversed"),
    Entry::new(
        "FETCH",
        "fetch",
        "⟨FETCH-x : c, e, s⟩ ▷ ⟨c, s(x) : e, s⟩",
        "the variable’s value goes on the stack",
    ),
    Entry::new(
        "STORE",
        "store",
        "⟨STORE-x : c, z : e, s⟩ ▷ ⟨c, e, s[x ↦ z]⟩",
        "the top number moves into the state",
    ),
    Entry::new("NOOP", "noop", "⟨NOOP : c, e, s⟩ ▷ ⟨c, e, s⟩", "nothing happens"),
    Entry::new(
        "BRANCH^{tt}",
        "branch^{tt}",
        "⟨BRANCH(c_1, c_2) : c, tt : e, s⟩ ▷ ⟨c_1 : c, e, s⟩",
        "the top of the stack is true, so the first code comes next",
    ),
    Entry::new(
        "BRANCH^{ff}",
        "branch^{ff}",
        "⟨BRANCH(c_1, c_2) : c, ff : e, s⟩ ▷ ⟨c_2 : c, e, s⟩",
        "the top of the stack is false, so the second code comes next",
    ),
    Entry::new(
        "LOOP",
        "loop",
        "⟨LOOP(c_1, c_2) : c, e, s⟩ ▷ ⟨c_1 : BRANCH(c_2 : LOOP(c_1, c_2), NOOP) : c, e, s⟩",
        "the loop unfolds into its test and a branch",
    ),
];
