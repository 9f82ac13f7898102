//! Proves two programs equivalent by running them side by side on a symbolic state.
//!
//! Where both come to a loop, it assumes that they are equivalent from there for all values of
//! what the loops write, and unfolds both. Coming back to that pair of loops closes the proof, by
//! induction on the number of iterations. That is the congruence law, and somewhat more.

use super::Obstacle;
use super::divergence::never_ends;
use super::symbolic::{Branch, Explorer, Facts, Stop, Task, Thread};
use super::terms::{binary, evaluates_to, goes_on, not};
use crate::semantics::Loop;
use crate::syntax::{Construct, Expression, Operator, Statement, Variable};

/// How often, on one path, a loop may be unfolded whose test could go either way.
const GUESSES: u32 = 3;
/// The most loop heads that one path may pass. It bounds the recursion.
const DEPTH: u32 = 120;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Law {
    Bisimulation,
    DeadEnds,
    SymbolicExecution,
    Unfolding,
    Congruence,
    FalseTest,
    NeverEnds,
    Reflexivity,
}

type Pair<'p> = [Branch<'p>; 2];

/// The laws that were used, if the proof succeeds.
pub fn prove(programs: [&Statement; 2], explorer: &mut Explorer) -> Option<Vec<Law>> {
    let mut proof =
        SideBySide { explorer, laws: vec![Law::SymbolicExecution], assumed: Vec::new(), endless: Vec::new() };
    let allowance = Allowance { guesses: GUESSES, depth: DEPTH };
    for left in proof.explorer.run(Thread::start(programs[0]), Facts::new())? {
        for right in proof.explorer.run(Thread::start(programs[1]), left.facts.clone())? {
            proof.compare(with_side(&[left.clone(), left.clone()], 1, right), allowance).then_some(())?;
        }
    }
    proof.laws.sort();
    Some(proof.laws)
}

struct SideBySide<'c, 'p> {
    explorer: &'c mut Explorer,
    laws: Vec<Law>,
    assumed: Vec<Assumption<'p>>,
    /// The few loops that have been examined: whether each ends in no state once its test is true.
    endless: Vec<(&'p Statement, bool)>,
}

#[derive(Clone, Copy)]
struct Allowance {
    guesses: u32,
    depth: u32,
}

/// "These two are equivalent whatever the `free` variables hold, if the `equal` ones agree."
struct Assumption<'p> {
    pair: Pair<'p>,
    /// For each program.
    free: [Vec<Variable>; 2],
    /// A variable of the first program, and one of the second.
    equal: Vec<[Variable; 2]>,
}

