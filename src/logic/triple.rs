//! Proves or refutes a Hoare triple.

use std::collections::BTreeSet;

use super::hoare::{Condition, Origin, Proof, is_loop};
use super::prover::{Answer, Prover};
use super::runner::{Choices, Fate, Runner};
use super::search::{Search, Suspect, bind_by_equations};
use super::symbolic::{Explorer, Stop, Thread};
use super::terms::{evaluates_to, truth};
use super::weakest::{Lowering, Outline, outline};
use super::{BUDGET, Finding};
use crate::semantics::expression::boolean;
use crate::semantics::{Fuel, State};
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

/// A run that breaks a claim.
pub struct Breach {
    pub choices: Choices,
    pub fate: Fate,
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

/// A condition that fails refutes nothing, as a better invariant might mend it. Only a run does.
fn refute(
    program: &Program,
    variables: &Variables,
    conditions: &[(Condition, Answer)],
) -> Finding<(State, Breach)> {
    let (mut search, mut runner) = (Search::new(variables), Runner::new(&program.body));
    let pre = program.annotations.precondition.clone().unwrap_or(truth(true));
    let mut states_tried = 0;
    let mut attempt = |search: &mut Search, state: State, path: Choices| {
        let mut fuel = Fuel::default();
        if boolean(&pre, &state, &mut fuel) != Ok(true) {
            return None;
        }
        states_tried += 1;
        search.fuel.spend(fuel.spent() as usize);
        let is_total = program.annotations.is_total;
        let (choices, fate) =
            search.try_paths(&mut runner, &state, path, is_total, &|fate| breaks(program, fate))?;
        Some((state, Breach { choices, fate }))
    };
    let failing = conditions.iter().filter_map(|(condition, answer)| match answer {
        Answer::Invalid(model) if condition.origin == Origin::Precondition => {
            Some((model.clone(), Choices::default()))
        }
        _ => None,
    });
    let found = search.try_small_states(&mut |search, mut state, path| {
        bind_by_equations(&pre, &mut state, &|_| true);
        search.is_new(&state).then(|| attempt(search, state, path)).flatten()
    });
    let found = found.or_else(|| {
        // Only a symbolic path says how to choose, so in a program that chooses those go first.
        let (choosing, others): (Vec<_>, Vec<_>) = suspects(program, variables)
            .into_iter()
            .partition(|(_, path)| !path.options.is_empty() || path.range.is_some());
        search.try_suspects(choosing.into_iter().chain(failing).chain(others).collect(), &mut attempt)
    });
    found.map_or(Finding::Unknown { states_tried }, Finding::Refuted)
}

fn breaks(program: &Program, fate: &Fate) -> bool {
    match (fate, &program.annotations.postcondition) {
        (Fate::Ends(state), Some(post)) => boolean(post, state, &mut Fuel::default())
            .map_or_else(|fault| !fault.cause.is_limit(), |holds| !holds),
        (Fate::Stuck(obstacle), _) => obstacle.breaks_claim(program.annotations.is_total),
        (Fate::Raised | Fate::Loops, _) => program.annotations.is_total,
        _ => false,
    }
}

/// Starting states from which some path, with its loops unrolled a few times, seems to fail.
fn suspects(program: &Program, variables: &Variables) -> Vec<Suspect> {
    let mut explorer = Explorer::new(variables, BUDGET / 4);
    let annotations = &program.annotations;
    let known = annotations.precondition.iter().map(|pre| evaluates_to(pre, true)).collect();
    let post = annotations.postcondition.as_ref().map_or(truth(true), |post| evaluates_to(post, true));
    let mut suspects = Vec::new();
    for branch in explorer.unrolled(Thread::start(&program.body), known) {
        let wanted = match branch.stop {
            Stop::Ended => explorer.value(&branch.thread, &post),
            Stop::AtLoop(_) => Some(truth(false)),
            Stop::Stuck(obstacle) => obstacle.breaks_claim(annotations.is_total).then(|| truth(false)),
            Stop::Raised(_) => annotations.is_total.then(|| truth(false)),
        };
        let Some(model) = wanted.and_then(|wanted| explorer.counterexample(&branch.facts, &wanted)) else {
            continue;
        };
        suspects.extend(Choices::deciding(&branch.thread.decisions, &model).map(|choices| (model, choices)));
    }
    suspects
}
