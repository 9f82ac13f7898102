//! Proves or refutes a Hoare triple.

use std::collections::BTreeSet;

use super::hoare::{Condition, Origin, Proof};
use super::prover::{Answer, Model, Prover};
use super::search::{Fate, Search, bind_by_equations};
use super::symbolic::{Explorer, Stop, Thread};
use super::terms::{evaluates_to, truth};
use super::weakest::outline;
use super::{BUDGET, Finding};
use crate::semantics::expression::boolean;
use crate::semantics::{Fuel, State};
use crate::syntax::{Notes, Program, Statement, StatementKind, Variables};

pub struct Verification {
    /// A refutation is a starting state, and what became of the run from it.
    pub finding: Finding<(State, Fate)>,
    /// Empty if `is_too_large`.
    pub conditions: Vec<(Condition, Answer)>,
    pub proof: Option<Proof>,
    pub is_too_large: bool,
    /// Those that have none, and at which a condition starts that is not proved.
    pub loops_needing_invariant: Vec<Statement>,
    /// Empty for a partial claim.
    pub loops_without_variant: Vec<Statement>,
}

pub fn verify(program: &Program, variables: &Variables) -> Verification {
    let (annotations, mut prover) = (&program.annotations, Prover::new(BUDGET));
    let loops_lacking = |has: fn(&Notes) -> bool| {
        let loops = program.body.descendants().filter(|it| matches!(it.kind(), StatementKind::While(..)));
        loops.filter(|it| !annotations.notes(it).is_some_and(has)).cloned().collect::<Vec<_>>()
    };
    let loops_without_variant =
        if annotations.is_total { loops_lacking(|notes| notes.variant.is_some()) } else { Vec::new() };
    let outline = outline(program, &mut variables.clone(), &mut prover);
    let is_too_large = outline.is_none();
    let (conditions, proof) = outline.map_or((Vec::new(), None), |it| (it.conditions, it.proof));
    let answered = |condition: Condition| {
        let answer = prover.decide(&condition.formula);
        (condition, answer)
    };
    let conditions: Vec<_> = conditions.into_iter().map(answered).collect();
    let is_proved = !is_too_large
        && loops_without_variant.is_empty()
        && conditions.iter().all(|(_, it)| matches!(it, Answer::Valid));
    let finding = if is_proved { Finding::Proved } else { refute(program, variables, &conditions) };
    let unproved = conditions.iter().filter(|(_, answer)| !matches!(answer, Answer::Valid));
    let starts: BTreeSet<usize> =
        unproved.filter_map(|(it, _)| Some(it.origin.own_loop()?.start as usize)).collect();
    let mut loops_needing_invariant = loops_lacking(|notes| notes.invariant.is_some());
    loops_needing_invariant.retain(|whole| starts.contains(&(whole.span().start as usize)));
    Verification { finding, conditions, proof, is_too_large, loops_needing_invariant, loops_without_variant }
}

/// A condition that fails refutes nothing, as a better invariant might mend it. Only a run does.
fn refute(
    program: &Program,
    variables: &Variables,
    conditions: &[(Condition, Answer)],
) -> Finding<(State, Fate)> {
    let mut search = Search::new(variables);
    let pre = program.annotations.precondition.clone().unwrap_or(truth(true));
    let mut states_tried = 0;
    let mut attempt = |search: &mut Search, state: State| {
        let mut fuel = Fuel::default();
        if boolean(&pre, &state, &mut fuel) != Ok(true) {
            return None;
        }
        states_tried += 1;
        search.fuel.spend(fuel.spent() as usize);
        let fate = search.run(&program.body, &state, program.annotations.is_total);
        breaks(program, &fate).then_some((state, fate))
    };
    let failing = conditions.iter().filter_map(|(condition, answer)| match answer {
        Answer::Invalid(model) if condition.origin == Origin::Precondition => Some(model.clone()),
        _ => None,
    });
    let found = search.try_small_states(&mut |search, mut state| {
        bind_by_equations(&pre, &mut state, &|_| true);
        search.is_new(&state).then(|| attempt(search, state)).flatten()
    });
    let found = found
        .or_else(|| search.try_models(failing.chain(suspects(program, variables)).collect(), &mut attempt));
    found.map_or(Finding::Unknown { states_tried }, Finding::Refuted)
}

fn breaks(program: &Program, fate: &Fate) -> bool {
    match (fate, &program.annotations.postcondition) {
        (Fate::Ends(state), Some(post)) => boolean(post, state, &mut Fuel::default())
            .map_or_else(|fault| !fault.cause.is_limit(), |holds| !holds),
        (Fate::Stuck | Fate::Raised | Fate::Loops, _) => program.annotations.is_total,
        _ => false,
    }
}

/// Starting states from which some path, with its loops unrolled a few times, seems to fail.
fn suspects(program: &Program, variables: &Variables) -> Vec<Model> {
    let mut explorer = Explorer::new(variables, BUDGET / 4);
    let annotations = &program.annotations;
    let known = annotations.precondition.iter().map(|pre| evaluates_to(pre, true)).collect();
    let post = annotations.postcondition.as_ref().map_or(truth(true), |post| evaluates_to(post, true));
    let mut models = Vec::new();
    for branch in explorer.unrolled(Thread::start(&program.body), known) {
        let wanted = match branch.stop {
            Stop::Ended => explorer.value(&branch.thread, &post),
            Stop::AtLoop(_) => Some(truth(false)),
            Stop::Stuck | Stop::Raised(_) => annotations.is_total.then(|| truth(false)),
        };
        models.extend(wanted.and_then(|wanted| explorer.counterexample(&branch.facts, &wanted)));
    }
    models
}