impl<'p> SideBySide<'_, 'p> {
    /// Both branches of a pair have the same facts.
    fn compare(&mut self, mut pair: Pair<'p>, allowance: Allowance) -> bool {
        self.explorer.prover.charge(200);
        let Some(depth) = allowance.depth.checked_sub(1).filter(|_| !self.explorer.prover.is_spent()) else {
            return false;
        };
        let allowance = Allowance { depth, ..allowance };
        let is_at_loops = pair.iter().all(|side| matches!(side.stop, Stop::AtLoop(_)));
        if is_at_loops && (self.is_assumed(&pair) || self.is_same_from_here(&pair)) {
            return true;
        }
        for side in 0..2 {
            match self.test_value(&pair[side]) {
                Some(false) => return self.by_unfolding(&pair, side, allowance),
                Some(true) if self.is_endless(&pair[side]) => {
                    self.note(Law::NeverEnds);
                    pair[side].stop = Stop::Stuck(Obstacle::Other);
                }
                _ => {}
            }
        }
        match [pair[0].stop, pair[1].stop] {
            [Stop::Stuck(_), Stop::Stuck(_)] => true,
            [Stop::Ended, Stop::Ended] => self.have_same_state(&pair),
            [Stop::Raised(one), Stop::Raised(other)] => one == other && self.have_same_state(&pair),
            [Stop::AtLoop(_), Stop::AtLoop(_)] => {
                // One side is often a step ahead, and then unfolding the other is what is needed.
                let order = if self.have_same_state(&pair) {
                    [None, Some(0), Some(1)]
                } else {
                    [Some(0), Some(1), None]
                };
                let guessing =
                    allowance.guesses.checked_sub(1).map(|guesses| Allowance { guesses, ..allowance });
                order.into_iter().any(|side| {
                    self.attempt(|this| match side {
                        Some(side) => {
                            guessing.is_some_and(|allowance| this.by_unfolding(&pair, side, allowance))
                        }
                        None => this.by_induction(&pair, allowance),
                    })
                })
            }
            [Stop::AtLoop(_), _] => self.by_unfolding(&pair, 0, allowance),
            [_, Stop::AtLoop(_)] => self.by_unfolding(&pair, 1, allowance),
            _ => false,
        }
    }

    /// while b do S ≡ if b then (S; while b do S) else skip
    fn by_unfolding(&mut self, pair: &Pair<'p>, side: usize, mut allowance: Allowance) -> bool {
        let Some(branches) = self.explorer.unfold(&pair[side]) else { return false };
        let is_entered = |wanted: bool| branches.iter().any(|(entered, _)| *entered == wanted);
        if is_entered(true) && is_entered(false) {
            let Some(guesses) = allowance.guesses.checked_sub(1) else { return false };
            allowance.guesses = guesses;
        }
        self.note(if is_entered(true) { Law::Unfolding } else { Law::FalseTest });
        branches.into_iter().all(|(_, branch)| self.compare(with_side(pair, side, branch), allowance))
    }

    fn by_induction(&mut self, pair: &Pair<'p>, allowance: Allowance) -> bool {
        let [Stop::AtLoop(left), Stop::AtLoop(right)] = [pair[0].stop, pair[1].stop] else { return false };
        // A loop in a `repeat` is met before the `repeat` itself is, and needs a new induction inside that one's.
        let mut since_outer = self.assumed.iter().rev().take_while(|it| !is_around(&it.pair, pair));
        if since_outer.any(|it| is_same_place(&it.pair, pair)) {
            return false;
        }
        let assumption = self.generalised(pair, [left, right]);
        let general = assumption.pair.clone();
        self.assumed.push(assumption);
        let allowance = Allowance { guesses: GUESSES, ..allowance };
        let holds = self.explorer.unfold(&general[0]).is_some_and(|lefts| {
            lefts.into_iter().all(|(_, left)| {
                let half = with_side(&general, 0, left);
                let rights = self.explorer.unfold(&half[1]);
                rights.is_some_and(|it| {
                    it.into_iter().all(|(_, right)| self.compare(with_side(&half, 1, right), allowance))
                })
            })
        });
        self.assumed.pop();
        self.note(Law::Congruence);
        holds
    }

    /// The pair at these loops, with unknown values for all that the loops write.
    fn generalised(&mut self, pair: &Pair<'p>, loops: [&Statement; 2]) -> Assumption<'p> {
        let mut free = loops.map(Statement::written_variables).concat();
        free.sort_by_key(Variable::slot);
        free.dedup();
        let mut equal: Vec<_> = free.iter().map(|it| [it.clone(), it.clone()]).collect();
        // What counts the rounds: the hidden variable of a `for`, or in a `while` beside it the counter itself.
        let counters = loops.map(|whole| match whole.construct() {
            Some(Construct::For { counter, .. }) => Some(counter.clone()),
            _ => None,
        });
        let mut counting = Vec::new();
        if let Some(counter) = counters.iter().flatten().next() {
            let [one, other] = [0, 1].map(|side| match counters[side] {
                Some(_) => self.explorer.counters(&pair[side].thread)[0].clone(),
                None => counter.clone(),
            });
            equal.retain(|[own, _]| *own != one && *own != other);
            equal.push([one.clone(), other.clone()]);
            counting = vec![one, other];
        }
        equal.retain(|[one, other]| self.agree(pair, &pair[0].thread.get(one), &pair[1].thread.get(other)));
        let mut general = pair.clone();
        for (side, branch) in general.iter_mut().enumerate() {
            for variable in free.iter().chain(counting.get(side)) {
                branch.thread.set(variable, self.explorer.unknown());
            }
        }
        for [one, other] in &equal {
            let value = general[0].thread.get(one);
            general[1].thread.set(other, value);
        }
        let free = [0, 1].map(|side| free.iter().chain(counting.get(side)).cloned().collect());
        Assumption { pair: general, free, equal }
    }

    fn is_assumed(&mut self, pair: &Pair<'p>) -> bool {
        let Some(assumed) = self.assumed.iter().rfind(|it| is_same_place(&it.pair, pair)) else {
            return false;
        };
        let mut needed: Vec<_> = assumed
            .equal
            .iter()
            .map(|[one, other]| [pair[0].thread.get(one), pair[1].thread.get(other)])
            .collect();
        for ((then, now), free) in assumed.pair.iter().zip(pair).zip(&assumed.free) {
            let fixed = now.thread.written().filter(|it| !free.contains(it));
            needed.extend(fixed.map(|it| [then.thread.get(it), now.thread.get(it)]));
        }
        needed.iter().all(|[one, other]| self.agree(pair, one, other))
    }

    fn is_same_from_here(&mut self, pair: &Pair<'p>) -> bool {
        let is_same_loop =
            matches!([pair[0].stop, pair[1].stop], [Stop::AtLoop(one), Stop::AtLoop(other)] if one == other);
        is_same_loop && pair[0].thread.rest == pair[1].thread.rest && self.have_same_state(pair)
    }

    fn have_same_state(&mut self, pair: &Pair<'p>) -> bool {
        let [left, right] = [&pair[0].thread, &pair[1].thread];
        left.written().chain(right.written()).all(|it| self.agree(pair, &left.get(it), &right.get(it)))
    }

    fn agree(&mut self, pair: &Pair<'p>, one: &Expression, other: &Expression) -> bool {
        self.explorer.prover.charge(10);
        one == other || self.explorer.entails(&pair[0].facts, &binary(Operator::Equal, one, other))
    }

    /// The value of the test of the loop that the branch is at, if the facts settle it.
    fn test_value(&mut self, branch: &Branch) -> Option<bool> {
        let Stop::AtLoop(whole) = branch.stop else { return None };
        let test = self.explorer.test_of(&branch.thread, whole)?;
        let holds = self.explorer.value(&branch.thread, &evaluates_to(&test, true))?;
        [true, false].into_iter().find(|truth| {
            self.explorer.entails(&branch.facts, &if *truth { holds.clone() } else { not(&holds) })
        })
    }

    fn is_endless(&mut self, branch: &Branch<'p>) -> bool {
        let Stop::AtLoop(whole) = branch.stop else { return false };
        let Some(parts) = Loop::of(whole) else { return false };
        if let Some(&(_, is_endless)) = self.endless.iter().find(|(known, _)| known.is(whole)) {
            return is_endless;
        }
        let is_endless = never_ends(self.explorer, &goes_on(parts), parts.body);
        self.endless.push((whole, is_endless));
        is_endless
    }

    fn note(&mut self, law: Law) {
        if !self.laws.contains(&law) {
            self.laws.push(law);
        }
    }

    /// Tries a line of proof, and forgets the laws that it used if it fails.
    fn attempt(&mut self, line: impl FnOnce(&mut Self) -> bool) -> bool {
        let before = self.laws.len();
        let holds = line(self);
        if !holds {
            self.laws.truncate(before);
        }
        holds
    }
}

