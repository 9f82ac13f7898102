//! Runs a program in small steps, from one state and on one path, just as `meanwhile run` would.

use std::ops::RangeInclusive;
use std::rc::Rc;

use super::Obstacle;
use super::divergence::{can_be_examined, endless_loop};
use super::prover::Model;
use super::symbolic::Decision;
use crate::number::Number;
use crate::rules::exploration::{Bounds, Exploration, Paths};
use crate::rules::{Arrow, Configuration, Path, Rules, Transitions, USUAL_RANGE, library};
use crate::semantics::small_step::SmallStep;
use crate::semantics::{
    CycleDetector, Halt, MAX_MEMORY_BYTES, NumberedState, RuleSet, State, Stepper, Strategy,
};
use crate::syntax::{MOST_IN_RANGE, Statement, Variable, Variables};

/// A run by the rules is charged only a part of its fuel. Its steps are dear, and it would not get far otherwise.
const DISCOUNT_BY_RULES: u64 = 8;

/// What became of a run.
#[derive(Clone, Debug)]
pub enum Fate {
    Ends(State),
    Stuck(Obstacle),
    Raised,
    /// Proved never to end.
    Loops,
    /// It has come back to a configuration, and would never end if it went on choosing as it did on the way.
    Returns,
    Unknown,
}

/// A path through a program that chooses.
#[derive(Clone, Debug, Default)]
pub struct Choices {
    /// The option to take at each fork, counted from 1. After these, the first is taken.
    pub options: Vec<u32>,
    /// What `havoc` offers, if that is not the usual range.
    pub range: Option<RangeInclusive<i64>>,
}

pub struct Trial {
    pub fate: Fate,
    /// How many forks the run has passed.
    pub forks: usize,
    pub fuel: u64,
}

/// What an exploration has found.
#[derive(Default)]
pub struct Leads {
    /// Paths that are stuck, raise an exception, or end in a state that is wanted.
    pub paths: Vec<Choices>,
    /// A path into a cycle and once around it.
    pub cycle: Option<Choices>,
    pub fuel: u64,
}

pub struct Runner<'p> {
    program: &'p Statement,
    /// Present if the program has a form, which the tuned stepper does not know.
    rules: Option<Rules>,
}

impl<'p> Runner<'p> {
    pub fn new(program: &'p Statement) -> Self {
        let has_form = program.descendants().any(|it| it.built_in().is_some());
        let rules = has_form.then(|| Rules::new(library::rule_set(RuleSet::Book, Strategy::Value), program));
        Runner { program, rules }
    }

    /// Given the program's variables in `proof`, it tries to prove that a run which spends its fuel never ends.
    pub fn run(&mut self, state: &State, choices: &Choices, fuel: u64, proof: Option<&Variables>) -> Trial {
        let (program, state) = (self.program, NumberedState::new(state.clone()));
        let Some(rules) = &mut self.rules else {
            let mut run = SmallStep::new(program, state, RuleSet::Labelled, Strategy::Value);
            let (fate, fuel) = follow(&mut run, fuel);
            return Trial { fate: fate.unwrap_or_else(|| examine(&run, program, proof)), forks: 0, fuel };
        };
        rules.range = choices.range.clone().unwrap_or(USUAL_RANGE);
        let start = Configuration::Statement(program.clone(), Rc::new(state));
        let mut run = Transitions::new(rules, Arrow::Small, start, Path::new(&choices.options));
        let (fate, fuel) = follow(&mut run, DISCOUNT_BY_RULES * fuel);
        let fate = match fate {
            Some(Fate::Stuck(_)) => {
                run.step_of_focus().site().map_or(Fate::Unknown, |it| Fate::Stuck(Obstacle::at(it)))
            }
            Some(fate) => fate,
            None if run.path.has_choices_left() => Fate::Unknown,
            None => examine(&run, program, proof.filter(|_| can_be_examined(program))),
        };
        Trial { fate, forks: run.path.forks_passed, fuel: fuel.div_ceil(DISCOUNT_BY_RULES) }
    }

