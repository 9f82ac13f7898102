//! Proofs about programs: Hoare triples, equivalence, endless loops and closed forms.

pub mod prover;