/// The pair with one side further on, and with what that side has learnt known to both.
fn with_side<'p>(pair: &Pair<'p>, side: usize, branch: Branch<'p>) -> Pair<'p> {
    let other = Branch { facts: branch.facts.clone(), ..pair[1 - side].clone() };
    if side == 0 { [branch, other] } else { [other, branch] }
}

/// Whether on some side the first pair is at a loop that the second is inside of.
fn is_around(outer: &Pair, inner: &Pair) -> bool {
    outer.iter().zip(inner).any(|(outer, inner)| {
        inner.thread.rest.iter().any(
            |task| matches!((task, outer.stop), (Task::Again(one), Stop::AtLoop(other)) if one.is(other)),
        )
    })
}

fn is_same_place(one: &Pair, other: &Pair) -> bool {
    let is_same_task = |tasks| match tasks {
        (&Task::Run(a), &Task::Run(b)) | (&Task::Again(a), &Task::Again(b)) => a.is(b),
        (a, b) => a == b,
    };
    one.iter().zip(other).all(|(a, b)| {
        matches!((a.stop, b.stop), (Stop::AtLoop(x), Stop::AtLoop(y)) if x.is(y))
            && a.thread.rest.len() == b.thread.rest.len()
            && a.thread.rest.iter().zip(&b.thread.rest).all(is_same_task)
    })
}