    /// Follows all the paths from the state, as far as the fuel allows. It finds nothing in a program that does not choose.
    pub fn explore(
        &mut self,
        state: &State,
        range: Option<RangeInclusive<i64>>,
        variables: &[Variable],
        fuel: u64,
        is_wanted: &dyn Fn(&State) -> bool,
    ) -> Leads {
        let Some(rules) = self.rules.as_mut().filter(|it| it.can_choose()) else { return Leads::default() };
        rules.range = range.clone().unwrap_or(USUAL_RANGE);
        let start =
            Configuration::Statement(self.program.clone(), Rc::new(NumberedState::new(state.clone())));
        let bounds = Bounds { configurations: u64::MAX, steps: u64::MAX, bytes: MAX_MEMORY_BYTES };
        let (mut paths, mut left) = (Paths::new(rules, start, variables, bounds), DISCOUNT_BY_RULES * fuel);
        paths.advance(&mut left);
        let through = |nodes: &[usize]| Choices {
            options: paths.graph.route_through(nodes).choices,
            range: range.clone(),
        };
        let wanted =
            (0..paths.final_nodes.len()).find(|number| is_wanted(&paths.findings().final_state(*number)));
        let ends = wanted
            .map(|number| paths.final_nodes[number] as usize)
            .into_iter()
            .chain(paths.failures.iter().map(|(node, _)| *node));
        Leads {
            paths: ends.map(|node| through(&[node])).collect(),
            cycle: paths.graph.cycle().map(|nodes| through(&nodes)),
            fuel: fuel - left / DISCOUNT_BY_RULES,
        }
    }
}

/// Gives the fate unless the fuel runs out first, and the fuel that was spent.
fn follow<M: Stepper>(run: &mut M, fuel: u64) -> (Option<Fate>, u64) {
    let (mut detector, mut steps) = (CycleDetector::new(run), 0);
    let fate = loop {
        if steps + run.extra_fuel() > fuel {
            break None;
        }
        steps += 1;
        break Some(match run.step() {
            Ok(()) if detector.check(run, steps).is_some() => Fate::Loops,
            Ok(()) => continue,
            Err(Halt::Terminated) => Fate::Ends(State::clone(run.state())),
            Err(Halt::Raised(_)) => Fate::Raised,
            Err(Halt::Fault(fault)) if !fault.cause.is_limit() => Fate::Stuck(Obstacle::Other),
            Err(_) => Fate::Unknown,
        });
    };
    (fate, steps + run.extra_fuel())
}

fn examine(run: &impl Stepper, program: &Statement, proof: Option<&Variables>) -> Fate {
    match proof.and_then(|variables| endless_loop(program, variables, run)) {
        Some(_) => Fate::Loops,
        None => Fate::Unknown,
    }
}

impl Choices {
    /// Those that make a run decide as a symbolic path did. `None` if no range holds all the values of its `havoc`s.
    pub(super) fn deciding(decisions: &[Decision], model: &Model) -> Option<Choices> {
        let mut values = Vec::new();
        for decision in decisions {
            let Decision::Value(unknown) = decision else { continue };
            values.push(match model.iter().find(|(own, _)| super::terms::variable(own) == *unknown) {
                Some((_, Number::Small(value))) => Some(*value),
                Some(_) => return None,
                None => None,
            });
        }
        let needed = || values.iter().flatten().copied();
        let is_usual = needed().all(|value| USUAL_RANGE.contains(&value));
        let (least, greatest) =
            if is_usual { USUAL_RANGE.into_inner() } else { (needed().min()?, needed().max()?) };
        if greatest.abs_diff(least) >= MOST_IN_RANGE {
            return None;
        }
        let mut values = values.iter();
        let options = decisions.iter().filter_map(|decision| match decision {
            Decision::First => Some(1),
            Decision::Second => Some(2),
            // One value alone is no fork.
            Decision::Value(_) if least == greatest => None,
            Decision::Value(_) => Some((values.next()?.unwrap_or(least) - least) as u32 + 1),
        });
        Some(Choices { options: options.collect(), range: (!is_usual).then_some(least..=greatest) })
    }

    /// The range as it is typed, or nothing for the usual one.
    pub fn typed_range(&self) -> Option<String> {
        self.range.as_ref().map(|range| format!("{}..{}", range.start(), range.end()))
    }
}
