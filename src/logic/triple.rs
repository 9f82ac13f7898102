//! Proves or refutes a Hoare triple.

use std::collections::BTreeSet;

use super::hoare::{Condition, Proof, is_loop};
use super::prover::{Answer, Prover};
use super::refutation::{Breach, refute};
use super::weakest::{Lowering, Outline, outline};
use super::{BUDGET, Finding};
use crate::semantics::State;
use crate::syntax::{BuiltIn, Notes, Program, Statement, Variable, Variables};

pub struct Verification {
    /// A refutation is a starting state, and a run from it.
    pub finding: Finding<(State, Breach)>,
    /// Empty if `is_too_large`.
    pub conditions: Vec<(Condition, Answer)>,
    pub proof: Option<Proof>,
    /// The names that the proof has for what each `havoc` gives.
    pub arbitrary: Vec<Variable>,
    pub is_too_large: bool,
    /// Those that have none, and at which a condition starts that is not proved.
    pub loops_needing_invariant: Vec<Statement>,
    /// Empty for a partial claim. A `for` needs none.
    pub loops_without_variant: Vec<Statement>,
}

/// Whether the program has a postcondition or an `assert`.
pub fn has_claim(program: &Program) -> bool {
    program.annotations.postcondition.is_some()
        || program.body.descendants().any(|it| it.built_in() == Some(BuiltIn::Assert))
}

pub fn verify(program: &Program, variables: &Variables) -> Verification {
    let annotations = &program.annotations;
    let loops_lacking = |has: fn(&Notes) -> bool| {
        let loops = program.body.descendants().filter(|it| is_loop(it));
        loops.filter(|it| !annotations.notes(it).is_some_and(has)).cloned().collect::<Vec<_>>()
    };
    let mut loops_without_variant = loops_lacking(|notes| notes.variant.is_some());
    loops_without_variant.retain(|it| annotations.is_total && it.built_in() != Some(BuiltIn::For));
    let attempt = best_attempt(program, variables);
    let (is_too_large, is_proved) = (attempt.is_none(), holds(&attempt) && loops_without_variant.is_empty());
    let (Outline { conditions, proof, arbitrary }, answers) = attempt.unwrap_or_default();
    let conditions: Vec<_> = conditions.into_iter().zip(answers).collect();
    let finding = if is_proved { Finding::Proved } else { refute(program, variables, &conditions) };
    let unproved = conditions.iter().filter(|(_, answer)| !matches!(answer, Answer::Valid));
    let starts: BTreeSet<usize> =
        unproved.filter_map(|(it, _)| Some(it.origin.own_loop()?.start as usize)).collect();
    let mut loops_needing_invariant = loops_lacking(|notes| notes.invariant.is_some());
    loops_needing_invariant.retain(|whole| starts.contains(&(whole.span().start as usize)));
    Verification {
        finding,
        conditions,
        proof,
        arbitrary,
        is_too_large,
        loops_needing_invariant,
        loops_without_variant,
    }
}

/// An outline with the answer for each of its conditions. `None` if it is too large.
type Attempt = Option<(Outline, Vec<Answer>)>;

/// The last round of a `repeat` or a `do` need not lower the variant. But "unless the test will end the loop" may not
/// stay true through a loop in its body, so for such a program the plain demand is tried too.
fn best_attempt(program: &Program, variables: &Variables) -> Attempt {
    let mut prover = Prover::new(BUDGET);
    let mut attempt = |lowering| {
        let outline = outline(program, lowering, &mut variables.clone(), &mut prover)?;
        let answers = outline.conditions.iter().map(|it| prover.decide(&it.formula)).collect();
        Some((outline, answers))
    };
    let has_inner_loop = |whole: &Statement| {
        matches!(whole.built_in(), Some(BuiltIn::Repeat | BuiltIn::DoWhile))
            && whole.descendants().skip(1).any(is_loop)
    };
    let first = attempt(Lowering::AllButLast);
    if holds(&first) || !program.annotations.is_total || !program.body.descendants().any(has_inner_loop) {
        return first;
    }
    let second = attempt(Lowering::All);
    if holds(&second) { second } else { first }
}

fn holds(attempt: &Attempt) -> bool {
    attempt.as_ref().is_some_and(|(_, answers)| answers.iter().all(|it| matches!(it, Answer::Valid)))
}
