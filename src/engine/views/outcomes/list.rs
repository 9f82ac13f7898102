//! The outcomes of a search, one by one and in a sentence.

use std::cmp::Ordering;

use crate::engine::protocol::{MOST_CHOICES, Outcome, PathOutcome};
use crate::engine::runs::ending::Ending;
use crate::notation::words::{capitalised, counted, listed};
use crate::notation::{Formula, Writer};
use crate::rules::exploration::{Exploration, Paths};
use crate::semantics::{State, Value};
use crate::syntax::Variable;

pub const MOST_FINALS: usize = 100;

/// The nearest ones, in the order of their values.
pub fn final_states(paths: &Paths, writer: &Writer) -> Vec<PathOutcome> {
    let (mut states, mut outcomes) = (Vec::<State>::new(), Vec::new());
    for (number, &node) in paths.final_nodes.iter().enumerate().take(MOST_FINALS) {
        let state = State::clone(&paths.findings().final_state(number));
        let place = states.iter().take_while(|it| order(it, &state, writer.variables()).is_le()).count();
        let bare = outcome(paths, Some(Outcome::Terminated), &[node as usize], String::new());
        outcomes.insert(place, PathOutcome { state: writer.in_full(&state, writer.variables()), ..bare });
        states.insert(place, state);
    }
    outcomes
}

/// The ways to end without a final state, and one way not to end.
pub fn others(paths: &Paths, source: &str) -> Vec<PathOutcome> {
    let mut outcomes = Vec::<PathOutcome>::new();
    for &(node, halt) in &paths.failures {
        let ending = Ending::Halt(halt);
        let name = capitalised(ending.in_words());
        // No line is named, since equal statements from different lines have been merged.
        let words = format!("{name}: {}", ending.reason(source).unwrap_or_default());
        if outcomes.iter().all(|known| known.words != words) {
            outcomes.push(outcome(paths, ending.outcome(), &[node], words));
        }
    }
    if let Some(cycle) = &paths.cycle {
        let words =
            format!("Loops: a configuration comes back after {}", counted(cycle.len() as u64 - 1, "step"));
        outcomes.push(outcome(paths, Some(Outcome::Loops), cycle, words));
    }
    outcomes
}

/// "3 final states among 12 configurations: no path gets stuck or loops."
pub fn summary(paths: &Paths) -> String {
    let findings = paths.findings();
    let mut found = Vec::new();
    for (is_possible, clause) in [
        (paths.can_stick, "some path gets stuck"),
        (paths.cycle.is_some(), "some path loops"),
        (findings.can_raise, "some path raises an exception"),
    ] {
        if is_possible {
            found.push(clause);
        }
    }
    let verdict = match &found[..] {
        [] if !findings.is_exhaustive() => "other paths may go otherwise".to_owned(),
        [] if findings.has_used_range => "no path within the range gets stuck or loops".to_owned(),
        [] => "no path gets stuck or loops".to_owned(),
        some => listed(some),
    };
    let finals = counted(findings.final_count() as u64, "final state");
    format!("{finals} among {}: {verdict}.", counted(findings.visited, "configuration"))
}

fn outcome(paths: &Paths, outcome: Option<Outcome>, nodes: &[usize], words: String) -> PathOutcome {
    let route = Some(paths.graph.route_through(nodes)).filter(|it| it.choices.len() <= MOST_CHOICES);
    PathOutcome { outcome, state: Formula::default(), words, node: nodes[0], route }
}

/// By the first variable in which they differ. One that is unset comes first.
fn order(one: &State, other: &State, variables: &[Variable]) -> Ordering {
    match variables.iter().map(|it| (one.get(it), other.get(it))).find(|(a, b)| a != b) {
        Some((Some(Value::Number(a)), Some(Value::Number(b)))) => a.compare(b).unwrap_or(Ordering::Equal),
        Some((a, b)) => a.is_some().cmp(&b.is_some()),
        None => Ordering::Equal,
    }
}
