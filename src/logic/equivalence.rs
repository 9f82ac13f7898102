//! Proves or refutes that two programs are equivalent: from every state, both end in the same
//! state or neither ends in one.

use super::obstacle::may_get_stuck;
use super::runner::{Choices, Fate, Runner};
use super::search::{Search, Suspect};
use super::symbolic::{Explorer, Facts, Stop, Thread};
use super::terms::{all, binary, truth};
use super::{BUDGET, Finding, Law, laws};
use crate::semantics::State;
use crate::syntax::{Operator, Statement, Variables};

pub struct Equivalence {
    /// A refutation is a starting state, and what became of the two runs from it.
    pub finding: Finding<(State, [Fate; 2])>,
    /// Empty unless it is proved.
    pub laws: Vec<Law>,
    /// Where the proof counts a run that is stuck as equal to one that loops.
    pub stuck_beside_loop: StuckBesideLoop,
}

pub enum StuckBesideLoop {
    Never,
    /// The proof leaves it open, and no such state was found.
    Perhaps,
    From(State, [Fate; 2]),
}

/// Both programs are parsed with the same `variables`, and neither has a choice or a letter in it.
pub fn compare(programs: [&Statement; 2], variables: &Variables) -> Equivalence {
    let laws = match programs[0] == programs[1] {
        true => Some(vec![Law::Reflexivity]),
        false => laws::prove(programs, &mut Explorer::new(variables, BUDGET / 4)),
    };
    let mut search = Search::new(variables);
    if let Some(laws) = laws {
        // No other law lets one run go on where the other has stopped.
        let stuck_beside_loop = if laws.contains(&Law::NeverEnds) && programs.into_iter().any(may_get_stuck) {
            find_runs(programs, variables, &mut search, is_stuck_beside_loop)
                .map_or(StuckBesideLoop::Perhaps, |(state, fates)| StuckBesideLoop::From(state, fates))
        } else {
            StuckBesideLoop::Never
        };
        return Equivalence { finding: Finding::Proved, laws, stuck_beside_loop };
    }
    let found = find_runs(programs, variables, &mut search, differ);
    Equivalence {
        finding: found.map_or(Finding::Unknown { states_tried: search.states_seen() }, Finding::Refuted),
        laws: Vec::new(),
        stuck_beside_loop: StuckBesideLoop::Never,
    }
}

/// A starting state from which the two runs have fates that are wanted.
pub(super) fn find_runs(
    programs: [&Statement; 2],
    variables: &Variables,
    search: &mut Search,
    are_wanted: fn(&[Fate; 2]) -> bool,
) -> Option<(State, [Fate; 2])> {
    let mut runners = programs.map(Runner::new);
    let mut attempt = |search: &mut Search, state: State, path: Choices| {
        search.is_new(&state).then_some(())?;
        let mut fates = runners.each_mut().map(|runner| search.run(runner, &state, &path, false).fate);
        for side in 0..2 {
            // A proof of looping is costly, so it is sought only where it would settle the matter.
            let mut if_it_loops = fates.clone();
            if_it_loops[side] = Fate::Loops;
            if matches!(fates[side], Fate::Unknown) && are_wanted(&if_it_loops) {
                fates[side] = search.run(&mut runners[side], &state, &path, true).fate;
            }
        }
        are_wanted(&fates).then_some((state, fates))
    };
    search
        .try_small_states(&mut attempt)
        .or_else(|| search.try_suspects(suspects(programs, variables), &mut attempt))
}

fn is_stuck_beside_loop(fates: &[Fate; 2]) -> bool {
    matches!(fates, [Fate::Stuck(_), Fate::Loops] | [Fate::Loops, Fate::Stuck(_)])
}

pub(super) fn differ(fates: &[Fate; 2]) -> bool {
    match fates {
        [Fate::Ends(one), Fate::Ends(other)] => one != other,
        [Fate::Ends(_), other] | [other, Fate::Ends(_)] => !matches!(other, Fate::Unknown),
        _ => false,
    }
}

/// Starting states from which some paths, with their loops unrolled a few times, seem to differ.
fn suspects(programs: [&Statement; 2], variables: &Variables) -> Vec<Suspect> {
    let mut explorer = Explorer::new(variables, BUDGET / 4);
    let mut models = Vec::new();
    for left in explorer.unrolled(Thread::start(programs[0]), Facts::new()) {
        for right in explorer.unrolled(Thread::start(programs[1]), left.facts.clone()) {
            let same_values = |it| binary(Operator::Equal, &left.thread.get(it), &right.thread.get(it));
            let wanted = match (left.stop, right.stop) {
                (Stop::Ended, Stop::Ended) => all(&left
                    .thread
                    .written()
                    .chain(right.thread.written())
                    .map(same_values)
                    .collect::<Vec<_>>()),
                (Stop::Ended | Stop::AtLoop(_), _) | (_, Stop::Ended | Stop::AtLoop(_)) => truth(false),
                _ => continue,
            };
            models.extend(
                explorer.counterexample(&right.facts, &wanted).map(|model| (model, Choices::default())),
            );
        }
    }
    models
}
