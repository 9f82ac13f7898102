//! The laws by which programs are proved equivalent.

use crate::logic::Law;

/// The statement is markup.
pub fn name_and_statement(law: Law) -> (&'static str, &'static str) {
    match law {
        Law::Bisimulation => (
            "bisimulation",
            "\"whatever the tests give, the two do the same next, and what remains of them is again such a pair\"",
        ),
        Law::DeadEnds => {
            ("dead ends", "S ≡ abort\" if \"S\" cannot end in a state, whatever it does on the way\"")
        }
        Law::SymbolicExecution => {
            ("symbolic execution", "\"on every path, the two leave each variable with the same value\"")
        }
        Law::Unfolding => ("unfolding", "while b do S ≡ if b then (S; while b do S) else skip"),
        Law::Congruence => (
            "congruence",
            "while b do S ≡ while b′ do S′\" if their tests agree and their iterations keep them in step\"",
        ),
        Law::Reflexivity => ("reflexivity", "S ≡ S"),
        Law::FalseTest => ("false test", "while b do S ≡ skip\" where \"b\" is false\""),
        Law::NeverEnds => {
            ("never ends", "while b do S\" ends in no state where \"b\" is true, if \"S\" keeps it true\"")
        }
    }
}
