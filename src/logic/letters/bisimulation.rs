//! Looks for a bisimulation: a set of pairs of nodes that, in every case, do the same and come to a pair of the set.
//!
//! Two sides that do different things are still equivalent if neither can ever end. So each is then paired
//! with the node that is stuck, and no dead node has to be found beforehand. Pairs are taken in the order
//! in which they are met, so the first that fails gives a shortest run which only one of the programs has.

use super::automaton::{Automaton, STUCK};
use super::cases::{Cases, Stop, claim};
use super::{Limit, MOST_PAIRS};
use crate::logic::symbolic::Explorer;
use crate::logic::terms::all;
use crate::syntax::{Expression, Statement};

/// A bisimulation with more cases than this, in all its pairs, is not written down.
const MOST_CASES_SHOWN: usize = 24;

pub struct Bisimulation {
    /// The first is the two programs. Empty if they are not to be shown.
    pub pairs: Vec<Pair>,
    /// Whether two sides count as the same only because neither can end.
    pub has_dead_ends: bool,
}

pub struct Pair {
    /// What remains to be run of each program.
    pub remainders: [Statement; 2],
    pub cases: Vec<Case>,
}

pub struct Case {
    pub condition: Expression,
    pub moves: [Move; 2],
}

#[derive(PartialEq)]
pub enum Move {
    Ends,
    Raises,
    IsStuck,
    Spins,
    /// With the index of the pair that it goes on in.
    Runs(Statement, usize),
}

pub enum Failure {
    /// A guarded string with which just one of the programs ends.
    Difference(Vec<Moment>),
    Past(Limit),
}

/// An atom of a guarded string, and the action after it.
#[derive(Clone, Default)]
pub struct Moment {
    /// The letters for tests that are true. All others may be false.
    pub true_tests: Vec<String>,
    /// `None` at the end, and for an action that is no letter.
    pub letter: Option<String>,
}

/// A pair, with the pair that it was first reached from and how.
struct Reached {
    nodes: [usize; 2],
    from: Option<(usize, Moment)>,
}

struct Search<'a> {
    automaton: &'a Automaton,
    cases: Cases<'a>,
    reached: Vec<Reached>,
    has_dead_ends: bool,
}

pub fn find(automaton: &Automaton, explorer: &mut Explorer) -> Result<Bisimulation, Failure> {
    let reached = vec![Reached { nodes: automaton.starts, from: None }];
    let mut search =
        Search { automaton, cases: Cases::new(automaton, explorer), reached, has_dead_ends: false };
    let most_shown = if automaton.remainders.is_empty() { 0 } else { MOST_CASES_SHOWN };
    let (mut pairs, mut index, mut count) = (Vec::new(), 0, 0);
    while let Some(&Reached { nodes, .. }) = search.reached.get(index) {
        let mut cases = Vec::new();
        loop {
            let moves = search.check_case(index)?;
            count += 1;
            if count <= most_shown {
                cases.push(Case { condition: search.condition(), moves });
            }
            if !search.cases.advance() {
                break;
            }
        }
        if count <= most_shown {
            let remainders = nodes.map(|node| automaton.remainders[node].clone());
            pairs.push(Pair {
                remainders: if index == 0 { automaton.programs.clone() } else { remainders },
                cases,
            });
        } else {
            pairs.clear();
        }
        index += 1;
    }
    Ok(Bisimulation { pairs, has_dead_ends: search.has_dead_ends })
}

impl Search<'_> {
    /// Checks the current case of the pair with this index, and adds the pairs that it leads to.
    fn check_case(&mut self, index: usize) -> Result<[Move; 2], Failure> {
        let (stops, has_same_state) = self.cases.follow(self.reached[index].nodes).map_err(Failure::Past)?;
        let successors = match stops {
            [Stop::End(_), _] | [_, Stop::End(_)] if stops[0] != stops[1] || !has_same_state => {
                return Err(Failure::Difference(self.string_to(index)));
            }
            [Stop::Act(one, left), Stop::Act(other, right)] if one == other && has_same_state => {
                [[left, right]; 2]
            }
            _ => {
                let next = |stop: &Stop| if let Stop::Act(_, next) = stop { *next } else { STUCK };
                self.has_dead_ends |= stops[0] != stops[1] || matches!(stops[0], Stop::Act(..));
                [[next(&stops[0]), STUCK], [STUCK, next(&stops[1])]]
            }
        };
        Ok([
            self.make_move(&stops[0], successors[0], index)?,
            self.make_move(&stops[1], successors[1], index)?,
        ])
    }

    fn make_move(&mut self, stop: &Stop, nodes: [usize; 2], from: usize) -> Result<Move, Failure> {
        let action = match stop {
            Stop::End(None) => return Ok(Move::Ends),
            Stop::End(Some(_)) => return Ok(Move::Raises),
            Stop::Stuck => return Ok(Move::IsStuck),
            Stop::Spins => return Ok(Move::Spins),
            Stop::Act(action, _) => &self.automaton.actions[*action].statement,
        };
        let index = self.reached.iter().position(|it| it.nodes == nodes).unwrap_or(self.reached.len());
        self.cases.charge(index / 8).map_err(Failure::Past)?;
        if index == MOST_PAIRS {
            return Err(Failure::Past(Limit::Pairs));
        }
        if index == self.reached.len() {
            self.reached.push(Reached { nodes, from: Some((from, self.moment(action.letter()))) });
        }
        Ok(Move::Runs(action.clone(), index))
    }

    fn condition(&self) -> Expression {
        let open = self.cases.decisions.iter().filter(|it| !it.is_forced);
        all(&open.map(|it| claim(it.test, it.truth)).collect::<Vec<_>>())
    }

    fn moment(&self, letter: Option<&str>) -> Moment {
        let true_tests = self.cases.decisions.iter().filter(|it| it.truth).filter_map(|it| it.test.letter());
        Moment { true_tests: true_tests.map(str::to_owned).collect(), letter: letter.map(str::to_owned) }
    }

    /// The way to the pair with this index, and then its current case.
    fn string_to(&self, mut index: usize) -> Vec<Moment> {
        let mut string = vec![self.moment(None)];
        while let Some((earlier, moment)) = &self.reached[index].from {
            string.push(moment.clone());
            index = *earlier;
        }
        string.reverse();
        string
    }
}
